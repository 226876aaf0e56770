"""diff, merge and combine go by ids and Exchange names, whatever the text calls them."""

import json

import pytest

from support import program

EXCHANGE = "/o=Corp/cn=Recipients/cn=slee"
GUID = "68BEE347-0E7F-BB6C-1A7C-33DE33301C25"
FORM = {"name": "Leave", "class": "IPM.Note.Leave"}
# The table, the section, an element that uses the key, and what binds it.
BINDINGS = {
    "folder": ("folders", "then", lambda key: {"move-to": key}, {"id": "AA01"}),
    "person": ("people", "then", lambda key: {"forward-to": [key]}, {"exchange": EXCHANGE}),
    "account": ("accounts", "when", lambda key: {"through-account": key}, {"id": "77"}),
    "address book": (
        "address-books",
        "when",
        lambda key: {"sender-in-address-book": key},
        {"id": "AA02"},
    ),
    "reply": ("replies", "then", lambda key: {"server-reply": key}, {"id": "AA03"}),
    "field": (
        "fields",
        "when",
        lambda key: {"form-properties": {"forms": [FORM], "tests": [{"field": key, "is": "x"}]}},
        {"id": 0x8103},
    ),
    "computer": ("computers", "when", lambda key: {"on-this-computer": key}, {"id": GUID}),
}
NAMED = [noun for noun in BINDINGS if noun != "computer"]


def using(noun, bound=True, **keys_by_rule):
    table, section, element, value = BINDINGS[noun]
    items = []
    for name, key in keys_by_rule.items():
        items.append({"name": name, "when": [{"subject-contains": [name]}], "then": ["mark-read"]})
        items[-1][section].append(element(key))
    entries = dict.fromkeys(keys_by_rule.values(), value if bound else {})
    return {"format": "rules", "rules": items, table: entries}


def entries(*items):
    return {"format": "autocomplete", "entries": list(items)}


def group(name, number):
    entry_id = f"00000000FE42AA0A18C71A10E8850B651C240000{number:08X}"
    details = {"other-address": "MAPIPDL:Unknown", "properties": {"PidTagEntryId": entry_id}}
    return {"name": name, **details}


def binary(document):
    return program.encode(json.dumps(document))


def names(result):
    return [entry["name"] for entry in json.loads(result.stdout)["entries"]]


@pytest.fixture
def changes(run):
    return lambda *files: json.loads(run("diff", *files, flags=["--json"]).stdout)["changes"]


@pytest.mark.parametrize("noun", NAMED)
def test_a_new_name_for_one_id_is_one_renaming(changes, noun):
    old, new = (binary(using(noun, A=key, B=key)) for key in ("Old", "New"))
    same = {"same-recipient": EXCHANGE} if noun == "person" else {}
    assert changes(old, new) == [
        {"change": "renamed", "kind": noun, "name": "New", "old-name": "Old", **same}
    ]


def test_a_second_name_for_one_id_is_pointed_out(run):
    old, new = (using("folder", A="Invoices", B=key) for key in ("Invoices", "Bills"))
    assert b'added folder "Bills", which is the same as "Invoices"' in run("diff", old, new).stdout


@pytest.mark.parametrize(
    "document",
    [
        using("person", A="Sam Lee <sam@corp.example>"),
        entries({"address": "sam@corp.example", "exchange": EXCHANGE}),
        {
            "format": "message",
            "autocomplete": entries({"address": "sam@corp.example", "exchange": EXCHANGE}),
        },
    ],
    ids=["rules", "entry", "message"],
)
def test_a_replaced_address_is_the_same_recipient(run, document):
    old = program.decode(binary(document))
    said = run("diff", old, old.replace("sam@", "kim@")).stdout.decode().splitlines()
    assert said[0].startswith("renamed") and "kim@corp.example" in said[0]
    assert said[1:] == [f"    the recipient is the same: mail still goes to {EXCHANGE}"]


def test_a_person_with_several_entries_is_the_same_recipient(changes):
    keys = {"A": "Sam <sam@corp.example>", "B": "Lee <sam@corp.example>"}
    old = json.dumps(using("person", **keys))
    found = changes(old, old.replace("sam@", "kim@"))
    assert [(it["old-name"], it["name"], it["same-recipient"]) for it in found] == [
        (key, key.replace("sam@", "kim@"), EXCHANGE) for key in keys.values()
    ]


