"""What an edit of oltext's own CSV leaves behind either follows it, or gets a warning."""

import csv
import io
import json

import pytest

from support.program import decode, encode, run

SAM = {"address": "sam@mill.example", "name": "Sam Lee", "exchange": "/o=Mill/cn=u17"}
FAX = {"name": "Front Desk", "other-address": "FAX:Desk@+1 555 0100"}
JO = {
    "address": "jo@old.example",
    "name": "Jo Park",
    "nickname": "JO@old.example",
    "dropdown": "Jo Park (Sales) <jo@old.example>",
}
PLAIN = {"address": "al@mill.example"}


def list_of(*entries):
    return encode(json.dumps({"format": "autocomplete", "entries": entries}))


def csv_of(*entries):
    return decode(list_of(*entries), "--to", "csv").lstrip("\ufeff")


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def saved(rows):
    out = io.StringIO()
    table = csv.DictWriter(out, rows[0], delimiter=";")
    table.writeheader()
    table.writerows(rows)
    return out.getvalue()


def read(text):
    result = run("encode", "-", stdin=text)
    assert result.returncode == 0, result.stderr.decode()
    return json.loads(decode(result.stdout, "--to", "json"))["entries"], result.stderr.decode()


def test_only_rows_that_need_a_fingerprint_have_one():
    assert "fingerprint" not in csv_of(PLAIN)
    marks = [row["fingerprint"] for row in rows_of(csv_of(SAM, PLAIN, JO))]
    assert [bool(mark) for mark in marks] == [True, False, True]
    assert marks[0].startswith("~") and not any(map(str.isalpha, marks[0]))


def test_an_unedited_table_is_quiet_in_any_order():
    shows_another = {"address": "bo@mill.example", "dropdown": "Bo <bo@home.example>"}
    entries = [SAM, FAX, JO, PLAIN, shows_another]
    result = run("encode", "-", stdin=saved(rows_of(csv_of(*entries))[::-1]))
    assert (result.stdout, result.stderr) == (list_of(*entries[::-1]), b"")


@pytest.mark.parametrize(
    "old, new, warning",
    [
        ("sam@", "kim@", ":2:1: warning: the address has changed but `exchange` has not"),
        ("Sam Lee", "Kim Ray", ":2:18: warning: the name has changed but `exchange` has not"),
        ("Front", "Back", ":3:2: warning: the name has changed but `other-address` has not"),
        ("Jo Park,", "Jo Ray,", "warning: the name has changed but `dropdown` has not"),
        (",~", ",", "warning: this fingerprint is damaged"),
    ],
)
def test_what_an_edit_leaves_behind_is_named(old, new, warning):
    assert warning in read(csv_of(SAM, FAX, JO).replace(old, new))[1]


@pytest.mark.parametrize(
    "change",
    [
        {"address": "kim@mill.example", "exchange": ""},
        {"address": "kim@mill.example", "exchange": "/o=Mill/cn=u18"},
        {"address": "sam.lee@mill.example", "fingerprint": ""},
        {"address": "SAM@mill.example", "weight": "9000"},
    ],
)
def test_a_complete_edit_is_quiet(change):
    entries, messages = read(saved([rows_of(csv_of(SAM))[0] | change]))
    assert (entries[0]["address"], messages) == (change["address"], "")


def test_a_name_replaced_inside_an_exchange_name_is_named():
    text = csv_of(SAM | {"exchange": f"/o=Mill/cn={'12e45678' * 4}-Sam Lee"})
    assert "still has the old recipient's GUID" in read(text.replace("Sam Lee", "Kim Ray"))[1]


def test_an_exchange_name_from_another_row_is_named():
    rows = rows_of(csv_of(SAM, PLAIN))
    rows[1]["exchange"] = rows[0]["exchange"]
    assert ":3:23: warning: this `exchange` was written for another address" in read(saved(rows))[1]


@pytest.mark.parametrize("count", [1, -1])
def test_nickname_and_dropdown_follow_the_address(count):
    text = csv_of(JO).replace("jo@old.example", "jo@new.example", count)
    entries, messages = read(text)
    assert messages == "" and "old.example" not in json.dumps(entries)
    assert entries[0]["dropdown"] == "Jo Park (Sales) <jo@new.example>"


def test_without_a_fingerprint_another_address_is_named():
    row = rows_of(csv_of(JO))[0] | {"address": "jo@new.example"}
    del row["fingerprint"]
    entries, messages = read(saved([row]))
    assert entries[0]["dropdown"] == JO["dropdown"]
    assert "warning: `nickname` shows JO@old.example, but mail goes to jo@new.example" in messages
    assert "warning: `dropdown` shows jo@old.example" in messages


def test_a_contact_group_is_named_both_ways():
    group = {"name": "Team", "other-address": "MAPIPDL:Unknown"}
    group["properties"] = {"PidTagEntryId": "00AB"}
    written = run("decode", "-", "--to", "csv", stdin=list_of(group))
    assert b"warning: CSV has no place for the id of the contact group 'Team'" in written.stderr
    assert ":2:13: warning: 'Team' is a contact group" in read(written.stdout)[1]


@pytest.mark.parametrize("address", ["root", "'al@mill.example'", "a@mill.example; b@mill.example"])
def test_an_odd_address_of_a_list_comes_back(address):
    entries = [{"address": address, "name": "Mail"}, {"address": "x", "name": "x@mill.example"}]
    assert encode(csv_of(*entries)) == list_of(*entries)
