"""The five laws, on generated views."""

import random

import pytest
from support.junk import Junk
from support.syntaxes import each_syntax
from support.view_writer import COLUMN_SIZE, HEADER_SIZE, IMPORTANCE, Writer, strings_of
from support.wire import holds, u32, utf16

each_seed = pytest.mark.parametrize("seed", range(6))


def generate(seed, junk):
    writer = Writer(Junk(junk))
    columns, conditions = writer.random_parts(seed)
    return columns, conditions, writer.view(columns, writer.join("and", *conditions))


@each_syntax
@each_seed
def test_exact(syntax, seed, pair):
    *_, view = generate(seed, seed)
    encoding = ("cp1252", "utf-16-le")[seed % 2]
    files = view.data + b"old"[: seed % 4], strings_of(view, encoding) + bytes(seed % 3)
    assert pair.encode(syntax.resave(pair.decode(syntax, *files))) == files
    assert syntax.write(syntax.read(files[0], "--from", "view")) == files[0]


@each_syntax
@each_seed
def test_clean(syntax, seed, pair):
    one, other = (generate(seed, junk)[2] for junk in (1, 2))
    assert one.data != other.data
    clean = pair.decode(syntax, one.data, strings_of(one), "--clean")
    assert clean == pair.decode(syntax, other.data, strings_of(other), "--clean")
    assert pair.decode(syntax, *pair.encode(clean)) == clean


@each_syntax
@each_seed
def test_native(syntax, seed, pair):
    *_, view = generate(seed, None)
    assert pair.encode(syntax.dump(view.text)) == (view.data, strings_of(view))


@each_syntax
@each_seed
def test_local_for_columns(syntax, seed, pair):
    columns, _, view = generate(seed, seed)
    text = syntax.load(pair.decode(syntax, view.data, strings_of(view)))
    start = HEADER_SIZE + COLUMN_SIZE
    end = start + sum(len(column.data) for column in columns)
    rows = list(zip(text["columns"], (column.data for column in columns)))
    random.Random(seed).shuffle(rows)
    rows[0] = ({"property": "PidTagImportance"}, Writer().column(IMPORTANCE, "").data)
    edited = next(i for i, row in enumerate(rows) if "set" in row[0])
    column, data = rows[edited]
    rows[edited] = (column | {"width": 77, "heading": "New"}, data[:4] + u32(77) + data[8:])
    text["columns"] = [column for column, _ in rows]
    expected = view.data[:start] + b"".join(data for _, data in rows) + view.data[end:]
    assert pair.encode(syntax.dump(text))[0] == expected


@each_syntax
@each_seed
def test_local_for_conditions(syntax, seed, pair):
    writer = Writer(Junk(seed))
    kinds = ["int16", "string8", "binary", "boolean"]
    conditions = [writer.negate(writer.compare(4, writer.value(kind))) for kind in kinds]
    view = writer.view([writer.column(IMPORTANCE, "!")], writer.join("or", *conditions))
    text = syntax.load(pair.decode(syntax, view.data, strings_of(view)))
    kept = random.Random(seed).sample(range(4), 3)
    text["restriction"]["or"] = [text["restriction"]["or"][i] for i in kept]
    head = view.data[: -sum(len(condition.data) for condition in conditions)]
    expected = head[:-12] + u32(3) + head[-8:] + b"".join(conditions[i].data for i in kept)
    assert pair.encode(syntax.dump(text))[0] == expected


@each_syntax
def test_text_wins(syntax, pair):
    writer = Writer(Junk(3))
    boolean = writer.compare(4, writer.value("boolean"))
    boolean.data = boolean.data[:-8] + b"\xff\xff" + boolean.data[-6:]
    columns = [writer.named_column("Secret"), writer.column(IMPORTANCE, "!")]
    view = writer.view(columns, boolean, groups=(0, 0xF))
    files = view.data + utf16("Secret"), strings_of(view) + b"Secret"
    text = syntax.load(pair.decode(syntax, *files))
    assert pair.encode(syntax.dump(text)) == files

    text["columns"] = [text["columns"][1] | {"group": "descending"}]
    text["restriction"]["compare"]["value"] = False
    data, strings = pair.encode(syntax.dump(text))
    assert not holds(data + strings, "Secret")
    assert data[28:36] == u32(1, 0xE)
    assert data[-8:] == bytes(8)
