"""The text syntaxes, each with a foreign library that loads and saves it."""

import functools
import json
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pytest
import yaml

from support import program, xml_mapping

Document = dict[str, Any]


@dataclass(frozen=True)
class Syntax:
    name: str
    flags: tuple[str, ...]  # that make `decode` write it
    load: Callable[[str], Document]
    dump: Callable[[Document], str]  # sorts the keys
    resave: Callable[[str], str | bytes]  # with no code that the program shares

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

JSON = Syntax(
    name="json",
    flags=("--to", "json"),
    load=json.loads,
    dump=lambda document: json.dumps(document, sort_keys=True),
    resave=lambda text: json.dumps(json.loads(text), sort_keys=True, indent=1),
)


def _through_xmllint(text: str) -> bytes:
    command = ["xmllint", "--huge", "--encode", "UTF-16", "-"]
    return subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout


XML = Syntax(
    name="xml",
    flags=("--to", "xml"),
    load=xml_mapping.load,
    dump=xml_mapping.dump,
    resave=_through_xmllint,
)

SYNTAXES = (YAML, XML, JSON)

each_syntax = pytest.mark.parametrize("syntax", SYNTAXES, ids=lambda syntax: syntax.name)
