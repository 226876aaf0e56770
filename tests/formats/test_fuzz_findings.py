"""Rules and autocomplete texts that the fuzzer made `encode` turn into a spoilt file."""

import base64
import re

from support.program import CHECKOUT, decode, encode, refusal

EVERY_BIT = base64.b64encode(b"\xff" * 9 * 400).decode()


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
