"""What the laws need to know of each format, so that each law is written once."""

import random
from typing import Any, Protocol

from support.autocomplete_writer import DEFAULT_WEIGHT
from support.split import split_cache, split_rules

Item = dict[str, Any]


class Format(Protocol):
    name: str
    items_key: str
    identity_key: str  # by which `exact` finds an item

    def pieces(self, data: bytes) -> list[bytes]:
        """The bytes of each item, in the order of the text."""

    def frame(self, data: bytes) -> tuple[bytes, bytes]:
        """The header and the footer, without count or slack."""

    def rank(self, item: Item) -> int:
        """What the encoder sorts by, stably."""

    def new_identity(self, rng: random.Random) -> str: ...

    def new_item(self, identity: str) -> Item: ...

    def change(self, item: Item, rng: random.Random) -> None:
        """Changes the meaning and keeps the identity."""


class Rules:
    name = items_key = "rules"
    identity_key = "name"

    def pieces(self, data: bytes) -> list[bytes]:
        return [piece.data for piece in split_rules(data).pieces]

    def frame(self, data: bytes) -> tuple[bytes, bytes]:
        file = split_rules(data)
        return file.header, file.footer

    def rank(self, item: Item) -> int:
        return 0

    def new_identity(self, rng: random.Random) -> str:
        return f"Newcomer {rng.randrange(10**6)}"

    def new_item(self, identity: str) -> Item:
        when = [{"from": ["Newt <newt@pond.example>"]}, {"subject-contains": ["spawn"]}]
        return {"name": identity, "when": when, "then": ["delete"]}

    def change(self, item: Item, rng: random.Random) -> None:
        people = [
            value
            for section in ("when", "unless", "then")
            for element in item.get(section, [])
            if isinstance(element, dict)
            for key, value in element.items()
            if key in ("from", "sent-to", "forward-to", "redirect-to", "cc")
        ]
        if people and rng.random() < 0.7:
            rng.choice(people).insert(0, "toad@pond.example")
        elif rng.random() < 0.5:
            item["when"] = [{"body-contains": ["ripple"]}]
        else:
            item["enabled"] = not item.get("enabled", True)


class Autocomplete:
    name = "autocomplete"
    items_key = "entries"
    identity_key = "address"

    def pieces(self, data: bytes) -> list[bytes]:
        by_weight = sorted(split_cache(data).pieces, key=lambda piece: -piece.weight)
        return [piece.data for piece in by_weight]

    def frame(self, data: bytes) -> tuple[bytes, bytes]:
        file = split_cache(data)
        return file.header, file.footer

    def rank(self, item: Item) -> int:
        return -item.get("weight", DEFAULT_WEIGHT)

    def new_identity(self, rng: random.Random) -> str:
        return f"newt{rng.randrange(10**6)}@pond.example"

    def new_item(self, identity: str) -> Item:
        return {"address": identity, "name": "Newt", "weight": 3 * DEFAULT_WEIGHT}

    def change(self, item: Item, rng: random.Random) -> None:
        if rng.random() < 0.5:
            item["name"] = "Toad of the Pond"
        else:
            item["weight"] = item.get("weight", DEFAULT_WEIGHT) + rng.randrange(1, 20000)


RULES: Format = Rules()
AUTOCOMPLETE: Format = Autocomplete()
