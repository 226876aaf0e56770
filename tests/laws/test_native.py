"""Native: hand-written text gives the bytes of a fresh export."""

import pytest
from support import mapi, samples, shared
from support.autocomplete_generator import random_cache
from support.autocomplete_writer import DROPDOWN, NICKNAME, SIGNATURE, WEIGHT
from support.formats import RULES
from support.native import OUTLOOK_2019, measure
from support.program import encode, run
from support.rule_kinds import JUNK_SHAPES, KINDS
from support.rules_document import rules_document
from support.rules_generator import every_element, random_rules
from support.rules_model import VERSIONS
from support.rules_writer import write_rules
from support.split import split_cache, split_rules
from support.syntaxes import each_syntax
from support.wire import u32, utf16

# For the others there are no bytes that are the right ones.
JUNK_FREE = [kind for kind in KINDS if kind.shape not in JUNK_SHAPES]


@each_syntax
@pytest.mark.parametrize("seed", range(20))
def test_rules_encode_to_a_fresh_export(seed, syntax):
    rule_set = random_rules(seed, element_kinds=JUNK_FREE)
    assert syntax.write(rules_document(rule_set)) == write_rules(rule_set)


@each_syntax
@pytest.mark.parametrize("version", [name for name in VERSIONS if VERSIONS[name].year])
def test_every_element_encodes_to_its_layout(version, syntax):
    rule_set = every_element(1, version, JUNK_FREE)

    data = syntax.write(rules_document(rule_set))

    assert split_rules(data).version == rule_set.version
    assert RULES.pieces(data) == RULES.pieces(write_rules(rule_set))


@each_syntax
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("outlook", "version"), [(2007, (10, 1)), (2010, (12, 0))])
def test_entries_get_all_that_outlook_derives(outlook, version, seed, syntax):
    entries = random_cache(seed, person_kinds=["smtp"]).entries
    written = [
        {"address": entry.person.address, "name": entry.person.name, "weight": entry.weight}
        for entry in entries
    ]

    file = split_cache(
        syntax.write({"format": "autocomplete", "outlook": outlook, "entries": written})
    )

    assert file.header == u32(SIGNATURE, *version)
    for entry, piece in zip(entries, file.pieces, strict=True):
        name, address = entry.person.name, entry.person.address
        expected = {
            NICKNAME: utf16(address + "\0"),
            mapi.DISPLAY_NAME: utf16(name + "\0"),
            mapi.ADDRESS_TYPE: utf16("SMTP\0"),
            mapi.EMAIL_ADDRESS: utf16(address + "\0"),
            mapi.ENTRY_ID: mapi.one_off_id(name, "SMTP", address),
            mapi.SEARCH_KEY: mapi.search_key("SMTP", address),
            DROPDOWN: utf16(entry.person.label + "\0"),
            WEIGHT: u32(entry.weight),
        }
        assert {tag: piece.values.get(tag) for tag in expected} == expected
        assert next(iter(piece.values)) == NICKNAME


@each_syntax
@samples.each(samples.GENERATED)
def test_encoding_depends_on_the_text_alone(sample, syntax):
    clean = syntax.decode(sample.data, "--clean")
    elsewhere = {"TZ": "XYZ-13", "LC_ALL": "C", "MALLOC_PERTURB_": "165"}
    assert run("encode", "-", stdin=clean, env=elsewhere).stdout == encode(clean)


@shared.needs_shared
def test_nine_in_ten_fresh_outlook_2019_exports_come_back_from_clean_text():
    exports = [
        path
        for path in shared.rules_corpus()
        if path.suffix == ".rwz" and split_rules(path.read_bytes()).version.name == OUTLOOK_2019
    ]
    figure = measure(exports)[OUTLOOK_2019]
    assert figure.fresh == 57
    assert figure.reproduced >= 0.9 * figure.fresh, figure.misses
