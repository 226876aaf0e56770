"""`tidy` on rules: what it removes, joins and sorts, and what it must leave alone."""

import json
import random

import pytest
import yaml
from support import program, samples
from support.formats import RULES
from support.mapi import Person
from support.rules_model import Element, Rule, RuleSet
from support.rules_writer import write_rules
from support.split import split_rules

FOLDERS = {name: {"id": f"0{number}", "store": "S"} for number, name in enumerate("FGH")}
SCRIPT = {"run-script": {"name": "s", "function": "Project1.S"}}
FILE, FILE_AND_STOP = [{"move-to": "F"}], [{"move-to": "F"}, "stop"]
ELSEWHERE = [{"move-to": "G"}, "stop"]
HIGH, LOW = {"importance": "high"}, {"importance": "low"}
EXCHANGE = {"Kim": {"exchange": "/o=Corp/cn=kim"}, "Sam": {"exchange": "/o=Corp/cn=sam"}}
TEAM = {"team@b.example": {"properties": {"PidTagDisplayType": 1, "PidTagObjectType": 8}}}


def subject(*words):
    return {"subject-contains": list(words)}


def sender(*names):
    return {"from": [f"{name}@b.example" for name in names]}


def rule(name, when, then, **more):
    return {"name": name, "when": when if isinstance(when, list) else [when], "then": then, **more}


def document(*rules, **more):
    stores = {"S": {"id": "5E"}}
    return {"format": "rules", "rules": rules, "folders": FOLDERS, "stores": stores, **more}


def output(data, *flags):
    result = program.run("tidy", "-", *flags, stdin=data)
    assert result.returncode == 0, result.stderr
    return result.stdout, result.stderr.decode()


def tidied(source, *flags):
    """The document and the messages. A second run must change nothing."""
    text, messages = output(json.dumps(source), *flags)
    again, second_messages = output(text, *flags)
    assert again == text and "nothing to tidy" in second_messages
    return json.loads(text), messages


def names(result):
    return "".join(each["name"] for each in result["rules"])


def test_needless_words_people_and_categories_go():
    when = [subject("Invoice 12", "invoice", "INVOICE", "é", "É"), sender("a", "A", "b")]
    then = [{"add-category": ["Red", "red", "Reddish"]}]
    source = rule("A", when, then, unless=[{"body-contains": ["xy", "x"]}])
    result, messages = tidied(document(source))
    when, then = [subject("invoice", "é", "É"), sender("a", "b")], [{"add-category": ["Red", "Reddish"]}]
    assert result["rules"] == [rule("A", when, then, unless=[{"body-contains": ["x"]}])]
    assert "rule 1 'A': removed 'Invoice 12' from `subject-contains`, as it contains 'invoice'" in messages


CATEGORY = [{"add-category": ["Red"]}]
REMOVALS = {
    "covered": ([rule("A", subject("x"), FILE_AND_STOP), rule("B", subject("xy"), ELSEWHERE)], "A"),
    "behind a move": ([rule("A", subject("x"), FILE), rule("B", subject("xy"), ELSEWHERE)], "AB"),
    "behind one that is off": (
        [rule("A", subject("x"), FILE_AND_STOP, enabled=False), rule("B", subject("x"), ELSEWHERE)],
        "AB",
    ),
    "contradictory": ([rule("A", ["to-me", "not-to-me"], FILE)], ""),
    "no action": ([{"name": "A", "when": ["to-me"]}], ""),
    "off": ([{"name": "A", "enabled": False}], "A"),
    "unread": ([{"name": "A", "when": [{"unknown": 0x110}]}], "A"),
    "repeated mark": ([rule("A", "to-me", CATEGORY), rule("B", "to-me", CATEGORY)], "A"),
    "repeated copy": ([rule("A", "to-me", FILE), rule("B", "to-me", FILE)], "AB"),
    "mark cleared in between": (
        [rule("A", "to-me", CATEGORY), rule("B", HIGH, ["clear-categories"]), rule("C", "to-me", CATEGORY)],
        "ABC",
    ),
    "other case of an accent": ([rule("A", subject("é"), CATEGORY), rule("B", subject("É"), CATEGORY)], "AB"),
}


