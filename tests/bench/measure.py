"""Times whole processes."""

import os
import statistics
import time
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]


def _seconds(command: Command) -> float:
    arguments = [str(argument) for argument in command]
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    child = os.posix_spawn(arguments[0], arguments, os.environ, file_actions=quiet)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    elapsed = time.perf_counter() - start
    if status not in (0, 1):
        raise RuntimeError(f"{' '.join(arguments)} exited with {status}")
    return elapsed


def median_seconds(commands: Sequence[Command], rounds: int) -> list[float]:
    """The commands take turns, so that a busy moment hits all alike."""
    return median_of_turns([(command, 1) for command in commands], rounds)


def median_of_turns(turns: Sequence[tuple[Command, int]], rounds: int) -> list[float]:
    """A turn is a command and how often it runs in a row, and counts with their mean.

    The median of short runs comes from a machine's quiet moments, while a long run gets its busy
    ones too. Turns of about equal length do not have that bias.
    """
    samples = [
        [statistics.mean(_seconds(command) for _ in range(times)) for command, times in turns]
        for _ in range(rounds)
    ]
    return [statistics.median(column) for column in zip(*samples)]
