"""Each part of a view against bytes that are laid out from the specification."""

import re

import pytest
from support.program import decode, encode, refusal, run
from support.shared import SHARED, needs_shared
from support.syntaxes import YAML, each_syntax
from support.view_writer import (
    FLAGS,
    HEADER_SIZE,
    IMPORTANCE,
    SIZE,
    SUBJECT,
    VALUES,
    Piece,
    Writer,
    strings_of,
)
from support.wire import sized, u32

W = Writer()
LEAF = W.exists(SUBJECT)
COLUMNS = [W.column(tag, "Title") for tag in (SUBJECT, SIZE, FLAGS, IMPORTANCE)]

CONDITIONS = {
    "and": W.join("and", LEAF, W.exists(SIZE)),
    "or": W.join("or", LEAF, W.join("and", LEAF, LEAF)),
    "not": W.negate(LEAF),
    "content": W.content(W.value("string8", 0x0037)),
    **{f"compare-{n}": W.compare(n, W.value("int32", 0x0E08)) for n in range(6)},
    "compare-properties": W.compare_properties(2),
    "bitmask-zero": W.bitmask(0, 1),
    "bitmask-not-zero": W.bitmask(1, 0x80000010),
    "size": W.size(3, 1024),
    "exists": LEAF,
    "recipients": W.sub_object("recipients", LEAF),
    "attachments": W.sub_object("attachments", LEAF),
    "comment": W.comment([W.value("binary"), W.value("string8")], W.content(W.value("string8"))),
    **{kind: W.compare(4, W.value(kind)) for kind in VALUES},
}


@each_syntax
@pytest.mark.parametrize("name", CONDITIONS)
def test_a_condition_is_read_and_written(syntax, name, pair):
    view = W.view(COLUMNS[:1], CONDITIONS[name])
    text = syntax.load(pair.decode(syntax, view.data, strings_of(view)))
    text.pop("codepage", None)
    assert text == syntax.load(syntax.dump(view.text))
    assert pair.encode(syntax.dump(view.text)) == (view.data, strings_of(view))


def test_sorting_and_grouping_stand_on_their_columns():
    data = W.view(COLUMNS, sort=(4, 2), groups=(2, 0b10)).data
    text = YAML.read(data, "--from", "view")
    assert [(column.get("group"), column.get("sort")) for column in text["columns"]] == [
        ("descending", None),
        ("ascending", None),
        (None, None),
        (None, "descending"),
    ]
    del text["columns"][0]
    assert YAML.write(text) == W.view(COLUMNS[1:], sort=(3, 2), groups=(1, 1)).data


def test_arranging_by_conversation():
    text = YAML.read(W.view(COLUMNS, sort=(0xFFFFFFFF, 2)).data, "--from", "view")
    assert text["sort"] == {"by": "conversation", "order": "descending"}


def with_condition(data):
    return W.view(COLUMNS, Piece(data, None)).data


def with_column(data):
    return W.view([Piece(data, None)]).data


NUMBER = W.value("int32").data
OUTSIDE_THE_LIMITS = {
    "five groups": W.view(COLUMNS * 2, groups=(5, 0b10101)).data,
    "forty groups": W.view(COLUMNS * 10, groups=(40, 0xFFFFFFFF)).data,
    "more groups than columns": W.view(COLUMNS[:1], groups=(3, 7)).data,
    "sort index": W.view(COLUMNS, sort=(9, 0)).data,
    "sort order": W.view(COLUMNS, sort=(1, 1)).data,
    "sorted blank": W.view(COLUMNS, sort=(0, 2)).data,
    "no column": bytes(8) + u32(8) + bytes(48),
    "no blank": bytes(8) + u32(8, 0, 0, 1) + bytes(36) + COLUMNS[0].data,
    "alignment": with_column(W.column_bytes(SIZE, 1, 3, 0, SIZE >> 16)),
    "other id": with_column(W.column_bytes(SIZE, 1, 0, 0, 5)),
    "kind": with_column(W.column_bytes(SIZE, 1, 0, 1, SIZE >> 16)),
    "named kind": with_column(W.column_bytes(3, 1, 0x1000, 2, 0) + bytes(16)),
    "odd name": with_column(W.column_bytes(3, 1, 0x1000, 1, 0) + bytes(16) + sized(b"abc")),
    "empty name": with_column(W.column_bytes(3, 1, 0x1000, 1, 0) + bytes(16) + sized(b"")),
    "relation": with_condition(u32(7, 6, SUBJECT, 1)),
    "match": with_condition(u32(3, 9, SIZE, 0, 1) + NUMBER),
    "two types": with_condition(u32(5, 4, SUBJECT, SIZE)),
    "table": with_condition(u32(9, 5, 0, 0) + LEAF.data),
    "no value": with_condition(u32(4, 4, SIZE, 0, 0)),
    "two values": with_condition(u32(4, 4, SIZE, 0, 2) + 2 * NUMBER),
    "value type": with_condition(u32(4, 4, 0x67010099, 0, 1, 0x67010099, 0, 1, 2)),
    "comment count": with_condition(u32(10, 7, 0, 0, 1) + NUMBER + LEAF.data),
}


