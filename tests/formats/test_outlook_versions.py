"""`encode --outlook` writes for another version, and says what does not fit there."""

import itertools

import pytest
from support import mapi, shared
from support.autocomplete_generator import all_types_cache, random_cache
from support.autocomplete_writer import NK2, SIGNATURE, STREAM, write_cache
from support.program import encode, refusal, run
from support.rule_kinds import BY_KEY
from support.rules_generator import random_rules
from support.rules_model import VERSIONS
from support.rules_writer import write_rules
from support.split import split_cache, split_rules
from support.syntaxes import YAML
from support.wire import u32

YEARS = [name for name in VERSIONS if VERSIONS[name].year]
SINCE_97 = [
    BY_KEY[key]
    for key in ("from", "subject-contains", "received", "uses-form", "move-to", "forward-to")
]
MULTIPLE_STRINGS = (mapi.MULTIPLE | mapi.STRING8, mapi.MULTIPLE | mapi.UNICODE)


def one_rule(rule):
    return f"format: rules\nrules:\n- {rule}\n"


@pytest.mark.parametrize(("source", "target"), itertools.permutations(("97", "2000", "2016"), 2))
@pytest.mark.parametrize("seed", range(3))
def test_rules_keep_their_meaning_in_another_version(source, target, seed):
    rule_set = random_rules(seed, "2000", 8, SINCE_97, ["smtp", "exchange"])
    rule_set.version = VERSIONS[source]
    for element in (it for rule in rule_set.rules for it in rule.when + rule.unless):
        if target == "97" and element.key in ("subject-contains", "uses-form"):
            del element.value[1:]
    text = YAML.decode(write_rules(rule_set, junk_seed=seed))

    converted = encode(text, "--outlook", target)

    assert split_rules(converted).version == VERSIONS[target]
    for key in ("rules", "folders"):
        assert YAML.read(converted).get(key) == YAML.load(text).get(key)


@pytest.mark.parametrize("year", YEARS)
def test_the_flag_means_the_same_as_the_key(year):
    text = one_rule("{name: R, then: [delete]}")
    assert encode(text, "--outlook", year) == encode(f"outlook: {year}\n{text}")


@pytest.mark.parametrize("year", [2016, 2019, 2021, 2024])
def test_later_years_mean_the_default(year):
    text = one_rule("{name: R, then: [delete]}")
    assert encode(text, "--outlook", year) == encode(text)


def test_a_conversion_to_the_same_version_changes_nothing():
    data = write_rules(random_rules(1, "2007"), junk_seed=1)
    assert encode(YAML.decode(data), "--outlook", 2007) == data


def test_no_signature_of_a_newer_version_is_left_in_an_older_file():
    data = write_rules(random_rules(1, "2016", 30, SINCE_97), junk_seed=1)
    converted = encode(YAML.decode(data), "--outlook", 2002)
    assert u32(1310720) not in [piece.data[:4] for piece in split_rules(converted).pieces]


def test_every_element_that_the_target_lacks_is_named():
    text = one_rule("{name: R, when: [any-rss-feed], then: [clear-categories]}")
    messages = refusal("encode", "-", "--outlook", 2000, stdin=text)
    assert "any-rss-feed" in messages
    assert "clear-categories" in messages


def test_a_character_that_the_target_lacks_is_named():
    messages = refusal("encode", "-", "--outlook", 2000, stdin=one_rule("{name: Order 注}"))
    assert "注" in messages or "U+6CE8" in messages


def test_a_code_page_lets_an_old_version_hold_other_scripts():
    data = encode(one_rule("{name: Заказы}"), "--outlook", 2000, "--codepage", 1251)
    assert "Заказы".encode("cp1251") in data


def test_a_year_before_outlook_is_an_error():
    assert "1985" in refusal("encode", "-", "--outlook", 1985, stdin=one_rule("{name: R}"))


def test_a_stream_becomes_an_nk2_file_and_a_stream_again():
    stream = write_cache(random_cache(1, STREAM, 20), junk_seed=1)

    nk2 = encode(YAML.decode(stream), "--outlook", 2007)

    assert split_cache(nk2).header == u32(SIGNATURE, NK2, 1)
    assert split_cache(nk2).pieces == split_cache(stream).pieces
    assert encode(YAML.decode(nk2), "--outlook", 2010) == stream


@pytest.mark.parametrize("origin", ["generated", "shared"])
def test_outlook_2003_loses_multi_valued_strings_with_a_warning(origin):
    data = shared.case("all-types.dat") if origin == "shared" else write_cache(all_types_cache())
    before = split_cache(data).pieces[0].values
    kept = {tag: value for tag, value in before.items() if tag & 0xFFFF not in MULTIPLE_STRINGS}

    result = run("encode", "-", "--outlook", 2003, stdin=YAML.decode(data))

    assert result.returncode == 0
    assert split_cache(result.stdout).header == u32(SIGNATURE, NK2, 1)
    assert split_cache(result.stdout).pieces[0].values == kept
    shown_before = YAML.read(data)["entries"][0]["properties"].keys()
    shown_after = YAML.read(result.stdout)["entries"][0]["properties"].keys()
    dropped = shown_before - shown_after
    assert len(dropped) == 2
    assert b"warning" in result.stderr
    assert [key for key in dropped if str(key).encode() not in result.stderr] == []
