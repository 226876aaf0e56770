"""Writes .msg files, regular and ragged, with no code that the program shares.

A storage is a dict from names to bytes or further storages."""

import io
import random
import struct
import uuid
import zlib

import olefile

PROPERTIES = "__properties_version1.0"
NAMES = "__nameid_version1.0"
END, FREE = 0xFFFFFFFE, 0xFFFFFFFF
COMMON = uuid.UUID("00062008-0000-0000-C000-000000000046").bytes_le


def stream_name(tag):
    return f"__substg1.0_{tag:08X}"


def streams_of(data):
    """Every stream by its path, as olefile reads it."""
    with olefile.OleFileIO(io.BytesIO(data), raise_defects=olefile.DEFECT_INCORRECT) as file:
        return {"/".join(path): file.openstream(path).read() for path in file.listdir()}


def compound_file(root):
    """Version 3, with each storage's children in one chain to the right."""
    sectors, fat, mini, mini_fat, rows = bytearray(), [], bytearray(), [], []

    def chain(area, table, data, unit):
        first, count = len(table), -(-len(data) // unit)
        area += data.ljust(count * unit, b"\0")
        table += [*range(first + 1, first + count), END][:count]
        return first if count else END

    def add(name, content):
        row = {"name": name, "kind": 1, "right": FREE, "child": FREE, "start": 0, "size": 0}
        rows.append(row)
        if isinstance(content, dict):
            previous, link = row, "child"
            for child in sorted(content, key=lambda each: (len(each), each.upper())):
                previous[link] = len(rows)
                previous, link = add(child, content[child]), "right"
        else:
            place = (
                (mini, mini_fat, content, 64)
                if len(content) < 4096
                else (sectors, fat, content, 512)
            )
            row.update(kind=2, start=chain(*place), size=len(content))
        return row

    def table(numbers):
        return struct.pack(f"<{len(numbers)}I", *numbers) + b"\xff" * (-len(numbers) * 4 % 512)

    add("Root Entry", root).update(
        kind=5, start=chain(sectors, fat, bytes(mini), 512), size=len(mini)
    )
    mini_start = chain(sectors, fat, table(mini_fat), 512)
    directory = b"".join(
        struct.pack(
            "<64sHBB3I36xIQ",
            *(row["name"].encode("utf-16-le"), 2 * len(row["name"]) + 2, row["kind"], 1, FREE),
            *(row["right"], row["child"], row["start"], row["size"]),
        )
        for row in rows
    )
    directory_start = chain(sectors, fat, directory, 512)
    places = list(range(len(fat), len(fat) + len(fat) // 127 + 1))
    header = bytes.fromhex("D0CF11E0A1B11AE1") + struct.pack(
        "<16x5H6x9I",
        *(62, 3, 0xFFFE, 9, 6, 0, len(places), directory_start, 0, 4096),
        *(mini_start, len(table(mini_fat)) // 512, END, 0),
    )
    fat_bytes = table(fat + [0xFFFFFFFD] * len(places)).ljust(512 * len(places), b"\xff")
    return (header + table(places))[:512] + sectors + fat_bytes


def storage(properties, header=bytes(8), rng=None):
    """`properties` are pairs of a tag and a number, bytes, a list of bytes, a storage, or None for
    a missing stream. With `rng`, flags, sizes and reserved fields are off."""
    made, entries = {}, bytearray(header)
    for tag, value in properties:
        name, width = stream_name(tag), {0x1E: 1, 0x1F: 2}.get(tag & 0xFFFF, 0)
        if isinstance(value, list):
            form = "<Q" if tag & 0xFFF == 0x102 else "<I"
            made |= {f"{name}-{index:08X}": item for index, item in enumerate(value)}
            value = b"".join(struct.pack(form, len(item) + bool(rng)) for item in value)
        if isinstance(value, bytes):
            made[name], value = value, len(value) + width
            value ^= rng.choice([0, 2, rng.getrandbits(64)]) if rng else 0
        elif isinstance(value, dict):
            made[name], value = value, (1 if PROPERTIES in value else 4) << 32 | FREE
        entries += struct.pack(
            "<IIQ", tag, rng.choice([6, 6, 2, 0, 0x17]) if rng else 6, value or 0
        )
    return made | {PROPERTIES: bytes(entries)}


def name_storage(names):
    """Numbers are in PSETID_Common, and strings in PS_PUBLIC_STRINGS."""
    entries, strings, buckets = b"", b"", {}
    for index, name in enumerate(names):
        key, first, kind = name, name, 6
        if isinstance(name, str):
            units = name.encode("utf-16-le")
            key, first, kind = zlib.crc32(units, FREE) ^ FREE, len(strings), 5
            strings += struct.pack("<I", len(units)) + units + bytes(len(units) % 4)
        entries += struct.pack("<IHH", first, kind, index)
        bucket = stream_name((0x1000 + (key ^ kind) % 31) << 16 | 0x102)
        buckets[bucket] = buckets.get(bucket, b"") + struct.pack("<IHH", key, kind, index)
    sets = COMMON if any(isinstance(name, int) for name in names) else b""
    return buckets | {
        stream_name(i << 16 | 0x102): each for i, each in enumerate((sets, entries, strings), 2)
    }


def message(properties, recipients=(), attachments=(), names=(), embedded=False, rng=None):
    counts = len(recipients), len(attachments)
    header = struct.pack("<8x4I", *counts, *counts) + bytes(0 if embedded else 8)
    made = storage(properties, header, rng)
    for prefix, parts in (("recip", recipients), ("attach", attachments)):
        number = 0
        for part in parts:
            number += rng.choice([0, 0, 3]) if rng else 0
            made[f"__{prefix}_version1.0_#{number:08X}"] = storage(part, rng=rng)
            number += 1
    return made if embedded else made | {NAMES: name_storage(names)}


def wide(text):
    return text.encode("utf-16-le")


def _ragged_properties(rng):
    def ending():
        return rng.choice(["", "\0", "\0\0"])

    choices = [
        (0x0E1D001F, wide(rng.choice(["", "Grüße", "true", "a\r\nb"]) + ending())),
        (0x0070001E, ("Привет" + ending()).encode("cp1251")),
        (0x1000001F, rng.randbytes(rng.randrange(9))),
        (0x00170003, rng.getrandbits(64)),
        (0x00170003, 1),
        (0x0057000B, rng.getrandbits(64)),
        (0x00390040, rng.getrandbits(rng.choice([57, 64]))),
        (0x10130102, rng.randbytes(rng.choice([0, 300, 5000]))),
        *[(0x00710102, b"twice")] * 2,
        (0x0E04001F, None),
        (0x66000048, rng.randbytes(rng.choice([16, 16, 5]))),
        (0x660100FB, rng.randbytes(6)),
        (
            0x6602101F,
            [wide(word + ending()) for word in rng.sample(["", "b", "7"], rng.randrange(4))],
        ),
        (0x6603101E, [b"one\0", b"two\0"]),
        (0x66041102, [rng.randbytes(size) for size in range(rng.randrange(3))]),
        *[
            (0x66051000 | kind, rng.randbytes(rng.choice([0, 32, 32, 7])))
            for kind in (2, 3, 4, 5, 6, 7, 0x14, 0x40, 0x48)
        ],
        (0x8000000B, 1),
        (0x8001001F, wide("named")),
        (0x80020003, 7),
        (0x80030003, 8),
        (0x80090003, 9),
        (0x68020102, b"not rules"),
        (0x7C060003, rng.randrange(8)),
        (0x7C070102, b"<broken"),
    ]
    return rng.sample(choices, rng.randrange(len(choices)))


def _ragged_message(rng, depth):
    def attachment():
        contents = [
            (0x37010102, rng.randbytes(40)),
            (0x3701000D, {"\1Ole": b"\1\0", "Inner": {"CONTENTS": b"x"}}),
        ]
        if depth < 2:
            contents.append((0x3701000D, _ragged_message(rng, depth + 1)))
        return [(0x3707001F, wide("a.txt")), (0x0E200003, 500), rng.choice(contents)]

    made = message(
        [(0x0037001F, wide("Ragged")), (0x3FFD0003, 1251), *_ragged_properties(rng)],
        [_ragged_properties(rng) for _ in range(rng.randrange(3))],
        [attachment() for _ in range(rng.randrange(3))],
        [0x8503, rng.choice(["a.b (2)", "0x10", "Größe"]), 0x8F77, rng.choice([0x8F77, 5])],
        depth > 0,
        rng,
    )
    made[PROPERTIES] += rng.choice([b"", b"", b"end"])
    return made | rng.choice([{}, {stream_name(0x6700001F): wide("orphan"), "Extra": {"a": b"b"}}])


def ragged_file(seed):
    rng = random.Random(seed)
    root = _ragged_message(rng, 0)
    bucket = max(root[NAMES])
    fault = seed % 5
    if fault == 1:
        del root[NAMES][bucket]
    elif fault == 2:
        root[NAMES] |= {bucket: rng.randbytes(8), stream_name(0x10400102): b""}
    elif fault == 3:
        del root[NAMES]
    return compound_file(root)
