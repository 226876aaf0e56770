"""Each condition, exception and action reads and writes as the text reference says."""

import re
from datetime import datetime

import pytest
from support.formats import RULES
from support.mapi import PERSON_KINDS
from support.program import encode
from support.rule_kinds import KINDS
from support.rules_document import rules_document
from support.rules_generator import every_element, random_rules
from support.rules_model import VERSIONS, Element, Rule, RuleSet
from support.rules_writer import write_rules
from support.syntaxes import YAML

# The program chooses how to name a fax number and a computer.
PREDICTABLE_PEOPLE = [kind for kind in PERSON_KINDS if kind != "fax"]
PREDICTABLE_KINDS = [kind for kind in KINDS if kind.shape != "computer"]


def plain(value):
    """Drops the number that tells namesakes apart, and makes text of dates."""
    match value:
        case dict():
            return {key: plain(member) for key, member in value.items()}
        case list():
            return [plain(member) for member in value]
        case datetime():
            return value.isoformat()
        case str():
            return re.sub(r" \(\d\)", "", value)
    return value


def assert_decodes_to_its_meaning(rule_set):
    found = YAML.read(write_rules(rule_set, junk_seed=1))["rules"]
    assert plain(found) == plain(rules_document(rule_set)["rules"])


@pytest.mark.parametrize("version", VERSIONS)
def test_every_element_decodes_to_its_key_and_value(version):
    assert_decodes_to_its_meaning(every_element(2, version, PREDICTABLE_KINDS, PREDICTABLE_PEOPLE))


@pytest.mark.parametrize("seed", range(10))
def test_mixed_rules_decode_to_their_meaning(seed):
    assert_decodes_to_its_meaning(
        random_rules(seed, "2016", 30, PREDICTABLE_KINDS, PREDICTABLE_PEOPLE)
    )


@pytest.mark.parametrize("seed", range(10))
def test_hand_written_rules_decode_to_what_was_written(seed):
    written = rules_document(random_rules(seed, "2016", 30, PREDICTABLE_KINDS, ["smtp"]))
    assert plain(YAML.read(YAML.write(written))["rules"]) == plain(written["rules"])


@pytest.mark.parametrize("version", [name for name in VERSIONS if VERSIONS[name].year])
def test_the_version_is_named_by_its_year(version):
    document = YAML.read(write_rules(random_rules(1, version, 1)))
    assert document["outlook"] == VERSIONS[version].year


def test_a_computer_is_bound_by_its_guid():
    rule_set = every_element(1, element_kinds=[k for k in KINDS if k.shape == "computer"])
    document = YAML.read(write_rules(rule_set))
    name = document["rules"][0]["when"][0]["on-this-computer"]
    guid = rule_set.rules[0].when[0].value.id
    assert document["computers"][name]["id"].lower() == str(guid)


def rule_bytes(condition):
    return RULES.pieces(encode(f"format: rules\nrules:\n- name: R\n  when:\n  - {condition}\n"))


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("subject-contains: hello", "subject-contains: [hello]"),
        ("from: ada@mill.example", "from: [ada@mill.example]"),
        ("category: Travel", "category: [Travel]"),
        ("importance: 2", "importance: high"),
        ("body-contains: [no, 007, 12:30, 1e3]", 'body-contains: ["no", "007", "12:30", "1e3"]'),
        ("received: {after: 2021-03-04}", "received: {after: 2021-03-04T23:59:00}"),
        ("received: {before: 2021-03-04}", "received: {before: 2021-03-04T00:00:00}"),
    ],
)
def test_a_short_form_means_the_full_one(short, full):
    assert rule_bytes(short) == rule_bytes(full)


def test_a_period_is_stored_as_outlook_stores_it():
    period = {"after": datetime(2021, 3, 4, 23, 59), "before": datetime(2022, 1, 1)}
    rule_set = RuleSet([Rule("R", when=[Element("received", period)])])
    assert YAML.write(rules_document(rule_set)) == write_rules(rule_set)


def test_anchors_and_merge_keys_are_expanded():
    text = """
format: rules
rules:
  - &first {name: One, when: [{subject-contains: &words [a, b]}], then: [stop]}
  - {<<: *first, name: Two, unless: [{body-contains: *words}]}
"""
    when, then = [Element("subject-contains", ["a", "b"])], [Element("stop")]
    unless = [Element("body-contains", ["a", "b"])]
    expected = RuleSet([Rule("One", when, then), Rule("Two", when, then, unless)])
    assert encode(text) == write_rules(expected)
