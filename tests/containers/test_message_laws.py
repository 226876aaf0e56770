"""The five laws for messages, on real files and on generated ragged ones."""

import struct

import pytest

from support import message_writer as msg
from support.program import decode, encode, run
from support.shared import SHARED
from support.syntaxes import JSON, each_syntax

REAL = {path.name: path.read_bytes() for path in sorted(SHARED.glob("corpus/messages/*.msg"))}
SAMPLES = REAL | {f"ragged-{seed}": msg.ragged_file(seed) for seed in range(20)}

each_sample = pytest.mark.parametrize("data", SAMPLES.values(), ids=SAMPLES.keys())


def without_exact(value):
    if isinstance(value, dict):
        return {key: without_exact(each) for key, each in value.items() if key != "exact"}
    return [without_exact(each) for each in value] if isinstance(value, list) else value


@each_sample
@each_syntax
def test_exact_also_through_another_library(data, syntax):
    assert encode(syntax.decode(data)) == data
    assert run("encode", "-", stdin=syntax.resave(syntax.decode(data))).stdout == data


@each_sample
def test_clean_text_keeps_the_meaning(data):
    clean = without_exact(JSON.read(data))
    written = JSON.write(clean)
    assert msg.PROPERTIES in msg.streams_of(written)
    assert without_exact(JSON.read(written)) == clean


@each_sample
def test_the_text_wins_and_an_edit_is_local(data):
    document = JSON.read(data)
    document["properties"]["PidTagSubject"] = "Changed"
    written = JSON.write(document)
    assert without_exact(JSON.read(written)) == without_exact(document)
    before, after = msg.streams_of(data), msg.streams_of(written)
    changed = {path for path in before | after if before.get(path) != after.get(path)}
    subject = msg.stream_name(0x0037001E if document.get("strings") else 0x0037001F)
    # The edited object loses its junk, which includes the wrong lengths of its lists.
    lengths = {msg.stream_name(tag) for tag in (0x6602101F, 0x6603101E, 0x66041102)}
    assert changed - lengths == {msg.PROPERTIES, subject}


@pytest.mark.parametrize("name", [name for name in REAL if not name.startswith("ASCII")])
def test_the_name_storage_of_real_files_is_derived(name):
    assert "name-storage" not in JSON.read(REAL[name])["exact"]


def test_handwritten_text_gives_the_streams_of_the_specification():
    written = encode("""
format: message
properties: {PidTagSubject: Hi, PidLidPrivate: true, PidNameKeywords: [Red, Blue]}
recipients: [{properties: {PidTagRecipientType: 1}}]
attachments:
  - {filename: a.txt, data: aGk=}
  - message: {properties: {PidLidPrivate: false}}
""")
    expected = msg.message(
        [
            (0x0037001F, msg.wide("Hi")),
            (0x8000000B, 1),
            (0x8001101F, [msg.wide("Red\0"), msg.wide("Blue\0")]),
        ],
        [[(0x0C150003, 1)]],
        [
            [(0x37010102, b"hi"), (0x3707001F, msg.wide("a.txt"))],
            [(0x3701000D, msg.message([(0x8000000B, 0)], embedded=True))],
        ],
        [0x8506, "Keywords"],
    )
    assert msg.streams_of(written) == msg.streams_of(msg.compound_file(expected))


def test_a_deleted_attachment_leaves_no_trace():
    parts = [[(0x37010102, b"SECRET" * 9)], [(0x37010102, b"kept")]]
    document = JSON.read(msg.compound_file(msg.message([], attachments=parts)))
    del document["attachments"][0]
    written = JSON.write(document)
    assert b"SECRET" not in written
    assert struct.unpack_from("<4I", msg.streams_of(written)[msg.PROPERTIES], 8) == (0, 1, 0, 1)


@pytest.mark.parametrize("hint", [(0x3FFD0003, 1251), (0x3FF10003, 1049), (0x3FDE0003, 20866)])
def test_8_bit_text_is_read_in_the_messages_own_code_page(hint):
    data = msg.compound_file(msg.message([(0x0037001E, "Привет".encode("cp1251")), hint]))
    assert "PidTagSubject: Привет" in decode(data)
