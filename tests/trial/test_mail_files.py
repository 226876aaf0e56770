"""Which files `test` takes for mail."""

import os

import pytest

from support import shared
from support.program import CHECKOUT


@pytest.fixture
def rules(desk):
    return desk.rules("name: All, then: [move-to: A]")


def subjects(report):
    return [message["subject"] for message in report["messages"]]


def test_a_maildir_is_read_without_its_own_files(desk, rules):
    for name in ("cur/1:2,S", "new/2", "tmp/3", ".Sub/cur/4", ".git/5"):
        desk.mail(f"box/{name}", subject=name[-1] if "1" not in name else "1")
    desk.put("box/dovecot-uidlist", "3 V1 N2\n")
    os.symlink(".", desk.folder / "box" / "circle")
    assert subjects(desk.report(rules, "box")) == ["4", "1", "2"]
    assert "skipped 1 file" in desk.run(rules, "box")[1]


@pytest.mark.parametrize("name", ["box/bad.eml", "box/bad.MSG", "box/cur/bad"])
def test_damaged_mail_is_passed_with_a_warning(desk, rules, name):
    desk.mail("box/a.eml", subject="before")
    desk.put(name, b"\0\1\2 damaged")
    desk.mail("box/z.eml", subject="after")
    report = desk.report(rules, "box", status=1)
    assert (subjects(report), report["unreadable"]) == (["before", "after"], 1)
    assert f"{name}: warning: " in desk.run(rules, "box", status=1)[1]


def test_warnings_end_after_a_hundred(desk, rules):
    for number in range(130):
        desk.put(f"box/{number}.eml", b"")
    assert len(desk.run(rules, "box", status=1)[1].splitlines()) == 101


def test_a_folder_larger_than_a_batch_is_read_whole(desk, rules):
    for number in range(4200):
        desk.mail(f"box/{number}", subject=number)
    assert sorted(map(int, subjects(desk.report(rules, "box")))) == list(range(4200))


def test_an_mbox_may_come_from_standard_input(desk, rules):
    mbox = "".join(
        f"From kim@vendor.example Mon Mar  2 09:15:00 2026\n{desk.message(subject)}\n"
        for subject in ("one", "two")
    )
    assert "Tried 1 rule on 2 messages." in desk.run(rules, "-", stdin=mbox)[0]
    report = desk.report(rules, desk.put("all", mbox))
    assert [(it["number"], it["subject"]) for it in report["messages"]] == [(1, "one"), (2, "two")]


def test_a_file_name_that_is_not_utf8_gives_valid_json(desk, rules):
    desk.mail(os.fsdecode(b"box/\xff.eml"))
    assert desk.report(rules, "box")["messages"][0]["file"] == "box/\ufffd.eml"


def test_a_stored_message_is_read(desk, rules):
    assert desk.report(rules, CHECKOUT / "golden" / "message-note.msg")["rules"][0]["fires"] == 1


@shared.needs_shared
@pytest.mark.parametrize("folder", ["messages", "mailboxes"])
def test_real_mail_meets_every_kind_of_condition(desk, folder):
    rules = CHECKOUT / "golden" / "rules-every-element.rwz"
    report = desk.report(rules, shared.SHARED / "corpus" / folder, "--me", "alex@corp.example")
    assert report["tried"] == len(report["messages"]) > 0
