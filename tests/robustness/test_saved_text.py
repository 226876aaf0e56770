"""However a text was saved or typed, it gives the same bytes, or a message that names the cause."""

import gzip
import re

import pytest
from support.faults import GOLDEN
from support.program import decode, encode, refusal, run

CACHE = (GOLDEN / "autocomplete-handwritten.dat").read_bytes()
SAMPLES = [
    (name, syntax)
    for name in (
        "autocomplete-handwritten.dat",
        "rules-handwritten.rwz",
        "categories-handwritten.xml",
        "dictionary-calendar.xml",
        "working-hours-berlin.xml",
    )
    for syntax in ("yaml", "xml", "json")
] + [("autocomplete-handwritten.dat", "csv")]
FORMS = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "two marks": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "utf-16le": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "utf-16be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16le without a mark": lambda text: text.encode("utf-16-le"),
    "utf-16be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "powershell": lambda text: (text + "\n").replace("\n", "\r\n").encode("utf-16"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines after": lambda text: (text + "\n\n  \n").encode(),
    "blank line before": lambda text: ("\n" + text).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "ctrl+z": lambda text: text.encode() + b"\x1a",
}


def text_of(data, syntax):
    return decode(data, "--to", syntax).lstrip("\ufeff").replace("\r\n", "\n")


def encoded(saved, *flags):
    result = run("encode", "-", *flags, stdin=saved)
    return result.stdout, result.stderr.decode()


@pytest.mark.parametrize(("name", "syntax"), SAMPLES)
def test_every_form_gives_the_same_bytes(name, syntax):
    data = (GOLDEN / name).read_bytes()
    text = text_of(data, syntax)
    right = encoded(text) if syntax == "csv" else (data, "")
    assert right[0]
    results = {form: encoded(save(text)) for form, save in FORMS.items()}
    assert {form: result[1] for form, result in results.items() if result != right} == {}


@pytest.mark.parametrize("syntax", ["yaml", "xml", "json", "csv"])
@pytest.mark.parametrize(("codepage", "name"), [(1252, "Müller"), (1251, "Мюллер")])
def test_8_bit_text_is_read_with_a_warning(syntax, codepage, name):
    text = text_of(CACHE, syntax).replace("Müller, Zoë", name)
    flags = () if codepage == 1252 else ("--codepage", codepage)

    data, messages = encoded(text.encode(f"cp{codepage}"), *flags)

    assert data == encode(text, *flags)
    assert re.search(f"warning: .*Windows-{codepage}", messages)


@pytest.mark.parametrize(
    ("syntax", "change"),
    [
        ("yaml", lambda text: "# ours\n" + text.replace("\n", "  # why\n")),
        ("yaml", lambda text: f"%YAML 1.1\n---\n{text}...\n"),
        ("yaml", lambda text: f"---\n{text}---\n"),
        ("yaml", lambda text: re.sub(r"(?m)^[ -]*\w+:", lambda key: key[0].upper(), text)),
        ("xml", lambda text: text.replace(">\n", "><!-- why -->\n")),
        ("json", lambda text: re.sub(r'"\w+":', lambda key: key[0].title(), text)),
    ],
)
def test_comments_marks_and_letter_case_change_nothing(syntax, change):
    assert encode(change(text_of(CACHE, syntax))) == CACHE


RULE = "format: rules\nrules:\n  - name: A\n    %s\n    then: [stop]\n"
HOURS = (GOLDEN / "working-hours-berlin.yaml").read_text(encoding="utf-8")
AFTER = RULE % "when: [received: {after: %s}]"


@pytest.mark.parametrize(
    ("template", "spellings"),
    [
        (RULE % "enabled: %s", ["false", "False", "FALSE", "no", "Off", "0", '"false"', "$false"]),
        (RULE % "enabled: %s", ["true", "TRUE", "Yes", "on", "1", "$True"]),
        (RULE % "when: [importance: %s]", ["high", "High", "HIGH"]),
        (HOURS.replace('"17:30"', "%s"), ['"17:30"', "17:30", "17:30:00", "5:30 PM", "5:30pm"]),
        (AFTER, ["2024-12-31", "2024/12/31", "31.12.2024", "12/31/2024", "31 Dec 2024"]),
    ],
    ids=["false", "true", "word", "time", "date"],
)
def test_the_usual_spellings_agree(template, spellings):
    assert len({encode(template % spelling) for spelling in spellings}) == 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (AFTER % "01/02/2024", 4, "ambiguous"),
        ("format: rules\nrules:\n\t- name: A\n", 3, "tab"),
        (RULE % "enabled: “false”", 4, "curly quotes"),
        ('{"format": "rules",\n“rules”: []}', 2, "curly quotes"),
        ("<oltext format=“rules”/>", 1, "straight quotes"),
        ("```yaml\nformat: rules\n```\n", 1, "Markdown"),
        ("format: rules\noutlook:\u00a02016\nrules: []\n", 2, "no-break space"),
        ("format: rules\nrules:\n\u00a0\u00a0- name: A\n", 3, "no-break space"),
    ],
)
def test_a_slip_is_named(text, line, cause):
    assert re.search(f"<stdin>:{line}:.*{cause}", refusal("encode", "-", stdin=text))


@pytest.mark.parametrize("syntax", ["yaml", "xml", "json", "csv"])
@pytest.mark.parametrize("line", [0, 2])
def test_conflict_marks_are_named(syntax, line):
    lines = text_of(CACHE, syntax).splitlines(keepends=True)
    lines[line] = f"<<<<<<< HEAD\n{lines[line]}=======\n{lines[line]}>>>>>>> theirs\n"
    messages = refusal("encode", "-", stdin="".join(lines))
    assert f":{line + 1}:1: error: a git merge conflict" in messages


FOREIGN = {
    "oltext extract": b"!BDN" + bytes(600),
    "zip archive": b"PK\3\4" + bytes(60),
    "gzip archive": gzip.compress(CACHE),
    "empty": b"",
    "git lfs pull": b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n",
}


@pytest.mark.parametrize("command", ["decode", "encode", "check"])
@pytest.mark.parametrize("advice", FOREIGN)
def test_a_foreign_file_is_named(command, advice):
    assert advice in refusal(command, "-", stdin=FOREIGN[advice])


@pytest.mark.parametrize("command", ["decode", "encode"])
def test_a_mailbox_over_the_limit_is_still_named(command, tmp_path):
    with open(tmp_path / "mail.pst", "wb") as sparse:
        sparse.write(b"!BDN")
        sparse.truncate(1 << 30)
    assert "oltext extract" in refusal(command, tmp_path / "mail.pst")


@pytest.mark.parametrize(("name", "syntax"), SAMPLES)
def test_the_wrong_direction_is_named(name, syntax):
    data = (GOLDEN / name).read_bytes()
    assert "`decode` makes" in refusal("encode", "-", stdin=data)
    for form in ("utf-8", "powershell"):
        assert "`encode` makes" in refusal("decode", "-", stdin=FORMS[form](text_of(data, syntax)))
