"""Nickname caches: entries, Exchange addresses, property types and slack."""

import pytest
from support import edits, mapi, shared
from support.autocomplete_generator import all_types_cache, random_cache
from support.autocomplete_writer import (
    DEFAULT_WEIGHT,
    NK2,
    STREAM,
    Cache,
    Entry,
    leftover_row,
    write_cache,
)
from support.formats import AUTOCOMPLETE
from support.mapi import Person
from support.program import encode
from support.split import split_cache
from support.syntaxes import YAML
from support.wire import holds, utf16

ADA = Entry(Person("Ada Brandt", "ada@mill.example"), weight=3 * DEFAULT_WEIGHT)


def expected_fields(entry):
    person = entry.person
    fields = {
        "address": person.address or None,
        "name": None if person.name == person.address else person.name,
        "weight": None if entry.weight == DEFAULT_WEIGHT else entry.weight,
        "exchange": person.native_address or None,
        "nickname": entry.nickname,
        "dropdown": entry.dropdown,
    }
    return {key: value for key, value in fields.items() if value is not None}


@pytest.mark.parametrize("unsorted", [False, True])
@pytest.mark.parametrize(("major", "year"), [(NK2, 2007), (STREAM, 2010)])
def test_entries_show_what_is_not_derived_heaviest_first(major, year, unsorted):
    cache = random_cache(1, major, 60, ["smtp", "exchange", "exchange-only", "contact"])

    document = YAML.read(write_cache(cache, junk_seed=1, unsorted=unsorted))

    assert (document["format"], document["outlook"]) == ("autocomplete", year)
    for entry in document["entries"]:
        entry.pop("properties", None)
        entry.pop("bound-to", None)
    assert document["entries"] == [expected_fields(entry) for entry in cache.entries]


def test_an_address_is_enough_for_an_entry():
    data = encode("format: autocomplete\nentries:\n- address: ada@mill.example\n")
    assert [piece.weight for piece in split_cache(data).pieces] == [DEFAULT_WEIGHT]
    assert YAML.read(data)["entries"] == [{"address": "ada@mill.example"}]


def test_the_encoder_sorts_by_weight_and_keeps_the_order_of_ties():
    weights = {"a": 1, "b": 9, "c": 1, "d": 9, "e": 5}
    entries = [{"address": f"{key}@mill.example", "weight": weights[key]} for key in weights]
    pieces = split_cache(YAML.write({"format": "autocomplete", "entries": entries})).pieces
    assert bytes(piece.values[mapi.EMAIL_ADDRESS][0] for piece in pieces) == b"bdeac"


@pytest.fixture(params=["generated", "shared"])
def after_a_move(request):
    """Five entries. The first Exchange one has an SMTP address, and another has none."""
    if request.param == "shared":
        return shared.case("after-migration.dat")
    directory = "/o=Harbour/ou=Head Office/cn=Recipients/cn="
    colleague = Person("Greta Ito", "greta@harbour.example", "exchange", directory + "gito")
    null = (mapi.Property(mapi.NULL, 0),)
    entries = [
        Entry(colleague, 5 * DEFAULT_WEIGHT, repeats_nickname=True, extras=null),
        ADA,
        Entry(Person("Whole Crew", "", "exchange-only", directory + "crew")),
        Entry(Person("bo@mill.example", "bo@mill.example")),
        Entry(Person("Frey, Chloé", "chloe@mill.example")),
    ]
    return write_cache(Cache(entries), junk_seed=2)


def test_exchange_entries_are_shown_with_or_without_an_address(after_a_move):
    entries = YAML.read(after_a_move)["entries"]
    assert ["exchange" in entry for entry in entries] == [True, False, True, False, False]
    assert ["address" in entry for entry in entries] == [True, True, False, True, True]


def test_deleting_the_exchange_line_makes_a_plain_smtp_entry(after_a_move):
    document = YAML.read(after_a_move)
    entry = document["entries"][0]
    del entry["exchange"]

    piece = split_cache(YAML.write(document)).pieces[0]

    assert piece.values[mapi.ADDRESS_TYPE] == utf16("SMTP\0")
    assert piece.values[mapi.ENTRY_ID] == mapi.one_off_id(entry["name"], "SMTP", entry["address"])
    assert not holds(piece.data, "/cn=")


@pytest.fixture(params=["generated", "shared"])
def with_slack(request):
    if request.param == "shared":
        return shared.case("slack.nk2")
    deleted = Entry(Person("Gone", "gone@secret.example"))
    return write_cache(Cache([ADA], NK2), junk_seed=1, slack=leftover_row(deleted))


def test_slack_is_kept_but_is_no_entry(with_slack):
    text = YAML.decode(with_slack)
    assert len(YAML.load(text)["entries"]) == 1
    assert holds(encode(text), "secret.example")


def test_clean_text_leaves_no_trace_of_slack(with_slack):
    clean = YAML.decode(with_slack, "--clean")
    assert "secret" not in clean
    assert not holds(encode(clean), "secret.example")


@pytest.mark.parametrize("edit", edits.edits_for(1), ids=lambda edit: edit.__name__)
def test_any_edit_leaves_no_trace_of_slack(with_slack, edit):
    edited, _ = edits.apply(edit, YAML.read(with_slack), AUTOCOMPLETE, "slack")
    assert not holds(YAML.write(edited), "secret.example")


@pytest.fixture(params=["generated", "shared"])
def all_types(request):
    if request.param == "shared":
        return shared.case("all-types.dat")
    return write_cache(all_types_cache(), junk_seed=1)


def test_every_property_type_is_meaning_and_survives_cleaning(all_types):
    def unusual_values(data):
        values = split_cache(data).pieces[0].values
        return {tag: values[tag] for tag in values if tag >> 16 >= 0x7E00}

    clean = YAML.decode(all_types, "--clean")

    assert len(unusual_values(all_types)) >= 6
    assert unusual_values(encode(clean)) == unusual_values(all_types)
    assert len(YAML.load(clean)["entries"][0]["properties"]) >= len(unusual_values(all_types))


def test_extra_information_is_shown_and_survives_cleaning(all_types):
    sized_extra = split_cache(all_types).footer[:-8]
    clean = YAML.decode(all_types, "--clean")
    assert bytes.fromhex(YAML.load(clean)["extra-information"]) == sized_extra[4:]
    assert split_cache(encode(clean)).footer[:-8] == sized_extra
