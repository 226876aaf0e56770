"""Typing slips, and what Outlook's dialog would refuse, get a located warning."""

import json
import re

import pytest
from support.program import decode, encode, refusal, run
from support.shared import autocomplete_corpus, needs_shared, rules_corpus
from support.wire import u32

TABLES = "accounts: {me: {id: '7'}}\ncomputers: {pc: {id: 11111111-2222-3333-4444-555555555555}}\n"
LONG = "x" * 256


def rule(line, head=""):
    """The line is line 4."""
    return f"format: rules\nrules:\n  - name: A\n    {line}\n{TABLES}{head}"


def warnings(text, *flags):
    result = run("encode", "-", *flags, stdin=text)
    assert result.returncode == 0, result.stderr
    return result.stderr.decode().splitlines()


ODD = [
    ("when: [subject-contains: [1,000 dollars]]", "two words"),
    ("when: [body-contains: [costs 3,50]]", "two words"),
    ('when: [subject-contains: [""]]', "empty or blank"),
    ('unless: [body-contains: ["  "]]', "empty or blank"),
    ('when: [from: ["*@vendor.example"]]', "wildcards"),
    ('when: [sent-to: ["All <?@vendor.example>"]]', "wildcards"),
    ('when: [sender-address-contains: ["*@vendor.example"]]', "wildcards"),
    ('when: [subject-contains: ["invoice*"]]', "wildcards"),
    ('when: [subject-contains: ["a.*b"]]', "wildcards"),
    ("when:\n      - subject-contains: invoice, receipt", "one phrase"),
    ("when:\n      - subject-contains: invoice; receipt", "one phrase"),
    ("when: [subject-contains: [invoice OR receipt]]", "one phrase"),
    ("when:\n      - subject-contains: >\n          weekly report", "line break"),
    ('when: [subject-contains: ["daily\\u00A0report"]]', "no-break space"),
    ('when: [subject-contains: ["daily\\u200Breport"]]', "U+200B"),
    ('when: [sender-address-contains: ["mailto:a@b.example"]]', "prefix"),
    ('when: [sender-address-contains: ["b.example "]]', "space"),
    ('when: [sender-address-contains: ["Kim <k@b.example>"]]', "more than an address"),
    ('then: [add-category: ["Red, Blue"]]', "comma"),
    ('then: [add-category: ["a\\uFF1Bb"]]', "semicolon"),
    ('when: [category: [Red, ""]]', "no name"),
    ("when: [received: {}]", "empty"),
    ('then: [play-sound: ""]', "empty"),
    ("then: [defer-minutes: 5]", "only for sent mail"),
    ("applies-to: sent\n    unless: [to-me]", "only for received mail"),
    ("applies-to: 9", "no value 9"),
    ("then: [delete-permanently]", "adds `stop`"),
    ("when: [through-account: me]", "adds `on-this-computer`"),
    ("unless: [through-account: me]", "adds `on-this-computer`"),
    (f"when: [subject-contains: [{LONG}]]", "allows 255"),
    (f"when: [flagged-for: {LONG[:101]}]", "allows 100"),
    (f"then: [follow-up: {{text: {LONG[:101]}}}]", "allows 100"),
    (f"then: [start-application: {LONG}]", "allows 255"),
    ("then: [flag: {days: 366}]", "at most 365"),
    ("applies-to: sent\n    then: [defer-minutes: 121]", "at most 120"),
    ("when: [size-kb: {max: 2097152}]", "at most 2097151"),
    ("when: [importance: 3]", "no value 3"),
    ("then: [follow-up: {due: 5}]", "no value 5"),
]

ORDINARY = [
    "when: [subject-contains: [1, 2]]",
    'when: [subject-contains: ["1,000 dollars"]]',
    "when: [subject-contains: [a,b]]",
    'when: [subject-contains: "invoice, receipt"]',
    "when:\n      - subject-contains: 1,000 dollars",
    'when: [subject-contains: ["***SPAM***", "2 * 3", " re ", "why?", this or that]]',
    "when:\n      - from: Lee, Sam <sam@b.example>",
    'when: [from: ["* Star * <star@b.example>"]]',
    "when: [through-account: me, on-this-computer: pc]",
    "then: [stop, delete-permanently]",
    f"when: [subject-contains: [{'é' * 255}]]",
    "applies-to: sent\n    then: [defer-minutes: 120, flag: {days: 365}]",
]


