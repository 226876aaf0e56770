"""Compound files with every irregularity that real ones have, written from the layout."""

import random
import struct
from dataclasses import dataclass
from typing import Union

Tree = dict[str, Union[bytes, "Tree"]]

END, FREE, FAT, DIFAT = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD, 0xFFFFFFFC
IRREGULARITIES = ("fragments", "red", "slack", "minor", "holes", "large", "ragged", "list")


def random_tree(seed: int, depth: int = 2) -> Tree:
    rng = random.Random(f"tree {seed} {depth}")
    sizes = (0, 1, 63, 64, 65, 700, 4095, 4096, 4097, 9000)
    tree: Tree = {f"Stream {n}": rng.randbytes(rng.choice(sizes)) for n in range(rng.randint(2, 9))}
    tree |= {"\x05Résumé": "plain text".encode("utf-16-le"), "exact": b"no {U+0041} record\r\n"}
    return tree | {f"Box {n}": random_tree(seed + n, depth - 1) for n in range(depth)}


@dataclass
class _Entry:
    name: str
    content: bytes | Tree
    slot: int = 0
    links: tuple[int, int] = (FREE, FREE)
    child: int = FREE
    start: int = END


class _Space:
    """Hands out sectors, in order or not, and keeps their table and bytes."""

    def __init__(self, unit: int, count: int, rng: random.Random, odd: set[str]) -> None:
        self.unit, self.table = unit, [FREE] * count
        self.free = rng.sample(range(count), count) if "fragments" in odd else list(range(count))
        self.free.reverse()
        self.bytes = bytearray(rng.randbytes(unit * count) if "slack" in odd else unit * count)

    def put(self, sectors: list[int], data: bytes) -> None:
        for index, sector in enumerate(sectors):
            piece = data[index * self.unit : (index + 1) * self.unit]
            self.bytes[sector * self.unit : sector * self.unit + len(piece)] = piece

    def take(self, count: int, mark: int | None = None) -> list[int]:
        sectors = [self.free.pop() for _ in range(count)]
        for sector, following in zip(sectors, [*sectors[1:], END]):
            self.table[sector] = mark or following
        return sectors

    def store(self, data: bytes) -> int:
        sectors = self.take(-(-len(data) // self.unit))
        self.put(sectors, data)
        return sectors[0] if sectors else END


def _words(values: list[int], unit: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *values) + b"\xff" * (-4 * len(values) % unit)


def _link(siblings: list[_Entry], as_list: bool) -> int:
    if not siblings:
        return FREE
    top = 0 if as_list else len(siblings) // 2
    siblings[top].links = _link(siblings[:top], as_list), _link(siblings[top + 1 :], as_list)
    return siblings[top].slot


def _directory_entry(entry: _Entry, size: int, rng: random.Random, odd: set[str]) -> bytes:
    name = entry.name.encode("utf-16-le") + b"\0\0"
    padding = rng.randbytes(64 - len(name)) if "slack" in odd else b""
    kind = 2 if isinstance(entry.content, bytes) else 1 if entry.slot else 5
    colour = rng.randrange(2) if "red" in odd else 1
    time = rng.randrange(2**57) if kind != 2 else 0
    fields = (len(name), kind, colour, *entry.links, entry.child, 0, time, entry.start, size)
    return struct.pack("<64sHBB3I20xQQIQ", name + padding, *fields)


def write_compound(tree: Tree, seed: int, odd: set[str]) -> bytes:
    rng, unit = random.Random(seed), 4096 if "large" in odd else 512
    entries, families = [_Entry("Root Entry", tree)], []
    for parent in entries:
        if isinstance(parent.content, dict):
            names = sorted(parent.content, key=lambda name: (len(name), name.upper()))
            families.append((parent, [_Entry(name, parent.content[name]) for name in names]))
            entries += families[-1][1]
    slot_count = -(-(len(entries) + 5 * ("holes" in odd)) * 128 // unit) * unit // 128
    slots = rng.sample(range(1, slot_count), len(entries) - 1)
    for entry, slot in zip(entries[1:], slots if "holes" in odd else range(1, slot_count)):
        entry.slot = slot
    for parent, children in families:
        parent.child = _link(children, "list" in odd)

    streams = [entry for entry in entries if isinstance(entry.content, bytes)]
    small = [entry for entry in streams if len(entry.content) < 4096]
    spare = 3 * ("slack" in odd)
    minis = _Space(64, sum(-(-len(entry.content) // 64) for entry in small) + spare, rng, odd)
    for entry in small:
        entry.start = minis.store(entry.content)
    large = [entry for entry in streams if len(entry.content) >= 4096]
    mini_fat = _words(minis.table, unit)
    sizes = [len(minis.bytes), len(mini_fat), slot_count * 128, *(len(e.content) for e in large)]
    count = sum(-(-size // unit) for size in sizes) + spare
    fat_count = count // (unit // 4 - 2) + 1
    difat_count = max(0, -(-(fat_count - 109) // (unit // 4 - 1)))
    space = _Space(unit, count + fat_count + difat_count, rng, odd)
    fat, difat = space.take(fat_count, FAT), space.take(difat_count, DIFAT)
    entries[0].start, mini_fat_start = space.store(minis.bytes), space.store(mini_fat)
    for entry in large:
        entry.start = space.store(entry.content)

    directory = [bytes(68) + b"\xff" * 12 + bytes(48)] * slot_count
    for entry in entries:
        size = len(entry.content) if entry in streams else 0 if entry.slot else len(minis.bytes)
        directory[entry.slot] = _directory_entry(entry, size, rng, odd)
    directory_start = space.store(b"".join(directory))
    space.put(fat, _words(space.table, unit * fat_count))
    for index, (sector, following) in enumerate(zip(difat, [*difat[1:], END])):
        listed = fat[109 + index * (unit // 4 - 1) :][: unit // 4 - 1]
        space.put([sector], _words(listed, unit - 4) + struct.pack("<I", following))
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x9I",
        *(0x3B if "minor" in odd else 0x3E, 3 + (unit > 512), 0xFFFE, unit.bit_length() - 1, 6),
        *(slot_count // 32 * (unit > 512), fat_count, directory_start, 0, 4096, mini_fat_start),
        *(len(mini_fat) // unit, difat[0] if difat else END, difat_count),
    )
    end = rng.randbytes(37) if "ragged" in odd else b""
    return (header + _words(fat[:109], 436)).ljust(unit, b"\0") + space.bytes + end
