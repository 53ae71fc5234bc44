"""What a second thread gains, on a linear vtree and on branching ones."""

import os

from graphs import grid_paths
from harness import Bench, agree
from measure import Run, median
from report import Pair, comparison

ROUNDS = 5
SHORT_SECONDS, SHORT_ROUNDS = 2, 15  # a short run varies more
GRIDS = {
    f"{side}×{side}, `--vtree {kind}`": ["--vtree", kind, "-e", grid_paths(side)]
    for side, kind in ((14, "input"), (12, "branch"), (13, "branch"), (14, "branch"))
}
ROME = {
    "grafo10962, which gets a branching vtree": [
        *("-g", "data/rome/grafo10962.100.graphml"),
        *("-e", 'require path("n0", "n99")'),
    ]
}


def run(bench: Bench) -> None:
    pairs = {}
    problems = GRIDS | (ROME if "ZC_BENCH_DATA" in os.environ else {})
    for name, problem in bench.select(problems).items():
        args = ["stats", "--json", *problem, "--threads"]
        rounds: list[list[Run]] = []
        while len(rounds) < ROUNDS or (
            len(rounds) < SHORT_ROUNDS and rounds[-1][0].seconds < SHORT_SECONDS
        ):
            rounds.append([bench.run_zc(f"{name}, {n}", [*args, n]) for n in "12"])
        one, two = map(median, zip(*rounds))
        pairs[name] = Pair(two, one)
        if pairs[name].both_answered:
            agree("2 threads against 1", two.output, one.output)
    comparison("`zc stats` with 2 threads, on paths across", "With 1 thread", pairs)
