"""`verify` and `info`, on files and on folders."""

import json
import os

import pytest
from support.program import refusal, run


@pytest.fixture
def folder(binary, tmp_path):
    """Three of Outlook's files, and four things to skip."""
    top = tmp_path / "top"
    (top / "b").mkdir(parents=True)
    for name in ("c.rwz", "b/no-ending", "a.rwz"):
        (top / name).write_bytes(binary.read_bytes())
    (top / "notes.txt").write_text("Buy milk\n")
    (top / "b" / "circle").symlink_to("..")
    os.mkfifo(top / "pipe")
    with open(top / "mailbox.pst", "wb") as sparse:
        sparse.truncate(1 << 32)
    return top


def test_verify_counts_what_it_finds(folder):
    result = run("verify", folder)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout == b"3 files verified, 0 failed, 4 skipped\n"


def test_verify_goes_on_after_a_failure(folder, binary):
    (folder / "a.rwz").write_bytes(binary.read_bytes()[:70])
    (folder / "b" / "Outlook.NK2").write_text("Buy milk\n")
    result = run("verify", "absent", "top", cwd=folder.parent)
    assert (result.returncode, result.stdout) == (2, b"2 files verified, 3 failed, 4 skipped\n")
    blamed = [line.split(b":")[0] for line in result.stderr.splitlines()]
    assert blamed == [b"absent", b"top/a.rwz", b"top/b/Outlook.NK2"]


def test_a_named_file_is_always_tried(text, folder):
    assert run("verify", text).stdout == b"1 file verified, 0 failed, 0 skipped\n"
    assert run("verify", folder / "notes.txt").stdout == b"0 files verified, 1 failed, 0 skipped\n"


def test_finding_nothing_is_an_error(tmp_path):
    (tmp_path / "notes.txt").write_text("Buy milk\n")
    assert run("verify", tmp_path).returncode == 2
    assert "found none of Outlook's files" in refusal("info", tmp_path)
    assert json.loads(run("info", "--json", tmp_path).stdout) == []


def test_info_lists_in_order(folder):
    result = run("info", "top/", cwd=folder.parent)
    listed = [line.split(b":")[0] for line in result.stdout.splitlines()]
    assert listed == [b"top/a.rwz", b"top/b/no-ending", b"top/c.rwz"]
    assert (result.returncode, result.stderr) == (0, b"oltext: note: skipped 4 other files\n")


def test_info_takes_binary_and_text(text, binary):
    assert run("info", binary.name, text.name, cwd=text.parent).stdout.splitlines() == [
        b"rules.rwz: rules, Outlook 2010 or later, 1 rule",
        b"rules.yaml: rules as yaml, Outlook 2010 or later, 1 rule",
    ]


def test_info_as_json_stays_valid(text, binary):
    odd = binary.rename(binary.with_name(os.fsdecode(b'"\\\n\xff\xc3\xa8')))
    result = run("info", "--json", odd.name, "absent", text.name, cwd=text.parent)
    common = {"format": "rules", "outlook": 2016, "items": 1, "saved": None}
    assert result.returncode == 2
    assert json.loads(result.stdout) == [
        {"file": '"\\\n\ufffdè', "syntax": "binary", **common},
        {"file": "rules.yaml", "syntax": "yaml", **common},
    ]
