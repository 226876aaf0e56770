"""A script that was written for a release still runs: commands, flags, exit codes and JSON."""

import json
import shlex
import shutil
import subprocess

import pytest

from support import rpmsg, shared
from support.releases import RELEASES, TODAY, each_release

MAILBOX = min(shared.SHARED.glob("corpus/mailboxes/*.pst"), default=None)

# The names that the lines below and the examples in the help use, and the golden file for each.
FILES = {
    "rules.rwz": "rules-handwritten.rwz",
    "rules.yaml": "rules-handwritten.yaml",
    "base.rwz": "rules-handwritten.rwz",
    "old.rwz": "rules-export.rwz",
    "new.rwz": "rules-new-mailbox.rwz",
    "sample.rwz": "rules-new-mailbox.rwz",
    "every.rwz": "rules-every-element.rwz",
    "every.yaml": "rules-every-element.yaml",
    "old.nk2": "autocomplete-used.nk2",
    "new.dat": "autocomplete-handwritten.dat",
    "categories.xml": "categories-exchange.xml",
    "other-categories.xml": "categories-handwritten.xml",
    "note.msg": "message-note.msg",
    "view.bin": "view-handwritten.bin",
    "view.strings": "view-handwritten.strings",
    "view.yaml": "view-handwritten.yaml",
    "backups/rules.rwz": "rules-export.rwz",
    "RoamCache/list.dat": "autocomplete-handwritten.dat",
}

# Lines for the newest release, beside the examples in its help. Each has the exit code that it is
# meant to have, so that a typo cannot pass as two equal errors.
LINES = {
    "": 2,
    "--version": 0,
    "no-such-command": 2,
    "decode rules.rwz --clean --to xml": 0,
    "decode old.nk2 -o list.csv": 0,
    "decode rules.rwz --git": 0,
    "decode rules.rwz --codepage 1251 -o rules.json": 0,
    "decode view.bin --from view --strings view.strings": 0,
    "decode note.msg --assets assets -o note.yaml": 0,
    "decode message.rpmsg --key-file key --cipher ecb": 0,
    "decode cut.rwz --salvage -o saved.yaml": 1,
    "decode cut.rwz": 2,
    "decode missing.rwz": 2,
    "encode rules.yaml --outlook 2007 -o older.rwz": 0,
    "encode view.yaml --strings new.strings -o new.bin": 0,
    "encode wrong.yaml -o wrong.rwz": 2,
    "verify rules.yaml old.nk2 note.msg --to json": 0,
    "verify cut.rwz": 2,
    "info --json rules.rwz old.rwz rules.yaml old.nk2 categories.xml note.msg message.rpmsg": 0,
    "info --json --from view view.bin": 0,
    "info cut.rwz": 2,
    "edit old.nk2": 0,
    "edit missing.rwz": 2,
    "check --list --json": 0,
    "check categories.xml --json": 0,
    "check every.rwz every.yaml old.nk2 --json": 1,
    "check every.rwz --domain corp.example --quota 1 --ignore no-action --json": 1,
    "check cut.rwz": 2,
    "migrate rules.rwz --map vendor.example=new.example -o moved.rwz": 0,
    "migrate old.nk2 --smtp -o moved.nk2": 1,
    "migrate old.rwz --any-computer --dry-run": 0,
    "migrate every.rwz --like rules.rwz --to yaml": 1,
    "migrate categories.xml --smtp": 2,
    "extract old.pst --store-path 'C:\\Mail\\old.pst' -o recovered": 0,
    "extract rules.rwz -o recovered": 2,
    "diff rules.rwz rules.yaml --json": 0,
    "diff old.rwz new.rwz --json": 1,
    "diff base.rwz laptop.rwz --json": 1,
    "diff base.rwz reordered.json --json": 1,
    "diff old.nk2 new.dat --json": 1,
    "diff categories.xml other-categories.xml --json": 1,
    "diff rules.rwz old.nk2": 2,
    "merge base.rwz laptop.rwz base.rwz --to binary -o merged": 0,
    "merge base.rwz laptop.rwz base.rwz --git -o laptop.rwz": 0,
    "merge base.rwz laptop.rwz desktop.rwz -o merged.yaml": 1,
    "merge base.rwz laptop.rwz old.nk2": 2,
    "combine rules.rwz old.rwz --to yaml": 0,
    "combine old.nk2 new.dat --outlook 2007 -o all.nk2": 0,
    "combine rules.rwz old.nk2": 2,
    "schema autocomplete --to xml": 0,
    "schema no-such-format": 2,
    "help no-such-command": 2,
}


def each_of_a_release(names, cases_of):
    """Runs a test for each release and each (id, value...) that `cases_of` gives for it."""
    cases = [
        pytest.param(release, *values, id=f"{release.version}-{name}")
        for release in RELEASES
        for name, *values in cases_of(release)
    ]
    return pytest.mark.parametrize(("release", *names), cases)


def commands_of(release):
    return [(command, command) for command in release.flags if command]


def flags_of(release):
    return [
        (f"{command} {flag.names[-1]}".strip(), command, flag)
        for command, flags in release.flags.items()
        for flag in flags
    ]


def lines_of(release):
    return [(line, line) for line in dict.fromkeys([*release.examples, *LINES])]


def is_taken(build, command, *arguments):
    """With --help at the end, the program reads the whole line and then does no work."""
    return build.run(*command.split(), *arguments, "--help").returncode == 0


