"""After a plain search and replace of a name or address, mail goes where the text says, or `encode`
warns that it does not."""

import re

import pytest
import yaml
from support import samples
from support.program import decode, encode, run

TABLES = ("folders", "stores", "accounts", "address-books", "computers", "replies", "fields")
PEOPLE_KEYS = ("from", "sent-to", "forward-to", "forward-as-attachment-to", "redirect-to", "cc")
GENERATED = [it for it in samples.GENERATED if re.search(r"2016-|98-mixed|-10$|-1[02]0$", it.name)]
NEW_NAME, NEW_ADDRESS = "Quill Newcomer", "quill@newcomer.example"


def load(text):
    return yaml.load(text, Loader=yaml.CBaseLoader)


def people_in(document):
    for rule in document.get("rules", []):
        for element in (it for key in ("when", "unless", "then") for it in rule.get(key, [])):
            if isinstance(element, dict) and next(iter(element)) in PEOPLE_KEYS:
                yield from next(iter(element.values()))


def names_and_addresses(document):
    words = {key for table in TABLES for key in document.get(table, {})}
    for person in people_in(document):
        words.update(it for it in re.split(r" ?[<>]", person) if it)
    for entry in document.get("entries", []):
        words.update(entry[key] for key in ("name", "address") if key in entry)
    return sorted(words)


def opaque_pairs(document):
    """Each value that decides where mail goes, with the words that stand beside it."""
    pairs = {
        ((table, row["id"]), (key, row.get("name")))
        for table in TABLES
        for key, row in document.get(table, {}).items()
        if "id" in row
    }
    entries = [("", it) for it in document.get("entries", [])]
    recipients = [*document.get("people", {}).items(), *entries]
    for key, row in recipients:
        has_address = "@" in row.get("address", key)
        own_id = None if has_address else row.get("properties", {}).get("PidTagEntryId")
        if route := row.get("exchange") or row.get("other-address") or own_id:
            pairs.add((("route", route), (key, row.get("name"), row.get("address"))))
    return pairs


def holds(data, text):
    forms = (text.encode(), text.encode("utf-16-le"))
    return any(form.lower() in data.lower() for form in forms)


@samples.each(GENERATED + samples.CASES + [it for it in samples.CORPUS if it.count])
def test_mail_goes_where_the_text_says_or_there_is_a_warning(sample):
    text = decode(sample.data)
    before = opaque_pairs(load(text))
    known_values = {value for value, _ in before}
    for old in names_and_addresses(load(text)):
        is_address = bool(re.fullmatch(r"[^ @]+@[^ @]+", old))
        edited = text.replace(old, NEW_ADDRESS if is_address else NEW_NAME)
        result = run("encode", "-", stdin=edited)
        if result.returncode == 2:
            continue  # the word was part of a key or an id too, and that is said
        document = load(edited)
        misleading = {it for it in opaque_pairs(document) - before if it[0] in known_values}
        is_warned = bool(re.search(rb"has the id of|same recipient as before", result.stderr))
        assert is_warned == bool(misleading), (old, result.stderr)
        if is_address and not misleading and edited != text:
            document.pop("exact", None)
            says_it_still = old.lower() in str(document).lower()
            assert says_it_still or not holds(result.stdout, f"SMTP:{old}\0"), old
            assert holds(result.stdout, NEW_ADDRESS) or old in load(text).get("stores", {}), old


RULES = """format: rules
rules:
  - name: A
    when:
      - through-account: Work mail
      - sender-in-address-book: Suppliers
      - on-this-computer: computer
      - form-properties: {tests: [{field: Author, contains: x}]}
    then:
      - move-to: Invoices
      - server-reply: Away
      - forward-to: [Sam Lee <sam@corp.example>]
folders: {Invoices: {store: store, id: 0A0B}}
stores: {store: {id: 0C0D}}
people: {Sam Lee <sam@corp.example>: {exchange: /o=Corp/cn=slee}}
accounts: {Work mail: {id: "7"}}
address-books: {Suppliers: {id: 0E0F}}
computers: {computer: {id: 11111111-2222-3333-4444-555555555555}}
replies: {Away: {id: 1A1B}}
fields: {Author: {id: 0x8101}}
"""
GROUP = """format: autocomplete
entries:
  - {name: Team, other-address: "MAPIPDL:Unknown", properties: {PidTagEntryId: 00000000AB}}
  - {name: Sam Lee, address: sam@corp.example, exchange: /o=Corp/cn=slee}
"""
RENAMINGS = [
    *((RULES, old, "Bills", f"'Bills' has the id of '{old}'") for old in ("Invoices", "Work mail")),
    *((RULES, old, "Bills", f"'Bills' has the id of '{old}'") for old in ("Suppliers", "Away")),
    (RULES, "Author", "Bills", "the field 'Bills' has the id of 'Author'"),
    (RULES, "sam@", "kim@", "/o=Corp/cn=slee"),
    (RULES, "Sam Lee", "Kim Ray", "/o=Corp/cn=slee"),
    (GROUP, "sam@", "kim@", "/o=Corp/cn=slee"),
    (GROUP, "Team", "Club", "PidTagEntryId"),
]


