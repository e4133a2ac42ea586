"""Time and peak memory of a process, and a line of the report."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

COMMAND = (sys.executable, "-m", "catalog_helper")
# The peak of a child counts its parent's memory at the fork, so this parent has to stay small.


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def cost_of(*command: object) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _pid, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def medians(commands: Sequence[Sequence[object]], runs: int) -> list[Cost]:
    """The commands take turns, so that a busy moment hits all of them. The first turn warms up."""
    turns = [[cost_of(*command) for command in commands] for _turn in range(runs + 1)][1:]
    return [
        Cost(*map(statistics.median, zip(*costs, strict=True)))
        for costs in zip(*turns, strict=True)
    ]


def report(what: str, value: float, most: float, unit: str = "×") -> None:
    verdict = "holds" if value <= most else "MISSED"
    print(f"{what}: {value:.2f}{unit} (at most {most:g}{unit}: {verdict})", flush=True)
