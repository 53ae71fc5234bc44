"""Makes and reads graphs for the peers, and puts their edges in the order that zc would use."""

import csv
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from harness import Bench, Fault
from measure import Command

Edge = tuple[str, str]


def grid_paths(side: int) -> str:
    return f"graph grid({side}, {side}); require path((1, 1), ({side}, {side}))"


def grid_edges(side: int) -> list[Edge]:
    """Row by row; the vertices are numbered from 1."""
    edges = []
    for vertex in range(1, side * side + 1):
        if vertex % side != 0:
            edges.append((str(vertex), str(vertex + 1)))
        if vertex + side <= side * side:
            edges.append((str(vertex), str(vertex + side)))
    return edges


def read_edges(file: Path) -> list[Edge]:
    """The edges of a CSV or GraphML file, less the loops, as zc numbers its items."""
    if file.suffix == ".csv":
        rows = list(csv.DictReader(file.read_text().splitlines()))
    else:
        rows = [edge.attrib for edge in ElementTree.parse(file).findall(".//{*}edge")]
    return [(row["source"], row["target"]) for row in rows if row["source"] != row["target"]]


def write_edges(bench: Bench, name: str, edges: Sequence[Edge]) -> Path:
    return bench.write(
        f"{name}.csv", "".join(f"{u},{v}\n" for u, v in [("source", "target"), *edges])
    )


def in_linear_order(bench: Bench, name: str, edges: Sequence[Edge], program: Command) -> list[Edge]:
    """The edges as zc's linear search orders them for a program whose items they are."""
    export: Command = [bench.zc, "export", "--to", "vtree", "--vtree", "linear", *program]
    run = bench.run(f"{name}: the order for the peer", export)
    lines = [line.split() for line in run.output.splitlines()]
    leaves = sorted((int(words[1]), int(words[2])) for words in lines if words[0] == "L")
    if len(leaves) != len(edges):
        raise Fault(f"{name}: zc ordered {len(leaves)} items, for {len(edges)} edges")
    return [edges[item - 1] for _, item in leaves]
