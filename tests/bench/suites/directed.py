"""Directed paths and cycles on grids of one-way streets, against Graphillion's DiGraphSet."""

import random

from graphillion_job import on_best_order
from graphs import Edge, grid_edges, write_edges
from harness import Bench, agree_on_count
from measure import Command
from report import Pair, comparison, means

SIDES = (10, 11)


def one_way_grid(side: int) -> list[Edge]:
    """Half of the streets are two-way, as are those at the two corners; a quarter go each way."""
    chance = random.Random(side)
    arcs = []
    for u, v in grid_edges(side):
        draw = 0.5 if u == "1" or v == str(side * side) else chance.random()
        if draw < 0.75:
            arcs.append((u, v))
        if draw >= 0.25:
            arcs.append((v, u))
    return arcs


def compare(bench: Bench, name: str, side: int, constraint: str, family: str) -> Pair:
    arcs = one_way_grid(side)
    graph = write_edges(bench, "streets", arcs)
    program: Command = ["-g", graph, "--directed", "-e", f"require {constraint}"]
    theirs = on_best_order(bench, name, arcs, f"DiGraphSet.{family}", program)
    ours = bench.run_zc(name, ["count", *program], times=3)
    agree_on_count(name, ours, theirs)
    return Pair(ours, theirs)


def run(bench: Bench) -> None:
    work = {}
    for side in SIDES:
        last = side * side
        work[f"Paths, {side}×{side}"] = (
            side,
            f"path(1, {last})",
            f"directed_st_paths('1', '{last}')",
        )
        work[f"Cycles, {side}×{side}"] = (side, "cycle()", "directed_cycles()")
    pairs = {name: compare(bench, name, *case) for name, case in bench.select(work).items()}
    comparison("`zc count --directed`", "Graphillion", pairs)
    means("Graphillion", list(pairs.values()), bench.caps)
