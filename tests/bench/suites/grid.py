"""The corner-to-corner paths of a grid, against ddpaths and GGCount."""

import os
import re
from pathlib import Path

from graphs import grid_edges, grid_paths
from harness import Bench, agree, count_of, json_field, setting
from measure import Command, Run
from report import Pair, comparison, paragraph

SIDE = 14
PATHS = 69450664761521361664274701548907358996488  # OEIS A007764.
ZDD_NODES = 44_871_856  # Iwashita and Minato 2013, Table 3.


def adjacency_list(bench: Bench) -> Path:
    neighbours: list[list[str]] = [[] for _ in range(SIDE * SIDE)]
    for u, v in grid_edges(SIDE):
        neighbours[int(u) - 1].append(v)
        neighbours[int(v) - 1].append(u)
    return bench.write("grid.txt", "".join(" ".join(row) + "\n" for row in neighbours))


def run_ddpaths(bench: Bench) -> tuple[str, Run]:
    graph = adjacency_list(bench)
    settings: dict[str, Command] = {
        f"ddpaths {options}".strip(): [setting("DDPATHS"), *options.split(), graph]
        for options in ("", "-p", "-dc", "-p -dc")
    }
    best, _ = bench.fastest("build", settings)
    theirs = bench.run(f"build: {best}", settings[best], times=3)
    if theirs.answered:
        agree("ddpaths' nodes", ZDD_NODES, re.findall(r"#node = (\d+)", theirs.messages)[-1])
    return best, theirs


def run(bench: Bench) -> None:
    program = ["-e", grid_paths(SIDE)]
    built = bench.run_zc("build", ["stats", "--json", "--vtree", "input", *program], times=3)
    counted = bench.run_zc("count", ["count", *program], times=3)
    if built.answered:
        agree("build", (count_of(built), json_field(built, "zdd_nodes")), (str(PATHS), ZDD_NODES))
    if counted.answered:
        agree("count", count_of(counted), PATHS)
    pairs = {}
    if "DDPATHS" in os.environ:
        best, theirs = run_ddpaths(bench)
        pairs[f"Build the ZDD, against `{best}`"] = Pair(built, theirs)
        pairs["Count, against the same"] = Pair(counted, theirs)
    if "GGCOUNT" in os.environ:
        theirs = bench.run("count: GGCount", [setting("GGCOUNT"), str(SIDE - 1)], times=3)
        if theirs.answered:
            agree(
                "GGCount", PATHS, max(re.findall(r"\d+", theirs.output + theirs.messages), key=len)
            )
        pairs["Count, against GGCount"] = Pair(counted, theirs)
    if pairs:
        comparison("Work", "Peer", pairs)
    else:
        paragraph(f"Building the ZDD takes {built}, and counting {counted}.")
