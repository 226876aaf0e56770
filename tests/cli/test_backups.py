"""No output costs the user their only copy of something."""

import pytest
from support.program import CHECKOUT, decode, refusal, run

RULES = CHECKOUT / "golden" / "rules-handwritten.yaml"
VIEW = CHECKOUT / "golden" / "view-handwritten.yaml"
LIST = "address,name,phone\nkim@a.example,Kim,123\n"


def test_no_backup_is_overwritten(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(LIST)
    versions = []
    for old, new in ("ab", "bc", "cd"):
        versions.append(path.read_bytes())
        assert (
            run("migrate", path, "--map", f"{old}.example={new}.example", "-o", path).returncode
            == 0
        )
    kept = [(tmp_path / f"list.csv.{ending}").read_bytes() for ending in ("bak.1", "bak.2", "bak")]
    assert kept == versions and len(set(versions)) == 3


def test_text_over_one_of_outlooks_files_keeps_that(tmp_path, binary):
    other = tmp_path / "other.rwz"
    other.write_bytes(binary.read_bytes())
    for _ in range(2):
        assert run("decode", binary, "-o", other).returncode == 0
    assert [path.read_bytes() for path in tmp_path.glob("other.rwz.*")] == [binary.read_bytes()]


def test_encoding_over_the_last_output_leaves_no_backup(tmp_path, binary):
    assert run("encode", RULES, "-o", binary).returncode == 0
    assert not list(tmp_path.glob("*.bak*"))


@pytest.mark.parametrize("name", ["view-handwritten.bin", "rules-export.rwz"])
@pytest.mark.parametrize("header", [b"", b"\xff" * 8])
def test_a_file_without_a_signature_is_kept_too(tmp_path, binary, name, header):
    data = header + (CHECKOUT / "golden" / name).read_bytes()[len(header) :]
    (tmp_path / "old").write_bytes(data)
    assert run("decode", binary, "-o", tmp_path / "old").returncode == 0
    assert (tmp_path / "old.bak").read_bytes() == data


def test_strings_over_one_of_outlooks_files_keep_that(tmp_path, binary):
    before = binary.read_bytes()
    for _ in range(2):
        assert run("encode", VIEW, "--strings", binary, "-o", tmp_path / "view").returncode == 0
    assert [path.read_bytes() for path in tmp_path.glob("*.bak*")] == [before]


def test_a_backup_is_not_written_through_a_link(tmp_path, binary):
    before = binary.read_bytes()
    binary.with_name(binary.name + ".bak").symlink_to(binary)
    assert "this is a link" in refusal("decode", binary, "-o", binary)
    assert binary.read_bytes() == before


def test_a_file_too_large_for_a_backup_stays(tmp_path, binary):
    with open(tmp_path / "large", "wb") as large:
        large.truncate(300 << 20)
    assert "too large" in refusal("decode", binary, "-o", tmp_path / "large")
    assert (tmp_path / "large").stat().st_size == 300 << 20


@pytest.mark.parametrize("option", ["-o", "--strings"])
@pytest.mark.parametrize("name, start", [("mail", b"!BDN"), ("damaged.PST", b"")])
def test_a_mailbox_is_never_replaced(tmp_path, option, name, start):
    mailbox = tmp_path / name
    mailbox.write_bytes(start + bytes(1000))
    assert "this is a mailbox" in refusal("encode", VIEW, option, mailbox)
    assert mailbox.read_bytes() == start + bytes(1000)


@pytest.mark.parametrize(
    "year, name, warned",
    [
        (2010, "list.NK2", True),
        (2007, "list.nk2", False),
        (2007, "Stream_Autocomplete_0.dat", True),
        (2010, "Stream_Autocomplete_0.dat", False),
    ],
)
def test_a_name_for_the_other_version_gets_a_warning(tmp_path, year, name, warned):
    result = run("encode", "-", "--outlook", year, "-o", tmp_path / name, stdin=LIST)
    assert (b"warning: this list is" in result.stderr) == warned
    assert f"outlook: {year}" in decode((tmp_path / name).read_bytes())
