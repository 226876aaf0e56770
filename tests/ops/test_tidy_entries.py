"""`tidy` on autocomplete lists."""

import json
from dataclasses import replace

import pytest
from support import program, samples
from support.autocomplete_writer import Cache, Entry, leftover_row, write_cache
from support.formats import AUTOCOMPLETE
from support.mapi import Person, Property
from support.split import split_cache
from support.wire import u32

KIM = "/o=Corp/ou=Administrative Group/cn=kim"
ENTRIES = [
    {"address": "ann@old.example", "weight": 2**31 - 1},
    {"address": "bo@mail.old.example", "weight": 500},
    {"address": "Kim@Old.example", "exchange": KIM, "weight": 400},
    {"address": "sam@bold.example", "weight": 300},
    {"name": "Lee", "exchange": "/o=Corp/cn=lee", "weight": 300},
]
SECRET = Entry(Person("Quentin Zweig", "qzweig@hush.example"), 300)
OTHERS = [Entry(Person(name, f"{name}@b.test"), 900 - 100 * n) for n, name in enumerate(("al", "bo", "cy"))]


def output(data, *flags):
    """The output and the messages. A second run must change nothing."""
    result = program.run("tidy", "-", *flags, stdin=data)
    assert result.returncode == 0, result.stderr
    again = program.run("tidy", "-", *flags, stdin=result.stdout)
    assert again.stdout == result.stdout and b"nothing to tidy" in again.stderr
    return result.stdout, result.stderr.decode()


def tidied(entries, *flags):
    text, messages = output(json.dumps({"format": "autocomplete", "entries": entries}), *flags)
    return json.loads(text)["entries"], messages


def holds(data, text):
    return any(text.lower().encode(form) in data.lower() for form in ("ascii", "utf-16-le"))


@pytest.mark.parametrize(
    ("flags", "gone"),
    [
        ("--drop ANN@old.example", {0}),
        ("--drop old.example", {0, 2}),
        ("--drop @old.example", {0, 2}),
        ("--drop *.old.example", {1}),
        ("--drop @*old.example", {0, 1, 2, 3}),
        ("--drop b*@* --drop s*m@*", {1, 3}),
        ("--drop *admin*", set()),
        ("--drop /O=corp/*lee", {4}),
        ("--drop *", {0, 1, 2, 3, 4}),
        ("--drop-exchange", {2, 4}),
        ("--min-weight 400", {3, 4}),
        ("--min-weight 0", set()),
        ("--min-weight 2147483647", {1, 2, 3, 4}),
        ("--keep 4", {4}),
        ("--keep 2 --drop old.example", {0, 2, 4}),
    ],
)
def test_what_is_removed(flags, gone):
    entries, messages = tidied(ENTRIES, *flags.split())
    assert entries == [entry for number, entry in enumerate(ENTRIES) if number not in gone]
    assert messages.count(": removed, as") == len(gone)
    assert ("matches no entry" in messages) == (flags == "--drop *admin*")


@pytest.mark.parametrize(
    "flags",
    ["--keep 0", "--keep -1", "--keep 1x", "--min-weight 2147483649", "--drop @", "--join", "--sort"],
)
def test_wrong_options_are_refused(flags):
    text = "format: autocomplete\nentries: []"
    assert flags.split()[0] in program.refusal("tidy", "-", *flags.split(), stdin=text)


def test_duplicates_are_joined_before_weights_count():
    named, heavy = {"address": "a@b.example", "name": "Al", "weight": 1}, {"address": "A@b.example", "weight": 9}
    by_exchange = {"address": "a@b.example", "exchange": KIM, "weight": 9}
    entries, _ = tidied([named, heavy, by_exchange], "--min-weight", "5")
    assert entries == [named | {"weight": 9}, by_exchange]


def test_contact_groups_are_joined_only_by_their_id():
    group = {"name": "Team", "other-address": "MAPIPDL:Unknown"}
    first, second = (group | {"properties": {"PidTagEntryId": id}} for id in ("0A0B", "0A0C"))
    assert tidied([first, second, group, group, first])[0] == [first, second, group, group]


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("'Sam Lee'", "Sam Lee"),
        ("\"' Lee, Sam '\"", "Lee, Sam"),
        ("'Sam O'Lee'", "Sam O'Lee"),
        ("'Sam's Shop'", "Sam's Shop"),
        ("'sam@b.example'", None),
        *((name, name) for name in ("'t Hart", "Jones'", '"Al" and "Bo"', 'Al "Bo"', "''", "'")),
    ],
)
def test_only_stray_quotes_are_stripped(name, wanted):
    (entry,), _ = tidied([{"address": "sam@b.example", "name": name}])
    assert entry.get("name") == wanted


