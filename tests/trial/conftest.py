"""Runs `oltext test` in a folder of its own."""

import json

import pytest

from support import program


class Desk:
    def __init__(self, folder):
        self.folder = folder

    def put(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def rules(self, *rules, name="rules.yaml", tables=""):
        """Each rule is the inside of a YAML mapping. The folders A, B and C are there."""
        listed = "".join(f"  - {{{rule}}}\n" for rule in rules)
        tables = tables if "folders:" in tables else tables + "\nfolders: {A: {}, B: {}, C: {}}"
        return self.put(name, f"format: rules\nrules:\n{listed}{tables}\n")

    @staticmethod
    def message(subject="Hello", sender="kim@vendor.example", more=""):
        return f"From: {sender}\nTo: alex@corp.example\nSubject: {subject}\n{more}\nText\n"

    def mail(self, name="m.eml", **fields):
        return self.put(name, self.message(**fields))

    def run(self, *arguments, status=0, stdin=None):
        """Standard output and standard error."""
        result = program.run("test", *arguments, cwd=self.folder, stdin=stdin)
        assert result.returncode == status, result.stderr.decode() + result.stdout.decode()
        assert status != 2 or not result.stdout
        return result.stdout.decode(), result.stderr.decode()

    def report(self, *arguments, status=0):
        return json.loads(self.run(*arguments, "--json", status=status)[0])


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
