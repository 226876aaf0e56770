"""Python's `email` writes random messages, and it and we must read the same from them."""

import email
import mailbox
import random
from datetime import datetime, timedelta, timezone
from email import policy
from email.header import Header
from email.headerregistry import Address, Group
from email.message import EmailMessage
from html.entities import name2codepoint

import pytest
from support.read_mail import SAMPLES, read_all, read_files, read_one, time_of

WORDS = {
    "us-ascii": "invoice a=b 50% (draft) under_score why? From",
    "utf-8": "Grüße счёт 請求書 😀 naïve",
    "iso-8859-1": "Grüße façade año",
    "iso-8859-2": "Łódź účet",
    "iso-8859-5": "счёт оплата",
    "iso-8859-7": "τιμολόγιο",
    "iso-8859-8": "חשבונית",
    "iso-8859-9": "ödeme ğış",
    "iso-8859-15": "€uro œuvre",
    "windows-1250": "Łódź „účet”",
    "windows-1251": "счёт № ґ",
    "windows-1252": "“quoted” €5 –",
    "windows-1256": "فاتورة",
    "windows-1257": "sąskaita",
    "tis-620": "ใบแจ้งหนี้",
    "koi8-r": "счёт оплата",
    "koi8-u": "рахунок її",
    "shift_jis": "請求書 ソフト表 ｶﾅ",
    "euc-jp": "請求書 ソフト ｶﾅ",
    "iso-2022-jp": "請求書 ソフト です",
    "euc-kr": "청구서 안녕",
    "gb2312": "发票 你好",
    "gbk": "發票 镕",
    "gb18030": "发票 ß 😀",
    "big5": "發票 許功蓋",
    "utf-16": "Grüße 請求書 😀",
    "utf-16be": "Grüße 😀",
    "utf-7": "Grüße 1+1 😀",
}


def phrase(rng, charset, most):
    return " ".join(rng.choices(WORDS[charset].split() + ["plain", "word"], k=rng.randint(1, most)))


def person(rng):
    name = rng.choice(["", "Kim Lee", "Lee, Kim", 'Kim "K" Lee', "Jörg Müller", "山田", "a@b (c)"])
    user = rng.choice(["kim", "k.lee+tag", "o'neil", "kim lee", "a,b", "x=y"])
    return Address(name, user, rng.choice(["corp.example", "Mail.Vendor.example"]))


def generated(rng):
    message = EmailMessage(
        policy.default.clone(linesep=rng.choice(["\n", "\r\n"]), utf8=rng.random() < 0.3)
    )
    message["From"] = person(rng)
    people = [person(rng) for _ in range(rng.randrange(1, 4))]
    message["To"] = rng.choice([people, [Group("Nobody"), Group("Team", people)]])
    message["Cc"] = person(rng)
    message["Subject"] = phrase(rng, "utf-8", 20)
    zone = timezone(timedelta(minutes=rng.randrange(-720, 720, 15)))
    message["Date"] = datetime.fromtimestamp(rng.randrange(2**31), zone)
    charset = rng.choice(list(WORDS))
    text = "".join(phrase(rng, charset, 30) + "\n" for _ in range(rng.randint(1, 5)))
    encodings = ["base64"] + ["quoted-printable", "8bit"] * ("utf-16" not in charset)
    message.set_content(
        text.encode(charset),
        "text",
        "plain",
        cte=rng.choice(encodings),
        params={"charset": charset},
    )
    if rng.random() < 0.5:
        message.add_alternative("<p>another form</p>", subtype="html")
    if rng.random() < 0.3:
        message.add_attachment(rng.randbytes(200), "application", "pdf", filename="Grüße " * 20)
    if rng.random() < 0.2:
        message.add_attachment(
            email.message_from_string("Subject: x\n\ninner", policy=policy.default)
        )
    for number, part in enumerate(
        it for it in message.walk() if it.get_content_maintype() == "multipart"
    ):
        part.set_boundary("=_b" + "1" * number)
    return message.as_bytes()


