"""`extract`, and `migrate --like` a mailbox. For what the real mailboxes lack, such as rules or
two messages for one setting, the tests change a copy."""

import csv
import random
import re
import zlib

import pypff
import pytest
import yaml
from support.mailboxes import scrambled, changed, each_mailbox, properties, real
from support.program import decode, encode, refusal, run
from support.shared import needs_shared, rules_corpus

SETTINGS = {0x36DA, 0x6802, 0x683C, 0x7001, 0x7C07, 0x7C08, 0x7C09}
STORE = ("--store-path", r"C:\Mail\new.pst")


def text_of(value, is_wide):
    return value.decode("utf-16-le" if is_wide else "cp932")


def read_with_pypff(path):
    """The settings, and the id of each folder that a user sees by its path."""
    file = pypff.file()
    file.open(str(path))
    store = properties(file.message_store)
    is_wide = path.read_bytes()[10] > 20
    settings, ids = [], {}

    def visit(folder, path):
        entry_id = bytes(4) + store[0x0FF9] + folder.identifier.to_bytes(4, "little")
        if entry_id == store.get(0x35E0):
            path = "\\\\" + text_of(store[0x3001], is_wide)
        hidden = [item for item in folder.sub_items if item.identifier & 31 == 8]
        for item in [folder, *hidden]:
            settings.extend(data for key, data in properties(item).items() if key in SETTINGS)
        if folder.identifier & 31 == 2:
            if path:
                ids[path] = entry_id
            for child in folder.sub_folders:
                visit(child, path and f"{path}\\{text_of(properties(child)[0x3001], is_wide)}")

    visit(file.root_folder, None)
    return settings, ids


def hidden_messages(path):
    def below(folder):
        for item in folder.sub_items:
            if item.identifier & 31 == 8:
                yield properties(item)
            elif item.identifier & 31 in (2, 3):
                yield from below(item)

    file = pypff.file()
    file.open(str(path))
    return list(below(file.root_folder))


def extract(mailbox, out, *flags, status=(0,)):
    result = run("extract", mailbox, "-o", out, *(flags or STORE))
    assert result.returncode in status, result.stderr.decode()
    return result.stdout.decode(), result.stderr.decode()


def pieces(out):
    return {path.name: path.read_bytes() for path in out.iterdir() if path.suffix != ".csv"}


