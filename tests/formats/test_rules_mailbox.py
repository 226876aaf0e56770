"""An Exchange user's export: namesakes, stores, and people of several kinds."""

import pytest
from support import shared
from support.formats import RULES
from support.mapi import Person
from support.program import refusal, run
from support.rules_generator import exchange_store
from support.rules_model import Element, Folder, Rule, RuleSet
from support.rules_writer import write_rules
from support.syntaxes import YAML
from support.wire import holds

DIRECTORY = "/o=Harbour/ou=Head Office/cn=Recipients/cn="


def generated_export():
    store = exchange_store("mx.harbour.example", "owner")
    orders, spring, autumn = (
        Element("move-to", Folder(name, bytes(4) + bytes([serial]) * 42, store))
        for serial, name in enumerate(("Orders", "Minutes", "Minutes"), 1)
    )
    shop = Person("Shop, Sales", "sales@mill.example")
    robot = Person("robot@mill.example", "robot@mill.example", "sparse")
    colleague = Person("Greta Ito", "greta@harbour.example", "exchange", DIRECTORY + "gito")
    group = Person("Whole Crew", "", "exchange-only", DIRECTORY + "crew")
    rules = [
        Rule("Orders", [Element("from", [shop, robot])], [orders]),
        Rule("Captain", [Element("from", [colleague])], [Element("set-importance", "high")]),
        Rule("Crew", [Element("sent-to", [group])], [spring]),
        Rule("Orders", [Element("subject-contains", ["order"])], [autumn]),
    ]
    return write_rules(RuleSet(rules), junk_seed=3)


GENERATED = {
    "make": generated_export,
    "count": 4,
    "twins": "Orders",
    "twin folders": "Minutes",
    "senders": ["Shop, Sales <sales@mill.example>", "robot@mill.example"],
    "colleague": "Greta Ito <greta@harbour.example>",
    "group": "Whole Crew",
}
SHARED = {
    "make": lambda: shared.case("old-mailbox.rwz"),
    "count": 8,
    "twins": "Invoices",
    "twin folders": "Reports",
    "senders": ["Billing, Accounts <billing@vendor.example>", "noreply@vendor.example"],
    "colleague": "Sam Lee <sam@oldcorp.example>",
    "group": "All Staff",
}


@pytest.fixture(params=[GENERATED, SHARED], ids=["generated", "shared"])
def export(request):
    return request.param


@pytest.fixture
def document(export):
    return YAML.read(export["make"]())


def test_rules_of_one_name_are_both_listed(export, document):
    names = [rule["name"] for rule in document["rules"]]
    assert len(names) == export["count"]
    assert names.count(export["twins"]) == 2


def test_the_store_stands_once(document):
    assert len(document["stores"]) == 1
    assert {folder["store"] for folder in document["folders"].values()} == set(document["stores"])


def test_folders_of_one_name_get_two_keys(export, document):
    name = export["twin folders"]
    first, second = document["folders"][name], document["folders"][f"{name} (2)"]
    assert first["id"] != second["id"]
    assert second["name"] == name


def test_an_address_is_found_wherever_the_file_has_it(export, document):
    assert document["rules"][0]["when"][0] == {"from": export["senders"]}


def test_exchange_people_are_bound_with_or_without_an_address(export, document):
    assert document["rules"][1]["when"][0] == {"from": [export["colleague"]]}
    assert document["rules"][2]["when"][0] == {"sent-to": [export["group"]]}
    for key in (export["colleague"], export["group"]):
        assert document["people"][key]["exchange"].startswith("/o=")


def test_a_person_taken_out_of_the_table_becomes_an_smtp_address(export, document):
    del document["people"][export["colleague"]]
    rule = RULES.pieces(YAML.write(document))[1]
    assert b"SMTP:" in rule
    assert not holds(rule, "/cn=")


def test_a_folder_missing_from_the_table_is_an_error_with_a_near_name(export, document):
    name = export["twin folders"]
    document["rules"][0]["then"] = [{"move-to": name + "x"}]
    messages = refusal("encode", "-", stdin=YAML.dump(document))
    assert name + "x" in messages
    assert name in messages.replace(name + "x", "")


def test_an_unbound_folder_encodes_with_a_warning(document):
    document["rules"][0]["then"] = [{"move-to": "Later"}]
    document["folders"]["Later"] = {}

    result = run("encode", "-", stdin=YAML.dump(document))

    assert result.returncode == 0
    assert b"warning" in result.stderr
    assert b"Later" in result.stderr
    back = YAML.read(result.stdout)
    assert back["rules"][0]["then"] == [{"move-to": "Later"}]
    assert back["folders"]["Later"] == {}


def test_a_new_id_in_the_table_reaches_the_file(export, document):
    folder = document["folders"][export["twin folders"]]
    old_id, new_id = bytes.fromhex(folder["id"]), bytes(4) + b"\xab" * 42
    folder["id"] = new_id.hex()
    data = YAML.write(document)
    assert new_id in data
    assert old_id not in data