def spellings_of(flag):
    for name in flag.names:
        if not flag.takes_value:
            yield (name,)
            continue
        for value in flag.choices or ("1",):
            yield name, value
            yield (f"{name}={value}" if name.startswith("--") else name + value,)
            if flag.repeatable:
                yield name, value, name, value


@each_release
def test_the_commit_is_that_release(release):
    assert release.output_of("--version").decode().split() == ["oltext", release.version]


@each_of_a_release(["command"], commands_of)
def test_a_command_is_still_taken(release, command):
    assert is_taken(TODAY, command)
    assert not is_taken(TODAY, command + "-no-such-command")


@each_of_a_release(["command", "flag"], flags_of)
def test_a_flag_is_still_taken_with_each_of_its_values(release, command, flag):
    for arguments in spellings_of(flag):
        assert is_taken(release, command, *arguments), f"the help was misread: {arguments}"
        assert is_taken(TODAY, command, *arguments), arguments


@each_of_a_release(["command"], commands_of)
def test_a_wrong_flag_is_told_apart(release, command):
    """If --help hid mistakes, the test above could not fail."""
    for arguments in (["--no-such-flag"], ["-?"], ["--from", "no-such-format"], ["--output"]):
        assert not is_taken(TODAY, command, *arguments), arguments


@each_release
def test_every_format_still_has_its_schemas(release):
    for name in release.formats:
        for syntax in ("json", "xml"):
            assert TODAY.output_of("schema", name, "--to", syntax)


@each_release
def test_every_check_can_still_be_turned_off(release):
    checks = json.loads(release.output_of("check", "--list", "--json"))
    flags = [f"--ignore={check['check']}" for check in checks]
    command = ("check", release.source / "golden" / FILES["categories.xml"])
    assert flags and TODAY.run(*command, *flags).returncode in (0, 1)
    assert TODAY.run(*command, "--ignore=no-such-check").returncode == 2


def write_variants_of_the_rules(release, folder):
    text = release.output_of("decode", folder / "base.rwz", "--to", "json")
    for name in ("laptop", "desktop"):
        document = json.loads(text)
        document["rules"][0]["unless"] = [{"body-contains": [name]}]
        document["rules"][1]["name"] = name
        release.output_of("encode", "-", "-o", folder / f"{name}.rwz", stdin=json.dumps(document))
    document = json.loads(text)
    document["rules"][0]["when"].reverse()
    document["rules"].reverse()
    (folder / "reordered.json").write_text(json.dumps(document))


@pytest.fixture(scope="module")
def input_folders(tmp_path_factory):
    """For each release, a git repository with the files that the lines name."""
    folders = {release: tmp_path_factory.mktemp("inputs") for release in RELEASES}
    for release, folder in folders.items():
        for name, golden_name in FILES.items():
            (folder / name).parent.mkdir(exist_ok=True)
            shutil.copy(release.source / "golden" / golden_name, folder / name)
        write_variants_of_the_rules(release, folder)
        (folder / "cut.rwz").write_bytes((folder / "old.rwz").read_bytes()[:-200])
        (folder / "wrong.yaml").write_text("format: rules\nrules: [{name: A, then: [nonsense]}]\n")
        (folder / "key").write_bytes(rpmsg.KEY)
        (folder / "message.rpmsg").write_bytes(rpmsg.protect(rpmsg.compound(rpmsg.content(0))))
        if MAILBOX:
            (folder / "old.pst").symlink_to(MAILBOX)
        subprocess.run(["git", "init", "--quiet", "--template="], cwd=folder, check=True)
    return folders


def run_in_a_copy(build, arguments, inputs, copy):
    """The result, and the names of the files that are there afterwards."""
    shutil.copytree(inputs, copy, symlinks=True)
    result = build.run(*arguments, cwd=copy, env={"VISUAL": "true"})
    return result, {path.relative_to(copy) for path in copy.rglob("*")}


def keys_and_types(value, path=""):
    """Every place in a JSON value, with its type. The items of an array share one place."""
    found = {(path, type(value).__name__)}
    if isinstance(value, dict):
        for key, member in value.items():
            found |= keys_and_types(member, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            found |= keys_and_types(item, f"{path}[]")
    return found


@each_of_a_release(["line"], lines_of)
def test_a_line_keeps_its_exit_code_its_files_and_its_json(release, line, input_folders, tmp_path):
    arguments, inputs = shlex.split(line), input_folders[release]
    if "old.pst" in arguments and not MAILBOX:
        pytest.skip(shared.ABSENCE)
    if release is not RELEASES[-1] and not is_taken(release, "", *arguments):
        pytest.skip(f"{release.version} lacks this command or flag")

    then, files_then = run_in_a_copy(release, arguments, inputs, tmp_path / "release")
    now, files_now = run_in_a_copy(TODAY, arguments, inputs, tmp_path / "today")

    assert then.returncode == LINES.get(line, then.returncode), then.stderr.decode()
    # A later release may find more mistakes.
    may_find_more = arguments[:1] == ["check"] and then.returncode == 0
    assert now.returncode in ((0, 1) if may_find_more else (then.returncode,)), now.stderr.decode()
    assert files_then - files_now == set()
    if "--json" in arguments:
        lost = keys_and_types(json.loads(then.stdout)) - keys_and_types(json.loads(now.stdout))
        assert lost == set()
