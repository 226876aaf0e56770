"""People as Outlook stores them: lists of MAPI properties."""

import random
from dataclasses import dataclass
from typing import Any, NamedTuple

from support.wire import sized, u16, u32, utf16

NULL, SHORT, LONG, FLOAT, DOUBLE, ERROR, BOOLEAN = 0x1, 0x2, 0x3, 0x4, 0x5, 0xA, 0xB
INT64, STRING8, UNICODE, TIME, GUID, BINARY = 0x14, 0x1E, 0x1F, 0x40, 0x48, 0x102
MULTIPLE = 0x1000

RECIPIENT_TYPE = 0x0C150003
RECORD_KEY = 0x0FF90102
OBJECT_TYPE = 0x0FFE0003
ENTRY_ID = 0x0FFF0102
DISPLAY_NAME = 0x3001001F
ADDRESS_TYPE = 0x3002001F
EMAIL_ADDRESS = 0x3003001F
SEARCH_KEY = 0x300B0102
DISPLAY_TYPE = 0x39000003
DISPLAY_TYPE_EX = 0x39050003
SMTP_ADDRESS = 0x39FE001F
ORIGINAL_DISPLAY_NAME = 0x3A13001F
SEND_RICH_INFO = 0x3A40000B
SEND_INTERNET_ENCODING = 0x3A710003
ADDRESS_BOOK_PROVIDERS = 0x3D010102

NOT_FOUND = 0x8004010F

_ONE_OFF_PROVIDER = bytes.fromhex("812B1FA4BEA310199D6E00DD010F5402")
_EXCHANGE_PROVIDER = bytes.fromhex("DCA740C8C042101AB4B908002B2FE182")
_CONTACTS_PROVIDER = bytes.fromhex("FE42AA0A18C71A10E8850B651C240000")

# A "sparse" person has no address property, and the address where its type should be.
PERSON_KINDS = ("smtp", "sparse", "exchange", "exchange-only", "contact", "fax", "name-only")

_FIRST_NAMES = ("Ada", "Bruno", "Chloé", "Dmitri", "Esra", "Farid", "Greta", "Håkon", "Ines")
_LAST_NAMES = ("Abara", "Brandt", "Castaño", "Dubois", "Eklund", "Frey", "O'Hara", "Ito")
_DOMAINS = ("harbour.example", "mill.example", "post.orchard.example")


class Property(NamedTuple):
    """Fixed-size values are their bit patterns, as integers."""

    tag: int
    value: Any

    @property
    def type(self) -> int:
        return self.tag & 0xFFFF


@dataclass(frozen=True)
class Person:
    name: str
    address: str = ""  # SMTP
    kind: str = "smtp"
    native_address: str = ""  # an Exchange name or a fax number
    contact_id: bytes = b""
    detail: int = 1  # from 0 to 2: how many optional properties come along

    @property
    def label(self) -> str:
        """How the text names this person."""
        if self.address in ("", self.name):
            return self.name
        return f"{self.name} <{self.address}>"


def random_person(rng: random.Random, serial: int, kind: str) -> Person:
    """The serial number keeps addresses apart, so that none is part of another."""
    first, last = rng.choice(_FIRST_NAMES), rng.choice(_LAST_NAMES)
    name = rng.choice((f"{first} {last}", f"{last}, {first}"))
    alias = f"{first[0].lower()}{serial}{last[0].lower()}"
    address = f"{alias}@{rng.choice(_DOMAINS)}"
    directory_name = f"/o=Harbour/ou=Head Office/cn=Recipients/cn={alias}"
    detail = rng.randrange(3)
    match kind:
        case "smtp" | "sparse":
            return Person(rng.choice((name, name, address)), address, kind, detail=detail)
        case "exchange":
            return Person(name, address, kind, directory_name, detail=detail)
        case "exchange-only":
            return Person(name, "", kind, directory_name, detail=detail)
        case "contact":
            name = rng.choice((name, f"{name} ({address})"))
            return Person(name, address, kind, contact_id=rng.randbytes(20), detail=detail)
        case "fax":
            return Person(name, "", kind, f"{alias}@+1 555 01{serial % 100:02}", detail=detail)
    return Person(name, "", kind)


def missing(tag: int) -> Property:
    """What Outlook stores for a property that it asked for in vain."""
    return Property(tag & 0xFFFF0000 | ERROR, NOT_FOUND)


def one_off_id(name: str, address_type: str, address: str, wide: bool = True) -> bytes:
    strings = f"{name}\0{address_type}\0{address}\0"
    body = u16(0, 0x9001) + utf16(strings) if wide else u16(0, 0) + strings.encode("cp1252")
    return u32(0) + _ONE_OFF_PROVIDER + body


def search_key(address_type: str, address: str) -> bytes:
    return f"{address_type}:{address}\0".upper().encode()


def _route(person: Person) -> tuple[str, str]:
    if person.kind.startswith("exchange"):
        return "EX", person.native_address
    if person.kind == "fax":
        return "FAX", person.native_address
    return "SMTP", person.address


def entry_id(person: Person, wide: bool = True) -> bytes:
    address_type, address = _route(person)
    if address_type == "EX":
        return u32(0) + _EXCHANGE_PROVIDER + u32(1, 0) + address.encode() + b"\0"
    if person.kind == "contact":
        return u32(0) + _CONTACTS_PROVIDER + u32(3, 4, 0) + sized(u32(0) + person.contact_id)
    return one_off_id(person.name, address_type, address, wide)


def properties_of(person: Person, wide: bool = True) -> list[Property]:
    """String tags are the Unicode ones, whatever `wide` is."""
    found = [Property(RECIPIENT_TYPE, 1), Property(DISPLAY_NAME, person.name)]
    if person.kind == "name-only":
        return found + [missing(tag) for tag in (ENTRY_ID, ADDRESS_TYPE, SEARCH_KEY, SMTP_ADDRESS)]

    address_type, address = _route(person)
    found += [
        Property(ENTRY_ID, entry_id(person, wide)),
        Property(ADDRESS_TYPE, address if person.kind == "sparse" else address_type),
        Property(SEARCH_KEY, search_key(address_type, address)),
    ]
    if person.kind == "sparse":
        return found + [Property(DISPLAY_TYPE, 0)]

    if person.kind == "exchange":
        found.append(Property(SMTP_ADDRESS, person.address))
    elif person.detail:
        found.append(missing(SMTP_ADDRESS))
    if person.detail == 2:
        found += _rarer_properties(person, wide)
    if person.detail:
        found += [Property(OBJECT_TYPE, 6), Property(DISPLAY_TYPE, 0)]
    return found + [Property(EMAIL_ADDRESS, address)]


def _rarer_properties(person: Person, wide: bool) -> list[Property]:
    if person.kind.startswith("exchange"):
        return [
            Property(DISPLAY_TYPE_EX, 0x40000000),
            Property(ADDRESS_BOOK_PROVIDERS, bytes(range(16))),
        ]
    if person.kind == "contact":
        return [Property(ORIGINAL_DISPLAY_NAME, person.address)]
    return [
        Property(SEND_INTERNET_ENCODING, 0),
        Property(SEND_RICH_INFO, 0),
        Property(RECORD_KEY, entry_id(person, wide)),
    ]
