"""Lets every test import `support`."""

import os
import sys
from pathlib import Path

# The independent readers are imported from a folder that is not ours to write in.
sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent))

# These folders need what scripts/test-windows and scripts/test-compatibility build for them.
NEEDED_VARIABLES = {"windows": "OLTEXT_EXE", "compatibility": "OLTEXT_RELEASES"}
collect_ignore = [folder for folder, name in NEEDED_VARIABLES.items() if name not in os.environ]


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
