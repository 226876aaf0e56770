"""Changes that meet: merges that need judgement, a whole migration, and lists of mixed forms."""

import itertools
import json

import pytest

from support import program, split
from support.program import CHECKOUT, encode


def binary(document):
    return encode(json.dumps(document))


def rule(name, *words, then=("stop",)):
    return {"name": name, "when": [{"subject-contains": [name, *words]}], "then": list(then)}


def rules(*items, **more):
    return {"format": "rules", "rules": list(items), **more}


def entry(user, **more):
    return {"address": f"{user}@mill.example", **more}


def entries(*items, **more):
    return {"format": "autocomplete", "entries": list(items), **more}


def category(name, number=1, **more):
    return {"name": name, "guid": f"{number:08}-0A49-4E58-9B67-7C8D9E0F1A2B", **more}


def categories(*items, **more):
    return {"format": "categories", "categories": list(items), **more}


def test_an_entry_with_two_new_names_is_kept_twice(merge):
    code, merged, said = merge(*(entries(entry("a", name=name)) for name in ("A", "Bo", "Cy")))
    assert (code, merged["entries"]) == (1, [entry("a", name="Bo"), entry("a", name="Cy")])
    assert "ours has Bo, theirs has Cy" in said


def test_two_entries_that_come_to_one_address_conflict(merge):
    old, moved, added = entry("a", name="A"), entry("b", name="A"), entry("b", name="B")
    code, merged, said = merge(entries(old), entries(moved), entries(old, added))
    assert (code, merged["entries"]) == (1, [moved, added])
    assert "b@mill.example" in said


@pytest.mark.parametrize("name", ["Urgent", "é📦" * 85], ids=["short", "longest"])
def test_a_category_with_two_new_colours_is_kept_twice(merge, name):
    colours = ["red", "blue", "green"]
    code, merged, _ = merge(*(categories(category(name, color=colour)) for colour in colours))
    ours, theirs = merged["categories"]
    assert (code, ours, theirs["color"]) == (1, category(name, color="blue"), "green")
    assert theirs["name"].endswith(" (conflict: theirs)")
    assert theirs["guid"] != ours["guid"]


@pytest.mark.parametrize("turn", [1, -1])
def test_the_default_follows_its_category(merge, turn):
    both = category("A"), category("B", 2)
    base, chosen = categories(*both), categories(*both, default="A")
    code, merged, _ = merge(base, *[categories(category("Z"), both[1]), chosen][::turn])
    assert (code, merged["default"]) == (0, "Z")
    code, merged, _ = merge(base, *[categories(both[1]), chosen][::turn])
    assert (code, merged["default"], merged["categories"]) == (1, "A", list(both))


@pytest.mark.parametrize("turn", [1, -1])
@pytest.mark.parametrize(
    "base_year, new_year, changed, expected",
    [
        (2000, 2016, rule("a", "b"), (0, 2016)),
        (2016, 2000, rule("a", "b"), (0, 2000)),
        (2016, 2000, rule("a", "注文"), (1, 2016)),
        (2016, 2000, rule("a", then=["clear-categories"]), (1, 2016)),
    ],
)
def test_another_version_must_hold_the_changes(merge, base_year, new_year, changed, expected, turn):
    sides = [rules(rule("a"), rule("k"), outlook=new_year), rules(changed, outlook=base_year)]
    code, merged, _ = merge(rules(rule("a"), outlook=base_year), *sides[::turn])
    assert (code, merged["outlook"]) == expected
    assert merged["rules"] == [changed, rule("k")]


def test_the_ends_of_a_range_are_not_mixed(merge):
    limits = [(1, 99), (50, 99), (1, 20)]
    ranges = [[{"size-kb": {"min": low, "max": high}}] for low, high in limits]
    code, merged, _ = merge(*(rules(rule("a") | {"when": when}) for when in ranges))
    assert (code, [each["when"] for each in merged["rules"]]) == (1, ranges[1:])


def test_moving_and_deleting_are_not_mixed(merge):
    actions = [["stop"], [{"move-to": "P"}, "stop"], ["delete-permanently", "stop"]]
    folders = {"P": {"id": "AA01"}}
    code, merged, _ = merge(*(rules(rule("a", then=then), folders=folders) for then in actions))
    assert (code, [each["then"] for each in merged["rules"]]) == (1, actions[1:])


@pytest.mark.parametrize("sides", itertools.permutations(["dabc", "bacd"]))
def test_two_moves_to_the_top_keep_what_each_side_put_ahead(merge, sides):
    code, merged, _ = merge(*(rules(*map(rule, order)) for order in ("abcd", *sides)))
    assert (code, [each["name"] for each in merged["rules"]]) == (0, list("dbac"))


def test_two_added_rules_do_not_share_a_number(run):
    def numbered(*names):
        document = rules(*map(rule, names), outlook=2016)
        records = [
            {"for": name, "hash": "00000000", "number": place}
            for place, name in enumerate(names, 1)
        ]
        return binary(document | {"exact": {"outlook": 2016, "rules": records}})

    def numbers(data):
        return [piece.number for piece in split.split_rules(data).pieces]

    ours, theirs = numbered("a", "b"), numbered("a", "c")
    assert numbers(ours) == numbers(theirs) == [1, 2]
    merged = numbers(run("merge", numbered("a"), ours, theirs).stdout)
    assert (merged[:2], len(set(merged))) == ([1, 2], 3)


def test_accounts_address_books_replies_and_fields_are_rebound(run, tmp_path):
    old = (CHECKOUT / "golden" / "rules-every-element.rwz").read_bytes()
    wanted = json.loads(program.decode(old, "--to", "json", "--clean"))
    for table in ("accounts", "address-books", "replies", "fields"):
        for bound in wanted[table].values():
            was = bound["id"]
            bound["id"] = was + 16 if isinstance(was, int) else "77" + was[2:]
    (tmp_path / "like").write_bytes(binary(wanted))
    result = run("migrate", old, flags=["--like", tmp_path / "like"])
    assert result.returncode == 0
    assert json.loads(program.decode(result.stdout, "--to", "json", "--clean")) == wanted


@pytest.mark.parametrize("name", ["rules-every-element.rwz", "autocomplete-used.nk2"])
def test_a_mapped_domain_is_left_nowhere(run, name):
    old = (CHECKOUT / "golden" / name).read_bytes()
    flags = ["--map", "mill.example=new.example"]
    new = run("migrate", old, flags=flags).stdout
    text = run("migrate", old, flags=[*flags, "--to", "yaml"]).stdout
    for encoding in ("ascii", "utf-16-le"):
        assert "mill.example".encode(encoding) in old.lower()
        assert "mill.example".encode(encoding) not in (new + text).lower()
    assert encode(text.decode()) == new


def test_nk2_dat_and_csv_combine_in_any_order(run):
    nk2 = binary(entries(entry("a", name="Ann", weight=5), entry("b", weight=90), outlook=2007))
    dat = binary(entries(entry("a", weight=70), entry("c", weight=3), outlook=2010))
    csv = "E-mail Address;Name;Weight\nb@mill.example;Zoë;2\n".encode()
    expected = [entry("b", name="Zoë", weight=90), entry("a", name="Ann", weight=70)]
    for inputs in itertools.permutations([nk2, dat, csv]):
        joined = json.loads(run("combine", *inputs, flags=["--to", "json"]).stdout)
        assert (joined["outlook"], joined["entries"]) == (2010, [*expected, entry("c", weight=3)])
