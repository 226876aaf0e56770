"""Runs `oltext test` on a document of rules."""

import json

import pytest

from support import program


@pytest.fixture(scope="session")
def try_rules(tmp_path_factory):
    path = tmp_path_factory.mktemp("rules") / "rules.json"

    def report(document, *arguments):
        path.write_text(json.dumps(document))
        result = program.run("test", path, *arguments, "--json")
        assert result.returncode == 0, result.stderr.decode()
        return json.loads(result.stdout)

    return report
