"""What rules do to a message, worked out from the rules' text with no code of the program's.

It follows the way Outlook compiles a rule into a MAPI restriction. It is slow and plain on purpose.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from support.rule_oracle_mail import AUTOMATIC_REPLY, MEETINGS, Mail

# They sort in this order, so `min` is "and" and `max` is "or".
NO, UNSURE, YES = "no", "unsure", "yes"

Rule = dict[str, Any]

UNKNOWABLE = {
    *("form-properties", "relevance", "sender-in-address-book", "net-folder-message", "alert"),
    *("exception-list", "junk-senders", "adult-senders"),
}
SENDING = {"forward-to", "forward-as-attachment-to", "redirect-to", "cc"}
STOPPING = {"stop", "delete-permanently"}
LEAVING = {"move-to", "delete", "delete-permanently"}
CLIENT_ONLY = {
    *("mark-read", "add-category", "clear-categories", "flag", "follow-up", "clear-flag"),
    *("show-alert", "desktop-alert", "delete-permanently", "print", "play-sound", "run-script"),
    *("reply-with-template", "on-this-computer", "junk-senders"),
    *("category", "any-category", "flagged-for"),
}

# Each takes the condition's value and the mark.
_MARK_TESTS = {
    "importance": ("importance", lambda wanted, mark: wanted == mark),
    "sensitivity": ("sensitivity", lambda wanted, mark: wanted == mark),
    "category": ("categories", lambda wanted, mark: any(each.lower() in mark for each in wanted)),
    "any-category": ("categories", lambda _, mark: bool(mark)),
}


def _flag(value: dict[str, Any] | None, _: object) -> tuple[str, str]:
    value = {"text": "Follow up", "due": "today", **(value or {})}
    return value["text"].lower(), value["due"]


# Each takes the action's value and the mark, and gives the new mark.
_MARK_CHANGES = {
    "set-importance": ("importance", lambda value, _: value),
    "set-sensitivity": ("sensitivity", lambda value, _: value),
    "add-category": ("categories", lambda value, mark: mark | {each.lower() for each in value}),
    "clear-categories": ("categories", lambda *_: frozenset()),
    "follow-up": ("flag", _flag),
    "clear-flag": ("flag", lambda *_: ()),
    "mark-read": ("read", lambda *_: True),
}


@dataclass(frozen=True)
class Setting:
    """What is known besides the message. `facts` answers what nobody could know, if it is set."""

    me: tuple[str, ...] = ()
    account: str | None = None
    this_computer: bool = False
    sent: bool = False
    facts: Callable[[str], bool] | None = None

    def doubt(self, question: str) -> str:
        return _truth(self.facts(question)) if self.facts else UNSURE


@dataclass
class Outcome:
    marks: dict[str, set[Any]]  # all that each mark may be
    rules: list[tuple[str, str]] = field(default_factory=list)
    folders: Counter[tuple[str, str]] = field(default_factory=Counter)
    deeds: Counter[tuple[str, str, str]] = field(default_factory=Counter)

    def names(self, truth: str) -> list[str]:
        return [name for name, fires in self.rules if fires == truth]

    def copies(self, truth: str) -> list[str]:
        return sorted(name for name, filed in self.folders.elements() if filed == truth)


def _truth(holds: bool) -> str:
    return YES if holds else NO


def _not(truth: str) -> str:
    return {NO: YES, UNSURE: UNSURE, YES: NO}[truth]


def _verdict(possibilities: Iterable[bool]) -> str:
    found = set(possibilities)
    return UNSURE if len(found) > 1 else _truth(found.pop())


def elements(rule: Rule, part: str) -> list[tuple[str, Any]]:
    return [
        (each, None) if isinstance(each, str) else next(iter(each.items()))
        for each in rule.get(part, [])
    ]


def address_of(person: str) -> str:
    return person.rpartition("<")[2].rstrip(">").lower()


def _contains(words: list[str], text: str, doubtful_text: str, setting: Setting) -> str:
    def within(text: str) -> str:
        if any(word.encode().lower() in text.encode().lower() for word in words):
            return YES
        if any(word.lower() in text.lower() for word in words):
            return setting.doubt("Outlook ignores case outside ASCII")
        return NO

    return max(within(text), min(within(doubtful_text), setting.doubt("Outlook sees hidden text")))


def _between(low: Any, ends: tuple[Any, ...], high: Any) -> str:
    above = _verdict(low is None or end > low for end in ends)
    return min(above, _verdict(high is None or end < high for end in ends))


def _time(text: str | None, time_of_bare_date: str) -> datetime | None:
    return text and datetime.fromisoformat(text + time_of_bare_date * (len(text) == 10))


def _about_me(key: str, mail: Mail, me: tuple[str, ...]) -> bool:
    to, cc, bcc = (any(each in me for each in box) for box in (mail.to, mail.cc, mail.bcc))
    return {
        "to-me": to,
        "not-to-me": not to,
        "only-to-me": to and len(mail.to) == 1 and not mail.cc,
        "cc-me": cc and not to,
        "to-or-cc-me": to or cc or bcc,
    }[key]


def _is_one_of(key: str, value: list[str], address: str) -> bool:
    if key.endswith("-contains"):
        return any(word.upper() in f"SMTP:{address.upper()}" for word in value)
    return address in map(address_of, value)


def _flagged_for(action: str, flag: tuple[str, ...], setting: Setting) -> str:
    if flag and action not in ("any", flag[0]):
        return setting.doubt(f"{action} is another language's word for {flag[0]}")
    return _truth(bool(flag))


def holds(key: str, value: Any, mail: Mail, setting: Setting, marks: dict[str, set[Any]]) -> str:
    match key:
        case "subject-contains":
            return _contains(value, mail.subject, "", setting)
        case "body-contains":
            return _contains(value, mail.body, mail.hidden_body, setting)
        case "subject-or-body-contains":
            return _contains(value, f"{mail.subject}\n{mail.body}", mail.hidden_body, setting)
        case "header-contains":
            return _contains(value, mail.header, mail.decoded_header, setting)
        case "from" | "sender-address-contains":
            by_author = _truth(_is_one_of(key, value, mail.author))
            by_sender = _truth(_is_one_of(key, value, mail.sender))
            return max(by_sender, min(by_author, setting.doubt("From counts beside Sender")))
        case "sent-to" | "recipient-address-contains":
            recipients = mail.to + mail.cc + mail.bcc
            return _truth(any(_is_one_of(key, value, each) for each in recipients))
        case "to-me" | "not-to-me" | "only-to-me" | "cc-me" | "to-or-cc-me":
            return _truth(_about_me(key, mail, setting.me)) if setting.me else UNSURE
        case "automatic-reply":
            return _verdict(each == AUTOMATIC_REPLY for each in mail.classes)
        case "meeting-request":
            return _verdict(each in MEETINGS.values() for each in mail.classes)
        case "flagged-for":
            found = {_flagged_for(value.lower(), each, setting) for each in marks["flag"]}
            return found.pop() if len(found) == 1 else UNSURE
        case "has-attachment":
            return _verdict(mail.attachments)
        case "size-kb":
            value = {"min": 0, "max": 2097151, **(value or {})}
            return _between(value["min"] * 1024, mail.sizes, value["max"] * 1024)
        case "received":
            after, before = _time(value.get("after"), "T23:59"), _time(value.get("before"), "")
            return _between(after, mail.local_times, before)
        case "through-account":
            return _truth(value == setting.account) if setting.account else UNSURE
        case "on-this-computer":
            return YES if setting.this_computer else setting.doubt(f"this is {value}")
        case "rss-title-contains" | "any-rss-feed":
            return NO
        case _ if key in UNKNOWABLE:
            return setting.doubt(f"{key} {value}")
    mark, test = _MARK_TESTS[key]
    return _verdict(test(value, each) for each in marks[mark])


def _act(key: str, value: Any, fires: str, outcome: Outcome, setting: Setting) -> None:
    if key in _MARK_CHANGES:
        mark, change = _MARK_CHANGES[key]
        changed = {change(value, each) for each in outcome.marks[mark]}
        outcome.marks[mark] = changed if fires == YES else changed | outcome.marks[mark]
    elif key in ("move-to", "copy-to", "delete"):
        outcome.folders[value or "Deleted Items", fires] += 1
    elif key in SENDING:
        outcome.deeds.update({(key, address_of(person), fires) for person in value})
    elif key not in STOPPING:
        outcome.deeds[key, str(value), fires] += 1
    if key == "run-script":
        # A script may do anything. Ours stands for that by one change, so it needs `facts`.
        level = "high" if setting.facts("the script raises the importance") else "low"
        outcome.marks["importance"] = {level}


def run(rules: list[Rule], mail: Mail, setting: Setting) -> Outcome:
    outcome = Outcome({mark: {value} for mark, value in {"read": False, **mail.marks}.items()})
    reached = stays = YES
    for rule in rules:
        if not rule.get("enabled", True) or (rule.get("applies-to") == "sent") != setting.sent:
            continue
        matches = YES
        for part, sense in (("when", str), ("unless", _not)):
            for key, value in elements(rule, part):
                if matches != NO:
                    matches = min(matches, sense(holds(key, value, mail, setting, outcome.marks)))
        fires = min(reached, matches)
        if fires == NO:
            continue
        outcome.rules.append((rule["name"], fires))
        for key, value in elements(rule, "then"):
            _act(key, value, fires, outcome, setting)
            if key in LEAVING:
                stays = min(stays, _not(fires))
            if key in STOPPING:
                reached = min(reached, _not(matches))
    if stays != NO:
        outcome.folders["Sent Items" if setting.sent else "Inbox", stays] += 1
    return outcome


def server_first(rules: list[Rule]) -> list[Rule]:
    """Exchange runs its rules on delivery. Outlook runs the others afterwards."""

    def needs_outlook(rule: Rule) -> bool:
        keys = {key for part in ("when", "unless", "then") for key, _ in elements(rule, part)}
        return rule.get("applies-to") == "sent" or not keys.isdisjoint(CLIENT_ONLY)

    return sorted(rules, key=needs_outlook)
