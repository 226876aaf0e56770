"""`tidy` changes what happens to no message, by the tests' own evaluator, and is idempotent."""

import json
import random
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest

from support import program, rule_oracle
from support.mail_generator import ME, random_mail
from support.mail_generator_rules import ACCOUNTS, tempting_rules
from support.rule_oracle import UNSURE, Setting, elements, server_first
from support.rule_oracle_mail import read_mail

SEEDS = range(100)
MESSAGES = 80
FLAGS = ((), ("--join",), ("--sort",), ("--join", "--sort"))


def settled(seed):
    """A message and a setting in which chance has answered every open question."""
    rng, mail = random.Random(seed), read_mail(random_mail(seed))
    open_members = ("classes", "attachments", "sizes", "local_times")
    mail = replace(mail, **{name: (rng.choice(getattr(mail, name)),) for name in open_members})
    sender = rng.choice((mail.sender, mail.author))  # a message has one search key for its sender
    mail = replace(mail, sender=sender, author=sender)
    facts = cache(lambda question: random.Random(f"{seed} {question}").random() < 0.5)
    return mail, Setting(ME, rng.choice(ACCOUNTS), sent=seed % 10 == 0, facts=facts)


@cache
def all_mail():
    return [settled(seed) for seed in range(MESSAGES)]


def effects(rules):
    for mail, setting in all_mail():
        outcome = rule_oracle.run(rules, mail, setting)
        assert not outcome.names(UNSURE)
        yield outcome.folders, outcome.deeds, outcome.marks


def tidy(data, flags):
    result = program.run("tidy", "-", "-o", "-", *flags, stdin=data)
    assert result.returncode == 0, result.stderr.decode()
    return result.stdout


@cache
def rules_in(data):
    text = data if data.startswith(b"{") else program.decode(data, "--to", "json")
    return json.loads(text)["rules"]


@cache
def original_and_tidied(seed):
    """Every other seed is a binary file."""
    text = json.dumps(tempting_rules(seed))
    original = program.encode(text) if seed % 2 else text.encode()
    return original, {flags: tidy(original, flags) for flags in FLAGS}


@pytest.mark.parametrize("seed", SEEDS)
def test_every_message_keeps_its_outcome(seed):
    original, tidied = original_and_tidied(seed)
    before = rules_in(original)
    versions = {data: flags for flags, data in tidied.items() if data != original}
    after = {flags: rules_in(data) for data, flags in versions.items()}
    for order in (list, server_first):
        expected = list(effects(order(before)))
        for flags, rules in after.items():
            for number, actual in enumerate(effects(order(rules))):
                assert actual == expected[number], (flags, order.__name__, f"message {number}")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_second_run_changes_no_byte(seed):
    for flags, data in original_and_tidied(seed)[1].items():
        assert tidy(data, flags) == data, flags


def count_words(rules):
    values = (value for rule in rules for _, value in elements(rule, "when"))
    return sum(len(value) for value in values if isinstance(value, list))


def test_the_generated_rules_give_tidy_work_of_every_kind():
    done = Counter()
    for seed in SEEDS:
        original, tidied = original_and_tidied(seed)
        before, plain, joined, ordered = map(rules_in, (original, *map(tidied.get, FLAGS[:3])))
        names, sorted_names = ([rule["name"] for rule in rules] for rules in (plain, ordered))
        kept = [rule for rule in before if rule["name"] in names]
        done["removed words"] += count_words(plain) < count_words(kept)
        done["removed rules"] += len(plain) < len(before)
        done["joined"] += len(joined) < len(plain)
        done["moved"] += sorted_names != names
        done["held back"] += sorted_names != sorted(sorted_names)
    assert min(done.values()) >= len(SEEDS) // 10, done


def test_the_evaluator_notices_a_forced_sort():
    """Else the law above could hold only because too few rules fire."""
    noticed = 0
    for seed in SEEDS[:40]:
        original = original_and_tidied(seed)[0]
        forced = rules_in(tidy(original, ("--sort", "--force")))
        noticed += any(a != b for a, b in zip(effects(rules_in(original)), effects(forced)))
    assert noticed >= 10
