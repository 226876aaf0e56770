"""Binary files of every format, each with what is needed to decode and encode it."""

import random
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from support import config_xml, rpmsg, samples, shared
from support.compound_writer import IRREGULARITIES, random_tree, write_compound
from support.junk import Junk
from support.message_writer import ragged_file
from support.rules_model import VERSIONS, Rule, RuleSet
from support.rules_writer import write_rules
from support.view_writer import Writer, strings_of

XML_FORMATS = ("dictionary", "working-hours", "categories", "xml-stream")


@dataclass(frozen=True)
class Original:
    name: str
    format: str
    data: bytes = field(repr=False)
    strings: bytes | None = field(default=None, repr=False)  # a view's second file
    flags: tuple[str, ...] = ()  # for both directions
    files: Mapping[str, bytes] = field(default_factory=dict)  # that the flags name


def golden(source: Path) -> Iterator[Original]:
    """The binary side of each golden pair in a source tree."""
    for path in sorted((source / "golden").iterdir()):
        if path.suffix not in (".yaml", ".md", ".strings"):
            text = path.with_suffix(".yaml").read_text(encoding="utf-8")
            format_name = re.search(r"^format: (\S+)", text, re.MULTILINE)[1]
            strings_path = path.with_suffix(".strings")
            strings = strings_path.read_bytes() if strings_path.exists() else None
            yield Original(f"golden/{path.name}", format_name, path.read_bytes(), strings)


def _rules_in_code_pages() -> Iterator[Original]:
    for codepage, name in ((1251, "Заказы"), (932, "予定表")):
        data = write_rules(RuleSet([Rule(name)], VERSIONS["2000"], f"cp{codepage}"))
        yield Original(f"rules-cp{codepage}", "rules", data, flags=("--codepage", str(codepage)))


def _views() -> Iterator[Original]:
    for seed in range(6):
        writer = Writer(Junk(seed))
        columns, conditions = writer.random_parts(seed)
        view = writer.view(columns, writer.join("and", *conditions))
        strings = strings_of(view, ("cp1252", "utf-16-le")[seed % 2]) + bytes(seed % 3)
        yield Original(f"view-{seed}", "view", view.data + b"old"[: seed % 4], strings)
        yield Original(f"view-{seed}-without-strings", "view", view.data)


def _folder_flags() -> Iterator[Original]:
    record_sizes = {1: 4, 2: 16, 3: 4, 5: 4, 6: 4, 200: 0}
    for seed in range(6):
        rng = random.Random(seed)
        records = rng.sample(list(record_sizes.items()), seed + 1)
        data = b"".join(bytes([number, size]) + rng.randbytes(size) for number, size in records)
        yield Original(f"folder-flags-{seed}", "folder-flags", data)


def _compound_files() -> Iterator[Original]:
    mixes = {"plain": set(), **{name: {name} for name in IRREGULARITIES}}
    for seed, (name, odd) in enumerate({**mixes, "irregular": set(IRREGULARITIES)}.items()):
        yield Original(f"compound-{name}", "compound", write_compound(random_tree(seed), seed, odd))


def _protected_messages() -> Iterator[Original]:
    contents = [rpmsg.compound(rpmsg.content(seed)) for seed in range(6)]
    for seed, content in enumerate(contents):
        yield Original(f"rpmsg-content-{seed}", "rpmsg-content", content)

    container = rpmsg.compound(rpmsg.envelope(9000, random.Random(1).randbytes(9008)))
    packings = {
        "usual": rpmsg.pack(container),
        "level-6": rpmsg.pack(container, level=6),
        "stored": rpmsg.pack(container, level=0),
        "finished": rpmsg.pack(container, finish=True),
        "other-sizes": rpmsg.pack(container, size=5001),
        "slack": rpmsg.pack(container) + b"leftover",
    }
    for name, data in packings.items():
        yield Original(f"rpmsg-{name}", "rpmsg", data)

    with_key = {"flags": ("--key-file", "key"), "files": {"key": rpmsg.KEY}}
    for cipher, content in zip(("ecb", "cbc4k"), contents):
        data = rpmsg.protect(content, cipher=cipher)
        yield Original(f"rpmsg-{cipher}", "rpmsg", data, **with_key)


def generated() -> Iterator[Original]:
    for sample in samples.GENERATED:
        yield Original(sample.name, sample.format.name, sample.data)
    yield from _rules_in_code_pages()
    for name in XML_FORMATS:
        for style in config_xml.STYLES:
            yield Original(f"{name}-{style}", name, config_xml.generated(name, style))
    yield from _views()
    yield from _folder_flags()
    for seed in range(12):
        yield Original(f"message-ragged-{seed}", "message", ragged_file(seed))
    yield from _compound_files()
    yield from _protected_messages()


def from_shared() -> Iterator[Original]:
    """The corpus and the invented problem files; empty without the folder."""
    for sample in samples.CASES + samples.CORPUS:
        yield Original(sample.name, sample.format.name, sample.data)
    patterns = {
        "message": "corpus/messages/*.msg",
        "view": "corpus/view/*",
        "folder-flags": "corpus/folder-flags/*",
        "rpmsg": "cases/*.rpmsg",
    }
    found = [(name, path) for name in patterns for path in shared.SHARED.glob(patterns[name])]
    for format_name, path in sorted(found) + config_xml.corpus():
        yield Original(str(path.relative_to(shared.SHARED)), format_name, path.read_bytes())
