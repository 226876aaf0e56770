"""Help, options and mistakes on the command line."""

import re
import shlex
import subprocess

import pytest
from support.program import encode, refusal, run
from support.shared import ABSENCE, PRESENT, SHARED

COMMANDS = (
    "decode encode verify info edit check test tidy migrate extract diff merge combine "
    "git-setup schema help"
).split()


def test_version():
    result = run("--version")
    assert result.returncode == 0
    assert re.fullmatch(rb"oltext \d+\.\d+\.\d+\n", result.stdout)


def test_help_lists_every_command():
    page = run("--help").stdout.decode()
    assert re.findall(r"^  ([a-z-]+)  +\w", page, re.MULTILINE) == COMMANDS
    assert run("help").stdout.decode() == page
    assert refusal() == page


@pytest.mark.parametrize("command", COMMANDS)
def test_help_of_a_command(command):
    result = run(command, "--help")
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout == run("help", command).stdout == run(command, "-h").stdout
    assert max(map(len, result.stdout.splitlines())) <= 80


@pytest.mark.parametrize("command", COMMANDS)
def test_the_example_in_the_help_works(command, binary, tmp_path):
    for folder in ("backups", "RoamCache"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "copy.rwz").write_bytes(binary.read_bytes())
    for name in ("old", "sample", "base", "laptop", "desktop", "new"):
        (tmp_path / f"{name}.rwz").write_bytes(binary.read_bytes())
    for name in ("old.nk2", "new.dat"):
        (tmp_path / name).write_bytes(encode("format: autocomplete\nentries: []\n"))
    (tmp_path / "saved-mail").mkdir()
    (tmp_path / "saved-mail" / "a.eml").write_text("Subject: Hello\n\nText\n")
    example = shlex.split(run("help", command).stdout.decode().split("Example:")[1])
    assert example[:2] == ["oltext", command]
    subprocess.run(["git", "init", "-q"], cwd=tmp_path, check=True)
    if "old.pst" in example:
        if not PRESENT:
            pytest.skip(ABSENCE)
        (tmp_path / "old.pst").symlink_to(min((SHARED / "corpus/mailboxes").glob("*.pst")))
    assert run(*example[1:], cwd=tmp_path, env={"VISUAL": "true"}).returncode == 0


@pytest.mark.parametrize(
    "line, advice",
    [
        ("decdoe a", "did you mean 'decode'?"),
        ("help verfy", "did you mean 'verify'?"),
        ("frobnicate", "'oltext --help' lists the commands"),
        ("decode a --claen", "did you mean '--clean'?"),
        ("decode a -clean", "did you mean '--clean'?"),
        ("decode a --code=932", "did you mean '--codepage'?"),
        ("decode a -x", "see 'oltext help decode'"),
        ("decode a --json", "an option of 'info'"),
        ("--clean decode a", "put the command before its options"),
        ("decode", "decode needs FILE"),
        ("decode a b", "'b' is one argument too many"),
        ("decode a -o", "--output needs a value"),
        ("decode a -o --clean", "--output needs a value"),
        ("decode a --output=", "--output needs a value"),
        ("decode a -o b -o c", "given twice"),
        ("decode a --clean=no", "takes no value"),
        ("decode a --to yml", "did you mean 'yaml'?"),
        ("decode a --to pdf", "it takes yaml"),
        ("decode a --from rule", "did you mean 'rules'?"),
        ("decode a --codepage latin", "--codepage takes a number"),
        ("decode a --codepage 4294968548", "--codepage takes a number"),
        ("encode a --outlook 0", "--outlook takes a year"),
    ],
)
def test_a_mistake_gets_advice(line, advice):
    message = refusal(*line.split())
    assert message.startswith("oltext: error: ")
    assert advice in message


@pytest.mark.parametrize("flags", ["-o out", "-oout", "--output out", "--output=out"])
def test_spellings_of_an_option(flags, binary, tmp_path):
    assert run("decode", *flags.split(), binary, "--to=yaml", cwd=tmp_path).returncode == 0
    assert (tmp_path / "out").read_bytes() == run("decode", binary).stdout


def test_two_dashes_end_the_options(binary, tmp_path):
    binary.rename(tmp_path / "--help")
    assert run("decode", "--", "--help", cwd=tmp_path).stdout.startswith(b"format: rules")


def test_outlook_reaches_the_library(text):
    old = run("encode", text, "--outlook", "2002").stdout
    assert b"Outlook 2002" in run("info", "-", stdin=old).stdout
