"""Each condition and exception holds, fails or is unsure as Outlook's compiled test implies."""

from datetime import datetime
from typing import Any, NamedTuple

import pytest

from support import mapi
from support.message_writer import compound_file, message, wide
from support.rule_kinds import BY_KEY, CONDITIONS
from support.rule_oracle import NO, UNSURE, YES

ALEX, KIM, BILLING = "alex@corp.example", "kim@corp.example", "billing@vendor.example"
KIM_EXCHANGE, SAM_EXCHANGE = (f"/o=Corp/ou=Main/cn=Recipients/cn={name}" for name in ("kim", "sam"))
ME = ("--me", ALEX)
TO, CC, BCC = 1, 2, 3

CLASS, IMPORTANCE, SENSITIVITY = 0x001A001F, 0x00170003, 0x00360003
SUBJECT, BODY, HEADERS = 0x0037001F, 0x1000001F, 0x007D001F
DELIVERY_TIME, FLAGS, SIZE, FLAG_STATUS = 0x0E060040, 0x0E070003, 0x0E080003, 0x10900003
SENDER_KEY, SENDER_TYPE, SENDER_ADDRESS = 0x0C1D0102, 0x0C1E001F, 0x0C1F001F
SENDER_SMTP = 0x5D01001F
NAMES, FLAG_REQUEST, KEYWORDS = [0x8530, "Keywords"], 0x8000001F, 0x8001101F

TABLES = {
    "people": {f"Kim <{KIM}>": {"exchange": KIM_EXCHANGE}, "Sam": {"exchange": SAM_EXCHANGE}},
    "accounts": {"Work": {"id": "1"}},
    "computers": {"desk": {"id": "0A0B0C0D-0000-4000-8000-000000000001"}},
    "address-books": {"Suppliers": {"id": "00" * 24}},
    "fields": {"Pages": {"id": 0x8001}},
}


def eml(body="Hello.", **fields):
    fields = {"From": BILLING, "To": ALEX, "Subject": "Hello", **fields}
    lines = [f"{name.replace('_', '-')}: {value}" for name, value in fields.items() if value]
    return ".eml", "\n".join([*lines, "", body, ""]).replace("\n", "\r\n").encode()


def multipart(subtype, *parts):
    body = "".join(f"--b\nContent-Type: {part}\n" for part in parts) + "--b--"
    return eml(body, MIME_Version="1.0", Content_Type=f"multipart/{subtype}; boundary=b")


def html(page):
    return eml(page, MIME_Version="1.0", Content_Type="text/html")


def calendar(method):
    event = f"text/calendar; method={method}\n\nBEGIN:VCALENDAR\nMETHOD:{method}\nEND:VCALENDAR"
    return multipart("alternative", "text/plain\n\nHello.", event)


def route(address):
    return "EX" if address.startswith("/") else "SMTP"


def recipient(box, address, smtp=None):
    return [
        (mapi.RECIPIENT_TYPE, box),
        (mapi.DISPLAY_NAME, wide("Somebody")),
        (mapi.ADDRESS_TYPE, wide(route(address))),
        (mapi.EMAIL_ADDRESS, wide(address)),
        (mapi.SEARCH_KEY, mapi.search_key(route(address), address)),
        *([(mapi.SMTP_ADDRESS, wide(smtp))] if smtp else []),
    ]


def msg(properties=None, sender=BILLING, recipients=((TO, ALEX),), attachments=()):
    properties = {
        **{CLASS: "IPM.Note", SUBJECT: "Hello", BODY: "Hello.", FLAGS: 0x10 * len(attachments)},
        **{SENDER_TYPE: route(sender), SENDER_ADDRESS: sender},
        SENDER_KEY: mapi.search_key(route(sender), sender),
        **(properties or {}),
    }
    stored = [(tag, wide(v) if isinstance(v, str) else v) for tag, v in properties.items()]
    people = [recipient(*each) for each in recipients]
    return ".msg", compound_file(message(stored, people, attachments, NAMES))


def of_class(name):
    return msg({CLASS: name})


