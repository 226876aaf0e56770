"""`git-setup`, in real repositories."""

import os
import shutil
import subprocess

import pytest

from support import rules_generator
from support.faults import GOLDEN
from support.program import OLTEXT, decode, encode, refusal
from support.rules_writer import write_rules

RULES = """format: rules
rules:
  - {name: Bills, when: [subject-contains: [invoice]], then: [set-importance: high]}
  - {name: News, when: [subject-contains: [digest]], then: [delete]}
"""
ALONE = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}


class Repository:
    def __init__(self, folder):
        self.folder = folder / "my rules"
        self.file = self.folder / "mail rules.rwz"
        self.program = folder / "it's 100% here" / "oltext"
        self.folder.mkdir()
        self.program.parent.mkdir()
        shutil.copy(OLTEXT, self.program)
        self.git("init", "-b", "main")
        self.git("config", "user.name", "Kim")
        self.git("config", "user.email", "kim@vendor.example")

    def run(self, *command, check=True):
        return subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | ALONE,
            capture_output=True,
            text=True,
            check=check,
        )

    def git(self, *args):
        return self.run("git", *args).stdout

    def set_up(self):
        self.run(self.program, "git-setup")

    def commit(self, data):
        self.file.write_bytes(data)
        self.git("add", "-A")
        self.git("commit", "-m", "Change the rules")

    def merge(self, ours, theirs):
        self.commit(encode(RULES))
        self.git("checkout", "-b", "other")
        self.commit(encode(theirs))
        self.git("checkout", "main")
        self.commit(encode(ours))
        return self.run("git", "merge", "other", "-m", "Merge", check=False)

    def changed_lines(self):
        lines = self.git("diff").splitlines()
        return [line for line in lines if line[:1] in "+-" and line[:3] not in ("+++", "---")]


@pytest.fixture
def repository(tmp_path):
    made = Repository(tmp_path)
    made.set_up()
    return made


def test_changes_to_different_rules_merge(repository):
    result = repository.merge(RULES.replace("invoice", "bill"), RULES.replace("digest", "weekly"))
    assert result.returncode == 0, result.stderr
    assert repository.file.read_bytes() == encode(
        RULES.replace("invoice", "bill").replace("digest", "weekly")
    )
    assert repository.git("status", "--porcelain") == ""


def test_changes_to_one_value_conflict(repository):
    result = repository.merge(RULES.replace("high", "low"), RULES.replace("high", "normal"))
    assert result.returncode == 1 and "Bills" in result.stderr
    assert repository.git("status", "--porcelain").startswith("UU")
    text = decode(repository.file.read_bytes())
    assert "low" in text and "normal" in text


def test_one_more_word_is_one_line(repository):
    repository.commit(encode(RULES.replace("invoice", "invoice, bill")))
    repository.file.write_bytes(encode(RULES.replace("invoice", "invoice, bill, receipt")))
    assert repository.changed_lines() == ["+          - receipt"]


def test_a_new_export_shows_nothing(repository):
    rules = rules_generator.everyday_rules(1)
    repository.commit(write_rules(rules, 1))
    repository.file.write_bytes(write_rules(rules, 2))
    assert repository.git("status", "--porcelain") and repository.changed_lines() == []


def test_a_damaged_revision_does_not_end_the_log(repository):
    repository.commit(encode(RULES))
    repository.commit(encode(RULES)[:90])
    log = repository.git("log", "-p")
    assert "+# oltext cannot read" in log and "+  - name: Bills" in log


@pytest.mark.parametrize(
    "damage",
    [lambda data: data[:90], lambda data: data[:-30], lambda data: bytes(60) + data[60:]],
    ids=["all-lost", "cut-off", "no-header"],
)
def test_two_damaged_revisions_never_look_alike(repository, damage):
    damaged = damage(encode(RULES))
    repository.commit(damaged + b"one")
    repository.file.write_bytes(damaged + b"two")
    assert [line[:11] for line in repository.changed_lines()] == ["-# checksum", "+# checksum"]


def test_a_damaged_revision_shows_what_was_lost(repository):
    repository.commit(encode(RULES))
    repository.file.write_bytes(encode(RULES)[:-60])
    changed = repository.changed_lines()
    assert "-  - name: News" in changed and "-  - name: Bills" not in changed


