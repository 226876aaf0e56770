"""A finding about two rules that meet shows a message, and an independent evaluator agrees."""

import json
import re
from datetime import datetime

import pytest
from support import rule_oracle
from support.checking import findings, rules, warnings, when
from support.mail_generator_rules import random_rules, tempting_rules
from support.program import run as run_program
from support.rule_oracle_mail import Mail

OWNER = "me@mailbox.example"
TABLES = "folders: {A: {id: AA}, B: {id: BB}}\npeople: {All: {exchange: /o=Corp/cn=all}}"
TO_A, TO_B = ", then: [move-to: A]", ", then: [move-to: B]"
KIM, POND = "from: [kim@a.example]", "subject-contains: [pond]"
SHARES_KIM = when("from: [b@b.example, KIM@a.example]")
NARROW, WIDE = when(KIM, POND), when(KIM)


def filed_twice(*bodies):
    return [it for it in findings(rules(*bodies, tables=TABLES)) if it["check"] == "filed-twice"]


@pytest.mark.parametrize(
    ("bodies", "numbers"),
    [
        ([NARROW + TO_A, WIDE + TO_B], [2]),
        ([WIDE + TO_A, NARROW + ", then: [move-to: B, stop]"], [2]),
        ([NARROW + TO_A, WIDE + TO_A], [2]),
        ([NARROW + TO_A, WIDE + ", then: [delete]"], [2]),
        ([when("from: [a@b.example, kim@a.example]") + TO_A, SHARES_KIM + TO_B], [2]),
        ([when("sender-address-contains: ['@a.']") + TO_A, WIDE + TO_B], [2]),
        ([when("sent-to: [All]", POND) + TO_A, when("sent-to: [All]") + TO_B], [2]),
        ([when("sent-to: [All]") + ", then: [stop]", NARROW + TO_A, WIDE + TO_B], [3]),
        ([NARROW + TO_A, when("to-me") + ", then: [stop]", WIDE + TO_B], [3]),
        ([WIDE + TO_A, when(POND) + TO_A, "enabled: true" + TO_B], [3]),
        ([WIDE + ", then: [move-to: A, delete, stop]"], [1]),
        ([WIDE + ", then: [copy-to: A, delete, stop]"], []),
        ([WIDE + TO_A, when(POND) + TO_B], []),
        ([NARROW + TO_A, when(KIM, "subject-contains: [lake]") + TO_B], []),
        ([NARROW + ", then: [move-to: A, stop]", WIDE + TO_B], []),
        ([NARROW + ", then: [copy-to: A]", WIDE + TO_B], []),
        ([NARROW + TO_A + ", enabled: false", WIDE + TO_B], []),
        ([NARROW + TO_A, WIDE + f", unless: [{POND}]" + TO_B], []),
        ([NARROW + TO_A, when(POND) + ", then: [stop]", WIDE + TO_B], []),
    ],
)
def test_which_rules_file_mail_twice(bodies, numbers):
    assert [found["number"] for found in filed_twice(*bodies)] == numbers


def test_the_example_is_in_the_words_and_in_the_data():
    (found,) = filed_twice(NARROW + TO_A, WIDE + TO_B)
    assert "rule 1 'r1'" in found["message"]
    assert found["message"].endswith("for example, mail from kim@a.example with the subject 'pond'")
    assert found["example"] == {"from": "kim@a.example", "to": [OWNER], "subject": "pond"}


def test_no_example_is_shown_unless_it_is_confirmed():
    junk = when("junk-senders: Junk")
    found = findings(rules(junk + ", then: [stop]", junk), "--ignore", "client-only")
    assert [(item["check"], "example" in item) for item in found] == [("never-fires", False)]


def test_a_search_that_ends_early_says_so():
    bodies = [when(f"subject-contains: [w{n}x, pond]", "to-me") + TO_A for n in range(5000)]
    found = filed_twice(when("to-me") + ", then: [stop]", *bodies)
    assert [(item["level"], "number" in item) for item in found] == [("note", False)]


def test_a_merge_conflicts_on_hiding_but_not_on_a_second_copy_or_a_note(run):
    def merged(base, ours, theirs):
        return run("merge", *(rules(*it, tables=TABLES) for it in (base, ours, theirs))).returncode

    stopping = NARROW + ", then: [move-to: A, stop]"
    other = when("from: [sam@a.example]") + TO_B
    assert merged([stopping, other], [NARROW + TO_A, other], [stopping, WIDE + TO_B]) == 0
    alert = ", then: [print]"
    listed = [[when(f"body-contains: [{it}]") + alert] for it in ("x1", "x1, pond", "x1, ponds")]
    assert merged(*listed) == 0
    quiet = ", then: [move-to: A, mark-read]"
    sides = [when(POND) + TO_A, when("subject-contains: [invoice]") + TO_A, when(POND) + quiet]
    texts = [rules(it, tables="folders: {A: {id: AA, name: Archive}}") for it in sides]
    assert [warnings(text) for text in texts] == [[], [], []]
    assert b"[hides-mail]" in run("merge", *texts).stderr


