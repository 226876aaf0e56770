"""`migrate --like`: stores, deleted folders, unlisted names, and what it says."""

import zlib

import pytest
import yaml
from support.program import encode, refusal, run

ME, SALES = "me@old.example", "sales@old.example"
NEW_ME, NEW_SALES = "me@new.example", "sales@new.example"
COMPUTER, NEW_COMPUTER = (f"{digit * 8}-AAAA-BBBB-CCCC-DDDDDDDDDDDD" for digit in "12")


def store_id(name):
    """As Outlook writes it, with the name inside."""
    if name.endswith(".pst"):
        rest = b"mspst.dll\0" + bytes(21) + f"D:\\{name}\0".encode()
    else:
        rest = b"EMSMDB.DLL\0\0\0\0" + bytes(24) + f"{name}\0/o=x/cn=y\0".encode()
    return (bytes(22) + rest).hex().upper()


def folder_id(path):
    return f"{'E' * 84}{zlib.crc32(path.encode()):08X}"


def path_of(store, folder):
    return f"\\\\{store}\\{folder}"


def text(rules, **tables):
    return yaml.safe_dump({"format": "rules", "rules": rules, **tables}).encode()


def moving_to(*folders):
    """Each folder is a store and a path in it."""
    table = {
        f"f{i}": {"name": it[1].split("\\")[-1], "store": it[0], "id": folder_id(path_of(*it))}
        for i, it in enumerate(folders)
    }
    rules = [{"name": key, "then": [{"move-to": key}]} for key in table]
    stores = {store: {"id": store_id(store)} for store, _ in folders}
    return encode(text(rules, folders=table, stores=stores).decode())


def listing(*folders, store_ids=True):
    rows = [
        f"{path_of(*it)},{folder_id(path_of(*it))},{store_id(it[0]) * store_ids}" for it in folders
    ]
    return "\n".join(["FolderPath,EntryID,StoreID", *rows]).encode()


@pytest.fixture(name="migrate")
def migrator(tmp_path):
    def migrate(data, *targets, flags=(), status=0):
        for i, target in enumerate(targets):
            (tmp_path / f"like{i}").write_bytes(target)
        likes = [f"--like={tmp_path}/like{i}" for i in range(len(targets))]
        result = run("migrate", "-", *likes, *flags, "--to", "yaml", stdin=data)
        assert result.returncode == status, result.stderr.decode()
        return yaml.load(result.stdout, yaml.BaseLoader), result.stderr.decode()

    return migrate


def assert_goes_to(document, *folders):
    keys = [rule["then"][0]["move-to"] for rule in document["rules"]]
    ids = [document["folders"][key].get("id") for key in keys]
    assert ids == [it and folder_id(path_of(*it)) for it in folders]


@pytest.mark.parametrize("form", [listing, moving_to])
@pytest.mark.parametrize("old_store", [ME, "j.smith@old.example", "Outlook.pst"])
def test_one_store_moves_to_one_and_each_binding_is_printed(migrate, form, old_store):
    new = [(NEW_ME, "Inbox"), (NEW_ME, "Inbox\\Bills")]
    result, messages = migrate(moving_to((old_store, "Inbox"), (old_store, "Bills")), form(*new))
    assert_goes_to(result, *new)
    assert messages.count(": note: folder") == 2 and "'Bills': bound to" in messages
    assert ("is taken to have become" in messages) == old_store.startswith("j.smith")


@pytest.mark.parametrize("form", [listing, moving_to])
@pytest.mark.parametrize("other", [SALES, "Archive.pst"])
def test_a_second_store_is_not_guessed(migrate, form, other):
    old = moving_to((ME, "Bills"), (other, "Inbox"))
    new = [(NEW_ME, "Bills"), (NEW_ME, "Inbox")]
    result, messages = migrate(old, form(*new), status=1)
    assert_goes_to(result, new[0], (other, "Inbox"))
    assert f"replaces '{other}'" in messages
    again, _ = migrate(yaml.safe_dump(result).encode(), form(*new), status=1)
    assert again == result
    for pair in ["Inbox=Inbox", f"{other}={NEW_ME}", f"\\\\{other}=\\\\{NEW_ME.upper()}"]:
        assert_goes_to(migrate(old, form(*new), flags=["--folder", pair])[0], *new)


def test_a_store_that_no_rule_uses_still_claims_its_successor(migrate):
    document = migrate(moving_to((SALES, "Inbox"), (ME, "Bills")), flags=["--smtp"])[0]
    del document["rules"][1]
    result, _ = migrate(yaml.safe_dump(document).encode(), listing((NEW_ME, "Inbox")), status=1)
    assert_goes_to(result, (SALES, "Inbox"))


