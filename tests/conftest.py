"""Lets every test import `support`."""

import sys
from pathlib import Path

# The independent readers are imported from a folder that is not ours to write in.
sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent))