@pytest.mark.parametrize("syntax", ["yaml", "xml", "json"])
@pytest.mark.parametrize(("source", "old", "new", "said"), RENAMINGS, ids=lambda it: it[:12])
def test_encode_warns_and_check_finds_it(source, old, new, said, syntax):
    edited = decode(encode(source), "--to", syntax).replace(old, new)
    result = run("encode", "-", stdin=edited)
    assert result.returncode == 0
    assert re.search(rf":\d+:\d+: warning: .*{re.escape(said)}", result.stderr.decode())
    assert result.stdout == encode(source.replace(old, new))
    checked = run("check", "-", stdin=edited)
    assert checked.returncode == 1
    assert b"[stale-binding]" in checked.stdout


@pytest.mark.parametrize(
    "changes",
    [
        {"Invoices": "Bills", "0A0B": "0A0C"},
        {"Invoices": "INVOICES"},
        {"sam@": "kim@", "cn=slee": "cn=kray"},
        {"sam@": "kim@", "    exchange: /o=Corp/cn=slee\n": ""},
    ],
)
def test_a_change_that_takes_effect_gets_no_warning(changes):
    text = decode(encode(RULES))
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    assert run("encode", "-", stdin=text).stderr == b""


def test_two_names_that_change_places_are_both_noticed():
    source = "format: rules\nrules: [{name: A, then: [move-to: Red, copy-to: Blue]}]\n"
    text = decode(encode(source + "folders: {Red: {id: 0A}, Blue: {id: 0B}}\n"))
    swapped = text.replace("  Red:", "  X:").replace("  Blue:", "  Red:").replace("  X:", "  Blue:")
    assert run("encode", "-", stdin=swapped).stderr.count(b"has the id of") == 2


@pytest.mark.parametrize("command", ["combine", "merge"])
def test_a_command_that_writes_the_text_afresh_passes_the_warning_on(command, tmp_path):
    text = decode(encode(RULES))
    (tmp_path / "base.yaml").write_text(text)
    (tmp_path / "ours.yaml").write_text(text.replace("Invoices", "Bills"))
    (tmp_path / "theirs.yaml").write_text(text.replace("name: A", "name: B"))
    files = ["base.yaml"] * (command == "merge") + ["ours.yaml", "theirs.yaml"]
    said = run(command, *files, "-o", "out.yaml", cwd=tmp_path).stderr
    assert re.search(rb"ours.yaml:\d+:\d+: warning: the folder 'Bills' has the id of", said)


@pytest.mark.parametrize("source", ["old.rwz", "old.yaml"])
def test_a_migrated_text_has_evidence_for_its_new_ids(source, tmp_path):
    (tmp_path / "old.rwz").write_bytes(encode(RULES))
    (tmp_path / "old.yaml").write_text(decode(encode(RULES)))
    (tmp_path / "new.rwz").write_bytes(encode(RULES.replace("0A0B", "0A0C")))
    run("migrate", source, "--like", "new.rwz", "-o", "out.yaml", cwd=tmp_path)
    text = (tmp_path / "out.yaml").read_text()
    assert "0A0C" in text
    assert run("encode", "-", stdin=text).stderr == b""
    assert b"has the id of" in run("encode", "-", stdin=text.replace("Invoices", "Bills")).stderr


GUID_NAME = f"/o=corp/cn=Recipients/cn={'0a' * 16}-sam"


@pytest.mark.parametrize("old, new", [("sam", "kim"), ("corp", "acme")])
@pytest.mark.parametrize(
    "source",
    [
        f"format: autocomplete\nentries: [{{address: sam@corp.example, exchange: {GUID_NAME}}}]",
        "format: rules\nrules: [{name: A, when: [to-me], then: [forward-to: [sam@corp.example]]}]\n"
        f"people: {{sam@corp.example: {{exchange: {GUID_NAME}}}}}",
    ],
)
def test_a_replacement_inside_an_exchange_name_leaves_its_guid(source, old, new):
    text = decode(encode(source))
    assert run("encode", "-", stdin=text).stderr == b""
    assert b"GUID in `exchange`" in run("encode", "-", stdin=text.replace(old, new)).stderr


def test_a_retention_policy_goes_by_its_guid():
    policy = "{name: Seven years, guid: 12345678-0E7F-BB6C-1A7C-33DE33301C25}"
    rule = f"{{name: A, when: [to-me], then: [retention-policy: {policy}]}}"
    renamed = decode(encode(f"format: rules\nrules: [{rule}]")).replace("Seven years", "One month")
    assert b"'One month' has the `guid` of 'Seven years'" in run("encode", "-", stdin=renamed).stderr
    assert run("encode", "-", stdin=renamed.replace("12345678", "11111111")).stderr == b""


@pytest.mark.parametrize("is_attached", [False, True])
def test_a_messages_recipient_goes_by_its_exchange_name(is_attached):
    sam = {
        "PidTagDisplayName": "Sam",
        "PidTagAddressType": "EX",
        "PidTagEmailAddress": "/o=Corp/cn=slee",
        "PidTagSmtpAddress": "sam@corp.example",
    }
    message = {"recipients": [{"properties": sam}]}
    message = {"attachments": [{"message": message}]} if is_attached else message
    text = decode(encode(yaml.safe_dump({"format": "message", **message})))
    assert run("encode", "-", stdin=text).stderr == b""
    edited = text.replace("sam@", "kim@")
    assert b"still stands for the one before" in run("encode", "-", stdin=edited).stderr
    assert run("encode", "-", stdin=edited.replace("slee", "kpark")).stderr == b""
