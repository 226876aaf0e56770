"""Our other formats inside a message, and mistakes in a message's text."""

import struct
import zlib

import pytest

from support import message_writer as msg
from support.program import CHECKOUT, encode, refusal
from support.syntaxes import JSON, each_syntax

PAYLOADS = [
    ("rules", 0x68020102, "rules-export.rwz"),
    ("rules", 0x68020102, "rules-outlook-2000.rwz"),
    ("autocomplete", 0x7C090102, "autocomplete-all-types.dat"),
    ("dictionary", 0x7C070102, "dictionary-calendar.xml"),
    ("working-hours", 0x7C080102, "working-hours-berlin.xml"),
    ("categories", 0x7C080102, "categories-exchange.xml"),
    ("xml-stream", 0x7C080102, "xml-stream-view.xml"),
    ("view-xml", 0x683C0102, "xml-stream-view.xml"),
]


def golden(name):
    return (CHECKOUT / "golden" / name).read_bytes()


def file_with(*properties, **parts):
    return msg.compound_file(msg.message(properties, **parts))


def numbers_in(data, folder="", header=32):
    entries = msg.streams_of(data)[folder + msg.PROPERTIES][header:]
    return {tag: value for tag, _, value, _ in struct.iter_unpack("<4I", entries)}


@each_syntax
@pytest.mark.parametrize(("key", "tag", "name"), PAYLOADS)
def test_a_payload_reads_as_it_does_alone(key, tag, name, syntax):
    data = file_with((tag, golden(name)))
    assert syntax.read(data)[key] == syntax.read(golden(name))
    assert encode(syntax.decode(data)) == data


def test_sizes_follow_an_edited_payload():
    rules = golden("rules-handwritten.rwz")
    document = JSON.read(file_with((0x0E080003, len(rules) + 100), (0x68020102, rules)))
    document["rules"]["rules"][0]["name"] += " and more"
    written, alone = JSON.write(document), JSON.write(document["rules"])
    assert msg.streams_of(written)[msg.stream_name(0x68020102)] == alone != rules
    assert numbers_in(written) == {0x0E080003: len(alone) + 100, 0x68020102: len(alone)}


def test_an_attachments_size_follows_its_data():
    document = JSON.read(file_with(attachments=[[(0x0E200003, 52), (0x37010102, b"hi")]]))
    document["attachments"][0]["data"] = "aGVsbG8="
    assert numbers_in(JSON.write(document), "__attach_version1.0_#00000000/", 8)[0x0E200003] == 55


@pytest.mark.parametrize("other_bits", [0, 16])
def test_roaming_datatypes_follows_an_edit(other_bits):
    dictionary = (0x7C070102, golden("dictionary-calendar.xml"))
    document = JSON.read(file_with((0x7C060003, 4 | other_bits), dictionary))
    document["categories"] = JSON.read(golden("categories-handwritten.xml"))
    assert numbers_in(JSON.write(document))[0x7C060003] == 6 | other_bits
    del document["dictionary"]
    assert numbers_in(JSON.write(document))[0x7C060003] == 2 | other_bits


def test_a_view_is_edited_with_its_strings():
    strings = golden("view-handwritten.strings")
    tag = 0x7002001F if b"\n\0" in strings else 0x7002001E
    document = JSON.read(file_with((0x70010102, golden("view-handwritten.bin")), (tag, strings)))
    document["view"]["columns"][-1]["heading"] = "Pond"
    written = msg.streams_of(JSON.write(document))[msg.stream_name(tag)]
    assert b"Pond\n" in written.replace(b"\0", b"")


@pytest.mark.parametrize("strategy", [zlib.Z_DEFAULT_STRATEGY, zlib.Z_HUFFMAN_ONLY])
def test_the_use_licence_is_text(strategy):
    text, packer = "<XrML>made up</XrML>" * 20, zlib.compressobj(9, strategy=strategy)
    packed = packer.compress(struct.pack("<I", len(text)) + msg.wide(text)) + packer.flush()
    data = file_with((0x80001102, [packed, b"more"]), names=["DRMLicense"])
    document = JSON.read(data)
    assert document["use-licence"]["text"] == text
    assert JSON.write(document) == data
    document["use-licence"]["text"] = "new"
    written = msg.streams_of(JSON.write(document))[msg.stream_name(0x80001102) + "-00000000"]
    assert zlib.decompress(written) == struct.pack("<I", 3) + msg.wide("new")


def test_a_payload_that_does_not_decode_stays_bytes():
    document = JSON.read(file_with((0x7C090102, golden("autocomplete-all-types.dat")[:300])))
    assert "autocomplete" not in document
    assert list(document["binaries"]) == ["PidTagRoamingBinary"]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("properties: {PidLidPrivat: true}", "PidLidPrivate"),
        ("properties: {PidTagSubject: a, '0x0037001F': b}", "same property"),
        ("properties: {PidTagSubject (2): a}", "twice"),
        ("properties: {'0x66001003': [1, x]}", "whole number"),
        ("binaries: {PidTagSubject: aGk=}", "not binary"),
        ("attachments: [{message: {}, ole: {}}]", "same property"),
        ("attachments: [{filename: [a]}, 3]", "filename"),
        ("rules: {format: view, rules: []}", "format: rules"),
        ("strings: 8-bit\nproperties: {PidTagSubject: Привет}", "1252"),
        ("exact: {layout: what}", "damaged"),
    ],
)
def test_a_mistake_is_named(text, complaint):
    assert complaint in refusal("encode", "-", stdin=f"format: message\n{text}\n")


def test_another_compound_file_is_no_message():
    data = msg.compound_file({"Book": b"x"})
    assert JSON.read(data)["format"] == "compound"
    assert "--from compound" in refusal("decode", "-", "--from", "message", stdin=data)