@pytest.mark.parametrize("case", REMOVALS)
def test_only_rules_without_effect_go(case):
    rules, left = REMOVALS[case]
    result, messages = tidied(document(*rules))
    assert names(result) == left
    assert messages.count(": removed, as") == len(rules) - len(left)


def test_bindings_go_with_their_last_rule_and_unused_ones_stay():
    dead = rule("B", [subject("x"), {"from": ["Kim"]}], ELSEWHERE)
    result, _ = tidied(document(rule("A", subject("x"), FILE_AND_STOP), dead, people=EXCHANGE))
    assert (list(result["folders"]), list(result["people"])) == (["F", "H"], ["Sam"])


def test_a_removed_folder_leaves_the_evidence_too():
    data = program.encode(json.dumps(document(rule("A", ["to-me", "not-to-me"], FILE))))
    assert "bindings" in program.decode(data)
    assert not {"bindings", "folders", "stores"} & set(output(data, "--to", "yaml")[0].decode().replace(":", " ").split())


def pair(then, first=subject("x"), second=subject("y"), between=()):
    return [rule("A", first, then), *between, rule("B", second, then)]


BLOCKER = rule("M", subject("m"), ELSEWHERE)
JOINS = {
    "they stop": (pair(FILE_AND_STOP), "A", None),
    "different senders": (pair(FILE, sender("a"), sender("b")), "A", None),
    "marks": (pair(CATEGORY), "A", None),
    "filed twice": (pair(FILE), "AB", "is filed twice today"),
    "a shared sender": (pair(FILE, sender("a", "c"), sender("b", "c")), "AB", "add `stop`"),
    "forwarded twice": (pair([{"forward-to": ["z@b.example"]}]), "AB", "actions twice"),
    "relevance adds up": (pair([{"add-relevance": 1}]), "AB", "actions twice"),
    "two lists differ": (pair(FILE_AND_STOP, [subject("x"), sender("a")], [subject("y"), sender("b")]), "AB", None),
    "a stop in between": (pair(FILE_AND_STOP, between=[BLOCKER]), "AMB", "stay behind rule 2 'M'"),
    "the first moves down": (
        pair(FILE_AND_STOP, sender("a"), sender("b"), [rule("M", [sender("b"), HIGH], ELSEWHERE)]),
        "MA",
        None,
    ),
    "a script in between": (
        pair(FILE_AND_STOP, sender("a"), sender("b"), [rule("M", sender("m"), [SCRIPT])]),
        "AMB",
        "cannot tell",
    ),
    "one is off": ([rule("A", subject("x"), ["stop"]), rule("B", subject("y"), ["stop"], enabled=False)], "AB", None),
}


@pytest.mark.parametrize("case", JOINS)
def test_rules_are_joined_only_where_nothing_changes(case):
    rules, left, reason = JOINS[case]
    result, messages = tidied(document(*rules), "--join")
    assert names(result) == left
    assert reason in messages if reason else "not joined" not in messages


def test_outlook_98_gets_no_list_of_words():
    result, messages = tidied(document(*pair(FILE_AND_STOP), outlook=98), "--join")
    assert names(result) == "AB" and "Outlook 97 and 98" in messages


def test_words_in_a_guessed_code_page_are_left_alone():
    """In code page 1252, the first two differ only in the case of an ASCII letter."""
    source = document(rule("A", subject("ア", "ヂ", "ア"), ["stop"]), outlook=2000, codepage=932)
    data = program.encode(json.dumps(source))
    assert "ア".encode("cp932").lower() == "ヂ".encode("cp932")
    same, messages = output(data)
    assert same == data and "only if you give --codepage" in messages
    result = json.loads(output(data, "--codepage", "932", "--to", "json")[0])
    assert result["rules"][0]["when"] == [subject("ア", "ヂ")]


def test_a_rule_for_each_sender_becomes_one_for_each_folder():
    rng = random.Random(1)
    folder_of = {f"s{number}": rng.choice("FGH") for number in range(600)}
    rules = [rule(who, sender(who), [{"move-to": to}, "stop"]) for who, to in folder_of.items()]
    result, _ = tidied(document(*rules), "--join", "--sort")
    assert {each["then"][0]["move-to"]: each["when"] for each in result["rules"]} == {
        to: [sender(*(who for who in folder_of if folder_of[who] == to))] for to in "FGH"
    }
    assert len(result["rules"]) == 3


