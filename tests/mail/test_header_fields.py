"""The fields of Internet mail, as the standards have them and as senders really write them."""

import pytest
from support.read_mail import read_one, time_of


def with_header(lines, *flags):
    return read_one(
        (lines if isinstance(lines, bytes) else lines.encode()) + b"\n\nHello\n", *flags
    )


@pytest.mark.parametrize(
    ("value", "subject"),
    [
        # The examples of RFC 2047, section 8.
        ("=?ISO-8859-1?Q?a?= b", "a b"),
        ("=?ISO-8859-1?Q?a?=  =?ISO-8859-1?Q?b?=", "ab"),
        ("=?ISO-8859-1?Q?a?=\r\n    =?ISO-8859-1?Q?b?=", "ab"),
        ("=?ISO-8859-1?Q?a?= =?ISO-8859-2?Q?_b?=", "a b"),
        ("=?US-ASCII*EN?Q?Keith_Moore?=", "Keith Moore"),
        ("=?utf-8?q?=E2=82?= =?UTF-8?B?rA==?=5", "€5"),
        ("Re:=?utf-8?b?w6k?=!", "Re:é!"),
        ("=?utf-8?Q?two words? yes?=", "two words? yes"),
        ("=?utf-8?x?a?= 1=?2", "=?utf-8?x?a?= 1=?2"),
        ("=?latin1?Q?=80?=", "€"),
        ("one\n two\n\tthree", "one two three"),
        ("\n Grüße ", "Grüße"),
        ("=?utf-8?Q?a=00=1B?= {U+0041}", "a{U+0000}{U+001B} {U+007B}U+0041}"),
        ("", ""),
    ],
)
def test_subject(value, subject):
    message = with_header(f"Subject: {value}")
    assert (message["subject"], message["subject_incomplete"]) == (subject, False)


@pytest.mark.parametrize(
    "header",
    [
        b"Subject: =?x-nonesuch?Q?caf=E9?=",
        b"Subject: =?utf-8?Q?caf=E9?=",
        b"Subject: =?utf-8?B?Y2F*m?=",
        b"Subject: =?hz-gb-2312?Q?~{7" b'"F1~}?=',
        b"Subject: caf\xe9",
        b"Subject: one\nSubject: two",
    ],
)
def test_a_subject_in_doubt_is_marked(header):
    assert with_header(header)["subject_incomplete"]


def test_raw_bytes_are_in_the_bodys_character_set_or_the_one_given():
    subject = "Subject: счёт".encode("cp1251")
    for message in (
        with_header(subject + b"\nContent-Type: text/plain; charset=windows-1251"),
        with_header(subject, "--codepage", 1251),
    ):
        assert (message["subject"], message["subject_incomplete"]) == ("счёт", False)
        assert message["headers"]["sure"].startswith("Subject: счёт\n")


def test_the_header_is_kept_as_it_came_and_decoded_forms_are_doubtful():
    header = "From: a@b.example\nSubject: =?utf-8?Q?=C3=A9?=\nX-Long: one\n two"
    assert with_header(header)["headers"] == {
        "sure": header + "\n",
        "doubtful": "Subject: é\nX-Long: one two\n",
        "incomplete": False,
    }


A, B = "a@x.example", "b@y.example"


@pytest.mark.parametrize(
    ("value", "people"),
    [
        (f"{A},{B}", [(None, A), (None, B)]),
        (f"Al <{A}>; Bo <{B}>;", [("Al", A), ("Bo", B)]),
        (f"{A} {B}", [(None, A), (None, B)]),
        (f"<{A}> remark, {B}", [(None, A), (None, B)]),
        (f"<{A}> <{B}>", [(None, A), (None, B)]),
        (f"{A}\nTO : {B}", [(None, A), (None, B)]),
        (f", ,{A} (Al (the) \\) one),", [("Al (the) \\) one", A)]),
        ("Pete(A nice \\) chap) <a(his account)@x.example(his host)>", [("Pete", A)]),
        ("a @ x . example", [(None, A)]),
        (f"Joe Q. Public <{A}>", [("Joe Q. Public", A)]),
        (f"{B} <{A}>", [(B, A)]),
        (f"{B} via List <{A}>", [(f"{B} via List", A)]),
        (f'"Al <{B}>, x" <{A}>', [(f"Al <{B}>, x", A)]),
        (f"[Shop] News: today <{A}>", [("today", A)]),
        (f"=?utf-8?Q?L=C3=A9e,_Kim?= <{A}>", [("Lée, Kim", A)]),
        (f'"=?utf-8?B?w6k=?=" <{A}>', [("é", A)]),
        (f"=?utf-8?Q?{B}?=", [(B, None)]),
        (f"G (x):{A},\n Bo <{B}>; (end)", [(None, A), ("Bo", B)]),
        ("undisclosed-recipients:;", []),
        ("<>", []),
        (f"<@one.example,@two.example:{A}>", [(None, A)]),
        ('"a"@x.example, "a\\"b"@x.example', [(None, A), (None, '"a\\"b"@x.example')]),
        ("a@[IPv6:2001:db8::1]", [(None, "a@[IPv6:2001:db8::1]")]),
        (f"'{A}', <mailto:{B}>", [(None, A), (None, B)]),
        (f"Al <{A}, Bo <{B}", [("Al", A), ("Bo", B)]),
        ("Jörg <jörg@bücher.example>", [("Jörg", "jörg@bücher.example")]),
        ("Alex Doe", [("Alex Doe", None)]),
    ],
)
def test_people(value, people):
    assert [(name, address) for name, address, _ in with_header(f"To: {value}")["to"]] == people


