"""The section `mail`: `test` against Dovecot's sieve-filter, and how `check` and `tidy` scale."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from measure import Command, median_of_turns
from support import mail_generator_bulk as bulk
from support.memory import MEGABYTE, peak_bytes

RULES, MESSAGES, WORDS, SCALE = bulk.ACTIVE_RULES, 2_000, 2_000, 10
SIEVE_TESTS = {
    "from": 'address :is "from"',
    "subject-contains": 'header :contains "subject"',
    "body-contains": "body :text :contains",
}


def _output(command: Command) -> str:
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed: {run.stderr[-2000:]}")
    return run.stdout


def _encoded(oltext: Path, path: Path, text: str) -> Path:
    path.with_suffix(".json").write_text(text)
    _output([oltext, "encode", path.with_suffix(".json"), "-o", path])
    return path


def _sieve_filter(folder: Path, maildir: Path) -> Command:
    """Without -e it only says what it would do, as `test` does. It needs no server."""
    program = shutil.which("sieve-filter") or sys.exit("sieve-filter is missing: dovecot-sieve")
    script, settings = folder / "rules.sieve", folder / "dovecot.conf"
    script.write_text(
        'require ["fileinto", "body"];\n'
        + "".join(
            f'if {SIEVE_TESTS[key]} {json.dumps(values)} {{ fileinto "F{n}"; stop; }}\n'
            for n, (key, values) in enumerate(bulk.filters(RULES))
        )
    )
    lines = [f"mail_location = maildir:{maildir}", f"base_dir = {folder}", "ssl = no"]
    if os.geteuid() == 0:  # Dovecot does not read mail as root
        lines += ["mail_uid = nobody", "mail_gid = nogroup"]
        _output(["chown", "-R", "nobody:nogroup", folder])
    settings.write_text("\n".join([*lines, ""]))
    as_user = ["/usr/bin/env", f"HOME={folder}", "USER=bench"]
    return [*as_user, program, "-c", settings, script, "INBOX"]


def _filed_by_sieve(command: Command) -> Counter[str]:
    return Counter(re.findall(r"store message in folder: (F\d+)", _output(command)))


def _filed_by_oltext(command: Command) -> Counter[str]:
    messages = json.loads(_output([*command, "--json"]))["messages"]
    return Counter(name for each in messages for name in each["folders"] if name != "Inbox")


def _report_speed(oltext: Path, folder: Path, few: Path, many: Path) -> None:
    maildir = bulk.write_maildir(folder / "maildir", MESSAGES)
    ours, larger = ([oltext, "test", rules, maildir] for rules in (few, many))
    sieve = _sieve_filter(folder, maildir)
    # This run also leaves Dovecot its index and its compiled script for the timed ones.
    filed = _filed_by_sieve(sieve)
    if not filed or not filed == _filed_by_oltext(ours) == _filed_by_oltext(larger):
        sys.exit("oltext and sieve-filter do not file the same mail, so their times mean nothing")
    base, time, large_time = median_of_turns([(sieve, 1), (ours, 20), (larger, 20)], 3)
    print(
        f"| {MESSAGES:,} messages of 4 KB, of which each run files {filed.total():,} "
        "| Time | Ratio |\n|---|---|---|\n"
        f"| `sieve-filter`, {RULES} rules | {base * 1000:,.0f} ms | |\n"
        f"| `test`, {RULES} rules | {time * 1000:.0f} ms "
        f"| {base / time:.0f} times faster (at least 50) |\n"
        f"| `test`, {SCALE * RULES:,} rules | {large_time * 1000:.0f} ms "
        f"| {large_time / time:.2f} times the time of {RULES} (at most 2) |\n",
        flush=True,
    )


def _report_memory(oltext: Path, folder: Path, rules: Path) -> None:
    counts = MESSAGES, SCALE * MESSAGES
    print(
        f"| Peak memory of `test` | {counts[0]:,} messages | {counts[1]:,} messages "
        "| Ratio (about 1) |\n|---|---|---|---|"
    )
    for noun, write in (("mbox", bulk.write_mbox), ("folder", bulk.write_maildir)):
        small, large = (
            peak_bytes([oltext, "test", rules, write(folder / f"{noun}-{count}", count)])
            for count in counts
        )
        print(
            f"| {noun} | {small / MEGABYTE:.1f} MB | {large / MEGABYTE:.1f} MB "
            f"| {large / small:.2f} |",
            flush=True,
        )


def _two_long_rules(count: int) -> str:
    """The first covers the second, which shows only when every word has been compared."""
    words = bulk.rare_words(count)
    rules = [
        {"name": name, "when": [{"subject-contains": each}], "then": ["mark-read", "stop"]}
        for name, each in (("First", words), ("Second", [f"{word}s" for word in words[::-1]]))
    ]
    return json.dumps({"format": "rules", "rules": rules})


def _report_scaling(oltext: Path, folder: Path) -> None:
    def check(count: int) -> Command:
        rules = _encoded(oltext, folder / f"long-{count}.rwz", _two_long_rules(count))
        return [oltext, "check", rules]

    def tidy(count: int) -> Command:
        rules = _encoded(oltext, folder / f"untidy-{count}.rwz", bulk.rules_text(count, run=5))
        return [oltext, "tidy", rules, "--join", "--sort", "-o", "-"]

    print("\n| Work | Time | At ten times the size |\n|---|---|---|")
    for label, command, count in (
        (f"`check`, two rules of {WORDS:,} words", check, WORDS),
        (f"`tidy --join --sort`, {RULES} rules", tidy, RULES),
    ):
        time, larger = median_of_turns([(command(count), SCALE), (command(SCALE * count), 1)], 3)
        print(f"| {label} | {time * 1000:.0f} ms | {larger / time:.1f} |", flush=True)


def report_mail(oltext: Path) -> None:
    # A folder of its own, as it may be handed to the user that Dovecot runs as.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        few, many = (
            _encoded(oltext, folder / f"rules-{count}.rwz", bulk.rules_text(count))
            for count in (RULES, SCALE * RULES)
        )
        _report_speed(oltext, folder, few, many)
        _report_memory(oltext, folder, few)
        _report_scaling(oltext, folder)
