"""Text that a release wrote encodes today to the bytes that the release encodes it to.

Today's own text may differ from the release's, so no test compares the two."""

import random

import pytest

from support import edits, originals, samples
from support.originals import Original
from support.releases import RELEASES, TODAY, each_release
from support.syntaxes import SYNTAXES, each_syntax

GOLDEN = {release: list(originals.golden(release.source)) for release in RELEASES}
GENERATED = list(originals.generated())
SHARED = list(originals.from_shared())


def each_original(*formats, only_golden=False):
    """Runs a test for each release and each file in a format that it has, or in the given ones."""
    pairs = [
        pytest.param(release, original, id=f"{release.version}-{original.name}")
        for release in RELEASES
        for original in GOLDEN[release] + ([] if only_golden else GENERATED + SHARED)
        if original.format in release.formats and (original.format in formats or not formats)
    ]
    return pytest.mark.parametrize(("release", "original"), pairs)


class Converter:
    """Converts in a folder that holds the files that go with an original."""

    def __init__(self, folder):
        self.folder = folder

    def flags_for(self, original):
        for name, content in original.files.items():
            (self.folder / name).write_bytes(content)
        return *original.flags, *(() if original.strings is None else ("--strings", "strings"))

    def decode(self, release, original, *flags):
        if original.strings is not None:
            (self.folder / "strings").write_bytes(original.strings)
        flags = ("--from", original.format, *self.flags_for(original), *flags)
        result = release.run("decode", "-", *flags, stdin=original.data, cwd=self.folder)
        # The generators and the corpus grow, and nobody has text of a file that a release refused.
        if result.returncode == 2 and original not in GOLDEN[release]:
            pytest.skip(f"{release.version} refuses this file: {result.stderr.decode()}")
        assert result.returncode == 0, result.stderr.decode()
        return result.stdout

    def encode(self, build, original, text, *flags):
        """The binary file, and a view's strings or None."""
        strings = self.folder / "strings"
        strings.unlink(missing_ok=True)
        flags = (*self.flags_for(original), *flags)
        data = build.output_of("encode", "-", *flags, stdin=text, cwd=self.folder)
        return data, strings.read_bytes() if strings.exists() else None

    def assert_gives_the_original(self, original, text, *flags):
        assert self.encode(TODAY, original, text, *flags) == (original.data, original.strings)

    def assert_encodes_as_in(self, release, original, text, *flags):
        expected = self.encode(release, original, text, *flags)
        assert self.encode(TODAY, original, text, *flags) == expected


@pytest.fixture(scope="module")
def converter(tmp_path_factory):
    """One for all tests, which spares making thousands of folders."""
    return Converter(tmp_path_factory.mktemp("stored-text"))


@each_release
def test_every_format_of_the_release_has_a_golden_file(release):
    assert {original.format for original in GOLDEN[release]} == set(release.formats)


@each_original(only_golden=True)
def test_golden_text_as_the_release_stored_it(release, original, converter):
    text = (release.source / original.name).with_suffix(".yaml").read_bytes()
    converter.assert_gives_the_original(original, text)


@each_syntax
@each_original()
def test_exact_text(release, original, syntax, converter):
    text = converter.decode(release, original, *syntax.flags)
    converter.assert_gives_the_original(original, text)


@each_syntax
@each_original()
def test_clean_text(release, original, syntax, converter):
    text = converter.decode(release, original, *syntax.flags, "--clean")
    converter.assert_encodes_as_in(release, original, text)


@each_original("autocomplete")
def test_csv(release, original, converter):
    text = converter.decode(release, original, "--to", "csv")
    converter.assert_encodes_as_in(release, original, text)


@each_syntax
@each_original("message", "rpmsg", "rpmsg-content", "compound")
def test_text_with_assets(release, original, syntax, converter, tmp_path):
    assets = ("--assets", tmp_path)
    exact = converter.decode(release, original, *syntax.flags, *assets)
    converter.assert_gives_the_original(original, exact, *assets)
    clean = converter.decode(release, original, *syntax.flags, *assets, "--clean")
    converter.assert_encodes_as_in(release, original, clean, *assets)


@each_release
def test_some_message_has_assets(release, converter, tmp_path):
    for original in GENERATED:
        if original.format == "message":
            converter.decode(release, original, "--assets", tmp_path)
    assert list(tmp_path.iterdir())


@edits.each_edit(samples.GENERATED + samples.CASES)
@each_release
def test_edited_exact_text(release, sample, edit, converter):
    """Which junk an edit keeps, and which it drops, is part of the bytes."""
    syntax = random.Random(f"{sample.name} {edit.__name__}").choice(SYNTAXES)
    original = Original(sample.name, sample.format.name, sample.data)
    document = syntax.load(converter.decode(release, original, *syntax.flags).decode())
    edited, _ = edits.apply(edit, document, sample.format, seed=sample.name)
    converter.assert_encodes_as_in(release, original, syntax.dump(edited))
