"""A merge never makes, in silence, what neither side meant."""

import copy
import json
import random

import pytest

from support import program

FROM = {"from": ["builds@corp.example"]}
WORD = {"subject-contains": ["build"]}
MORE_WORDS = {"subject-contains": ["build", "test"]}
LOW = {"importance": "low"}
FORWARD = {"forward-to": ["kim@far.example"]}
TABLES = {
    "folders": {"Logs": {"id": "AA01"}, "Old": {"id": "AA02"}},
    "accounts": {"me@corp.example": {"id": "7"}},
    "computers": {"computer": {"id": "68BEE347-0E7F-BB6C-1A7C-33DE33301C25"}},
}
HERE = {"on-this-computer": "computer"}
ACCOUNT = {"through-account": "me@corp.example"}


def rule(name="Builds", when=(FROM,), then=("mark-read",), **more):
    parts = {"when": list(when), "then": list(then), **more}
    return {"name": name} | {key: value for key, value in parts.items() if value != []}


def rules(*items):
    return {"format": "rules", "rules": list(items), **TABLES}


def entries(*items):
    return {"format": "autocomplete", "entries": list(items)}


def in_message(document):
    return {"format": "message", document["format"]: document}


def versions(base, ours, theirs):
    return [rule(**base), rule(**base | ours), rule(**base | theirs)]


DANGERS = {
    "all mail is deleted": ({}, {"when": []}, {"then": ["mark-read", "delete-permanently", "stop"]}),
    "all mail is moved": ({}, {"when": []}, {"then": ["mark-read", {"move-to": "Logs"}]}),
    "a condition is dropped": ({"when": [FROM, WORD]}, {"when": [WORD]}, {"then": ["delete"]}),
    "an exception is dropped": ({"unless": [LOW]}, {"unless": []}, {"then": [FORWARD]}),
    "a word is added": ({"when": [WORD]}, {"when": [MORE_WORDS]}, {"then": ["delete"]}),
    "a recipient is added": (
        {"when": [WORD], "then": [FORWARD]},
        {"when": [MORE_WORDS]},
        {"then": [{"forward-to": ["kim@far.example", "jo@far.example"]}]},
    ),
    "it is turned on": ({"enabled": False}, {"enabled": True}, {"then": ["delete"]}),
    "it is turned on and widened": (
        {"enabled": False, "when": [FROM, WORD], "then": ["delete"]},
        {"enabled": True},
        {"when": [WORD]},
    ),
    "each drops a condition": (
        {"when": [FROM, WORD, LOW], "then": ["delete"]},
        {"when": [WORD, LOW]},
        {"when": [FROM, LOW]},
    ),
    "a contradiction": ({}, {"when": [FROM, LOW]}, {"unless": [LOW]}),
    "a repeated word": (
        {"when": [WORD]},
        {"when": [MORE_WORDS]},
        {"when": [{"subject-contains": ["build", "TEST"]}]},
    ),
    "another direction": (
        {"when": [WORD], "then": ["stop"]},
        {"applies-to": "sent"},
        {"then": ["mark-read", "stop"]},
    ),
    "a lost companion": ({"when": [WORD, HERE]}, {"when": [WORD]}, {"when": [WORD, ACCOUNT, HERE]}),
}

INDEPENDENT = {
    "a word and a folder": (
        {"when": [WORD], "then": [{"move-to": "Old"}]},
        {"when": [MORE_WORDS]},
        {"then": [{"move-to": "Logs"}]},
    ),
    "narrowed and deleting": ({}, {"when": [FROM, WORD]}, {"then": ["delete"]}),
    "renamed and forwarding": ({}, {"name": "New"}, {"then": [FORWARD]}),
    "turned off and forwarding": ({}, {"enabled": False}, {"then": [FORWARD]}),
    "two words for deleting": (
        {"when": [WORD], "then": ["delete"]},
        {"when": [MORE_WORDS]},
        {"when": [{"subject-contains": ["build", "deploy"]}]},
    ),
    "two recipients": (
        {"then": [FORWARD]},
        {"then": [{"forward-to": ["kim@far.example", "jo@far.example"]}]},
        {"then": [{"forward-to": ["kim@far.example", "al@far.example"]}]},
    ),
}


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("case", DANGERS)
def test_two_edits_that_make_a_danger_are_kept_apart(merge, case, turn):
    base, *sides = versions(*DANGERS[case])
    ours, theirs = sides[::turn]
    code, merged, said = merge(rules(base), rules(ours), rules(theirs))
    first, second = merged["rules"]
    assert (code, "conflict in rule 'Builds'" in said) == (1, True)
    assert {"enabled": True} | first == {"enabled": True} | ours
    assert second == theirs | {"name": "Builds (conflict: theirs)", "enabled": False}


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("case", INDEPENDENT)
def test_independent_edits_merge_cleanly(merge, case, turn):
    base, *sides = versions(*INDEPENDENT[case])
    code, merged, said = merge(rules(base), *map(rules, sides[::turn]))
    assert (code, said, len(merged["rules"])) == (0, "", 1)


