"""The sanitized tests are only worth running if AddressSanitizer sees inside the arena."""

import subprocess

import pytest
from support.faults import SANITIZED
from support.program import OLTEXT

pytestmark = pytest.mark.skipif(not SANITIZED, reason="this build has no AddressSanitizer")


def plant(fault):
    program = OLTEXT.parent / "tests" / "planted_faults"
    return subprocess.run([program, fault], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "fault", ["overrun", "underrun", "large-overrun", "use-after-reset", "use-after-growth"]
)
def test_a_planted_fault_is_caught(fault):
    result = plant(fault)
    assert result.returncode != 0
    assert "ERROR: AddressSanitizer" in result.stderr
    assert "WRITE of size" in result.stderr


def test_right_use_passes():
    result = plant("none")
    assert (result.returncode, result.stderr) == (0, "")