@pytest.mark.parametrize(("last", "is_conflict"), [("a w9x b", True), ("lake", False)])
def test_a_merge_compares_long_lists_with_a_rule_that_stopped(run, last, is_conflict):
    def listing(*words):
        return when(f"subject-contains: [{', '.join(words)}]")

    shield = listing(*(f"w{n}x" for n in range(3000))) + ", then: [print"
    later = listing(*(f"v{n}y" for n in range(3000)), last) + ", then: [delete]"
    sides = ([shield + ", stop]"], [shield + "]"], [shield + ", stop]", later])
    assert run("merge", *(rules(*side) for side in sides)).returncode == is_conflict


def mail_of(example):
    sender = example["from"].lower()
    to, cc = (tuple(it.lower() for it in example.get(box, ())) for box in ("to", "cc"))
    subject = example.get("subject", "")
    lines = [f"From: {sender}", *(f"To: {it}" for it in to), *(f"Cc: {it}" for it in cc)]
    header = "\r\n".join([*lines, f"Subject: {subject}", *example.get("headers", ())])
    day = datetime.fromisoformat(example.get("received", "2000-01-01"))
    marks = {
        "importance": example.get("importance", "normal"),
        "sensitivity": example.get("sensitivity", "normal"),
        "categories": frozenset(it.lower() for it in example.get("categories", ())),
        "flag": (example["flag"].lower(), "today") if "flag" in example else (),
    }
    return Mail(
        *(subject, example.get("body", ""), "", header, header),
        *(sender, sender, to, cc, ()),
        classes=(example.get("class", "IPM.Note"),),
        attachments=(example.get("has-attachment", False),),
        sizes=(example.get("size-kb", 2) * 1024,) * 2,
        local_times=(day, day),
        marks=marks,
    )


def setting_for(rule):
    account = dict(rule_oracle.elements(rule, "when")).get("through-account")
    return rule_oracle.Setting((OWNER,), account, True, rule.get("applies-to") == "sent")


def test_the_examples_of_generated_rules_prove_their_findings():
    proved = {"never-fires": 0, "filed-twice": 0}
    for document in [make(seed) for seed in range(150) for make in (tempting_rules, random_rules)]:
        text = json.dumps(document)
        if "run-script" in text:
            continue
        for found in (it for it in findings(text) if "example" in it):
            others = re.findall(r"since rule (\d+)", found["message"])
            numbers = [*map(int, others), found["number"]]
            pair = [document["rules"][number - 1] for number in numbers]
            mail = mail_of(found["example"])
            setting = max(map(setting_for, pair), key=lambda it: it.account or "")

            def fired(some, mail=mail, setting=setting):
                return rule_oracle.run(some, mail, setting).names(rule_oracle.YES)

            if found["check"] == "filed-twice":
                assert {rule["name"] for rule in pair} <= set(fired(document["rules"])), found
            else:
                assert all(fired([rule]) for rule in pair), found
                assert pair[1]["name"] not in fired(document["rules"]), found
            proved[found["check"]] += 1
    assert min(proved.values()) > 30


def test_an_example_can_be_pasted_into_a_rule_test(tmp_path):
    conditions = when(
        *("from: [All]", "cc-me", "sent-to: [kim@a.example]", POND, "body-contains: [frog]"),
        *("header-contains: [List-Id]", "has-attachment", "importance: high", "meeting-request"),
        *("sensitivity: private", "category: [Red]", "flagged-for: Call", "size-kb: {min: 90}"),
        "received: {after: 2024-02-28}",
    )
    bodies = (conditions + TO_A, "enabled: true" + TO_B)
    (found,) = filed_twice(*bodies)
    assert len(found["example"]) == 14
    test = {"name": "t", "mail": found["example"], "fires": ["r1", "r2"], "folders": ["A", "B"]}
    (tmp_path / "rules.yaml").write_text(rules(*bodies, tables=TABLES))
    (tmp_path / "tests.json").write_text(
        json.dumps({"format": "rule-tests", "me": [OWNER], "tests": [test]})
    )
    result = run_program("test", tmp_path / "rules.yaml", tmp_path / "tests.json")
    assert result.returncode == 0, result.stdout + result.stderr