def delivered(time):
    since_1601 = datetime.fromisoformat(time) - datetime(1601, 1, 1)
    return msg({DELIVERY_TIME: int(since_1601.total_seconds()) * 10**7})


def dated(time):
    return eml(Date=f"{time} +0000")


class Case(NamedTuple):
    key: str
    value: Any
    truth: str
    mail: tuple[str, bytes]
    flags: tuple[str, ...]


def cases(key, value=None, *, yes=(), no=(), unsure=(), flags=()):
    by_truth = {YES: yes, NO: no, UNSURE: unsure}
    return [Case(key, value, truth, m, flags) for truth, mails in by_truth.items() for m in mails]


PLAIN = eml()
IN_CC, IN_BCC, IN_BOTH = eml(To=KIM, Cc=ALEX), eml(To=KIM, Bcc=ALEX), eml(Cc=ALEX)
WITH_KIM, THROUGH_LIST = eml(To=f"{KIM}, Alex <ALEX@Corp.Example>"), eml(To="all@corp.example")
MSG_IN_CC = msg(recipients=[(TO, KIM), (CC, ALEX)])
MSG_IN_BCC = msg(recipients=[(TO, KIM), (BCC, ALEX)])
FROM_KIM_INSIDE = msg({SENDER_SMTP: KIM}, KIM_EXCHANGE)
RED = [eml(Keywords="Blue, Red"), msg({KEYWORDS: [wide("Blue\0"), wide("Red\0")]})]
TO_CALL = [eml(X_Message_Flag="Call"), msg({FLAG_STATUS: 2, FLAG_REQUEST: "Call"})]
FILE = [(0x37050003, 1), (0x3707001F, wide("a.pdf")), (0x37010102, b"%PDF")]
PICTURE = "image/gif\nContent-ID: <a>\n\nGIF89a"
FEED_ITEM = of_class("IPM.Post.Rss")
LEAVE_FORM = "IPM.InfoPathForm.1a2b.InfoPath"

# Outlook decides these by what it alone has.
UNKNOWABLE = {
    "form-properties": {"tests": [{"field": "Pages", "at-most": 3}]},
    "relevance": {"min": 1, "max": 5},
    "sender-in-address-book": "Suppliers",
    "net-folder-message": None,
    **dict.fromkeys(("exception-list", "junk-senders", "adult-senders", "alert"), "A list"),
}
# No message shows these to be true, or false.
NEVER = {"on-this-computer": NO, "rss-title-contains": YES}

ABOUT_ME = [
    *cases(
        "to-me",
        yes=[PLAIN, WITH_KIM, eml(To=f"Team: {KIM}, {ALEX};"), msg()],
        no=[IN_CC, IN_BCC, THROUGH_LIST, eml(To=f'"{ALEX}" <{KIM}>'), MSG_IN_CC],
        flags=ME,
    ),
    *cases("to-me", yes=[eml(To=KIM), PLAIN], no=[THROUGH_LIST], flags=(*ME, "--me", KIM)),
    *cases("to-me", yes=[msg(recipients=[(TO, SAM_EXCHANGE, ALEX)])], flags=ME),
    *cases("not-to-me", yes=[IN_CC, IN_BCC, eml(To=None)], no=[PLAIN, WITH_KIM], flags=ME),
    *cases(
        "only-to-me",
        yes=[PLAIN, eml(Bcc=KIM), msg()],
        no=[WITH_KIM, eml(Cc=KIM), IN_BOTH, eml(To=KIM), msg(recipients=[(TO, ALEX), (CC, KIM)])],
        flags=ME,
    ),
    *cases("cc-me", yes=[IN_CC, MSG_IN_CC], no=[PLAIN, IN_BOTH, IN_BCC, MSG_IN_BCC], flags=ME),
    *cases("to-or-cc-me", yes=[PLAIN, IN_CC, IN_BCC, MSG_IN_BCC], no=[THROUGH_LIST], flags=ME),
    *(
        Case(key, None, UNSURE, IN_BOTH if key == "cc-me" else PLAIN, ())
        for key in ("to-me", "not-to-me", "only-to-me", "cc-me", "to-or-cc-me")
    ),
]

