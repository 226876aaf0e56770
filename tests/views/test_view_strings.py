"""--strings: the second file of a view."""

import pytest
from support.program import refusal, run
from support.syntaxes import YAML
from support.view_writer import SUBJECT, Writer, strings_of

W = Writer()
VIEW = W.view([W.column(SUBJECT, "Тема")])
TEXT = "format: view\ncolumns: [{property: PidTagSubject, heading: Subject}]\n"


@pytest.mark.parametrize(
    ("encoding", "flags"), [("cp1251", ("--codepage", 1251)), ("utf-16-le", ())]
)
def test_headings_in_any_encoding(encoding, flags, pair):
    strings = strings_of(VIEW, encoding)
    text = pair.decode(YAML, VIEW.data, strings, "--clean", *flags)
    assert "heading: Тема" in text
    assert pair.encode(text) == (VIEW.data, strings)


def test_a_closing_zero_does_not_make_it_utf16(pair):
    assert "heading: x" in pair.decode(YAML, VIEW.data, b"\nx\n\0")


@pytest.mark.parametrize(("strings", "status"), [(b"\n", 2), (b"\na\nb\n", 0)])
def test_the_strings_of_another_view_are_noticed(strings, status, tmp_path):
    (tmp_path / "s").write_bytes(strings)
    result = run("decode", "-", "--from=view", "--strings=s", stdin=VIEW.data, cwd=tmp_path)
    assert result.returncode == status
    assert result.stderr.startswith(b"s: offset") and b"needs 2 strings" in result.stderr


def test_unwritten_headings_get_a_warning():
    result = run("encode", "-", stdin=TEXT)
    assert (result.returncode, result.stdout) == (0, VIEW.data)
    assert b"<stdin>:2:" in result.stderr and b"--strings" in result.stderr
    assert run("verify", "-", stdin=TEXT).stderr == b""


@pytest.mark.parametrize(
    ("text", "output", "strings"),
    [
        (TEXT + "bogus: 1\n", "view", "strings"),
        (TEXT.replace(", heading: Subject", ""), "view", "strings"),
        (TEXT + "restriction: {content: {property: PidTagBody, match: whole}}", "view", "strings"),
        ("format: folder-flags\n", "view", "strings"),
        (TEXT, "absent/view", "strings"),
        (TEXT, "absent/view", "new"),
        (TEXT, "view", "absent/strings"),
        (TEXT, "view", "view"),
        (TEXT, "new", "./new"),
        (TEXT, "view", "text"),
        (TEXT, "view", "-"),
    ],
)
def test_a_failed_run_changes_no_file(text, output, strings, tmp_path):
    before = {"text": text, "view": "old view", "strings": "old strings"}
    for name, content in before.items():
        (tmp_path / name).write_text(content)
    refusal("encode", "text", "-o", output, "--strings", strings, cwd=tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


def test_decode_does_not_write_over_the_strings(tmp_path):
    (tmp_path / "s").write_bytes(b"\nx\n")
    refusal("decode", "-", "--from=view", "--strings=s", "-os", stdin=VIEW.data, cwd=tmp_path)
    assert (tmp_path / "s").read_bytes() == b"\nx\n"


def test_a_folder_is_searched_with_from(tmp_path):
    (tmp_path / "a.bin").write_bytes(VIEW.data)
    (tmp_path / "a.strings").write_bytes(strings_of(VIEW, "utf-16-le"))
    (tmp_path / "a.yaml").write_text(TEXT)
    result = run("verify", "--from", "view", tmp_path)
    assert result.stdout == b"1 file verified, 0 failed, 2 skipped\n"
    assert run("info", "--from", "view", tmp_path).stdout.endswith(b"a.bin: view, 1 column\n")