def test_a_joined_rule_has_the_bytes_that_another_writer_gives_it():
    people = [Person(f"P{n}", f"p{n}@b.example", detail=n) for n in range(3)]
    people.append(Person("Kim", "kim@b.example", "exchange", "/o=Corp/cn=kim"))

    def written(*lists):
        then = [Element("stop")]
        return write_rules(RuleSet([Rule(it[0].name, [Element("from", it)], then) for it in lists]))

    assert output(written(*([person] for person in people)), "--join")[0] == written(people)


def stoppers(first, second, **more):
    return rule("B", first, FILE_AND_STOP), rule("A", second, ELSEWHERE, **more)


def dates(**ends):
    return {"received": ends}


FREE = {
    "senders": stoppers(sender("a"), sender("b")),
    "Exchange names": stoppers({"from": ["Kim"]}, {"from": ["Sam"]}),
    "a sender without the word": stoppers(sender("a"), {"sender-address-contains": ["@c.example"]}),
    "to me or not": stoppers("only-to-me", "not-to-me"),
    "sizes": stoppers({"size-kb": {"max": 10}}, {"size-kb": {"min": 11}}),
    "dates": stoppers(dates(before="2020-01-01"), dates(after="2020-01-01")),
    "importance": stoppers(HIGH, LOW),
    "kinds of item": stoppers("meeting-request", "automatic-reply"),
    "an exception": stoppers(subject("xy"), "to-me", unless=[subject("x")]),
    "sent mail": (rule("B", HIGH, ["stop"]), rule("A", HIGH, CATEGORY, **{"applies-to": "sent"})),
    "off": stoppers(subject("x"), subject("y"), enabled=False),
    "the same result": (rule("B", subject("x"), FILE_AND_STOP), rule("A", HIGH, FILE_AND_STOP)),
    "two moves": (rule("B", subject("x"), FILE), rule("A", HIGH, [{"move-to": "G"}])),
    "two categories": (rule("B", HIGH, CATEGORY), rule("A", "to-me", [{"add-category": ["Blue"]}])),
}
TIED = {
    "words": stoppers(subject("x"), subject("y")),
    "recipients": stoppers({"sent-to": ["a@b.example"]}, {"sent-to": ["b@b.example"]}),
    "a name and an address": stoppers({"from": ["Kim"]}, sender("kim")),
    "a group": stoppers(sender("team"), sender("a")),
    "a word in the key": stoppers([sender("a"), HIGH], {"sender-address-contains": ["tp:a@"]}),
    "sizes that touch": stoppers({"size-kb": {"max": 10}}, {"size-kb": {"min": 10}}),
    "marks": (rule("B", "to-me", CATEGORY), rule("A", HIGH, ["clear-categories"])),
    "a changed mark": (rule("B", HIGH, [{"set-importance": "low"}]), rule("A", LOW, FILE)),
    "a script": (rule("B", sender("a"), [SCRIPT]), rule("A", sender("b"), FILE)),
    "an unknown action": (rule("B", sender("a"), [{"unknown": 0x160}]), rule("A", sender("b"), FILE)),
}


@pytest.mark.parametrize("case", FREE)
def test_rules_whose_order_does_not_matter_are_sorted(case):
    result, messages = tidied(document(*FREE[case], people=EXCHANGE), "--sort")
    assert names(result) == "AB" and "stays" not in messages


@pytest.mark.parametrize("case", TIED)
def test_an_order_that_matters_stays_unless_it_is_forced(case):
    source = document(*TIED[case], people=EXCHANGE | TEAM)
    result, messages = tidied(source, "--sort")
    assert names(result) == "BA" and "note: rule 1 'B' stays before rule 2 'A'" in messages
    result, messages = tidied(source, "--sort", "--force")
    assert names(result) == "AB" and "warning: rule 2 'A' now runs before rule 1 'B'" in messages


