"""Odd names of streams and storages in a message, and the names of its properties."""

import json

import pytest

from support import message_writer as msg
from support.program import decode, encode, run
from support.syntaxes import JSON

CLASS = (0x001A001F, msg.wide("IPM.Note"))
RECIPIENTS = [[(0x0C150003, 1), (0x39FE001F, msg.wide(f"p{n}@pond.example"))] for n in range(17)]


def respelled(storage, change):
    if isinstance(storage, bytes):
        return storage
    return {change(name): respelled(value, change) for name, value in storage.items()}


@pytest.mark.parametrize("change", [str.lower, str.upper])
def test_letter_case_does_not_count(change):
    inner = msg.message([CLASS], embedded=True)
    root = msg.message([CLASS, (0x6602101F, [b"a\0\0\0"] * 12)], RECIPIENTS, [[(0x3701000D, inner)]])
    usual, odd = msg.compound_file(root), msg.compound_file(respelled(root, change))
    assert encode(decode(odd)) == odd
    assert decode(odd, "--clean") == decode(usual, "--clean")
    assert msg.streams_of(encode(decode(odd, "--clean"))).keys() == msg.streams_of(usual).keys()


def test_a_part_leaves_its_number_to_a_leftover():
    root = msg.message([CLASS], RECIPIENTS[:3])
    del root["__recip_version1.0_#00000001"][msg.PROPERTIES]
    clean = decode(msg.compound_file(root), "--clean")
    assert "p2@pond.example" in clean
    assert decode(encode(clean), "--clean") == clean


def test_a_named_property_leaves_its_id_to_a_leftover():
    root = msg.message([CLASS, (0x8001001F, msg.wide("kept"))], names=["Gone", "Pond"])
    root[msg.stream_name(0x8000001F)] = msg.wide("orphan")
    clean = decode(msg.compound_file(root), "--clean")
    assert "Pond.unicode: kept" in clean and "orphan" in clean
    assert decode(encode(clean), "--clean") == clean


def test_a_leftover_that_is_in_no_ones_way_moves_no_id():
    streams = {msg.stream_name(0x80000102): {"text": "orphan"}}
    properties = {"PidLidLocation": "Pond"}
    written = JSON.write({"format": "message", "properties": properties, "streams": streams})
    assert msg.streams_of(written)[msg.stream_name(0x8000001F)] == msg.wide("Pond")


@pytest.mark.parametrize("seed", range(20))
def test_a_ragged_files_own_flaws_get_no_warning(seed):
    result = run("encode", "-", stdin=decode(msg.ragged_file(seed)))
    assert (result.returncode, result.stderr) == (0, b"")


def test_the_content_class_has_a_name():
    def written(key):
        return encode(json.dumps({"format": "message", "properties": {key: "rpmsg.message"}}))

    assert written("PidNameContentClass") == written("PS_INTERNET_HEADERS:content-class.unicode")
    assert "PidNameContentClass: rpmsg.message" in decode(written("PidNameContentClass"))


def test_the_content_class_keeps_its_id_under_its_longer_name():
    properties = {"PS_INTERNET_HEADERS:content-class.unicode": "a", "PidLidLocation": "b"}
    data = JSON.write({"format": "message", "properties": properties})
    assert msg.streams_of(data)[msg.stream_name(0x8000001F)] == msg.wide("a")
    assert encode(decode(data)) == data
