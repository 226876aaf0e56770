"""The text syntaxes, each with a foreign library that loads and saves it."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pytest
import yaml

from support import program

Document = dict[str, Any]


@dataclass(frozen=True)
class Syntax:
    name: str
    flags: tuple[str, ...]  # that make `decode` write it
    load: Callable[[str], Document]
    dump: Callable[[Document], str]  # sorts the keys
    resave: Callable[[str], str]  # with no code that the program shares

    def decode(self, data: bytes, *flags: object) -> str:
        return _decode_once(data, *self.flags, *flags)

    def read(self, data: bytes, *flags: object) -> Document:
        return self.load(self.decode(data, *flags))

    def write(self, document: Document, *flags: object) -> bytes:
        return program.encode(self.dump(document), *flags)


# Every law starts from the same texts.
_decode_once = functools.cache(program.decode)

YAML = Syntax(
    name="yaml",
    flags=(),
    load=lambda text: yaml.load(text, yaml.CSafeLoader),
    dump=lambda document: yaml.dump(document, Dumper=yaml.CSafeDumper, sort_keys=True),
    resave=lambda text: yaml.safe_dump(yaml.safe_load(text), sort_keys=True),
)

SYNTAXES = (YAML,)

each_syntax = pytest.mark.parametrize("syntax", SYNTAXES, ids=lambda syntax: syntax.name)
