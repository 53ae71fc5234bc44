"""The best routes, trees and matchings of graphs whose families are too large to build."""

import json
import re
from dataclasses import replace

from harness import Bench, Case, agree, cases
from measure import Ending, Run
from report import describe, extremes, paragraph, table

OVER_LIMIT = 3  # zc's exit status
GRACE_SECONDS = 5


def run_optimum(bench: Bench, name: str, case: Case) -> Run:
    """zc keeps the time itself, so that it can say how far it came. Answers are checked."""
    caps = replace(bench.caps, seconds=bench.caps.seconds + GRACE_SECONDS)
    patient = replace(bench, caps=caps, statuses=(0, OVER_LIMIT))
    run = patient.run_case(name, case, "--timeout", f"{bench.caps.seconds:g}")
    if "limit of" in run.messages:
        ending = Ending.TIME_CAP if "time limit" in run.messages else Ending.MEMORY_CAP
        return replace(run, ending=ending)
    if run.answered and "objectives" in case:
        values = [json.loads(line)["objective"] for line in run.output.splitlines()]
        agree(name, values, case["objectives"])
    return run


def outcome(run: Run) -> str:
    standing = re.search("objective: (.*)", run.messages)
    return f"{run}; {standing[1]}" if standing else str(run)


def report(bench: Bench, subject: str, file: str, quick_seconds: float) -> None:
    """The quick cases share a row, and each of the others has its own."""
    chosen = bench.select(cases(file))
    runs = {name: run_optimum(bench, name, case) for name, case in chosen.items()}
    slow = {name: run for name, run in runs.items() if run.seconds > quick_seconds}
    quick = [run for name, run in runs.items() if name not in slow]
    groups = {"All": list(runs.values())}
    if slow and quick:
        groups[f"Those within {quick_seconds:g} s"] = quick
    extremes(subject, groups)
    rows = [
        [name, ", ".join(chosen[name].get("objectives", [])), outcome(run)]
        for name, run in slow.items()
    ]
    if rows:
        table(["Case", "Known optimum", "zc"], rows)
    paragraph(describe(bench.caps))


def run(bench: Bench) -> None:
    report(bench, "Questions", "cases/optima.toml", 2)