def test_bytes_that_the_clean_text_hides_are_a_difference(repository):
    repository.commit(encode(RULES) + b"lost rule")
    repository.file.write_bytes(encode(RULES) + b"lost mule")
    assert [line[:11] for line in repository.changed_lines()] == ["-# checksum", "+# checksum"]


def drivers(repository, names):
    fields = repository.git("check-attr", "-z", "text", "diff", "merge", "--", *names).split("\0")
    values = fields[2::3]
    return {name: values[3 * index : 3 * index + 3] for index, name in enumerate(names)}


def put(repository, names, data):
    for name in names:
        (repository.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (repository.folder / name).write_bytes(data)


def test_outlooks_files_are_covered_whatever_their_names(repository):
    ours = ["autocomplete/work.dat", "autocomplete.bin", "HOME.DAT", "list", "a/b/Old.Nk2"]
    ours += ["my list.dat", "a*.dat", "b?.dat", "[c].dat", "d\\e.dat", 'f "g" [h]\\*.dat', "end "]
    ours += ["#1.dat", "!2.dat", "-3.dat", ":4.dat", '"5".dat', "t\tab\nline", "Zoë's.dat", "x.bak"]
    ours += [f"many/{number}.dat" for number in range(150)]
    others = ["my_list.dat", "ab.dat", "bc.dat", "c.dat", "de.dat", "sub/HOME.DAT", "end"]
    put(repository, ours, encode("format: autocomplete\nentries: []\n"))
    put(repository, others, b"not Outlook's")
    put(repository, ["HOME.DAT.bak", "HOME.DAT.bak.1"], encode(RULES))
    put(repository, ["pom.xml"], b'<?xml version="1.0"?>\n<project/>\n')
    put(repository, ["letter.doc"], (GOLDEN / "compound-handwritten.cfb").read_bytes())
    others += ["HOME.DAT.bak", "HOME.DAT.bak.1", "pom.xml", "letter.doc"]
    for name in ("message-note.msg", "categories-exchange.xml"):
        put(repository, [name], (GOLDEN / name).read_bytes())
        ours.append(name)
    repository.set_up()
    assert drivers(repository, ours) == dict.fromkeys(ours, ["unset", "oltext", "oltext"])
    assert drivers(repository, others) == dict.fromkeys(others, ["unspecified"] * 3)


def test_a_later_line_of_the_same_file_is_outdone(repository):
    with open(repository.folder / ".gitattributes", "a") as attributes:
        attributes.write("*.rwz binary\n")
    put(repository, ["a.rwz"], encode(RULES))
    repository.set_up()
    assert drivers(repository, ["a.rwz"]) == {"a.rwz": ["unset", "oltext", "oltext"]}


def test_a_file_that_cannot_be_covered_is_named(repository):
    put(repository, ["old/a.rwz"], encode(RULES))
    put(repository, ["old/.gitattributes"], b"* binary\n")
    result = repository.run(repository.program, "git-setup", check=False)
    assert (result.returncode, result.stdout) == (1, "")
    assert "old/a.rwz: warning: git does not hand this file to oltext" in result.stderr


def test_it_keeps_other_settings_and_can_run_twice(tmp_path):
    repository = Repository(tmp_path)
    attributes = repository.folder / ".gitattributes"
    attributes.write_text("*.png binary")
    (repository.folder / "my list.dat").write_bytes(encode("format: autocomplete\nentries: []\n"))
    (repository.folder / "other.dat").write_text("not Outlook's")
    repository.set_up()
    first = attributes.read_text(), repository.git("config", "--local", "--list")
    repository.set_up()
    assert (attributes.read_text(), repository.git("config", "--local", "--list")) == first
    assert first[0].startswith("*.png binary\n") and "user.name=Kim" in first[1]
    assert repository.git("check-attr", "diff", "my list.dat", "other.dat").splitlines() == [
        "my list.dat: diff: oltext",
        "other.dat: diff: unspecified",
    ]


def test_outside_a_repository_it_says_so(tmp_path):
    assert "git init" in refusal("git-setup", cwd=tmp_path)
