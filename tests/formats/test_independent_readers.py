"""Readers that share no code with the program accept its output and find the same values."""

import pytest
from support import edits, mapi, samples, shared
from support.autocomplete_writer import DEFAULT_WEIGHT, WEIGHT
from support.formats import AUTOCOMPLETE, RULES
from support.program import encode
from support.rule_kinds import BY_ID
from support.rules_document import rules_document
from support.rules_generator import every_element, random_rules
from support.rules_model import VERSIONS
from support.rules_writer import write_rules
from support.syntaxes import YAML

pytestmark = shared.needs_shared

READABLE = [sample for sample in samples.GENERATED if "unknown" not in sample.name]


def string_property(person, tag):
    return person.get(tag, person.get(tag - mapi.UNICODE + mapi.STRING8))


def person_found(person):
    return string_property(person, mapi.DISPLAY_NAME), person.get(mapi.SEARCH_KEY)


def rules_found(data):
    """Each rule's name, state and elements, without what can hold junk."""

    def items_found(element_id, items):
        match BY_ID[element_id].shape:
            case "people":
                return [person_found(person) for person in items[0][1]]
            case "period":
                return [items[0][at + 1] for at in (1, 3) if items[0][at]]
            case "form-properties":
                _, names, tests, classes = items[0]
                return names, [test[:8] for test in tests], classes
        return items

    rules = shared.reader("read_rules").read(data)["rules"]
    assert all(rule["size"] in (None, rule["actual_size"]) for rule in rules)
    return [
        (
            rule["name"],
            rule["enabled"],
            rule["elements"][:2],
            [(id_, items_found(id_, items)) for id_, items in rule["elements"][2:]],
        )
        for rule in rules
    ]


def entries_found(data):
    reader = shared.reader("read_autocomplete")
    found = []
    for row in reader.read(data)["rows"]:
        is_smtp = reader.first(row, mapi.ADDRESS_TYPE) == "SMTP"
        address = reader.first(row, mapi.EMAIL_ADDRESS if is_smtp else mapi.SMTP_ADDRESS)
        found.append((address, reader.first(row, mapi.DISPLAY_NAME), reader.first(row, WEIGHT)))
    return found


def entries_written(entries):
    written = [
        (it.get("address"), it.get("name", it.get("address")), it.get("weight", DEFAULT_WEIGHT))
        for it in entries
    ]
    return sorted(written, key=lambda entry: -entry[2])


@pytest.mark.parametrize("version", [name for name in VERSIONS if VERSIONS[name].year])
@pytest.mark.parametrize("make", [every_element, random_rules], ids=lambda make: make.__name__)
def test_hand_written_rules(make, version):
    rule_set = make(5, version, person_kinds=["smtp"])
    assert rules_found(YAML.write(rules_document(rule_set))) == rules_found(write_rules(rule_set))


@samples.each(READABLE, RULES)
def test_cleaned_rules(sample):
    assert rules_found(encode(YAML.decode(sample.data, "--clean"))) == rules_found(sample.data)


@samples.each([it for it in READABLE + samples.CORPUS if not it.plain], RULES)
def test_edited_rules(sample):
    document = YAML.read(sample.data)
    when = [{"from": ["Newt <newt@pond.example>"]}, {"subject-contains": ["spawn", "reed"]}]
    document["rules"][-1] |= {"name": "Edited", "when": when}
    document["rules"].reverse()

    found = rules_found(YAML.write(document))

    assert [rule[0] for rule in found] == [rule["name"] for rule in document["rules"]]
    assert found[0][3][:2] == [
        (0xCB, [("Newt", b"SMTP:NEWT@POND.EXAMPLE\0")]),
        (0xCD, [[0, "spawn"], [0, "reed"]]),
    ]


@pytest.mark.parametrize("outlook", [2007, 2010])
def test_hand_written_entries(outlook):
    entries = [
        {"address": "ada@mill.example"},
        {"address": "chloe@mill.example", "name": "Frey, Chloé", "weight": 9000},
        {"address": "greta@harbour.example", "name": "Greta", "exchange": "/o=Harbour/cn=gito"},
        {"name": "Whole Crew", "exchange": "/o=Harbour/cn=crew", "weight": 1},
    ]
    data = YAML.write({"format": "autocomplete", "outlook": outlook, "entries": entries})
    assert entries_found(data) == entries_written(entries)


@pytest.mark.parametrize("edit", [edits.change, edits.add], ids=lambda edit: edit.__name__)
@samples.each([sample for sample in samples.ALL if sample.count], AUTOCOMPLETE)
def test_edited_entries(sample, edit):
    edited, _ = edits.apply(edit, YAML.read(sample.data), AUTOCOMPLETE, sample.name)
    assert entries_found(YAML.write(edited)) == entries_written(edited["entries"])
