"""Whatever goes wrong while a file is written, the old one stays whole."""

import os
import signal
import subprocess

import pytest
from support.faults import GOLDEN, files_in, needs_glibc, preloading
from support.program import OLTEXT, run

pytestmark = needs_glibc

RULES = GOLDEN / "rules-handwritten.rwz"
OLD = RULES.read_bytes()
OLD_STRINGS = b"\nSubject\nFrom\n"
CAUSES = {
    "full-disk": "No space left",
    "write": "Input/output error",
    "fsync": "Input/output error",
    "close": "quota",
    "rename": "denied",
}
MIGRATE = ("migrate", "target", "--map", "vendor.example=new.example", "-o", "target")
VIEW = ("encode", GOLDEN / "view-handwritten.yaml", "--strings", "strings", "-o", "target")
OTHER = GOLDEN / "rules-export.rwz"
# The arguments, and which of the written files meets the fault. Each file's backup comes before it.
WRITES = {
    "decode": (("decode", RULES, "-o", "target"), 2),
    "encode": (("encode", GOLDEN / "rules-export.yaml", "-o", "target"), 2),
    "merge": (("merge", RULES, RULES, OTHER, "-o", "target"), 2),
    "combine": (("combine", RULES, OTHER, "-o", "target"), 2),
    "backup": (MIGRATE, 1),
    "after-backup": (MIGRATE, 2),
    "first-of-a-pair": (VIEW, 2),
    "second-backup-of-a-pair": (VIEW, 3),
    "second-of-a-pair": (VIEW, 4),
}

each_write = pytest.mark.parametrize("write", WRITES)


def run_with(fault, write, folder):
    arguments, number = WRITES[write]
    (folder / "target").write_bytes(OLD)
    (folder / "strings").write_bytes(OLD_STRINGS)
    env = {**preloading("failing_files"), "FAULT": fault, "FAULT_FILE": str(number), "LC_ALL": "C"}
    return run(*arguments, cwd=folder, env=env)


@each_write
@pytest.mark.parametrize("fault", CAUSES)
def test_a_fault_is_named_and_changes_nothing(fault, write, tmp_path):
    result = run_with(fault, write, tmp_path)

    assert result.returncode == 2
    assert CAUSES[fault] in result.stderr.decode()
    assert files_in(tmp_path) == {"target": OLD, "strings": OLD_STRINGS}


@each_write
def test_a_kill_in_mid_write_leaves_the_old_file(write, tmp_path):
    assert run_with("kill", write, tmp_path).returncode == -signal.SIGKILL
    assert (tmp_path / "target").read_bytes() == OLD


def test_short_and_interrupted_writes_are_carried_on(tmp_path):
    assert run_with("interruption", "encode", tmp_path).returncode == 0
    assert (tmp_path / "target").read_bytes() == (GOLDEN / "rules-export.rwz").read_bytes()


@pytest.mark.parametrize("command", ["decode", "info", "verify"])
def test_a_closed_pipe_is_an_error_and_no_signal(command):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        result = subprocess.run([OLTEXT, command, RULES], stdout=pipe, timeout=300, check=False)
    assert result.returncode == 2
