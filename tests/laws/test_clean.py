"""Clean: text without `exact` stands on its own, and does not depend on junk."""

from support import samples
from support.program import encode
from support.syntaxes import each_syntax

pytestmark = each_syntax


@samples.each(samples.ALL)
def test_clean_text_is_the_text_without_exact(sample, syntax):
    document = syntax.read(sample.data)
    document.pop("exact", None)
    assert syntax.dump(syntax.read(sample.data, "--clean")) == syntax.dump(document)


@samples.each(samples.ALL)
def test_clean_text_decodes_back_to_itself(sample, syntax):
    clean = syntax.decode(sample.data, "--clean")
    data = encode(clean)
    assert syntax.decode(data, "--clean") == clean
    # The encoder's own defaults need no record. What is left serves only the warnings.
    exact = syntax.read(data).get("exact", {})
    assert set(exact) <= {"outlook", "bindings", "rules"}
    assert all(set(record) <= {"for", "hash", "odd"} for record in exact.get("rules", []))


@samples.each(samples.GENERATED + samples.CASES)
def test_clean_text_survives_another_library(sample, syntax):
    clean = syntax.decode(sample.data, "--clean")
    assert encode(syntax.resave(clean)) == encode(clean)


@samples.each(samples.GENERATED)
def test_files_that_differ_in_junk_have_one_clean_text(sample, syntax):
    files = {sample.make(junk_seed) for junk_seed in range(4)}
    assert len(files) > 1
    for data in files:
        assert syntax.decode(data, "--clean") == syntax.decode(sample.data, "--clean")
