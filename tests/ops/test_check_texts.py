"""`check` can guard a repository of texts."""

import json

import pytest
from support.program import decode, encode, run

GOOD = "format: rules\nrules:\n  - name: A\n    when: [to-me]\n    then: [stop]\n"
SLIP = GOOD + '  - name: B\n    unless: [subject-contains: ["x*"]]\n    then: [stop]\n'


def check(*arguments, **more):
    result = run("check", *arguments, "--json", **more)
    return result.returncode, json.loads(result.stdout)


def findings(text, *flags):
    code, (report,) = check("-", *flags, stdin=text)
    return code, report["findings"]


def test_a_warning_is_a_finding():
    code, (found,) = findings(SLIP)
    assert code == 1
    assert {key: found[key] for key in ("check", "level", "rule", "number", "line")} == {
        "check": "text-warning",
        "level": "warning",
        "rule": "B",
        "number": 2,
        "line": 7,
    }
    assert "wildcards" in found["message"]
    assert found["remedy"].startswith("delete it")
    assert run("check", "-", stdin=SLIP).stderr == b""
    assert findings(SLIP, "--ignore", "text-warning") == (0, [])


@pytest.mark.parametrize(
    "text",
    [
        GOOD.replace("name: A", "name: Ticket #1"),
        GOOD.replace("name: A", "name: Zoë").encode("cp1252"),
        "format: working-hours\nstart: '08:00'\nend: '17:00'\ndays: [monday]\n",
    ],
)
def test_so_is_a_warning_from_any_step_and_any_format(text):
    code, found = findings(text)
    assert (code, [it["check"] for it in found]) == (1, ["text-warning"])


def test_a_mistake_that_has_a_check_of_its_own_is_found_once():
    text = GOOD.replace("[stop]", "[move-to: F]") + "folders: {F: {}}\n"
    assert [it["check"] for it in findings(text)[1]] == ["unbound-folder"]
    assert findings(text, "--ignore", "unbound-folder") == (0, [])


def test_a_warning_in_a_table_belongs_to_no_rule():
    text = decode(encode(GOOD.replace("[stop]", "[move-to: Old]") + "folders: {Old: {id: 0A}}\n"))
    (found,) = findings(text.replace("Old", "New"))[1]
    assert (found["check"], "rule" in found) == ("stale-binding", False)


@pytest.mark.parametrize("as_binary", [False, True])
@pytest.mark.parametrize(
    "text",
    [
        GOOD + "  - {name: 'A (conflict: theirs)', enabled: false, then: [print]}\n",
        "format: categories\ncategories: [{name: Red}, {name: 'Red (conflict: theirs)'}]\n",
    ],
)
def test_what_a_merge_left_is_a_finding(text, as_binary):
    code, found = findings(encode(text) if as_binary else text)
    assert (code, [(it["check"], it["number"]) for it in found]) == (1, [("merge-conflict", 2)])


def test_a_folder_is_searched_for_our_texts_and_no_others(tmp_path):
    data = encode(GOOD)
    ours = {
        "a.yaml": SLIP.encode(),
        "b.YML": ("# Mine\n" + GOOD).encode("utf-16"),
        "deep/c.json": decode(data, "--to", "json").encode(),
        "d.xml": decode(data, "--to", "xml").encode(),
        "e.rwz": data,
    }
    others = {
        "README.md": GOOD.encode(),
        "a.yaml.bak": GOOD.encode(),
        "ci.yaml": b"format: json\nsteps:\n  - format: rules\n",
        "package.json": b'{"name": "x", "options": {"format": "rules"}}',
        "folders.csv": b"path,id\n",
    }
    (tmp_path / "deep").mkdir()
    for name, content in {**ours, **others}.items():
        (tmp_path / name).write_bytes(content)
    code, reports = check(".", cwd=tmp_path)
    assert (code, {it["file"] for it in reports}) == (1, {f"./{name}" for name in ours})


@pytest.mark.parametrize(
    "broken",
    [
        GOOD + "<<<<<<< ours\n",
        GOOD + "  - [\n",
        GOOD.replace("format: rules", "format: rulez"),
        '{"format": "rules", "rules": [',
    ],
)
def test_a_broken_text_in_a_folder_is_not_passed_over(broken, tmp_path):
    (tmp_path / "good.yaml").write_text(GOOD)
    (tmp_path / "broken.yaml").write_text(broken)
    result = run("check", tmp_path)
    assert result.returncode == 2
    assert b"broken.yaml" in result.stderr
