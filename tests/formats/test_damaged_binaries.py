"""A damaged binary is refused with its place, or else it comes back exactly."""

import random
import re

import pytest
from support.autocomplete_generator import all_types_cache
from support.autocomplete_writer import Cache, Entry, write_cache
from support.mapi import Person
from support.program import encode, refusal, run
from support.rules_generator import every_element
from support.rules_model import VERSIONS, Element, Rule, RuleSet
from support.rules_writer import FIRST_CLASS_TAG, LATER_CLASS_TAG, write_rules
from support.split import split_cache, split_rules
from support.wire import u16, u32

HUGE = u32(0xFFFFFFF0)


def small_rules(version="2016"):
    sender = Element("from", [Person("Bo", "b@x.example", "sparse")])
    rules = [Rule("One", then=[Element("stop")]), Rule("Two", [Element("body-contains", ["w"])])]
    rules[1].when.append(sender)
    return write_rules(RuleSet(rules, VERSIONS[version]))


def small_cache(count=2):
    people = [Person("Bo", f"{serial}@x.example", detail=0) for serial in range(count)]
    return write_cache(Cache([Entry(person) for person in people]))


def patched(data, offset, patch):
    return data[:offset] + patch + data[offset + len(patch) :]


def offset_in(messages):
    match = re.search(r"(?:byte|offset) (0x[0-9A-Fa-f]+|\d+)", messages)
    assert match, messages
    return int(match[1], 0)


def assert_refused_or_exact(data, *flags):
    result = run("decode", "-", *flags, stdin=data)
    if result.returncode == 0:
        assert encode(result.stdout.decode()) == data
    else:
        assert (result.returncode, result.stdout) == (2, b""), data.hex()
        assert offset_in(result.stderr.decode()) <= len(data)


@pytest.mark.parametrize(
    ("form", "data"),
    [
        pytest.param("rules", small_rules("97"), id="97"),
        pytest.param("rules", small_rules("2016"), id="2016"),
        pytest.param("autocomplete", small_cache(1), id="autocomplete"),
    ],
)
def test_every_truncation_is_refused_or_exact(form, data):
    for size in range(1, len(data)):
        assert_refused_or_exact(data[:size], "--from", form)


@pytest.mark.parametrize(
    ("form", "data"),
    [
        pytest.param("rules", small_rules("2016"), id="small"),
        pytest.param("rules", write_rules(every_element(1, "98"), 1), id="98"),
        pytest.param("rules", write_rules(every_element(1, "2016"), 1), id="2016"),
        pytest.param("autocomplete", write_cache(all_types_cache(), 1), id="autocomplete"),
    ],
)
def test_a_changed_byte_is_refused_or_exact(form, data):
    rng = random.Random(len(data))
    for _ in range(150):
        byte = bytes([rng.choice((0, 1, 2, 0xFF, rng.randrange(256)))])
        assert_refused_or_exact(patched(data, rng.randrange(len(data)), byte), "--from", form)


@pytest.mark.parametrize("version", ["2000", "2016"])
def test_damage_in_a_rule_names_the_byte_and_the_rule(version):
    data = small_rules(version)
    tag = data.index(LATER_CLASS_TAG + u32(0xCE))

    messages = refusal("decode", "-", stdin=patched(data, tag, b"\x07\x07"))

    assert tag <= offset_in(messages) <= tag + 2
    assert "rule 2" in messages


def test_damage_in_an_entry_names_the_byte_and_the_entry():
    data = small_cache()
    first_tag = split_cache(data).pieces[1].offset + 4

    messages = refusal("decode", "-", stdin=patched(data, first_tag, u16(0x0777)))

    assert first_tag <= offset_in(messages) <= first_tag + 16
    assert "entry 2" in messages


def huge_counts():
    rules, cache = small_rules(), small_cache()
    words = rules.index(LATER_CLASS_TAG + u32(0xCE)) + 6
    people = rules.index(LATER_CLASS_TAG + u32(0xCB)) + 14
    first_rule = split_rules(rules).pieces[0].offset
    places = {
        "name length": (rules, first_rule + 4, b"\xff\xff\xff"),
        "words": (rules, words, HUGE),
        "people": (rules, people, HUGE),
        "properties of a person": (rules, people + 8, HUGE),
        "size of a person": (rules, people + 12, HUGE),
        "template folder": (rules, len(rules) - 20, HUGE),
        "entries": (cache, 12, HUGE),
        "properties of an entry": (cache, 16, HUGE),
        "string size": (cache, 36, HUGE),
        "extra information": (cache, len(cache) - 12, HUGE),
    }
    return [pytest.param(*place, id=name) for name, place in places.items()]


@pytest.mark.parametrize(("data", "offset", "count"), huge_counts())
def test_a_count_beyond_the_file_is_refused_where_it_stands(data, offset, count):
    messages = refusal("decode", "-", stdin=patched(data, offset, count))
    assert offset - 8 <= offset_in(messages) <= offset + 8
    assert "memory" not in messages


def test_more_rules_or_elements_than_there_are_is_refused_where_they_run_out():
    data = small_rules()
    first, second = split_rules(data).pieces
    too_many = u16(0xFFFF)

    messages = refusal("decode", "-", stdin=patched(data, first.offset - 2, too_many))
    assert "rule 3 of 65535" in messages

    element_count = data.index(FIRST_CLASS_TAG) - 2
    messages = refusal("decode", "-", stdin=patched(data, element_count, too_many))
    assert "rule 1" in messages
    assert element_count <= offset_in(messages) <= second.offset + 2


def test_an_existing_output_file_stays_whole(tmp_path):
    output = tmp_path / "out.yaml"
    output.write_text("earlier")
    refusal("decode", "-", "-o", output, stdin=small_rules()[:-30])
    assert output.read_text() == "earlier"
