"""Rules in the vocabulary of `mail_generator`, so that they fire, overlap and stop each other."""

import copy
import random
from typing import Any

from support.mail_generator import CATEGORIES, DAYS, FLAGS, ME, OTHERS, WORDS, any_case
from support.rule_kinds import BY_KEY
from support.rule_oracle import Rule, elements

ACCOUNTS = ("Work", "Home")
_FOLDERS = ("Bills", "News", "Team")
_ADDRESS_WORDS = ("@vendor.example", "vendor", "billing@", "kim@corp.example", "corp", "alex", "zo")
_HEADER_WORDS = ("List-Id:", "x-priority: 1", "invoice", "weekly report", "über", "bcc")
_LEVELS = ("low", "normal", "high")
_SENSITIVITIES = ("normal", "personal", "private", "confidential")
_SIZES = ({"min": 12}, {"max": 12}, {"min": 12, "max": 200}, {"min": 200}, {"max": 55})
_SPANS = (
    *({bound: day} for bound in ("after", "before") for day in DAYS),
    {"after": DAYS[0], "before": DAYS[2]},
)
_TABLES = {
    "folders": {name: {"id": f"{'00' * 20}{number:08X}"} for number, name in enumerate(_FOLDERS)},
    "accounts": {name: {"id": str(number)} for number, name in enumerate(ACCOUNTS, 1)},
    "computers": {"desk": {"id": "0A0B0C0D-0000-4000-8000-000000000001"}},
}


class _Some(tuple):
    """The value is a list of some of these, and not one of them."""


_PEOPLE = _Some((*OTHERS, ME[0], "Kim <kim@corp.example>"))
_TARGETS = _Some(("kim@corp.example", "sam@corp.example"))
CONDITIONS = {
    **dict.fromkeys(("subject-contains", "body-contains"), _Some(WORDS)),
    "subject-or-body-contains": _Some(WORDS),
    **dict.fromkeys(("from", "sent-to"), _PEOPLE),
    "sender-address-contains": _Some(_ADDRESS_WORDS),
    "recipient-address-contains": _Some(_ADDRESS_WORDS),
    "header-contains": _Some(_HEADER_WORDS),
    **dict.fromkeys(("to-me", "only-to-me", "not-to-me", "cc-me", "to-or-cc-me")),
    **dict.fromkeys(("any-category", "automatic-reply", "has-attachment", "meeting-request")),
    "importance": _LEVELS,
    "sensitivity": _SENSITIVITIES,
    "category": _Some(CATEGORIES),
    "flagged-for": ("Any", *FLAGS),
    "size-kb": _SIZES,
    "received": _SPANS,
    "through-account": ACCOUNTS,
    "on-this-computer": ("desk",),
    "junk-senders": ("Junk",),
}
_ACTIONS = {
    "move-to": _FOLDERS,
    "copy-to": _FOLDERS,
    **dict.fromkeys(("forward-to", "redirect-to", "forward-as-attachment-to", "cc"), _TARGETS),
    **dict.fromkeys(("delete", "delete-permanently", "mark-read", "desktop-alert", "print")),
    "reply-with-template": ("C:\\away.oft",),
    "show-alert": ("Look", "Now"),
    "set-importance": _LEVELS,
    "set-sensitivity": _SENSITIVITIES,
    "add-category": _Some(CATEGORIES),
    "clear-categories": None,
    "follow-up": ({"text": "Call"}, {"text": "Call", "due": "tomorrow"}, {"text": "Follow up"}),
    "clear-flag": None,
    "run-script": ({"name": "Sort", "function": "Project1.Sort"},),
}
_SENT_ACTIONS = ("copy-to", "cc", "set-sensitivity", "set-importance", "add-category")
_RECEIVED_ACTIONS = tuple(key for key in _ACTIONS if key not in ("cc", "set-sensitivity"))
# Outlook's order for two actions of one rule on the same mark is not known.
_RIVALS = ({"add-category", "clear-categories"}, {"follow-up", "clear-flag"})
_MARKS = (
    (("importance",), ("set-importance", "set-importance", "run-script")),
    (("category", "any-category"), ("add-category", "add-category", "clear-categories")),
    (("flagged-for",), ("follow-up", "follow-up", "clear-flag")),
)


