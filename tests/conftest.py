"""Lets every test import `support`."""

import os
import sys
from pathlib import Path

# The independent readers are imported from a folder that is not ours to write in.
sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent))

# Those need Wine and the .exe, which scripts/test-windows provides.
collect_ignore = [] if "OLTEXT_EXE" in os.environ else ["windows"]


def pytest_collection_modifyitems(items):
    """Every real file meets every law in YAML, and the law Exact in every syntax. For the other
    laws in the other syntaxes, the hundreds of one-rule exports would only repeat each other."""

    def is_repetition(item):
        parameters = item.callspec.params if hasattr(item, "callspec") else {}
        name = getattr(parameters.get("sample"), "name", "")
        return (
            name.startswith("corpus/rules/")
            and getattr(parameters.get("syntax"), "name", "yaml") != "yaml"
            and "another_library" not in item.name
            and sum(name.encode()) % 16 != 0
        )

    items[:] = [item for item in items if not is_repetition(item)]