@pytest.mark.parametrize(("line", "said"), ODD)
def test_an_oddity_gets_one_located_warning(line, said):
    (warning,) = warnings(rule(line))
    assert re.search(r":[45]:\d+: warning: ", warning)
    assert said in warning


@pytest.mark.parametrize("line", ORDINARY)
def test_an_ordinary_rule_gets_none(line):
    assert warnings(rule(line)) == []


@pytest.mark.parametrize("syntax", ["yaml", "xml", "json"])
@pytest.mark.parametrize("line", [line for line, _ in ODD] + ORDINARY)
def test_a_rule_as_the_file_had_it_gets_none(line, syntax):
    assert warnings(decode(encode(rule(line)), "--to", syntax)) == []


def test_editing_an_odd_rule_brings_the_warning_back():
    text = decode(encode(rule("when: [importance: 3, subject-contains: [old]]")))
    assert "no value 3" in warnings(text.replace("[old]", "[new]"))[0]


def test_the_name_is_looked_at():
    assert "allows 255" in warnings(rule("then: [stop]").replace("name: A", f"name: {LONG}"))[0]
    assert "empty" in warnings(rule("then: [stop]").replace("name: A", "name: ''"))[0]


@needs_shared
def test_real_files_get_none():
    files = rules_corpus() + autocomplete_corpus()
    said = {it for path in files for it in warnings(decode(path.read_bytes()))}
    assert said == set()


@pytest.mark.parametrize("year", [97, 98])
def test_outlook_97_and_98_hold_one_item_in_a_list(year):
    line = "when: [subject-contains: [one, two]]"
    assert "several items" in refusal("encode", "-", "--outlook", year, stdin=rule(line))
    assert "hold one item" in warnings(rule(line, f"outlook: {year}\n"))[0]
    assert warnings(rule(line), "--outlook", 2000) == []


@pytest.mark.parametrize("year", [2010, 2013, 2016, 2019, 365])
def test_outlook_2010_and_later_share_one_version(year):
    line = "then: [retention-policy: {name: Year, guid: 11111111-2222-3333-4444-555555555555}]"
    typed = rule(line, f"outlook: {year}\n")
    data = encode(rule(line), "--outlook", year)
    assert data.startswith(u32(1310720))
    assert (encode(typed), warnings(typed)) == (data, [])
    assert "outlook: 2016\n" in decode(data)
    assert b"Outlook 2010 or later" in run("info", "-", stdin=data).stdout
    assert json.loads(run("info", "-", "--json", stdin=data).stdout)[0]["outlook"] == 2016


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("{address: a@b.example, properties: {PidTagDisplayType: 1}}", "PidTagObjectType: 8"),
        ("{address: zoë@b.example}", "outside ASCII"),
        ("{address: a@b.example, dropdown: A <a@old.example>}", "dropdown shows another"),
        ("{address: a@b.example, nickname: a@old.example}", "nickname shows another"),
    ],
)
def test_an_odd_entry_gets_a_warning(entry, said):
    (warning,) = warnings(f"format: autocomplete\nentries:\n  - {entry}\n")
    assert ":3:" in warning
    assert said in warning


def test_after_100_errors_the_rest_are_counted():
    for count in (100, 101, 5000):
        text = "format: rules\nrules:\n" + "  - {name: A, then: [stpo]}\n" * count
        lines = refusal("encode", "-", stdin=text).splitlines()
        assert [int(it.split(":")[1]) for it in lines if ": error: " in it] == [*range(3, 103)]
        assert len(lines) == 100 + (count > 100)
        assert count == 100 or f"note: {count - 100} more error" in lines[-1]


def test_too_many_rules_are_refused_before_they_are_read():
    text = "format: rules\nrules:\n" + "  - {name: A, then: [stpo]}\n" * 65536
    (error,) = refusal("encode", "-", stdin=text).splitlines()
    assert "65536 rules" in error
    assert "at most 65535" in error
