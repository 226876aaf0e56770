import pytest
from support import program


class Pair:
    """Converts a view together with its strings."""

    def __init__(self, folder):
        self.path = folder / "view.strings"

    def decode(self, syntax, data, strings, *flags):
        self.path.write_bytes(strings)
        return program.decode(data, *syntax.flags, "--from", "view", "--strings", self.path, *flags)

    def encode(self, text):
        self.path.unlink(missing_ok=True)
        return program.encode(text, "--strings", self.path), self.path.read_bytes()


@pytest.fixture
def pair(tmp_path):
    return Pair(tmp_path)
