"""The reduced ZDDs of Iwashita and Minato 2013, Table 3; `grid` checks that of the 14x14 grid."""

from graphs import grid_paths
from harness import Bench, agree, json_field
from report import table

PUBLISHED = {
    "13×13 grid": (grid_paths(13), 13_803_430),
    "K17": ("graph complete(17); require path(1, 17)", 15_469_186),
}


def run(bench: Bench) -> None:
    rows = []
    for name, (program, nodes) in bench.select(PUBLISHED).items():
        ours = bench.run_zc(name, ["stats", "--json", "--vtree", "input", "-e", program])
        if ours.answered:
            agree(name, json_field(ours, "zdd_nodes"), nodes)
        rows.append([name, f"{nodes:,}", ours])
    table(["Paths in", "Nodes", "zc"], rows)
