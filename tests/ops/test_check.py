"""Each check fires when it should, and stays silent on its near misses."""

import json

import pytest
from support.program import CHECKOUT, encode, refusal, run
from support.shared import autocomplete_corpus, case, needs_shared

GOLDEN = CHECKOUT / "golden"
SALE = "when: [{subject-contains: [sale]}]"
STOP, SENT = ", then: [stop]", ", applies-to: sent"
BIG_SALE = "when: [{subject-contains: [Big SALE]}]"
HERE = "computers: {pc: {id: 79E1B520-42F7-46AD-8B85-B26B4E1C3A54}}"
ACCOUNT = "accounts: {me@corp.example: {id: '1'}}"


def rules(*bodies, tables=""):
    """A rule that names no action marks mail as read."""
    lines = [
        f"- {{name: r{number}, {body}{'' if 'then:' in body else ', then: [mark-read]'}}}"
        for number, body in enumerate(bodies, 1)
    ]
    return "\n".join(["format: rules", "rules:", *lines, tables, ""])


def entries(*bodies):
    return "format: autocomplete\nentries:\n" + "".join(f"- {{{body}}}\n" for body in bodies)


def findings(source, *flags):
    result = run("check", "-", "--json", *flags, stdin=source)
    assert result.returncode < 2, result.stderr.decode()
    (report,) = json.loads(result.stdout)
    assert result.returncode == any(found["level"] == "warning" for found in report["findings"])
    return report["findings"]


def warnings(source, *flags):
    return [found["check"] for found in findings(source, *flags) if found["level"] == "warning"]


def when(*conditions):
    return f"when: [{', '.join(conditions)}]"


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
            [rules(when("body-contains: [sale, sales]", "subject-contains: [sale]"))],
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
