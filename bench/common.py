"""What the benchmarks share. `make bench` sets CDTREPORT to the program to measure."""
import os
import pathlib
import statistics
import subprocess
import tempfile
import time
from typing import Callable, NamedTuple, Sequence

SOURCE = pathlib.Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("CDTREPORT", str(SOURCE / "build" / "cdtreport"))

# The paper's three theories from 0 to 0.1 in 200 steps.
LOADING_CASE = """\
[material]
preset = paper
[loading]
path = 0.1
steps = 200
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def median_seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def run_quietly(command: Sequence[object]) -> None:
    done = subprocess.run([str(word) for word in command], stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if done.returncode:
        raise SystemExit(f"{command} failed: {done.stderr}")


def measure(command: Sequence[object], repeats: int = 1) -> Cost:
    """Median wall time and peak memory of a whole process.

    GNU time gives the memory: a child forked from Python would be charged with Python's own.
    """
    with tempfile.NamedTemporaryFile("r") as usage:
        timed = ["/usr/bin/time", "-f", "%M", "-o", usage.name, *command]
        seconds = median_seconds(lambda: run_quietly(timed), repeats)
        return Cost(seconds, int(usage.read()) * 1024 / 1e6)


def show(what: str, result: str) -> None:
    print(f"{what:<58} {result}", flush=True)
