"""Two spellings of one problem should cost the same."""

from dataclasses import dataclass

from harness import Bench, agree_on_count
from measure import figure, median
from report import Pair, table

ROUNDS = 3
CHOSEN = "subgraph(e for e in edges if chosen(e))"
PARTITION = "all(chosen(e) or separated([e.u, e.v]) for e in edges)"


@dataclass(frozen=True)
class Problem:
    command: str
    side: int
    short: str
    spelt_out: str


def on_subgraph(command: str, side: int, constraint: str) -> Problem:
    """The constraint has {} where the subgraph goes."""
    short = constraint.replace("{}, ", "").replace("{}", "")
    return Problem(command, side, short, constraint.format(CHOSEN))


PROBLEMS = {
    "`count` of paths, 14×14": on_subgraph("count", 14, "path({}, (1, 1), (14, 14))"),
    "`stats` of cycles, 12×12": on_subgraph("stats", 12, "cycle({})"),
    "`stats` of spanning trees, 10×10": on_subgraph("stats", 10, "spanning_tree({})"),
    "`stats` of degree bounds, 12×12": on_subgraph(
        "stats", 12, "all(degree({}, v) <= 2 for v in vertices)"
    ),
    "`count` of `partition()` in 3, 7×7": Problem(
        "count", 7, "components() == 3 and partition()", f"components() == 3 and {PARTITION}"
    ),
}


def compare(bench: Bench, name: str, problem: Problem) -> Pair:
    graph = f"graph grid({problem.side}, {problem.side})"
    programs = [f"{graph}; require {spelling}" for spelling in (problem.short, problem.spelt_out)]
    rounds = [
        [bench.run_zc(name, [problem.command, "--json", "-e", program]) for program in programs]
        for _ in range(ROUNDS)
    ]
    short, long = map(median, zip(*rounds))
    return Pair(long, short)


def run(bench: Bench) -> None:
    rows = []
    for name, problem in bench.select(PROBLEMS).items():
        pair = compare(bench, name, problem)
        agree_on_count(name, pair.ours, pair.theirs)
        if pair.both_answered and pair.ours.output != pair.theirs.output:
            bench.failures.append(f"{name}: the diagrams differ")
        ratio = figure(1 / pair.speedup) if pair.both_answered else ""
        rows.append([name, pair.theirs, pair.ours, ratio])
    table(["Problem", "Short", "Spelt out", "Times as long"], rows)
