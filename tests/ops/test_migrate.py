"""`migrate`: what it binds and maps, what it refuses to guess, and what it leaves alone."""

import re
import shlex

import pytest
import yaml
from support import samples, shared
from support.program import CHECKOUT, decode, encode, refusal, run

OLD_STORE, NEW_STORE = "AB" * 30, "CD" * 30
MOVE = ["--smtp", "--map", "oldcorp.example=newcorp.example"]


def folder_id(number):
    return f"00000000{'EF' * 16}{number:08X}"


def mailbox(folders, store, computer):
    rules = [{"name": key, "then": [{"move-to": key}]} for key in folders]
    rules.append({"name": "Desk", "when": [{"on-this-computer": "pc"}], "then": ["print"]})
    table = {
        key: {"name": key.removesuffix(" (2)"), "store": "s", "id": folder_id(number)}
        for key, number in folders.items()
    }
    computers = {"pc": {"id": f"{computer:08X}-AAAA-BBBB-CCCC-DDDDDDDDDDDD"}}
    return binary(rules=rules, folders=table, stores={"s": {"id": store}}, computers=computers)


def binary(**parts):
    kind = "rules" if "rules" in parts else "autocomplete"
    return encode(yaml.safe_dump({"format": kind, **parts}))


def read(data):
    return yaml.load(decode(data, "--clean"), yaml.BaseLoader)


def migrate(data, *flags, status=0):
    result = run("migrate", "-", *flags, stdin=data)
    assert result.returncode == status, result.stderr.decode()
    return result.stdout, result.stderr.decode()


def folder_numbers(data):
    return [int(folder["id"][-8:], 16) for folder in read(data)["folders"].values()]


def holds(data, text):
    return any(text.encode(form) in data.lower() for form in ("ascii", "utf-16-le"))


@pytest.fixture(name="old")
def old_mailbox():
    return mailbox({"Bills": 1, "Reports": 2, "Reports (2)": 3}, OLD_STORE, 1)


@pytest.fixture(name="like")
def target_writer(tmp_path):
    def like(data):
        (tmp_path / "target").write_bytes(data)
        return "--like", tmp_path / "target"

    return like


def folder_csv(header="FolderPath,EntryID,StoreID", separator=","):
    paths = [r"\\me\Inbox\Bills", r"\\me\Alpha\Reports", r"\\me\Beta\Reports"]
    rows = [f"{path},{folder_id(11 + i)},{NEW_STORE}" for i, path in enumerate(paths)]
    return "\r\n".join([header, *rows, ""]).replace(",", separator)


def test_namesakes_keep_their_ids_and_the_rest_is_bound(old, like):
    target = mailbox({"BILLS": 11, "Reports": 12}, NEW_STORE, 2)
    new, messages = migrate(old, *like(target), status=1)
    assert folder_numbers(new) == [11, 2, 3]
    assert read(new)["computers"] == read(target)["computers"]
    assert '--folder "Reports=' in messages and '--folder "Reports (2)=' in messages
    assert migrate(new, *like(target), status=1)[0] == new


def test_folders_that_the_target_has_are_bound(old, like):
    assert migrate(old, *like(old)) == (old, "")


@pytest.mark.parametrize(
    "csv",
    [
        folder_csv().encode(),
        folder_csv("path,id,store-id").encode("utf-8-sig"),
        folder_csv(separator="\t").encode("utf-16"),
        folder_csv("folder path,ENTRYID,Store ID", ";").encode(),
        (
            "#TYPE Selected.System.__ComObject\r\n" + re.sub(r"[^,\r\n]+", r'"\g<0>"', folder_csv())
        ).encode(),
    ],
    ids=["outlook", "bom", "utf-16", "semicolons", "powershell"],
)
def test_csv_and_settled_folders(old, like, csv):
    settled = ["--folder", "reports (2)=Beta/Reports", "--folder", r"Reports=\\me\Alpha\Reports"]
    new, _ = migrate(old, *like(csv), *settled, "--any-computer")
    assert folder_numbers(new) == [11, 12, 13]
    assert bytes.fromhex(OLD_STORE) not in new and "computers" not in read(new)
    assert migrate(new, *like(csv))[0] == new


