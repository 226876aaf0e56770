"""`decode --salvage` finds every item that the damage did not touch."""

import random

import pytest
import yaml

from support import autocomplete_generator as caches
from support import rules_generator as rules
from support.autocomplete_writer import NK2, STREAM, leftover_row, write_cache
from support.formats import AUTOCOMPLETE, RULES
from support.program import CHECKOUT, decode, encode, refusal, run
from support.rules_model import VERSIONS
from support.rules_writer import write_rules
from support.split import split_cache, split_rules

FILES = {
    **{f"rules-{v}": (RULES, write_rules(rules.everyday_rules(3, v), 1)) for v in VERSIONS},
    "nk2": (AUTOCOMPLETE, write_cache(caches.random_cache(3, NK2), 1)),
    "dat": (AUTOCOMPLETE, write_cache(caches.random_cache(3, STREAM), 1)),
}
each_file = pytest.mark.parametrize("name", FILES)


def bounds(name):
    """Where each item starts, and where the last one ends."""
    form, data = FILES[name]
    file = (split_rules if form is RULES else split_cache)(data)
    return [piece.offset for piece in file.pieces] + [len(data) - len(file.footer)]


def salvage(form, data):
    result = run("decode", "-", "--salvage", stdin=data)
    assert result.returncode == 1, result.stderr
    return form.pieces(encode(result.stdout)), result.stderr.decode()


@each_file
def test_a_cut_file_gives_the_items_before_the_cut(name):
    form, data = FILES[name]
    starts = bounds(name)
    for kept in (1, 4, len(starts) - 2):
        pieces, messages = salvage(form, data[: (starts[kept] + starts[kept + 1]) // 2])
        assert pieces == form.pieces(data)[:kept]
        assert f"recovered {kept} " in messages and f"({starts[kept]}): warning" in messages


@each_file
@pytest.mark.parametrize("damage", ["noise", "ones", "gap"])
@pytest.mark.parametrize("victim", [0, 3, 7])
def test_items_behind_the_damage_are_found(name, damage, victim):
    form, data = FILES[name]
    start, end = bounds(name)[victim : victim + 2]
    size = end - start - 16
    filler = {"noise": random.Random(victim).randbytes(size), "ones": b"\xff" * size, "gap": b""}
    damaged = data[: start + 8] + filler[damage] + data[end - 8 :]
    expected = form.pieces(data)
    del expected[victim]
    assert salvage(form, damaged)[0] == expected


@pytest.mark.parametrize("name", ["rules-2016", "rules-2000", "dat"])
def test_a_lost_header_loses_no_item(name):
    form, data = FILES[name]
    first = bounds(name)[0]
    assert "--salvage" in refusal("decode", "-", stdin=b"\xee" * first + data[first:])
    assert salvage(form, b"\xee" * first + data[first:])[0] == form.pieces(data)


@each_file
@pytest.mark.parametrize("count", [2, 200])
def test_a_wrong_count_loses_no_item(name, count):
    form, data = FILES[name]
    damaged = bytearray(data)
    damaged[bounds(name)[0] - (2 if form is RULES else 4)] = count
    assert salvage(form, bytes(damaged))[0] == form.pieces(data)


def test_what_is_lost_is_named():
    _, data = FILES["rules-2016"]
    last = yaml.safe_load(decode(data))["rules"][-1]["name"]
    assert f"the rule '{last}'" in salvage(RULES, data[: bounds("rules-2016")[-1] - 3])[1]


def test_deleted_entries_stay_deleted():
    cache = caches.random_cache(5, NK2)
    deleted = cache.entries.pop()
    data = write_cache(cache, 1, slack=leftover_row(deleted) * 2)
    pieces = AUTOCOMPLETE.pieces(data)
    at = data.index(pieces[2])
    assert (
        salvage(AUTOCOMPLETE, data[:at] + bytes(40) + data[at + 40 :])[0] == pieces[:2] + pieces[3:]
    )
    assert run("decode", "-", "--salvage", stdin=data).returncode == 0


@each_file
def test_a_sound_file_is_decoded_as_ever(name):
    data = FILES[name][1]
    assert decode(data, "--salvage") == decode(data)


def test_nothing_whole_is_an_error():
    assert "no whole rule" in refusal("decode", "-", "--salvage", stdin=FILES["dat"][1][:100])


RULES_FILES = [name for name in FILES if name.startswith("rules")]


def untouched(name, start, end):
    """The rules that lie wholly outside these bytes."""
    starts = bounds(name)
    pieces = RULES.pieces(FILES[name][1])
    return [piece for piece, a, b in zip(pieces, starts, starts[1:]) if b <= start or a >= end]


@pytest.mark.parametrize("name", RULES_FILES)
def test_zeroed_sectors_hide_no_rule_and_invent_none(name):
    data = FILES[name][1]
    for start in range(512, bounds(name)[-1] - 512, 512):
        result = run(
            "decode", "-", "--salvage", stdin=data[:start] + bytes(512) + data[start + 512 :]
        )
        whole = untouched(name, start, start + 512)
        found = RULES.pieces(encode(result.stdout))
        assert [piece for piece in found if piece in whole] == whole
        assert result.returncode == 1 or len(found) == len(bounds(name)) - 1
        assert all(rule["name"] for rule in yaml.safe_load(result.stdout)["rules"])


@pytest.mark.parametrize("name", RULES_FILES)
@pytest.mark.parametrize("change", [-100, -2, -1, 1, 7])
def test_a_rule_of_the_wrong_length_swallows_no_other(name, change):
    data = FILES[name][1]
    for end in bounds(name)[2:6]:
        at = end - 12 + min(change, 0)
        damaged = data[:at] + b"X" * max(change, 0) + data[at - min(change, 0) :]
        whole = untouched(name, at, end)
        assert [piece for piece in salvage(RULES, damaged)[0] if piece in whole] == whole


@pytest.mark.parametrize("name", ["rules-2002", "rules-2016"])
def test_the_rules_tell_the_version_of_a_file_without_a_header(name):
    data = FILES[name][1]
    result = run("decode", "-", "--salvage", stdin=data[bounds(name)[0] :])
    assert RULES.pieces(encode(result.stdout)) == RULES.pieces(data)
    assert f"a guess; correct `outlook: {name[-4:]}`" in result.stderr.decode()


def test_deleted_rules_behind_the_footer_stay_deleted():
    data = FILES["rules-2016"][1]
    with_old_tail = data + data[bounds("rules-2016")[3] :]
    assert decode(with_old_tail, "--salvage") == decode(with_old_tail)


@pytest.mark.parametrize("victim", [1, -2])
def test_a_lost_rule_does_not_bring_deleted_ones_back_unannounced(victim):
    data = FILES["rules-2016"][1]
    starts = bounds("rules-2016")
    at = starts[victim]
    pieces, messages = salvage(RULES, data[:at] + bytes(60) + data[at + 60 :] + data[starts[-2] :])
    whole = untouched("rules-2016", at, at + 60)
    is_back = victim == -2  # the footer is found only behind a whole rule
    assert pieces == whole + RULES.pieces(data)[-1:] * is_back
    assert ("may be one that was deleted" in messages) == is_back


def test_a_zeroed_last_entry_is_not_taken_for_sound():
    data = (CHECKOUT / "golden" / "autocomplete-used.nk2").read_bytes()
    pieces, _ = salvage(AUTOCOMPLETE, data[:8192] + bytes(512) + data[8704:])
    whole = AUTOCOMPLETE.pieces(data)
    assert pieces == [piece for piece in whole if data.index(piece) + len(piece) <= 8192]
