"""The published schemas accept what we write, and nothing misspelt."""

import functools
import json
import subprocess

import jsonschema
import pytest
import yaml

from support import shared
from support.program import CHECKOUT, decode, encode, refusal, run

SCHEMAS = CHECKOUT / "schemas"
ALL_FORMATS = sorted(path.stem for path in SCHEMAS.glob("*.xsd"))
FORMATS = [name for name in ALL_FORMATS if name != "rule-tests"]  # which has no binary form
CORPUS_FOLDERS = {
    "rules": ["rules", "rules-streams"],
    "xml-stream": ["view-xml"],
    "message": ["messages"],
    "compound": ["messages"],
}

each_format = pytest.mark.parametrize("name", FORMATS)


@functools.cache
def binaries_of(name):
    texts = [
        path
        for path in sorted((CHECKOUT / "golden").glob("*.yaml"))
        if path.read_text(encoding="utf-8").startswith(f"format: {name}\n")
    ]
    assert texts, "every format has a golden pair"
    folders = [shared.SHARED / "corpus" / folder for folder in CORPUS_FOLDERS.get(name, [name])]
    real = [path for folder in folders for path in sorted(folder.rglob("*")) if path.is_file()]
    return [encode(path.read_bytes()) for path in texts] + [path.read_bytes() for path in real]


def json_validator(name):
    schema = json.loads((SCHEMAS / f"{name}.schema.json").read_text(encoding="utf-8"))
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def xsd_verdict(name, texts, folder):
    paths = [folder / f"{index}.xml" for index in range(len(texts))]
    for path, text in zip(paths, texts):
        path.write_text(text, encoding="utf-8")
    command = ["xmllint", "--noout", "--huge", "--schema", SCHEMAS / f"{name}.xsd", *paths]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@each_format
def test_json_and_yaml_are_the_same_valid_data(name):
    validator = json_validator(name)
    for data in binaries_of(name):
        document = json.loads(decode(data, "--from", name, "--to", "json"))
        validator.validate(document)
        assert yaml.load(decode(data, "--from", name), yaml.CSafeLoader) == document


@each_format
def test_xml_is_valid(name, tmp_path):
    texts = [decode(data, "--from", name, "--to", "xml") for data in binaries_of(name)]
    verdict = xsd_verdict(name, texts, tmp_path)
    assert verdict.returncode == 0, verdict.stderr


@each_format
def test_a_misspelt_key_is_invalid(name, tmp_path):
    data = binaries_of(name)[0]
    document = json.loads(decode(data, "--from", name, "--to", "json"))
    assert not json_validator(name).is_valid(document | {"exatc": {}})
    text = decode(data, "--from", name, "--to", "xml").replace("</oltext>", "<exatc/></oltext>")
    assert "exatc" in xsd_verdict(name, [text], tmp_path).stderr


@pytest.mark.parametrize(
    "rule",
    [{"nmae": "A"}, {"when": ["to-em"]}, {"then": [{"flag": {"dyas": 1}}]}, {"unless": ["stop"]}],
)
def test_a_mistake_deep_in_a_rule_is_invalid(rule):
    validator = json_validator("rules")
    assert validator.is_valid({"format": "rules", "rules": [{"name": "A", "then": ["stop"]}]})
    assert not validator.is_valid({"format": "rules", "rules": [{"name": "A"} | rule]})


@pytest.mark.parametrize("name", ALL_FORMATS)
def test_every_key_is_described(name):
    def objects(schema):
        if isinstance(schema, dict) and schema.get("additionalProperties") is False:
            yield schema
        for child in schema.values() if isinstance(schema, dict) else schema:
            if isinstance(child, (dict, list)):
                yield from objects(child)

    found = list(objects(json.loads(run("schema", name).stdout)))
    assert found
    assert all(value["description"] for each in found for value in each["properties"].values())


def test_an_unknown_format_gets_a_suggestion():
    assert "`rules`" in refusal("schema", "rulse")
