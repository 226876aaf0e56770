"""Reading input and writing output, without ever harming a file."""

import os
import re
import resource
import signal
import stat
import subprocess

import pytest
from support.program import OLTEXT, refusal, run


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.fixture
def target(tmp_path):
    (tmp_path / "out").mkdir()
    path = tmp_path / "out" / "old.rwz"
    path.write_bytes(b"old")
    return path


def assert_untouched(target):
    assert target.read_bytes() == b"old"
    assert names(target.parent) == [target.name]


def test_dash_is_standard_input_and_output(text, binary):
    assert run("encode", "-", "-o", "-", stdin=text.read_bytes()).stdout == binary.read_bytes()


def test_encode_writes_binary_under_any_name(text, binary, tmp_path):
    run("encode", text, "-o", tmp_path / "new.yaml")
    assert (tmp_path / "new.yaml").read_bytes() == binary.read_bytes()


def test_unreadable_input(tmp_path):
    assert refusal("decode", "gone", cwd=tmp_path).startswith("gone: error: cannot read: ")
    assert "it is a folder" in refusal("decode", tmp_path)


def test_input_over_the_limit(tmp_path):
    with open(tmp_path / "huge", "wb") as sparse:
        sparse.truncate(1 << 36)
    assert "limit of 256 MB" in refusal("decode", tmp_path / "huge")
    assert "limit of 256 MB" in refusal("decode", "/dev/zero")


def test_a_wrong_text_is_placed_and_leaves_the_target(text, target):
    text.write_text("format: rules\nrules:\n  - name: A\n    thne: [stop]\n")
    message = refusal("encode", text.name, "-o", target, cwd=text.parent)
    assert re.search(r"^rules\.yaml:4:5: error: ", message, re.MULTILINE)
    assert_untouched(target)


def test_a_damaged_binary_is_placed(binary):
    message = refusal("decode", "-", stdin=binary.read_bytes()[:70])
    place = re.match(r"<stdin>: offset 0x([0-9A-F]+) \((\d+)\): error: ", message)
    assert int(place[1], 16) == int(place[2])


def test_a_replaced_file_keeps_its_mode(text, binary, target):
    target.chmod(0o640)
    assert run("encode", text, "-o", target).returncode == 0
    assert (target.read_bytes(), mode(target)) == (binary.read_bytes(), 0o640)
    assert {mode(path) for path in target.parent.iterdir()} == {0o640}
    assert names(target.parent) == [target.name, target.name + ".bak"]


def test_a_new_file_follows_the_umask(text, tmp_path):
    subprocess.run([OLTEXT, "encode", text, "-o", tmp_path / "new"], umask=0o027, check=True)
    assert mode(tmp_path / "new") == 0o640


@pytest.mark.parametrize("name", ["old.rwz", "absent.rwz"])
def test_a_link_is_followed(name, text, binary, target, tmp_path):
    link = tmp_path / "link"
    link.symlink_to(f"out/{name}")
    assert run("encode", text, "-o", link).returncode == 0
    assert link.is_symlink()
    assert target.with_name(name).read_bytes() == binary.read_bytes()


def test_unwritable_targets(text, target):
    target.chmod(0o444)
    assert "read-only" in refusal("encode", text, "-o", target)
    assert "it is a folder" in refusal("encode", text, "-o", target.parent)
    assert "cannot write" in refusal("encode", text, "-o", target.parent / "absent" / "new")
    assert_untouched(target)


def test_a_failed_write_leaves_the_old_file(text, target):
    result = subprocess.run(
        [OLTEXT, "encode", text, "-o", target],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)),
    )
    assert result.returncode == 2
    assert b"cannot write" in result.stderr
    assert_untouched(target)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_in_mid_write_leaves_the_old_file(number, text, target, tmp_path):
    shim = tmp_path / "shim.so"
    source = f"#include <signal.h>\nint fsync(int file) {{ return raise({number.value}); }}"
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", shim], input=source.encode())
    result = subprocess.run(
        [OLTEXT, "encode", text, "-o", target],
        env={"LD_PRELOAD": str(shim), "ASAN_OPTIONS": "verify_asan_link_order=0"},
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    assert result.returncode == -number
    assert_untouched(target)


@pytest.mark.parametrize("command, name", [("decode", "rules.rwz"), ("encode", "rules.yaml")])
def test_replacing_the_input_keeps_a_backup(command, name, binary, tmp_path):
    path = tmp_path / name
    path.chmod(0o600)
    before, expected = path.read_bytes(), run(command, path).stdout
    assert run(command, name, "-o", f"./{name}", cwd=tmp_path).returncode == 0
    backup = tmp_path / f"{name}.bak"
    assert (path.read_bytes(), backup.read_bytes(), mode(backup)) == (expected, before, 0o600)


def test_the_input_stays_when_no_backup_can_be_made(binary, tmp_path):
    before = binary.read_bytes()
    (tmp_path / "rules.rwz.bak").mkdir()
    assert "rules.rwz.bak: error: " in refusal("decode", binary, "-o", binary)
    assert binary.read_bytes() == before


def test_a_named_pipe_is_written_to(text, binary, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        assert run("encode", text, "-o", tmp_path / "pipe").returncode == 0
        assert reader.read() == binary.read_bytes()


def test_dev_stdout_appends_where_the_shell_would(text, binary, target):
    with open(target, "ab") as log:
        subprocess.run([OLTEXT, "encode", text, "-o", "/dev/stdout"], stdout=log, check=True)
    assert target.read_bytes() == b"old" + binary.read_bytes()


@pytest.mark.parametrize("command", ["decode", "verify", "info"])
def test_a_full_standard_output_is_an_error(command, binary):
    with open("/dev/full", "wb") as full:
        result = subprocess.run([OLTEXT, command, binary], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 2
    assert result.stderr.count(b"cannot write to standard output") == 1


def test_a_closed_pipe_is_a_quiet_error(binary):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([OLTEXT, "decode", binary], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (2, b"")
