"""Finds the optional reference folder beside the checkout: real files and independent readers."""

import importlib
import sys
from pathlib import Path
from types import ModuleType

import pytest

from support.program import CHECKOUT

SHARED = CHECKOUT.parent / "shared"
PRESENT = (SHARED / "corpus").is_dir()
ABSENCE = "there is no ../shared beside the checkout"

needs_shared = pytest.mark.skipif(not PRESENT, reason=ABSENCE)


def _files(folder: str, pattern: str = "*") -> list[Path]:
    return sorted(path for path in (SHARED / folder).rglob(pattern) if path.is_file())


def rules_corpus() -> list[Path]:
    """Exports and mailbox streams that Outlook wrote; empty without the folder."""
    return _files("corpus/rules") + _files("corpus/rules-streams")


def autocomplete_corpus() -> list[Path]:
    """Nickname caches that Outlook wrote; empty without the folder."""
    return _files("corpus/autocomplete")


def cases(*suffixes: str) -> list[Path]:
    """The invented problem files; empty without the folder."""
    return [path for suffix in suffixes for path in _files("cases", f"*{suffix}")]


def case(name: str) -> bytes:
    """One made-up file. Skips the calling test without the folder."""
    if not PRESENT:
        pytest.skip(ABSENCE)
    return (SHARED / "cases" / name).read_bytes()


def reader(name: str) -> ModuleType:
    """`read_rules` or `read_autocomplete`. Skips the calling test without the folder."""
    if not PRESENT:
        pytest.skip(ABSENCE)
    tools = str(SHARED / "tools")
    if tools not in sys.path:
        sys.path.append(tools)
    return importlib.import_module(name)
