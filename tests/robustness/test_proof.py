"""`decode` reads its text back, so a mistake in a writer never reaches the user."""

import pytest
from support import rpmsg
from support.faults import GOLDEN
from support.program import OLTEXT, decode, encode, run
from support.syntaxes import each_syntax

RULES = (GOLDEN / "rules-handwritten.rwz").read_bytes()
VIEW = GOLDEN / "view-handwritten.bin"
STRINGS = ("--from", "view", "--strings", VIEW.with_suffix(".strings"))


def with_fault(old, new, *arguments, stdin=None):
    program = OLTEXT.parent / "tests" / "faulty_writer"
    return run(*arguments, stdin=stdin, program=program, env={"FAULT_OLD": old, "FAULT_NEW": new})


def assert_caught(old, new, *arguments, stdin=None):
    """The same run passes when the writer is sound."""
    assert with_fault(old, old, *arguments, stdin=stdin).returncode in (0, 1)
    result = with_fault(old, new, *arguments, stdin=stdin)
    assert (result.returncode, result.stdout) == (2, b"")
    assert b"the text would not encode as it should" in result.stderr


@each_syntax
@pytest.mark.parametrize(
    "old, new",
    [("billing@", "bulling@"), ("subject-contains", "subject-contians"), ("format", "\x01")],
    ids=["value", "key", "syntax"],
)
@pytest.mark.parametrize("flags", [(), ("--clean",)])
def test_a_wrong_text_is_not_handed_out(syntax, old, new, flags):
    assert_caught(old, new, "decode", "-", *syntax.flags, *flags, stdin=RULES)


def test_salvaged_text_is_read_back():
    assert_caught("billing@", "bulling@", "decode", "-", "--salvage", stdin=RULES[:-40])


def test_a_fault_in_exact_is_caught():
    assert_caught("number: ", "number: 1", "decode", GOLDEN / "rules-export.rwz")


def test_a_fault_inside_a_message_is_caught():
    message = encode("format: message\nrules: {format: rules, rules: [{name: Bills}]}\n")
    assert_caught("Bills", "Bulls", "decode", "-", stdin=message)


@pytest.mark.parametrize("flags", [(), ("--clean",)])
def test_the_strings_are_compared_too(flags):
    assert_caught("heading: ", "heading: x", "decode", VIEW, *STRINGS, *flags)


def test_assets_are_read_back_and_none_is_left_after_a_fault(tmp_path):
    path = tmp_path / "large.cfb"
    path.write_bytes(encode(f"format: compound\nstreams: {{Picture: {{data: {'AAH/' * 300}}}}}\n"))
    arguments = ("decode", path, "--assets")
    assert_caught("file:", "file:x", *arguments, tmp_path / "sound")
    assert with_fault("file:", "file:x", *arguments, tmp_path / "new").returncode == 2
    assert not (tmp_path / "new").exists()


def test_decrypted_text_is_encrypted_again(tmp_path):
    (tmp_path / "key").write_bytes(rpmsg.KEY)
    data = rpmsg.protect(rpmsg.compound(rpmsg.content(1)), rpmsg.KEY, "ecb")
    arguments = ("decode", "-", "--key-file", tmp_path / "key")
    assert_caught("Secret", "Public", *arguments, stdin=data)


def test_the_text_must_name_its_code_page():
    data = encode("format: rules\noutlook: 2000\ncodepage: 1251\nrules: [{name: Счета}]\n")
    assert_caught("codepage: 1251\n", "", "decode", "-", "--codepage", 1251, stdin=data)


def test_verify_catches_it_too():
    result = with_fault("billing@", "bulling@", "verify", "-", stdin=RULES)
    assert result.returncode == 2 and b"does not come back" in result.stderr


def test_warnings_from_reading_back_are_not_shown():
    noisy = ("name: Invoices", "name: &unused Invoices")
    result = with_fault(*noisy, "decode", "-", stdin=RULES)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout.decode() == decode(RULES).replace(*noisy, 1)
    assert b"warning" in run("encode", "-", stdin=result.stdout).stderr
