"""Makes up the meaning of rules files from a seed."""

import copy
import dataclasses
import random
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from support import rule_kinds as kinds
from support.mapi import PERSON_KINDS, Person, random_person
from support.rule_kinds import Kind
from support.rules_model import (
    VERSIONS,
    Bound,
    Element,
    FieldTest,
    Folder,
    Rule,
    RuleSet,
    Unknown,
    Version,
)
from support.wire import u16, u32, utf16

# Repeated in proportion to how often people use them.
EVERYDAY_KINDS = tuple(
    kinds.BY_KEY[key]
    for key in ["from", "subject-contains", "move-to", "stop"] * 6
    + ["sent-to", "sender-address-contains", "has-attachment", "importance"]
    + ["mark-read", "add-category", "forward-to", "delete"]
)

_WORDS = ("order", "Reçu", "weekly digest", "no", "007", "[list]", "Re: lunch", "50% off", "Größe")
_WIDE_WORDS = ("заказ", "注文", "\U0001f4e6")
_TOPICS = ("Orders", "Travel", "Newsletters", "Payroll", "Builds", "Café", "Family")
_FORMS = (
    {"name": "Task", "class": "IPM.Task"},
    {"name": "Note", "class": "IPM.StickyNote"},
    {"name": "Leave request", "class": "IPM.Note.Leave"},
)
_STORE_WRAPPER = u32(0) + bytes.fromhex("38A1BB1005E5101AA1BB08002B2A56C2") + u16(0)


def exchange_store(server: str, mailbox: str) -> Bound:
    provider = b"EMSMDB.DLL\0\0\0\0" + u32(0) + bytes.fromhex("1B55FA20AA6611CD9BC800AA002FC45A")
    location = f"{server}\0/o=Harbour/ou=Head Office/cn=Recipients/cn={mailbox}\0"
    return Bound(mailbox, _STORE_WRAPPER + provider + u32(12) + location.encode())


def pst_store(name: str) -> Bound:
    provider = b"mspst.dll\0" + u32(0) + bytes.fromhex("4E495441F9BFB80100AA0037D96E0000")
    return Bound(name, _STORE_WRAPPER + provider + u16(0) + utf16(f"D:\\Mail\\{name}.pst\0"))


