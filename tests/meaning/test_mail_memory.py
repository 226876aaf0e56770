"""Without --json, the memory of `test` does not grow with the number of messages."""

import pytest

from support import mail_generator_bulk as bulk
from support import memory
from support.faults import SANITIZED
from support.program import OLTEXT, run


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer has memory of its own")
@pytest.mark.skipif(not memory.GNU_TIME.exists(), reason="GNU time is not installed")
@pytest.mark.parametrize("write", [bulk.write_mbox, bulk.write_maildir])
def test_ten_times_the_mail_takes_no_more_memory(tmp_path, write):
    rules = tmp_path / "rules.json"
    rules.write_text(bulk.rules_text(50))
    mail = [write(tmp_path / f"mail-{count}", count) for count in (500, 5000)]
    assert b"500 messages" in run("test", rules, mail[0]).stdout
    few, many = (memory.peak_bytes([OLTEXT, "test", rules, each]) for each in mail)
    assert many <= few + memory.MEGABYTE  # the further mail is 18 MB
