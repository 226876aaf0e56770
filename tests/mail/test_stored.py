"""Messages in .msg files and mailboxes, against what olefile and pypff read from them."""

import email
import re
import struct
import zlib
from datetime import datetime, timedelta, timezone
from email.utils import getaddresses

import pypff
import pytest
from support.mailboxes import changed, each_mailbox, real, with_checksums
from support.message_writer import (
    PROPERTIES,
    compound_file,
    message,
    ragged_file,
    stream_name,
    streams_of,
    wide,
)
from support.read_mail import SAMPLES, read_all, read_files, read_one, time_of
from support.shared import SHARED, needs_shared

CODEPAGES = {1049: "cp1251", 1041: "cp932"}
EXCHANGE_NAME = "/O=CORP/OU=GROUP/CN=RECIPIENTS/CN=KIM"


class Properties:
    """The values of one object by their ids, from pairs of a tag and bytes."""

    def __init__(self, pairs, parent=None):
        self.values = {tag >> 16: (tag & 0xFFFF, data or b"") for tag, data in pairs}
        self.codepage = parent.codepage if parent else CODEPAGES.get(self.number(0x3FF1), "cp1252")

    def number(self, key, otherwise=None):
        kind, data = self.values.get(key, (0, b""))
        return int.from_bytes(data[: 4 if kind == 3 else 8], "little") if data else otherwise

    def text(self, key):
        kind, data = self.values.get(key, (0, b""))
        return data.decode("utf-16-le" if kind == 0x1F else self.codepage).split("\0")[0] or None

    def person(self, name, kind, address, smtp):
        if self.text(kind) == "EX":
            return [self.text(name), self.text(smtp), self.text(address)]
        return [self.text(name), self.text(address) if self.text(kind) == "SMTP" else None, None]


