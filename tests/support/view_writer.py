"""Lays out views as MS-OXOCFG 2.2.4 does, each piece with the text that it must decode to."""

import random
import struct
import uuid
from dataclasses import dataclass, field
from typing import Any

from support.junk import Junk
from support.wire import sized, u16, u32, utf16

SUBJECT, IMPORTANCE, FLAGS, SIZE = 0x0037001E, 0x00170003, 0x0E070003, 0x0E080003
NAMES = {
    SUBJECT: "PidTagSubject",
    IMPORTANCE: "PidTagImportance",
    FLAGS: "PidTagMessageFlags",
    SIZE: "PidTagMessageSize",
}
RELATIONS = ("less-than", "at-most", "more-than", "at-least", "equal", "not-equal")
COMMON = uuid.UUID("00062008-0000-0000-C000-000000000046").bytes_le
PUBLIC_STRINGS = uuid.UUID("00020329-0000-0000-C000-000000000046").bytes_le
HEADER_SIZE, COLUMN_SIZE = 60, 36

# Type, the used part of Data, Buffer, and the text.
VALUES = {
    "int16": (0x02, struct.pack("<h", -2), b"", -2),
    "int32": (0x03, struct.pack("<i", -70000), b"", -70000),
    "float": (0x04, struct.pack("<f", 1.5), b"", "1.5"),
    "double": (0x05, struct.pack("<d", 0.1), b"", "0.1"),
    "currency": (0x06, struct.pack("<q", 129900), b"", 129900),
    "floating-time": (0x07, struct.pack("<d", 45000.25), b"", "45000.25"),
    "error": (0x0A, u32(0x8004010F), b"", "0x8004010F"),
    "boolean": (0x0B, u16(1), b"", True),
    "int64": (0x14, struct.pack("<q", -(2**40)), b"", -(2**40)),
    "string8": (0x1E, b"", b"", "déjà vu"),
    "time": (0x40, struct.pack("<Q", 116444736000000000), b"", "1970-01-01T00:00:00Z"),
    "guid": (0x48, b"", b"", None),
    "binary": (0x102, u32(3), b"\xab\x00\xcd", "AB00CD"),
}


@dataclass
class Piece:
    data: bytes
    text: Any
    strings: list[str] = field(default_factory=list)


def name_of(tag: int) -> str:
    return NAMES.get(tag, f"0x{tag:08X}")


