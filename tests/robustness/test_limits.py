"""Past each limit of docs/limits.md, the refusal names it and needs little memory."""

import resource
import struct
import subprocess
import zlib

import pytest
from support.faults import GOLDEN, SANITIZED
from support.program import OLTEXT
from support.rpmsg import SIGNATURE

GIGABYTE = 1 << 30
MANY = 2_000_000
OPEN_TAGS = "<a>" * 500_000
OUR_ROOT = '<oltext format="rules">'


def cap_memory():
    # AddressSanitizer reserves terabytes of addresses.
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (GIGABYTE, GIGABYTE))


def capped_refusal(command, path):
    result = subprocess.run(
        [OLTEXT, command, path],
        capture_output=True,
        preexec_fn=cap_memory,
        timeout=300,
        check=False,
    )
    assert (result.returncode, result.stdout) == (2, b""), result.stderr[:500]
    assert b"memory" not in result.stderr
    return result.stderr.decode()


def alias_bomb(item):
    levels = (f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
    return f"format: rules\na0: &a0 {item}\n" + "".join(levels)


def merge_bomb():
    levels = (f"a{n + 1}: &a{n + 1} {{<<: *a{n}, k{n}: *a{n}}}\n" for n in range(60))
    return "format: rules\na0: &a0 {k: v}\n" + "".join(levels)


def endless_rows():
    data = (GOLDEN / "autocomplete-handwritten.dat").read_bytes()
    return data[:12] + b"\xff" * 4 + data[16:]


def zlib_bomb(declared, count):
    packer = zlib.compressobj()
    first, later = (packer.compress(bytes(1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    blocks = [first, *[later] * count] if declared > 4096 else [first + later * count]
    return SIGNATURE + b"".join(struct.pack("<3I", 0xFA0, declared, len(b)) + b for b in blocks)


DEEP = "deeper than the limit of"
CASES = {
    "bare-brackets": ("encode", lambda: "[" * MANY, DEEP),
    "yaml-brackets": ("encode", lambda: "format: rules\nrules: " + "[" * MANY, DEEP),
    "yaml-braces": ("encode", lambda: "format: rules\nrules: " + "{a: " * MANY, DEEP),
    "yaml-dashes": ("encode", lambda: "format: rules\nrules:\n" + "- " * MANY, DEEP),
    "json-brackets": ("encode", lambda: '{"format": "rules", "rules": ' + "[" * MANY, DEEP),
    "brackets-decoded": ("decode", lambda: "[" * MANY, "no file of Outlook's"),
    "our-xml": ("encode", lambda: OUR_ROOT + OPEN_TAGS, DEEP),
    "our-xml-decoded": ("decode", lambda: OUR_ROOT + OPEN_TAGS, DEEP + "|no file of|text already"),
    "outlooks-xml": ("decode", lambda: "<categories>" + OPEN_TAGS, DEEP),
    "outlooks-xml-encoded": ("encode", lambda: "<categories>" + OPEN_TAGS, "`decode` makes text"),
    "any-xml": ("decode", lambda: OPEN_TAGS, DEEP),
    "attributes": ("decode", lambda: "<a " + "b='' " * 200_000 + "/>", "limit of 1000"),
    "alias-bomb": ("encode", lambda: alias_bomb("x"), "limit of a million values"),
    "long-alias-bomb": ("encode", lambda: alias_bomb("x" * 100_000), "64 MB"),
    "merge-bomb": ("encode", merge_bomb, "limit of a million values"),
    "row-count": ("decode", endless_rows, "offset 0xC "),
    "zlib-bomb": ("decode", lambda: zlib_bomb(1 << 20, 2000), "limit of 256 MB"),
    "hidden-zlib-bomb": ("decode", lambda: zlib_bomb(4096, 2000), "damaged"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_hostile_file_is_refused(case, tmp_path):
    command, make, causes = CASES[case]
    content = make()
    (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)

    messages = capped_refusal(command, tmp_path / "in")

    assert any(cause in messages for cause in causes.split("|")), messages[:500]
    assert len(messages) < 1000


@pytest.mark.parametrize("command", ["decode", "encode", "check"])
def test_too_large_a_file_is_refused(command, tmp_path):
    with open(tmp_path / "in", "wb") as sparse:
        sparse.truncate(2 * GIGABYTE)
    assert "limit of 256 MB" in capped_refusal(command, tmp_path / "in")


def test_an_endless_stream_is_refused():
    assert "limit of 256 MB" in capped_refusal("decode", "/dev/zero")


def test_very_many_mistakes_are_counted(tmp_path):
    (tmp_path / "in").write_text("format: autocomplete\nentries:\n" + "- adress: a\n" * 200_000)
    said = capped_refusal("encode", tmp_path / "in")
    assert said.count("did you mean `address`") == 100
    assert "199900 more errors" in said
