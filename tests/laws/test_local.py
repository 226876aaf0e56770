"""Local: the items that an edit does not touch keep their bytes."""

from collections import Counter

from support import edits, samples
from support.formats import RULES
from support.split import split_rules
from support.syntaxes import each_syntax

pytestmark = each_syntax


def assert_untouched_items_keep_their_bytes(items, before, origins, after):
    """Items alike in all their meaning cannot be told apart, so they need only keep their order."""
    assert len(after) == len(origins)
    unclaimed = {}
    for item, piece in zip(items, before, strict=True):
        unclaimed.setdefault(repr(item), []).append(piece)
    for origin, piece in zip(origins, after, strict=True):
        if origin is not None:
            alike = unclaimed[repr(items[origin])]
            assert piece in alike, f"the bytes of item {origin} changed: {items[origin]}"
            del alike[: alike.index(piece) + 1]


def shared_rule_numbers(data):
    counts = Counter(piece.number for piece in split_rules(data).pieces if piece.number)
    return [number for number, count in counts.items() if count > 1]


@edits.each_edit(samples.ALL)
def test_an_edit_leaves_the_rest_alone(sample, edit, syntax):
    form, document = sample.format, syntax.read(sample.data)
    edited, origins = edits.apply(edit, document, form, seed=sample.name)

    data = syntax.write(edited)

    assert_untouched_items_keep_their_bytes(
        document[form.items_key], form.pieces(sample.data), origins, form.pieces(data)
    )
    assert form.frame(data) == form.frame(sample.data)
    if form is RULES:
        assert shared_rule_numbers(data) == []


def numbers_of(data):
    return [piece.number for piece in split_rules(data).pieces]


@samples.each(
    sample for sample in samples.ALL if sample.format is RULES and any(numbers_of(sample.data))
)
def test_a_changed_rule_is_still_found_by_its_name(sample, syntax):
    document = syntax.read(sample.data)
    numbers = numbers_of(sample.data)
    last_numbered = max(place for place, number in enumerate(numbers) if number)
    rule = document["rules"][last_numbered]
    rule["enabled"] = not rule.get("enabled", True)

    assert sorted(numbers_of(syntax.write(document))) == sorted(numbers)


# A file whose signature is zero has another layout once `exact` is gone.
@samples.each([sample for sample in samples.GENERATED if "zero" not in sample.name])
def test_records_left_over_from_deleted_items_are_ignored(sample, syntax):
    form, document = sample.format, syntax.read(sample.data)
    document[form.items_key] = [form.new_item("stranger@pond.example")]
    with_records = syntax.write(document)
    document.pop("exact", None)
    assert form.pieces(with_records) == form.pieces(syntax.write(document))