PEOPLE = [
    *cases(
        "from",
        [KIM, f"Accounts <{BILLING}>"],
        yes=[PLAIN, eml(From="X <BILLING@Vendor.Example>"), eml(From=ALEX, Sender=KIM), msg()],
        no=[
            *(eml(From=f"e-{BILLING}"), eml(From=f"{BILLING}.example"), msg(sender=ALEX)),
            *(eml(From=f'"{BILLING}" <{ALEX}>'), eml(From=f"Accounts <{ALEX}>", Reply_To=BILLING)),
        ],
        unsure=[eml(Sender=ALEX)],
    ),
    *cases("from", [f"Kim <{KIM}>"], yes=[FROM_KIM_INSIDE, msg(sender=KIM_EXCHANGE.upper())]),
    *cases("from", ["Sam"], yes=[msg(sender=SAM_EXCHANGE)], no=[FROM_KIM_INSIDE]),
    *cases(
        "sent-to",
        [KIM],
        yes=[WITH_KIM, eml(Cc=KIM), eml(Bcc=KIM.upper()), MSG_IN_CC],
        no=[PLAIN, eml(From=KIM), eml(To=f"a{KIM}"), msg()],
    ),
    *cases(
        "sent-to",
        ["Sam"],
        yes=[msg(recipients=[(CC, SAM_EXCHANGE)])],
        no=[msg(recipients=[(CC, KIM_EXCHANGE)])],
    ),
    *cases(
        "sender-address-contains",
        ["nobody", "@Vendor."],
        yes=[PLAIN, msg()],
        no=[eml(From=f'"{BILLING}" <{KIM}>'), eml(From=KIM, To=BILLING), FROM_KIM_INSIDE],
        unsure=[eml(Sender=KIM)],
    ),
    *cases("sender-address-contains", ["smtp:billing"], yes=[PLAIN], no=[eml(From=f"e-{BILLING}")]),
    *cases("sender-address-contains", ["/o=corp/"], yes=[FROM_KIM_INSIDE], no=[msg()]),
    # The search key has no domain, but Exchange Online may look further.
    *cases("sender-address-contains", ["@corp.example"], unsure=[FROM_KIM_INSIDE]),
    *cases(
        "recipient-address-contains",
        ["KIM@"],
        yes=[WITH_KIM, eml(Cc=KIM), eml(Bcc=KIM), MSG_IN_CC],
        no=[PLAIN, eml(From=KIM), eml(To=f'"{KIM}" <{ALEX}>')],
    ),
    *cases("recipient-address-contains", ["examplekim", "example,"], no=[eml(To=f"{ALEX},{KIM}")]),
]

WORDS = [
    *cases(
        "subject-contains",
        ["receipt", "an invoice"],
        yes=[
            *(eml(Subject="Scan INVOICES"), eml(Subject="an\n invoice"), eml(Subject="Receipt")),
            *(eml(Subject="=?utf-8?q?an_in?= =?utf-8?b?dm9pY2U=?="), msg({SUBJECT: "An invoice"})),
        ],
        no=[eml("an invoice"), eml(Subject="invoice an"), eml(Subject=None), msg()],
    ),
    *cases("subject-contains", ["a*b?"], yes=[eml(Subject="a*b?")], no=[eml(Subject="a to be")]),
    *cases(
        "subject-contains",
        ["Grüße"],
        yes=[eml(Subject="=?iso-8859-1?q?GR=FC=DFE?="), eml(Subject="grüße")],
        no=[eml(Subject="Gruss")],
        unsure=[eml(Subject="GRÜßE")],
    ),
    *cases(
        "body-contains",
        ["invoice"],
        yes=[
            *(eml("Your INVOICES."), html("<p>in<b>voi</b>&#99;e</p>"), msg({BODY: "Invoice"})),
            eml("in=\nvoic=65", MIME_Version="1.0", Content_Transfer_Encoding="quoted-printable"),
            eml("aW52b2ljZQ==", MIME_Version="1.0", Content_Transfer_Encoding="base64"),
        ],
        no=[
            *(eml(Subject="invoice"), html('<p class="invoice">Hello.</p>'), msg()),
            multipart(
                "mixed",
                "text/plain\n\nHello.",
                "text/plain\nContent-Disposition: attachment; filename=a.txt\n\ninvoice",
            ),
        ],
        unsure=[
            html('<a href="https://vendor.example/invoice">Pay</a>'),
            multipart("alternative", "text/plain\n\nHello.", "text/html\n\n<p>invoice</p>"),
        ],
    ),
    *cases(
        "subject-or-body-contains",
        ["invoice"],
        yes=[eml("invoice"), eml(Subject="invoice")],
        no=[eml("voice", Subject="in"), eml(Comments="invoice")],
    ),
    *cases(
        "header-contains",
        ["x-mailer: acme post"],
        yes=[eml(X_Mailer="Acme Post 2"), msg({HEADERS: "X-Mailer: Acme Post\r\n\r\n"})],
        no=[eml("X-Mailer: Acme Post"), msg({HEADERS: "X-Mailer: Other\r\n\r\n"})],
        unsure=[eml(X_Mailer="Acme\n Post"), eml(X_Mailer="=?utf-8?q?Acme_Post?=")],
    ),
]

