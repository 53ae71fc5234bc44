"""Runs one whole process under caps, and reports its output, times and peak memory."""

import contextlib
import enum
import os
import re
import resource
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

OUT_OF_MEMORY = re.compile("bad_alloc|MemoryError|memory", re.IGNORECASE)
USER_TICKS, SYSTEM_TICKS = 11, 12  # in /proc/PID/stat, after the command's name


@dataclass(frozen=True)
class Caps:
    seconds: float
    megabytes: int
    by_cpu_time: bool = False  # in place of wall time, both for the cap and in `Run.seconds`


class Ending(enum.Enum):
    ANSWER = "answer"
    TIME_CAP = "time cap"
    MEMORY_CAP = "memory cap"
    FAILURE = "failure"


@dataclass(frozen=True)
class Run:
    output: str
    messages: str
    seconds: float
    cpu_seconds: float
    megabytes: float
    ending: Ending

    @property
    def answered(self) -> bool:
        return self.ending is Ending.ANSWER

    def __str__(self) -> str:
        cost = (
            f"{duration(self.seconds)}, {duration(self.cpu_seconds)} CPU, {self.megabytes:,.0f} MB"
        )
        return cost if self.answered else f"{self.ending.value} at {cost}"


def figure(value: float) -> str:
    """Two digits: the noise is larger than a third would be."""
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds * 1000)} ms" if seconds < 0.0995 else f"{figure(seconds)} s"


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def ending_of(answered: bool, messages: str, seconds: float, caps: Caps) -> Ending:
    if answered:
        return Ending.ANSWER
    if seconds >= caps.seconds:
        return Ending.TIME_CAP
    return Ending.MEMORY_CAP if OUT_OF_MEMORY.search(messages) else Ending.FAILURE


def pass_on_limits(caps: Caps) -> None:
    """Sets what a child inherits, which is cheaper than another program in front of it."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
    resource.setrlimit(resource.RLIMIT_DATA, (caps.megabytes << 20, ceiling))
    signal.signal(signal.SIGQUIT, signal.SIG_DFL)


def cpu_seconds_below(pid: int) -> float:
    """What the running children of a process have used so far."""
    ticks = 0
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            fields = Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split()
            ticks += int(fields[USER_TICKS]) + int(fields[SYSTEM_TICKS])
    return ticks / os.sysconf("SC_CLK_TCK")


def output_within(caps: Caps, process: subprocess.Popen[str]) -> tuple[str, str]:
    """GNU time ignores SIGQUIT, so it still reports on a command that this stops."""
    try:
        left = caps.seconds
        while left > 0:
            with contextlib.suppress(subprocess.TimeoutExpired):
                return process.communicate(timeout=left)
            left = caps.seconds - cpu_seconds_below(process.pid) if caps.by_cpu_time else 0
        os.killpg(process.pid, signal.SIGQUIT)
        return process.communicate()
    except KeyboardInterrupt:
        os.killpg(process.pid, signal.SIGKILL)
        raise


def measure(
    command: Command, caps: Caps, folder: Path | None = None, statuses: Sequence[int] = (0,)
) -> Run:
    """GNU time starts the command, because a child of Python would inherit Python's peak memory."""
    pass_on_limits(caps)
    with tempfile.NamedTemporaryFile("r") as peak:
        cpu_before, start = children_cpu_seconds(), time.perf_counter()
        process = subprocess.Popen(
            ["time", "-qf", "%M", "-o", peak.name, *command],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            process_group=0,
        )
        output, messages = output_within(caps, process)
        seconds, cpu_seconds = time.perf_counter() - start, children_cpu_seconds() - cpu_before
        megabytes = int(peak.read()) / 1024
    seconds = cpu_seconds if caps.by_cpu_time else seconds
    ending = ending_of(process.returncode in statuses, messages, seconds, caps)
    return Run(output, messages, seconds, cpu_seconds, megabytes, ending)


def median(runs: Sequence[Run]) -> Run:
    return sorted(runs, key=lambda run: (not run.answered, run.seconds))[len(runs) // 2]
