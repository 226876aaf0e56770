"""Measures how often text without `exact` gives the very bytes that Outlook wrote."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from support.program import decode, encode
from support.split import RulesFile, split_rules
from support.wire import u32

OUTLOOK_2019 = "2016"  # the name of the file version that it writes

_FRESH_FOOTER = u32(0, 2, 0, 0, 0)


@dataclass
class Figure:
    exports: int = 0
    fresh: int = 0
    misses: list[Path] = field(default_factory=list)  # among the fresh

    @property
    def reproduced(self) -> int:
        return self.fresh - len(self.misses)


def _is_fresh(file: RulesFile) -> bool:
    """People and document properties hold junk, and a used footer holds a time or a path."""
    return file.footer in (b"", _FRESH_FOOTER) and not file.shapes & {"people", "form-properties"}


def measure(exports: Iterable[Path]) -> dict[str, Figure]:
    """The figure of each file version, by its name."""
    figures: dict[str, Figure] = {}
    for path in exports:
        data = path.read_bytes()
        file = split_rules(data)
        figure = figures.setdefault(file.version.name, Figure())
        figure.exports += 1
        if _is_fresh(file):
            figure.fresh += 1
            if encode(decode(data, "--clean")) != data:
                figure.misses.append(path)
    return figures
