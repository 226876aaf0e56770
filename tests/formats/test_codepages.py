"""The 8-bit text of Outlook 97 to 2000."""

import pytest
from support import shared
from support.program import decode, encode, refusal, run
from support.rules_document import rules_document
from support.rules_model import VERSIONS, Element, Rule, RuleSet
from support.rules_writer import write_rules
from support.syntaxes import YAML


def rules_named(name, codepage):
    rule = Rule(name, [Element("subject-contains", [name])], [Element("stop")])
    return RuleSet([rule], VERSIONS["2000"], codepage)


def file_named(raw_name):
    return write_rules(rules_named(raw_name.decode("latin-1"), "latin-1"))


@pytest.fixture(
    params=[
        (1251, "Заказы", None),
        (1253, "Παραγγελίες", None),
        (932, "予定表", None),  # two of these end in the byte of a backslash
        (936, "订单通知", None),
        (1251, "Счета", "codepage-1251.rwz"),
        (932, "請求書", "codepage-932.rwz"),
    ],
    ids=lambda param: param[2] or f"generated-{param[0]}",
)
def foreign(request):
    codepage, name, case = request.param
    data = shared.case(case) if case else write_rules(rules_named(name, f"cp{codepage}"))
    return data, codepage, name


def test_the_flag_makes_the_text_readable_and_is_recorded(foreign):
    data, codepage, name = foreign
    result = run("decode", "-", "--codepage", codepage, stdin=data)
    document = YAML.load(result.stdout.decode())
    assert (document["codepage"], document["rules"][0]["name"]) == (codepage, name)
    assert result.stderr == b""
    assert encode(result.stdout.decode()) == data


def test_without_the_flag_the_text_is_exact_and_there_is_a_hint(foreign):
    data = foreign[0]
    result = run("decode", "-", stdin=data)
    assert b"--codepage" in result.stderr
    assert encode(result.stdout.decode()) == data


def test_western_text_needs_no_flag():
    document = YAML.read(write_rules(rules_named("Reçu für 5 €", "cp1252")))
    assert document["rules"][0]["name"] == "Reçu für 5 €"


def test_ascii_text_gets_no_hint():
    result = run("decode", "-", stdin=file_named(b"plain"))
    assert (result.returncode, result.stderr) == (0, b"")


def test_only_eight_bit_files_name_a_code_page():
    assert YAML.read(file_named(b"plain"))["codepage"] == 1252
    assert "codepage" not in YAML.read(write_rules(RuleSet([Rule("plain")])))


def test_a_byte_that_the_code_page_lacks_is_escaped():
    assert YAML.read(file_named(b"a\x81z"))["rules"][0]["name"] == "a{U+DC81}z"


@pytest.mark.parametrize("codepage", [874, 932, 936, 949, 950, *range(1250, 1259), 65001])
def test_every_byte_survives_a_wrong_guess(codepage):
    pairs = bytes(byte for lead in range(0x80, 0x100) for byte in (lead, 0x40, lead, 0xEC, 0x61))
    data = file_named(bytes(range(256)) + pairs + b"\x87\x90\xed\x40\x81")
    assert encode(YAML.resave(decode(data, "--codepage", codepage))) == data


def test_hand_written_text_is_stored_in_its_code_page():
    rule_set = rules_named("Заказы", "cp1251")
    data = YAML.write(rules_document(rule_set) | {"codepage": 1251})
    assert data.count("Заказы".encode("cp1251")) == 2


def test_a_character_that_the_code_page_lacks_is_an_error():
    messages = refusal("encode", "-", stdin=YAML.dump(rules_document(rules_named("Ж", "cp1252"))))
    assert "Ж" in messages or "U+0416" in messages
    assert "1252" in messages


def test_an_unknown_code_page_is_an_error():
    assert "12345" in refusal("decode", "-", "--codepage", 12345, stdin=file_named(b"caf\xe9"))
