"""This build against a released one, on a spread of the other suites' cases.

The release runs twice in each round, so that its ratio to itself shows the noise.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from graphs import grid_paths
from harness import Bench, Case, agree, cases, count_of, setting
from measure import Command, Run, median
from report import paragraph, table
from suites import first, icgca, loops, pace, papers, scaling, tiny

ROUNDS = 3
SLOW_ICGCA = ("icgca-010", "icgca-012", "icgca-034")


@dataclass(frozen=True)
class Trial:
    new: Run
    released: Run
    released_again: Run


def sample(named: Mapping[str, Case], stride: int = 1) -> dict[str, Command]:
    return {name: named[name]["args"] for name in list(named)[::stride]}


def work() -> dict[str, dict[str, Command]]:
    build = ["stats", "--json", "-e", grid_paths(13), "--vtree"]
    quick_icgca = {name: case for name, case in icgca.instances().items() if name not in SLOW_ICGCA}
    puzzles = cases("cases/puzzles.toml")
    numberlinks = {name: case for name, case in puzzles.items() if name.startswith("numberlink-")}
    return {
        "grid, count": {"14×14": ["count", "-e", grid_paths(14)]},
        "grid, build": {f"13×13 {kind}": [*build, kind] for kind in ("input", "branch")},
        "papers": sample(papers.rows(), 2),
        "pace": sample(pace.graphs(), 2),
        "icgca": sample(quick_icgca, 2),
        "loops": sample(loops.boards(), 2),
        "numberlink": sample(numberlinks, 2),
        "first": sample(first.boards()),
        "scaling": {"4×10,000": scaling.long_grid(10_000)},
        "tiny": {f"3×3, {number + 1}": tiny.ARGS for number in range(10)},
    }


def interleave(bench: Bench, name: str, args: Command) -> Trial:
    """Each of the three takes each place in a round once."""
    released = setting("ZC_RELEASE")
    entrants = [("zc", bench.zc), ("release", released), ("release again", released)]
    runs: dict[str, list[Run]] = {label: [] for label, _ in entrants}
    for turn in range(ROUNDS):
        for label, binary in entrants[turn:] + entrants[:turn]:
            runs[label].append(bench.run(f"{name}: {label}", [binary, *args]))
    trial = Trial(*map(median, runs.values()))
    if not (trial.new.answered and trial.released.answered):
        bench.failures.append(f"{name}: zc: {trial.new}; the release: {trial.released}")
    elif "--first" not in args:
        agree(name, count_of(trial.new), count_of(trial.released))
    return trial


def row(suite: str, trials: Mapping[str, Trial]) -> Sequence[object]:
    def mean(ratio: Callable[[Trial], float]) -> str:
        return f"{geometric_mean(map(ratio, trials.values())):.2f}"

    def slowdown(trial: Trial) -> float:
        return trial.new.seconds / trial.released.seconds

    worst = max(trials, key=lambda name: slowdown(trials[name]))
    return [
        suite,
        len(trials),
        mean(slowdown),
        mean(lambda trial: trial.released_again.seconds / trial.released.seconds),
        mean(lambda trial: trial.new.cpu_seconds / trial.released.cpu_seconds),
        mean(lambda trial: trial.new.megabytes / trial.released.megabytes),
        f"{slowdown(trials[worst]):.2f} ({worst})",
    ]


def run(bench: Bench) -> None:
    rows, noise = [], [1.0]
    for suite, commands in bench.select(work()).items():
        trials = {name: interleave(bench, name, args) for name, args in commands.items()}
        rows.append(row(suite, trials))
        noise += [
            trial.released_again.seconds / trial.released.seconds for trial in trials.values()
        ]
    table(["Suite", "Cases", "Time", "Time, release again", "CPU", "Memory", "Worst time"], rows)
    paragraph(
        "Each figure is a ratio to the release, so less is better. On a single case, the release "
        f"took from {min(noise):.2f} to {max(noise):.2f} of its own time."
    )