def rows(out):
    with (out / "folders.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def wide(text):
    return text.encode("utf-16-le")


def rules_moving_to(name, number=1):
    folder = {"name": name, "store": "s", "id": f"{number:048X}"}
    document = {
        "format": "rules",
        "rules": [{"name": "File", "then": [{"move-to": "f"}]}],
        "folders": {"f": folder},
        "stores": {"s": {"id": "AB" * 40}},
    }
    return encode(yaml.safe_dump(document))


def binding(rules):
    document = yaml.load(decode(rules, "--clean"), yaml.BaseLoader)
    (folder,), (store,) = document["folders"].values(), document["stores"].values()
    return bytes.fromhex(folder["id"]), bytes.fromhex(store["id"])


def with_rules(rules):
    """The autocomplete message becomes the one that holds the rules."""
    mailbox = real("user1")
    stream = max(read_with_pypff(mailbox)[0], key=len)
    return changed(
        mailbox,
        (stream, rules),
        (wide("IPM.Configuration.Autocomplete"), wide("IPM.RuleOrganizer")),
        (b"\x09\x7c\x02\x01", b"\x02\x68\x02\x01"),
    )


def as_ost(data):
    data = bytearray(data[:8] + b"SO" + data[10:])
    for at, size in [(4, 471), (524, 516)]:  # the header's two checksums
        checksum = zlib.crc32(data[8 : 8 + size], 0xFFFFFFFF) ^ 0xFFFFFFFF
        data[at : at + 4] = checksum.to_bytes(4, "little")
    return data


@each_mailbox
def test_finds_what_pypff_finds_and_each_piece_verifies(mailbox, tmp_path):
    out = tmp_path / "new" / "folder"
    report, messages = extract(mailbox, out, *STORE, "--codepage", "932")
    settings, ids = read_with_pypff(mailbox)
    assert sorted(pieces(out).values()) == sorted(settings)
    listed = rows(out) if mailbox.suffix == ".pst" else []
    assert {row["path"]: bytes.fromhex(row["id"]) for row in listed} == ids
    passed_by = [it for it in hidden_messages(mailbox) if not SETTINGS & set(it)]
    counts = re.findall(r"not written: .*? \((\d+) message", messages)
    assert sum(map(int, counts)) == len(passed_by)
    lines = dict(line.split(": ", 1) for line in report.splitlines())
    assert set(lines) == {path.name for path in out.iterdir()}
    for name in pieces(out):
        hint = lines[name].partition("; read it with ")[2].split()
        assert run("verify", name, *hint, cwd=out).returncode == 0, name
    if any(not name.startswith("folder-flags") for name in pieces(out)):
        assert run("verify", out).returncode == 0


@needs_shared
def test_store_id_is_that_of_outlooks_exports(tmp_path):
    found = {
        match
        for path in rules_corpus()
        for match in re.findall(rb"(?s).{22}mspst\.dll.{22}\0(?:[ -~]\0)+\0\0", path.read_bytes())
    }
    assert found
    for number, store_id in enumerate(found):
        out = tmp_path / str(number)
        extract(real("Outlook"), out, "--store-path", store_id[54:-2].decode("utf-16-le"))
        assert {bytes.fromhex(row["store-id"]) for row in rows(out)} == {store_id}


@needs_shared
def test_rules_come_out_as_rwz(tmp_path):
    rules = rules_moving_to("Invoices")
    (tmp_path / "a.pst").write_bytes(with_rules(rules))
    report, _ = extract(tmp_path / "a.pst", tmp_path / "out", status=(0, 1))
    assert "rules.rwz: rules, 1 rule" in report
    assert pieces(tmp_path / "out")["rules.rwz"].startswith(rules)


@needs_shared
def test_a_view_comes_with_its_strings_even_if_it_does_not_decode(tmp_path):
    data = changed(
        real("Outlook"),
        (
            wide("IPM.Configuration.AvailabilityOptions"),
            wide("IPM.Microsoft.FolderDesign.NamedView"),
        ),
        (b"\x07\x7c\x02\x01", b"\x01\x70\x02\x01"),
        (b"\x37\x00\x1f\x00", b"\x02\x70\x1f\x00"),
    )
    (tmp_path / "a.pst").write_bytes(data)
    report, messages = extract(tmp_path / "a.pst", tmp_path / "out", status=(1,))
    assert "--from view --strings view-Calendar.strings" in report
    assert "view-Calendar.bin is as the mailbox has it" in messages
    assert {"view-Calendar.bin", "view-Calendar.strings"} <= set(pieces(tmp_path / "out"))


@needs_shared
def test_a_folder_name_is_no_path(tmp_path):
    (tmp_path / "a.pst").write_bytes(changed(real("Outlook"), (wide("Drafts"), wide("../a\\b"))))
    extract(tmp_path / "a.pst", tmp_path / "out", status=(0, 1))
    assert "folder-flags-a-b.bin" in pieces(tmp_path / "out")
    assert r"\\Outlook\..%2Fa%5Cb" in [row["path"] for row in rows(tmp_path / "out")]


@needs_shared
def test_files_that_differ_are_kept(tmp_path):
    extract(real("user1"), tmp_path)
    extract(real("user1"), tmp_path)
    (tmp_path / "folders.csv").write_text("mine")
    (tmp_path / "autocomplete.dat").unlink()
    assert "other content" in refusal("extract", real("user1"), "-o", tmp_path)
    assert (tmp_path / "folders.csv").read_text() == "mine"
    assert not (tmp_path / "autocomplete.dat").exists()


@needs_shared
def test_a_link_is_not_followed(tmp_path):
    (tmp_path / "autocomplete.dat").symlink_to(tmp_path / "elsewhere")
    assert "autocomplete.dat" in refusal("extract", real("user1"), "-o", tmp_path)
    assert not (tmp_path / "elsewhere").exists()


@needs_shared
def test_a_huge_mailbox_is_not_loaded(tmp_path):
    with (tmp_path / "a.pst").open("wb") as file:
        file.write(real("user1").read_bytes())
        file.truncate(50 << 30)
    assert "autocomplete.dat" in extract(tmp_path / "a.pst", tmp_path / "out")[0]


@each_mailbox
@pytest.mark.parametrize("share", [0.0001, 0.01, 0.1, 0.3, 0.6, 0.99])
def test_a_cut_mailbox_says_so(mailbox, share, tmp_path):
    data = mailbox.read_bytes()
    (tmp_path / "a.pst").write_bytes(data[: int(len(data) * share)])
    assert "cut off" in extract(tmp_path / "a.pst", tmp_path / "out", status=(1, 2))[1]


@needs_shared
def test_goes_on_past_a_damaged_folder(tmp_path):
    data = bytearray(real("Outlook").read_bytes())
    for match in re.finditer(re.escape(scrambled(wide("SubInbox"))), bytes(data)):
        start = data.rindex(scrambled(b"\xec"), 0, match.start())
        while start % 64 != 2:
            start = data.rindex(scrambled(b"\xec"), 0, start)
        data[start] = 0  # the signature of the table that has the name
    (tmp_path / "a.pst").write_bytes(data)
    _, messages = extract(tmp_path / "a.pst", tmp_path / "out", status=(1,))
    assert "is damaged" in messages
    assert sorted(pieces(tmp_path / "out").values()) == sorted(read_with_pypff(real("Outlook"))[0])


@needs_shared
@pytest.mark.parametrize("seed", range(30))
def test_damage_loses_nothing_silently(seed, tmp_path):
    chance = random.Random(seed)
    data = bytearray(real("user1").read_bytes())
    for _ in range(4):
        at = chance.randrange(0x4400, len(data) - 512)
        data[at : at + 512] = chance.randbytes(512)
    (tmp_path / "a.pst").write_bytes(data)
    result = run("extract", tmp_path / "a.pst", "-o", tmp_path / "out", *STORE)
    assert result.returncode in (0, 1, 2), result.stderr.decode()
    assert (tmp_path / "a.pst").read_bytes() == data
    if result.returncode == 0:
        settings, _ = read_with_pypff(real("user1"))
        assert sorted(pieces(tmp_path / "out").values()) == sorted(settings)


@needs_shared
def test_a_changed_letter_is_noticed(tmp_path):
    (tmp_path / "a.pst").write_bytes(
        changed(real("Outlook"), (b"<WorkDays>Monday", b"<WorkDays>Sunday"))
    )
    assert "are damaged" in extract(tmp_path / "a.pst", tmp_path / "out", status=(1,))[1]


def test_what_is_no_mailbox_is_refused(tmp_path):
    (tmp_path / "text").write_text("hello")
    (tmp_path / "stub.pst").write_bytes(b"!BDN" + bytes(1000))
    for name, words in [("text", "not a .pst"), ("stub.pst", "header"), ("-", "pipe")]:
        assert words in refusal("extract", name, "-o", "out", cwd=tmp_path)
    assert not (tmp_path / "out").exists()
    assert "-o DIR" in refusal("extract", "stub.pst", cwd=tmp_path)
    assert "oltext extract" in refusal("decode", "stub.pst", cwd=tmp_path)
    assert "--store-path" in refusal("migrate", "text", "--smtp", *STORE, cwd=tmp_path)


@needs_shared
def test_migrate_binds_to_a_pst_and_to_its_csv(tmp_path):
    mailbox, rules = real("Outlook"), rules_moving_to("SubInbox")
    direct = run("migrate", "-", "--like", mailbox, *STORE, stdin=rules)
    assert direct.returncode == 0, direct.stderr.decode()
    folder_id, store_id = binding(direct.stdout)
    assert folder_id == read_with_pypff(mailbox)[1][r"\\Outlook\Inbox\SubInbox"]
    assert store_id.endswith(wide(STORE[1] + "\0"))
    extract(mailbox, tmp_path)
    listed = run("migrate", "-", "--like", tmp_path / "folders.csv", stdin=rules)
    assert listed.stdout == direct.stdout


@needs_shared
def test_migrate_picks_by_path_and_defaults_the_store_path():
    flags = ("--like", real("Outlook"), "--folder", r"Old=Inbox\SubInbox")
    result = run("migrate", "-", *flags, stdin=rules_moving_to("Old"))
    folder_id, store_id = binding(result.stdout)
    assert folder_id == read_with_pypff(real("Outlook"))[1][r"\\Outlook\Inbox\SubInbox"]
    assert store_id.endswith(wide(f"{real('Outlook')}\0"))
    assert b"--store-path" in result.stderr


@needs_shared
def test_an_ost_gives_the_bindings_of_its_rules(tmp_path):
    ost, old = tmp_path / "a.ost", rules_moving_to("Invoices")
    new = rules_moving_to("Invoices", 7)
    ost.write_bytes(as_ost(with_rules(new)))
    result = run("migrate", "-", "--like", ost, stdin=old)
    assert binding(result.stdout) == binding(new)
    assert b"bindings of the rules" in result.stderr
    assert "no folders.csv" in extract(ost, tmp_path / "out", status=(0, 1))[1]
    ost.write_bytes(as_ost(real("user1").read_bytes()))
    assert "has no rules" in refusal("migrate", "-", "--like", ost, stdin=old)


@needs_shared
def test_outlooks_own_view_is_written(tmp_path):
    report, _ = extract(real("with-view"), tmp_path)
    name = "view-Top-of-Outlook-data-file-Compact.xml"
    assert f"{name}: xml-stream" in report
    assert b"<viewname>Compact</viewname>" in pieces(tmp_path)[name]


@needs_shared
def test_each_kind_of_setting_that_is_left_is_named(tmp_path):
    _, messages = extract(real("exchange"), tmp_path / "out")
    for words in ["Junk E-mail Rule", "search folders (2 messages: 'Unread Mail'", ".ELC'"]:
        assert words in messages
    assert "server rules" not in messages
    data = changed(
        real("exchange"),
        (wide("IPM.ExtendedRule.Message"), wide("IPM.Rule.Message")),
        (wide("Junk E-mail Rule"), wide("To my phone")),
    )
    (tmp_path / "a.ost").write_bytes(data)
    _, messages = extract(tmp_path / "a.ost", tmp_path / "out", status=(0, 1))
    assert re.search("server rules.*'To my phone'", messages) and "Junk" not in messages


@needs_shared
@pytest.mark.parametrize("newest", ["Calendar", "AvailabilityOptions"])
def test_the_newest_of_two_messages_gets_the_plain_name(newest, tmp_path):
    mailbox = real("Outlook")
    by_class = {it[0x001A]: it for it in hidden_messages(mailbox)}
    both = {
        name: by_class[wide(f"IPM.Configuration.{name}")]
        for name in ["Calendar", "AvailabilityOptions"]
    }
    saved = both[newest][0x3008]
    assert [it[0x3008] for it in both.values()].count(saved) == 1
    later = (int.from_bytes(saved, "little") + 10**15).to_bytes(8, "little")
    rename = wide("IPM.Configuration.AvailabilityOptions"), wide("IPM.Configuration.Calendar")
    (tmp_path / "a.pst").write_bytes(changed(mailbox, (saved, later), rename))
    report, _ = extract(tmp_path / "a.pst", tmp_path / "out", status=(0, 1))
    written = pieces(tmp_path / "out")
    assert written["dictionary-Calendar.xml"] == both.pop(newest)[0x7C07]
    assert written["dictionary-Calendar-2.xml"] == both.popitem()[1][0x7C07]
    assert re.findall(r"(\S+): .*\(an older", report) == ["dictionary-Calendar-2.xml"]


@needs_shared
def test_an_ansi_pst_is_read_in_the_code_page(tmp_path):
    mailbox, deleted = real("ansi"), "削除済みアイテム"
    flags = ("--codepage", "932", "--store-path", "C:\\メール\\a.pst")
    assert "--codepage" in extract(mailbox, tmp_path / "plain")[1]
    assert "--codepage" not in extract(mailbox, tmp_path / "out", *flags)[1]
    row = rows(tmp_path / "out")[1]
    assert row["path"].endswith(deleted)
    assert bytes.fromhex(row["store-id"]).endswith(flags[3].encode("cp932") + b"\0")

    rules = rules_moving_to(deleted)
    bound = run("migrate", "-", "--like", mailbox, *flags, stdin=rules)
    assert binding(bound.stdout) == (bytes.fromhex(row["id"]), bytes.fromhex(row["store-id"]))
    unbound = run("migrate", "-", "--like", mailbox, *STORE, stdin=rules)
    assert unbound.returncode == 1 and b"--codepage" in unbound.stderr


@needs_shared
def test_deleted_items_of_a_pst_is_known_under_any_name(tmp_path):
    pst, rules = tmp_path / "a.pst", rules_moving_to("Contacts")
    pst.write_bytes(changed(real("with-view"), (wide("Deleted Items"), wide("Old things"))))
    extract(pst, tmp_path / "out", status=(0, 1))
    for target in [(pst, *STORE), (tmp_path / "out/folders.csv",)]:
        result = run("migrate", "-", "--like", *target, stdin=rules)
        assert (result.returncode, result.stdout) == (1, rules)
        assert b"under 'Old things'" in result.stderr


@needs_shared
def test_the_junk_folder_of_a_pst_is_known_under_any_name(tmp_path):
    ids = read_with_pypff(real("user1"))[1]
    junk = ids[r"\\user1@test.lab\Junk E-mail"]
    parent = ids[r"\\user1@test.lab\FolderWithTwoSubFolders"]
    (tmp_path / "a.pst").write_bytes(changed(real("user1"), (junk, parent)))
    rules = rules_moving_to("SubFolder1")
    result = run("migrate", "-", "--like", tmp_path / "a.pst", *STORE, stdin=rules)
    assert result.stdout == rules and b"under 'FolderWithTwoSubFolders'" in result.stderr


@needs_shared
def test_rules_keep_the_mailboxs_header_until_they_are_migrated(tmp_path):
    extract(real("exchange"), tmp_path)
    stream = pieces(tmp_path)["rules.rwz"]
    assert stream[4:8] == bytes.fromhex("804F1200")
    migrated = run("migrate", tmp_path / "rules.rwz", "--smtp").stdout
    assert migrated == stream[:7] + b"\x05" + stream[8:]
