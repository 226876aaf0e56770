"""Cuts a binary file into the bytes of each rule or entry, so that they can be compared."""

from typing import NamedTuple

from support import mapi
from support.autocomplete_writer import DEFAULT_WEIGHT, UNION_SIZES, WEIGHT
from support.rule_kinds import APPLIES_TO_ID, BY_ID, MARKER_ID
from support.rules_model import VERSIONS, Version
from support.rules_writer import FIRST_CLASS_TAG, LATER_CLASS_TAG
from support.wire import Walker


class RulePiece(NamedTuple):
    data: bytes  # without the size field, and with the short class tag throughout
    offset: int
    number: int  # the one that Exchange gave it, or 0
    element_ids: list[int]


class EntryPiece(NamedTuple):
    data: bytes
    offset: int
    values: dict[int, bytes]  # by tag, without junk or length

    @property
    def weight(self) -> int:
        if WEIGHT not in self.values:
            return DEFAULT_WEIGHT
        return int.from_bytes(self.values[WEIGHT], "little")


class RulesFile(NamedTuple):
    version: Version
    header: bytes  # without the count
    pieces: list[RulePiece]
    footer: bytes

    @property
    def shapes(self) -> set[str]:
        ids = {element_id for piece in self.pieces for element_id in piece.element_ids}
        return {BY_ID[element_id].shape for element_id in ids & BY_ID.keys()}


class CacheFile(NamedTuple):
    header: bytes  # without the count
    pieces: list[EntryPiece]
    footer: bytes
    slack: bytes


# The fields of an item after its lead word. A number is that many bytes.
_Layout = tuple[int | str, ...]
_LAYOUTS: dict[str, _Layout] = {
    "none": (),
    **dict.fromkeys(("words", "text", "path", "categories"), ("text",)),
    **dict.fromkeys(("number", "signed", "importance", "sensitivity"), (4,)),
    **dict.fromkeys(("flag", "flagged"), (4, "text", 4)),
    **dict.fromkeys(("forms", "account"), ("text", "narrow")),
    **dict.fromkeys(("address-book", "reply"), ("sized", "text")),
    "range": (8,),
    "period": (32,),
    "computer": (16,),
    "follow-up": (4, "text"),
    "retention": (16, "text"),
    "script": ("text", "text"),
    "custom-action": ("text",) * 4,
    "folder": ("sized", "sized", "text", "folder word"),
    "people": ("people", 8),
    "form-properties": ("text", "tests", "classes"),
}


class _RulesWalker(Walker):
    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        signature = int.from_bytes(data[:4], "little") if len(data) >= 4 else None
        signed = (version for version in VERSIONS.values() if version.signature == signature)
        self.version = next(signed, VERSIONS["97"])
        self.class_tag = FIRST_CLASS_TAG

    def skip(self, layout: _Layout, times: int = 1) -> None:
        for field in layout * times:
            match field:
                case int():
                    self.read(field)
                case "text" | "narrow":
                    length = self.number(1)
                    length = self.number(2) if length == 255 else length
                    self.read(length * (2 if field == "text" and self.version.wide else 1))
                case "sized":
                    self.sized()
                case "folder word":
                    self.read(0 if self.version.signature is None else 4)
                case "people":
                    self.skip((8, "sized"), self.number())
                case "tests":
                    self.skip(("text", 8, "text", 40), self.number(2))
                case "classes":
                    self.skip(("narrow",), self.number())

    def rule(self) -> RulePiece:
        start, wide = self.offset, self.version.wide
        self.skip((4 if wide else 0, "text", 4 + 4 * self.version.rule_words))
        head = self.since(start)
        size = self.number() if wide else 0
        body_start = self.offset
        element_ids = self.elements(end=body_start + size)
        body = self.since(body_start).replace(FIRST_CLASS_TAG, LATER_CLASS_TAG, 1)
        number = int.from_bytes(head[-4:], "little") if wide else 0
        return RulePiece(head + body, start, number, element_ids)

    def elements(self, end: int) -> list[int]:
        """Trusts `end` only at an unknown element, as a real file has a wrong size."""
        element_ids = []
        for _ in range(self.number(2)):
            assert self.read(len(self.class_tag)) == self.class_tag, f"tag before {self.offset}"
            self.class_tag = LATER_CLASS_TAG
            element_id, items = self.number(), self.number()
            element_ids.append(element_id)
            if element_id in BY_ID:
                self.skip((4, *_LAYOUTS[BY_ID[element_id].shape]), items)
            elif element_id in (APPLIES_TO_ID, MARKER_ID):
                self.skip((8,), items)
            elif items:
                self.read(end - self.offset)
                break
        return element_ids


def split_rules(data: bytes) -> RulesFile:
    walker = _RulesWalker(data)
    version = walker.version
    header = walker.read(0 if version.signature is None else 44 if version.wide else 36)
    pieces = [walker.rule() for _ in range(walker.number(2))]
    return RulesFile(version, header, pieces, data[walker.offset :])


def _entry(walker: Walker) -> EntryPiece:
    start = walker.offset
    values: dict[int, bytes] = {}
    for _ in range(walker.number()):
        tag, _, union = walker.number(), walker.number(), walker.read(8)
        value_type = tag & 0xFFFF
        if value_type in UNION_SIZES:
            value = union[: UNION_SIZES[value_type]]
        elif value_type == mapi.GUID:
            value = walker.read(16)
        elif value_type & mapi.MULTIPLE:
            value = b"".join([walker.sized() for _ in range(walker.number())])
        else:
            value = walker.sized()
        values.setdefault(tag, value)
    return EntryPiece(walker.since(start), start, values)


def split_cache(data: bytes) -> CacheFile:
    walker = Walker(data)
    header = walker.read(12)
    pieces = [_entry(walker) for _ in range(walker.number())]
    footer_start = walker.offset
    walker.sized()
    walker.read(8)
    return CacheFile(header, pieces, walker.since(footer_start), data[walker.offset :])
