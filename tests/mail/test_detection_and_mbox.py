"""Telling mail from other files, splitting an mbox, and what editors and damage do to both."""

import random

import pytest
from support.memory import MEGABYTE, peak_bytes
from support.program import CHECKOUT, run
from support.read_mail import SAMPLES, TOOL, read_all, read_files, read_one

SEPARATOR = "From kim@vendor.example Tue Mar  5 09:30:00 2024\n"


def test_forms():
    forms = {
        b"Subject: x\n": "eml",
        b"from: a@b.example\n\n": "eml",
        b"\r\n\r\nX-Spam: no\r\nTo: a@b.example\r\n": "eml",
        b"Odd-Field: 1\nFrom : a@b.example\n\n": "eml",
        b"From \r\nX-Mozilla-Status: 0001\r\n": "mbox",
        b"From a\nOdd-Field: 1\nSubject: x\n\n": "mbox",
        SEPARATOR.encode(): "mbox",
        b"": "none",
        b"format: rule-tests\ntests: []\n": "none",
        b"me: [a@b.example]\n": "none",
        b"tests:\n  - mail:\n      subject: x\n": "none",
        b"# Subject: x\nsubject: x\n": "none",
        b"subject: x\nformat: message\n": "none",
        b'{"subject": "x",\n"from": "y"}': "none",
        b'<?xml version="1.0"?>\n<a/>': "none",
        b"3 V1709631000 N2\n1 :1709631000.M1P2.host\n": "none",
        b"From the desk of Kim\nHello\n": "none",
        b"Name: Kim\n\nSubject: x\n": "none",
        random.Random(1).randbytes(5000): "none",
        bytes(5000): "none",
    }
    assert dict(zip(forms, (form for form, _ in read_files(*forms)))) == forms


def test_of_the_golden_files_only_the_messages_are_mail():
    # The content of an rpmsg may hold a message, so it takes more than a glance to refuse it.
    paths = [it for it in (CHECKOUT / "golden").iterdir() if not it.match("rpmsg-content-*.bin")]
    forms = [form for form, _ in read_files(*paths)]
    assert forms == ["msg" if path.suffix == ".msg" else "none" for path in paths]


def essence(message):
    people = [message[key] for key in ("sender", "to", "cc")]
    return people, message["subject"], message["body"]["sure"].split(), message["attachment"]


@pytest.mark.parametrize("sample", ["newsletter.eml", "kinds.mbox"])
def test_files_that_were_saved_again(sample):
    text = (SAMPLES / sample).read_text()
    variants = [
        (mark + text.replace("\n", ending)).encode(encoding)
        for ending in ("\n", "\r\n", "\r", "\r\r\n")
        for mark in ("", "\ufeff", ending)
        for encoding in ("utf-8", "utf-16-le", "utf-16-be")
    ]
    found = [(form, list(map(essence, messages))) for form, messages in read_files(*variants)]
    assert found == found[:1] * len(variants)


def test_a_file_saved_as_unicode_is_no_longer_in_its_character_set():
    text = "Content-Type: text/plain; charset=iso-8859-1\n\n" + "é😀" * 40000
    for encoding in ("utf-16", "utf-8-sig"):
        assert read_one(text.encode(encoding))["body"]["sure"] == "é😀" * 40000


def test_lines_that_start_with_from():
    body = "From here on\nNote: x\n\nFrom Monday 5 Mar at 10:30 we meet\n"
    quoted = ">From a\n>>From b\n> From c\n"
    box = f"{SEPARATOR}Subject: 1\n\n{body}\n{SEPARATOR}Subject: 2\n\n{quoted}From - x\nSubject: 3\n\n"
    bodies = [it["body"]["sure"] for it in read_all(box)]
    assert bodies == [body, "From a\n>From b\n> From c\n", ""]


def test_a_message_may_start_anywhere_in_a_piece_of_the_file():
    def box(size):
        return (
            f"{SEPARATOR}Subject: 1\n\n{'x' * size}\n\n{SEPARATOR}Subject: 2\n\n>From a\n".encode()
        )

    sizes = [65536 - back - shift for back in (0, 1024) for shift in range(55, 130)]
    for size, (_, found) in zip(sizes, read_files(*map(box, sizes))):
        assert [it["body"]["sure"] for it in found] == ["x" * size + "\n", "From a\n"]


@pytest.mark.parametrize(
    ("message", "problem"),
    [
        ("From: a@b.example\nSubject: Inv", "ends in the middle of its header"),
        ("From: a@b.example\nSubj", "ends in the middle of its header"),
        ("Received: by x\nFrom: a@b.example\n", "cut off inside its header"),
        ("Subject: a\nb\nTo: a@b.example\n\n", "line 2 of its header"),
        ("Subject: a\0\0\0\n\n", "zero bytes"),
        ("Subject: " + "a" * MEGABYTE + "\n\n", "limit of 1 MB"),
    ],
    ids=range(6),
)
def test_a_broken_header_is_passed(message, problem):
    assert problem in read_one(message)["problem"]


def test_the_empty_line_may_be_missing():
    assert read_one("Subject: a\nHello there\n")["body"]["sure"] == "Hello there\n"


def test_a_damaged_message_does_not_hide_the_next():
    first, second, third = read_all(
        f"{SEPARATOR}To: a\n\n{SEPARATOR}junk\n\n{SEPARATOR}Subject: 3\n\n"
    )
    assert (first["number"], second["number"], third["subject"]) == (1, 2, "3")
    assert "no header" in second["problem"]


def test_a_message_beyond_the_limit_is_passed(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.write(b"Subject: 1\n\n")
        file.truncate(256 * MEGABYTE + 1)
    assert "limit of 256 MB" in read_one(tmp_path / "big")["problem"]


def test_a_cut_message_is_never_taken_for_whole():
    data = (SAMPLES / "newsletter.eml").read_bytes()
    cuts = [data[:size] for size in range(10, len(data) - 2, 3)]
    for _, (found,) in read_files(*cuts):
        assert "problem" in found or found["body"]["incomplete"]


def test_repeated_marks_take_no_time_to_speak_of(tmp_path):
    """Together they would never end if the work grew with the square of the size."""
    marks = ["=?", "=?a?q?", "(", '"', "<", "a ", "a@b ", "[", "@[", "\n ", ";a*1=b", "</o="]
    fields = ["Subject", "To", "Content-Type", "Date", "Received", "Keywords"]
    files = [f"{it}: {mark * (300000 // len(mark))}\n\n" for it in fields for mark in marks]
    for mark in ["<!--", "<!--[if>", "<a ", "<style>", "&#", "&a", '<a href="']:
        files.append("Content-Type: text/html\n\n" + mark * 100000)
    files.append(SEPARATOR + "To: a\n\n" + "From a\n" * 20000)
    for file in files:
        (tmp_path / "a").write_text(file)
        assert run("--count", tmp_path / "a", program=TOOL).stdout == b"1\n"


def test_memory_grows_with_neither_messages_nor_files(tmp_path, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", "quarantine_size_mb=0:thread_local_quarantine_size_kb=0")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "e").write_bytes((SAMPLES / "newsletter.eml").read_bytes())
    (tmp_path / "m").write_bytes((CHECKOUT / "golden/message-note.msg").read_bytes())

    def peak(count):
        (tmp_path / "box").write_bytes((SAMPLES / "kinds.mbox").read_bytes() * count)
        return peak_bytes([TOOL, "--count", "box", *["e", "m"] * count])

    assert peak(3000) < peak(300) + MEGABYTE
