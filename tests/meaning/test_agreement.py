"""`oltext test` agrees with the tests' own evaluator on generated rules and mail."""

from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from support import rule_oracle
from support.mail_generator import ME, random_mail
from support.mail_generator_rules import ACCOUNTS, CONDITIONS, random_rules
from support.rule_oracle import NO, SENDING, UNSURE, YES, Setting, address_of, elements
from support.rule_oracle_mail import read_mail

SEEDS = range(60)
MESSAGES = 120
SETTINGS = (
    Setting(ME, ACCOUNTS[0], this_computer=True),
    Setting(ME),
    Setting(ME[:1], ACCOUNTS[1], this_computer=True),
    Setting(),
    Setting(ME, this_computer=True, sent=True),
)


@cache
def all_mail():
    return {f"{seed}.eml": read_mail(random_mail(seed)) for seed in range(MESSAGES)}


@pytest.fixture(scope="module")
def mail_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mail")
    for seed in range(MESSAGES):
        (folder / f"{seed}.eml").write_bytes(random_mail(seed))
    return folder


def setting_of(seed):
    return SETTINGS[seed % len(SETTINGS)]


def flags_of(setting):
    flags = [flag for address in setting.me for flag in ("--me", address)]
    flags += ["--account", setting.account] if setting.account else []
    return flags + ["--this-computer"] * setting.this_computer + ["--sent"] * setting.sent


@cache
def outcomes(seed):
    rules, setting = random_rules(seed)["rules"], setting_of(seed)
    return {file: rule_oracle.run(rules, mail, setting) for file, mail in all_mail().items()}


def expected(mail, outcome):
    return {
        "subject": mail.subject,
        "fires": outcome.names(YES),
        "unsure": outcome.names(UNSURE),
        "folders": outcome.copies(YES),
        "unsure-folders": set(outcome.copies(UNSURE)),
        "sent": Counter({deed: n for deed, n in outcome.deeds.items() if deed[0] in SENDING}),
    }


def actual(message):
    # Someone who is named twice in one action gets one message.
    sent = {
        (each["rule"], each["action"], address_of(each["value"]), YES if each["sure"] else UNSURE)
        for each in message["actions"]
        if each["action"] in SENDING
    }
    return {
        **{key: message[key] for key in ("subject", "fires", "unsure")},
        "folders": sorted(message["folders"]),
        "unsure-folders": set(message["unsure-folders"]),
        "sent": Counter(each[1:] for each in sent),
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_every_message_has_the_same_outcome(try_rules, mail_folder, seed):
    document = random_rules(seed)
    report = try_rules(document, mail_folder, *flags_of(setting_of(seed)))

    messages = {Path(message["file"]).name: message for message in report["messages"]}
    assert messages.keys() == all_mail().keys()
    for file, outcome in outcomes(seed).items():
        assert actual(messages[file]) == expected(all_mail()[file], outcome), file

    counts = Counter(pair for outcome in outcomes(seed).values() for pair in outcome.rules)
    assert [(rule["name"], rule["fires"], rule["unsure"]) for rule in report["rules"]] == [
        (rule["name"], counts[rule["name"], YES], counts[rule["name"], UNSURE])
        for rule in document["rules"]
    ]


def test_each_generated_condition_comes_out_each_way():
    seen = {key: set() for key in CONDITIONS}
    for seed in SEEDS:
        for rule in random_rules(seed)["rules"]:
            for key, value in elements(rule, "when"):
                for mail in list(all_mail().values())[seed % 3 :: 3]:
                    marks = {mark: {each} for mark, each in mail.marks.items()}
                    seen[key].add(rule_oracle.holds(key, value, mail, setting_of(seed), marks))
    always_known = ("sent-to", "recipient-address-contains", "meeting-request", "importance")
    always_known += ("sensitivity", "category", "any-category")
    assert seen == {
        **dict.fromkeys(CONDITIONS, {YES, NO, UNSURE}),
        **dict.fromkeys(always_known, {YES, NO}),
        "automatic-reply": {NO, UNSURE},
        "on-this-computer": {YES, UNSURE},
        "junk-senders": {UNSURE},
    }


def test_the_generated_rules_overlap_and_reach_every_kind_of_end():
    ends = Counter()
    for seed in SEEDS:
        for outcome in outcomes(seed).values():
            folders = outcome.copies(YES)
            ends.update(folders)
            ends["several rules"] += len(outcome.names(YES)) > 1
            ends["one folder twice"] += len(folders) > len(set(folders))
            ends["erased"] += not outcome.folders
            ends["perhaps in the Inbox"] += "Inbox" in outcome.copies(UNSURE)
            ends["sent on"] += any(deed[0] in SENDING for deed in outcome.deeds)
            ends["unsure mark"] += any(len(values) > 1 for values in outcome.marks.values())
    assert {"Inbox", "Deleted Items", "Sent Items", "Bills"} <= ends.keys()
    assert min(ends.values()) >= 50, ends
