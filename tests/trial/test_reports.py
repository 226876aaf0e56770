"""What `test` says about one message, and about many."""

import re

import pytest

from support import shared
from support.program import CHECKOUT, encode

SALE = "when: [subject-contains: [sale]]"


def test_one_message_is_explained(desk):
    rules = desk.rules(
        f"name: Junk, {SALE}, unless: [sender-address-contains: [vendor]], then: [delete]",
        "name: Other, when: [subject-contains: [other]], then: [delete]",
        f"name: File, {SALE}, then: [move-to: A, stop]",
        "name: Late, then: [move-to: B]",
    )
    out, _ = desk.run(rules, desk.mail(subject="Big SALE"))
    assert out.splitlines() == [
        "m.eml: 'Big SALE' from kim@vendor.example",
        "  rule 1 'Junk' does not fire, as an exception saves the message",
        "    met: subject-contains: 'sale' is in the subject",
        "    exception: sender-address-contains: 'vendor' is in the sender's address",
        "  rule 3 'File' fires",
        "    met: subject-contains: 'sale' is in the subject",
        "    does: move-to: A",
        "    does: stop",
        "  rule 4 'Late' does not fire, as rule 3 'File' stops the rest",
        "  It ends up in: A",
    ]


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ("when: [subject-contains: [x, y]]", "not met: subject-contains: [x, \"y\"]; the subject is 'Hello'"),
        ("when: [from: [a@b.example]]", "the sender is kim@vendor.example"),
        ("when: [cc-me]", "not met: cc-me; the message has To alex@corp.example"),
        ("unless: [to-me]", "exception: to-me"),
        ("enabled: false", "it is turned off"),
        ("applies-to: sent", "it is for sent mail"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("asked", ["the rule", "1"])
def test_why_names_the_reason(desk, rule, reason, asked):
    rules = desk.rules(f"name: The Rule, {rule}, then: [copy-to: A]")
    out, _ = desk.run(rules, desk.mail(), "--why", asked, "--me", "Alex <alex@corp.example>")
    assert "does not fire" in out and reason in out


def test_why_suggests_a_name(desk):
    rules = desk.rules("name: Invoices, then: [stop]")
    assert "did you mean 'Invoices'" in desk.run(rules, desk.mail(), "--why", "Invoces", status=2)[1]


@pytest.mark.parametrize(
    ("first", "second", "folders"),
    [
        ("move-to: A", "move-to: B", ["A", "B"]),
        ("move-to: A", "move-to: A", ["A", "A"]),
        ("copy-to: A", "stop", ["Inbox", "A"]),
        ("delete", "copy-to: B", ["Deleted Items", "B"]),
        ("delete-permanently", "copy-to: B", []),
        ("copy-to: A", "delete-permanently, stop", ["A"]),
    ],
)
def test_each_copy_is_listed(desk, first, second, folders):
    rules = desk.rules(f"name: One, then: [{first}]", f"name: Two, then: [{second}]")
    assert desk.report(rules, desk.mail())["messages"][0]["folders"] == folders


def test_doubt_spreads_to_what_depends_on_it(desk):
    rules = desk.rules(
        "name: Sure, then: [copy-to: C]",
        "name: Mine, when: [to-me], then: [move-to: A, stop]",
        "name: Rest, then: [copy-to: B]",
    )
    message = desk.report(rules, desk.mail())["messages"][0]
    assert (message["fires"], message["unsure"]) == (["Sure"], ["Mine", "Rest"])
    assert (message["folders"], message["unsure-folders"]) == (["C"], ["Inbox", "A", "B"])
    out, _ = desk.run(rules, "m.eml")
    assert "--me" in out and "rule 2 'Mine' may stop the rest" in out
    assert desk.report(rules, "m.eml", "--me", "ALEX@corp.example")["messages"][0]["unsure"] == []


@pytest.mark.parametrize(
    "rule",
    ["then: [run-script: {name: S, function: P.S}]", "when: [to-me], then: [add-category: [Red]]"],
)
def test_a_mark_that_may_have_changed_is_unsure(desk, rule):
    rules = desk.rules(f"name: First, {rule}", "name: Red, when: [category: [red]], then: [delete]")
    assert "Red" in desk.report(rules, desk.mail())["messages"][0]["unsure"]


def test_a_rule_that_cannot_be_read_may_do_anything(desk):
    rules = desk.rules("name: Odd, then: [unknown: 0x199]", "name: Next, then: [copy-to: A]")
    message = desk.report(rules, desk.mail())["messages"][0]
    assert (message["folders"], message["unsure"]) == ([], ["Next"])


def test_a_group_may_have_the_sender_in_it(desk):
    people = "people: {team@corp.example: {exchange: /o=C/cn=team, properties: {PidTagDisplayType: 1}}}"
    rules = desk.rules(
        "name: From, when: [from: [team@corp.example]], then: [copy-to: A]",
        "name: To, when: [sent-to: [team@corp.example]], then: [copy-to: A]",
        tables=people,
    )
    message = desk.report(rules, desk.mail())["messages"][0]
    assert (message["fires"], message["unsure"]) == ([], ["From"])


def test_a_forward_shows_the_exchange_name_that_decides(desk):
    people = "people: {sam@corp.example: {exchange: /o=C/cn=sam}}"
    rules = desk.rules("name: F, then: [forward-to: [sam@corp.example]]", tables=people)
    assert "sam@corp.example (by the Exchange name /o=C/cn=sam)" in desk.run(rules, desk.mail())[0]
    assert desk.report(rules, "m.eml")["messages"][0]["actions"] == [
        {"action": "forward-to", "value": "sam@corp.example", "exchange": "/o=C/cn=sam",
         "rule": "F", "sure": True}
    ]  # fmt: skip


def test_exchanges_order_gets_a_note_only_where_it_ends_otherwise(desk):
    rules = desk.rules(
        f"name: Client, {SALE}, then: [mark-read, move-to: A, stop]",
        "name: Server, when: [subject-contains: [big]], then: [move-to: B, stop]",
    )
    assert desk.run(rules, desk.mail(subject="sale"))[1] == ""
    assert "server's rules run first" in desk.run(rules, desk.mail(subject="big sale"))[1]
    message = desk.report(rules, "m.eml")["messages"][0]
    assert (message["folders"], message["server-first"]["folders"]) == (["A"], ["B"])


def test_sent_mail_meets_only_the_rules_for_it(desk):
    rules = desk.rules("name: In, then: [delete]", "name: Out, applies-to: sent, then: [copy-to: A]")
    message = desk.report(rules, desk.mail(), "--sent")["messages"][0]
    assert (message["fires"], message["folders"]) == (["Out"], ["Sent Items", "A"])


def test_many_messages_are_summed_up(desk):
    rules = desk.rules(
        f"name: Sales, {SALE}, then: [move-to: A]",
        "name: Big, when: [subject-contains: [big]], then: [move-to: B, forward-to: [x@y.example]]",
        "name: Spam, when: [subject-contains: [prize]], then: [delete]",
        "name: Idle, when: [subject-contains: [never]], then: [delete]",
    )
    for number, subject in enumerate(["sale"] * 3 + ["big sale", "hello"] + ["prize"] * 7):
        desk.mail(f"mail/{number:02}.eml", subject=subject)
    out, _ = desk.run(rules, "mail")
    counts = {label: int(count) for count, label in re.findall(r"^ +(\d+)  (.*)$", out, re.M)}
    assert counts == {
        "rule 1 'Sales'": 4, "rule 2 'Big'": 1, "rule 3 'Spam'": 7, "(no rule)": 1,
        "A": 4, "B": 1, "Deleted Items": 7, "Inbox": 1, "x@y.example": 1,
    }  # fmt: skip
    assert "Rules that never fired:\n  rule 4 'Idle'\n" in out
    assert "Deleted Items or Junk Email: 7 messages\n" in out and "and 2 more" in out
    assert "Filed twice or more: 1 message\n  mail/03.eml: 'big sale'" in out
    assert [rule["fires"] for rule in desk.report(rules, "mail")["rules"]] == [4, 1, 7, 0]


def test_text_from_mail_and_rules_stays_text(desk):
    rules = desk.rules('name: "A\\nIt ends up in: X", then: [stop]')
    mail = desk.mail(subject="=?utf-8?q?=1B[2J=E2=80=AE_=22?=")
    out, _ = desk.run(rules, mail)
    assert "\x1b" not in out and "\u202e" not in out
    assert len(out.splitlines()) == 5
    assert desk.report(rules, mail)["messages"][0]["fires"] == ["A\nIt ends up in: X"]


def test_binary_rules_give_the_same_as_their_text(desk):
    golden, mail = CHECKOUT / "golden" / "rules-handwritten.rwz", CHECKOUT / "examples" / "mail"
    report = desk.report(golden, mail)
    assert [each["fires"] for each in report["messages"]] == [["Invoices"], ["From my manager"], []]
    assert report == desk.report(golden.with_suffix(".yaml"), mail)


@pytest.mark.parametrize("path", shared.rules_corpus()[::7], ids=lambda path: path.name)
def test_real_rules_run_and_agree_with_themselves(desk, path):
    desk.run(path, desk.mail(), "--against", path)
    assert "end" in desk.run(path, "m.eml")[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["list.dat", "m.eml"], "not rules"),
        (["rules.yaml", "rules.yaml"], "--against"),
        (["rules.yaml", "m.eml", "gone.eml"], "gone.eml: error: cannot read"),
        (["rules.yaml", "m.eml", "--me", "alex"], "no address"),
        (["rules.yaml", "m.eml", "--me", "a@b.example,c@b.example"], "no address"),
        (["rules.yaml", "m.eml", "--me", "*@corp.example"], "no address"),
        (["rules.yaml", "m.eml", "--in", "Inbox"], "inside a .pst"),
        (["rules.yaml", "empty"], "found no mail"),
        (["m.eml", "rules.yaml"], "first"),
    ],
)
def test_a_mistaken_command_is_an_error(desk, arguments, message):
    desk.rules("name: A, then: [stop]")
    desk.mail()
    desk.put("empty/notes.txt", "no mail")
    desk.put("list.dat", encode("format: autocomplete\nentries: [{address: a@b.example}]\n"))
    assert message in desk.run(*arguments, status=2)[1]