@pytest.mark.parametrize(
    ("pair", "complaint"),
    [("Nope=Bills", "OLD"), ("Bills=ills", "no folder"), ("Bills=Reports", "could be")],
)
def test_a_folder_that_names_no_single_one(old, like, pair, complaint):
    target = like(folder_csv().encode())
    assert complaint in refusal("migrate", "-", *target, "--folder", pair, stdin=old)


def test_an_id_that_excel_mangled(old, like):
    target = like(folder_csv().replace(folder_id(12), "1.23E+45").encode())
    assert re.search(r"target:3:\d+: error: .*Excel", refusal("migrate", "-", *target, stdin=old))


def test_dry_run_writes_nothing(old, tmp_path):
    report, _ = migrate(old, "--any-computer", "--dry-run", "-o", tmp_path / "new.rwz")
    assert report == b"rule 'Desk': runs on any computer\n"
    assert not list(tmp_path.iterdir())


def test_maps_match_whole_names_and_apply_at_once():
    words = {
        "@A.Example": "@b.example",
        "x@b.example": "x@c.example",
        "'Jo@a.example'.": "'joanna@d.example'.",
        "mo.jo@a.example": "mo.jo@b.example",
        "o'jo@a.example": "o'jo@b.example",
    } | {it: it for it in ["nota.example", "a.example.net", "x.a.example", "a.example@z.example"]}
    data = binary(rules=[{"name": "r", "when": [{"sender-address-contains": list(words)}]}])
    maps = ["a.example=b.example", "b.example=c.example", "jo@a.example=joanna@d.example"]
    new, _ = migrate(data, *(f"--map={pair}" for pair in maps))
    assert read(new)["rules"][0]["when"] == [{"sender-address-contains": list(words.values())}]


def test_people_in_rules():
    sam = "Sam (sam@oldcorp.example) <sam@oldcorp.example>"
    rules = [
        {"name": "sam@oldcorp.example", "when": [{"from": [sam, "sam@newcorp.example"]}]},
        {"name": "Other", "then": [{"forward-to": ["S. Lee"]}]},
    ]
    people = {sam: {"exchange": "/o=OldCorp/cn=sam"}, "S. Lee": {"exchange": "/O=OLDCORP/CN=SAM"}}
    new, _ = migrate(binary(rules=rules, people=people), *MOVE)
    first, second = read(new)["rules"]
    assert first["when"] == [{"from": [sam.replace("oldcorp", "newcorp")]}]
    assert second["then"] == [{"forward-to": ["S. Lee <sam@newcorp.example>"]}]
    assert not holds(new, "oldcorp")


def test_entries_become_smtp_and_are_joined():
    properties = {
        "PidTagAddressBookProxyAddresses": ["X500:/o=OldCorp/cn=s"],
        "0x7F000102": "sam@oldcorp.example".encode("utf-16-le").hex(),
        "PidTagComment": "was SAM@OLDCORP.EXAMPLE",
    }
    sam = {"address": "sam@oldcorp.example", "exchange": "/o=OldCorp/cn=sam", "weight": 9000}
    crew = {"name": "Crew", "exchange": "/o=Other/cn=crew"}
    entries = [sam | {"properties": properties}, {"address": "Sam@newcorp.example"}, crew]
    new, messages = migrate(binary(entries=entries), *MOVE, status=1)
    joined, kept = read(new)["entries"]
    assert (joined["address"], joined["weight"]) == ("sam@newcorp.example", "9000")
    assert joined["properties"] == {"PidTagComment": "was SAM@newcorp.example"}
    assert kept == crew and "'Crew' has no SMTP address" in messages
    assert not holds(new, "oldcorp")


@pytest.mark.parametrize("sample", samples.GENERATED, ids=lambda sample: sample.name)
def test_idempotent_and_exact_when_nothing_applies(sample):
    idle = run("migrate", "-", "--map", "absent.example=b.example", stdin=sample.data)
    if b"needs no migration" in idle.stderr:
        pytest.skip("neither rules nor autocomplete")
    assert idle.stdout == sample.data
    flags = ["--smtp", "--map", "harbour.example=quay.example"]
    once = run("migrate", "-", *flags, stdin=sample.data)
    assert once.returncode in (0, 1), once.stderr.decode()
    assert run("migrate", "-", *flags, stdin=once.stdout).stdout == once.stdout