def mended(text):
    """Python leaves the raw UTF-8 of a name as it is."""
    return text.encode(errors="surrogateescape").decode()


def people_in(field):
    return [[mended(it.display_name) or None, it.addr_spec, None] for it in field.addresses]


def assert_agrees(ours, data):
    theirs = email.message_from_bytes(data, policy=policy.default)
    assert ours["subject"] == theirs["Subject"].strip()
    assert [ours["author"]] == people_in(theirs["From"])
    assert ours["to"] == people_in(theirs["To"])
    assert ours["cc"] == people_in(theirs["Cc"])
    assert time_of(ours) == theirs["Date"].datetime
    assert ours["body"]["sure"] == theirs.get_body(["plain"]).get_content()
    assert ours["attachment"] == (
        "yes" if any(it.is_attachment() for it in theirs.walk()) else "no"
    )
    assert not ours["body"]["incomplete"] and not ours["subject_incomplete"]
    assert ours["least_size"] < len(data) < ours["most_size"]


@pytest.fixture(scope="module")
def messages():
    return [generated(random.Random(seed)) for seed in range(200)]


def test_generated_messages(messages):
    for data, (form, (ours,)) in zip(messages, read_files(*messages)):
        assert form == "eml"
        assert_agrees(ours, data)


def test_an_mbox_gives_the_messages_that_were_put_in(messages, tmp_path):
    messages = [it for it in messages if it.endswith(b"\n")]
    box = mailbox.mbox(tmp_path / "box")
    for data in messages:
        box.add(data)
    box.close()
    assert b"\n>From " in (tmp_path / "box").read_bytes()
    ours = read_all(tmp_path / "box")
    assert [it["number"] for it in ours] == list(range(1, len(messages) + 1))
    alone = [found[0] for _, found in read_files(*messages)]
    assert [it | {"number": 0} for it in ours] == alone


def test_encoded_words_in_every_character_set():
    rng = random.Random(1)
    charsets = [it for it in WORDS if it != "us-ascii"] * 3
    subjects = [phrase(rng, charset, 25).replace("ｶﾅ", "カナ") for charset in charsets]
    files = [f"Subject: {Header(*it).encode()}\n\n".encode() for it in zip(subjects, charsets)]
    assert [found[0]["subject"] for _, found in read_files(*files)] == subjects


@pytest.mark.parametrize("charset", ["euc-jp", "iso-2022-jp", "shift_jis"])
def test_every_japanese_letter(charset):
    pairs = [
        bytes([row, cell]) for row in [0xA4, 0xA5, *range(0xB0, 0xF5)] for cell in range(0xA1, 0xFF)
    ]
    text = "".join(pair.decode("euc-jp", "ignore") for pair in pairs)
    header = f"Content-Type: text/plain; charset={charset}\n\n".encode()
    assert read_one(header + text.encode(charset))["body"]["sure"] == text


def test_every_entity_of_html_4():
    names = sorted(set(name2codepoint) - {"nbsp", "lang", "rang"})
    body = read_one("Content-Type: text/html\n\n" + "".join(f"&{it};" for it in names))["body"]
    assert body["sure"] == "".join(chr(name2codepoint[it]) for it in names) + "\n"


def test_the_handwritten_sample():
    data = (SAMPLES / "newsletter.eml").read_bytes()
    ours, theirs = read_one(data), email.message_from_bytes(data, policy=policy.default)
    assert ours["subject"] == theirs["Subject"] == "Łódż invoice for March"
    assert ours["to"] == people_in(theirs["To"])
    assert ours["cc"] == people_in(theirs["Cc"])
    assert ours["author"] == ["Müller, Jörg", theirs["From"].addresses[0].addr_spec, None]
    assert ours["sender"] == ["List server", theirs["Sender"].address.addr_spec, None]
    assert ours["body"]["sure"] == "Привет, your invoice is ready.\n"
    assert ours["categories"] == ["Red", "Blue, dark"]
    assert (ours["attachment"], ours["importance"]) == ("yes", 2)
    assert time_of(ours) == datetime(2024, 3, 5, 8, 30, tzinfo=timezone.utc)