def test_a_finding_between_rules_is_a_conflict(merge):
    first, stopper, late = rule(), rule("Stop", [WORD], ["stop"]), rule("Late", [WORD, LOW])
    code, merged, said = merge(rules(first), rules(stopper, first), rules(first, late))
    assert (code, merged["rules"]) == (1, [stopper, first, late])
    assert "conflict in rule 'Late'" in said and "never-fires" in said
    code, _, said = merge(rules(first), rules(first, late), rules(first, late | {"name": "Twin"}))
    assert code == 1 and "duplicate-rule" in said


KEEP = rule("Keep", [{"from": ["boss@corp.example"]}], ["mark-read", "stop"])
REST = rule("Rest", [{"sender-address-contains": ["corp.example"]}])
DELETING = REST | {"then": ["delete"]}
WEAKENED = {
    "deleted": [REST],
    "moved": [REST, KEEP],
    "turned off": [KEEP | {"enabled": False}, REST],
    "goes on": [KEEP | {"then": ["mark-read"]}, REST],
    "narrowed": [KEEP | {"unless": [LOW]}, REST],
}


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize("case", WEAKENED)
def test_a_rule_that_relied_on_an_earlier_stop_is_a_conflict(merge, case, turn):
    sides = [rules(*WEAKENED[case]), rules(KEEP, DELETING)]
    code, _, said = merge(rules(KEEP, REST), *sides[::turn])
    assert code == 1 and "`delete` acts on mail that the rule 'Keep' kept from it" in said


@pytest.mark.parametrize(
    "ours, theirs",
    [
        ([KEEP | {"name": "Boss"}, REST], [KEEP, DELETING]),
        ([REST], [KEEP, REST | {"then": [{"move-to": "Logs"}]}]),
        ([REST], [KEEP, REST, rule("Other", [WORD], ["delete"])]),
        ([DELETING], [KEEP, DELETING | {"name": "Others"}]),
    ],
)
def test_a_stop_that_nothing_drastic_relied_on_may_change(merge, ours, theirs):
    code, _, said = merge(rules(KEEP, REST), rules(*ours), rules(*theirs))
    assert (code, said) == (0, "")


def test_a_blend_that_takes_another_rules_mail_is_kept_apart(merge):
    late = rule("Late", [WORD])
    sides = versions({}, {"when": []}, {"then": ["mark-read", "stop"]})
    code, merged, _ = merge(*(rules(side, late) for side in sides))
    assert (code, merged["rules"][0], merged["rules"][1]["enabled"]) == (1, sides[1], False)


def test_an_old_finding_stays_old_when_rules_are_renamed_and_moved(merge):
    stopper, late = rule("Stop", [WORD], ["stop"]), rule("Late", [WORD], [FORWARD])
    ours = rules(rule(), stopper | {"name": "Halt"}, late)
    code, _, said = merge(rules(stopper, late), ours, rules(stopper, late | {"name": "Last"}))
    assert (code, said) == (0, "")


def test_findings_of_entries_conflict(merge):
    heavy = {"address": "kimberly@corp.example", "weight": 90000}
    code, _, said = merge(entries(), entries(heavy), entries({"address": "kimberyl@corp.example"}))
    assert code == 1 and "likely-typo" in said


def test_a_new_address_does_not_get_the_old_ones_exchange_name(merge):
    sam = {"address": "sam@corp.example", "name": "Deputy"}
    sides = [sam | {"address": "kim@corp.example"}, sam | {"exchange": "/o=Corp/cn=sam"}]
    code, merged, _ = merge(entries(sam), *map(entries, sides))
    assert (code, merged["entries"]) == (1, sides)


