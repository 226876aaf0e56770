"""Makes up the meaning of nickname caches from a seed."""

import dataclasses
import random
from collections.abc import Sequence

from support import mapi
from support.autocomplete_writer import DEFAULT_WEIGHT, STREAM, Cache, Entry
from support.mapi import Person, Property, random_person

PROXY_ADDRESSES = 0x800F101F

_NAN_WITH_PAYLOAD = 0x7FC00123
_MINUS_ZERO = 1 << 63


def every_property_type(address: str) -> tuple[Property, ...]:
    """One property of each type, with the values that are easiest to lose."""
    return (
        Property(mapi.NULL, 0),
        Property(0x7E000000 | mapi.SHORT, 0xFFFE),
        Property(0x7E010000 | mapi.LONG, 0x80000000),
        Property(0x7E020000 | mapi.FLOAT, _NAN_WITH_PAYLOAD),
        Property(0x7E030000 | mapi.FLOAT, 0x3DCCCCCD),
        Property(0x7E040000 | mapi.DOUBLE, _MINUS_ZERO),
        Property(0x7E050000 | mapi.DOUBLE, 0x3FD5555555555555),
        Property(0x7E060000 | mapi.ERROR, 0x8007000E),
        Property(0x7E070000 | mapi.BOOLEAN, 1),
        Property(0x7E080000 | mapi.INT64, 0x7FFFFFFFFFFFFFFF),
        Property(0x7E090000 | mapi.TIME, 131000000007654321),
        Property(0x7E0A0000 | mapi.GUID, bytes(range(0xA0, 0xB0))),
        Property(0x7E0B0000 | mapi.STRING8, "déjà vu"),
        Property(0x7E0C0000 | mapi.UNICODE, "1e3"),
        Property(0x7E0D0000 | mapi.BINARY, bytes.fromhex("00123456")),
        Property(0x7E0E0000 | mapi.MULTIPLE | mapi.BINARY, [b"", b"\xfe\x01"]),
        Property(0x7E0F0000 | mapi.MULTIPLE | mapi.STRING8, ["yes", ""]),
        Property(PROXY_ADDRESSES, [f"SMTP:{address}", "smtp:alias@mill.example"]),
    )


def _entry(rng: random.Random, person: Person) -> Entry:
    extras = every_property_type(person.address)
    return Entry(
        person,
        # Few weights, so that ties are common.
        weight=DEFAULT_WEIGHT * rng.randint(1, 5),
        nickname="the usual" if rng.random() < 0.1 else None,
        dropdown=f"{person.name} (work)" if rng.random() < 0.1 else None,
        repeats_nickname=rng.random() < 0.7,
        extras=tuple(rng.sample(extras, rng.choice((0, 0, 0, 0, 1, 4)))),
    )


def _heaviest_first(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: -entry.weight)


def random_cache(
    seed: int,
    major: int = STREAM,
    count: int = 8,
    person_kinds: Sequence[str] = ("smtp", "smtp", "exchange", "exchange-only", "contact", "fax"),
) -> Cache:
    """Entries with distinct addresses."""
    rng = random.Random(f"autocomplete {seed}")
    people = [random_person(rng, n, person_kinds[n % len(person_kinds)]) for n in range(count)]
    return Cache(_heaviest_first([_entry(rng, person) for person in people]), major)


def all_types_cache(major: int = STREAM) -> Cache:
    """One entry with every type of property, and extra information."""
    person = Person("Ines Frey", "ines@mill.example")
    entry = Entry(person, extras=every_property_type(person.address))
    return Cache([entry], major, extra_information=bytes.fromhex("C0FFEE0102"))


def with_twins(cache: Cache) -> Cache:
    """The first address again under another name, and the second entry twice more in full."""
    first, second = [entry for entry in cache.entries if entry.person.address][:2]
    renamed = dataclasses.replace(first, person=dataclasses.replace(first.person, name="Twin"))
    entries = _heaviest_first([*cache.entries, renamed, second, second])
    return dataclasses.replace(cache, entries=entries)
