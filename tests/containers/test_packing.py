"""Packed data has the bytes that the usual zlib gives, whichever zlib the machine has."""

import base64
import json
import random
import struct
import zlib

import pytest

from support import message_writer as msg
from support import rpmsg
from support.faults import GOLDEN, needs_glibc, preloading
from support.program import run
from support.syntaxes import JSON

needs_usual_zlib = pytest.mark.skipif(
    "ng" in zlib.ZLIB_RUNTIME_VERSION, reason="Python's zlib is not the usual one"
)


def varied_bytes(seed, size):
    """Noise, runs, lopsided bytes, and repeats from near and from the edge of the window."""
    rng, data = random.Random(seed), bytearray()
    while len(data) < size:
        count = rng.choice([3, 4, 20, 300, 3000])
        distance = rng.choice([1, 7, 4096, 4097, 32505, 32506, 32507])
        data += rng.choice(
            [
                rng.randbytes(count),
                bytes(count),
                bytes(int(rng.expovariate(0.1)) % 256 for _ in range(count)),
                data[-distance:][:count],
            ]
        )
    return bytes(data[:size])


def licence_message(text, level):
    return {"format": "message", "use-licence": {"text": text, "exact": {"level": level}}}


def packed_licence(text, level):
    streams = msg.streams_of(JSON.write(licence_message(text, level)))
    return streams[msg.stream_name(0x80001102) + "-00000000"]


@needs_usual_zlib
@pytest.mark.parametrize("size", [0, 1, 300, 32766, 90000])
@pytest.mark.parametrize("level", range(1, 10))
def test_a_use_licence_is_packed_as_zlib_packs_it(level, size):
    text = "".join(chr(0x4E00 + byte) for byte in varied_bytes(level, size))
    plain = struct.pack("<I", size) + msg.wide(text)
    assert packed_licence(text, level) == zlib.compress(plain, level)


def test_level_0_stores_a_licence_in_the_largest_blocks():
    packed = packed_licence("x" * 40000, 0)
    assert packed.startswith(bytes.fromhex("7801 00 ffff 0000"))
    assert zlib.decompress(packed) == struct.pack("<I", 40000) + msg.wide("x" * 40000)


@needs_usual_zlib
@pytest.mark.parametrize("level", range(1, 10))
def test_blocks_are_packed_as_zlib_packs_them(level):
    document = JSON.read((GOLDEN / "rpmsg-zlib.rpmsg").read_bytes(), "--clean")
    document["encrypted"]["data"] = base64.b64encode(varied_bytes(level, 200000)).decode()
    written = JSON.write(document | {"exact": {"blocks": {"zlib-level": level}}})
    assert written == rpmsg.pack(rpmsg.unpack(written), level)


@needs_glibc
@pytest.mark.parametrize(
    "text",
    [
        json.dumps(licence_message("<XrML>a made-up licence</XrML>" * 99, 6)),
        (GOLDEN / "rpmsg-zlib.yaml").read_text(encoding="utf-8"),
        (GOLDEN / "rpmsg-older-zlib.yaml").read_text(encoding="utf-8"),
    ],
    ids=["licence", "rpmsg", "older"],
)
def test_another_zlib_changes_nothing(text):
    usual = run("encode", "-", stdin=text)
    other = run("encode", "-", stdin=text, env=preloading("other_zlib"))
    assert (other.returncode, other.stdout, other.stderr) == (0, usual.stdout, usual.stderr)
    again = run("decode", "-", stdin=usual.stdout, env=preloading("other_zlib"))
    assert again.stdout == run("decode", "-", stdin=usual.stdout).stdout
