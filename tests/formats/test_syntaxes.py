"""What is particular to the XML and the JSON syntax."""

import pytest

from support.program import decode, encode, refusal, run

YAML = 'format: rules\nrules:\n  - name: "é <&> 📬"\n    when: [subject-contains: ["a", "007"]]\n'
XML = """<oltext format="rules"><rules><rule>
<name>é &lt;&amp;<![CDATA[>]]> &#x1F4EC;</name><!-- a comment -->
<when><subject-contains><word>a</word><word>007</word></subject-contains></when>
</rule></rules></oltext>"""
JSON = r"""{"$schema": "rules.schema.json", // a comment
"rules": [{"when": {"subject-contains": ["a", "007",]}, "name": "\u00e9 <&> \ud83d\udcec"}],
"format": "rules"}"""


@pytest.mark.parametrize("text", [XML, JSON])
def test_hand_written_text_means_what_the_yaml_does(text):
    assert encode(text) == encode(YAML)


def test_a_declared_encoding_is_honoured():
    text = '<?xml version="1.0" encoding="windows-1251"?>' + XML.replace("é", "Счёт")
    result = run("encode", "-", stdin=text.encode("cp1251"))
    assert (result.stdout, result.stderr) == (encode(YAML.replace("é", "Счёт")), b"")


@pytest.mark.parametrize("ending, start", [("xml", "<?xml"), ("JSON", "{"), ("yml", "format:")])
def test_the_output_name_picks_the_syntax(tmp_path, ending, start):
    run("decode", "-", "-o", tmp_path / f"a.{ending}", stdin=encode(YAML))
    assert (tmp_path / f"a.{ending}").read_text(encoding="utf-8").startswith(start)


@pytest.mark.parametrize(
    "text, place, cause",
    [
        (XML.replace("name>", "nmae>"), ":2:1:", "`name`"),
        (XML.replace("<word>007</word>", "<wrod>7</wrod>"), ":3:39:", "<word>"),
        (XML.replace("<rule>", '<rule enabled="false">'), ":1:31:", "attribute `enabled`"),
        (XML.replace("<when>", "<when>stray"), ":3:1:", "stray"),
        (XML.replace("</when>", ""), ":4:", "well-formed"),
        ('<!DOCTYPE oltext [<!ENTITY a "b">]>' + XML, ":1:1:", "DTD"),
        (JSON.replace('"name"', '"nmae"'), ":2:57:", "`name`"),
        (JSON.replace(', "name"', ' "name"'), ":2:56:", "comma"),
        (JSON.replace("007", r"C:\Mail"), ":2:", "backslash"),
        (JSON.replace('"format"', '"rules": [], "format"'), ":3:1:", "repeated"),
    ],
)
def test_mistakes_are_located(text, place, cause):
    messages = refusal("encode", "-", stdin=text)
    assert place in messages and cause in messages


def test_our_xml_is_not_taken_for_outlooks():
    assert "already" in refusal("decode", "-", stdin=decode(encode(YAML), "--to", "xml"))
