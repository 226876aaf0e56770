"""Stored text keeps encoding to the same bytes."""

import pytest
import yaml

from support.program import CHECKOUT, decode, encode

GOLDEN = CHECKOUT / "golden"
BINARIES = sorted(path for path in GOLDEN.iterdir() if path.suffix not in (".yaml", ".md"))

each_pair = pytest.mark.parametrize("binary", BINARIES, ids=lambda path: path.name)


def text_of(binary):
    return binary.with_suffix(".yaml").read_text(encoding="utf-8")


def test_every_text_has_its_binary():
    assert sorted(path.stem for path in GOLDEN.glob("*.yaml")) == sorted(p.stem for p in BINARIES)


@each_pair
def test_the_text_encodes_to_the_binary(binary):
    assert encode(text_of(binary)) == binary.read_bytes()


@each_pair
def test_the_binary_decodes_to_the_text(binary):
    text = text_of(binary)
    assert decode(binary.read_bytes(), "--from", yaml.safe_load(text)["format"]) == text
