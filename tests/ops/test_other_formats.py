"""`check`, `diff`, `merge` and `combine` on views, messages and Outlook's XML."""

import json

from support.program import CHECKOUT, decode, encode, run

GOLDEN = CHECKOUT / "golden"
VIEW = GOLDEN / "view-handwritten.yaml"


def changed_view(path, *pairs):
    text = VIEW.read_text()
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text)
    return path


def test_a_views_strings_are_compared_and_merged(tmp_path):
    strings = [("heading: From", "heading: Von"), ("value: invoice", "value: Rechnung")]
    ours = changed_view(tmp_path / "ours.yaml", *strings)
    theirs = changed_view(tmp_path / "theirs.yaml", ("sort: descending", "sort: ascending"))
    both = changed_view(tmp_path / "both.yaml", *strings, ("sort: descending", "sort: ascending"))
    differences = run("diff", VIEW, ours)
    assert differences.returncode == 1
    assert b"Von" in differences.stdout and b"Rechnung" in differences.stdout
    assert run("merge", VIEW, ours, theirs, "-o", tmp_path / "merged.yaml").returncode == 0
    assert run("diff", both, tmp_path / "merged.yaml").returncode == 0
    assert b"second file" in run("merge", VIEW, ours, theirs, "-o", tmp_path / "view.bin").stderr


def test_rules_inside_a_message_are_checked():
    rules = {
        "format": "rules",
        "rules": [{"name": "Out", "then": [{"forward-to": ["a@far.example"]}]}],
    }
    message = encode(json.dumps({"format": "message", "rules": rules}))
    result = run("check", "-", "--domain", "corp.example", stdin=message)
    assert result.returncode == 1 and b"a@far.example" in result.stdout


def test_texts_with_assets_can_be_compared(tmp_path):
    message = {"format": "message", "attachments": [{"data": "QUJD" * 300}]}
    text = tmp_path / "message.yaml"
    text.write_text(decode(encode(json.dumps(message)), "--assets", tmp_path / "assets"))
    assert "file:" in text.read_text()
    assert run("diff", text, text, "--assets", tmp_path / "assets").returncode == 0


def test_outlooks_own_xml_can_be_asked_for(tmp_path):
    inputs = (GOLDEN / "categories-exchange.xml", GOLDEN / "categories-handwritten.xml")
    output = tmp_path / "all.xml"
    assert b"add --to binary" in run("combine", *inputs, "-o", output).stderr
    assert b"add --to binary" not in run("combine", *inputs, "-o", output, "--to", "binary").stderr
    assert "format: categories" in decode(output.read_bytes())
