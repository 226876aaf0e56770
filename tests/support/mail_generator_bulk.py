"""Hundreds of everyday rules and thousands of 4 KB messages, to measure time and memory with."""

import itertools
import json
import random
import textwrap
from collections.abc import Iterator
from functools import cache
from pathlib import Path

# Only this many rules ever fire, so that a larger set files the same mail.
ACTIVE_RULES = 500
KEYS = ("from", "subject-contains", "body-contains")

_SYLLABLES = "an ber con de el for ges in ka lo ment ni or pre qui re sta ter un vi".split()
_COMMON = (
    "the of and to a in is you that it for on are with as we this have from or by your not be at "
    "will our can please thanks meeting team order report week new time about project update"
).split()


def _word(rng: random.Random, syllables: int) -> str:
    return "".join(rng.choices(_SYLLABLES, k=syllables))


def rare_words(count: int) -> list[str]:
    """They begin like the words of the mail, but are too long to be part of one by chance."""
    rng, words = random.Random(1), {}
    while len(words) < count:
        words[_word(rng, 5)] = None
    return list(words)


def filters(count: int) -> list[tuple[str, list[str]]]:
    """The condition and the values of each rule."""
    words = iter(rare_words(2 * count))
    return [
        (key, [f"{first}@{second}.example"] if key == "from" else [first, second])
        for key, first, second in zip(itertools.cycle(KEYS), words, words)
    ]


def rules_text(count: int, run: int = 1) -> str:
    """`run` rules in a row share a folder."""
    rules = [
        {
            "name": f"{values[0]} {n}",
            "when": [{key: values}],
            "then": [{"move-to": f"F{n // run}"}, "stop"],
        }
        for n, (key, values) in enumerate(filters(count))
    ]
    folders = {f"F{n}": {"id": f"{'00' * 20}{n:08X}"} for n in range(count)}
    return json.dumps({"format": "rules", "rules": rules, "folders": folders})


@cache
def _lines() -> list[str]:
    """Prose in which a word's frequency falls with its rank, as in a language."""
    rng = random.Random(2)
    vocabulary = _COMMON + [_word(rng, rng.randint(2, 4)) for _ in range(5000)]
    weights = [1 / rank for rank in range(1, len(vocabulary) + 1)]
    return textwrap.wrap(" ".join(rng.choices(vocabulary, weights, k=30_000)), 72)


def messages(count: int) -> Iterator[bytes]:
    """A rule is meant for two of every three."""
    rng, active = random.Random(3), filters(ACTIVE_RULES)
    for number in range(count):
        parts = dict(zip(KEYS, (f"{_word(rng, 2)}@{_word(rng, 3)}.example", "news", "Regards")))
        if number % 3:
            key, values = rng.choice(active)
            parts[key] = rng.choice(values)
        sender, topic, word = parts.values()
        subject, *body = rng.choices(_lines(), k=56)
        body.insert(rng.randrange(len(body)), word)
        header = [
            "Received: from mx.vendor.example by mx.corp.example; Mon, 4 Mar 2024 09:00:05 +0000",
            "Date: Mon, 4 Mar 2024 09:00:00 +0000",
            f"Message-ID: <{number}@vendor.example>",
            f"From: {_word(rng, 2).title()} <{sender}>",
            "To: Alex Reed <alex@corp.example>",
            f"Subject: {subject[:30]} {topic}",
            "MIME-Version: 1.0",
            "Content-Type: text/plain; charset=utf-8",
        ]
        yield "\n".join([*header, "", *body, ""]).encode()


def write_maildir(path: Path, count: int) -> Path:
    for name in ("cur", "new", "tmp"):
        (path / name).mkdir(parents=True)
    for number, data in enumerate(messages(count)):
        (path / "cur" / f"{1709542800 + number}.M{number}P1.corp.example:2,").write_bytes(data)
    return path


def write_mbox(path: Path, count: int) -> Path:
    with path.open("wb") as file:
        for data in messages(count):
            file.write(b"From news@vendor.example Mon Mar  4 09:00:05 2024\n" + data + b"\n")
    return path
