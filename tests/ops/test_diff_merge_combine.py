"""diff, merge and combine: their laws on every sample, and the cases that need judgement."""

import copy
import json

import pytest
import yaml

from support import program, samples
from support.formats import RULES
from support.syntaxes import JSON

SAMPLES = samples.GENERATED + samples.CASES + samples.CORPUS[::12]


def outcome(result):
    return result.returncode, result.stdout


@samples.each(SAMPLES)
def test_a_file_does_not_differ_from_itself_or_its_clean_form(sample, run):
    assert outcome(run("diff", sample.data, sample.data)) == (0, b"")
    assert outcome(run("diff", sample.data, JSON.decode(sample.data, "--clean"))) == (0, b"")


@samples.each(sample for sample in SAMPLES if sample.count >= 2)
def test_edits_to_different_items_give_both_and_leave_the_rest_alone(sample, run):
    form, base = sample.format, sample.data

    def edited(*places):
        document = JSON.read(base)
        for place in places:
            item = document[form.items_key][place]
            if form is RULES:
                item["enabled"] = not item.get("enabled", True)
            else:
                item["weight"] = item.get("weight", 8192) + (1 if place == 0 else -1)
        return JSON.write(document)

    ours, theirs = edited(0), edited(-1)
    assert outcome(run("merge", base, base, theirs)) == (0, theirs)
    assert outcome(run("merge", base, ours, base)) == (0, ours)
    merged = run("merge", base, ours, theirs)
    assert merged.returncode == 0, merged.stderr
    assert sorted(form.pieces(merged.stdout)) == sorted(form.pieces(edited(0, -1)))


@pytest.mark.parametrize("pair", [(10, 11), (12, 13), (14, 15)])
def test_combined_rules_keep_their_bindings(pair, run):
    by_name = {sample.name: sample.data for sample in samples.GENERATED}
    first, second = (by_name[f"rules-everyday-{seed}"] for seed in pair)
    joined = run("combine", first, second, first).stdout
    assert RULES.pieces(joined)[: len(RULES.pieces(first))] == RULES.pieces(first)
    changes = json.loads(run("diff", second, joined, flags=["--json"]).stdout)["changes"]
    assert {change["change"] for change in changes} == {"added"}


def rule(name, *words, folder="Reports"):
    when = [{"subject-contains": list(words or [name.lower()])}]
    return {"name": name, "when": when, "then": [{"move-to": folder}]}


def rules(*items, folder_id="AA01", **more):
    folders = {"Reports": {"id": folder_id}}
    return {"format": "rules", "rules": copy.deepcopy(list(items)), "folders": folders, **more}


def lettered(letters):
    return rules(*map(rule, letters))


def names(result):
    return [item["name"] for item in json.loads(result.stdout)["rules"]]


def test_diff_says_it_in_words(run):
    after = rules(rule("B"), rule("C", "c", "x"), rule("E", "d", "z"), rule("A"), folder_id="BB02")
    assert run("diff", lettered("ABCD"), after).stdout.decode().splitlines() == [
        'changed rule "C"',
        "  + when > subject-contains: x",
        'renamed rule "D" to "E"',
        'changed rule "E"',
        "  + when > subject-contains: z",
        'moved rule "A" from place 1 to 4',
        'rebound folder "Reports"',
        "    id: AA01 -> BB02",
    ]


def test_order_is_merged(run):
    result = run("merge", lettered("ABCDEF"), lettered("BCDAEFX"), lettered("FABYCE"))
    assert (result.returncode, names(result)) == (0, list("FBYCAEX"))


def test_a_rename_merges_with_new_words(run):
    result = run("merge", lettered("A"), rules(rule("Z", "a", "b")), rules(rule("A", "a", "c")))
    assert result.returncode == 0
    assert json.loads(result.stdout)["rules"] == [rule("Z", "a", "b", "c")]


def test_new_rules_follow_the_other_sides_rebinding(run):
    result = run("merge", lettered("A"), lettered("AB"), rules(rule("A"), folder_id="BB02"))
    assert (result.returncode, names(result)) == (0, ["A", "B"])
    assert json.loads(result.stdout)["folders"] == {"Reports": {"id": "BB02"}}


def test_a_conflict_keeps_both_sides(run):
    result = run("merge", lettered("A"), rules(rule("A", "mine")), rules(rule("A", "yours")))
    assert result.returncode == 1
    assert all(word in result.stderr for word in (b"rule 'A'", b"mine", b"yours"))
    assert json.loads(result.stdout)["rules"] == [
        rule("A", "mine"),
        {**rule("A (conflict: theirs)", "yours"), "enabled": False},
    ]


def test_an_edit_outlives_a_deletion(run):
    result = run("merge", lettered("AB"), lettered("B"), rules(rule("A", "a", "b"), rule("B")))
    assert (result.returncode, names(result)) == (1, ["A", "B"])


def test_git_gets_our_syntax_and_no_backup(tmp_path):
    (tmp_path / "base").write_bytes(b"")
    (tmp_path / "ours").write_text(yaml.safe_dump(lettered("AB")))
    (tmp_path / "theirs").write_bytes(JSON.write(lettered("AC")))
    result = program.run("merge", "--git", "base", "ours", "theirs", "-o", "ours", cwd=tmp_path)
    assert result.returncode == 0
    assert yaml.safe_load((tmp_path / "ours").read_text())["rules"] == lettered("ABC")["rules"]
    assert len(list(tmp_path.iterdir())) == 3


def cache(outlook, **weights):
    entries = [{"address": f"{name}@x.example", "weight": it} for name, it in weights.items()]
    return {"format": "autocomplete", "outlook": outlook, "entries": entries}


def test_the_highest_weight_wins(run):
    merged = run("merge", cache(2007, a=1), cache(2007, a=5), cache(2010, a=9, b=2))
    assert (merged.returncode, json.loads(merged.stdout)) == (0, cache(2010, a=9, b=2))
    joined = run("combine", cache(2007, a=9, B=1), cache(2010, A=3, b=7))
    assert json.loads(joined.stdout) == cache(2010, a=9, b=7)
    assert b"2 more were there already" in joined.stderr


def test_a_shortcut_stays_with_one_category(run):
    def categories(*labels):
        items = [{"name": name, "shortcut": f"ctrl+f{2 + i}"} for i, name in enumerate(labels)]
        return {"format": "categories", "categories": items}

    joined = json.loads(run("combine", categories("A"), categories("B", "a")).stdout)["categories"]
    assert [(it["name"], it.get("shortcut")) for it in joined] == [("A", "ctrl+f2"), ("B", None)]


def test_other_formats_go_key_by_key(run):
    def settings(**values):
        return {"format": "dictionary", "settings": values}

    merged = run("merge", settings(a=1, b=1), settings(a=2, b=1), settings(a=1, b=3))
    assert (merged.returncode, json.loads(merged.stdout)["settings"]) == (0, {"a": 2, "b": 3})
    assert run("merge", settings(a=1), settings(a=2), settings(a=3)).returncode == 1
    assert b"settings > a: 1 -> 2" in run("diff", settings(a=1), settings(a=2)).stdout
    assert run("diff", settings(a=1), lettered("A")).returncode == 2
