"""Mail made from a small vocabulary. `mail_generator_rules` makes rules from the same one."""

import random
from datetime import datetime, timedelta, timezone
from email.charset import BASE64, QP, Charset
from email.header import Header
from email.message import Message
from email.mime.application import MIMEApplication
from email.mime.image import MIMEImage
from email.mime.multipart import MIMEMultipart
from email.mime.text import MIMEText
from email.utils import format_datetime, formataddr

ME = ("alex@corp.example", "a.reed@corp.example")
OTHERS = (
    *("billing@vendor.example", "e-billing@vendor.example", "news@list.example"),
    *("kim@corp.example", "kim@corp.example.vendor.example"),
)
# Some are part of others, begin as another ends, or look like a pattern.
WORDS = (
    *("invoice", "voice", "invoices", "icecap", "report", "port", "weekly report"),
    *("[list]", "r*t", "über", "заказ"),
)
CATEGORIES = ("Red", "Blue", "Red team")
FLAGS = ("Follow up", "Call")
DAYS = ("2024-02-10", "2024-03-10", "2024-04-10")

# A display name that holds another's address must not count as that address.
_NAMES = ("", "", "Reed, Alex", "Zoë Vendor", "billing@vendor.example")
_FILLER = ("the", "for", "weekly", "lunch", "today", "notes", "rat")
_PRIORITIES = {
    "Importance": ("High", "low", "Normal"),
    "Priority": ("urgent", "non-urgent", "normal"),
    "X-Priority": ("1 (Highest)", "2", "3", "4", "5 (Lowest)"),
    "X-MSMail-Priority": ("High", "Low"),
}


def any_case(rng: random.Random, text: str) -> str:
    return rng.choice((text, text, text.upper(), text.title()))


def _sentence(rng: random.Random) -> str:
    words = rng.sample(WORDS, rng.randrange(4)) + rng.sample(_FILLER, rng.randint(1, 4))
    rng.shuffle(words)
    return " ".join(any_case(rng, word) for word in words)


def _person(rng: random.Random, address: str) -> str:
    return formataddr((rng.choice(_NAMES), any_case(rng, address)))


def _people(rng: random.Random, addresses: list[str]) -> str:
    people = rng.choice((", ", ",\n ")).join(_person(rng, each) for each in addresses)
    return f"Team: {people};" if rng.random() < 0.15 else people


def _charset(rng: random.Random, text: str) -> Charset:
    fitting = [
        name
        for name in ("utf-8", "iso-8859-1", "windows-1251", "koi8-r")
        if text.encode(name, "replace").decode(name) == text
    ]
    charset = Charset(rng.choice(fitting))
    charset.body_encoding, charset.header_encoding = rng.choices((QP, BASE64), k=2)
    return charset


def _subject(rng: random.Random) -> str:
    text = _sentence(rng)
    if text.isascii() and rng.random() < 0.8:
        return text.replace(" ", "\n ", rng.choice((0, 0, 1, 2)))
    return Header(text, _charset(rng, text), rng.choice((40, 76))).encode()


def _text(rng: random.Random, text: str, subtype: str) -> Message:
    return MIMEText(text, subtype, _charset(rng, text))


def _html(rng: random.Random) -> Message:
    text = rng.choice((("voice", "<b>voi</b>ce"), ("ü", "&uuml;"), ("r", "&#114;")))
    link = f'<a href="https://vendor.example/{rng.choice(("invoice", "report", "a"))}">here</a>'
    page = (
        "<html><head><style>.icecap {color: red}</style></head><body>"
        f"<p>{_sentence(rng).replace(*text)}. See {link}.</p></body></html>"
    )
    return _text(rng, page, "html")


def _content(rng: random.Random) -> Message:
    # Sizes stay well away from the bounds that the rules use, or have one in their middle.
    padding = "\n" + ("- " * 30 + "\n") * 500 if rng.random() < 0.2 else ""
    # The first words push the others across the soft line break of quoted-printable.
    plain = _text(rng, f"{'la ' * rng.randrange(25)}{_sentence(rng)}.{padding}\n", "plain")
    kind = rng.randrange(12)
    if kind < 2:
        return _html(rng)
    if kind == 2:
        return MIMEMultipart("alternative", "=_1", [plain, _html(rng)])
    if kind == 3:
        picture = MIMEImage(b"GIF89a", "gif")
        picture["Content-ID"], picture["Content-Disposition"] = "<logo@vendor.example>", "inline"
        return MIMEMultipart("related", "=_1", [_html(rng), picture])
    if kind in (4, 5):
        file = rng.choice((MIMEApplication(b"%PDF", "pdf"), MIMEText("an invoice and a report")))
        file.add_header("Content-Disposition", "attachment", filename="a.bin")
        return MIMEMultipart("mixed", "=_1", [plain, file])
    if kind == 6:
        method = rng.choice(("REQUEST", "CANCEL"))
        event = MIMEText(f"BEGIN:VCALENDAR\nMETHOD:{method}\nEND:VCALENDAR\n", "calendar")
        event.set_param("method", method)
        return MIMEMultipart("alternative", "=_1", [plain, event])
    return plain


def _date(rng: random.Random) -> str:
    """Noon of a day that a rule names is within 14 hours of both of its bounds."""
    noon = datetime.fromisoformat(f"{rng.choice(DAYS)}T12:00Z")
    zone = timezone(timedelta(hours=rng.choice((-8, 0, 1, 9))))
    return format_datetime((noon + timedelta(days=rng.choice((-9, -3, 0, 3, 9)))).astimezone(zone))


def _fields(rng: random.Random) -> dict[str, str]:
    recipients = rng.sample(ME + OTHERS, 5)
    boxes = {
        "To": [rng.choice(ME)] if rng.random() < 0.25 else recipients[: rng.randint(1, 2)],
        "Cc": recipients[1:4][: rng.choice((0, 0, 1, 2))],
        "Bcc": recipients[4:][: rng.random() < 0.2],
    }
    fields = {"From": _person(rng, rng.choice(OTHERS)), "Date": _date(rng)}
    fields |= {box: _people(rng, people) for box, people in boxes.items() if people}
    fields["Subject"] = _subject(rng)
    rare = {
        "Sender": _person(rng, rng.choice(OTHERS)),
        "Sensitivity": rng.choice(("Personal", "Private", "Company-Confidential")),
        "Keywords": ", ".join(rng.sample(CATEGORIES, rng.randint(1, 2))),
        "X-Message-Flag": rng.choice(FLAGS),
        "Auto-Submitted": rng.choice(("auto-replied", "no")),
        "List-Id": "<news.list.example>",
        **{name: rng.choice(values) for name, values in _PRIORITIES.items()},
    }
    return fields | {name: value for name, value in rare.items() if rng.random() < 0.2}


def random_mail(seed: int) -> bytes:
    rng = random.Random(seed)
    fields = list(_fields(rng).items())
    rng.shuffle(fields)
    content = _content(rng).as_string()
    if "text/calendar" in content:
        fields = [each for each in fields if each[0] != "Auto-Submitted"]
    text = "".join(f"{name}: {value}\n" for name, value in fields) + content
    return text.replace("\n", rng.choice(("\n", "\r\n"))).encode()
