"""oltext.exe tries rules on mail as the Linux program does."""

import os

import pytest
from support.program import CHECKOUT, run
from support.shared import SHARED
from support.wine import run_exe

RULES = "golden/rules-every-element.rwz"
REAL_MAIL = [
    os.path.relpath(path, CHECKOUT)
    for path in sorted((SHARED / "corpus").glob("m*s/*.[mp]s[gt]"))[::4]
]


@pytest.mark.parametrize(
    "arguments",
    [
        ("golden/rules-handwritten.rwz", "examples"),
        (RULES, "examples/mail/plans.eml", "--me", "alex@corp.example"),
        (RULES, "examples/mail", "--against", "golden/rules-handwritten.rwz"),
        *((RULES, path, "--json") for path in REAL_MAIL),
    ],
)
def test_the_report_is_the_same(arguments):
    def plain(result):
        lines = result.stdout.replace(b"\r\n", b"\n").replace(b"\\\\", b"/").replace(b"\\", b"/")
        return result.returncode, lines

    expected = plain(run("test", *arguments, cwd=CHECKOUT))
    assert expected[1]
    assert plain(run_exe("test", *arguments, cwd=CHECKOUT)) == expected
