"""Seeded edits of a document's rules or entries, which remember what they left alone."""

import copy
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import pytest

from support.formats import Format, Item
from support.samples import Sample
from support.syntaxes import Document


@dataclass
class Tracked:
    item: Item
    origin: int | None  # the place in the unedited text; None once new or changed


Edit = Callable[[list[Tracked], Format, random.Random], None]


def _touch(tracked: Tracked) -> Item:
    tracked.origin = None
    return tracked.item


def _some_identity(items: list[Tracked], form: Format, rng: random.Random) -> str:
    return rng.choice(items).item.get(form.identity_key) or form.new_identity(rng)


def change(items: list[Tracked], form: Format, rng: random.Random) -> None:
    form.change(_touch(rng.choice(items)), rng)


def add(items: list[Tracked], form: Format, rng: random.Random) -> None:
    new = form.new_item(form.new_identity(rng))
    items.insert(rng.choice((0, rng.randint(0, len(items)))), Tracked(new, None))


def delete(items: list[Tracked], _form: Format, rng: random.Random) -> None:
    del items[rng.choice((0, rng.randrange(len(items))))]


def reorder(items: list[Tracked], _form: Format, rng: random.Random) -> None:
    rng.shuffle(items)


def rename(items: list[Tracked], form: Format, rng: random.Random) -> None:
    _touch(rng.choice(items))[form.identity_key] = form.new_identity(rng)


def add_twin_in_front(items: list[Tracked], form: Format, rng: random.Random) -> None:
    items.insert(0, Tracked(form.new_item(_some_identity(items, form, rng)), None))


def rename_to_twin(items: list[Tracked], form: Format, rng: random.Random) -> None:
    renamed = _touch(items[0])
    renamed[form.identity_key] = _some_identity(items[1:], form, rng)
    # In front of an item alike in everything, it would rightly be taken for that item.
    while any(renamed == other.item for other in items[1:]):
        form.change(renamed, rng)


def duplicate(items: list[Tracked], _form: Format, rng: random.Random) -> None:
    items.append(Tracked(copy.deepcopy(rng.choice(items).item), None))


def swap_identities(items: list[Tracked], form: Format, rng: random.Random) -> None:
    """Each record of `exact` then meets a meaning that it was not made for."""
    one, other = (_touch(tracked) for tracked in rng.sample(items, 2))
    key = form.identity_key
    one[key], other[key] = (item.get(key) or form.new_identity(rng) for item in (other, one))


def edits_for(count: int) -> list[Edit]:
    """The edits that make sense for so many items."""
    edits: list[Edit] = [add]
    if count >= 1:
        edits += [change, delete, rename, add_twin_in_front, duplicate]
    if count >= 2:
        edits += [reorder, rename_to_twin, swap_identities]
    return edits


def each_edit(samples: Iterable[Sample]) -> pytest.MarkDecorator:
    """Runs a test for each sample and edit. Plain samples are much alike, so each gets one."""
    pairs = []
    for sample in samples:
        chosen = edits_for(sample.count)
        if sample.plain:
            chosen = [random.Random(sample.name).choice(chosen)]
        pairs += [pytest.param(sample, it, id=f"{sample.name}-{it.__name__}") for it in chosen]
    return pytest.mark.parametrize(("sample", "edit"), pairs)


def apply(
    edit: Edit, document: Document, form: Format, seed: str
) -> tuple[Document, list[int | None]]:
    """The edited document, and the origin of each item in the order that the encoder gives."""
    originals = copy.deepcopy(document[form.items_key])
    items = [Tracked(item, origin) for origin, item in enumerate(originals)]
    edit(items, form, random.Random(seed))
    edited = {**document, form.items_key: [tracked.item for tracked in items]}
    items.sort(key=lambda tracked: form.rank(tracked.item))
    return edited, [tracked.origin for tracked in items]
