"""Two spellings of one problem should cost the same."""

from harness import Bench, agree
from measure import figure, median
from report import Pair, table

ROUNDS = 3
CHOSEN = "subgraph(e for e in edges if chosen(e))"
PARTITION = "all(chosen(e) or separated([e.u, e.v]) for e in edges)"

# The command, the grid's side, the short spelling and the long one.
PROBLEMS = {
    "`count` of paths, 14×14": (
        "count", 14, "path((1, 1), (14, 14))", f"path({CHOSEN}, (1, 1), (14, 14))"
    ),
    "`stats` of cycles, 12×12": ("stats", 12, "cycle()", f"cycle({CHOSEN})"),
    "`stats` of spanning trees, 10×10": ("stats", 10, "spanning_tree()", f"spanning_tree({CHOSEN})"),
    "`stats` of degree bounds, 10×10": (
        "stats",
        10,
        "all(degree(v) <= 2 for v in vertices)",
        f"all(degree({CHOSEN}, v) <= 2 for v in vertices)",
    ),
    "`count` of `partition()` in 3, 7×7": (
        "count", 7, "components() == 3 and partition()", f"components() == 3 and {PARTITION}"
    ),
}


def compare(bench: Bench, name: str, command: str, side: int, *spellings: str) -> Pair:
    programs = [f"graph grid({side}, {side}); require {spelling}" for spelling in spellings]
    rounds = [
        [bench.run_zc(name, [command, "--json", "-e", program]) for program in programs]
        for _ in range(ROUNDS)
    ]
    short, long = map(median, zip(*rounds))
    return Pair(long, short)


def run(bench: Bench) -> None:
    rows = []
    for name, problem in bench.select(PROBLEMS).items():
        pair = compare(bench, name, *problem)
        if pair.both_answered:
            # For `stats`, this compares the diagram's size and the vtree's kind and width too.
            agree(name, pair.ours.output, pair.theirs.output)
        rows.append([name, pair.theirs, pair.ours, figure(1 / pair.speedup) if pair.both_answered else ""])
    table(["Problem", "Short", "Spelt out", "Times as long"], rows)
