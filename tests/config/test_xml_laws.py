"""The five laws, for the formats that are XML."""

import re

import pytest

from support import config_xml as xml
from support.config_xml import STYLES, generated, serialize
from support.program import decode, encode
from support.syntaxes import each_syntax

FORMATS = ("dictionary", "working-hours", "categories", "xml-stream")
FILES = [
    pytest.param(kind, generated(kind, style), id=f"{kind}-{style}")
    for kind in FORMATS
    for style in STYLES
]
FILES += [pytest.param(kind, path.read_bytes(), id=path.name) for kind, path in xml.corpus()]
REGULAR = [name for name, style in STYLES.items() if not style.oddity]
GUIDS = [f"{{0000000{i}-AAAA-4BBB-8CCC-DDDDDDDDDDDD}}" for i in range(4)]

each_file = pytest.mark.parametrize("kind, data", FILES)
each_regular_style = pytest.mark.parametrize("style", REGULAR)


@each_syntax
@each_file
def test_exact_even_after_another_tool_saved_the_text(syntax, kind, data):
    text = syntax.decode(data)
    assert syntax.load(text)["format"] == kind
    assert encode(text) == data
    assert encode(syntax.resave(text)) == data


@each_syntax
@each_file
def test_clean_text_is_a_fixed_point_in_any_key_order(syntax, kind, data):
    clean = syntax.decode(data, "--clean")
    written = encode(clean)
    assert syntax.decode(written, "--clean") == clean
    assert encode(syntax.resave(clean)) == written


@pytest.mark.parametrize("style", STYLES)
def test_clean_keeps_all_that_another_parser_sees(style):
    data = generated("xml-stream", style)
    outside = re.compile(r"\n?<!-- outside -->\n?")
    written = encode(decode(data, "--clean"))
    assert outside.sub("", xml.canonical(written)) == outside.sub("", xml.canonical(data, style))


@pytest.mark.parametrize("kind", FORMATS[:3])
def test_clean_keeps_unknown_elements_attributes_and_comments(kind):
    marks = [b"<extra", "<Größe".encode(), b" future=", b"<!--", b"<?n"]
    data = generated(kind, "exchange")
    written = encode(decode(data, "--clean"))
    assert sum(map(data.count, marks)) > 0
    assert list(map(written.count, marks)) == list(map(data.count, marks))


def test_files_that_differ_only_in_junk_have_one_clean_text():
    entries = [xml.setting("b", "9-1"), xml.setting("a", "18-x")]
    settings, lists = set(), set()
    for uses, style in enumerate(STYLES.values()):
        entries.reverse()
        settings.add(decode(serialize([xml.dictionary(entries)], style), "--clean"))
        used = xml.categories(
            [xml.category("A", GUIDS[0], uses=uses)], saved=f"200{uses}-01-01T00:00:00"
        )
        lists.add(decode(serialize([used], style), "--clean"))
    assert len(settings) == len(lists) == 1


@each_syntax
@pytest.mark.parametrize("style", REGULAR)
@pytest.mark.parametrize("kind", FORMATS)
def test_an_edit_changes_only_its_own_bytes(syntax, kind, style):
    old, new = {"dictionary": ("4711", "12"), "working-hours": ("08:00", "09:15")}.get(
        kind, ("Edited", "New")
    )
    data = generated(kind, style)
    meaning, after = syntax.decode(data).split(old, 1)
    encoding = STYLES[style].encoding
    assert encode(meaning + new + after) == data.replace(
        old.encode(encoding), new.encode(encoding), 1
    )


@each_syntax
@pytest.mark.parametrize(
    "kind, old", [("categories", "Edited"), ("xml-stream", "Edited"), ("dictionary", "4711")]
)
def test_the_text_wins_over_an_odd_spelling(syntax, kind, old):
    data = generated(kind, "wild")
    written = encode(syntax.decode(data).replace(old, "1234", 1))
    assert xml.canonical(written) != xml.canonical(data)
    assert xml.canonical(written).replace("1234", old, 1).replace("9-", "") == xml.canonical(
        data
    ).replace("9-", "")


@each_syntax
@each_regular_style
def test_settings_come_and_go_in_their_neighbours_style(syntax, style):
    def file(*names):
        entries = [xml.Element("e", {"v": "9-1", "k": f"18-{name}"}) for name in names]
        entries.insert(1, xml.Markup("<!--stays-->"))
        return serialize([xml.dictionary(entries)], STYLES[style])

    document = syntax.read(file("z", "gone", "m"))
    document["settings"]["added"] = document["settings"].pop("gone")
    assert syntax.write(document) == file("z", "m", "added")


@each_syntax
@each_regular_style
def test_categories_keep_their_counters_through_moves(syntax, style):
    def file(*numbers):
        items = [xml.category(f"C{i}", GUIDS[i].lower(), uses=i) for i in numbers]
        for item in items:
            item.attributes = dict(reversed(item.attributes.items()))
        return serialize([xml.categories(items)], STYLES[style])

    document = syntax.read(file(1, 2, 3))
    first, _, third = document["categories"]
    document["categories"] = [third, {"name": "C0", "guid": GUIDS[0]}, first]
    assert syntax.write(document) == file(3, 0, 1)


@each_syntax
def test_an_oddity_follows_its_node(syntax):
    one, two, three = b"<c a='1'  />", b'<c a="&#50;"/>', b'<c a="3"></c >'
    document = syntax.read(b"<v>" + one + two + three + b"</v>")
    content = document["content"][0]["content"]
    content[:] = [content[2], content[1]]
    assert syntax.write(document) == b"<v>" + three + two + b"</v>"


@pytest.mark.parametrize(
    "text, root",
    [
        (
            'format: dictionary\nsettings: {OLPrefsVersion: 1, piOn: True, note: "15", piDays: -3}',
            xml.dictionary(
                [
                    xml.setting(*pair)
                    for pair in (
                        ("note", "18-15"),
                        ("piDays", "9--3"),
                        ("piOn", "3-True"),
                        ("OLPrefsVersion", "9-1"),
                    )
                ]
            ),
        ),
        (
            "format: categories\ndefault: It's\ncategories: [{name: It's, color: dark-blue, "
            f"shortcut: ctrl+f12, guid: '{GUIDS[1]}'}}]",
            xml.categories([xml.category("It's", GUIDS[1], 22, 11)], "It's"),
        ),
        (
            "format: working-hours\nstart: 8:00\nend: 17:30\ndays: [monday, tuesday]\n"
            "time-zone:\n  bias: -60\n"
            "  standard: {month: october, week: last, time: 3:00}\n"
            "  daylight: {bias: -60, month: march, week: last, weekday: sunday, time: 2:00}",
            xml.working_hours(),
        ),
        (
            "format: xml-stream\n"
            "content: [{element: view, content: [{element: a, text: x}, {element: b}]}]",
            xml.Element("view", {}, [xml.leaf("a", "x"), xml.Element("b")]),
        ),
    ],
    ids=("dictionary", "categories", "working-hours", "xml-stream"),
)
def test_text_from_nothing_gets_outlooks_style(text, root):
    assert encode(text) == serialize([root])
    assert "exact" not in decode(serialize([root]))
