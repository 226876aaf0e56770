"""Files of tests: `format: rule-tests`."""

import json
import subprocess

import jsonschema
import pytest
import yaml

from support.program import CHECKOUT, refusal, run

EXAMPLE = CHECKOUT / "examples" / "rule-tests.yaml"
RULES = CHECKOUT / "golden" / "rules-handwritten.rwz"
AS_XML = """<oltext format="rule-tests">
  <tests><test><name>stays</name><mail><subject>Hi</subject></mail>
  <folders><name>Inbox</name></folders></test></tests>
</oltext>"""


def one_test(desk, inside, top=""):
    return desk.put("tests.yaml", f"format: rule-tests\n{top}\ntests:\n  - {{name: T, {inside}}}\n")


def test_the_example_passes_in_every_syntax_and_encoding(desk):
    text = EXAMPLE.read_text()
    forms = [text, text.replace("\n", "\r\n").encode("utf-16"), json.dumps(yaml.safe_load(text))]
    for form in forms:
        assert desk.run(RULES, desk.put("tests", form))[0].endswith("2 passed, 0 failed\n")
    assert desk.run(RULES, desk.put("tests.xml", AS_XML))[0].endswith("1 passed, 0 failed\n")


def test_the_schemas_take_the_example(desk):
    validator = jsonschema.Draft7Validator(json.loads(run("schema", "rule-tests").stdout))
    document = yaml.safe_load(EXAMPLE.read_text())
    validator.validate(document)
    document["tests"][0]["fired"] = []
    assert not validator.is_valid(document)
    schema = CHECKOUT / "schemas" / "rule-tests.xsd"
    subprocess.run(["xmllint", "--noout", "--schema", schema, "-"], input=AS_XML.encode(), check=True)


@pytest.mark.parametrize(
    ("condition", "meets", "misses"),
    [
        ("from: [a@b.example]", "from: Al <A@b.example>", "from: c@b.example"),
        ("from: [a@b.example]", "from: c@b.example, sender: a@b.example", "to: [a@b.example]"),
        ("sender-address-contains: [cn=al]", "from: /o=C/cn=al", "from: /o=C/cn=bo"),
        ("sent-to: [a@b.example]", "bcc: [a@b.example]", "from: a@b.example"),
        ("cc-me", "cc: [me@corp.example]", "to: [me@corp.example], cc: [me@corp.example]"),
        ("body-contains: [pay]", "body: Please pay", "subject: pay"),
        ("header-contains: [list-id]", "headers: ['List-Id: x']", "body: list-id"),
        ("header-contains: ['to: a@b']", "to: [a@b.example]", "cc: [a@b.example]"),
        ("has-attachment", "has-attachment: true", ""),
        ("importance: high", "importance: high", ""),
        ("sensitivity: private", "sensitivity: private", ""),
        ("category: [Red, Blue]", "categories: [blue]", "categories: [Green]"),
        ("flagged-for: Any", "flag: Call", ""),
        ("meeting-request", "class: IPM.Schedule.Meeting.Request", ""),
        ("size-kb: {min: 100}", "size-kb: 102", ""),
        ("size-kb: {max: 100}", "", "size-kb: 102"),
        ("received: {after: 2026-03-01}", "received: 2026-03-02", "received: 2026-03-01"),
        ("received: {before: 2026-03-01}", "received: 2026-02-28T23:59:59", "received: 2026-03-01"),
    ],
)
def test_each_key_of_a_mail_reaches_the_rules(desk, condition, meets, misses):
    rules = desk.rules(f"name: R, when: [{condition}], then: [delete]")
    for mail, fires in ((meets, "R"), (misses, "")):
        desk.run(rules, one_test(desk, f"mail: {{{mail}}}, fires: [{fires}]", "me: [me@corp.example]"))


@pytest.mark.parametrize(
    ("expectation", "line"),
    [
        ("fires: []", "fires: expected [], actual [Filing]"),
        ("fires: [Filling]", "there is no rule 'Filling'; did you mean 'Filing'?"),
        ("folders: [Inbox]", "folders: expected [Inbox], actual [A]"),
        ("folders: [A, A]", "folders: expected [A, A], actual [A]"),
        ("forwards: []", "forwards: expected [], actual [x@y.example]"),
        ("unsure: [Filing]", "unsure: expected [Filing], actual []"),
    ],
)
def test_a_failure_shows_expected_and_actual(desk, expectation, line):
    rules = desk.rules("name: Filing, then: [move-to: A, forward-to: [X <x@y.example>]]")
    tests = one_test(desk, f"mail: {{}}, {expectation}")
    out, _ = desk.run(rules, tests, status=1)
    assert out.startswith("FAILED T\n") and f"  {line}\n" in out
    message = desk.report(rules, tests, status=1)["messages"][0]
    assert not message["passed"] and line in message["failures"]


@pytest.mark.parametrize(
    ("condition", "mail", "top", "own"),
    [
        ("to-me", "to: [me@corp.example]", "me: [me@corp.example]", ""),
        ("on-this-computer: PC", "", "this-computer: true", ""),
        ("through-account: Work", "", "", ", account: work"),
    ],
)
def test_doubt_fails_a_test_until_it_is_expected_or_settled(desk, condition, mail, top, own):
    tables = "computers: {PC: {}}\naccounts: {Work: {}}"
    rules = desk.rules(f"name: R, when: [{condition}], then: [delete]", tables=tables)
    desk.run(rules, one_test(desk, f"mail: {{{mail}}}, fires: []"), status=1)
    desk.run(rules, one_test(desk, f"mail: {{{mail}}}, fires: [], unsure: [R]"))
    desk.run(rules, one_test(desk, f"mail: {{{mail}}}, fires: [R]{own}", top))


@pytest.mark.parametrize(
    ("inside", "message"),
    [
        ("mail: {subject: x}", "expects nothing"),
        ("mail: {subjcet: x}, fires: []", "did you mean `subject`"),
        ("mail: {from: Kim}, fires: []", "not one person's address"),
        ("mail: {to: 'a@b.example, c@b.example'}, fires: []", "as a list"),
        ("mail: {received: 01/02/2026}, fires: []", "ambiguous"),
        ("fires: []", "mail"),
        ("mail: {from: [}", "error"),
    ],
)
def test_a_mistake_in_a_test_has_a_place(desk, inside, message):
    errors = desk.run(RULES, one_test(desk, inside), status=2)[1]
    assert errors.startswith("tests.yaml:4:") and message in errors


def test_tests_in_a_folder_are_run_and_other_texts_skipped(desk):
    desk.rules("name: R, then: [delete]")
    one_test(desk, "mail: {}, fires: []")
    desk.put("other.yaml", "steps: [run the rule-tests]\n")
    assert desk.run("rules.yaml", ".", status=1)[0].endswith("0 passed, 1 failed\n")


def test_check_reads_tests_and_encode_explains_them(desk):
    assert run("check", EXAMPLE.parent).returncode == 0
    one_test(desk, "mail: {}, fired: []")
    assert "`fires`" in refusal("check", desk.folder)
    assert "oltext test" in refusal("encode", EXAMPLE)
