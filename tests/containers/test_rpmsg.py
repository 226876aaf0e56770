"""The outer layers of a protected message, and its ciphers."""

import base64
import json
import random
import struct

import pytest

from support import rpmsg, shared
from support.program import decode, encode, refusal, run
from support.rpmsg import CONTENT, KEY, PRIMARY, compound, envelope, pack, streams_of, u32, unpack
from support.syntaxes import JSON, each_syntax

NOISE = random.Random(1).randbytes(9008)
STREAMS = envelope(9000, NOISE)
CONTAINER = compound(STREAMS)
PLAIN = compound(rpmsg.content(1))
FILES = {
    "usual": pack(CONTAINER),
    "level 6": pack(CONTAINER, level=6),
    "stored": pack(CONTAINER, level=0),
    "finished": pack(CONTAINER, finish=True),
    "other sizes": pack(CONTAINER, size=5001),
    "slack": pack(CONTAINER) + b"leftover",
    "odd padding": pack(compound(STREAMS | {PRIMARY: STREAMS[PRIMARY] + b"junk"})),
    "odd version": pack(compound(STREAMS | {"\6DataSpaces/Version": b"odd", "More": b"x"})),
    "odd licence": pack(compound(envelope(1, b"", "<XrML/>".encode("utf-16")))),
    "nothing known": pack(compound({"Other": b"x", CONTENT: b"short"})),
}


@pytest.fixture
def key(tmp_path):
    def flags(data=KEY):
        (tmp_path / "key").write_bytes(data)
        return "--key-file", tmp_path / "key"

    return flags


@each_syntax
@pytest.mark.parametrize("name", FILES)
def test_exact_and_clean(name, syntax):
    assert syntax.write(syntax.read(FILES[name])) == FILES[name]
    clean = syntax.decode(FILES[name], "--clean")
    written = encode(clean)
    assert syntax.decode(written, "--clean") == clean
    if name not in ("slack", "odd padding"):
        assert streams_of(unpack(written)) == streams_of(unpack(FILES[name]))


@each_syntax
def test_the_shared_case(syntax):
    data = shared.case("message.rpmsg")
    document = syntax.read(data)
    assert syntax.write(document) == data
    assert len(json.dumps(document["exact"])) < 4096
    assert "storages" not in document and "literals" not in document["exact"]["blocks"]
    del document["exact"], document["data-spaces"]
    assert streams_of(unpack(syntax.write(document))) == streams_of(unpack(data))


def test_only_blocks_that_do_not_reproduce_are_literal():
    counts = {
        name: len(JSON.read(FILES[name])["exact"]["blocks"].get("literals", []))
        for name in ("usual", "level 6", "other sizes", "finished")
    }
    assert counts == {"usual": 0, "level 6": 0, "other sizes": 0, "finished": 1}


def test_the_older_zlib_never_points_at_the_two_bytes_before_a_flush():
    def both_ways(distance):
        """Repeats three bytes that start so far before the end of the second block."""
        document = JSON.read(FILES["usual"], "--clean")
        edge = 8192 - unpack(JSON.write(document)).index(NOISE[:64])
        data = bytearray(len(NOISE))
        data[edge - distance - 1 : edge - distance + 4] = b"(abc)"
        data[edge + 20 : edge + 25] = b"[abc]"
        document["encrypted"]["data"] = base64.b64encode(data).decode()
        older = JSON.write(document)
        return older, pack(unpack(older))

    for distance in (1, 2, 3, 4):
        older, newer = both_ways(distance)
        assert (len(older) > len(newer)) == (distance <= 2)
        assert JSON.read(older)["exact"]["blocks"].keys() == {"packed", "unpacked"}
        assert "literals" not in JSON.read(newer)["exact"]["blocks"]


def test_a_zlib_that_packs_differently_is_noticed():
    document = JSON.read(FILES["usual"])
    document["exact"]["blocks"]["zlib-level"] = 1
    result = run("encode", "-", stdin=json.dumps(document))
    assert b"packs differently" in result.stderr
    assert unpack(result.stdout) == CONTAINER


@each_syntax
@pytest.mark.parametrize("name", ["stored", "slack", "finished"])
def test_text_wins_and_the_edit_is_local(name, syntax):
    document = syntax.read(FILES[name])
    document["encrypted"]["data"] = base64.b64encode(NOISE[::-1]).decode()
    container = unpack(syntax.write(document))
    assert streams_of(container) == envelope(9000, NOISE[::-1])
    assert NOISE[:16] not in container


