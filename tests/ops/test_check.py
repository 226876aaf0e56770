"""Each check fires when it should, and stays silent on its near misses."""

import json

import pytest
from support.checking import entries, findings, rules, warnings, when
from support.program import CHECKOUT, encode, refusal, run
from support.shared import autocomplete_corpus, case, needs_shared, rules_corpus

GOLDEN = CHECKOUT / "golden"
SALE = "when: [{subject-contains: [sale]}]"
STOP, SENT = ", then: [stop]", ", applies-to: sent"
BIG_SALE = "when: [{subject-contains: [Big SALE]}]"
MANY = ", ".join(f"w{number}x" for number in range(20))
DELETE, FOLDER = ", then: [delete]", "folders: {A: {id: AB}}"
HERE = "computers: {pc: {id: 79E1B520-42F7-46AD-8B85-B26B4E1C3A54}}"
ACCOUNT = "accounts: {me@corp.example: {id: '1'}}"


@pytest.mark.parametrize(
    ("earlier", "later", "is_covered"),
    [
        (SALE, BIG_SALE, True),
        (BIG_SALE, SALE, False),
        ("enabled: true", SALE, True),
        (SALE + ", enabled: false", BIG_SALE, False),
        (SALE, BIG_SALE + ", enabled: false", False),
        (SALE + ", applies-to: sent", BIG_SALE, False),
        (SALE + ", applies-to: received", BIG_SALE, True),
        (SALE + ", unless: [to-me]", BIG_SALE, False),
        (SALE + ", unless: [only-to-me]", BIG_SALE + ", unless: [to-me]", True),
        (SALE + ", unless: [to-me]", BIG_SALE + ", unless: [only-to-me]", False),
        (SALE, when("subject-contains: [big sale, offer]"), False),
        (when("subject-contains: [sale]", "on-this-computer: pc"), BIG_SALE, False),
        (when("subject-or-body-contains: [sale]"), BIG_SALE, True),
        (SALE, when("subject-or-body-contains: [sale]"), False),
        (when("body-contains: [sale]"), SALE, False),
        (when("subject-contains: [счёт]"), when("subject-contains: [Ваш СЧЁТ]"), False),
        (when("subject-contains: [счёт no]"), when("subject-contains: [Ваш счёт No 1]"), True),
        (when("subject-contains: [счёт]"), when("subject-contains: [СЧЁТ]"), False),
        (when("category: [A]"), when("category: [B, a]"), False),
        (when("category: [A, B]"), when("category: [a]"), True),
        (when("from: [a@x.example, b@x.example]"), when("from: [Bo <B@x.example>]"), True),
        (when("from: [a@x.example]"), when("from: [aa@x.example]"), False),
        (when("sender-address-contains: [x.example]"), when("from: [a@x.example]"), True),
        (when("size-kb: {min: 10}"), when("size-kb: {min: 20, max: 30}"), True),
        (when("size-kb: {min: 10, max: 25}"), when("size-kb: {min: 20}"), False),
        (when("importance: high"), when("importance: low"), False),
        (when("subject-contains: [sale]", "category: [A]"), BIG_SALE + STOP, False),
        (when(f"subject-contains: [{MANY}, sale]"), BIG_SALE, True),
        (when(f"subject-contains: [{MANY}, é]"), when("subject-contains: [É]"), False),
        (when(f"subject-contains: [{MANY}]"), when(f"subject-contains: [{MANY}, sale]"), False),
    ],
)
def test_never_fires(earlier, later, is_covered):
    text = rules(earlier + ", then: [stop]", later, tables=HERE)
    assert warnings(text) == warnings(encode(text)) == ["never-fires"] * is_covered


def forward(address, tables=""):
    return rules(f"{SALE}, then: [{{forward-to: [{address}]}}]", tables=tables)


HEAVY = "address: robert@corp.example, name: Robert, weight: 90000"
URGENT = when("category: [Urgent]")
COLLEAGUE = "people: {sam@corp.example: {exchange: /o=Corp/cn=sam}}"


