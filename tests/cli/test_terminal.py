"""What changes on a terminal, and what must never reach one."""

import os
import pty
import select
import subprocess
import tty
from contextlib import contextmanager

import pytest
from support.program import OLTEXT, encode, refusal, run


@contextmanager
def started_on_terminal(*args, **variables):
    screen, device = pty.openpty()
    tty.setraw(device)
    env = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
    process = subprocess.Popen(
        [OLTEXT, *args], stdin=subprocess.DEVNULL, stdout=device, stderr=device, env=env
    )
    os.close(device)
    try:
        yield process, screen
    finally:
        process.kill()
        process.wait()
        os.close(screen)


def read_to_end(screen):
    shown = b""
    try:
        while chunk := os.read(screen, 4096):
            shown += chunk
    except OSError:  # how Linux says that the other side has closed
        pass
    return shown


def run_on_terminal(*args, **variables):
    with started_on_terminal(*args, **variables) as (process, screen):
        shown = read_to_end(screen)
        return process.wait(), shown


@pytest.mark.parametrize("flags", [[], ["-o", "-"], ["-o", "/dev/stdout"]])
def test_binary_is_kept_off_a_terminal(flags, text):
    status, shown = run_on_terminal("encode", text, *flags)
    assert status == 2
    assert b"name a file with -o" in shown
    assert b"\0" not in shown


@pytest.mark.parametrize("flags", [[], ["-o", "/dev/stdout"]])
def test_text_on_a_terminal_has_no_control_characters(flags, tmp_path):
    path = tmp_path / "rules.rwz"
    path.write_bytes(
        encode('format: rules\nrules:\n  - name: "è\\e\\x9b\\u202e"\n    then: [stop]')
    )
    status, shown = run_on_terminal("decode", path, *flags, TERM="dumb")
    assert status == 0
    assert shown.startswith(b"format: rules\n")
    assert set(shown.decode()) & set("è\x1b\x9b\u202e") == {"è"}


def test_colour_only_on_a_willing_terminal():
    plain = run("frobnicate").stderr
    assert b"\x1b" not in plain
    assert b"\x1b[31merror:" in run_on_terminal("frobnicate")[1]
    assert run_on_terminal("frobnicate", NO_COLOR="1")[1] == plain
    assert run_on_terminal("frobnicate", TERM="dumb")[1] == plain


@pytest.mark.parametrize(
    "name, shown",
    [
        (b"a\x1b[2J\n\x7f", r"a\x1B[2J\x0A\x7F"),
        ("\x9b\u202e\u2066".encode(), r"\u009B\u202E\u2066"),
        (b"\xff\xc0\x9b\xed\xa0\x80\xe2\x80", r"\xFF\xC0\x9B\xED\xA0\x80\xE2\x80"),
        ("Règles 規則 😀".encode(), "Règles 規則 😀"),
    ],
)
def test_file_names_are_escaped(name, shown, binary, tmp_path):
    name = os.fsdecode(name)
    assert refusal("info", name, cwd=tmp_path).startswith(f"{shown}: error: ")
    binary.rename(tmp_path / name)
    assert run("info", name, cwd=tmp_path).stdout.decode().startswith(f"{shown}: rules")


def test_a_message_that_quotes_the_input_is_escaped():
    assert "\x1b" not in refusal("encode", "-", stdin='format: rules\n"\\e[2J": 1\n')


def test_long_work_shows_progress_and_erases_it(binary, tmp_path):
    # The pipe holds the program up until its progress has been seen.
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with started_on_terminal("verify", binary, pipe) as (process, screen):
        shown = b""
        while b" done, 0 failed" not in shown:
            assert select.select([screen], [], [], 120)[0], "no progress came"
            shown += os.read(screen, 4096)
        pipe.write_bytes(binary.read_bytes())
        assert read_to_end(screen).endswith(b"\r\x1b[K2 files verified, 0 failed, 0 skipped\n")
        assert process.wait() == 0
