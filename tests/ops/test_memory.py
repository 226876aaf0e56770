"""The memory of diff, merge and combine follows the size of their inputs."""

import pytest

from support import memory
from support.faults import SANITIZED
from support.program import OLTEXT

pytestmark = [
    pytest.mark.skipif(SANITIZED, reason="AddressSanitizer has memory of its own"),
    pytest.mark.skipif(not memory.GNU_TIME.exists(), reason="GNU time is not installed"),
]
CASES = [memory.RULES, memory.FOLDERS, memory.ENTRIES, memory.CATEGORIES, memory.TERSE_CATEGORIES]


@pytest.fixture(scope="module", params=CASES, ids=lambda case: case.source.__name__)
def inputs(request, tmp_path_factory):
    return request.param.write(OLTEXT, tmp_path_factory.mktemp("large"), 5000)


@pytest.mark.parametrize("form", ["binary", "text"])
@pytest.mark.parametrize("command", ["diff", "merge", "combine"])
def test_the_peak_is_within_25_times_the_inputs(inputs, command, form):
    peak, allowance = memory.peak_and_allowance(OLTEXT, command, inputs, form)
    assert peak <= allowance
