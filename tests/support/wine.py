"""Runs oltext.exe under the Wine that scripts/test-windows has started."""

import os
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

EXE = Path(os.environ["OLTEXT_EXE"])
STAND_IN = EXE.with_name("stand_in.exe")


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def run_exe(
    *args: object,
    stdin: bytes = b"",
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
) -> subprocess.CompletedProcess[bytes]:
    """Like program.run. A Path is passed as Windows spells it."""
    words = [windows_path(arg) if isinstance(arg, Path) else str(arg) for arg in args]
    return subprocess.run(
        ["wine", str(EXE), *words],
        input=stdin,
        capture_output=True,
        cwd=cwd,
        env={**os.environ, **(env or {})},
        check=False,
        timeout=120,
    )


def output_of(*args: object, **how) -> bytes:
    """Of a run that must succeed."""
    result = run_exe(*args, **how)
    assert result.returncode == 0, f"exit {result.returncode}: {result.stderr.decode()}"
    return result.stdout


@contextmanager
def locked(path: Path, sharing: str) -> Iterator[None]:
    """Another program has the file open, and lets others `read` it, or `none`."""
    command = ["wine", str(STAND_IN), "lock", sharing, windows_path(path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline().strip() == b"locked"
        yield
