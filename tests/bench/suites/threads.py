"""What a second thread gains, on a linear vtree and on a branching one."""

from graphs import grid_paths
from harness import Bench, agree
from report import Pair, comparison

GRIDS = {"15×15, `--vtree input`": (15, "input"), "14×14, `--vtree branch`": (14, "branch")}


def run(bench: Bench) -> None:
    pairs = {}
    for name, (side, kind) in bench.select(GRIDS).items():
        args = ["stats", "--json", "--vtree", kind, "-e", grid_paths(side)]
        one, two = (bench.run_zc(f"{name}, {n}", [*args, "--threads", n], times=3) for n in "12")
        pairs[name] = Pair(two, one)
        if pairs[name].both_answered:
            agree("2 threads against 1", two.output, one.output)
    comparison("`zc stats` with 2 threads, on paths across", "With 1 thread", pairs)
