"""Writes nickname caches from their layout, without the program under test."""

from dataclasses import dataclass

from support import mapi
from support.junk import Junk
from support.mapi import Person, Property
from support.wire import sized, u32, utf16

SIGNATURE = 0xBAADF00D
NK2, STREAM = 10, 12
DEFAULT_WEIGHT = 8192

NICKNAME = 0x6001001F
NEW_ENTRY = 0x6002000B
DROPDOWN = 0x6003001F
WEIGHT = 0x60040003
RECIPIENT_DISPLAY_NAME = 0x5FF6001F
RECIPIENT_ENTRY_ID = 0x5FF70102

# How many bytes of the 8-byte union a value fills. Other types have their value after it.
UNION_SIZES = {
    mapi.NULL: 0,
    mapi.SHORT: 2,
    mapi.BOOLEAN: 2,
    mapi.LONG: 4,
    mapi.FLOAT: 4,
    mapi.ERROR: 4,
    mapi.DOUBLE: 8,
    mapi.INT64: 8,
    mapi.TIME: 8,
}

_NEW_YEAR_2020 = 132223104000000000


@dataclass(frozen=True)
class Entry:
    person: Person
    weight: int = DEFAULT_WEIGHT
    nickname: str | None = None  # None: the usual one
    dropdown: str | None = None
    repeats_nickname: bool = False
    extras: tuple[Property, ...] = ()


@dataclass
class Cache:
    entries: list[Entry]  # heaviest first
    major: int = STREAM
    extra_information: bytes = b""


def write_cache(
    cache: Cache, junk_seed: int | None = None, *, unsorted: bool = False, slack: bytes = b""
) -> bytes:
    """Without a seed there is no junk. `unsorted` puts the lightest entries first."""
    junk = Junk(junk_seed)
    entries = sorted(cache.entries, key=lambda entry: entry.weight) if unsorted else cache.entries
    saved = 0 if junk.fresh else _NEW_YEAR_2020 + junk.random.randrange(10**15)
    return (
        u32(SIGNATURE, cache.major, cache.major == NK2, len(entries))
        + b"".join(_row(entry, junk) for entry in entries)
        + sized(cache.extra_information)
        + saved.to_bytes(8, "little")
        + slack
    )


def leftover_row(entry: Entry) -> bytes:
    """What stays after the footer when Outlook saves a shorter list over a longer one."""
    return _row(entry, Junk(0))[5:]


def _row(entry: Entry, junk: Junk) -> bytes:
    person = entry.person
    nickname = Property(NICKNAME, entry.nickname or person.address or person.name)
    middle = [
        *([nickname] if entry.repeats_nickname else []),
        *mapi.properties_of(person),
        *entry.extras,
        Property(RECIPIENT_DISPLAY_NAME, person.name),
        Property(RECIPIENT_ENTRY_ID, mapi.entry_id(person)),
        Property(NEW_ENTRY, 1),
        Property(DROPDOWN, entry.dropdown or person.label),
    ]
    if junk.happens(0.1):
        turn = junk.random.randrange(5)
        middle = middle[turn:] + middle[:turn]
    properties = [nickname, *middle, Property(WEIGHT, entry.weight)]
    return u32(len(properties)) + b"".join(_property(prop, junk) for prop in properties)


def _property(prop: Property, junk: Junk) -> bytes:
    if prop.type in UNION_SIZES:
        union, data = prop.value.to_bytes(UNION_SIZES[prop.type], "little"), b""
    elif prop.type == mapi.GUID:
        union, data = b"", prop.value
    elif prop.type & mapi.MULTIPLE:
        values = b"".join(_sized_value(value, prop.type ^ mapi.MULTIPLE) for value in prop.value)
        union, data = b"", u32(len(prop.value)) + values
    else:
        union = u32(len(prop.value)) if prop.type == mapi.BINARY else b""
        data = _sized_value(prop.value, prop.type)
    return u32(prop.tag) + junk.memory(4, 0.6) + union + junk.memory(8 - len(union), 0.6) + data


def _sized_value(value: str | bytes, value_type: int) -> bytes:
    if isinstance(value, bytes):
        return sized(value)
    text = value + "\0"
    return sized(utf16(text) if value_type == mapi.UNICODE else text.encode("cp1252"))
