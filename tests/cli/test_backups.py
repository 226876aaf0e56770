"""No output costs the user their only copy of something."""

import subprocess

import pytest
from support.faults import GOLDEN
from support.program import OLTEXT, decode, refusal, run

BOM = b"\xef\xbb\xbf"
EXPORT = GOLDEN / "rules-export.rwz"
VIEW = GOLDEN / "view-handwritten.yaml"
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


def backups(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*.bak*")}


def rule_named(name):
    return f"format: rules\nrules:\n  - name: {name}\n    then: [stop]\n"


# Each writes the rules of standard input, which `other` adds nothing to.
REWRITES = {
    "encode": lambda other: ("encode", "-"),
    "migrate": lambda other: ("migrate", "-", "--smtp"),
    "merge": lambda other: ("merge", other, "-", other),
    "combine": lambda other: ("combine", "-"),
}


@pytest.mark.parametrize("command", REWRITES)
def test_bytes_over_outlooks_file_keep_the_original_and_no_more(tmp_path, text, binary, command):
    original = binary.read_bytes()
    said = []
    for name in "BCD":
        result = run(*REWRITES[command](text), "-o", binary, stdin=rule_named(name))
        assert result.returncode == 0 and f"name: {name}" in decode(binary.read_bytes())
        said.append(b"kept as " + bytes(binary) + b".bak" in result.stderr)
    assert backups(tmp_path) == {"rules.rwz.bak": original}
    assert said == [True, False, False]


def test_a_view_and_its_strings_keep_their_originals(tmp_path):
    view, strings = tmp_path / "view", tmp_path / "strings"
    first = GOLDEN / "view-every-condition.yaml"
    for source in (first, VIEW, first, VIEW):
        assert run("encode", source, "--strings", strings, "-o", view).returncode == 0
    assert backups(tmp_path) == {
        "view.bak": first.with_suffix(".bin").read_bytes(),
        "strings.bak": first.with_suffix(".strings").read_bytes(),
    }


TEXT_WRITERS = {
    "decode.yaml": ("decode", EXPORT),
    "decode.xml": ("decode", EXPORT),
    "decode.json": ("decode", EXPORT),
    "decode.csv": ("decode", GOLDEN / "autocomplete-used.nk2"),
    "git.yaml": ("decode", EXPORT, "--git"),
    "migrate.yaml": ("migrate", EXPORT, "--smtp"),
    "merge.yaml": ("merge", EXPORT, EXPORT, EXPORT),
    "combine.yaml": ("combine", EXPORT),
    "schema.json": ("schema", "rules"),
    "schema.xsd": ("schema", "rules"),
}


@pytest.mark.parametrize("name", TEXT_WRITERS)
def test_each_edited_text_is_kept_and_an_untouched_one_is_not(tmp_path, name):
    path = tmp_path / name

    def write():
        result = run(*TEXT_WRITERS[name], "-o", path)
        assert result.returncode in (0, 1)
        return f"kept as {path}.bak\n".encode() in result.stderr

    assert not write() and not write()
    written = path.read_bytes()
    lines = written.removeprefix(BOM).replace(b"\r\n", b"\n")
    path.write_bytes(BOM + lines.replace(b"\n", b"\r\n"))
    assert not write() and backups(tmp_path) == {}

    commented, edited = written + b"# why\n", written.replace(b"e", b"a", 1)
    for work in (commented, edited):
        path.write_bytes(work)
        assert write() and path.read_bytes() == written
    assert backups(tmp_path) == {f"{name}.bak.1": commented, f"{name}.bak": edited}


@pytest.mark.parametrize("option", ["-o", "--strings"])
@pytest.mark.parametrize("start", ["", "\n"])
def test_bytes_over_a_text_keep_it_even_beside_a_backup(tmp_path, text, option, start):
    text.write_text(start + text.read_text())
    work = text.read_bytes()
    (tmp_path / "rules.yaml.bak").write_text("earlier")
    assert run("encode", VIEW, option, text).returncode == 0
    assert backups(tmp_path) == {"rules.yaml.bak": work, "rules.yaml.bak.1": b"earlier"}


def test_the_same_bytes_need_no_backup(tmp_path, text, binary):
    assert run("encode", text, "-o", binary).stderr == b""
    assert run("combine", binary, "-o", binary).returncode == 0
    assert backups(tmp_path) == {}


def test_merging_for_git_leaves_no_backup(tmp_path, text, binary):
    theirs = tmp_path / "theirs"
    theirs.write_text(rule_named("B"))
    assert run("merge", "--git", text, binary, theirs, "-o", binary).returncode == 0
    assert "name: B" in decode(binary.read_bytes()) and backups(tmp_path) == {}


def test_an_edited_asset_is_kept(tmp_path, with_asset):
    arguments = ("decode", with_asset, "--assets", tmp_path / "assets")
    assert run(*arguments).returncode == 0
    (asset,) = (tmp_path / "assets").iterdir()
    asset.write_text("retouched")
    assert b"kept as" in run(*arguments).stderr
    assert run(*arguments).stderr == b""
    assert backups(tmp_path) == {asset.name + ".bak": b"retouched"}


def test_appending_through_a_link_to_standard_output_needs_no_backup(tmp_path, binary):
    log, link = tmp_path / "log", tmp_path / "link"
    log.write_text("earlier\n")
    link.symlink_to("/dev/stdout")
    with open(log, "a") as output:
        subprocess.run([OLTEXT, "decode", binary, "-o", link], stdout=output, check=True)
    assert log.read_text() == "earlier\n" + decode(binary.read_bytes()) and backups(tmp_path) == {}


@pytest.mark.parametrize(
    "source, name, warned",
    [
        *[("rules-handwritten", f"a.{end}", True) for end in "yaml YML json csv xml txt".split()],
        ("rules-outlook-2000", "a.xml", True),
        ("folder-flags-handwritten", "a.xml", True),
        ("categories-handwritten", "a.yaml", True),
        ("categories-handwritten", "a.xml", False),
        ("rules-handwritten", "a.rwz", False),
    ],
)
def test_bytes_under_the_name_of_a_text_get_a_warning(tmp_path, source, name, warned):
    result = run("encode", GOLDEN / f"{source}.yaml", "-o", tmp_path / name)
    assert result.returncode == 0
    assert (b"warning: this is Outlook's own form" in result.stderr) == warned


@pytest.mark.parametrize("name, warned", [("a.RWZ", True), ("a.nk2", True), ("a.txt", False)])
def test_text_under_the_name_of_outlooks_file_gets_a_warning(tmp_path, binary, name, warned):
    result = run("decode", binary, "-o", tmp_path / name)
    assert result.returncode == 0 and (b"warning: this is text" in result.stderr) == warned


@pytest.mark.parametrize("name", ["view-handwritten.bin", "rules-export.rwz"])
@pytest.mark.parametrize("header", [b"", b"\xff" * 8])
def test_a_file_without_a_signature_is_kept_too(tmp_path, binary, name, header):
    data = header + (GOLDEN / name).read_bytes()[len(header) :]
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
