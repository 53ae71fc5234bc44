"""zc-mpi and --checkpoint against plain zc, with one thread in every process."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median_low

from graphs import grid_paths
from harness import Bench, Fault, agree
from measure import Command, Run, duration, median
from report import paragraph, table

# From OEIS A007764 and A001230.
PATH_COUNT = "68745445609149931587631563132489232824587945968099457285419306"
TOUR_COUNT = "13267364410532"

KNIGHT = Path(__file__).resolve().parents[3] / "examples/knight.zc"
MPIRUN = (
    "mpirun --quiet --allow-run-as-root --oversubscribe --bind-to none --host localhost"
    " --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1"
).split()
LEAST_CAP = 600  # in seconds
STOPPED = 143
ROUNDS = 5


def on_ranks(bench: Bench, ranks: int) -> Command:
    return [*MPIRUN, "-n", str(ranks), f"{bench.zc}-mpi"]


def checked(name: str, run: Run, count: str) -> Run:
    if not run.answered:
        raise Fault(f"{name}: {run}")
    agree(name, run.output, count)
    return run


def row(name: str, runs: Sequence[Run], plain: Sequence[Run]) -> list[str | Run]:
    speeds = [theirs.seconds / ours.seconds for ours, theirs in zip(runs, plain)]
    speed = f"{median_low(speeds):.2f} ({min(speeds):.2f} to {max(speeds):.2f})"
    share = median(runs).megabytes / median(plain).megabytes
    return [name, median(runs), *(["", ""] if runs is plain else [speed, f"{share:.2f}"])]


def paths(bench: Bench) -> None:
    """zc gets the vtree's kind too, so that it spends nothing on trying other engines."""
    args = ["count", "--threads", "1", "--vtree", "linear", "-e", grid_paths(17)]
    # Plain zc runs between the two that are judged by their time. Its name is the shortest, which
    # puts it first in the table.
    commands: dict[str, Command] = {
        "zc with `--checkpoint`": [bench.zc, *args, "--checkpoint", bench.scratch / "paths"],
        "zc": [bench.zc, *args],
        "2 ranks": [*on_ranks(bench, 2), *args],
        "4 ranks": [*on_ranks(bench, 4), *args],
    }
    rounds = []
    for _ in range(ROUNDS):
        shutil.rmtree(bench.scratch / "paths", ignore_errors=True)
        rounds.append([checked(n, bench.run(n, c), PATH_COUNT) for n, c in commands.items()])
    runs = dict(zip(commands, zip(*rounds)))
    table(
        ["Paths across 17×17", "Run", "Times as fast as zc", "Share of its memory"],
        (row(name, runs[name], runs["zc"]) for name in sorted(runs, key=len)),
    )


def tours(bench: Bench) -> None:
    folder = bench.scratch / "tours"
    count: Command = ["count", KNIGHT, "-D", "n=8", "--threads", "1", "--checkpoint", folder]
    command = [*on_ranks(bench, 4), *count]
    stopper = ["timeout", "--foreground", "--preserve-status", "--signal", "USR1", "40"]
    first = replace(bench, statuses=(STOPPED,)).run("tours, stopped", [*stopper, *command])
    saved = sum(file.stat().st_size for file in folder.iterdir())
    second = checked("tours", bench.run("tours, resumed", command), TOUR_COUNT)
    table(
        ["Knight's tours on 4 ranks", "Run"],
        [
            # mpirun does not collect what its ranks used, unless they all succeed.
            [f"Stopped, with {saved >> 20:,} MB saved", duration(first.seconds)],
            ["Resumed", second],
        ],
    )


def run(bench: Bench) -> None:
    if not (Path(f"{bench.zc}-mpi").exists() and shutil.which("mpirun")):
        paragraph("Skipped: zc-mpi or mpirun is missing.")
        return
    bench.caps = replace(bench.caps, seconds=max(bench.caps.seconds, LEAST_CAP))
    for case in bench.select({"paths": paths, "tours": tours}).values():
        case(bench)
