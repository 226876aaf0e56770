"""Runs the program under test."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
OLTEXT = Path(os.environ.get("OLTEXT", CHECKOUT / "build" / "oltext")).resolve()


def run(
    *args: object,
    stdin: bytes | str | None = None,
    cwd: Path | str | None = None,
    env: Mapping[str, str] | None = None,
    program: Path = OLTEXT,
) -> subprocess.CompletedProcess[bytes]:
    """Runs oltext and captures its output. `env` adds to the environment."""
    return subprocess.run(
        [str(program), *map(str, args)],
        input=stdin.encode() if isinstance(stdin, str) else stdin or b"",
        capture_output=True,
        cwd=cwd,
        env={**os.environ, **env} if env else None,
        check=False,
        timeout=300,  # a hang must fail, not stall the run
    )


def _output_of(*args: object, stdin: bytes | str) -> bytes:
    result = run(*args, stdin=stdin)
    assert result.returncode == 0, f"exit {result.returncode}: {result.stderr.decode()}"
    return result.stdout


def decode(data: bytes, *flags: object) -> str:
    """The text of a binary file, which must be accepted."""
    return _output_of("decode", "-", *flags, stdin=data).decode()


def encode(text: str, *flags: object) -> bytes:
    """The binary file of a text, which must be accepted."""
    return _output_of("encode", "-", *flags, stdin=text)


def refusal(*args: object, stdin: bytes | str | None = None, cwd: Path | None = None) -> str:
    """The messages of a run that must end in an error and give no output."""
    result = run(*args, stdin=stdin, cwd=cwd)
    assert result.returncode == 2, f"exit {result.returncode}: {result.stderr.decode()}"
    assert result.stdout == b""
    return result.stderr.decode()
