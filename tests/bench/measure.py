"""Runs one whole process, and reports its output, wall time and peak memory."""

import math
import os
import resource
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

CAP_SECONDS = 60.0


@dataclass(frozen=True)
class Run:
    output: str
    messages: str
    seconds: float
    megabytes: float
    finished: bool

    def __str__(self) -> str:
        took = f"{self.seconds:.3g} s" if self.finished else "no answer"
        return f"{took}, {self.megabytes:,.0f} MB"


def confine() -> None:
    """Keeps a peer from driving the machine into swap."""
    most = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
    resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def measure(command: Sequence[str | Path], folder: Path | None = None) -> Run:
    """A run that fails or passes the cap counts as taking the cap.

    GNU time starts the command, because a child of Python would inherit Python's peak memory.
    """
    with tempfile.NamedTemporaryFile("r") as peak:
        wrapper = ["time", "-qf", "%M", "-o", peak.name]
        limit = ["timeout", f"-s{signal.SIGKILL}", "--foreground", str(CAP_SECONDS)]
        start = time.perf_counter()
        done = subprocess.run(
            [*wrapper, *limit, *command],
            cwd=folder,
            capture_output=True,
            text=True,
            preexec_fn=confine,
        )
        seconds = time.perf_counter() - start
        megabytes = int(peak.read()) / 1024
    finished = done.returncode == 0
    return Run(done.stdout, done.stderr, seconds if finished else CAP_SECONDS, megabytes, finished)


def median_of(times: int, command: Sequence[str | Path], folder: Path | None = None) -> Run:
    runs = sorted((measure(command, folder) for _ in range(times)), key=lambda run: run.seconds)
    return runs[times // 2]


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms))
