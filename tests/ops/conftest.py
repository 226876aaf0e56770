"""Runs a command on inputs that are given as bytes, texts or documents."""

import json

import pytest

from support import program


@pytest.fixture
def run(tmp_path):
    def run_on(command, *inputs, flags=()):
        paths = [tmp_path / f"input{number}" for number in range(len(inputs))]
        for path, data in zip(paths, inputs, strict=True):
            data = json.dumps(data) if isinstance(data, dict) else data
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        return program.run(command, *paths, *flags)

    return run_on


@pytest.fixture
def merge(run):
    """The exit code, the merged document and the messages."""

    def merge_them(*documents):
        result = run("merge", *documents)
        assert result.returncode < 2, result.stderr
        return result.returncode, json.loads(result.stdout), result.stderr.decode()

    return merge_them
