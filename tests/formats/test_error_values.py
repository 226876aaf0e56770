"""A recipient's property may hold any error code, not just "not found"."""

import pytest
from support.program import decode, encode
from support.wire import u32

OUT_OF_MEMORY = 0x8007000E
PLACEHOLDER = 0x7777000A


@pytest.mark.parametrize("tag", [0x5FDE000A, 0x5FDF000A, 0x0FF9000A, 0x39FE000A], ids=hex)
def test_an_unusual_error_code_comes_back(tag):
    made = encode(
        "format: autocomplete\nentries:\n"
        f'  - {{address: ada@mill.example, properties: {{"0x{PLACEHOLDER:08X}": 1}}}}\n'
    )
    at = made.index(u32(PLACEHOLDER))
    data = made[:at] + u32(tag) + u32(0) + u32(OUT_OF_MEMORY) + made[at + 12 :]
    assert encode(decode(data)) == data
