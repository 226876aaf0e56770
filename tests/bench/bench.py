"""Usage: bench.py BUILD_FOLDER [SECTION...]

Prints Markdown tables of ratios, all measured in this run.
"""

import subprocess
import sys
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench_mail import report_mail
from measure import Command, median_of_turns, median_seconds
from support import memory
from support.autocomplete_generator import random_cache
from support.autocomplete_writer import STREAM, write_cache
from support.memory import MEGABYTE, peak_bytes
from support.rules_generator import everyday_rules
from support.rules_writer import write_rules

BUILD = Path(sys.argv[1]).resolve()
OLTEXT = BUILD / "oltext"
SCALE = 10


@dataclass(frozen=True)
class Sample:
    label: str
    binary: Path
    text: Path
    ours: Path  # with some items changed
    theirs: Path  # with others changed


def _changed(text: Path, key: str, first: int) -> Path:
    """Renames every fiftieth item."""
    parts = text.read_text(encoding="utf-8").split(f"\n  - {key}: ")
    for index in range(first, len(parts), 50):
        if parts[index][0].isalpha():
            parts[index] = "x" + parts[index]
    path = text.with_suffix(f".{first}")
    changed = f"\n  - {key}: ".join(parts).encode()
    subprocess.run(
        [OLTEXT, "encode", "-", "-o", path], input=changed, capture_output=True, check=True
    )
    return path


def make_sample(folder: Path, noun: str, count: int) -> Sample:
    binary = folder / f"{noun}-{count}.bin"
    if noun == "rules":
        binary.write_bytes(write_rules(everyday_rules(1, count=count), 1))
    else:
        binary.write_bytes(write_cache(random_cache(1, STREAM, count), 1))
    text = binary.with_suffix(".yaml")
    subprocess.run([OLTEXT, "decode", binary, "-o", text], capture_output=True, check=True)
    key = "name" if noun == "rules" else "address"
    return Sample(
        f"{count:,} {noun}", binary, text, _changed(text, key, 1), _changed(text, key, 25)
    )


@cache
def small_and_large(folder: Path) -> list[tuple[Sample, Sample]]:
    return [
        (make_sample(folder, noun, count), make_sample(folder, noun, SCALE * count))
        for noun, count in (("rules", 5_000), ("entries", 10_000))
    ]


def operations(sample: Sample) -> dict[str, Command]:
    return {
        "diff": [OLTEXT, "diff", sample.binary, sample.ours],
        "merge": [OLTEXT, "merge", sample.binary, sample.ours, sample.theirs],
        "combine": [OLTEXT, "combine", sample.ours, sample.theirs],
        "migrate": [
            OLTEXT,
            "migrate",
            sample.binary,
            "--smtp",
            "--map",
            "mill.example=new.example",
        ],
        "check": [OLTEXT, "check", sample.binary],
    }


def conversions(sample: Sample) -> dict[str, Command]:
    return {"decode": [OLTEXT, "decode", sample.binary], "encode": [OLTEXT, "encode", sample.text]}


def memory_share(sample: Sample, peak: int) -> float:
    """Of the allowance: ten times the larger of input and output, and 20 MB."""
    larger = max(sample.binary.stat().st_size, sample.text.stat().st_size)
    return peak / (10 * larger + 20 * MEGABYTE)


def report_conversions(folder: Path) -> None:
    print(
        "| Work | Time | Against libyaml's parse (at most 3) "
        "| At ten times the size: time, memory (at most 12) "
        "| Peak memory, of its allowance, at both sizes |\n|---|---|---|---|---|"
    )
    for small, large in small_and_large(folder):
        for name, command in conversions(small).items():
            parse, larger = [BUILD / "tests/parse_only", small.text], conversions(large)[name]
            turns = [(parse, SCALE), (command, SCALE), (larger, 1)]
            base, time, large_time = median_of_turns(turns, 9)
            peak, large_peak = peak_bytes(command), peak_bytes(larger)
            print(
                f"| `{name}`, {small.label} | {time * 1000:.0f} ms | {time / base:.1f} "
                f"| {large_time / time:.1f}, {large_peak / peak:.1f} "
                f"| {memory_share(small, peak):.0%}, {memory_share(large, large_peak):.0%} |",
                flush=True,
            )


def report_start(folder: Path) -> None:
    """Three rules take next to no work, so their time is the start-up."""
    few, usual = (make_sample(folder, "rules", count) for count in (3, 40))
    commands = [conversions(sample)["decode"] for sample in (few, usual)]
    base, *times = median_seconds([[BUILD / "tests/do_nothing"], *commands], 500)
    print("| Whole process | Time | Against the empty program |\n|---|---|---|")
    for label, time in zip(("start-up: `decode`, 3 rules", "`decode`, 40 rules"), times):
        limit = " (at most 1.3)" if label.startswith("start-up") else ""
        print(f"| {label} | {time * 1000:.1f} ms | {time / base:.2f}{limit} |")


def report_operations(folder: Path) -> None:
    print("| Work | Time | Against `decode` | At ten times the size |\n|---|---|---|---|")
    for small, large in small_and_large(folder):
        for name, command in operations(small).items():
            decode = [OLTEXT, "decode", small.binary]
            turns = [(decode, 3), (command, SCALE), (operations(large)[name], 1)]
            base, time, larger = median_of_turns(turns, 3)
            print(
                f"| `{name}`, {small.label} | {time * 1000:.0f} ms | {time / base:.1f} "
                f"| {larger / time:.1f} |",
                flush=True,
            )


def report_memory(folder: Path) -> None:
    print(
        "| Work | Allowance | Peak memory, of its allowance: binary inputs | Text inputs |"
        "\n|---|---|---|---|"
    )
    comparisons = ["diff", "merge", "combine"]
    for case, count, commands in (
        (memory.RULES, 20_000, [*comparisons, "migrate"]),
        (memory.FOLDERS, 50_000, ["diff", "merge", "migrate"]),
        (memory.FOLDERS, 30_000, ["combine"]),  # a file holds at most 65,535 rules
        (memory.ENTRIES, 20_000, [*comparisons, "migrate"]),
        (memory.CATEGORIES, 10_000, comparisons),
        (memory.TERSE_CATEGORIES, 10_000, comparisons),
    ):
        inputs = case.write(OLTEXT, folder, count)
        for command in commands:
            (binary, allowance), (text, _) = (
                memory.peak_and_allowance(OLTEXT, command, inputs, form)
                for form in ("binary", "text")
            )
            peaks = (f"{peak / MEGABYTE:.0f} MB, {peak / allowance:.0%}" for peak in (binary, text))
            print(
                f"| `{command}`, {count:,} {case.noun} | {allowance / MEGABYTE:.0f} MB "
                f"| {' | '.join(peaks)} |",
                flush=True,
            )


SECTIONS = {
    "conversions": report_conversions,
    "start": report_start,
    "operations": report_operations,
    "memory": report_memory,
    "mail": lambda _: report_mail(OLTEXT),
}


def main() -> None:
    wanted = sys.argv[2:] or list(SECTIONS)
    for section in wanted:
        if section not in SECTIONS:
            sys.exit(f"unknown section '{section}'; the sections are {', '.join(SECTIONS)}")
    with tempfile.TemporaryDirectory() as name:
        for section in wanted:
            SECTIONS[section](Path(name))
            print(flush=True)


if __name__ == "__main__":
    main()
