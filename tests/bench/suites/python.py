"""What a call of pyzc costs, and going through a million solutions beside Graphillion."""

import json
import sys
from pathlib import Path

from harness import Bench, Fault, agree, setting
from measure import Command, figure
from report import table

SCRIPTS = Path(__file__).absolute().parents[1]
SIDE, PATHS = 6, 1262816  # OEIS A007764


def output_of(bench: Bench, label: str, command: Command) -> str:
    result = bench.run(label, command)
    if not result.answered:
        raise Fault(f"{label}: {result.ending.value}")
    return result.output


def seconds_to_iterate(bench: Bench, python: Command, package: str) -> float:
    command = [*python, SCRIPTS / "iterate_paths.py", package, str(SIDE)]
    count, seconds = output_of(bench, f"iteration: {package}", command).split()
    agree(package, count, PATHS)
    return float(seconds)


def run(bench: Bench) -> None:
    package, library = SCRIPTS.parents[1] / "python", bench.zc.resolve().parent
    paths = [f"PYTHONPATH={package}", f"LD_LIBRARY_PATH={library}"]
    python: Command = ["env", *paths, sys.executable, "-B"]
    times = json.loads(output_of(bench, "calls", [*python, SCRIPTS / "time_calls.py"]))
    rows = ([f"`{call}`", f"{1000 * seconds:.3f} ms"] for call, seconds in times.items())
    table(["Call", "Time"], rows)

    peer: Command = ["env", "OMP_NUM_THREADS=1", setting("GRAPHILLION_PYTHON"), "-B"]
    theirs = seconds_to_iterate(bench, peer, "graphillion")
    ours = seconds_to_iterate(bench, python, "pyzc")
    row = [f"{PATHS:,} paths", f"{figure(ours)} s", f"{figure(theirs)} s", figure(theirs / ours)]
    table(["Iterating", "pyzc", "Graphillion", "Times as fast"], [row])
