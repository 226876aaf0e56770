"""The binary files that the laws are tried on."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

import pytest

from support import autocomplete_generator as caches
from support import rules_generator as rules
from support import shared
from support.autocomplete_writer import NK2, STREAM, Cache, leftover_row, write_cache
from support.formats import AUTOCOMPLETE, RULES, Format
from support.rule_kinds import JUNK_SHAPES
from support.rules_model import VERSIONS, RuleSet
from support.rules_writer import write_rules
from support.split import split_rules


@dataclass(frozen=True)
class Sample:
    name: str
    format: Format
    make: Callable[[int], bytes]  # from the seed of the junk, which a real file ignores

    @cached_property
    def data(self) -> bytes:
        return self.make(sum(self.name.encode()))

    @cached_property
    def count(self) -> int:
        return len(self.format.pieces(self.data))

    @cached_property
    def plain(self) -> bool:
        """Whether it has at most one rule, and no element that holds junk."""
        if self.format is not RULES or self.count > 1:
            return False
        return not split_rules(self.data).shapes & JUNK_SHAPES


def _rule_sets() -> Iterator[tuple[str, RuleSet]]:
    for seed, version in enumerate(VERSIONS):
        yield f"{version}-every-element", rules.every_element(seed, version)
        yield f"{version}-mixed", rules.random_rules(seed, version)
        yield f"{version}-twins", rules.with_twins(rules.everyday_rules(seed, version, 5))
        if VERSIONS[version].wide:
            unknown = rules.with_unknown_elements(rules.random_rules(seed, version, 3))
            yield f"{version}-unknown", unknown
    for seed in range(10, 16):
        yield f"everyday-{seed}", rules.everyday_rules(seed)
        yield f"twins-{seed}", rules.with_twins(rules.everyday_rules(seed, count=5))
    yield "empty", RuleSet([])


def _write_used_cache(cache: Cache, junk_seed: int) -> bytes:
    """Order and slack are junk too."""
    slack = leftover_row(cache.entries[-1]) if cache.entries and junk_seed % 3 == 0 else b""
    return write_cache(cache, junk_seed, unsorted=junk_seed % 4 == 0, slack=slack)


def _caches() -> Iterator[tuple[str, Cache]]:
    for name, major in (("nk2", NK2), ("dat", STREAM)):
        for seed in range(major * 10, major * 10 + 6):
            yield f"{name}-mixed-{seed}", caches.random_cache(seed, major)
            yield f"{name}-twins-{seed}", caches.with_twins(caches.random_cache(seed, major, 4))
        yield f"{name}-all-types", caches.all_types_cache(major)
        yield f"{name}-empty", Cache([], major)


def _from_files(paths: Iterable[Path], form: Format) -> list[Sample]:
    def sample(path: Path) -> Sample:
        return Sample(str(path.relative_to(shared.SHARED)), form, lambda _: path.read_bytes())

    return [sample(path) for path in paths]


GENERATED = [
    *(Sample(f"rules-{name}", RULES, partial(write_rules, it)) for name, it in _rule_sets()),
    *(Sample(name, AUTOCOMPLETE, partial(_write_used_cache, it)) for name, it in _caches()),
]
CORPUS = [
    *_from_files(shared.rules_corpus(), RULES),
    *_from_files(shared.autocomplete_corpus(), AUTOCOMPLETE),
]
CASES = [
    *_from_files(shared.cases(".rwz"), RULES),
    *_from_files(shared.cases(".nk2", ".dat"), AUTOCOMPLETE),
]
ALL = GENERATED + CASES + CORPUS


def each(samples: Iterable[Sample], form: Format | None = None) -> pytest.MarkDecorator:
    """Runs a test once for each sample, or for each of one format."""
    chosen = [sample for sample in samples if form in (None, sample.format)]
    return pytest.mark.parametrize("sample", chosen, ids=lambda sample: sample.name)