def test_a_changed_literal_never_replaces_the_text():
    document = JSON.read(FILES["finished"])
    document["exact"]["blocks"]["literals"][0]["data"] = "AAAA"
    assert unpack(JSON.write(document)) == CONTAINER


def test_the_licence_is_shown_and_its_facts_cannot_be_edited():
    document = JSON.read(FILES["usual"])
    licence = document["licence"]
    assert (licence["issuer"], licence["owner"]) == ("Pond & Co", "newt@pond.example")
    assert "".join(licence["xrml"]).encode() == rpmsg.LICENCE
    licence["owner"] = "toad@pond.example"
    assert "signed licence" in refusal("encode", "-", stdin=json.dumps(document))


@pytest.mark.parametrize(
    "data, complaint",
    [
        (FILES["usual"][:-9], "block"),
        (FILES["usual"][:20] + b"\0" + FILES["usual"][21:], "block 1"),
        (rpmsg.SIGNATURE, "no block"),
        (rpmsg.SIGNATURE + u32(0xFA0, 200 << 20, 0) * 2, "256 MB"),
        (pack(b"not a container"), "unpacked container"),
    ],
    ids=["cut", "damaged", "empty", "huge", "foreign"],
)
def test_damage_is_refused(data, complaint):
    assert complaint in refusal("decode", "-", stdin=data)


def test_the_reference_cipher_passes_the_vector():
    assert rpmsg.encrypt(b"Plain Text", KEY, "cbc4k").hex() == "ea21b48f530be23b6d654db9302dd1ff"


@each_syntax
@pytest.mark.parametrize(
    "cipher, secret", [("ecb", KEY), ("cbc4k", KEY), ("cbc4k", KEY + KEY[::-1])]
)
def test_the_ciphers_agree_with_openssl(cipher, secret, syntax, key):
    data, flags = rpmsg.protect(PLAIN, secret, cipher), key(secret)
    text = syntax.decode(data, *flags)
    assert secret.hex() not in text.lower() and base64.b64encode(secret).decode() not in text
    document = syntax.load(text)
    assert document["cipher"] == cipher
    assert syntax.write(document, *flags) == data
    document["content"]["body"] = {"ansi": "Edited"}
    plain = syntax.write(document["content"])
    stream = streams_of(unpack(syntax.write(document, *flags)))[CONTENT]
    assert stream == struct.pack("<Q", len(plain)) + rpmsg.encrypt(plain, secret, cipher)


@pytest.mark.parametrize("padding", [b"", bytes(-len(PLAIN) % 4096), b"sixteen of junk."], ids=len)
def test_other_padding_is_exact_and_small(padding, key):
    data = rpmsg.protect(PLAIN, KEY, "cbc4k", padding)
    document = JSON.read(data, *key())
    assert JSON.write(document, *key()) == data
    assert len(json.dumps(document["exact"]["encryption"])) < 200


def test_the_spellings_of_a_key(key):
    data = rpmsg.protect(PLAIN)
    spellings = [KEY.hex().encode(), base64.b64encode(KEY), f"{KEY.hex()}\r\n".encode("utf-16")]
    for spelling in spellings:
        assert "Secret пруд" in decode(data, *key(spelling))
    assert "16 or 32 bytes" in refusal("decode", "-", *key(b"short"), stdin=data)


def test_a_wrong_or_missing_key_says_so(key):
    data = rpmsg.protect(PLAIN)
    text = decode(data, *key())
    assert "cipher is ecb" in refusal("decode", "-", *key(), "--cipher", "cbc4k", stdin=data)
    assert "key is wrong" in refusal("decode", "-", *key(KEY[::-1]), stdin=data)
    assert "key is wrong" in refusal("encode", "-", *key(KEY[::-1]), stdin=text)
    assert "--key-file" in refusal("encode", "-", stdin=text)
    assert "replace the key" in refusal("decode", "-", *key(), "-o", key()[1], stdin=data)


def test_info_verify_and_edit_take_the_key(key, tmp_path):
    path = tmp_path / "message.rpmsg"
    path.write_bytes(rpmsg.protect(PLAIN, KEY, "cbc4k"))
    assert b"3 attachments" in run("info", path, *key()).stdout
    assert run("verify", path, *key()).returncode == 0
    editor = "sed -i s/Secret/Public/"
    assert run("edit", path, *key(), env={"VISUAL": editor}).returncode == 0
    assert "Public пруд" in decode(path.read_bytes(), *key())