@pytest.mark.parametrize("name", OUTSIDE_THE_LIMITS)
def test_what_breaks_a_limit_passes_only_when_marked(name):
    data = OUTSIDE_THE_LIMITS[name]
    assert encode(decode(data, "--from", "view")) == data
    clean = decode(data, "--from", "view", "--clean")
    assert decode(encode(clean), "--from", "view") == clean
    unmarked = clean.replace("unchecked: true", "unchecked: false")
    assert re.search(r"<stdin>:\d+:\d+: error: .*unchecked", refusal("encode", "-", stdin=unmarked))


@pytest.mark.parametrize(
    ("lines", "complaint"),
    [
        ("columns: [{property: PidTagSubjcet}]", "did you mean `PidTagSubject`"),
        ("columns: [{property: PidLidRemindrSet}]", "did you mean `PidLidReminderSet`"),
        ("columns: [{width: 3}]", "lacks the key `property`"),
        ("columns: [{set: PS_MAPI, id: 1}]", "needs a `type`"),
        ("columns: [{set: PS_MAPI, type: time}]", "either `name` or `id`"),
        ("columns: [{set: nowhere, id: 1, type: time}]", "takes a GUID"),
        ("columns: [{property: PidTagBody, name: x}]", "does not go with"),
        ("columns: [{property: PidTagBody, flags: [4096]}]", "come from other keys"),
        ('columns: [{property: PidTagBody, heading: "a\\nb"}]', "line break"),
        ("columns: [{property: PidTagBody, heading: Тема}]", "strings: utf-16"),
        ("columns: [{property: PidTagBody}, {property: PidTagBody, group: ascending}]", "move"),
        ("columns: [&a {property: PidTagBody, sort: ascending}, *a]", "one `sort`"),
        ("restriction: {compare: {property: PidTagRead, is: equal}}", "lacks the key `value`"),
        ("restriction: {compare: {property: PidTagRead, is: equal, value: 7}}", "true or false"),
        ("restriction: {compare: {property: 0x67010048, is: equal, value: 7}}", "no room"),
        ("restriction: {exists: PidLidPrivate}", "named property"),
        ("restriction: {and: [7, {not: {}}, {comment: {}}, {content: []}]}", "unknown condition"),
    ],
)
def test_a_mistake_is_located(lines, complaint):
    rest = "" if lines.startswith("columns") else "columns: []"
    errors = refusal("encode", "-", stdin=f"format: view\n{lines}\n{rest}\n")
    assert errors.startswith("<stdin>:2:") and complaint in errors


@each_syntax
def test_nesting_has_a_limit(syntax):
    deepest = with_condition(u32(0, 1, 0, 0) * 89 + LEAF.data)
    assert encode(syntax.decode(deepest, "--from", "view")) == deepest
    endless = with_condition(u32(2, 0, 0, 0) * 100_000)
    assert "limit of 90" in refusal("decode", "-", "--from", "view", stdin=endless)


def test_a_cut_in_the_columns_is_placed():
    data = W.view(COLUMNS[:1] + [W.named_column("Project")]).data
    assert "column 3 of 3" in refusal("decode", "-", "--from", "view", stdin=data[:-1])
    assert "the header" in refusal("decode", "-", "--from", "view", stdin=data[: HEADER_SIZE - 1])


def test_damage_is_refused_or_kept_exactly(tmp_path):
    columns, conditions = W.random_parts(1)
    data = W.view(columns, W.join("and", *conditions), (2, 2), (1, 1)).data
    for at in range(len(data)):
        (tmp_path / f"cut{at}").write_bytes(data[: at + 1])
        for bits in (1, 0x10, 0xFF):
            (tmp_path / f"{at}-{bits}").write_bytes(
                data[:at] + bytes([data[at] ^ bits]) + data[at + 1 :]
            )
    result = run("verify", "--from", "view", tmp_path)
    errors = [line for line in result.stderr.decode().splitlines() if ": error: " in line]
    assert result.returncode == 2 and result.stdout.endswith(b" 0 skipped\n")
    assert 0 < len(errors) < 2 * len(data)
    assert [line for line in errors if "cut off or damaged" not in line] == []


@needs_shared
@each_syntax
def test_the_specifications_example(syntax, pair):
    data = (SHARED / "corpus" / "view" / "spec-example.bin").read_bytes()
    headings = (
        "Importance,Reminder,Icon,Flag Status,Attachment,From,Subject,Received,Size,Categories"
    )
    strings = f",{headings},".replace(",", "\n").encode()
    assert pair.encode(pair.decode(syntax, data, strings)) == (data, strings)
    clean = pair.decode(syntax, data, strings, "--clean")
    assert pair.decode(syntax, *pair.encode(clean)) == clean
    columns = {column["heading"]: column for column in syntax.load(clean)["columns"]}
    assert columns["Reminder"]["property"] == "PidLidReminderSet"
    assert columns["Categories"]["property"] == "PidNameKeywords"
    assert columns["Received"]["sort"] == "descending"