def test_a_replaced_exchange_name_is_another_recipient(run):
    old = json.dumps(entries({"address": "sam@corp.example", "name": "A", "exchange": EXCHANGE}))
    said = run("diff", old, old.replace("sam@", "kim@").replace("slee", "kray")).stdout
    assert b"kray" in said and b"the same" not in said


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("noun", NAMED)
def test_a_new_use_follows_the_other_sides_renaming(merge, changes, noun, turn):
    sides = [using(noun, A="New"), using(noun, A="Old", B="Old")]
    code, merged, said = merge(using(noun, A="Old"), *sides[::turn])
    assert (code, changes(merged, using(noun, A="New", B="New"))) == (0, [])
    assert "'Old' is now called 'New'" in said


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("noun", BINDINGS)
def test_an_unbound_name_takes_its_only_namesake(run, changes, noun, turn):
    files = [using(noun, A="Key"), using(noun, bound=False, B="Key")][::turn]
    result = run("combine", *files)
    assert changes(result.stdout, using(noun, **dict.fromkeys("AB"[::turn], "Key"))) == []
    assert f"is now the only {noun} of that name" in result.stderr.decode()


def test_an_unbound_name_with_two_namesakes_stays_unbound(run):
    other = using("folder", C="Key") | {"folders": {"Key": {"id": "BB01"}}}
    result = run("combine", using("folder", A="Key"), other, using("folder", False, B="Key"))
    folders = json.loads(result.stdout)["folders"].values()
    assert [folder.get("id") for folder in folders] == ["AA01", "BB01", None]
    assert b"stays unbound" in result.stderr


def test_groups_are_told_apart_by_their_ids(run, changes):
    team, club, twin = group("Team", 1), group("Club", 2), group("Team", 3)
    joined = run("combine", entries(team, club), entries(club, twin))
    assert names(joined) == ["Team", "Club", "Team"]
    found = [(it["change"], it["name"]) for it in changes(entries(team), entries(club))]
    assert found == [("removed", "Team"), ("added", "Club")]
    merged = run("merge", entries(), entries(team), entries(club))
    assert (merged.returncode, names(merged)) == (0, ["Team", "Club"])


def test_one_address_with_several_routes_is_kept_for_each(run):
    sam = {"address": "sam@corp.example"}
    all_three = [sam | {"exchange": EXCHANGE}, sam | {"exchange": "/o=New/cn=sam"}, sam]
    result = run("combine", *map(entries, all_three), entries(sam | {"exchange": EXCHANGE.upper()}))
    assert json.loads(result.stdout)["entries"] == all_three
    assert result.stderr.count(b"both are kept") == 2


def test_combine_names_all_that_it_leaves_out(run):
    def named(prefix):
        return entries(*({"address": f"{n}@a.example", "name": f"{prefix}{n}"} for n in range(30)))

    def coloured(name, color):
        items = [{"name": "A", "color": color}, {"name": name}]
        return {"format": "categories", "default": name, "categories": items}

    assert run("combine", named("Kept"), named("Lost")).stderr.count(b"`name: Lost") == 30
    said = run("combine", coloured("B", "red"), coloured("C", "blue")).stderr
    assert b"blue" in said and b"`default` stays B, as in an earlier file; left out: C" in said


def test_a_list_in_a_message_is_combined(run, changes):
    kim, sam = ({"address": f"{name}@a.example"} for name in ("kim", "sam"))
    message = {"format": "message", "autocomplete": entries(kim)}
    for second in (entries(sam), message | {"autocomplete": entries(sam)}):
        joined = json.loads(run("combine", message, second).stdout)
        assert joined["autocomplete"]["entries"] == [kim, sam]
    assert json.loads(run("combine", entries(sam), binary(message)).stdout)["entries"] == [sam, kim]
    assert changes(message, entries(kim)) == []
    assert b"no `autocomplete`" in run("combine", entries(sam), {"format": "message"}).stderr
