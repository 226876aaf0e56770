"""The conditions and actions of rules, kept apart from the program's own table to check it."""

from typing import NamedTuple


class Kind(NamedTuple):
    key: str
    shape: str
    id: int
    exception_id: int | None = None


CONDITIONS = (
    Kind("to-me", "none", 0xC8, 0x1F4),
    Kind("only-to-me", "none", 0xC9, 0x1F5),
    Kind("not-to-me", "none", 0xCA, 0x1F6),
    Kind("from", "people", 0xCB, 0x1F7),
    Kind("sent-to", "people", 0xCC, 0x1F8),
    Kind("subject-contains", "words", 0xCD, 0x1F9),
    Kind("body-contains", "words", 0xCE, 0x1FA),
    Kind("subject-or-body-contains", "words", 0xCF, 0x1FB),
    Kind("flagged-for", "flagged", 0xD0, 0x1FC),
    Kind("importance", "importance", 0xD2, 0x1FE),
    Kind("sensitivity", "sensitivity", 0xD3, 0x1FF),
    Kind("category", "categories", 0xD7, 0x203),
    Kind("automatic-reply", "none", 0xDC, 0x208),
    Kind("has-attachment", "none", 0xDE, 0x20A),
    Kind("form-properties", "form-properties", 0xDF, 0x20B),
    Kind("size-kb", "range", 0xE0, 0x20C),
    Kind("received", "period", 0xE1, 0x20D),
    Kind("cc-me", "none", 0xE2, 0x20E),
    Kind("to-or-cc-me", "none", 0xE3, 0x20F),
    Kind("uses-form", "forms", 0xE4, 0x210),
    Kind("recipient-address-contains", "words", 0xE5, 0x211),
    Kind("sender-address-contains", "words", 0xE6, 0x212),
    Kind("net-folder-message", "none", 0xE7),
    Kind("header-contains", "words", 0xE8, 0x213),
    Kind("exception-list", "text", 0xE9),
    Kind("junk-senders", "text", 0xEB),
    Kind("adult-senders", "text", 0xEC),
    Kind("relevance", "range", 0xED),
    Kind("through-account", "account", 0xEE, 0x214),
    Kind("on-this-computer", "computer", 0xEF),
    Kind("sender-in-address-book", "address-book", 0xF0, 0x215),
    Kind("meeting-request", "none", 0xF1, 0x216),
    Kind("alert", "text", 0xF3),
    Kind("infopath-form", "forms", 0xF4, 0x218),
    Kind("rss-title-contains", "words", 0xF5, 0x219),
    Kind("any-category", "none", 0xF6, 0x21A),
    Kind("any-rss-feed", "none", 0xF7, 0x21B),
)

ACTIONS = (
    Kind("move-to", "folder", 0x12C),
    Kind("delete", "none", 0x12D),
    Kind("forward-to", "people", 0x12E),
    Kind("reply-with-template", "path", 0x12F),
    Kind("show-alert", "text", 0x130),
    Kind("flag", "flag", 0x131),
    Kind("clear-flag", "none", 0x132),
    Kind("add-category", "categories", 0x133),
    Kind("play-sound", "path", 0x136),
    Kind("set-importance", "importance", 0x137),
    Kind("set-sensitivity", "sensitivity", 0x138),
    Kind("copy-to", "folder", 0x139),
    Kind("notify-when-read", "none", 0x13A),
    Kind("notify-when-delivered", "none", 0x13B),
    Kind("cc", "people", 0x13C),
    Kind("defer-minutes", "number", 0x13E),
    Kind("custom-action", "custom-action", 0x13F),
    Kind("net-folder-action", "none", 0x141),
    Kind("stop", "none", 0x142),
    Kind("skip-junk-check", "none", 0x143),
    Kind("redirect-to", "people", 0x144),
    Kind("add-relevance", "signed", 0x145),
    Kind("server-reply", "reply", 0x146),
    Kind("forward-as-attachment-to", "people", 0x147),
    Kind("print", "none", 0x148),
    Kind("start-application", "path", 0x149),
    Kind("delete-permanently", "none", 0x14A),
    Kind("run-script", "script", 0x14B),
    Kind("mark-read", "none", 0x14C),
    Kind("desktop-alert", "none", 0x14F),
    Kind("follow-up", "follow-up", 0x151),
    Kind("clear-categories", "none", 0x152),
    Kind("retention-policy", "retention", 0x153),
)

KINDS = CONDITIONS + ACTIONS
BY_KEY = {kind.key: kind for kind in KINDS}
BY_ID = {id_: kind for kind in KINDS for id_ in (kind.id, kind.exception_id) if id_}

# Outlook leaves junk in elements of these shapes.
JUNK_SHAPES = {"people", "form-properties", "period"}

# The two elements that open every rule.
APPLIES_TO_ID, MARKER_ID = 0x190, 0x64

IMPORTANCE = {"low": 0, "normal": 1, "high": 2}
SENSITIVITY = {"normal": 0, "personal": 1, "private": 2, "confidential": 3}
DUE = {"today": 1, "tomorrow": 2, "this-week": 3, "next-week": 4, "no-date": 7, "complete": 10}
TEXT_TESTS = ("contains", "is", "does-not-contain")
NUMBER_TESTS = ("equals", "not-equal", "at-most", "at-least", "more-than", "less-than")
DATE_TESTS = ("before", "after")