def test_me_may_be_written_as_exchange_lists_it(desk):
    rules = desk.rules("name: R, when: [to-me], then: [delete]")
    report = desk.report(rules, desk.mail(), "--me", "SMTP:alex@corp.example")
    assert report["rules"][0]["fires"] == 1


def test_this_computer_cannot_be_two(desk):
    rules = [f"name: {name}, when: [on-this-computer: {name}], then: [delete]" for name in "PQ"]
    desk.rules(*rules, tables="computers: {P: {}, Q: {}}")
    report = desk.report("rules.yaml", desk.mail(), "--this-computer")
    assert report["messages"][0]["unsure"] == ["P", "Q"]


def test_a_bin_counts_in_any_language(desk):
    rules = desk.rules("name: R, then: [move-to: Corbeille]", tables="folders: {Corbeille: {}}")
    assert "Junk Email: 2 messages" in desk.run(rules, desk.mail(), "m.eml")[0]


def test_a_sender_without_an_address_gets_a_note(desk):
    rules = desk.rules("name: R, when: [from: [kim@corp.example]], then: [delete]")
    assert "Exchange name and no address" in desk.run(rules, desk.mail(sender="</O=C/CN=KIM>"))[1]


def test_a_subject_in_no_known_character_set_is_unsure(desk):
    rules = desk.rules("name: R, when: [subject-contains: [счёт]], then: [delete]")
    mail = desk.put("m.eml", desk.message("счёт").encode("cp1251"))
    assert desk.report(rules, mail)["messages"][0]["unsure"] == ["R"]
    assert desk.report(rules, mail, "--codepage", 1251)["messages"][0]["fires"] == ["R"]


@pytest.mark.parametrize("sender", ["Kim :( <kim@a.example>", '"Kim <kim@a.example>'])
def test_a_sender_that_cannot_be_read_is_unsure(desk, sender):
    rules = desk.rules("name: R, when: [from: [kim@a.example]], then: [delete]")
    assert desk.report(rules, desk.mail(sender=sender))["messages"][0]["unsure"] == ["R"]
