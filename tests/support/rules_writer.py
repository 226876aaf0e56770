"""Writes rules files from their layout, without the program under test."""

import struct
from datetime import datetime, timedelta
from typing import Any

from support import mapi
from support import rule_kinds as kinds
from support.junk import Junk
from support.rules_model import Element, FieldTest, Folder, Rule, RuleSet
from support.wire import sized, u16, u32, utf16

FIRST_CLASS_TAG = u16(0xFFFF, 0, 12) + b"CRuleElement"
LATER_CLASS_TAG = u16(0x8001)

_OUTLOOK_2019 = 0x06140000
_OLE_EPOCH = datetime(1899, 12, 30)
_PST_FOLDER_ID_SIZE = 24
_WORDS_AFTER_PEOPLE = {"from": (1, 0), "sent-to": (1, 0), "cc": (0, 1), "redirect-to": (0, 1)}


def write_rules(rule_set: RuleSet, junk_seed: int | None = None) -> bytes:
    """Without a seed, the file is a fresh export with no junk."""
    return _Writer(rule_set, Junk(junk_seed)).file()


def _date(moment: datetime) -> bytes:
    return u32(0) + struct.pack("<d", (moment - _OLE_EPOCH) / timedelta(days=1))


class _Writer:
    def __init__(self, rule_set: RuleSet, junk: Junk) -> None:
        self.rules = rule_set.rules
        self.version = rule_set.version
        self.codepage = rule_set.codepage
        self.junk = junk
        self.class_tag = FIRST_CLASS_TAG

    def file(self) -> bytes:
        numbers = self.junk.random.sample(range(1, 2 * len(self.rules) + 2), len(self.rules))
        body = u16(len(self.rules)) + b"".join(map(self.rule, self.rules, numbers))
        if self.version.signature is None:
            return body
        return self.header(self.version.signature) + body + self.footer()

    def header(self, signature: int) -> bytes:
        words = u32(0, 0, 0, self.junk.happens(0.5), 0, 0, 1, 1)
        if self.version.wide:
            writer = 0x05124F80 if self.junk.happens(0.3) else _OUTLOOK_2019
            return u32(signature, writer) + words + u32(0)
        return u32(signature) + (u32(0, 0, 0, 0, 1, 2, 1, 1) if self.junk.happens(0.3) else words)

    def footer(self) -> bytes:
        templates = "C:\\Office\\Templates" if self.junk.happens(0.5) else ""
        saved = _date(self.stray_moment()) if self.junk.happens(0.7) else u32(2, 0, 0)
        return u32(len(templates)) + self.characters(templates) + saved + u32(0)

    def stray_moment(self) -> datetime:
        return datetime(2020, 1, 1) + timedelta(minutes=self.junk.random.randrange(2_000_000))

    def unused_date(self) -> bytes:
        return u32(0, 0, 0) if self.junk.fresh else _date(self.stray_moment())

    def characters(self, text: str) -> bytes:
        return utf16(text) if self.version.wide else text.encode(self.codepage)

    def text(self, text: str) -> bytes:
        data = self.characters(text)
        return self.length(len(data) // 2 if self.version.wide else len(data)) + data

    def narrow_text(self, text: str) -> bytes:
        data = text.encode(self.codepage)
        return self.length(len(data)) + data

    @staticmethod
    def length(count: int) -> bytes:
        return bytes([count]) if count < 255 else b"\xff" + u16(count)

    def rule(self, rule: Rule, number: int) -> bytes:
        elements = [
            self.record(kinds.APPLIES_TO_ID, [u32(4 if rule.sent else 1)]),
            self.record(kinds.MARKER_ID, [u32(1)]),
            *(self.element(element) for element in rule.when + rule.then),
            *(self.element(element, exception=True) for element in rule.unless),
        ]
        body = u16(len(elements)) + b"".join(elements)
        start = self.text(rule.name) + u32(rule.enabled)
        if not self.version.wide:
            last_word = 32 if self.junk.happens(0.1) else 0
            return start + bytes(4 * (self.version.rule_words - 1)) + u32(last_word) + body
        signature = 0x060F4240 if self.junk.happens(0.15) else self.version.signature or 0
        on_server = self.junk.happens(0.7)
        words = u32(self.junk.happens(0.2), 1, 0, number) if on_server else bytes(16)
        return u32(signature) + start + words + sized(body)

    def record(self, element_id: int, items: list[bytes]) -> bytes:
        tag, self.class_tag = self.class_tag, LATER_CLASS_TAG
        return tag + u32(element_id, len(items)) + b"".join(u32(0) + item for item in items)

    def element(self, element: Element, exception: bool = False) -> bytes:
        key, value = element
        if key == "unknown":
            return self.record(value.id, [value.item] if value.item else [])
        kind = kinds.BY_KEY[key]
        element_id = kind.exception_id if exception else kind.id
        assert element_id, f"{key} is no exception"
        match kind.shape:
            case "none":
                items = []
            case "words":
                items = [self.text(word) for word in value]
            case "forms":
                items = [self.text(it["name"]) + self.narrow_text(it["class"]) for it in value]
            case "people":
                people = b"".join(map(self.person, value))
                items = [u32(len(value)) + people + u32(*_WORDS_AFTER_PEOPLE.get(key, (0, 0)))]
            case shape:
                items = [self.item(shape, value)]
        return self.record(element_id, items)

    def item(self, shape: str, value: Any) -> bytes:
        match shape:
            case "text" | "path":
                return self.text(value)
            case "categories":
                return self.text(";".join(value))
            case "number" | "signed":
                return u32(value)
            case "importance":
                return u32(kinds.IMPORTANCE.get(value, value))
            case "sensitivity":
                return u32(kinds.SENSITIVITY.get(value, value))
            case "range":
                return u32(value["min"], value["max"])
            case "period":
                return self.limit(value.get("after")) + self.limit(value.get("before"))
            case "flagged":
                return u32(0) + self.text(value) + u32(1)
            case "flag":
                return u32(value["days"]) + self.text(value["text"]) + u32(0)
            case "follow-up":
                return u32(kinds.DUE[value["due"]]) + self.text(value["text"])
            case "custom-action":
                keys = ("location", "name", "options", "value")
                return b"".join(self.text(value[key]) for key in keys)
            case "script":
                return self.text(value["name"]) + self.text(value["function"])
            case "retention":
                return value["guid"].bytes_le + self.text(value["name"])
            case "account":
                return self.text(value.name) + self.narrow_text(value.id)
            case "computer":
                return value.id.bytes_le
            case "address-book" | "reply":
                return sized(value.id) + self.text(value.name)
            case "folder":
                return self.folder(value)
            case "form-properties":
                return self.form_properties(value["forms"], value["tests"])
        raise ValueError(shape)

    def limit(self, moment: datetime | None) -> bytes:
        return u32(1) + _date(moment) if moment else u32(0) + self.unused_date()

    def folder(self, folder: Folder) -> bytes:
        data = sized(folder.id) + sized(folder.store.id) + self.text(folder.name)
        if self.version.signature is None:
            return data
        return data + u32(len(folder.id) == _PST_FOLDER_ID_SIZE)

    def form_properties(self, forms: list[dict[str, str]], tests: list[FieldTest]) -> bytes:
        return (
            self.text("; ".join(form["name"] for form in forms))
            + u16(len(tests))
            + b"".join(map(self.field_test, tests))
            + u32(len(forms))
            + b"".join(self.narrow_text(form["class"]) for form in forms)
        )

    def field_test(self, test: FieldTest) -> bytes:
        """A test has room for all four types of value, and its tag says which one counts."""
        text, number, boolean = u32(0) + self.text(""), u32(0, 0, 0), u32(0)
        date = u32(0) + self.unused_date()
        if test.operator in kinds.TEXT_TESTS:
            value_type = mapi.UNICODE if self.version.wide else mapi.STRING8
            text = u32(kinds.TEXT_TESTS.index(test.operator)) + self.text(test.value)
        elif test.operator in kinds.NUMBER_TESTS:
            value_type = mapi.LONG
            number = u32(kinds.NUMBER_TESTS.index(test.operator), 0, test.value)
        elif test.operator in kinds.DATE_TESTS:
            value_type = mapi.TIME
            date = u32(kinds.DATE_TESTS.index(test.operator)) + _date(test.value)
        else:
            value_type = mapi.BOOLEAN
            boolean = u32(not test.value)
        field = self.text(test.field) + u16(value_type, test.property_id)
        return field + text + number + boolean + u32(1) + date + u32(0)

    def person(self, person: mapi.Person) -> bytes:
        properties = mapi.properties_of(person, self.version.wide)
        if self.junk.happens(0.1):
            self.junk.random.shuffle(properties)
        dirt = 0.9 if self.junk.happens(0.35) else 0.0
        headers, values = b"", b""
        for prop in properties:
            tag, offset = prop.tag, 16 * len(properties) + len(values)
            if prop.type == mapi.BINARY:
                union = u32(len(prop.value), offset)
                values += prop.value
            elif prop.type == mapi.UNICODE:
                tag -= 0 if self.version.wide else mapi.UNICODE - mapi.STRING8
                union = u32(offset) + self.junk.memory(4, dirt)
                values += self.characters(prop.value + "\0")
            elif prop.type == mapi.BOOLEAN:
                union = u16(prop.value) + self.junk.memory(6, dirt)
            else:
                union = u32(prop.value) + self.junk.memory(4, dirt)
            headers += u32(tag) + self.junk.memory(4, dirt) + union
        # Slack is old memory, so it can well hold the address once more.
        slack = self.junk.memory(3) + self.characters(person.address)
        block = headers + values + (slack if self.junk.happens(0.1) else b"")
        return self.junk.memory(4, 0.2) + u32(len(properties)) + sized(block)
