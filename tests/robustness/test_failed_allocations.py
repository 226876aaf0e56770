"""Each allocation fails in turn. That is an error that says so, or else makes no difference."""

import itertools
import shutil
import subprocess

import pytest
from support.faults import GOLDEN, files_in, needs_glibc, needs_own_allocator, preloading
from support.program import OLTEXT, decode, encode, run

pytestmark = [needs_glibc, needs_own_allocator]

RULES = GOLDEN / "rules-handwritten.rwz"
OTHER_RULES = GOLDEN / "rules-new-mailbox.rwz"
TINY = "format: autocomplete\nentries: [{address: sam@b.example, name: Zoë}]\n"
CACHE = encode(TINY)
INPUTS = {
    "list.yaml": TINY.encode(),
    "ansi.yaml": TINY.replace("Zoë", "Зоя").encode("cp1251"),
    **{f"list.{to}": decode(CACHE, "--to", to).encode() for to in ("xml", "json", "csv")},
    "folder/below/list.dat": CACHE,
    "out": b"earlier",
}
COMMANDS = {
    **{
        f"decode-{name}": ("decode", GOLDEN / name, "-o", "out")
        for name in (
            "rules-new-mailbox.rwz",
            "categories-handwritten.xml",
            "message-note.msg",
            "rpmsg-zlib.rpmsg",
        )
    },
    **{f"encode-{end}": ("encode", f"list.{end}") for end in ("yaml", "xml", "json", "csv")},
    "encode-8-bit": ("encode", "ansi.yaml", "--codepage", "1251"),
    "encode-strings": ("encode", GOLDEN / "view-handwritten.yaml", "--strings", "out"),
    "decode-assets": ("decode", GOLDEN / "compound-ragged.cfb", "--assets", "assets"),
    "verify": ("verify", "folder"),
    "info": ("info", "folder", "--json"),
    "check": ("check", RULES),
    "test": ("test", RULES, GOLDEN.parent / "examples", GOLDEN / "message-note.msg", "--json"),
    "diff": ("diff", RULES, OTHER_RULES),
    "merge": ("merge", RULES, RULES, OTHER_RULES, "-o", "out"),
    "combine": ("combine", RULES, OTHER_RULES, "-o", "out"),
    "migrate": ("migrate", RULES, "--like", RULES, "--map", "vendor.example=b.example"),
    "tidy-rules": ("tidy", RULES, "--join", "--sort", "-o", "out"),
    "tidy-list": ("tidy", "folder/below/list.dat", "--drop", "b.example", "-o", "out"),
    "edit": ("edit", "folder/below/list.dat"),
    "schema": ("schema", "folder-flags"),
}


def outcome(arguments, folder, failing):
    """The result, and the files after it. The folder is then as it was."""
    editor = "sed -i s/sam@/pam@/"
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


@pytest.mark.parametrize(
    ("command", "lasting"),
    [(name, "") for name in COMMANDS] + [(name, "+") for name in ("encode-xml", "info", "merge")],
)
def test_every_allocation_may_fail(command, lasting, tmp_path):
    folder = tmp_path / "work"
    fill(folder)
    right, right_files = outcome(COMMANDS[command], folder, "0")
    assert right.returncode in (0, 1), right.stderr

    for number in itertools.count(1):
        result, files = outcome(COMMANDS[command], folder, f"{number}{lasting}")
        where = f"allocation {number}: exit {result.returncode}: {result.stderr}"
        if result.returncode == 2:
            # glibc's iconv reports some failed allocations as an unknown code page.
            assert b"memory" in result.stderr or b"code page 1251" in result.stderr, where
            assert {name: files[name] for name in INPUTS} == INPUTS, where
        else:
            assert (result.returncode, result.stdout) == (right.returncode, right.stdout), where
            assert files == right_files, where
        if b"[allocation failed]" not in result.stderr:
            break
    assert number > 1


def test_git_setup_does_all_or_says_so(tmp_path):
    def attempt(failing):
        folder = tmp_path / failing
        subprocess.run(["git", "init", "-q", "--template=", folder], check=True)
        (folder / "list.dat").write_bytes(CACHE)
        env = {**preloading("failing_memory"), "FAIL_ALLOCATION": failing}
        result = run("git-setup", cwd=folder, env=env)
        # Without its own path, the program rightly has git look for it on PATH.
        path = bytes(OLTEXT)
        return result, {name: it.replace(path, b"oltext") for name, it in files_in(folder).items()}

    right, right_files = attempt("0")
    assert right.returncode == 0
    for number in itertools.count(1):
        result, files = attempt(str(number))
        assert result.returncode == 2 or (result.returncode, files) == (0, right_files), number
        if b"[allocation failed]" not in result.stderr:
            break
