"""Runs the mail reader alone, through tests/tools/read_mail.c."""

import json
import tempfile
from datetime import datetime, timedelta, timezone
from pathlib import Path

from support.program import CHECKOUT, OLTEXT, run

TOOL = OLTEXT.parent / "tests" / "read_mail"
SAMPLES = CHECKOUT / "tests/mail/samples"


def read_files(*files, flags=()):
    """For each file, given by its path or its bytes: its form, and its messages and problems."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [
            Path(folder, str(n)) if isinstance(it, bytes) else it for n, it in enumerate(files)
        ]
        for path, file in zip(paths, files):
            if isinstance(file, bytes):
                path.write_bytes(file)
        result = run(*flags, *paths, program=TOOL)
    assert (result.returncode, result.stderr) == (0, b"")
    found = []
    for line in map(json.loads, result.stdout.splitlines()):
        if "form" in line:
            found.append((line["form"], []))
        else:
            found[-1][1].append(line)
    assert len(found) == len(files)
    return found


def read_all(file, *flags):
    return read_files(file.encode() if isinstance(file, str) else file, flags=flags)[0][1]


def read_one(file, *flags):
    (message,) = read_all(file, *flags)
    return message


def time_of(message):
    if message["received"] is None:
        return None
    return datetime(1899, 12, 30, tzinfo=timezone.utc) + timedelta(seconds=message["received"])
