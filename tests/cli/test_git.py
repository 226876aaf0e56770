"""`git-setup`, in real repositories."""

import os
import shutil
import subprocess

import pytest

from support import rules_generator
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