@pytest.mark.parametrize("form", [listing, moving_to])
def test_namesakes_stay_in_their_own_stores(migrate, form):
    old = moving_to((ME, "Inbox"), (SALES, "Inbox"), ("Archive.pst", "Inbox"))
    new = [(NEW_ME, "Inbox"), (NEW_SALES, "Inbox"), ("Archive.pst", "Inbox")]
    assert_goes_to(migrate(old, form(*reversed(new)))[0], *new)


def test_stores_without_ids_are_told_apart_by_their_paths(migrate):
    new = [(NEW_SALES, "Inbox"), (NEW_ME, "Inbox")]
    result, _ = migrate(moving_to((ME, "Inbox")), listing(*new, store_ids=False), status=1)
    assert_goes_to(result, new[1])


@pytest.mark.parametrize("old_store", [ME, "j.smith@old.example"])
def test_a_name_that_only_another_store_has(migrate, old_store):
    target = listing((NEW_ME, "Inbox"), (NEW_SALES, "Bills"))
    result, _ = migrate(moving_to((old_store, "Bills")), target, status=1)
    assert_goes_to(result, (old_store, "Bills"))


def test_a_map_settles_two_mailboxes_of_one_owner(migrate):
    old, new = (ME, "Bills"), [(NEW_ME, "Bills"), ("me@home.example", "Bills")]
    assert_goes_to(migrate(moving_to(old), listing(*new), status=1)[0], old)
    flags = ["--map", "old.example=new.example"]
    assert_goes_to(migrate(moving_to(old), listing(*new), flags=flags)[0], new[0])


def test_a_list_and_an_export_of_one_store(migrate):
    new = (NEW_ME, "Bills")
    export = moving_to(new).replace(b"/o=x", b"/O=X")
    assert_goes_to(migrate(moving_to(("Outlook.pst", "Bills")), export, listing(new))[0], new)


def test_a_list_that_still_has_the_old_store(migrate):
    old, new = (ME, "Bills"), (NEW_ME, "Bills")
    result, messages = migrate(moving_to(old), listing(old, new))
    assert_goes_to(result, old)
    assert "its folders stay there" in messages
    flags = ["--folder", f"{ME}={NEW_ME}"]
    assert_goes_to(migrate(moving_to(old), listing(old, new), flags=flags)[0], new)


def test_a_store_that_the_target_lacks_is_refused(tmp_path):
    (tmp_path / "like").write_bytes(listing((NEW_ME, "Bills")))
    flags = ["--like", tmp_path / "like", "--folder", f"{ME}=nobody"]
    assert f"it has '{NEW_ME}'" in refusal("migrate", "-", *flags, stdin=moving_to((ME, "Bills")))


@pytest.mark.parametrize(
    "above",
    [
        "Deleted Items",
        "DELETED ITEMS\\Old\\2019",
        "Deleted Items1",
        "Deleted Items (This computer only)",
        "Junk Email",
        "Recoverable Items\\Deletions",
        "[Gmail]\\Trash",
        "Gelöschte Elemente",
        "éléments supprimés",
        "Удаленные",
        "削除済みアイテム",
    ],
)
def test_a_deleted_folder_is_bound_only_on_request(migrate, above):
    old, deleted, alive = (ME, "Bills"), (NEW_ME, f"{above}\\Bills"), (NEW_ME, "Inbox\\Bills")
    result, messages = migrate(moving_to(old), listing(deleted), status=1)
    assert_goes_to(result, old)
    assert path_of(*deleted) in messages
    flags = ["--folder", "Bills=Bills"]
    assert_goes_to(migrate(moving_to(old), listing(deleted), flags=flags)[0], deleted)
    assert_goes_to(migrate(moving_to(old), listing(deleted, alive))[0], alive)


def test_a_rule_may_move_mail_to_deleted_items_itself(migrate):
    new = [("Spam", "Deleted Items"), ("Spam", "Junk Email"), ("Spam", "Trash talk\\Bills")]
    old = moving_to(*((ME, path) for _, path in new))
    assert_goes_to(migrate(old, listing(*new, ("Spam", "Deleted Items\\Deleted Items")))[0], *new)


