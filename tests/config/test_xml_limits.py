"""Mistakes in hand-written text, and files that leave the specification."""

import re

import pytest
import yaml

from support import config_xml as xml
from support import shared
from support.config_xml import serialize
from support.program import decode, encode, refusal

GUID = "{00000001-AAAA-4BBB-8CCC-DDDDDDDDDDDD}"
HOURS = "format: working-hours\nstart: 8:00\nend: 9:00\ndays: monday\ntime-zone:\n  bias: 0\n"
LIST = "format: categories\ncategories:\n  - {name: First, guid: '%s'}\n" % GUID


@pytest.mark.parametrize(
    "text, advice",
    [
        (LIST + "  - {name: A, color: 25}", "no such `color`"),
        (LIST + "  - {name: A, color: gren}", "did you mean `green`"),
        (LIST + "  - {name: A, shortcut: 12}", "no such `shortcut`"),
        (LIST + "  - name: " + "x" * 256, "255 characters"),
        (LIST + "  - name: a,b", "comma"),
        (LIST + "  - name: ''", "empty"),
        (LIST + "  - name: FIRST", "earlier category"),
        (LIST + "  - {name: A, guid: '%s'}" % GUID, "same `guid`"),
        (LIST + "  - name: a{U+0001}", "U+0001"),
        (LIST + "  - {name: A, attributes: {name: B}}", "already"),
        (LIST + "other: {/nowhere: {attributes: {a: b}}}", "no element"),
        ("format: dictionary\nsettings:\n  a: 1\n  a: 2", "repeated"),
        (
            "format: dictionary\nsettings: {a: 1}\ntyped-settings: [{name: a, type: 5, value: x}]",
            "repeated",
        ),
        ("format: dictionary\nsettings: {a: 2147483648}", "quote it"),
        ("format: dictionary\nsettings: {a: [1]}", "one value"),
        (HOURS + "  standard: {month: 13, week: last}", "january to december"),
        (HOURS + "  standard: {month: may}", "needs a `week`"),
        ("format: xml-stream\ncontent: [{element: 'a b'}]", "cannot be a name"),
        ("format: xml-stream\ncontent: [{element: a}, {element: b}]", "one root"),
        ("format: xml-stream\ncontent: [{element: a}, {comment: a--b}]", "cannot hold --"),
        ("format: xml-stream\ncontent: []", "needs a root"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_mistake_is_a_located_error(text, advice):
    line = text.count("\n") + 1
    assert re.search(
        rf":{line}:\d+: error: .*{re.escape(advice)}", refusal("encode", "-", stdin=text)
    )


@pytest.mark.parametrize(
    "root",
    [
        xml.categories([xml.category("A", GUID, color=99)]),
        xml.categories([xml.category("a,b" * 100, GUID)]),
        xml.dictionary([xml.setting("a", "9-1"), xml.setting("a", "9-2")]),
        xml.dictionary([xml.setting("a", "9-many")]),
        xml.working_hours("0000/13/01"),
    ],
)
def test_the_same_in_a_file_is_marked_and_survives(root):
    data = serialize([root])
    clean = decode(data, "--clean")
    assert encode(clean) == data
    assert "unchecked: true" in refusal(
        "encode", "-", stdin=clean.replace("unchecked: true", "unchecked: false")
    )


def test_a_new_category_needs_only_a_name():
    data = encode("format: categories\ncategories: [{name: A}, {name: B}]")
    assert (
        len(set(re.findall(rb'guid="\{[0-9A-F]{8}(?:-[0-9A-F]{4}){3}-[0-9A-F]{12}\}"', data))) == 2
    )
    assert encode(decode(data).replace("name: A", "name: C")) == data.replace(b'"A"', b'"C"')


@pytest.mark.parametrize(
    "data",
    [
        b"<Root/>",
        b"<UserConfiguration>x</UserConfiguration>",
        b"<categories><a/></categories>",
        serialize([xml.working_hours(start="soon")]),
    ],
)
def test_a_known_root_that_does_not_fit_is_a_plain_tree(data):
    text = decode(data)
    assert text.startswith("format: xml-stream")
    assert encode(text) == data


@pytest.mark.parametrize(
    "data, advice",
    [
        (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DTD"),
        (b"<categories><category></categories>", "not well-formed"),
        (b"<a>" * 150 + b"</a>" * 150, "deeper"),
    ],
)
def test_unusable_xml_is_refused(data, advice):
    assert re.search(rf":1:\d+: error: .*{advice}", refusal("decode", "-", stdin=data))


def test_the_deepest_file_comes_back():
    data = b"<a >" * 90 + b"&#65;" + b"</a>" * 90
    assert encode(decode(data)) == data


def test_exact_cannot_add_content():
    document = yaml.safe_load(decode(b"<a><b/> <b/><b/></a>"))
    for record in document["exact"]["markup"]["children"][0]["children"]:
        record["before"] = "<c/>"
    assert encode(yaml.safe_dump(document)) == b"<a><b/><b/><b/></a>"


@shared.needs_shared
def test_the_specifications_examples():
    text = (
        (shared.SHARED / "specs" / "ms-oxocfg.txt").read_text(encoding="utf-8").replace("```", "")
    )
    found = re.finditer(
        r'<\?xml version="1.0"\?>\s*<(UserConfiguration|Root|categories)\b.*?</\1>', text, re.S
    )
    formats = []
    for example in found:
        data = example[0].encode()
        clean = decode(data, "--clean")
        assert encode(decode(data)) == data
        assert decode(encode(clean), "--clean") == clean
        formats.append(yaml.safe_load(clean)["format"])
    assert formats == ["dictionary", "working-hours", "categories"]


@pytest.mark.parametrize("name, codepage", [("5 € “net”", 1252), ("至急", 932)])
def test_8_bit_text_without_a_declared_encoding(name, codepage):
    style = xml.Style(encoding=f"cp{codepage}")
    data = serialize([xml.categories([xml.category(name, GUID)])], style)
    text = decode(data, "--codepage", codepage)
    assert yaml.safe_load(text)["categories"][0]["name"] == name
    assert encode(text) == data
