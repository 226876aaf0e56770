"""Exact: encoding a file's text gives that file."""

from support import samples
from support.program import decode, encode
from support.syntaxes import each_syntax

pytestmark = each_syntax


@samples.each(samples.ALL)
def test_the_text_encodes_to_the_same_bytes(sample, syntax):
    assert encode(syntax.decode(sample.data)) == sample.data


@samples.each(samples.ALL)
def test_the_bytes_survive_another_library(sample, syntax):
    assert encode(syntax.resave(syntax.decode(sample.data))) == sample.data


@samples.each(samples.GENERATED)
def test_a_file_always_gives_the_same_text(sample, syntax):
    assert decode(sample.data, *syntax.flags) == syntax.decode(sample.data)
