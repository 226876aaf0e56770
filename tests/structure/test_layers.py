"""The source keeps the structure that docs/architecture.md describes."""

import re
from fnmatch import fnmatch

import pytest
from support.program import CHECKOUT
from support.rule_kinds import BY_KEY

SOURCE = CHECKOUT / "src"
FILES = {str(path.relative_to(SOURCE)): path.read_text() for path in SOURCE.rglob("*.[ch]")}

# What each layer offers to those above it. Its other headers are internal.
BASE = ["base/*"]
TREE = [f"tree/{name}.h" for name in ("assets", "evidence", "exact*", "flattened", "node", "shape*")]
TEXT = ["text/syntax.h", "text/*_text.h"]
MAPI = [f"mapi/{name}.h" for name in ("entry_id", "named_properties", "property", "recipient")]
EACH_FORMAT = [f"formats/{it.name}/{it.name}.h" for it in (SOURCE / "formats").glob("*/")]
FORMATS = ["formats/format.h", "formats/outlook_year.h", "formats/autocomplete/csv.h", *EACH_FORMAT]
FORMATS += ["formats/rules/bindings.h", "formats/rules/elements.h"]
MAILBOX = ["mailbox/mailbox.h", "mailbox/file_names.h", "mailbox/stored_mail.h"]
MAIL = ["mail/mail.h", "mail/message.h"]
MEANING = ["meaning/*"]
OPS = [f"ops/{name}.h" for name in ("check/check", "combine", "diff", "merge", "migrate/migrate")]
OPS += ["ops/test/test.h", "ops/tidy/tidy.h"]

MAY_INCLUDE = {
    "oltext.h": [],
    "base": [],
    "tree": BASE,
    "text": BASE + TREE,
    "mapi": BASE + TREE,
    "formats": BASE + TREE + MAPI,
    "mailbox": BASE + MAPI,
    "mail": BASE + TREE + MAPI + FORMATS + MAILBOX,
    "meaning": BASE + TREE + FORMATS + ["mail/message.h"],
    "ops": BASE + TREE + TEXT + MAPI + FORMATS + MAIL + MEANING,
    "api": BASE + TREE + TEXT + FORMATS + MAILBOX + MAIL + OPS + ["oltext.h"],
    "platform": ["base/pages.h"],
    "cli": ["oltext.h", "platform/*", "base/span.h", "base/printf_like.h"],
}


def includes(name):
    return re.findall(r'^#include "(.*)"', FILES[name], re.M)


def matches(header, patterns):
    return any(fnmatch(header, pattern) for pattern in patterns)


def files_in(*folders):
    names = [name for name in FILES if name.startswith(folders)]
    assert names
    return names


@pytest.mark.parametrize("layer", sorted({name.split("/")[0] for name in FILES}))
def test_a_layer_includes_only_what_those_below_it_offer(layer):
    allowed = [f"{layer}/*", *MAY_INCLUDE[layer]]
    pairs = [(name, header) for name in FILES if name.split("/")[0] == layer for header in includes(name)]
    assert [pair for pair in pairs if not matches(pair[1], allowed)] == []


def test_a_format_includes_only_what_another_offers():
    def is_foreign(name, header):
        own = f"formats/{name.split('/')[1]}/*"
        return fnmatch(header, "formats/*/*") and not matches(header, [own, "formats/xml/*"])

    pairs = [(name, it) for name in files_in("formats") for it in includes(name)]
    assert [it for it in pairs if is_foreign(*it) and it[1] not in EACH_FORMAT] == []


def is_key_or_part(text):
    """A part such as "-contains" finds elements by their spelling too."""
    is_part = len(text) > 2 and "-" in (text[0], text[-1])
    return text in BY_KEY or (is_part and any(text in key for key in BY_KEY))


# The table itself, and the two files with the keys of a test's `mail`, which echo the conditions'.
SPELLING_FILES = ["formats/rules/elements.c", "ops/check/example.c", "ops/test/described_mail.c"]


def test_only_the_table_spells_an_elements_key():
    spelled = {
        (name, text)
        for name in files_in("meaning", "ops", "api", "formats/rules")
        for text in re.findall(r'"([a-z-]+)"', FILES[name])
        if is_key_or_part(text) and name not in SPELLING_FILES
    }
    # The same words in another sense.
    assert spelled == {
        ("formats/rules/rules.c", "received"),
        ("formats/rules/form_properties.c", "form-properties"),
        ("formats/rules/element_reference.c", "received"),
        ("formats/rules/element_reference.c", "flag"),
        ("formats/rules/element_reference.c", "importance"),
        ("formats/rules/element_reference.c", "relevance"),
        ("formats/rules/element_reference.c", "sensitivity"),
        ("ops/items/categories.c", "category"),
    }


def test_generic_code_never_asks_which_kind_of_item_it_has():
    asking = [name for name in FILES if re.search(r"&(rule|entry|category)_items\b", FILES[name])]
    assert asking == ["ops/items/item_kind.c"]


def calling(functions, names):
    call = re.compile(rf"(?<![\w.>])({'|'.join(functions.split())})\(")
    return [name for name in names if call.search(FILES[name])]


def test_the_library_opens_no_file_and_prints_nothing():
    outside = r"f?open openat opendir f?stat dlopen popen system fork exec\w+ getenv exit"
    outside += r" f?printf f?puts fwrite CreateFile\w* CreateProcess\w* LoadLibrary\w*"
    program = files_in("cli", "platform")
    assert calling(outside, program)
    assert calling(outside, set(FILES) - set(program)) == []
