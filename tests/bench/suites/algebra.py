"""Operations on families of a grid's edges, from the program to the count, against Graphillion."""

import shlex
from dataclasses import dataclass

from graphillion_job import on_best_order
from graphs import grid_edges, write_edges
from harness import Bench, agree_on_count
from measure import Command
from report import Pair, comparison, means


@dataclass(frozen=True)
class Family:
    """As each tool spells it; LAST stands for the last vertex."""

    constraint: str
    expression: str


FAMILIES = {
    "matchings": Family("matching()", "GraphSet.matchings()"),
    "forests": Family("acyclic()", "GraphSet.graphs(no_loop=True)"),
    "cycles": Family("cycle()", "GraphSet.cycles()"),
    "paths": Family("path(1, LAST)", "GraphSet.paths('1', 'LAST')"),
    "edge covers": Family(
        "all(degree(v) >= 1 for v in vertices)",
        "GraphSet.graphs(degree_constraints={v: range(1, 5) for v in vertices})",
    ),
    "connected subgraphs": Family(
        "connected(vertices)", "GraphSet.connected_components(list(vertices))"
    ),
}

# The operation, its operands, and the side of the grid.
WORK = (
    ("maximal", ["matchings"], 8),
    ("maximal", ["forests"], 7),
    ("minimal", ["edge covers"], 7),
    ("minimal", ["connected subgraphs"], 8),
    ("join", ["matchings", "cycles"], 6),
    ("join", ["paths", "cycles"], 5),
    ("hitting", ["paths"], 7),
    ("hitting", ["cycles"], 7),
)


def zc_command(bench: Bench, operation: str, programs: list[Command]) -> Command:
    """One program where the language has the operation, and else a process for each step."""
    if operation in ("minimal", "maximal"):
        *options, text = programs[0]
        return [bench.zc, "count", *options, f"{text}; keep {operation}"]
    files = [bench.scratch / f"{i}.zcd" for i in range(len(programs))]
    result = bench.scratch / "result.zcd"
    steps: list[Command] = [
        ["compile", *program, "-o", file, "--vtree", "linear" if file == files[0] else files[0]]
        for program, file in zip(programs, files)
    ]
    steps += [["apply", operation, *files, "-o", result], ["count", result]]
    return ["sh", "-c", " && ".join(shlex.join(map(str, [bench.zc, *step])) for step in steps)]


def compare(bench: Bench, name: str, operation: str, operands: list[str], side: int) -> Pair:
    edges = grid_edges(side)
    graph = write_edges(bench, "grid", edges)
    families = [FAMILIES[operand] for operand in operands]
    last = str(side * side)
    programs: list[Command] = [
        ["-g", graph, "-e", "require " + family.constraint.replace("LAST", last)]
        for family in families
    ]
    first, *others = (family.expression.replace("LAST", last) for family in families)
    expression = f"{first}.{operation}({''.join(others)})"
    theirs = on_best_order(bench, name, edges, expression, programs[0])
    ours = bench.run(f"{name}: zc", zc_command(bench, operation, programs), times=3)
    agree_on_count(name, ours, theirs)
    return Pair(ours, theirs)


def run(bench: Bench) -> None:
    work = {
        f"`{operation}` of {' and '.join(operands)}, {side}×{side}": (operation, operands, side)
        for operation, operands, side in WORK
    }
    pairs = {name: compare(bench, name, *case) for name, case in bench.select(work).items()}
    comparison("Operation", "Graphillion", pairs)
    means("Graphillion", list(pairs.values()), bench.caps)
