"""Long text, and text that other tools would take for something else."""

import re

import pytest
import yaml
from support import shared
from support.program import encode, refusal
from support.rules_document import rules_document
from support.rules_model import Element, Rule, RuleSet
from support.rules_writer import write_rules
from support.syntaxes import YAML

AWKWARD = [
    *("yes", "Off", "y", "NULL", "~", "true", "", " ", "  padded  ", "=", "<<", "---", "..."),
    *("0", "-1", "+5", "010", "0o17", "0xFF", "0b11", "1_000", "2.50", "6e2", ".inf", ".NaN"),
    *("1:20", "2031-05-06", "2031-05-06T07:08:09", "=SUM(A1)", "@home", "%done", "`tick`"),
    *("Fwd: plan", "end:", "a #b", "#hash", "[tag]", "{x}", "a, b", "*star", "&ref", "!bang"),
    *("? ask", "- dash", "| bar", "> quote", "'single'", '"double"', "back\\slash", "<i>&lt;]]>"),
    *("line\nfeed", "carriage\rreturn", "a\ttab", "last\n", "\x7f", "\x85", "\xa0", "\u2029"),
    *("\ufeff", "\U0001f4e6", "مرحبا", "e\u0301", "{U+00}", "{u+0041", "word " * 60),
]
ESCAPED = {
    "a\0b": "a{U+0000}b",
    "\x01": "{U+0001}",
    "\x1b[2J": "{U+001B}[2J",
    "\ufffe\uffff": "{U+FFFE}{U+FFFF}",
    "high \ud800": "high {U+D800}",
    "\udc00\ud800": "{U+DC00}{U+D800}",
    "{U+0041}": "{U+007B}U+0041}",
}


def rules_of(texts):
    return RuleSet([Rule(text, [Element("subject-contains", [text, "x"])]) for text in texts])


def names_and_words(document):
    return [(rule["name"], rule["when"][0]["subject-contains"][0]) for rule in document["rules"]]


def test_awkward_text_stays_itself_in_another_library():
    text = YAML.decode(write_rules(rules_of(AWKWARD)))
    assert names_and_words(yaml.safe_load(text)) == [(word, word) for word in AWKWARD]


@pytest.mark.parametrize("word", ["y", "0o17", "6e2"])
def test_text_is_quoted_where_only_some_yaml_readers_would_convert_it(word):
    assert re.search(f"name: ['\"]{word}['\"]", YAML.decode(write_rules(rules_of([word]))))


def test_text_that_is_not_portable_is_escaped():
    document = YAML.read(write_rules(rules_of(ESCAPED)))
    assert names_and_words(document) == [(shown, shown) for shown in ESCAPED.values()]


def test_awkward_text_comes_back_from_another_library():
    data = write_rules(rules_of([*AWKWARD, *ESCAPED]))
    assert encode(YAML.resave(YAML.decode(data))) == data


def test_the_shared_awkward_text_stays_itself_in_another_library():
    data = shared.case("awkward-text.rwz")
    names = [rule["name"] for rule in shared.reader("read_rules").read(data)["rules"]]

    shown = names_and_words(yaml.safe_load(YAML.resave(YAML.decode(data))))

    def unescape(text):
        return re.sub(r"\{U\+(\w{4})\}", lambda match: chr(int(match[1], 16)), text)

    assert [(unescape(name), unescape(word)) for name, word in shown] == [(n, n) for n in names]


def test_lines_are_never_folded():
    sentence = "many short words " * 40 + "end"
    assert YAML.decode(write_rules(rules_of([sentence])), "--clean").count(sentence) == 2


def generated_long_strings():
    rule_set = rules_of(["L" * length for length in (254, 255, 256)])
    words = Element("subject-or-body-contains", [f"term {serial}" for serial in range(300)])
    rule_set.rules.append(Rule("Long", [words], [Element("show-alert", "A" * 65535)]))
    return write_rules(rule_set)


@pytest.fixture(params=["generated", "shared"])
def long_strings(request):
    if request.param == "shared":
        return shared.case("long-strings.rwz")
    return generated_long_strings()


def test_long_strings_are_whole(long_strings):
    *short, last = YAML.read(long_strings)["rules"]
    lengths = [(len(name), len(word)) for name, word in names_and_words({"rules": short})]
    assert lengths == [(254, 254), (255, 255), (256, 256)]
    assert len(last["when"][0]["subject-or-body-contains"]) == 300
    assert len(last["then"][0]["show-alert"]) == 65535
    assert encode(YAML.decode(long_strings, "--clean")) == long_strings


def test_one_character_more_is_an_error(long_strings):
    document = YAML.read(long_strings)
    document["rules"][-1]["then"][0]["show-alert"] += "!"
    messages = refusal("encode", "-", stdin=YAML.dump(document))
    assert re.search(r":\d+:\d+: error: .*65,?535", messages)


def test_a_character_outside_the_basic_plane_counts_twice():
    longest = rules_of(["\U0001f4e6" * 32767 + "."])
    assert YAML.write(rules_document(longest)) == write_rules(longest)
    too_long = YAML.dump(rules_document(rules_of(["\U0001f4e6" * 32768])))
    assert re.search("65,?535", refusal("encode", "-", stdin=too_long))