MARKS = [
    *cases(
        "importance",
        "high",
        yes=[
            *(eml(Importance="High"), eml(Priority="urgent"), eml(X_Priority="2 (High)")),
            *(eml(X_MSMail_Priority="High"), eml(X_Priority="5", Importance="high")),
            msg({IMPORTANCE: 2}),
        ],
        no=[PLAIN, eml(X_Priority="3"), eml(X_Priority="1", Importance="normal"), msg()],
    ),
    *cases("importance", "normal", yes=[PLAIN, msg({IMPORTANCE: 1})], no=[eml(Importance="low")]),
    *cases("importance", "low", yes=[eml(X_Priority="4"), msg({IMPORTANCE: 0})], no=[PLAIN]),
    *cases(
        "sensitivity",
        "confidential",
        yes=[eml(Sensitivity="Company-Confidential"), msg({SENSITIVITY: 3})],
        no=[PLAIN, eml(Sensitivity="Private"), msg({SENSITIVITY: 2})],
    ),
    *cases("sensitivity", "normal", yes=[PLAIN, msg()], no=[eml(Sensitivity="Personal")]),
    *cases("category", ["Green", "Red"], yes=RED, no=[PLAIN, eml(Keywords="Red team"), msg()]),
    *cases("any-category", yes=RED, no=[PLAIN, msg()]),
    *cases("flagged-for", "Any", yes=TO_CALL, no=[PLAIN, msg(), msg({FLAG_STATUS: 1})]),
    *cases("flagged-for", "Call", yes=TO_CALL, no=[PLAIN]),
    # The rule's words may be those of another language.
    *cases("flagged-for", "Beliebig", no=[PLAIN], unsure=TO_CALL),
]

CLASSES = [
    *cases(
        "automatic-reply",
        yes=[of_class("IPM.Note.Rules.OofTemplate.Microsoft")],
        no=[
            *(PLAIN, eml(Auto_Submitted="no"), of_class("IPM.Note.Rules.OofTemplate.Microsoft.X")),
            msg({HEADERS: "Auto-Submitted: auto-replied\r\n\r\n"}),
        ],
        unsure=[eml(Auto_Submitted="auto-replied")],
    ),
    *cases(
        "meeting-request",
        yes=[
            *(calendar("REQUEST"), calendar("CANCEL"), of_class("IPM.Schedule.Meeting.Request")),
            *map(of_class, ("IPM.Schedule.Meeting.Canceled", "IPM.Schedule.Meeting.Request.X")),
        ],
        no=[PLAIN, calendar("REPLY"), of_class("IPM.Schedule.Meeting.Resp.Pos"), msg()],
    ),
    *cases(
        "uses-form",
        [{"name": "Task", "class": "IPM.Task"}, {"name": "Leave", "class": "IPM.Note.Leave"}],
        yes=[of_class("IPM.Note.Leave"), of_class("IPM.Task")],
        no=[PLAIN, msg()],
    ),
    *cases(
        "infopath-form",
        [{"name": "Leave", "class": LEAVE_FORM}],
        yes=[of_class(LEAVE_FORM)],
        no=[PLAIN, msg()],
    ),
    *cases("any-rss-feed", yes=[FEED_ITEM], no=[PLAIN, msg()]),
    *cases("rss-title-contains", ["Hello"], no=[PLAIN, msg()], unsure=[FEED_ITEM]),
]

