"""Text wins: `exact` never overrides or revives anything."""

import re

from support import edits, samples
from support.formats import AUTOCOMPLETE, RULES
from support.program import encode
from support.split import split_cache
from support.syntaxes import each_syntax
from support.wire import holds

pytestmark = each_syntax

NEW_ADDRESS = "moved@elsewhere.example"
ADDRESS = re.compile(r"[\w.]+@[\w.]+\w", re.ASCII)
PEOPLE_KEYS = ("from", "sent-to", "forward-to", "forward-as-attachment-to", "redirect-to", "cc")


def people_lists(rule):
    for section in ("when", "unless", "then"):
        for element in rule.get(section, []):
            if isinstance(element, dict):
                yield from (element[key] for key in PEOPLE_KEYS if key in element)


def addresses_in(rule):
    labels = [label for people in people_lists(rule) for label in people]
    return sorted({address for label in labels for address in ADDRESS.findall(label)})


def has_addressed_people(sample):
    return sample.format is RULES and (b"SMTP:" in sample.data)


WITH_PEOPLE = [sample for sample in samples.ALL if has_addressed_people(sample)]
WITH_ITEMS = [sample for sample in samples.ALL if sample.count]


@edits.each_edit(sample for sample in samples.ALL if not sample.plain)
def test_edited_text_means_the_same_with_and_without_exact(sample, edit, syntax):
    form = sample.format
    edited, _ = edits.apply(edit, syntax.read(sample.data), form, seed=f"{sample.name} wins")
    with_exact = syntax.write(edited)
    edited.pop("exact", None)
    without = syntax.write(edited)

    flags = ("--clean", "--from", form.name)
    assert syntax.decode(with_exact, *flags) == syntax.decode(without, *flags)


@samples.each(WITH_PEOPLE)
def test_an_address_changed_in_a_rule_is_in_no_byte_of_it(sample, syntax):
    document = syntax.read(sample.data)
    old_addresses = [addresses_in(rule) for rule in document["rules"]]
    assert any(old_addresses)
    for rule in document["rules"]:
        for people in people_lists(rule):
            people[:] = [ADDRESS.sub(NEW_ADDRESS, label) for label in people]

    pieces = RULES.pieces(syntax.write(document))

    for piece, old in zip(pieces, old_addresses, strict=True):
        assert [address for address in old if holds(piece, address)] == []
        assert holds(piece, NEW_ADDRESS) == bool(old)


@samples.each(WITH_PEOPLE)
def test_an_address_replaced_throughout_the_text_is_in_no_byte(sample, syntax):
    text = syntax.decode(sample.data)
    addresses = sorted({old for rule in syntax.load(text)["rules"] for old in addresses_in(rule)})
    assert addresses
    for serial, old in enumerate(addresses):
        text = re.sub(re.escape(old), f"{serial}{NEW_ADDRESS}", text, flags=re.IGNORECASE)

    data = encode(text)

    assert [old for old in addresses if holds(data, old)] == []
    assert holds(data, NEW_ADDRESS)


@samples.each(WITH_ITEMS, AUTOCOMPLETE)
def test_an_address_changed_in_an_entry_is_in_no_byte(sample, syntax):
    document = syntax.read(sample.data)
    entries = [entry for entry in document["entries"] if "address" in entry]
    addresses = [entry["address"] for entry in entries]
    for serial, (entry, old) in enumerate(zip(entries, addresses, strict=True)):
        # Where the address is part of the wording, it is the user's to change.
        for key in {"address", "name", "nickname", "dropdown"} & entry.keys():
            entry[key] = entry[key].replace(old, f"{serial}{NEW_ADDRESS}")

    data = syntax.write(document)

    assert [old for old in addresses if holds(data, old)] == []
    assert holds(data, f"0{NEW_ADDRESS}")


@samples.each([sample for sample in samples.GENERATED if sample.count])
def test_a_deleted_item_is_in_no_byte(sample, syntax):
    form, document = sample.format, syntax.read(sample.data)
    items, key = document[form.items_key], form.identity_key
    gone = [item[key] for item in items if key in item][-1]
    items[:] = [item for item in items if item.get(key) != gone]
    trace = re.split(r"[^ -~]", gone)[-1]  # ASCII, which is the same in every code page

    assert holds(sample.data, trace)
    assert not holds(syntax.write(document), trace)


@samples.each(WITH_ITEMS, AUTOCOMPLETE)
def test_an_edited_cache_is_sorted_and_has_no_slack(sample, syntax):
    edited, _ = edits.apply(edits.change, syntax.read(sample.data), AUTOCOMPLETE, sample.name)

    file = split_cache(syntax.write(edited))

    weights = [piece.weight for piece in file.pieces]
    assert weights == sorted(weights, reverse=True)
    assert file.slack == b""