class Writer:
    def __init__(self, junk: Junk | None = None) -> None:
        self.junk = junk or Junk()

    def reserved(self, size: int) -> bytes:
        return self.junk.memory(size, 0.7)

    def column_bytes(self, tag: int, width: int, flags: int, kind: int, number: int) -> bytes:
        head = u32(tag, width) + self.reserved(4) + u32(flags)
        return head + self.reserved(12) + u32(kind, number)

    def column(self, tag: int, heading: str, width: int = 12) -> Piece:
        text = {"heading": heading, "property": name_of(tag), "width": width}
        return Piece(self.column_bytes(tag, width, 0x2F00, 0, tag >> 16), text, [heading])

    def numbered_column(self, number: int, heading: str) -> Piece:
        data = self.column_bytes(number << 16 | 0x0B, 18, 0x1409, 0, number) + COMMON
        text = {"heading": heading, "set": "PSETID_Common", "id": number, "type": "boolean"}
        looks = {"width": 18, "align": "right", "flags": ["bitmap", "can-sort"]}
        return Piece(data, text | looks, [heading])

    def named_column(self, name: str) -> Piece:
        ignored = int.from_bytes(self.reserved(4), "little")
        data = self.column_bytes(0x101E, 20, 0x7F00, 1, ignored)
        text = {"heading": name, "set": "PS_PUBLIC_STRINGS", "name": name, "type": "string8-list"}
        return Piece(
            data + PUBLIC_STRINGS + sized(utf16(name + "\0")), text | {"width": 20}, [name]
        )

    def value(self, kind: str, number: int = 0x6701) -> Piece:
        type_, used, buffer, value = VALUES[kind]
        tag = number << 16 | type_
        data = u32(tag) + self.reserved(4) + used + self.reserved(8 - len(used)) + buffer
        text = {"property": name_of(tag)} | ({} if value is None else {"value": value})
        return Piece(data, text, [value] if kind == "string8" else [])

    def _around(self, head: bytes, text: Any, inner: list[Piece]) -> Piece:
        data = head + b"".join(piece.data for piece in inner)
        return Piece(data, text, [string for piece in inner for string in piece.strings])

    def join(self, key: str, *children: Piece) -> Piece:
        head = u32(("and", "or").index(key), len(children)) + self.reserved(8)
        return self._around(head, {key: [child.text for child in children]}, list(children))

    def negate(self, child: Piece) -> Piece:
        return self._around(u32(2) + self.reserved(12), {"not": child.text}, [child])

    def content(self, value: Piece) -> Piece:
        head = u32(3, 0x50001) + value.data[:4] + self.reserved(4) + u32(1)
        text = value.text | {"match": "substring", "options": ["ignore-case", "loose"]}
        return self._around(head, {"content": text}, [value])

    def compare(self, relation: int, value: Piece) -> Piece:
        head = u32(4, relation) + value.data[:4] + self.reserved(4) + u32(1)
        return self._around(head, {"compare": value.text | {"is": RELATIONS[relation]}}, [value])

    def compare_properties(self, relation: int) -> Piece:
        text = {"property": NAMES[SIZE], "is": RELATIONS[relation], "other": NAMES[FLAGS]}
        return Piece(u32(5, relation, SIZE, FLAGS), {"compare-properties": text})

    def bitmask(self, relation: int, mask: int) -> Piece:
        text = {"property": NAMES[FLAGS], "mask": mask, "is": ("zero", "not-zero")[relation]}
        return Piece(u32(6, relation, FLAGS, mask), {"bitmask": text})

    def size(self, relation: int, size: int) -> Piece:
        text = {"property": NAMES[SUBJECT], "is": RELATIONS[relation], "bytes": size}
        return Piece(u32(7, relation, SUBJECT, size), {"size": text})

    def exists(self, tag: int) -> Piece:
        data = u32(8) + self.reserved(4) + u32(tag) + self.reserved(4)
        return Piece(data, {"exists": name_of(tag)})

    def sub_object(self, table: str, child: Piece) -> Piece:
        head = u32(9, {"recipients": 0x0E12000D, "attachments": 0x0E13000D}[table])
        text = {"sub-object": {"table": table, "where": child.text}}
        return self._around(head + self.reserved(8), text, [child])

    def comment(self, values: list[Piece], child: Piece) -> Piece:
        head = u32(10, len(values)) + self.reserved(8) + u32(len(values))
        text = {"values": [value.text for value in values], "where": child.text}
        return self._around(head, {"comment": text}, [*values, child])

    def view(
        self,
        columns: list[Piece],
        restriction: Piece | None = None,
        sort: tuple[int, int] = (0, 0),
        groups: tuple[int, int] = (0, 0),
    ) -> Piece:
        """`sort` is ivcdSort and ulFlags, `groups` cCat and ulCatSort; the text has neither."""
        head = self.reserved(8) + u32(8, sort[1]) + self.reserved(4)
        head += u32(len(columns) + 1, sort[0], *groups) + self.reserved(24)
        blank = Piece(self.column_bytes(0x00040001, 7, 0x28, 0, 4), None, [""])
        text = {"format": "view", "columns": [column.text for column in columns]}
        if restriction:
            text["restriction"] = restriction.text
        return self._around(head, text, [blank, *columns, *filter(None, [restriction])])

    def random_condition(self, rng: random.Random, depth: int = 3) -> Piece:
        def inner() -> Piece:
            return self.random_condition(rng, depth - 1)

        def value() -> Piece:
            return self.value(rng.choice(list(VALUES)))

        leaves = [
            lambda: self.content(value()),
            lambda: self.compare(rng.randrange(6), value()),
            lambda: self.compare_properties(rng.randrange(6)),
            lambda: self.bitmask(rng.randrange(2), rng.getrandbits(32)),
            lambda: self.size(rng.randrange(6), rng.randrange(999)),
            lambda: self.exists(rng.choice(list(NAMES))),
        ]
        branches = [
            lambda: self.join(rng.choice(["and", "or"]), inner(), inner(), inner()),
            lambda: self.negate(inner()),
            lambda: self.sub_object(rng.choice(["recipients", "attachments"]), inner()),
            lambda: self.comment([value(), value()], inner()),
        ]
        return rng.choice(leaves + 2 * branches if depth else leaves)()

    def random_parts(self, seed: int) -> tuple[list[Piece], list[Piece]]:
        """Columns, two of them twins, and conditions."""
        rng = random.Random(seed)
        columns = [
            self.column(SUBJECT, "Subject", 30),
            self.column(SUBJECT, "Again", 31),
            self.column(SIZE, "Größe", rng.randrange(99)),
            self.numbered_column(0x9100 + rng.randrange(99), "no"),
            self.named_column(f"Project {rng.randrange(99)}"),
        ]
        rng.shuffle(columns)
        return columns, [self.random_condition(rng) for _ in range(4)]


def strings_of(view: Piece, encoding: str = "cp1252") -> bytes:
    return "".join(string + "\n" for string in view.strings).encode(encoding)
