"""Stored text keeps encoding to the same bytes."""

import pytest
import yaml

from support.program import CHECKOUT, decode, encode

GOLDEN = CHECKOUT / "golden"
BINARIES = sorted(p for p in GOLDEN.iterdir() if p.suffix not in (".yaml", ".md", ".strings"))

each_pair = pytest.mark.parametrize("binary", BINARIES, ids=lambda path: path.name)


def text_of(binary):
    return binary.with_suffix(".yaml").read_text(encoding="utf-8")


def test_every_text_has_its_binary():
    assert sorted(path.stem for path in GOLDEN.glob("*.yaml")) == sorted(p.stem for p in BINARIES)


@each_pair
def test_the_text_encodes_to_the_binary(binary, tmp_path):
    strings, written = binary.with_suffix(".strings"), tmp_path / "strings"
    flags = ("--strings", written) if strings.exists() else ()
    assert encode(text_of(binary), *flags) == binary.read_bytes()
    assert not flags or written.read_bytes() == strings.read_bytes()


@each_pair
def test_the_binary_decodes_to_the_text(binary):
    text = text_of(binary)
    strings = binary.with_suffix(".strings")
    flags = ("--strings", strings) if strings.exists() else ()
    assert decode(binary.read_bytes(), "--from", yaml.safe_load(text)["format"], *flags) == text
