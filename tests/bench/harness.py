"""What every suite is given: zc, the caps, the selection, and ways to run and check."""

import json
import os
import re
import sys
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from measure import Caps, Command, Ending, Run, measure, median

Case = dict[str, Any]
T = TypeVar("T")

LEAST_CAP = 0.5  # in seconds; any sooner, and GNU time may not be ready for the signal


class Absent(Exception):
    """A variable that a suite needs is not set."""


class Fault(Exception):
    """Answers disagree, or a suite cannot go on."""


def setting(name: str) -> Path:
    if name not in os.environ:
        raise Absent(name)
    return Path(os.environ[name]).absolute()


def data_folder() -> Path:
    return setting("ZC_BENCH_DATA")


def cases(file: str) -> dict[str, Case]:
    return tomllib.loads((data_folder() / file).read_text())


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def agree(what: str, ours: object, theirs: object) -> None:
    if str(ours).strip() != str(theirs).strip():
        raise Fault(f"{what}: zc says {str(ours).strip()}, not {str(theirs).strip()}")


def json_field(run: Run, name: str) -> Any:
    return json.loads(run.output)[name]


def count_of(run: Run) -> str:
    """The count that a run printed, alone or in JSON."""
    return str(json_field(run, "count")) if run.output.startswith("{") else run.output.strip()


def agree_on_count(what: str, ours: Run, theirs: Run) -> None:
    if ours.answered and theirs.answered:
        agree(what, count_of(ours), count_of(theirs))


@dataclass
class Bench:
    zc: Path
    caps: Caps
    only: str
    every: int
    scratch: Path
    failures: list[str] = field(default_factory=list)
    statuses: tuple[int, ...] = (0,)  # the exit statuses of a run that answered

    def select(self, named: Mapping[str, T]) -> dict[str, T]:
        names = [name for name in named if re.search(self.only, name)][:: self.every]
        if len(names) < len(named):
            print(f"A selection: {len(names)} of {len(named)} cases.\n")
        return {name: named[name] for name in names}

    def by_cpu_time(self) -> "Bench":
        """For runs on one thread, whose CPU time other work on the machine changes little."""
        return replace(self, caps=replace(self.caps, by_cpu_time=True))

    def write(self, name: str, text: str) -> Path:
        """A file that lasts until the suite ends."""
        (self.scratch / name).write_text(text)
        return self.scratch / name

    def run(self, label: str, command: Command, times: int = 1) -> Run:
        """The median run, in the data's folder. A run with no answer is not repeated."""
        folder = data_folder() if "ZC_BENCH_DATA" in os.environ else None
        runs = [measure(command, self.caps, folder, self.statuses)]
        while len(runs) < times and runs[-1].answered:
            runs.append(measure(command, self.caps, folder, self.statuses))
        run = median(runs)
        log(f"{label:56} {run}")
        if run.ending is Ending.FAILURE:
            self.failures.append(label)
            log(run.messages[-500:])
        return run

    def run_zc(self, name: str, args: Command, times: int = 1) -> Run:
        return self.run(f"{name}: zc", [self.zc, *args], times)

    def run_case(self, name: str, case: Case, *options: str) -> Run:
        """Runs zc, and checks its count if the case knows one."""
        run = self.run_zc(name, [*case["args"], *options])
        known = case.get("out", case.get("json", {}).get("count"))
        if run.answered and known is not None:
            agree(name, count_of(run), known)
        return run

    def fastest(self, name: str, commands: Mapping[str, Command]) -> tuple[str, Run]:
        """A peer's best setting. Each is stopped once it is behind, so put the likeliest first.

        If none answers, the result is the one that ended soonest, which bounds them all.
        """
        runs: dict[str, Run] = {}
        for label, command in commands.items():
            best = min([self.caps.seconds, *(run.seconds for run in runs.values() if run.answered)])
            capped = replace(self, caps=replace(self.caps, seconds=max(best, LEAST_CAP)))
            runs[label] = capped.run(f"{name}: {label}", command)
        return min(runs.items(), key=lambda entry: (not entry[1].answered, entry[1].seconds))