@pytest.mark.parametrize("kind", ["smtp", "exchange"])
@pytest.mark.parametrize("repeated", ["'Sam Lee'", "Sam Lee", '"Sam Lee"'])
def test_the_quotes_go_from_every_property_and_the_rest_stays(kind, repeated):
    def cache(name, again):
        person = Person(name, "sam@b.example", kind, KIM if kind == "exchange" else "")
        return write_cache(Cache([Entry(person, extras=(Property(0x3A20001F, again),))]))

    data, _ = output(cache("'Sam Lee'", repeated))
    assert data == cache("Sam Lee", "Sam Lee")
    as_text = program.run("tidy", "-", "--to", "yaml", stdin=cache("'Sam Lee'", repeated)).stdout
    encoded = program.run("encode", "-", stdin=as_text)
    assert (encoded.stdout, encoded.stderr) == (data, b"")


def with_scrap(data, row, scrap):
    """Plants it in the unused bytes of the row's first property."""
    at = split_cache(data).pieces[row].offset + 8
    return data[:at] + scrap.ljust(12, b"\0") + data[at + 12 :]


@pytest.mark.parametrize("flags", ["--drop hush.example", "--min-weight 301", "--keep 3"])
@pytest.mark.parametrize("form", ["binary", "yaml"])
def test_a_removed_entry_leaves_no_trace(flags, form):
    data = write_cache(Cache([*OTHERS, SECRET]), 1, slack=leftover_row(SECRET))
    data = with_scrap(with_scrap(data, 0, b"QZWEIG@HUSH."), 1, "qzweig".encode("utf-16-le"))
    made = program.run("tidy", "-", *flags.split(), "--to", form, stdin=data).stdout
    assert not holds(made, "zweig") and b"slack" not in made
    made = made if form == "binary" else program.encode(made.decode())
    assert not holds(made, "zweig") and not holds(made, "hush")
    before, after = split_cache(data).pieces, split_cache(made).pieces
    assert [it.values for it in after] == [it.values for it in before[:3]]
    assert after[2].data == before[2].data


def test_a_message_around_the_list_keeps_no_trace(run, tmp_path):
    entries = json.loads(program.decode(write_cache(Cache([*OTHERS, SECRET])), "--to", "json"))
    message = program.encode(json.dumps({"format": "message", "autocomplete": entries}))
    message += b"qzweig@hush.example".ljust(512, b"\0")
    for name in ("out.msg", "out.yaml"):
        result = run("tidy", message, flags=("--drop", "hush.example", "-o", tmp_path / name))
        made = (tmp_path / name).read_bytes()
        assert result.returncode == 0 and holds(made, "al@b.test")
        assert not holds(made, "zweig") and b"slack" not in made


def test_an_address_that_another_entry_names_gets_a_warning():
    naming = {"address": "x@b.example", "name": "Was ann@old.example."}
    assert "ann@old.example is still in the file" in tidied([ENTRIES[0], naming], "--drop", "old.example")[1]
    longer = {"address": "joann@old.example"}
    assert "still" not in tidied([ENTRIES[0], longer], "--drop", "ann@old.example")[1]


def test_an_unsorted_file_keeps_its_order():
    entries = [*OTHERS, replace(SECRET, weight=750)]
    data, _ = output(write_cache(Cache(entries), unsorted=True), "--drop", "hush.example")
    assert data == write_cache(Cache(OTHERS), unsorted=True)


def test_the_backup_is_said_to_have_the_entries(tmp_path):
    path, data = tmp_path / "list.dat", write_cache(Cache([*OTHERS, SECRET]))
    path.write_bytes(data)
    result = program.run("tidy", path, "--keep", "3", "-o", path)
    assert b"removed entries stay in" in result.stderr
    assert path.with_suffix(".dat.bak").read_bytes() == data
    assert path.read_bytes()[12:16] == u32(3)


@samples.each(samples.ALL, AUTOCOMPLETE)
def test_entries_that_stay_keep_their_bytes(sample):
    data, messages = output(sample.data)
    assert (data == sample.data) == ("nothing to tidy" in messages)
    before, after = ({it.data for it in split_cache(each).pieces} for each in (sample.data, data))
    assert len(after - before) <= messages.count("\n")
    pieces = split_cache(data).pieces
    if len(pieces) > 1:
        fewer = split_cache(output(data, "--keep", str(len(pieces) - 1))[0]).pieces
        values = [it.values for it in pieces]
        assert len(fewer) == len(pieces) - 1 and all(it.values in values for it in fewer)


def test_a_note_says_why_one_address_stays_twice():
    text = (
        "format: autocomplete\n"
        f"entries: [{{address: kim@b.example}}, {{address: kim@b.example, exchange: {KIM}}}]\n"
    )
    result = program.run("tidy", "-", stdin=text)
    assert result.stdout.decode() == text and b"migrate --smtp" in result.stderr