def test_each_person_has_a_place():
    name = "/O=CORP/OU=GROUP (FYD)/CN=RECIPIENTS/CN=KIM"
    message = with_header(f"From: Doe, Al <{A}>\nCc: Kim <{name}>\nBcc: {B}\nResent-To: {A}")
    assert message["sender"][1] == message["author"][1] == A
    assert [message[box] for box in ("to", "cc", "bcc")] == [
        [],
        [["Kim", None, name]],
        [[None, B, None]],
    ]


@pytest.mark.parametrize(
    ("header", "time"),
    [
        ("Date: 5 Mar 2024 09:30 -0330", "2024-03-05 13:00:00"),
        ("Date: Fri, 21 Nov 97 09:55:06 EST", "1997-11-21 14:55:06"),
        ("Date: Thu,\n 13\n Feb\n 1969\n 23:32\n -0330 (Newfoundland)", "1969-02-14 03:02:00"),
        ("Date: Tue Mar  5 09:30:00 UTC 2024", "2024-03-05 09:30:00"),
        ("Date: Tue Mar 05 2024 09:30:00 GMT+0100", "2024-03-05 08:30:00"),
        ("Date: 2024-03-05T09:30:00.123+02:00", "2024-03-05 07:30:00"),
        ("Date: Tuesday, March 5, 2024 12:30 AM +0000", "2024-03-05 00:30:00"),
        ("Date: 29 Feb 2024 00:00 Z\nReceived: by x", "2024-02-29 00:00:00"),
        (
            "Received: by x (a; b); 2 Jan 2024 00:00 +0000 (c; d)\n"
            "Received: by y; 1 Jan 2024 00:00 +0000\nDate: 3 Jan 2024 00:00 +0000",
            "2024-01-02 00:00:00",
        ),
        ("Date: 5 Mar 2024 09:30:00", None),
        ("Date: 30 Feb 2024 09:30:00 +0000", None),
        ("Date: 03/05/2024 09:30:00 +0000", None),
        ("Subject: none", None),
    ],
)
def test_time(header, time):
    found = time_of(with_header(header))
    assert (found and f"{found:%Y-%m-%d %H:%M:%S}") == time


@pytest.mark.parametrize(
    ("header", "key", "value"),
    [
        ("Importance: High", "importance", 2),
        ("Importance: normal\nX-Priority: 1", "importance", 1),
        ("Priority: non-urgent\nX-Priority: 1", "importance", 0),
        ("X-Priority: 2 (High)\nX-MSMail-Priority: Low", "importance", 2),
        ("X-Priority: 4", "importance", 0),
        ("X-MSMail-Priority: High", "importance", 2),
        ("Importance: very", "importance", 1),
        ("Sensitivity: Personal", "sensitivity", 1),
        ("Sensitivity: private", "sensitivity", 2),
        ("Sensitivity: Company-Confidential", "sensitivity", 3),
        ("Sensitivity: Normal", "sensitivity", 0),
        ("Keywords: a, =?utf-8?Q?=C3=A9?=\nKeywords: b c,", "categories", ["a", "é", "b c"]),
        ("X-Message-Flag: Follow up", "flag", "Follow up"),
        ("X-Message-Flag: Follow up", "flagged", True),
        ("X-Other: x", "flagged", False),
        ("Auto-Submitted: auto-replied (x)", "other_class", "IPM.Note.Rules.OofTemplate.Microsoft"),
        ("X-Autoreply: yes", "other_class", "IPM.Note.Rules.OofTemplate.Microsoft"),
        ("Auto-Submitted: auto-generated", "other_class", None),
        ("Auto-Submitted: no", "other_class", None),
    ],
)
def test_marks(header, key, value):
    assert with_header(f"From: {A}\n{header}")[key] == value