@pytest.mark.parametrize("now", ["Deleted Items\\Bills", "Receipts"])
def test_the_same_id_is_not_enough_when_it_misleads(migrate, now):
    old = (ME, "Bills")
    target = listing(old, (ME, "Inbox\\Bills")).replace(b"e\\Bills", f"e\\{now}".encode())
    result, messages = migrate(moving_to(old), target, status=1)
    assert_goes_to(result, old)
    assert path_of(ME, now) in messages and path_of(ME, "Inbox\\Bills") in messages


def test_a_renamed_folder_is_noted(migrate):
    old = (ME, "Bills")
    result, messages = migrate(moving_to(old), listing(old).replace(b"Bills", b"Receipts"))
    assert_goes_to(result, old)
    assert "note: the folder 'Bills' has the id of" in messages


def test_what_the_text_does_not_list_is_bound(migrate):
    rule = {
        "name": "New",
        "when": [
            {"through-account": ME},
            {"sender-in-address-book": "Contacts"},
            {"on-this-computer": "here"},
            {"form-properties": {"tests": [{"field": "Team", "contains": "x"}]}},
        ],
        "then": [{"move-to": "bills"}],
    }
    tables = {
        "accounts": {ME: {"id": "77"}},
        "address-books": {"Contacts": {"id": "AB" * 24}},
        "computers": {"here": {"id": COMPUTER}},
        "fields": {"Team": {"id": "0x8001"}},
    }
    target = moving_to((ME, "Bills"), (SALES, "Inbox"))
    result, _ = migrate(text([rule]), target, text([], **tables))
    assert_goes_to(result, (ME, "Bills"))
    assert {key: result[key] for key in tables} == tables


@pytest.mark.parametrize("name", ["Inbox", "Missing"])
def test_an_unlisted_name_that_is_not_one_folder(migrate, name):
    rules = [{"name": "New", "then": [{"move-to": name}]}]
    result, messages = migrate(text(rules), moving_to((ME, "Inbox"), (SALES, "Inbox")), status=1)
    assert_goes_to(result, None)
    assert f"'{name}' of rule 'New' is left unbound" in messages
    assert "is not in `folders`" in refusal("migrate", "-", "--smtp", stdin=text(rules))


@pytest.mark.parametrize(
    "mistake",
    [
        {"rules": 3},
        {"rules": [3, {"then": ["move-to", {"mvoe": 1}, {"move-to": []}]}]},
        {"folders": 3},
    ],
)
def test_a_faulty_text_is_still_refused(tmp_path, mistake):
    (tmp_path / "like").write_bytes(listing((ME, "Bills")))
    parts = {"rules": [{"name": "r", "then": [{"move-to": "Bills"}]}]} | mistake
    assert "error" in refusal("migrate", "-", "--like", tmp_path / "like", stdin=text(**parts))


@pytest.mark.parametrize("section", ["when", "unless"])
@pytest.mark.parametrize("key", ["through-account", "sender-in-address-book"])
def test_any_computer_keeps_the_one_that_is_needed(migrate, section, key):
    needy = {"name": "Needy", "when": [{"on-this-computer": "a"}], "then": ["mark-read"]}
    needy.setdefault(section, []).append({key: "x"})
    free = {"name": "Free", "when": [{"on-this-computer": "b"}], "then": ["mark-read"]}
    tables = {"accounts": {"x": {"id": "7"}}, "address-books": {"x": {"id": "AB" * 24}}}
    old = text([needy, free], computers={"a": {"id": COMPUTER}, "b": {}}, **tables)
    result, messages = migrate(old, flags=["--any-computer"], status=1)
    assert result["rules"][0] == needy and "when" not in result["rules"][1]
    assert result["computers"] == {"a": {"id": COMPUTER}}
    assert f"'Needy' keeps `on-this-computer`, as Outlook needs it with `{key}`" in messages

    target = text([], computers={"pc": {"id": NEW_COMPUTER}}, **tables)
    result, messages = migrate(old, target, flags=["--any-computer"])
    assert result["computers"] == {"a": {"id": NEW_COMPUTER}} and "'Needy' keeps" in messages


@pytest.mark.parametrize(("word", "exported"), [(0x00140000, 0x06140000), (0x00124F80, 0x05124F80)])
def test_a_mailboxs_header_becomes_an_exports(word, exported):
    export = moving_to((ME, "Bills"))
    stream = export[:4] + word.to_bytes(4, "little") + export[8:]
    result = run("migrate", "-", "--smtp", stdin=stream)
    assert result.stdout == export[:4] + exported.to_bytes(4, "little") + export[8:]
    assert b"note: header" in result.stderr
