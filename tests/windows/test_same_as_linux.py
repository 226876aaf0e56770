"""oltext.exe gives the text and the bytes that the Linux program gives."""

import pytest
import yaml
from support import rpmsg
from support.program import CHECKOUT, decode, encode, run
from support.rules_model import VERSIONS, Rule, RuleSet
from support.rules_writer import write_rules
from support.shared import SHARED
from support.wine import output_of, run_exe

GOLDEN = sorted(
    path
    for path in (CHECKOUT / "golden").iterdir()
    if path.suffix not in (".yaml", ".md", ".strings")
)
SINGLE_BYTE = [437, 737, 775, 850, 852, 855, 857, *range(860, 864), 865, 866, 869, 874]
SINGLE_BYTE += [*range(1250, 1259), 10000, 20127, 20866, 21866, *range(28591, 28600), 28603, 28605]
CORPUS_FORMATS = {
    "autocomplete": "autocomplete",
    "categories": "categories",
    "dictionary": "dictionary",
    "folder-flags": "folder-flags",
    "messages": "message",
    "rules": "rules",
    "rules-streams": "rules",
    "view-xml": "xml-stream",
    "working-hours": "working-hours",
}


def corpus_sample():
    """Up to three files of each kind, evenly spread."""
    for folder, form in CORPUS_FORMATS.items():
        paths = sorted(p for p in (SHARED / "corpus" / folder).rglob("*") if p.is_file())
        for path in paths[:: len(paths) // 3 + 1]:
            yield pytest.param(path, form, id=f"{folder}/{path.name}")


def assert_same(binary, folder, *flags, syntax="yaml", strings=None):
    """Both ways, through pipes and through files."""
    data, text_file, back = binary.read_bytes(), folder / f"out.{syntax}", folder / "out.bin"
    reading = (*flags, "--to", syntax, *(("--strings", strings) if strings else ()))
    writing = ("--strings", folder / "out.strings") if strings else ()
    text = decode(data, *reading).encode()

    assert output_of("decode", "-", *reading, stdin=data) == text
    assert output_of("encode", "-", *writing, stdin=text) == data
    output_of("decode", binary, *reading, "-o", text_file)
    assert text_file.read_bytes() == text
    output_of("encode", text_file, *writing, "-o", back)
    assert back.read_bytes() == data
    assert not strings or writing[1].read_bytes() == strings.read_bytes()


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def old_rules(name, codepage):
    return write_rules(RuleSet([Rule(name)], VERSIONS["2000"], codepage))


@pytest.mark.parametrize("binary", GOLDEN, ids=lambda path: path.name)
def test_golden(binary, tmp_path):
    form = yaml.safe_load(binary.with_suffix(".yaml").read_bytes())["format"]
    strings = binary.with_suffix(".strings")
    assert_same(binary, tmp_path, "--from", form, strings=strings if strings.exists() else None)


@pytest.mark.parametrize("binary, form", list(corpus_sample()))
def test_corpus(binary, form, tmp_path):
    assert_same(binary, tmp_path, "--from", form)


@pytest.mark.parametrize("syntax", ["json", "xml"])
@pytest.mark.parametrize("name", ["autocomplete-all-types.dat", "rules-every-element.rwz"])
def test_other_syntaxes(name, syntax, tmp_path):
    assert_same(CHECKOUT / "golden" / name, tmp_path, syntax=syntax)


@pytest.mark.parametrize("codepage, name", [(1251, "Заказы"), (932, "予定表")])
def test_code_page(codepage, name, tmp_path):
    binary = tmp_path / "old.rwz"
    binary.write_bytes(old_rules(name, f"cp{codepage}"))
    assert_same(binary, tmp_path, "--codepage", codepage)
    assert name.encode() in (tmp_path / "out.yaml").read_bytes()


@pytest.mark.parametrize("codepage", [*SINGLE_BYTE, 932, 936, 949, 950, 65001])
def test_every_character_of_a_code_page(codepage):
    """Windows' tables and iconv's must agree, or stored text would depend on the platform."""
    high = range(0x80, 0x100)
    trails = [0x20] if codepage in SINGLE_BYTE else range(0x40, 0x100)
    names = [b"".join(bytes([lead, trail, 0x20]) for trail in trails) for lead in high]
    rules = [Rule(name.decode("latin-1")) for name in names]
    data = write_rules(RuleSet(rules, VERSIONS["2000"], "latin-1"))
    text = output_of("decode", "-", "--codepage", codepage, stdin=data).decode()
    ours, theirs = text.split(" "), decode(data, "--codepage", codepage).split(" ")
    assert [pair for pair in zip(ours, theirs) if pair[0] != pair[1]][:20] == []
    assert len(ours) == len(theirs)


@pytest.mark.parametrize("cipher", ["ecb", "cbc4k"])
def test_a_protected_message(cipher, tmp_path):
    key = tmp_path / "clé.key"
    key.write_bytes(rpmsg.KEY)
    data = rpmsg.protect(rpmsg.compound(rpmsg.content(0)), cipher=cipher)
    text = output_of("decode", "-", "--key-file", key, stdin=data)
    assert "Secret пруд" in text.decode()
    assert text.decode() == decode(data, "--key-file", key)
    assert output_of("encode", "-", "--key-file", key, stdin=text) == data


@pytest.mark.parametrize(
    "mailbox", sorted((SHARED / "corpus/mailboxes").glob("*.pst")), ids=lambda path: path.name
)
def test_extract(mailbox, tmp_path):
    ours, theirs = tmp_path / "Boîte 箱" / "new", tmp_path / "linux"
    store = ("--store-path", r"C:\Mail\Boîte.pst")  # by default it is the path as given
    output_of("extract", mailbox, *store, "-o", ours)
    assert run("extract", mailbox, *store, "-o", theirs).returncode == 0
    assert files_in(ours) == files_in(theirs) != {}


def test_assets(tmp_path):
    data = (CHECKOUT / "golden/rules-export.rwz").read_bytes()
    container = rpmsg.compound({"Pièce": data + bytes(600)})
    ours, theirs = tmp_path / "windows", tmp_path / "linux"
    flags = ("--from", "compound", "--assets")
    text = output_of("decode", "-", *flags, ours, stdin=container)
    assert text.decode() == decode(container, *flags, theirs)
    assert files_in(ours) == files_in(theirs) != {}
    assert output_of("encode", "-", "--assets", ours, stdin=text) == container


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("rules-export.rwz", ("--join", "--sort", "--force")),
        ("autocomplete-used.nk2", ("--drop", "*@harbour.example", "--min-weight", "2147483647")),
    ],
)
def test_tidy(name, flags):
    data = (CHECKOUT / "golden" / name).read_bytes()
    ours, theirs = (each("tidy", "-", *flags, stdin=data) for each in (run_exe, run))
    assert (ours.returncode, ours.stdout, ours.stderr) == (0, theirs.stdout, theirs.stderr)
    assert ours.stdout != data


def test_text_from_notepad():
    text = (CHECKOUT / "golden/rules-handwritten.yaml").read_text(encoding="utf-8")
    saved = text.replace("\n", "\r\n").encode("utf-8-sig")
    assert output_of("encode", "-", stdin=saved) == encode(text)


def test_a_message_with_numbers_in_it():
    data = (CHECKOUT / "golden/rules-export.rwz").read_bytes()[:300]
    ours, theirs = run_exe("decode", "-", stdin=data), run("decode", "-", stdin=data)
    assert (ours.returncode, ours.stdout, ours.stderr) == (2, b"", theirs.stderr)
