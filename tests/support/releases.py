"""The releases that scripts/test-compatibility has built, and what each says of itself."""

import os
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pytest

from support.program import CHECKOUT, OLTEXT, run

FLAG_LINE = re.compile(r"(?:(-\w), )?(--[a-z0-9-]+)(?: (\S+))?  +(.+)")
CHOICES = re.compile(r": ([a-z0-9-]+(?:(?:, | or )[a-z0-9-]+)+)$")


@dataclass(frozen=True)
class Flag:
    names: tuple[str, ...]  # the short one, if there is one, and the long one
    takes_value: bool
    choices: tuple[str, ...]  # empty when the help lists none
    repeatable: bool


def _section(page: str, heading: str) -> list[str]:
    """The entries under a heading of a help page, each with its wrapped lines joined."""
    body = page.split(f"\n{heading}:\n")[1].split("\n\n")[0]
    return [line.strip() for line in re.sub(r"\n {10,}", " ", body).splitlines()]


def _flag(line: str) -> Flag:
    parts = FLAG_LINE.fullmatch(line)
    assert parts, f"cannot read this line of the help: {line}"
    short_name, long_name, value, description = parts.groups()
    choices = CHOICES.search(description)
    return Flag(
        names=(short_name, long_name) if short_name else (long_name,),
        takes_value=value is not None,
        choices=tuple(re.split(", | or ", choices[1])) if choices else (),
        repeatable="(repeatable)" in description,
    )


@dataclass(frozen=True)
class Build:
    """A source tree with its program and its shared library."""

    version: str
    source: Path
    program: Path

    @property
    def header(self) -> Path:
        return self.source / "src" / "oltext.h"

    @property
    def library(self) -> Path:
        return self.program.parent / "packaging" / "liboltext.so"

    def run(self, *args: object, **options):
        return run(*args, program=self.program, **options)

    def output_of(self, *args: object, **options) -> bytes:
        result = self.run(*args, **options)
        assert result.returncode == 0, f"{self.version}: {result.stderr.decode()}"
        return result.stdout

    @cached_property
    def help(self) -> str:
        return self.output_of("--help").decode()

    @cached_property
    def examples(self) -> list[str]:
        return [line.removeprefix("oltext ") for line in _section(self.help, "Examples")]

    @cached_property
    def flags(self) -> dict[str, list[Flag]]:
        """For each command. Those that need no command are under the empty name."""
        commands = [line.split()[0] for line in _section(self.help, "Commands")]
        pages = {name: self.output_of(name, "--help").decode() for name in commands}
        return {
            command: [_flag(line) for line in _section(page, "Options")]
            for command, page in {"": self.help, **pages}.items()
        }

    @cached_property
    def formats(self) -> tuple[str, ...]:
        return next(flag.choices for flag in self.flags["decode"] if "--from" in flag.names)


def _releases() -> list[Build]:
    releases = []
    for line in (CHECKOUT / "tests/compatibility/releases.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            version, commit = line.split()
            folder = Path(os.environ["OLTEXT_RELEASES"]) / commit
            releases.append(Build(version, folder / "source", folder / "build" / "oltext"))
    return releases


TODAY = Build("today", CHECKOUT, OLTEXT)
RELEASES = _releases()

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.version)
