"""Times a command, and finds its peak memory."""

from __future__ import annotations

import subprocess
import time
from pathlib import Path
from typing import NamedTuple, Sequence

REPEATS = 3


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # of its largest process
    code: int


def cost_of(command: Sequence[str | Path]) -> Cost:
    """GNU time starts the command, since a child of this large process would report this one's memory."""
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return Cost(time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.returncode)


def least_cost(command: Sequence[str | Path]) -> Cost:
    return min(cost_of(command) for _ in range(REPEATS))
