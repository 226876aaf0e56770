"""Every command that takes rules, a list or categories takes them inside a .msg too."""

import json

import pytest
import yaml
from support.program import decode, encode, run

HEAD = "format: message\nproperties: {PidTagMessageClass: IPM.Configuration.Test}\n"
ENTRIES = "entries: [{address: kim@old.example, exchange: /o=Old/cn=kim}, {address: sam@b.example}]"
RULES = "rules: [{name: A, when: [from: [kim@old.example]], then: [move-to: F]}]"
LIST_MESSAGE = HEAD + f"autocomplete: {{format: autocomplete, {ENTRIES}}}\n"
RULES_MESSAGE = HEAD + f"rules: {{format: rules, {RULES}, folders: {{F: {{id: 0A, store: S}}}}, stores: {{S: {{id: 5E}}}}}}\n"
TO_NEW = ("--smtp", "--map", "old.example=new.example")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "list.msg").write_bytes(encode(LIST_MESSAGE))
    (tmp_path / "rules.msg").write_bytes(encode(RULES_MESSAGE))
    (tmp_path / "list.yaml").write_text(LIST_MESSAGE)
    return tmp_path


def made(folder, *arguments, name):
    result = run(*arguments, "-o", name, cwd=folder)
    assert result.returncode == 0, result.stderr
    data = (folder / name).read_bytes()
    return yaml.safe_load(decode(encode(data) if name.endswith((".yaml", ".csv")) else data))


def addresses(document):
    return [entry["address"] for entry in document["entries"]]


def test_info_names_them(folder):
    assert b"inside it: autocomplete, Outlook 2010, 2 entries" in run("info", folder / "list.msg").stdout
    (listed,) = json.loads(run("info", folder / "rules.msg", "--json").stdout)
    assert [(it["format"], it["items"]) for it in listed["inside"]] == [("rules", 1)]


@pytest.mark.parametrize("source", ["list.msg", "list.yaml"])
@pytest.mark.parametrize("name", ["new.msg", "new.yaml"])
def test_migrate_puts_the_list_back_into_its_message(folder, source, name):
    message = made(folder, "migrate", source, *TO_NEW, name=name)
    assert message["properties"]["PidTagMessageClass"] == "IPM.Configuration.Test"
    assert message["autocomplete"]["entries"][0] == {"address": "kim@new.example"}


@pytest.mark.parametrize("source", ["list.msg", "list.yaml"])
@pytest.mark.parametrize("name", ["new.dat", "new.csv"])
def test_a_name_for_a_list_gets_the_list_alone(folder, source, name):
    moved = made(folder, "migrate", source, *TO_NEW, name=name)
    assert addresses(moved) == ["kim@new.example", "sam@b.example"]


def test_decode_writes_the_list_as_csv(folder):
    listed = made(folder, "decode", "list.msg", name="list.csv")
    assert addresses(listed) == ["kim@old.example", "sam@b.example"]


def test_combine_takes_a_list_out(folder):
    (folder / "more.csv").write_text("ann@b.example\n")
    joined = made(folder, "combine", "list.msg", "more.csv", name="all.nk2")
    assert (joined["outlook"], len(joined["entries"])) == (2007, 3)


def test_an_unreadable_file_before_a_message_is_the_only_error(folder):
    (folder / "bad.nk2").write_bytes(b"\0\1\2\3" * 9)
    result = run("combine", "bad.nk2", "list.msg", "-o", "all.nk2", cwd=folder)
    assert result.returncode == 2
    assert [line.split(b":")[0] for line in result.stderr.splitlines()] == [b"bad.nk2"]


def test_merge_takes_rules_out(folder):
    (folder / "new.msg").write_bytes(encode(RULES_MESSAGE.replace("name: A", "name: B")))
    merged = made(folder, "merge", "rules.msg", "rules.msg", "new.msg", name="merged.rwz")
    assert (merged["format"], merged["rules"][0]["name"]) == ("rules", "B")


def test_rules_are_bound_by_rules_in_another_message(folder):
    (folder / "new.msg").write_bytes(encode(RULES_MESSAGE.replace("0A", "0B")))
    for name, rules in (("a.msg", lambda it: it["rules"]), ("a.rwz", lambda it: it)):
        bound = made(folder, "migrate", "rules.msg", "--like", "new.msg", name=name)
        assert rules(bound)["folders"] == {"F": {"id": "0B", "store": "store"}}


def test_a_whole_message_under_a_name_for_rules_gets_a_warning(tmp_path):
    result = run("encode", "-", "-o", tmp_path / "a.rwz", stdin=RULES_MESSAGE)
    assert b"whole message" in result.stderr
