"""The text shows meaning in words, and keeps `exact` small and last."""

import re

import pytest
from support import samples
from support.autocomplete_writer import Cache, Entry, write_cache
from support.formats import AUTOCOMPLETE, RULES
from support.mapi import Person
from support.rules_model import Element, Rule, RuleSet
from support.rules_writer import write_rules
from support.split import split_cache
from support.syntaxes import YAML

KNOWN = [sample for sample in samples.ALL if "unknown" not in sample.name]


def section(text, key):
    """A top-level key's line and the lines below it."""
    match = re.search(rf"^{key}:.*\n(?:[ -].*\n)*", text, re.MULTILINE)
    return match[0] if match else ""


def keys_and_scalars(value):
    if isinstance(value, dict | list):
        for member in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from keys_and_scalars(member)
    else:
        yield str(value)


@samples.each(KNOWN, RULES)
def test_nothing_under_rules_is_hex_or_unknown(sample):
    opaque = re.compile(r"unknown\d*|raw|(?=.*\d)(?:[0-9A-Fa-f]{2}){6,}")
    found = keys_and_scalars(YAML.read(sample.data)["rules"])
    assert [text for text in found if opaque.fullmatch(text)] == []


@samples.each(samples.ALL)
def test_exact_is_small_and_last(sample):
    text = YAML.decode(sample.data)
    exact = section(text, "exact")
    assert text.endswith(exact)
    assert bool(exact) == ("exact" in YAML.load(text))

    slack = len(split_cache(sample.data).slack) if sample.format is AUTOCOMPLETE else 0
    slack_as_base64 = 4 * -(-slack // 3)
    assert len(exact.encode()) - slack_as_base64 <= 300 + 0.6 * (len(sample.data) - slack)


@pytest.mark.parametrize("detail", range(3))
def test_a_plain_smtp_entry_takes_three_lines(detail):
    entry = Entry(Person("Ada Brandt", "ada@mill.example", detail=detail), weight=16384)
    assert section(YAML.decode(write_cache(Cache([entry]), junk_seed=1)), "entries") == (
        "entries:\n  - address: ada@mill.example\n    name: Ada Brandt\n    weight: 16384\n"
    )


@samples.each(samples.CORPUS, AUTOCOMPLETE)
def test_real_smtp_entries_take_at_most_three_lines(sample):
    lines = section(YAML.decode(sample.data), "entries").splitlines()[1:]
    assert sample.count <= len(lines) <= 3 * sample.count


def test_a_list_is_in_brackets_for_one_item_and_else_has_a_line_for_each():
    ada, bo = "ada@mill.example", "bo@mill.example"
    people = [Person("Ada Brandt", ada), Person(bo, bo)]
    when = [Element("from", people), Element("subject-contains", ["order"]), Element("to-me")]
    rule = Rule("Orders", when, [Element("stop")], [Element("importance", "low")])
    assert section(YAML.decode(write_rules(RuleSet([rule]), junk_seed=1)), "rules") == (
        "rules:\n"
        "  - name: Orders\n"
        "    when:\n"
        "      - from:\n"
        "          - Ada Brandt <ada@mill.example>\n"
        "          - bo@mill.example\n"
        "      - subject-contains: [order]\n"
        "      - to-me\n"
        "    unless:\n"
        "      - importance: low\n"
        "    then: [stop]\n"
    )


@pytest.mark.parametrize("detail", range(3))
def test_a_plain_smtp_person_needs_no_binding(detail):
    person = Person("Ada Brandt", "ada@mill.example", detail=detail)
    rule_set = RuleSet([Rule("R", [Element("from", [person])])])
    assert "people" not in YAML.read(write_rules(rule_set, junk_seed=1))