def test_working_hours_that_end_before_they_start_conflict(merge):
    def hours(start, end):
        return {"format": "working-hours", "start": start, "end": end, "days": ["monday"]}

    code, _, said = merge(hours("08:00", "18:00"), hours("13:00", "18:00"), hours("08:00", "12:00"))
    assert code == 1 and "ends before it starts" in said
    assert merge(hours("08:00", "18:00"), hours("09:00", "18:00"), hours("08:00", "12:00"))[0] == 0


def test_rules_in_a_message_are_judged_too(run):
    sides = versions(*DANGERS["all mail is deleted"])
    result = run("merge", *(program.encode(json.dumps(in_message(rules(it)))) for it in sides))
    merged = json.loads(program.decode(result.stdout, "--to", "json"))["rules"]["rules"]
    assert (result.returncode, merged[0], merged[1]["enabled"]) == (1, sides[1], False)


def test_git_is_told_of_the_conflict(run, tmp_path):
    sides = [program.encode(json.dumps(rules(it))) for it in versions(*DANGERS["it is turned on"])]
    assert run("merge", *sides, flags=["--git", "-o", tmp_path / "input1"]).returncode == 1
    assert "(conflict: theirs)" in program.decode((tmp_path / "input1").read_bytes())


CONDITIONS = [FROM, WORD, MORE_WORDS, LOW, "to-me", "not-to-me", {"subject-contains": ["BUILD"]}]
ACTIONS = ["mark-read", "stop", "delete", FORWARD, {"move-to": "Logs"}, {"cc": ["jo@corp.example"]}]
CHOICES = {"when": [*CONDITIONS, HERE, ACCOUNT], "unless": CONDITIONS, "then": ACTIONS}
ADDRESSES = ["kimberly@corp.example", "kimberyl@corp.example", "sam@corp.example", "sam@corp"]


def key_of(element):
    return element if isinstance(element, str) else next(iter(element))


def toggle_element(dice, item):
    section = dice.choice(["when", "when", "then", "then", "unless"])
    element, old = dice.choice(CHOICES[section]), item.get(section, [])
    if old and dice.random() < 0.4:
        element = dice.choice(old)
    item[section] = [it for it in old if key_of(it) != key_of(element)]
    item[section] += [] if element in old else [element]


def edit_rules(dice, items, name):
    item, choice = dice.choice(items), dice.random()
    if choice < 0.6:
        toggle_element(dice, item)
    elif choice < 0.7:
        item["enabled"] = not item.get("enabled", True)
    elif choice < 0.75:
        item["applies-to"] = "sent"
    elif choice < 0.85:
        added = rule(name, [dice.choice(CONDITIONS)], [dice.choice(ACTIONS)])
        items.insert(dice.randint(0, len(items)), added)
    else:
        items.remove(item)
        if not items or choice < 0.95:
            items.insert(dice.randint(0, len(items)), item)


def edit_entries(dice, items, name):
    item = dice.choice(items)
    if dice.random() < 0.5:
        item["weight"] = dice.choice([1, 8192, 90000])
    elif dice.random() < 0.5:
        item["address"] = dice.choice(ADDRESSES)
    else:
        items.append({"address": dice.choice(ADDRESSES), "weight": dice.choice([1, 90000])})


def edited(dice, document, edit, label, count):
    document = copy.deepcopy(document)
    for number in range(count):
        edit(dice, document.get("rules") or document["entries"], f"{label}{number}")
    return document


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", ["rules", "entries"])
def test_no_clean_merge_has_a_finding_that_neither_side_had(run, kind, seed):
    start, edit = {
        "rules": (rules(rule("A", [FROM, WORD]), rule("B", [WORD], ["stop"])), edit_rules),
        "entries": (entries({"address": ADDRESSES[0]}, {"address": ADDRESSES[2]}), edit_entries),
    }[kind]
    dice, clean = random.Random(seed), 0
    for _ in range(25):
        base = edited(dice, start, edit, "Base", 3)
        sides = [edited(dice, base, edit, label, dice.randint(1, 2)) for label in ("Our", "Their")]
        files = [program.encode(json.dumps(side)) for side in sides]
        result = run("merge", base, *files)
        assert result.returncode < 2, result.stderr
        if result.returncode:
            continue
        clean += 1
        ours, theirs, merged = (
            {
                (found["check"], found.get("rule"))
                for found in report["findings"]
                if found["level"] == "warning"
            }
            for report in json.loads(run("check", *files, result.stdout, flags=["--json"]).stdout)
        )
        assert merged <= ours | theirs, (base, *sides)
    assert clean >= 8