OTHERS = [
    *cases(
        "has-attachment",
        yes=[
            msg(attachments=[FILE]),
            multipart("mixed", "text/plain\n\nHello.", "application/pdf; name=a.pdf\n\n%PDF"),
        ],
        no=[PLAIN, msg(), multipart("alternative", "text/plain\n\nHello.", "text/html\n\nHello.")],
        unsure=[multipart("related", 'text/html\n\n<img src="cid:a">', PICTURE)],
    ),
    *cases(
        "size-kb",
        {"min": 10, "max": 100},
        yes=[eml("Hello.\n" * 3000), msg({SIZE: 50 * 1024})],
        no=[PLAIN, eml("Hello.\n" * 25000), msg({SIZE: 5 * 1024}), msg({SIZE: 200 * 1024})],
        unsure=[eml("Hello.\n" * 1280), eml("Hello.\n" * 12800)],
    ),
    *cases(
        "received",
        {"after": "2024-03-10"},
        yes=[dated("11 Mar 2024 14:30"), delivered("2024-03-11T14:30")],
        no=[dated("10 Mar 2024 09:30"), delivered("2024-03-10T09:30")],
        unsure=[dated("11 Mar 2024 13:30"), dated("10 Mar 2024 10:30"), eml()],
    ),
    *cases(
        "received",
        {"after": "2024-03-01", "before": "2024-03-10"},
        yes=[dated("9 Mar 2024 09:30"), eml(Date="9 Mar 2024 18:30 +0900")],
        no=[dated("10 Mar 2024 14:30"), dated("1 Feb 2024 12:00")],
        unsure=[dated("10 Mar 2024 00:00"), delivered("2024-03-10T00:00")],
    ),
    *cases("through-account", "Work", yes=[PLAIN], flags=("--account", "Work")),
    *cases("through-account", "Work", no=[PLAIN], flags=("--account", "Home")),
    *cases("through-account", "Work", unsure=[PLAIN]),
    *cases("on-this-computer", "desk", yes=[PLAIN], flags=("--this-computer",)),
    *cases("on-this-computer", "desk", unsure=[PLAIN]),
    *(case for key in UNKNOWABLE for case in cases(key, UNKNOWABLE[key], unsure=[PLAIN, msg()])),
]

CASES = ABOUT_ME + PEOPLE + WORDS + MARKS + CLASSES + OTHERS


def truth_of(rule, found):
    return YES if rule in found["fires"] else UNSURE if rule in found["unsure"] else NO


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.key}-{case.truth}{case.mail[0]}")
def test_as_a_condition_and_as_an_exception(try_rules, tmp_path, case):
    element = case.key if case.value is None else {case.key: case.value}
    expected = {"when": case.truth}
    if BY_KEY[case.key].exception_id:
        expected["unless"] = {YES: NO, NO: YES, UNSURE: UNSURE}[case.truth]
    rules = [{"name": part, part: [element], "then": ["print"]} for part in expected]
    suffix, data = case.mail
    path = tmp_path / f"mail{suffix}"
    path.write_bytes(data)
    # Outlook adds `on-this-computer` to a rule with an account.
    flags = case.flags + ("--this-computer",) * (case.key == "through-account")

    (found,) = try_rules({"format": "rules", "rules": rules, **TABLES}, path, *flags)["messages"]
    assert {part: truth_of(part, found) for part in expected} == expected


@pytest.mark.parametrize("key", [kind.key for kind in CONDITIONS])
def test_each_condition_has_a_case_each_way_or_is_declared_unsure(key):
    truths = {case.truth for case in CASES if case.key == key}
    if key in UNKNOWABLE:
        assert truths == {UNSURE}
    elif key in NEVER:
        assert truths == {YES, NO, UNSURE} - {NEVER[key]}
    else:
        assert truths >= {YES, NO}