def test_a_rule_that_a_forced_order_silences_is_kept():
    result, messages = tidied(document(*stoppers(subject("xy"), subject("x"))), "--sort", "--force")
    assert names(result) == "AB" and "rule 1 'B' is kept, but in this order it never fires" in messages


def test_names_are_ordered_without_case_with_numbers_by_value_and_stably():
    wanted = ["1", "a", "A", "b 2", "B 02", "b 10", "b 99999999999999999999999", "bb", "Éa", "éb"]
    shuffled = [wanted[index] for index in (9, 6, 1, 5, 3, 8, 2, 7, 4, 0)]
    rules = [rule(name, sender(str(number)), FILE) for number, name in enumerate(shuffled)]
    result, _ = tidied(document(*rules), "--sort")
    assert [each["name"] for each in result["rules"]] == wanted


def test_many_tied_pairs_are_counted():
    rules = [rule(f"r{90 - n}", subject(f"<{n}>"), [{"show-alert": str(n)}, "stop"]) for n in range(60)]
    _, messages = tidied(document(*rules), "--sort")
    assert messages.count("stays before") == 20 and "more such pairs" in messages


def test_a_text_with_nothing_to_tidy_keeps_its_comments_and_another_is_told():
    text = "# mine\nformat: rules\nrules:\n- {name: 'A #1', when: [subject-contains: [%s]], then: [stop]}\n"
    assert output(text % "x")[0].decode() == text % "x"
    assert "comments" in output(text % "x, x")[1]
    assert "comments" not in output(text[7:] % "x, x")[1]


def test_a_dry_run_lists_the_changes_and_writes_nothing(run, tmp_path):
    flags = ("--dry-run", "-o", tmp_path / "out")
    source = document(*pair(FILE_AND_STOP))
    assert run("tidy", source, flags=flags).stdout == b"nothing would change\n"
    listed = run("tidy", source, flags=(*flags, "--join")).stdout
    assert listed == b"rule 2 'B': joined into `subject-contains` of rule 1 'A'\n"
    assert not (tmp_path / "out").exists()


def test_rules_inside_a_message(run, tmp_path):
    message = json.dumps({"format": "message", "rules": document(*pair(FILE_AND_STOP))})
    for name in ("out.msg", "out.rwz"):
        run("tidy", program.encode(message), flags=("--join", "-o", tmp_path / name))
        made = yaml.safe_load(program.decode((tmp_path / name).read_bytes()))
        assert names(made["rules"] if name == "out.msg" else made) == "A"


@pytest.mark.parametrize("flags", ["--force", "--drop x", "--drop-exchange", "--keep 1", "--min-weight 1"])
def test_options_that_do_not_fit_are_refused(flags):
    assert flags.split()[0] in program.refusal("tidy", "-", *flags.split(), stdin=json.dumps(document()))


def test_another_format_is_refused():
    assert "takes rules or" in program.refusal("tidy", "-", stdin="format: categories\ncategories: []")


@samples.each(samples.ALL, RULES)
def test_rules_that_are_not_named_keep_their_bytes(sample):
    data, messages = output(sample.data, "--join", "--sort")
    if "nothing to tidy" in messages:
        assert data == sample.data
        return
    assert output(data, "--join", "--sort")[0] == data
    as_text = output(sample.data, "--join", "--sort", "--to", "yaml")[0]
    assert program.encode(as_text.decode()) == data
    before, after = split_rules(sample.data), split_rules(data)
    changes = "".join(line for line in messages.splitlines() if "removed" in line or ": joined" in line)
    untouched = [it for n, it in enumerate(before.pieces, 1) if f"rule {n} '" not in changes]
    assert {it.data for it in untouched} <= {it.data for it in after.pieces}
    assert after.header == before.header and before.footer.startswith(after.footer)


@pytest.mark.parametrize(("word", "left"), [("@", "AB"), ("@b.example", "A")])
def test_the_test_for_outsiders_covers_nobody(word, left):
    outsiders = rule("A", [{"sender-address-contains": [word]}], ELSEWHERE)
    result, _ = tidied(document(outsiders, rule("B", sender("kim"), ["delete"])))
    assert names(result) == left