@pytest.mark.parametrize(
    ("check", "fires", "near_misses"),
    [
        (
            "never-fires",
            rules(URGENT + ", then: [stop]", URGENT),
            [
                rules(SALE, BIG_SALE),
                rules(
                    URGENT + ", then: [stop]", SALE + ", then: [{add-category: [Urgent]}]", URGENT
                ),
            ],
        ),
        (
            "contradiction",
            rules(BIG_SALE + ", unless: [{subject-contains: [sale]}]"),
            [rules(SALE + ", unless: [{subject-contains: [big sale]}]")],
        ),
        ("contradiction", rules(when("to-me", "not-to-me")), [rules(when("cc-me", "not-to-me"))]),
        (
            "duplicate-rule",
            rules(when("to-me", "body-contains: [a, b]"), when("body-contains: [B, a]", "to-me")),
            [rules(SALE + STOP, SALE + STOP + SENT), rules(SALE + ", enabled: false", SALE)],
        ),
        (
            "duplicate-word",
            rules(when("body-contains: [sale, Sale]")),
            [
                rules(when("body-contains: [sale, sales]", "subject-contains: [sale]")),
                rules(when("body-contains: [Über, über]")),
            ],
        ),
        ("no-action", rules(SALE + ", then: []"), [rules(SALE + ", then: [stop]")]),
        (
            "no-condition",
            rules("then: [delete]"),
            [rules("unless: [to-me], then: [delete]"), rules("enabled: false, then: [delete]")],
        ),
        (
            "forwards-outside",
            forward("x@evilcorp.example", ACCOUNT),
            [forward("x@CORP.example", ACCOUNT), forward("x@eu.corp.example", ACCOUNT)],
        ),
        (
            "forwards-outside",
            forward("x@corp.example"),
            [
                forward("x@corp.example", COLLEAGUE),
                forward("x@corp.example", "stores: {me on mail.corp.example: {id: AB}}"),
            ],
        ),
        (
            "forwards-outside",
            forward("x@gmail.example", "accounts: {me@gmail.example: {}}"),
            [forward("me@gmail.example", "accounts: {me@gmail.example: {}}")],
        ),
        (
            "forwards-outside",
            forward("x@yahoo.co.uk", "accounts: {me@yahoo.co.uk: {}}"),
            [
                forward(f"x@{domain}", f"accounts: {{me@{domain}: {{}}}}")
                for domain in ("mail.company.example", "live.corp.example", "web.design.example")
            ],
        ),
        (
            "contradiction",
            rules(when("cc-me", "to-me")),
            [rules(when("cc-me") + ", unless: [to-me]")],
        ),
        (
            "reversed-dates",
            rules(when("received: {after: 2025-01-01, before: 2024-01-01}")),
            [rules(when("received: {after: 2024-01-01, before: 2025-01-01}"))],
        ),
        (
            "reversed-dates",
            rules(SALE + ", unless: [received: {after: 2024-01-01, before: 2024-01-01}]"),
            [rules(SALE + ", unless: [received: {after: 2024-01-01T09:00, before: 2024-01-02}]")],
        ),
        (
            "broad-word",
            rules(when("subject-or-body-contains: [helpdesk, IT]") + DELETE),
            [
                rules(when("subject-or-body-contains: [helpdesk, ITIL]") + DELETE),
                rules(when("body-contains: [IT]", "from: [a@x.example]") + DELETE),
                rules(when("body-contains: [IT]")),
            ],
        ),
        (
            "broad-word",
            rules(when("sender-address-contains: ['@']") + DELETE),
            [rules(when("sender-address-contains: ['@']") + ", then: [move-to: A]", tables=FOLDER)],
        ),
        (
            "imcea-address",
            entries("address: imceaex-_o=Old_cn=kim@corp.example"),
            [entries("address: imceanu-ion@corp.example")],
        ),
        ("starts-program", rules("then: [{start-application: a.exe}]"), [rules("then: [print]")]),
        ("runs-script", rules("then: [{run-script: {name: a, function: b}}]"), []),
        (
            "unbound-folder",
            rules("then: [{move-to: A}]", tables="folders: {A: {}}"),
            [rules("then: [{move-to: A}]", tables="folders: {A: {id: AB}, B: {}}")],
        ),
        (
            "duplicate-entry",
            entries("address: a@x.example", "address: A@x.example"),
            [entries("address: a@x.example, name: A", "address: b@x.example, name: A")],
        ),
        (
            "malformed-entry",
            entries("address: a@x..example"),
            [entries("address: o'neil+x@x.example", "other-address: 'FAX:1', name: Fax")],
        ),
        (
            "exchange-only",
            entries("name: All, exchange: /o=Corp/cn=all"),
            [entries("address: all@corp.example, exchange: /o=Corp/cn=all")],
        ),
        (
            "likely-typo",
            entries(HEAVY, "address: robetr@corp.example"),
            [
                entries(HEAVY, "address: robetr@corp.example, weight: 80000"),
                entries(HEAVY, "address: roberta@corp.example, name: Roberta"),
                entries(HEAVY, "address: robert2@corp.example"),
                entries("address: tim@corp.example, weight: 90000", "address: tom@corp.example"),
            ],
        ),
        (
            "likely-typo",
            entries(HEAVY, "address: robert@cor.example"),
            [entries(HEAVY, "address: robert@co.example")],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_fires_and_keeps_silent(check, fires, near_misses):
    assert warnings(fires) == warnings(encode(fires)) == [check]
    assert warnings(fires, "--ignore", "one-computer", "--ignore", check) == []
    for text in near_misses:
        assert warnings(text) == []


def test_notes_leave_the_exit_code_alone():
    text = rules("then: [print]", when("on-this-computer: pc"), tables=HERE)
    found = findings(text, "--quota", 64)
    assert [item["check"] for item in found] == ["client-only", "one-computer", "size-estimate"]
    assert {item["level"] for item in found} == {"note"}


def store(library):
    return f"{{id: '{'00' * 22}{library.encode().hex()}00'}}"


ARCHIVE = f"folders: {{A: {{store: old, id: AB}}}}\nstores:\n  old: {store('mspst.dll')}"
MAILBOX = f"\n  mine: {store('EMSMDB.DLL')}"
MOVE_AND_STOP = ", then: [move-to: A, stop]"


@pytest.mark.parametrize(
    ("check", "fires", "near_miss"),
    [
        ("covered-word", when("body-contains: [Big sale, sale]"), when("body-contains: [ab, Ab]")),
        ("broad-word", SALE + ", unless: [header-contains: [From]]", when("header-contains: [X-]")),
        ("moves-all-mail", "then: [move-to: A]", "then: [copy-to: A]"),
        ("exchange-person", "then: [forward-to: [All]]", "then: [forward-to: [Sam]]"),
        ("exchange-person", when("from: [All]"), when("from: [Sam]")),
        ("client-only", SALE + ", then: [mark-read]", SALE + DELETE),
        ("client-only", SALE + ", then: [add-category: [A]]", "then: [set-importance: low]"),
        ("client-only", when("category: [A]") + STOP, when("importance: low") + STOP),
        ("client-only", "unless: [flagged-for: Any]" + STOP, "unless: [to-me]" + STOP),
        ("client-only", SALE + STOP + SENT, SALE + STOP),
    ],
)
def test_notes_on_rules(check, fires, near_miss):
    people = "people: {All: {exchange: /o=C/cn=a}, Sam: {exchange: /o=C, address: s@c.example}}"
    for body, levels in ((fires, ["note"]), (near_miss, [])):
        found = findings(rules(body, tables=f"{FOLDER}\n{people}"))
        assert [item["level"] for item in found if item["check"] == check] == levels


def test_a_move_into_a_data_file_needs_outlook_only_on_exchange():
    bodies = (SALE + MOVE_AND_STOP, BIG_SALE + DELETE)
    assert warnings(rules(*bodies, tables=ARCHIVE)) == ["never-fires"]
    (found,) = findings(rules(*bodies, tables=ARCHIVE + MAILBOX))
    assert (found["check"], found["number"]) == ("client-only", 1)
    assert ".pst" in found["message"]


@pytest.mark.parametrize(
    ("earlier", "later", "is_covered"),
    [("mark-read", "delete", False), ("mark-read", "print", True), ("delete", "print", True)],
)
def test_a_rule_that_needs_outlook_covers_only_its_like(earlier, later, is_covered):
    text = rules(f"{SALE}, then: [{earlier}, stop]", f"{BIG_SALE}, then: [{later}]")
    assert warnings(text) == ["never-fires"] * is_covered


def test_a_later_rule_of_the_server_may_change_the_message_first():
    pair = (when("importance: high") + STOP, when("importance: high") + ", then: [print]")
    assert warnings(rules(*pair)) == ["never-fires"]
    assert warnings(rules(*pair, SALE + ", then: [set-importance: high]")) == []


@pytest.mark.parametrize(
    ("name", "words", "actions", "is_hiding"),
    [
        (".", "[news]", "move-to: RSS Feeds", True),
        ("' '", "[news]", "delete", True),
        ("..", "[wire]", "move-to: Bills, mark-read", True),
        ("Sorting", "[news]", "move-to: Conversation History, mark-read", True),
        ("Sorting", "[Unpaid invoices]", "move-to: Archive, mark-read", True),
        ("Sorting", "[you were hacked]", "delete", True),
        ("Sorting", "[Passwort]", "move-to: Gelöschte Elemente", True),
        ("zz", "[news]", "delete, mark-read", True),
        ("Sync", "[news]", "move-to: RSS Feeds", True),
        ("..", "[news]", "move-to: Archive", True),
        ("Filter", "[news]", "mark-read, delete-permanently, stop", True),
        ("Gateway", "['[PHISHING]']", "delete", False),
        ("Receipts", "[payment], from: [shop@b.example]", "move-to: Archive, mark-read", False),
        ("News", "[newsletter, unsubscribe]", "move-to: Archive, mark-read", False),
        ("News", "[Wired, Hacker News, bank holiday, scampi]", "delete, mark-read", False),
        ("Bills", "[invoice, payment]", "move-to: Bills, mark-read", False),
        ("Bills", "[invoice, payment]", "move-to: Archive", False),
        ("広告", "[news]", "delete, mark-read", False),
        (".", "[invoice]", "copy-to: RSS Feeds, mark-read", False),
    ],
)
def test_hides_mail(name, words, actions, is_hiding):
    folders = ("RSS Feeds", "Bills", "Conversation History", "Archive", "Gelöschte Elemente")
    table = ", ".join(f"{folder}: {{id: A{n}}}" for n, folder in enumerate(folders))
    text = (
        f"format: rules\nfolders: {{{table}}}\n"
        f"rules: [{{name: {name}, when: [subject-contains: {words}], then: [{actions}]}}]"
    )
    assert warnings(text) == warnings(encode(text)) == ["hides-mail"] * is_hiding


@pytest.mark.parametrize(
    ("name", "is_quoted"),
    [("'Sam Lee'", True), ('"Sam"', True), ("'Pat O'Neil'", True), ("'Al' and 'Bo'", False)],
)
def test_a_quoted_name(name, is_quoted):
    found = findings(entries(f"address: a@x.example, name: {json.dumps(name)}"))
    assert [item["check"] for item in found] == ["quoted-name"] * is_quoted


def test_more_entries_than_outlook_keeps(tmp_path):
    bodies = [f"address: u{n}@x.example" for n in range(1001)]
    assert findings(entries(*bodies[1:])) == []
    assert [item["check"] for item in findings(entries(*bodies))] == ["too-many-entries"]
    (tmp_path / "one.yaml").write_text(entries(bodies[0]))
    for rest, is_said in ((bodies[1:], True), (bodies[:-1], False)):
        result = run("combine", tmp_path / "one.yaml", "-", stdin=entries(*rest))
        assert (result.returncode, b"keeps only the 1,000" in result.stderr) == (0, is_said)


def test_long_lists_are_compared_word_by_word():
    def listing(pattern, *more):
        words = ", ".join([*(pattern.format(n) for n in range(20_000)), *more])
        return when(f"subject-contains: [{words}]") + STOP

    wide = listing("w{}x")
    assert warnings(rules(wide, listing("a W{}X b"))) == ["never-fires"]
    assert warnings(rules(wide, listing("a W{}X b", "w20000x"))) == []
    found = findings(rules(listing("w{}x", "a w777x b")), "--ignore", "size-estimate")
    assert [item["check"] for item in found] == ["covered-word"]


def test_a_rule_that_cannot_be_read_is_not_judged():
    found = findings(case("unknown-elements.rwz"))
    assert {item["check"] for item in found} == {"unread-rule"}


def test_named_domains_replace_the_inferred_ones():
    assert warnings(forward("x@b.example"), "--domain", "a.example", "--domain", "B.example") == []
    assert warnings(forward("x@corp.example", ACCOUNT), "--domain", "a.example")


def test_many_rules_and_the_quota():
    bodies = [when(f"subject-contains: [w{n}x]") + ", then: [stop]" for n in range(5000)]
    text = rules(*bodies, when("subject-contains: [a w4321x b]") + STOP)
    dead, size = findings(text, "--quota", 256)
    assert dead["number"] == 5001
    assert "rule 4322 " in dead["message"]
    assert size["check"] == "over-quota"
    assert "estimate" in size["message"]
    assert warnings(text, "--quota", 9999) == warnings(text) == ["never-fires"]


def test_a_finding_is_one_line_with_its_place():
    text = 'format: rules\nrules:\n  - name: "a\\nb"\n'
    (line,) = run("check", "-", stdin=text).stdout.decode().splitlines()
    assert line.endswith(
        ":3:5: warning: rule 1 'a{U+000A}b': it has no action; "
        "give it an action, or delete it [no-action]"
    )


def test_healthy_files_of_every_format_pass():
    paths = sorted(GOLDEN.glob("*handwritten.yaml"))
    result = run("check", "--json", *paths)
    assert result.returncode == 0
    assert [report["file"] for report in json.loads(result.stdout)] == list(map(str, paths))


@needs_shared
def test_real_lists_and_an_ordinary_mailbox_pass():
    assert run("check", *autocomplete_corpus()).returncode == 0
    assert warnings(case("old-mailbox.rwz")) == []


@needs_shared
def test_no_real_rule_is_taken_for_an_intruders():
    reports = json.loads(run("check", "--json", *rules_corpus()).stdout)
    checks = {found["check"] for report in reports for found in report["findings"]}
    assert "client-only" in checks
    assert not checks & {"hides-mail", "broad-word", "filed-twice", "reversed-dates"}


def test_json_stays_valid_when_a_file_is_not():
    result = run(
        "check", "--json", "-", GOLDEN / "rules-handwritten.rwz", stdin="format: rules\nx: 1"
    )
    assert result.returncode == 2
    assert len(json.loads(result.stdout)) == 1


def test_wrong_arguments():
    assert "did you mean 'never-fires'" in refusal("check", "-", "--ignore", "never-fire")
    assert "kilobytes" in refusal("check", "-", "--quota", "big")
    assert "no domain" in refusal("check", "-", "--domain", "a.example,b.example")
    assert "PATH" in refusal("check")


def test_the_manual_has_every_check():
    manual = (CHECKOUT / "docs" / "checks.md").read_text()
    checks = json.loads(run("check", "--list", "--json").stdout)
    assert len(checks) == len(run("check", "--list").stdout.splitlines()) > 0
    for check in checks:
        assert f"| `{check['check']}` | {check['level']} |" in manual
