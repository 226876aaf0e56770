"""Damaged `junk` or `raw` neither changes a value nor spoils the file."""

import base64
import re
import struct

import pytest
from support.program import CHECKOUT, decode, encode, refusal

EVERY_BIT = base64.b64encode(b"\xff" * 9 * 400).decode()


@pytest.mark.parametrize(
    ("name", "flags"),
    [("message-ragged", ()), ("view-every-condition", ("--from", "view"))],
)
def test_values_outlast_their_junk(name, flags, tmp_path):
    def meaning(text):
        strings = ("--strings", tmp_path / "strings") if "view" in flags else ()
        clean = decode(encode(text, *strings), "--clean", *flags, *strings)
        return re.findall(r"(?:value|PidTag\w+|0x[0-9A-F]{8})\"?: [^,}\n]+", clean)

    text = (CHECKOUT / "golden" / f"{name}.yaml").read_text()
    damaged = re.sub(r"junk: [^,}\n]+", f'junk: "{EVERY_BIT}"', text)
    assert damaged != text
    assert meaning(damaged) == meaning(text) != []


def with_damaged_junk(name, before):
    text = (CHECKOUT / "golden" / name).read_text()
    damaged = re.sub(rf"({before}, junk: )[^,}}\n]+", rf'\1"{EVERY_BIT}"', text)
    assert damaged != text
    return [decode(encode(version), "--clean") for version in (text, damaged)]


def test_damaged_junk_leaves_the_people_of_a_rule():
    whole, damaged = with_damaged_junk("rules-export.yaml", r"layout: \w+")
    assert damaged == whole


def test_damaged_junk_leaves_the_weights_of_entries():
    whole, damaged = with_damaged_junk("autocomplete-used.yaml", r"layout: \w+")
    assert re.findall(r"weight: \S+", damaged) == re.findall(r"weight: \S+", whole) != []


def test_raw_data_that_spoils_the_file_is_refused():
    text = """format: rules
rules:
  - {name: Changed, raw: {elements: 2, data: "9223372036854775807"}}
  - {name: After it, then: [stop]}
"""
    assert "`raw` or a later one is damaged" in refusal("encode", "-", stdin=text)


FLAGS = """format: rules
rules:
  - name: Flags
    enabled: false
    when:
      - received: {after: 2024-03-01T12:00:00}
      - form-properties:
          tests: [{field: Done, checked: true}, {field: Late, checked: false}]
"""


def every_junk_record(text):
    """Records with the right hashes, from a file that has junk in the rule and in each element."""
    data = bytearray(encode(text))
    for element_id in (0x190, 0xE1, 0xDF):
        data[data.index(struct.pack("<II", element_id, 1)) + 8] = 7
    return decode(bytes(data))


@pytest.mark.parametrize("word", [b"\xff\xff\xff\xff", b"\x01\0\0\0"], ids=["set", "lowest"])
@pytest.mark.parametrize("shift", range(4))
def test_damaged_junk_turns_no_flag_over_and_moves_no_date(word, shift):
    text = every_junk_record(FLAGS)
    junk = bytes(shift) + word * 100
    packed = b"".join(b"\xff" + junk[at : at + 8] for at in range(0, 400, 8))
    damaged, count = re.subn(
        r"junk: [^,}\n]+", f'junk: "{base64.b64encode(packed).decode()}"', text
    )
    assert count == 3
    assert decode(encode(damaged), "--clean") == decode(encode(FLAGS), "--clean")
