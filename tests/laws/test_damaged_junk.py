"""Damaged `junk` neither changes a value nor spoils the file."""

import base64
import re

import pytest
from support.program import CHECKOUT, decode, encode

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
