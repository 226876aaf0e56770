"""Elements from an Outlook that is newer than the program."""

import pytest
from support import shared
from support.formats import RULES
from support.program import refusal, run
from support.rules_generator import everyday_rules, with_unknown_elements
from support.rules_model import VERSIONS, Element, Rule, RuleSet, Unknown
from support.rules_writer import write_rules
from support.syntaxes import YAML


@pytest.fixture(params=["generated", "shared"])
def future(request):
    """A file of three rules, the id of an element without items, and the id of one with."""
    if request.param == "shared":
        return shared.case("unknown-elements.rwz"), 0x160, 0x161
    return write_rules(with_unknown_elements(everyday_rules(1, count=3))), 0x170, 0x171


def test_each_unknown_element_gets_a_warning(future):
    data, *ids = future
    result = run("decode", "-", stdin=data)
    warnings = [line for line in result.stderr.decode().splitlines() if "warning" in line]
    assert result.returncode == 0
    assert len(warnings) == 2
    for warning, element_id in zip(warnings, ids, strict=True):
        assert f"{element_id:#x}" in warning.lower()


def test_only_the_rule_that_cannot_be_read_is_raw(future):
    data, without_items, _ = future
    first, second, third = YAML.read(data)["rules"]
    assert {"unknown": without_items} in first["then"]
    assert ["raw" in rule for rule in (first, second, third)] == [False, True, False]
    assert second["raw"].keys() == {"elements", "data"}


def test_the_other_rules_stay_editable(future):
    data = future[0]
    document = YAML.read(data)
    for rule in document["rules"][::2]:
        rule["when"] = [{"body-contains": ["edited"]}]

    edited = YAML.write(document)

    assert YAML.read(edited)["rules"] == document["rules"]
    assert RULES.pieces(edited)[1] == RULES.pieces(data)[1]


def test_a_raw_rule_can_take_over_the_class_tag(future):
    data = future[0]
    document = YAML.read(data)
    del document["rules"][0]
    assert RULES.pieces(YAML.write(document)) == RULES.pieces(data)[1:]


def test_without_a_rule_size_an_unknown_element_with_items_is_refused():
    rule = Rule("Beyond", then=[Element("unknown", Unknown(0x171, b"data"))])
    messages = refusal("decode", "-", stdin=write_rules(RuleSet([rule], VERSIONS["2000"])))
    assert "0x171" in messages
