"""Large inputs for diff, merge, combine and migrate, and the memory that those may use."""

import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MEGABYTE = 1024 * 1024
BASE, OURS, THEIRS = range(3)
GNU_TIME = Path("/usr/bin/time")


def peak_bytes(command: Sequence[str | Path]) -> int:
    """Through GNU time, as a child of this large process would start with its peak."""
    timed = [str(GNU_TIME), "--quiet", "--format=%M", *map(str, command)]
    run = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    if run.returncode not in (0, 1):
        raise RuntimeError(f"{' '.join(timed)} failed: {run.stderr[-500:]!r}")
    return int(run.stderr.split()[-1]) * 1024


def changed_rules(count: int, side: int) -> str:
    """Short rules, of which each side changed every one."""
    words = ", more" if side == OURS else ""
    actions = ", stop" if side == THEIRS else ""
    return "format: rules\nrules:\n" + "".join(
        f"- {{name: R{n}, when: [subject-contains: [w{n}x{words}]], then: [mark-read{actions}]}}\n"
        for n in range(count)
    )


def rebound_folders(count: int, side: int) -> str:
    """We gave every folder a new id, and they added a word to every rule."""
    words = ", more" if side == THEIRS else ""
    rules = "".join(
        f"- {{name: R{n}, when: [subject-contains: [w{n}x{words}]], then: [move-to: F{n}]}}\n"
        for n in range(count)
    )
    store = ("B2" if side == OURS else "A1") * 16
    folders = "".join(f"  F{n}: {{id: 00000000{store}{n:08X}}}\n" for n in range(count))
    return f"format: rules\nrules:\n{rules}folders:\n{folders}"


def changed_entries(count: int, side: int) -> str:
    details = ["weight: 30000", "weight: 40000", "weight: 30000, name: Kim"][side]
    return "format: autocomplete\nentries:\n" + "".join(
        f"- {{address: u{n}@mill.example, {details}}}\n" for n in range(count)
    )


def changed_categories(count: int, side: int) -> str:
    details = ["", ", color: red", ", rename-on-first-use: true"][side]
    return "format: categories\ncategories:\n" + "".join(
        f"- {{name: C{n}{details}}}\n" for n in range(count)
    )


def terse_categories(count: int, side: int) -> str:
    """XML without the attributes that may be left out, as other programs write it."""
    details = ["", ' color="1"', ' renameOnFirstUse="1"'][side]
    items = "".join(f'<category name="C{n}"{details}/>' for n in range(count))
    return f'<categories xmlns="CategoryList.xsd">{items}</categories>'


@dataclass(frozen=True)
class Input:
    binary: Path
    text: Path

    @property
    def larger_size(self) -> int:
        return max(self.binary.stat().st_size, self.text.stat().st_size)


@dataclass(frozen=True)
class Case:
    noun: str
    source: Callable[[int, int], str]

    def write(self, program: Path, folder: Path, count: int) -> list[Input]:
        """The base, ours and theirs."""
        inputs = []
        for side in (BASE, OURS, THEIRS):
            stem = folder / f"{self.source.__name__}-{side}"
            both = Input(stem.with_suffix(".bin"), stem.with_suffix(".yaml"))
            source = self.source(count, side)
            command, given, made = ("encode", both.text, both.binary)
            if source.startswith("<"):
                command, given, made = ("decode", both.binary, both.text)
            given.write_text(source)
            subprocess.run([program, command, given, "-o", made], capture_output=True, check=True)
            inputs.append(both)
        return inputs


RULES = Case("changed rules", changed_rules)
FOLDERS = Case("rebound folders", rebound_folders)
ENTRIES = Case("changed entries", changed_entries)
CATEGORIES = Case("changed categories", changed_categories)
TERSE_CATEGORIES = Case("categories in terse XML", terse_categories)

SIDES_OF = {
    "diff": [BASE, OURS],
    "merge": [BASE, OURS, THEIRS],
    "combine": [OURS, THEIRS],
    "migrate": [BASE, OURS],
}


def peak_and_allowance(
    program: Path, command: str, inputs: list[Input], form: str, *flags: str
) -> tuple[int, int]:
    """`form` is "binary" or "text". The allowance is 25 times the inputs, each counted in its
    larger form, and 20 MB."""
    used = [inputs[side] for side in SIDES_OF[command]]
    arguments: list[str | Path] = [getattr(each, form) for each in used]
    if command == "migrate" and b"format: rules" in used[0].text.read_bytes()[:20]:
        arguments.insert(1, "--like")
    elif command == "migrate":
        used, arguments = used[:1], [arguments[0], "--map", "mill.example=new.example"]
    allowance = 25 * sum(each.larger_size for each in used) + 20 * MEGABYTE
    return peak_bytes([program, command, *arguments, *flags]), allowance
