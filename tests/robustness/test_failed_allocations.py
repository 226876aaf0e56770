"""Each allocation fails in turn. That is an error that says so, or else makes no difference."""

import itertools
import shutil

import pytest
from support.faults import GOLDEN, files_in, needs_glibc, needs_own_allocator, preloading
from support.program import decode, run

pytestmark = [needs_glibc, needs_own_allocator]

RULES = GOLDEN / "rules-handwritten.rwz"
OTHER_RULES = GOLDEN / "rules-new-mailbox.rwz"
CACHE = (GOLDEN / "autocomplete-handwritten.dat").read_bytes()
TINY = "format: autocomplete\nentries: [{address: a@b.example, name: Zoë}]\n"
INPUTS = {
    "list.yaml": TINY.encode(),
    "ansi.yaml": TINY.replace("Zoë", "Зоя").encode("cp1251"),
    **{f"list.{to}": decode(CACHE, "--to", to).encode() for to in ("xml", "json", "csv")},
    "own.rwz": RULES.read_bytes(),
    "folder/below/list.dat": CACHE,
    "folder/rules.rwz": RULES.read_bytes(),
    "out": b"earlier",
}
COMMANDS = {
    **{
        f"decode-{name}": ("decode", GOLDEN / name, "-o", "out")
        for name in (
            "rules-new-mailbox.rwz",
            "categories-handwritten.xml",
            "working-hours-berlin.xml",
            "message-note.msg",
            "rpmsg-zlib.rpmsg",
        )
    },
    **{f"encode-{end}": ("encode", f"list.{end}") for end in ("yaml", "xml", "json", "csv")},
    "encode-8-bit": ("encode", "ansi.yaml", "--codepage", "1251"),
    "encode-strings": ("encode", GOLDEN / "view-handwritten.yaml", "--strings", "out"),
    "decode-assets": ("decode", GOLDEN / "compound-ragged.cfb", "--assets", "assets", "--to", "json"),
    "verify": ("verify", "folder"),
    "info": ("info", "folder", "--json"),
    "check": ("check", RULES),
    "diff": ("diff", RULES, OTHER_RULES),
    "merge": ("merge", RULES, RULES, OTHER_RULES, "-o", "out"),
    "combine": ("combine", RULES, OTHER_RULES, "-o", "out"),
    "migrate": ("migrate", "own.rwz", "--like", RULES, "--map", "vendor.example=b.example", "-o", "out"),
    "edit": ("edit", "folder/below/list.dat"),
    "schema": ("schema", "folder-flags"),
}


def outcome(arguments, folder, failing):
    """The result, and the files after it. The folder is then as it was."""
    # The editor is a program too, but not the one under test.
    editor = "env -u LD_PRELOAD sed -i s/Sam/Pam/"
    env = {**preloading("failing_memory"), "FAIL_ALLOCATION": failing, "VISUAL": editor}
    result = run(*arguments, cwd=folder, env={**env, "TMPDIR": str(folder.parent)})
    files = files_in(folder)
    if files != INPUTS:
        fill(folder)
    return result, files


def fill(folder):
    shutil.rmtree(folder, ignore_errors=True)
    for name, content in INPUTS.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


@pytest.mark.parametrize("lasting", ["", "+"], ids=["once", "from-then-on"])
@pytest.mark.parametrize("command", COMMANDS)
def test_every_allocation_may_fail(command, lasting, tmp_path):
    folder = tmp_path / "work"
    fill(folder)
    right, right_files = outcome(COMMANDS[command], folder, "0")
    assert right.returncode in (0, 1), right.stderr

    for number in itertools.count(1):
        result, files = outcome(COMMANDS[command], folder, f"{number}{lasting}")
        where = f"allocation {number}: exit {result.returncode}: {result.stderr}"
        if result.returncode == 2:
            assert b"memory" in result.stderr, where
            assert {name: files[name] for name in INPUTS} == INPUTS, where
        else:
            assert (result.returncode, result.stdout) == (right.returncode, right.stdout), where
            assert files == right_files, where
        if b"[allocation failed]" not in result.stderr:
            break
    assert number > 1