def test_untouched_rules_keep_their_bytes(like):
    old = (CHECKOUT / "golden/rules-export.rwz").read_bytes()
    target = (CHECKOUT / "golden/rules-new-mailbox.rwz").read_bytes()
    new, _ = migrate(old, *like(target), "--folder", "Family 3=Family 3", status=1)
    names = [match.start() for match in re.finditer(" rule ".encode("utf-16-le"), old)]
    assert len(names) == 7 and new != old
    assert new.startswith(old[: names[5]]) and new.endswith(old[names[6] :])


def test_the_guide(tmp_path):
    (tmp_path / "golden").symlink_to(CHECKOUT / "golden")
    commands = re.findall("^oltext (.*)", (CHECKOUT / "docs/guides/migrate.md").read_text(), re.M)
    results = [run(*shlex.split(command), cwd=tmp_path) for command in commands]
    assert [result.returncode for result in results] == [1, 0, 1]
    assert list(read((tmp_path / "new.rwz").read_bytes())["stores"]) == ["owner on mx.quay.example"]
    assert b"'Ines Ito' has no SMTP address" in results[2].stderr


def test_mailbox_case_with_the_independent_reader(like):
    def items(data, element_id):
        rules = shared.reader("read_rules").read(data)["rules"]
        return [it[0] for rule in rules for id_, it in rule["elements"] if id_ == element_id]

    old, target = shared.case("old-mailbox.rwz"), shared.case("new-mailbox.rwz")
    new, messages = migrate(old, *like(target), status=1)
    team, invoices = (item[1:4] for item in items(target, 0x12C))
    reports = [item[1:4] for item in items(old, 0x12C)[2:4]]
    assert [item[1:4] for item in items(new, 0x12C)] == [invoices, team, *reports, invoices]
    assert items(new, 0xEF)[0][1:] == items(target, 0xEF)[0][1:] != items(old, 0xEF)[0][1:]
    assert messages.count("unbound") == 2


def test_autocomplete_case_with_the_independent_reader():
    new, messages = migrate(shared.case("after-migration.dat"), *MOVE, status=1)
    reader = shared.reader("read_autocomplete")
    rows = reader.read(new)["rows"]
    routes = [(reader.first(row, 0x3002001F), reader.first(row, 0x3003001F)) for row in rows]
    assert len(routes) == 5 and "'All Staff' has no SMTP address" in messages
    assert {("SMTP", "sam@newcorp.example"), ("SMTP", "jo@newcorp.example")} < set(routes)
    assert not holds(new, "oldcorp.example")


def group(number):
    """Its id holds the old domain, which makes any other recipient lose its id."""
    entry_id = f"00000000FE42AA0A18C71A10E8850B651C240000{number:08X}00{b'oldcorp.example'.hex()}00"
    return {"other-address": "MAPIPDL:Unknown", "properties": {"PidTagEntryId": entry_id.upper()}}


def test_contact_groups_in_a_list_are_never_joined():
    names = ["team@oldcorp.example", "team@newcorp.example", "Book club"]
    entries = [{"name": name, **group(i)} for i, name in enumerate(names)]
    new, _ = migrate(binary(entries=entries), *MOVE)
    kept = read(new)["entries"]
    assert [it["name"] for it in kept] == [names[1], names[1], names[2]]
    assert [it["properties"] for it in kept] == [it["properties"] for it in entries]


def test_contact_groups_in_a_rule_are_never_joined():
    people = {f"Team at {it}corp.example": group(i) for i, it in enumerate(["old", "new", "any"])}
    rules = [{"name": "r", "then": [{"forward-to": list(people)}]}]
    document = read(migrate(binary(rules=rules, people=people), *MOVE)[0])
    kept = [document["people"][key] for key in document["rules"][0]["then"][0]["forward-to"]]
    assert [it["properties"] for it in kept] == [it["properties"] for it in people.values()]
