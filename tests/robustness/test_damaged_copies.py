"""A cut or changed copy of any format is refused with no output, or comes back exactly."""

import random

import pytest
from support import shared
from support.faults import GOLDEN
from support.program import encode, run

REAL_FOLDERS = {
    "autocomplete": "autocomplete",
    "categories": "categories",
    "dictionary": "dictionary",
    "folder-flags": "folder-flags",
    "messages": "message",
    "rules": "rules",
    "rules-streams": "rules",
    "view": "view",
    "view-xml": "xml-stream",
    "working-hours": "working-hours",
}


def golden_files():
    for path in sorted(GOLDEN.iterdir()):
        if path.suffix not in (".yaml", ".md", ".strings"):
            lines = path.with_suffix(".yaml").read_text(encoding="utf-8").splitlines()
            form = next(line.split()[1] for line in lines if line.startswith("format:"))
            yield pytest.param(path, form, id=path.name)


def real_files():
    for folder, form in REAL_FOLDERS.items():
        found = sorted((shared.SHARED / "corpus" / folder).rglob("*"))
        small = [path for path in found if path.is_file() and 0 < path.stat().st_size < 100_000]
        for path in random.Random(folder).sample(small, min(2, len(small))):
            yield pytest.param(path, form, id=f"{folder}/{path.name}")


def damaged_copies(data, rng):
    for _ in range(3):
        at = rng.randrange(len(data))
        yield f"cut at {at}", data[:at]
        yield f"byte {at} dropped", data[:at] + data[at + 1 :]
        for patch in (bytes([data[at] ^ 1 << rng.randrange(8)]), b"\xff" * 4, bytes(16)):
            yield f"{patch.hex()} at {at}", data[:at] + patch + data[at + len(patch) :]


@pytest.mark.parametrize(("path", "form"), [*golden_files(), *real_files()])
def test_a_damaged_copy_is_refused_or_exact(path, form):
    for damage, data in damaged_copies(path.read_bytes(), random.Random(path.name)):
        result = run("decode", "-", "--from", form, stdin=data)
        if result.returncode == 0:
            assert encode(result.stdout.decode()) == data, damage
        else:
            assert (result.returncode, result.stdout) == (2, b""), damage
            assert b"error: " in result.stderr, damage
