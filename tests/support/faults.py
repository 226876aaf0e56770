"""What the tests need to run the program in bad conditions."""

import os
import platform
from pathlib import Path

import pytest

from support.program import CHECKOUT, OLTEXT

GOLDEN = CHECKOUT / "golden"
SANITIZED = b"__asan_init" in OLTEXT.read_bytes()

needs_glibc = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the shims need glibc")
needs_own_allocator = pytest.mark.skipif(SANITIZED, reason="AddressSanitizer replaces malloc")


def preloading(name: str) -> dict[str, str]:
    """The environment that loads tests/robustness/NAME.c into the program."""
    shim = OLTEXT.parent / "tests" / f"{name}.so"
    assert shim.exists(), "build the target test-programs"
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return {"LD_PRELOAD": str(shim), "ASAN_OPTIONS": sanitizer}


def files_in(folder: Path) -> dict[str, bytes]:
    """Every file below the folder, hidden ones too."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths}