def assert_agrees(ours, own, attachment_count):
    assert ours["stored"] and not ours["body"]["incomplete"]
    assert ours["subject"] == re.sub("(?s)^\x01.", "", own.text(0x37) or "")
    assert ours["class"] == own.text(0x1A)
    assert ours["headers"]["sure"] == (own.text(0x7D) or "")
    if (own.text(0x1000) or "").strip():
        assert ours["body"]["sure"] == own.text(0x1000)
    for key, ids in ("sender", (0xC1A, 0xC1E, 0xC1F, 0x5D01)), (
        "author",
        (0x42, 0x64, 0x65, 0x5D02),
    ):
        assert all(theirs in (None, mine) for mine, theirs in zip(ours[key], own.person(*ids)))
    assert (ours["importance"], ours["sensitivity"]) == (own.number(0x17, 1), own.number(0x36, 0))
    assert (ours["attachment"] != "no") == bool(attachment_count)
    if own.number(0xE08):
        assert ours["least_size"] == ours["most_size"] == own.number(0xE08)
    if own.number(0xE06):
        since = timedelta(seconds=own.number(0xE06) // 10**7)
        assert time_of(ours) == datetime(1601, 1, 1, tzinfo=timezone.utc) + since


def properties_in(streams, storage, header_size, parent=None):
    entries = struct.iter_unpack("<II8s", streams[storage + PROPERTIES][header_size:])
    pairs = [(tag, streams.get(storage + stream_name(tag), value)) for tag, _, value in entries]
    return Properties(pairs, parent)


@pytest.mark.parametrize("path", sorted((SHARED / "corpus").rglob("*.msg")), ids=lambda it: it.name)
def test_a_real_msg_agrees_with_olefile(path):
    streams = streams_of(path.read_bytes())
    own = properties_in(streams, "", 32)
    storages = sorted({name.split("/")[0] for name in streams})
    recipients = [properties_in(streams, f"{it}/", 8, own) for it in storages if "recip" in it]
    ours = read_one(path)
    assert_agrees(ours, own, sum("attach" in it for it in storages))
    for number, box in enumerate(["to", "cc", "bcc"], 1):
        rows = [it for it in recipients if it.number(0xC15) & 0xFF == number]
        assert ours[box] == [it.person(0x3001, 0x3002, 0x3003, 0x39FE) for it in rows]


def mail_in(folder, path):
    for number, item in enumerate(folder.sub_messages, 1):
        entries = item.get_record_set(0).entries
        own = Properties((it.entry_type << 16 | it.value_type, it.data) for it in entries)
        if re.match(r"IPM\.(Note|Schedule)|REPORT", own.text(0x1A)):
            yield path, number, own, item
    for child in folder.sub_folders:
        if child.identifier & 31 == 2:
            is_top = (
                child.name == "IPM_SUBTREE"
                or child.identifier == 0x8022
                and folder.identifier == 0x122
            )
            yield from mail_in(child, "" if is_top else f"{path}\\{child.name}".lstrip("\\"))


@each_mailbox
def test_a_real_mailbox_agrees_with_pypff(mailbox):
    file = pypff.open(str(mailbox))
    ours, theirs = read_all(mailbox), list(mail_in(file.root_folder, ""))
    assert [(it["folder"], it["number"]) for it in ours] == [it[:2] for it in theirs]
    for mine, (_, _, own, item) in zip(ours, theirs):
        assert_agrees(mine, own, item.number_of_attachments)
        # pypff does not give the table of recipients, but the message has them twice more.
        header = email.message_from_string(own.text(0x7D) or "")
        for box, key in ("to", 0xE04), ("cc", 0xE03):
            assert "; ".join(it[0] for it in mine[box]) == (own.text(key) or "")
            # The recipients of a report are those of the message that it is about.
            if box in header and not mine["class"].startswith("REPORT"):
                assert [it[1] for it in mine[box]] == [
                    it[1] for it in getaddresses(header.get_all(box))
                ]


@needs_shared
@pytest.mark.parametrize(
    ("name", "folder", "count"),
    [
        ("inbox", "Inbox", 12),
        ("SUB1", "Inbox\\sub1", 25),
        ("/Inbox/sub2/", "Inbox\\sub2", 29),
        ("IPM_SUBTREE\\Sent Items", "Sent Items", 6),
    ],
)
def test_a_folder_is_read_without_its_subfolders(name, folder, count):
    assert [it["folder"] for it in read_all(real("exchange"), "--in", name)] == [folder] * count


@needs_shared
def test_a_folder_that_is_missing_or_ambiguous():
    for name in ("box", "Quick Step Settings"):
        error = read_one(real("exchange"), "--in", name)["error"]
        assert f"no folder '{name}'; it has 'Deleted Items', 'Inbox', 'Inbox\\sub1'" in error
    twins = with_checksums(changed(real("Outlook"), (wide("Contacts"), wide("Calendar"))))
    assert "2 folders called 'calendar'" in read_one(twins, "--in", "calendar")["error"]
    twins = with_checksums(changed(real("Outlook"), (wide("SubInbox"), wide("Inbox"))))
    assert len(read_all(twins, "--in", "Inbox")) == 8
    assert read_all(twins, "--in", "Inbox/Inbox") == []


@needs_shared
def test_categories_in_a_mailbox():
    """No real message has any, so one's subject becomes the list."""
    mailbox, subject = real("Outlook"), wide("this message contains embedded MSG")
    file = pypff.open(str(mailbox))
    names = {it.entry_type: it.data for it in file.name_to_id_map.get_record_set(0).entries}
    start = names[4].index(wide("Keywords")) - 4
    (index,) = [
        i for at, kind, i in struct.iter_unpack("<IHH", names[3]) if (at, kind) == (start, 5)
    ]
    items = struct.pack("<3I", 2, 12, 18) + wide("RedBlue")
    tag = struct.pack("<HH", 0x8000 + index, 0x101F)
    data = with_checksums(changed(mailbox, (subject, items), (b"\x70\0\x1f\0", tag)))
    assert ["Red", "Blue"] in [it.get("categories") for it in read_all(data, "--in", "Inbox")]


@needs_shared
def test_damage_in_a_mailbox_is_passed():
    mailbox = real("Outlook")
    found = read_all(changed(mailbox, (wide("This message contains multiple"), wide("x"))))
    assert [(it["folder"], it["number"]) for it in found if "problem" in it][0] == ("Inbox", 1)
    assert sum("subject" in it for it in found) >= 12
    data = mailbox.read_bytes()
    for _, found in read_files(*(data[:size] for size in (100, 600, len(data) // 2))):
        assert any("cut off" in it.get("problem", "") for it in found)


def written(properties, *flags, **parts):
    return read_one(compound_file(message(properties, **parts)), *flags)


def test_a_written_message():
    def recipient(kind, address):
        return [(0x0C150003, kind), (0x3002001F, wide("SMTP")), (0x3003001F, wide(address))]

    found = written(
        [
            (0x003D001F, wide("RE: ")),
            (0x0E1D001F, wide("Grüße\0")),
            (0x0C1A001F, wide("Kim")),
            (0x0C1E001F, wide("EX")),
            (0x0C1F001F, wide(EXCHANGE_NAME)),
            (0x5D01001F, wide("kim@corp.example")),
            (0x003B0102, b"SMTP:BOSS@CORP.EXAMPLE\0"),
            (0x007D001F, wide("Microsoft Mail Internet Headers Version 2.0\r\nX-A: b\r\n c\r\n")),
            (0x0E080003, 12345),
            (0x10900003, 2),
            (0x8001101F, [wide("Red\0"), wide("Grün\0")]),
            (0x8002001F, wide("Call")),
        ],
        recipients=[
            recipient(0x10000001, "a@x.example"),
            recipient(3, "b@x.example"),
            recipient(0, "c@x.example"),
        ],
        names=["Other", "Keywords", 0x8530],
    )
    assert found["subject"] == "RE: Grüße"
    assert found["sender"] == ["Kim", "kim@corp.example", EXCHANGE_NAME]
    assert found["author"] == [None, "BOSS@CORP.EXAMPLE", None]
    assert [[it[1] for it in found[box]] for box in ("to", "cc", "bcc")] == [
        ["a@x.example"],
        [],
        ["b@x.example"],
    ]
    assert found["headers"]["doubtful"] == "X-A: b c\n"
    assert (found["least_size"], found["most_size"]) == (12345, 12345)
    assert (found["categories"], found["flagged"], found["flag"]) == (["Red", "Grün"], True, "Call")


def test_ragged_messages_agree_with_olefile():
    files = [ragged_file(seed) for seed in range(40)]
    for data, (form, (found,)) in zip(files, read_files(*files)):
        streams = streams_of(data)
        assert (form, wide(found["subject"])) == ("msg", streams[stream_name(0x0037001F)])
        assert len(found["to"]) == len(
            {it.split("/")[0] for it in streams if it.startswith("__recip")}
        )


def test_the_code_page_of_8_bit_strings():
    subject = (0x0037001E, "счёт".encode("cp1251"))
    assert written([subject, (0x3FFD0003, 1251)], "--codepage", 932)["subject"] == "счёт"
    assert written([subject, (0x3FDE0003, 20866)])["subject"] == "счёт"
    assert written([subject, (0x3FF10003, 1033)], "--codepage", 1251)["subject"] == "счёт"
    assert written([subject])["subject_incomplete"]


def packed(rtf):
    """Without repeats, so each byte stands for itself."""
    data = b"".join(b"\0" + rtf[at : at + 8] for at in range(0, len(rtf), 8))
    checksum = zlib.crc32(data, 0xFFFFFFFF) ^ 0xFFFFFFFF
    return struct.pack("<II4sI", len(data) + 12, len(rtf), b"LZFu", checksum) + data


# The first example in MS-OXRTFCP.
HELLO = bytes.fromhex(
    "2d0000002b0000004c5a4675f1c5c7a703000a007263706731323542320af32068656c090020627705b06c647d0a800fa0"
)
WRAPPED = rb"{\rtf1\fromhtml1{\*\htmltag <a href=x>}\htmlrtf no\htmlrtf0 y{\*\htmltag &eacute;}s}"


@pytest.mark.parametrize(
    ("properties", "sure", "doubtful"),
    [
        ([(0x1000001F, wide("plain")), (0x10130102, b"rich")], "plain", ""),
        ([(0x10130102, b"<img alt=x>\xc4\xc1"), (0x3FDE0003, 20866)], "да", "x"),
        ([(0x10090102, HELLO)], "hello world", ""),
        ([(0x10090102, packed(WRAPPED))], "yés", "x"),
        (
            [(0x10090102, packed((SAMPLES / "body.rtf").read_bytes()))],
            "Café invoice\nда €5 {x}\tPay",
            'HYPERLINK "https://vendor.example/"',
        ),
    ],
    ids=range(5),
)
def test_bodies(properties, sure, doubtful):
    body = written(properties)["body"]
    assert (body["sure"].strip(), body["doubtful"].strip(), body["incomplete"]) == (
        sure,
        doubtful,
        False,
    )


@needs_shared
def test_text_from_rtf_has_the_words_of_outlooks_plain_text():
    compared = 0
    for path in (SHARED / "corpus").rglob("*.msg"):
        streams = streams_of(path.read_bytes())
        plain, rtf = (streams.get(stream_name(tag)) for tag in (0x1000001F, 0x10090102))
        if plain and rtf:
            words = written([(0x10090102, rtf)])["body"]["sure"]
            assert re.findall(r"\w+", words) == re.findall(r"\w+", plain.decode("utf-16-le")), path
            compared += 1
    assert compared


def test_bodies_that_cannot_be_read():
    for rtf in (HELLO[:-1], HELLO.replace(b"hel", b"hal"), packed(rb"{\rtf1 cut")):
        assert written([(0x10090102, rtf)])["body"]["incomplete"]
    for kind, name in ("IPM.Note.SMIME", "smime.p7m"), ("IPM.Note", "message.rpmsg"):
        found = written([(0x001A001F, wide(kind))], attachments=[[(0x3707001F, wide(name))]])
        assert (found["body"]["incomplete"], found["attachment"]) == (True, "unsure")


def test_attachments():
    picture, file = [(0x37140003, 4)], [(0x7FFE000B, 0)]
    found = [written([], attachments=it)["attachment"] for it in ([], [picture], [picture, file])]
    assert found == ["no", "unsure", "yes"]


def test_names_stand_in_for_a_missing_table_of_recipients():
    assert written([(0x0E04001F, wide("Al; Bo"))])["to"] == [["Al", None, None], ["Bo", None, None]]


def test_a_damaged_msg_is_passed():
    whole = message([(0x0037001F, wide("Lunch"))], recipients=[[(0x0C150003, 1)]])
    for lost in (stream_name(0x0037001F), "__recip_version1.0_#00000000", PROPERTIES):
        assert "problem" in read_one(compound_file({k: v for k, v in whole.items() if k != lost}))
    assert "cut off" in read_one(compound_file(whole)[:1000])["problem"]
