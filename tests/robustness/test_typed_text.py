"""What a person types, or PowerShell rewrites, gets its meaning or a message with the cause."""

import json

import pytest
from support.program import decode, encode, refusal, run

RULE = "format: rules\nrules:\n  - name: A\n    when:\n      - {}\n"
ACTION = "format: rules\nrules:\n  - name: A\n    then:\n      - {}\n"
ENTRY = "format: autocomplete\nentries:\n  - {}\n"
SETTING = "format: dictionary\nsettings:\n  a: {}\n  OLPrefsVersion: 1\n"
HOURS = "format: working-hours\nstart: {}\nend: {}\ndays: [{}]\ntime-zone: {{bias: 0}}\n"
XML_RULE = '<oltext format="rules"><rules><rule>{}</rule></rules></oltext>'


def json_rule(**keys):
    return json.dumps({"format": "rules", "rules": [{"name": "A", **keys}]})


def messages(text):
    result = run("encode", "-", stdin=text)
    assert result.returncode == 0, result.stderr
    return result.stderr.decode()


def garbled(text, codepage):
    return text.encode().decode(codepage).encode("utf-16")


@pytest.mark.parametrize(
    "text, warning",
    [
        (RULE.format("subject-contains: Café #123"), ":5:27: warning: 'Café' ends here"),
        *[(SETTING.format(f"Prio{gap}#1"), "'Prio' ends here") for gap in (" ", "  ", "\t")],
        (RULE.format("subject-contains: ! important"), "read as a YAML tag"),
        (RULE.format("subject-contains:\n          one\n          two"), "continues this text"),
        ("format: rules\nrules:\n  - name: A\n    when:\n    then: [delete]\n", "acts on all mail"),
        ("format: rules\nrules:\n", "`rules` has no items"),
        (ACTION.format('play-sound: "C:\\new\\tada.wav"'), "use single quotes"),
        (ACTION.format("forward-to: kim@mill.example\u00a0"), "invisible character U+00A0"),
        (ENTRY.format("address: kim@mill.example\u200b"), "invisible character U+200B"),
        (ENTRY.format("address: SMTP:kim@mill.example"), "starts with a prefix"),
        (ENTRY.format("address: kim@mill.example\n  - name: Kim"), "stray dash"),
        (ENTRY.format("{address: kim@mill.example, exchange: null}"), "null is read as that text"),
        *[(SETTING.format(value), "stored as text") for value in ("no", "$false", "015", "15.0")],
        (HOURS.format("9:00", "5:00", "monday"), "ends before it starts"),
        (json_rule(when=[{"subject-contains": "one two"}]), "-Depth 100"),
        ('{"format": "message", "properties": {"PidNameKeywords": "red blue"}}', "-Depth 100"),
        (garbled(RULE.format("subject-contains: Müller"), "cp1252"), "code page 1252"),
        (garbled(RULE.format("subject-contains: Müller"), "cp850"), "code page 850"),
    ],
)
def test_a_likely_slip_gets_a_warning(text, warning):
    assert warning in messages(text)


@pytest.mark.parametrize(
    "text",
    [
        RULE.format("subject-contains: Ticket # a comment"),
        RULE.format('subject-contains: "Ticket #123" #comment'),
        RULE.format("size-kb: {min: 1, max: 2}\n    enabled: false #for now"),
        RULE.format("subject-contains: " + "word " * 20 + "\n          folded"),
        RULE.format("subject-contains: Müller Émile Привет").encode("utf-16"),
        RULE.format("subject-contains: MÃ¼ller"),
        *[RULE.format(f"subject-contains: {w}").encode("utf-8-sig") for w in ("NESCAFÉ®", "Gruß…")],
        RULE.format("subject-contains: Ticket   #lined up"),
        HOURS.format("22:00", "6:00", "monday"),
        HOURS.format("9:00", "0:00", "monday"),
        ACTION.format("play-sound: 'C:\\new\\tada.wav'"),
        SETTING.format('"no"'),
        json_rule(when=[{"from": "Kim Lee <kim@mill.example>"}, {"subject-contains": ["one two"]}]),
        "format: rules\nrules: []\n",
    ],
)
def test_its_harmless_neighbour_gets_none(text):
    assert messages(text) == ""


@pytest.mark.parametrize(
    "typed, plain",
    [
        (
            HOURS.format("8.30", "17h00", "Mon, tues"),
            HOURS.format("8:30", "17:00", "monday, tuesday"),
        ),
        (
            "format: categories\ncategories: [{name: A, shortcut: Ctrl-F2}]",
            "format: categories\ncategories: [{name: A, shortcut: ctrl+f2}]",
        ),
        ("address\nSMTP:kim@mill.example\n", ENTRY.format("address: kim@mill.example")),
        (XML_RULE.format("<name>\n  A\n  </name>"), json_rule()),
        (XML_RULE.format("<name>\n  </name>"), json_rule(name="")),
        (XML_RULE.format('<name xml:space="preserve">\nA\n</name>'), json_rule(name="\nA\n")),
    ],
)
def test_a_usual_spelling_has_its_meaning(typed, plain):
    assert encode(typed) == encode(plain)


@pytest.mark.parametrize(
    "text, cause",
    [
        (json_rule(when="has-attachment "), "-Depth 100"),
        (json_rule(when=["@{from=System.Object[]}"]), "-Depth 100"),
        ('{"format": "rules", "rules": " "}', "-Depth 100"),
        (json_rule(enabled=None), "cannot be null"),
        (f"[{json_rule()}]", "inside a list"),
        (RULE.format('from: "Lee, Sam" <sam@mill.example>'), "single quotes"),
        (RULE.format("from: Sam <sam@mill.example>;"), "delete the semicolon"),
        (RULE.format("to-me\n#" + "-" * 300).encode() + "  - name: B".encode("utf-16-le"), ">>"),
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    assert cause in refusal("encode", "-", stdin=text)


def test_line_ends_outlast_an_xml_tool_that_writes_them_bare():
    data = encode(json_rule(name="\n{U+007B}U+000D}one\r\ntwo\n"))
    saved = decode(data, "--to", "xml").replace("&#xD;", "\r").replace("&#xA;", "\n")
    assert encode(saved) == data
