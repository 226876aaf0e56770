"""Small files for the tests of the command line."""

import pytest
from support.program import encode


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "rules.yaml"
    path.write_text("format: rules\nrules:\n  - name: A\n    then: [stop]\n")
    return path


@pytest.fixture
def binary(text):
    path = text.with_suffix(".rwz")
    path.write_bytes(encode(text.read_text()))
    return path


@pytest.fixture
def with_asset(tmp_path):
    """A file with one value that is large enough to be an asset."""
    path = tmp_path / "large.cfb"
    path.write_bytes(encode(f"format: compound\nstreams: {{Picture: {{data: {'AAH/' * 300}}}}}\n"))
    return path
