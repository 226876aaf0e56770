"""Prints, as a Markdown table, how many real exports come back from their clean text.

Usage: native_figures.py FOLDER
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.native import measure  # noqa: E402
from support.rules_model import VERSIONS  # noqa: E402


def main(arguments: list[str]) -> int:
    exports = sorted(Path(arguments[0]).rglob("*.rwz")) if len(arguments) == 1 else []
    if not exports:
        print("usage: native_figures.py FOLDER, which holds .rwz files", file=sys.stderr)
        return 2
    figures = measure(exports)
    print("| File version | Exports | Fresh | Byte for byte |")
    print("|---|---|---|---|")
    for name in VERSIONS:
        if figure := figures.get(name):
            share = f" ({figure.reproduced / figure.fresh:.0%})" if figure.fresh else ""
            print(f"| {name} | {figure.exports} | {figure.fresh} | {figure.reproduced}{share} |")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
