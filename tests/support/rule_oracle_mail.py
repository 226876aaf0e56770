"""What rules can see of an .eml, read with Python's `email` and no code of the program's."""

import email
import email.policy
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.message import EmailMessage
from email.utils import parsedate_to_datetime
from html.parser import HTMLParser

NOTE = "IPM.Note"
AUTOMATIC_REPLY = "IPM.Note.Rules.OofTemplate.Microsoft"
MEETINGS = {"REQUEST": "IPM.Schedule.Meeting.Request", "CANCEL": "IPM.Schedule.Meeting.Canceled"}
WIDEST_TIME_ZONE = timedelta(hours=14)


@dataclass(frozen=True)
class Mail:
    """A member in the plural, other than a list of recipients, holds all that may be true."""

    subject: str
    body: str
    hidden_body: str  # link targets, and the HTML beside a plain body
    header: str
    decoded_header: str
    sender: str
    author: str
    to: tuple[str, ...]
    cc: tuple[str, ...]
    bcc: tuple[str, ...]
    classes: tuple[str, ...]
    attachments: tuple[bool, ...]
    sizes: tuple[float, ...]  # the least and the most, in bytes
    local_times: tuple[datetime, ...]  # the earliest and the latest
    marks: dict[str, object]


class _Html(HTMLParser):
    def __init__(self, source: str):
        super().__init__()
        self.text, self.targets = "", ""
        self.feed(source)
        self.close()

    def handle_data(self, data):
        if self.cdata_elem is None:  # not in a style or a script
            self.text += data

    def handle_starttag(self, tag, attrs):
        self.targets += "".join(f"\n{value}" for name, value in attrs if name == "href")


def _bodies(message: EmailMessage) -> tuple[str, str]:
    plain, html = (message.get_body((kind,)) for kind in ("plain", "html"))
    page = _Html(html.get_content() if html else "")
    if plain:
        return plain.get_content(), page.text + page.targets
    return page.text, page.targets


def _addresses(message: EmailMessage, field: str) -> tuple[str, ...]:
    fields = message.get_all(field, [])
    return tuple(each.addr_spec.lower() for value in fields for each in value.addresses)


def _importance(message: EmailMessage) -> str:
    for field, high, low in (
        ("Importance", "high", "low"),
        ("Priority", "urgent", "non-urgent"),
        ("X-Priority", ("1", "2"), ("4", "5")),
        ("X-MSMail-Priority", "high", "low"),
    ):
        if field in message:
            value = message[field].lower()
            if value.startswith(high):
                return "high"
            return "low" if value.startswith(low) else "normal"
    return "normal"


def _marks(message: EmailMessage) -> dict[str, object]:
    categories = (word.strip().lower() for word in message.get("Keywords", "").split(","))
    return {
        "importance": _importance(message),
        "sensitivity": message.get("Sensitivity", "normal").lower().removeprefix("company-"),
        "categories": frozenset(filter(None, categories)),
        "flag": (message["X-Message-Flag"].lower(),) if "X-Message-Flag" in message else (),
    }


def _classes(message: EmailMessage) -> tuple[str, ...]:
    for part in message.walk():
        if part.get_content_type() == "text/calendar":
            method = re.search(r"^METHOD:(\w+)", part.get_content(), re.MULTILINE)
            if method and method[1] in MEETINGS:
                return (MEETINGS[method[1]],)
    if message.get("Auto-Submitted", "").startswith("auto-replied"):
        return NOTE, AUTOMATIC_REPLY
    return (NOTE,)


def _attachments(message: EmailMessage) -> tuple[bool, ...]:
    parts = list(message.walk())
    if any(part.is_attachment() for part in parts):
        return (True,)
    if any(part.get_content_maintype() == "image" for part in parts):
        return False, True
    return (False,)


def read_mail(data: bytes) -> Mail:
    message = email.message_from_bytes(data, policy=email.policy.default)
    body, hidden_body = _bodies(message)
    author = _addresses(message, "From")[0]
    time = parsedate_to_datetime(message["Date"]).astimezone(UTC).replace(tzinfo=None)
    return Mail(
        subject=str(message.get("Subject", "")),
        body=body,
        hidden_body=hidden_body,
        header=re.split(rb"\r?\n\r?\n", data, maxsplit=1)[0].decode(),
        decoded_header="\n".join(f"{name}: {value}" for name, value in message.items()),
        sender=(*_addresses(message, "Sender"), author)[0],
        author=author,
        to=_addresses(message, "To"),
        cc=_addresses(message, "Cc"),
        bcc=_addresses(message, "Bcc"),
        classes=_classes(message),
        attachments=_attachments(message),
        sizes=(0.7 * len(data), 2 * len(data) + 4096),
        local_times=(time - WIDEST_TIME_ZONE, time + WIDEST_TIME_ZONE),
        marks=_marks(message),
    )
