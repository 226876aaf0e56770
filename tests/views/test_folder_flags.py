"""Folder flags: the layout, the limits and the five laws."""

import random
import re

import pytest
from support.program import decode, encode, refusal, run
from support.shared import SHARED, needs_shared
from support.syntaxes import each_syntax
from support.wire import u32

FROM = ("--from", "folder-flags")


def record(number, data):
    return bytes([number, len(data)]) + data


RECORDS = [
    record(1, u32(0x00100022)),
    record(2, bytes(range(16))),
    record(3, u32(0xCAFE)),
    record(5, u32(0x000C0000)),
    record(6, b"\xab\0\0\0"),
    record(200, b""),
]
TEXT = {
    "format": "folder-flags",
    "show-count": "total",
    "hide-policy": True,
    "other-flags": 0x00100000,
    "search-folder-id": "03020100-0504-0706-0809-0A0B0C0D0E0F",
    "search-folder-tag": 0xCAFE,
    "to-do-version": 0x000C0000,
    "other-records": [{"id": 6, "data": "AB000000"}, {"id": 200}],
}


@each_syntax
def test_native(syntax):
    assert syntax.write(TEXT) == b"".join(RECORDS)
    assert syntax.write({"format": "folder-flags", "show-count": "unread"}) == record(1, u32(1))


@each_syntax
@pytest.mark.parametrize("seed", range(5))
def test_the_laws_in_any_order(syntax, seed):
    records = random.Random(seed).sample(RECORDS, len(RECORDS))
    data = b"".join(records)
    assert encode(syntax.resave(syntax.decode(data, *FROM))) == data
    assert syntax.decode(data, *FROM, "--clean") == syntax.decode(b"".join(RECORDS), *FROM)

    text = syntax.read(data, *FROM)
    text["show-count"] = "unread"
    del text["search-folder-id"]
    text["other-records"].append({"id": 7, "data": "FF"})
    changes = {RECORDS[0]: record(1, u32(0x00100021)), RECORDS[1]: b""}
    expected = b"".join(changes.get(old, old) for old in records) + record(7, b"\xff")
    assert syntax.write(text) == expected


@pytest.mark.parametrize(
    "data",
    [
        record(1, u32(3)),
        record(0, b"x"),
        record(2, b"short") + RECORDS[1],
        RECORDS[0] + record(1, u32(1)),
        RECORDS[4] * 2,
    ],
)
def test_what_breaks_a_limit_passes_only_when_marked(data):
    clean = decode(data, *FROM, "--clean")
    assert encode(clean) == data
    unmarked = clean.replace("unchecked: true", "unchecked: false")
    assert re.search(r"<stdin>:\d+:\d+: error: .*unchecked", refusal("encode", "-", stdin=unmarked))


@pytest.mark.parametrize(
    "line", ["other-flags: 0x20", f"other-records: [{{id: 9, data: {'AB' * 256}}}]"]
)
def test_what_cannot_be_written_is_located(line):
    assert refusal("encode", "-", stdin=f"format: folder-flags\n{line}\n").startswith("<stdin>:2:")


def test_a_cut_record_is_refused():
    assert "record 2" in refusal("decode", "-", *FROM, stdin=RECORDS[0] + RECORDS[1][:-1])


def test_no_records_are_an_empty_file():
    assert encode(decode(b"", *FROM)) == b""
    assert run("verify", "-", *FROM).returncode == 0


@needs_shared
@each_syntax
def test_the_corpus(syntax):
    paths = list((SHARED / "corpus" / "folder-flags").iterdir())
    assert paths
    for path in paths:
        data = path.read_bytes()
        assert encode(syntax.decode(data, *FROM)) == data
        clean = syntax.decode(data, *FROM, "--clean")
        assert syntax.decode(encode(clean), *FROM) == clean
