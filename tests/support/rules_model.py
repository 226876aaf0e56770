"""What a generated rules file means."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Version(NamedTuple):
    name: str
    year: int | None  # None where the signature belongs to no one release
    signature: int | None  # None where the file has no header
    rule_words: int

    @property
    def wide(self) -> bool:
        return self.rule_words == 4


VERSIONS = {
    version.name: version
    for version in (
        Version("97", 97, None, 2),
        Version("zero", None, 0, 2),
        Version("98", 98, 970812, 3),
        Version("2000", 2000, 980413, 3),
        Version("2002", 2002, 1000000, 4),
        Version("2003", 2003, 1100000, 4),
        Version("2007", 2007, 1200000, 4),
        Version("2016", 2016, 1310720, 4),
    )
}


class Bound(NamedTuple):
    """A store, account, computer, address book or reply."""

    name: str
    id: Any


class Folder(NamedTuple):
    name: str
    id: bytes
    store: Bound


class FieldTest(NamedTuple):
    field: str
    property_id: int
    operator: str
    value: Any


class Unknown(NamedTuple):
    """The value of an element, keyed "unknown", from an Outlook yet to come."""

    id: int
    item: bytes = b""


class Element(NamedTuple):
    """The value is as in the text, but for people, bindings and field tests."""

    key: str
    value: Any = None


@dataclass
class Rule:
    name: str
    when: list[Element] = field(default_factory=list)
    then: list[Element] = field(default_factory=list)
    unless: list[Element] = field(default_factory=list)
    enabled: bool = True
    sent: bool = False


@dataclass
class RuleSet:
    rules: list[Rule]
    version: Version = VERSIONS["2016"]
    codepage: str = "cp1252"
