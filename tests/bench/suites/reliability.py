"""Three-terminal reliability when vertices and edges both fail, against reliability_tdzdd."""

import math
import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from graphs import Edge, in_linear_order, read_edges, write_edges
from harness import Bench, Fault, data_folder, setting
from measure import Command, Run
from report import Pair, comparison, extremes, means

CHANCE = 0.9
PEER_TOLERANCE = 1e-8  # It prints ten digits.


def terminals_of(edges: Sequence[Edge]) -> list[int]:
    """The first, middle and last by number."""
    vertices = sorted({int(vertex) for edge in edges for vertex in edge})
    return [vertices[0], vertices[len(vertices) // 2], vertices[-1]]


def run_peer(bench: Bench, name: str, edges: Sequence[Edge], terminals: list[int]) -> Run:
    # The peer would drop parallel edges, so each bundle becomes one edge with its joint chance.
    bundles = Counter((min(edge), max(edge)) for edge in edges)
    graph = write_edges(bench, "links", list(bundles))
    program: Command = ["-g", graph, "-e", f"require connected({terminals})"]
    order = in_linear_order(bench, name, list(bundles), program)
    lines = [f"{u} {v} {1 - (1 - CHANCE) ** bundles[u, v]}\n" for u, v in order]
    vertices = {vertex for edge in edges for vertex in edge}
    vertex_file = bench.write("vertices", "".join(f"{vertex} {CHANCE}\n" for vertex in vertices))
    terminal_file = bench.write("terminals", " ".join(map(str, terminals)) + "\n")
    peer: Command = [setting("RELIABILITY_TDZDD"), "-vertex", f"--vertexfile={vertex_file}"]
    commands: dict[str, Command] = {
        f"reliability_tdzdd, {way}": [
            *peer,
            bench.write(way, "".join(lines[::step])),
            terminal_file,
        ]
        for way, step in (("forwards", 1), ("backwards", -1))
    }
    return bench.fastest(name, commands)[1]


def peer_probability(run: Run) -> float:
    return float(re.findall(r"prob = (\S+)", run.messages)[-1])


def run_zc(bench: Bench, name: str, file: Path, terminals: list[int]) -> Run:
    program = f"choose edges + vertices; require connected({terminals})"
    return bench.run_zc(
        name, ["probability", "--p", str(CHANCE), "-g", file, "-e", program], times=3
    )


def check(name: str, pair: Pair) -> None:
    if pair.both_answered:
        ours, theirs = float(pair.ours.output), peer_probability(pair.theirs)
        if not math.isclose(ours, theirs, rel_tol=PEER_TOLERANCE):
            raise Fault(f"{name}: zc says {ours}, not {theirs}")


def run(bench: Bench) -> None:
    networks = {file.stem: file for file in sorted(data_folder().glob("data/zoo/*.graphml"))}
    ours, pairs = [], {}
    for name, file in bench.select(networks).items():
        edges = read_edges(file)
        terminals = terminals_of(edges)
        ours.append(run_zc(bench, name, file, terminals))
        if "RELIABILITY_TDZDD" in os.environ:
            pair = Pair(ours[-1], run_peer(bench, name, edges, terminals))
            check(name, pair)
            pairs[f"{name}, {len(edges)} edges"] = pair
    if pairs:
        comparison("`zc probability` on", "reliability_tdzdd", pairs)
        means("reliability_tdzdd", list(pairs.values()), bench.caps)
    else:
        extremes("`zc probability` on", {"The networks": ours})