class _Mailbox:
    """The people and folders that one file's rules have in common, and values made of them."""

    def __init__(self, seed: int, version: Version, size: int, people: Sequence[str]) -> None:
        self.rng = rng = random.Random(f"rules {seed}")
        self.words = _WORDS + (_WIDE_WORDS if version.wide else ())
        self.people = [random_person(rng, n, people[n % len(people)]) for n in range(size + 7)]
        self.people += [self.namesake(person) for person in self.people[:4]]
        stores = (exchange_store("mx.harbour.example", "owner"), pst_store("Archive"))
        self.folders = [self.folder(n, stores[n % 4 == 3]) for n in range(size // 4 + 4)]
        self.folders.append(self.folders[0]._replace(id=u32(0) + rng.randbytes(42)))
        self.computer = Bound("Desk", UUID(bytes=rng.randbytes(16)))
        self.account = Bound("Work mail", str(rng.randrange(10**9, 2 * 10**9)))
        self.address_book = Bound("Suppliers", u32(0) + rng.randbytes(60))
        self.reply = Bound("Away this week", u32(0) + rng.randbytes(66))

    @staticmethod
    def namesake(person: Person) -> Person:
        """Has the same name and SMTP address, and other properties."""
        other_native = person.native_address and person.native_address + "2"
        detail = (person.detail + 1) % 3
        return dataclasses.replace(person, native_address=other_native, detail=detail)

    def folder(self, serial: int, store: Bound) -> Folder:
        size = 20 if b"mspst" in store.id else 42
        name = f"{self.rng.choice(_TOPICS)} {serial}"
        return Folder(name, u32(0) + self.rng.randbytes(size), store)

    def some(self, population: Sequence[Any]) -> list[Any]:
        return self.rng.sample(population, self.rng.randint(1, 3))

    def day(self) -> datetime:
        return datetime(2001, 1, 1) + timedelta(days=self.rng.randrange(9000))

    def field_tests(self) -> list[FieldTest]:
        rng = self.rng
        return [
            FieldTest("Author", 0x8101, rng.choice(kinds.TEXT_TESTS), rng.choice(self.words)),
            FieldTest("Pages", 0x8102, rng.choice(kinds.NUMBER_TESTS), rng.randrange(500)),
            FieldTest("Printed", 0x8103, rng.choice(kinds.DATE_TESTS), self.day()),
            FieldTest("Approved", 0x8104, "checked", rng.random() < 0.5),
        ]

    def value(self, shape: str) -> Any:
        rng = self.rng
        match shape:
            case "none":
                return None
            case "words":
                return self.some(self.words)
            case "text" | "flagged":
                return rng.choice(self.words)
            case "path":
                return f"C:\\Tools\\new {rng.randrange(99)}.bin"
            case "categories":
                return self.some(_TOPICS)
            case "number":
                return rng.randint(1, 121)
            case "signed":
                return rng.randint(-50, 50)
            case "importance":
                return rng.choice([*kinds.IMPORTANCE, 3])
            case "sensitivity":
                return rng.choice([*kinds.SENSITIVITY, 4])
            case "range":
                return {"min": rng.randint(1, 99), "max": rng.randint(100, 9999)}
            case "period":
                after = {"after": self.day() + timedelta(hours=23, minutes=59)}
                before = {"before": self.day()}
                return rng.choice((after, before, after | before))
            case "flag":
                return {"text": rng.choice(self.words), "days": rng.randint(1, 365)}
            case "follow-up":
                return {"text": rng.choice(self.words), "due": rng.choice([*kinds.DUE])}
            case "custom-action":
                location = "4.0;C:\\Tools\\sorter.dll"
                return {"location": location, "name": "Sorter", "options": "v: 1", "value": "All"}
            case "script":
                return {"name": "Project.Tidy", "function": "Project.Session.Tidy"}
            case "retention":
                return {"name": "Seven years", "guid": UUID(bytes=rng.randbytes(16))}
            case "forms":
                return self.some(_FORMS)
            case "form-properties":
                return {"forms": self.some(_FORMS), "tests": self.some(self.field_tests())}
            case "people":
                return self.some(self.people)
            case "folder":
                return rng.choice(self.folders)
        return getattr(self, shape.replace("-", "_"))

    def elements(self, chosen: Sequence[Kind]) -> list[Element]:
        """No rule repeats an element."""
        return [Element(kind.key, self.value(kind.shape)) for kind in dict.fromkeys(chosen)]


def random_rules(
    seed: int,
    version: str = "2016",
    count: int = 8,
    element_kinds: Sequence[Kind] = kinds.KINDS,
    person_kinds: Sequence[str] = PERSON_KINDS,
) -> RuleSet:
    """Rules with distinct names and a few elements each."""
    mailbox = _Mailbox(seed, VERSIONS[version], count, person_kinds)
    rng = mailbox.rng
    conditions = [kind for kind in element_kinds if kind in kinds.CONDITIONS]
    actions = [kind for kind in element_kinds if kind in kinds.ACTIONS]
    exceptions = [kind for kind in conditions if kind.exception_id]
    rules = [
        Rule(
            name=f"{rng.choice(_TOPICS)} rule {serial}.",
            when=mailbox.elements(rng.choices(conditions, k=rng.randint(1, 3))),
            then=mailbox.elements(rng.choices(actions, k=rng.randint(1, 3))),
            unless=mailbox.elements(rng.choices(exceptions, k=rng.choice((0, 0, 0, 1, 2)))),
            enabled=rng.random() < 0.85,
            sent=rng.random() < 0.15,
        )
        for serial in range(count)
    ]
    return RuleSet(rules, VERSIONS[version])


def everyday_rules(seed: int, version: str = "2016", count: int = 8) -> RuleSet:
    """Mostly senders and subjects moved to folders, as in real exports."""
    return random_rules(seed, version, count, EVERYDAY_KINDS)


def every_element(
    seed: int,
    version: str = "2016",
    element_kinds: Sequence[Kind] = kinds.KINDS,
    person_kinds: Sequence[str] = PERSON_KINDS,
) -> RuleSet:
    """One rule for each kind of element, named after it, with its exception if there is one."""
    mailbox = _Mailbox(seed, VERSIONS[version], 8, person_kinds)
    rules = [
        Rule(
            name=f"With {kind.key}.",
            when=mailbox.elements([kind] if kind in kinds.CONDITIONS else []),
            then=mailbox.elements([kind if kind in kinds.ACTIONS else kinds.BY_KEY["stop"]]),
            unless=mailbox.elements([kind] if kind.exception_id else []),
        )
        for kind in element_kinds
    ]
    return RuleSet(rules, VERSIONS[version])


def with_twins(rule_set: RuleSet) -> RuleSet:
    """The first rule's name thrice, and the second rule thrice in full. Needs five rules."""
    rules = copy.deepcopy(rule_set.rules)
    rules[2].name = rules[4].name = rules[0].name
    rules.insert(3, copy.deepcopy(rules[1]))
    rules.append(copy.deepcopy(rules[1]))
    return dataclasses.replace(rule_set, rules=rules)


def with_unknown_elements(rule_set: RuleSet) -> RuleSet:
    """The first rule gains an element without items, the second one with. Needs Unicode."""
    rules = copy.deepcopy(rule_set.rules)
    rules[0].then.insert(0, Element("unknown", Unknown(0x170)))
    stop = Element("stop")
    rules[1].then = [Element("unknown", Unknown(0x171, bytes(range(7, 20)))), stop]
    rules[1].unless = []
    return dataclasses.replace(rule_set, rules=rules)