def _element(rng: random.Random, key: str) -> Any:
    values = {**CONDITIONS, **_ACTIONS}[key]
    if values is None:
        return key
    if not isinstance(values, _Some):
        return {key: rng.choice(values)}
    chosen = rng.choices(values, k=rng.choice((1, 1, 2, 3)))
    return {key: [any_case(rng, each) for each in chosen] if key in CONDITIONS else chosen}


def _elements(rng: random.Random, keys: list[str], counts: tuple[int, ...]) -> list[Any]:
    chosen = dict.fromkeys(rng.choices(keys, k=rng.choice(counts)) if keys else [])
    if any(pair <= chosen.keys() for pair in _RIVALS):
        return _elements(rng, keys, counts)
    return [_element(rng, key) for key in chosen]


def _rule(rng: random.Random, conditions: list[str], actions: list[str], stops: float) -> Rule:
    exceptions = [key for key in conditions if BY_KEY[key].exception_id]
    return {
        "enabled": rng.random() > 0.1,
        "when": _elements(rng, conditions, (0, *[1] * 8, 2, 2, 2, 3)),
        "unless": _elements(rng, exceptions, (0, 0, 0, 0, 1, 1, 2)),
        "then": _elements(rng, actions, (1, 1, 2, 3)) + ["stop"] * (rng.random() < stops),
    }


def _document(rng: random.Random, rules: list[Rule]) -> dict[str, Any]:
    """Names the rules out of order, and adds what Outlook adds."""
    for rule, number in zip(rules, rng.sample(range(10, 100), len(rules))):
        rule["name"] = f"Rule {number}"
        keys = {key for part in ("when", "unless", "then") for key, _ in elements(rule, part)}
        if "through-account" in keys and "on-this-computer" not in keys:
            rule["when"].append({"on-this-computer": "desk"})
        if "delete-permanently" in keys and "stop" not in keys:
            rule["then"].append("stop")
    rules = [{key: value for key, value in rule.items() if value != []} for rule in rules]
    return {"format": "rules", "rules": rules, **_TABLES}


def random_rules(seed: int) -> dict[str, Any]:
    """Every kind of condition. Half of the sets often test a mark that their rules change."""
    rng = random.Random(seed)
    readers, writers = rng.choice(_MARKS) if rng.random() < 0.5 else ((), ())
    conditions = [*CONDITIONS, *readers * 6]
    actions = ("move-to",) * 4 + _RECEIVED_ACTIONS + writers * 4
    actions = [key for key in actions if key != "run-script"]
    rules = [
        _rule(rng, conditions, actions, 0.15)
        if rng.random() < 0.75
        else _rule(rng, conditions, list(_SENT_ACTIONS), 0.15) | {"applies-to": "sent"}
        for _ in range(16)
    ]
    return _document(rng, rules)


def _relative(rng: random.Random, rule: Rule, stranger: Rule) -> Rule:
    """A copy of the rule that differs in one respect at most."""
    rule = copy.deepcopy(rule)
    change = rng.randrange(10)
    if change < 4 and rule["when"]:
        place = rng.randrange(len(rule["when"]))
        rule["when"][place] = _element(rng, elements(rule, "when")[place][0])
    elif change == 4:
        others = [each for each in rule["then"] if each != "stop"]
        rule["then"] = others + ["stop"] * (others == rule["then"])
    elif 4 < change < 9:
        part = ("when", "unless", "then", "enabled")[change - 5]
        rule[part] = stranger[part]
    return rule


def tempting_rules(seed: int) -> dict[str, Any]:
    """Few kinds of element and many near copies, which invite removing, joining and moving."""
    rng = random.Random(seed)
    conditions = rng.sample(list(CONDITIONS)[:8], 2) * 2 + rng.sample(list(CONDITIONS), 2)
    actions = ["move-to", *rng.sample(_RECEIVED_ACTIONS, 2)]
    if rng.random() < 0.5:
        readers, writers = rng.choice(_MARKS)
        conditions, actions = [*conditions, *readers * 2], [*actions, *writers]
    stops = rng.choice((0, 0.3, 0.7, 1))
    rules: list[Rule] = []
    for _ in range(rng.randint(3, 9)):
        rule = _rule(rng, conditions, actions, stops)
        if rules and rng.random() < 0.6:
            rule = _relative(rng, rng.choice(rules[-3:]), rule)
        if rng.random() < 0.04:
            rule["applies-to"] = "sent"
        rules.append(rule)
    return _document(rng, rules)
