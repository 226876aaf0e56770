"""What the table of elements says about directions and companions, against Outlook's own rules."""

import json
import re

import pytest
from support.program import CHECKOUT, decode
from support.rule_kinds import BY_KEY
from support.shared import needs_shared, rules_corpus

# scripts/lint keeps this page equal to the table.
PAGE = (CHECKOUT / "docs" / "reference" / "rules.md").read_text()
ROWS = re.findall(r"^\| `(.+)` \| \w.* \| (received|sent|any) \| (?:`(.+)` )?\|$", PAGE, re.M)
DIRECTION = {key: direction for key, direction, _ in ROWS}
COMPANION = {key: companion for key, _, companion in ROWS if companion}


@pytest.fixture(scope="module")
def real_rules():
    """The file, the direction and the elements' keys of each rule."""
    found = []
    for path in rules_corpus():
        for rule in json.loads(decode(path.read_bytes(), "--to", "json"))["rules"]:
            elements = [it for key in ("when", "unless", "then") for it in rule.get(key, [])]
            keys = {it if isinstance(it, str) else next(iter(it)) for it in elements}
            found.append((path.name, rule.get("applies-to", "received"), keys))
    return found


def test_the_reference_says_what_every_element_does():
    assert set(DIRECTION) == set(BY_KEY)


@needs_shared
def test_outlook_keeps_to_the_directions(real_rules):
    strays = {
        (name, key)
        for name, direction, keys in real_rules
        for key in keys
        if DIRECTION[key] not in ("any", direction)
    }
    # Microsoft's reference is against these four. Nothing tells whether the dialog made them.
    assert strays == {
        ("ImportActionTests_12.rwz", "redirect-to"),
        ("ImportActionTests_40.rwz", "set-sensitivity"),
        ("ImportActionTests_42.rwz", "set-sensitivity"),
        ("ImportActionTests_44.rwz", "notify-when-read"),
    }


@needs_shared
def test_outlook_adds_the_companions(real_rules):
    uses = [(name, key, keys) for name, _, keys in real_rules for key in keys & set(COMPANION)]
    assert {key for _, key, _ in uses} == set(COMPANION)
    assert [(name, key) for name, key, keys in uses if COMPANION[key] not in keys] == []
