"""A wrong text gives the place and cause of each mistake, all in one run, and no output."""

import re

import pytest
from support.program import refusal

RULE = "format: rules\nrules:\n  - name: R\n"
ENTRY = "format: autocomplete\nentries:\n  - address: ada@mill.example\n"


@pytest.fixture
def errors_of(tmp_path):
    def encode(text):
        (tmp_path / "in.yaml").write_text(text, encoding="utf-8")
        messages = refusal("encode", "in.yaml", "-o", "out.bin", cwd=tmp_path)
        assert not (tmp_path / "out.bin").exists()
        errors = re.findall(r"^in\.yaml:(\d+):(\d+): error: (.*)", messages, re.MULTILINE)
        assert errors, messages
        return [(int(line), int(column), cause) for line, column, cause in errors]

    return encode


@pytest.mark.parametrize(
    ("text", "line", "column", "nearest"),
    [
        (RULE + "folder: {}\n", 4, 1, "folders"),
        (RULE + "    enabeld: false\n", 4, 5, "enabled"),
        (RULE + "    when:\n      - subject-contain: [a]\n", 5, 9, "subject-contains"),
        (RULE + "    when: [has-atachment]\n", 4, 12, "has-attachment"),
        (RULE + "    then: [stpo]\n", 4, 12, "stop"),
        (RULE + "    when: [{importance: hihg}]\n", 4, 25, "high"),
        (RULE + "    when: [{size-kb: {min: 1, max: 2, mxa: 2}}]\n", 4, 39, "max"),
        (RULE + "    when: [{body-contains: [é, ü]}, to-mee]\n", 4, 37, "to-me"),
        (ENTRY + "    wieght: 5\n", 4, 5, "weight"),
        ("format: rule\nrules: []\n", 1, 9, "rules"),
    ],
)
def test_a_misspelling_gets_its_place_and_the_nearest_word(errors_of, text, line, column, nearest):
    [(*place, cause)] = errors_of(text)
    assert place == [line, column]
    assert re.search(rf"\b{nearest}\b", cause)


@pytest.mark.parametrize(
    ("text", "line", "named"),
    [
        (RULE + "    name: Again\n", 4, "name"),
        (RULE + "  - then: [stop]\n", 4, "name"),
        (RULE + "    enabled: perhaps\n", 4, "true"),
        (RULE + "    when: [stop]\n", 4, "stop"),
        (RULE + "    then: [has-attachment]\n", 4, "has-attachment"),
        (RULE + "    unless: [{junk-senders: x}]\n", 4, "junk-senders"),
        (RULE + "    when: [subject-contains]\n", 4, "subject-contains"),
        (RULE + "    then: [{stop: now}]\n", 4, "stop"),
        (RULE + "    then: [{defer-minutes: soon}]\n", 4, "number"),
        (RULE + "    then: [{defer-minutes: 4294967296}]\n", 4, "429496729"),
        (RULE + "    when: [{received: {after: 2021-02-30}}]\n", 4, "date"),
        (RULE + "    when: [{category: [a;b]}]\n", 4, ";"),
        (RULE + "    then: [{move-to: Nowhere}]\n", 4, "Nowhere"),
        (RULE + "    when: [{through-account: Nobody}]\n", 4, "Nobody"),
        (RULE + "stores:\n  S: {id: 0G}\n", 5, "hex"),
        (RULE + "    then: [{move-to: F}]\nfolders:\n  F: {id: AB, store: Lost}\n", 6, "Lost"),
        (RULE + "outlook: 1985\n", 4, "97"),
        (ENTRY + "    weight: heavy\n", 4, "number"),
        (ENTRY + "  - weight: 5\n", 4, "address"),
    ],
)
def test_a_mistake_gets_its_line_and_cause(errors_of, text, line, named):
    [(found_line, _, cause)] = errors_of(text)
    assert found_line == line
    assert named in cause


@pytest.mark.parametrize("word", ["[EXT]", "Re: x", "*"])
def test_a_word_that_yaml_took_for_something_else_is_to_be_quoted(errors_of, word):
    text = RULE + f"    when:\n      - subject-contains:\n          - a\n          - {word}\n"
    [(line, _, cause)] = errors_of(text)
    assert line == 7
    assert "quot" in cause


def test_broken_yaml_gets_its_line(errors_of):
    assert errors_of(RULE + "   when: [\n")[0][0] == 4


def test_all_mistakes_come_in_one_run_in_order(errors_of):
    text = RULE + (
        "    then: [{move-to: Nowhere}]\n"
        "    enabeld: false\n"
        "  - name: Second\n"
        "    when: [{importance: utmost}]\n"
        "    then: [{defer-minutes: soon}]\n"
        "  - name: Third\n"
        f"    then: [{{show-alert: {'x' * 65536}}}]\n"
        "    name: Again\n"
    )
    assert [line for line, _, _ in errors_of(text)] == [4, 5, 7, 8, 10, 11]


@pytest.mark.parametrize("text", [RULE + "    oops: 1\n", ENTRY + "    oops: 1\n"])
def test_an_existing_output_file_stays_whole(tmp_path, text):
    output = tmp_path / "out.bin"
    output.write_bytes(b"earlier")
    refusal("encode", "-", "-o", output, stdin=text)
    assert output.read_bytes() == b"earlier"
