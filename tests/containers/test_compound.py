"""Compound files: the laws, two independent readers, damage, and assets."""

import base64
import io
import struct
import subprocess

import olefile
import pytest

from support import shared
from support.compound_writer import IRREGULARITIES, random_tree, write_compound
from support.program import decode, encode, refusal
from support.syntaxes import YAML, each_syntax

KINDS = [set(), *({name} for name in IRREGULARITIES), set(IRREGULARITIES)]
each_kind = pytest.mark.parametrize("odd", KINDS, ids=lambda odd: "+".join(sorted(odd)) or "plain")
AS_COMPOUND = ("--from", "compound")


def flat(tree, above=()):
    streams = {}
    for name, content in tree.items():
        path = (*above, name)
        streams |= flat(content, path) if isinstance(content, dict) else {path: content}
    return streams


def by_olefile(data, strictness=olefile.DEFECT_FATAL):
    file = olefile.OleFileIO(io.BytesIO(data), raise_defects=strictness)
    return {tuple(path): file.openstream(path).read() for path in file.listdir()}


def assert_both_readers_find(data, streams, folder):
    assert by_olefile(data, olefile.DEFECT_UNSURE) == streams
    (folder / "file").write_bytes(data)
    command = ["gsf", "cat", folder / "file", *("/".join(path) for path in streams)]
    result = subprocess.run(command, capture_output=True, check=True, env={"LC_ALL": "C.UTF-8"})
    assert (result.stdout, result.stderr) == (b"".join(streams.values()), b"")


@each_kind
@each_syntax
def test_exact_and_clean(odd, syntax):
    tree = random_tree(len(odd))
    data = write_compound(tree, 1, odd)
    assert by_olefile(data) == flat(tree), "the generator is sound"
    assert encode(syntax.resave(syntax.decode(data))) == data
    clean = syntax.decode(data, "--clean")
    assert syntax.decode(encode(clean)) == clean
    assert syntax.decode(write_compound(tree, 2, set()), "--clean") == clean


@each_kind
@pytest.mark.parametrize("size", [None, 0, 5000, 100, 9000])
def test_an_edit_changes_one_stream_and_leaves_no_trace(odd, size, tmp_path):
    old = b"TOP SECRET" * 500
    tree = random_tree(3) | {"Victim": old}
    document = YAML.read(write_compound(tree, 1, odd))
    if size is None:
        del document["streams"]["Victim"], tree["Victim"]
    else:
        document["streams"]["Victim"], tree["Victim"] = {"text": "x" * size}, b"x" * size
    data = YAML.write(document)
    assert b"SECRET" not in data
    assert_both_readers_find(data, flat(tree), tmp_path)


def test_a_file_large_enough_for_a_difat(tmp_path):
    tree = {"Big": bytes(range(256)) * 66000, "Small": b"\1"}
    data = write_compound(tree, 1, {"fragments"})
    assert struct.unpack_from("<I", data, 72)[0] >= 2
    assert encode(decode(data)) == data
    assert_both_readers_find(encode(decode(data, "--clean")), flat(tree), tmp_path)


def test_a_last_sector_that_is_cut_short():
    data = write_compound({"A": b"\1" * 4200}, 1, set())
    ours = encode(decode(data, "--clean"))[:-400]
    assert encode(decode(ours)) == ours


@pytest.mark.parametrize("count", range(1, 20))
def test_siblings_form_a_red_black_tree(count):
    data = YAML.write({"format": "compound", "streams": {f"s{n}": {} for n in range(count)}})
    entries = olefile.OleFileIO(io.BytesIO(data)).direntries

    def black_height(slot, under_red):
        if slot == olefile.NOSTREAM:
            return 0
        entry = entries[slot]
        assert entry.color or not under_red
        (height,) = {black_height(s, not entry.color) for s in (entry.sid_left, entry.sid_right)}
        return height + entry.color

    assert black_height(entries[0].sid_child, True) >= 1


@pytest.mark.parametrize(
    "path", sorted(shared.SHARED.glob("corpus/messages/*")), ids=lambda p: p.name
)
def test_real_files(path, tmp_path):
    data = path.read_bytes()
    assert encode(decode(data, *AS_COMPOUND)) == data
    assert_both_readers_find(
        encode(decode(data, *AS_COMPOUND, "--clean")), by_olefile(data), tmp_path
    )


def test_a_tampered_layout_cannot_change_the_content():
    tree = random_tree(1)
    document = YAML.read(write_compound(tree, 1, {"fragments"}))
    document["exact"]["layout"]["mini-stream"] = document["exact"]["layout"]["directory"]
    assert by_olefile(YAML.write(document)) == flat(tree)


@pytest.mark.parametrize("link", [2, 11], ids=["loop", "overlap"])
def test_loops_and_overlaps_are_errors(link):
    data = bytearray(
        YAML.write({"format": "compound", "streams": dict.fromkeys("AB", {"text": "x" * 4096})})
    )
    struct.pack_into("<I", data, 512 + 4 * 3, link)
    assert "loops, or overlaps" in refusal("decode", "-", stdin=bytes(data))


def test_names_that_cannot_be_are_located():
    text = f"format: compound\nstreams:\n  a: {{}}\n  A: {{}}\n  {'n' * 32}: {{}}\n"
    messages = refusal("encode", "-", stdin=text)
    assert "stands twice" in messages and ":5:3: error" in messages


@each_syntax
def test_assets_stay_in_their_folder(syntax, tmp_path):
    tree = {"..\\..\\evil.exe": bytes(600), "CON": b"\1" * 600, "con.": {"CON": b"\2" * 600}}
    data, folder = write_compound(tree, 1, set()), tmp_path / "a" / "assets"
    text = decode(data, *syntax.flags, "--assets", folder)
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert {path.parent for path in files} == {folder}
    assert sorted(path.read_bytes() for path in files) == sorted(flat(tree).values())
    assert base64.b64encode(bytes(30)).decode() not in text
    assert encode(text, "--assets", folder) == data
    assert "--assets" in refusal("encode", "-", stdin=text)

    edited = next(path for path in files if path.suffix == ".exe")
    edited.write_bytes(b"new")
    assert by_olefile(encode(text, "--assets", folder))[("..\\..\\evil.exe",)] == b"new"


@pytest.mark.parametrize("name", ["../outside", "link", "missing"])
def test_a_text_cannot_reach_outside_its_assets(name, tmp_path):
    (tmp_path / "assets").mkdir()
    (tmp_path / "outside").write_text("private")
    (tmp_path / "assets" / "link").symlink_to(tmp_path / "outside")
    text = f'format: compound\nstreams:\n  A: {{data: "file:{name}"}}\n'
    assert ":3:13: error" in refusal("encode", "-", "--assets", tmp_path / "assets", stdin=text)
