"""Divisions of grids and of counties into connected parts, against Graphillion."""

import json
from dataclasses import dataclass

from graphillion_job import on_best_order
from graphs import Edge, grid_edges, write_edges
from harness import Bench, agree, agree_on_count, count_of, data_folder
from measure import Command, Run
from report import Pair, comparison, means


@dataclass(frozen=True)
class Division:
    program: Command
    edges: list[Edge]
    family: str
    count: int


def in_parts(side: int, parts: int, count: int) -> Division:
    program = f"graph grid({side}, {side}); require partition() and components() == {parts}"
    return Division(
        ["-e", program], grid_edges(side), f"GraphSet.partitions({parts}, {parts})", count
    )


def equal_parts_program(side: int, size: int) -> Command:
    balanced = f"all(len(c) == {size} for c in components())"
    return ["-e", f"graph grid({side}, {side}); require partition() and {balanced}"]


def balanced_family(weights: dict[str, int], parts: int, least: int, most: int) -> str:
    return (
        f"GraphSet.balanced_partitions({weights}, lower={least}, upper={most}, num_comps={parts})"
    )


def in_equal_parts(side: int, size: int, count: int) -> Division:
    weights = {str(vertex + 1): 1 for vertex in range(side * side)}
    family = balanced_family(weights, side * side // size, size, size)
    return Division(equal_parts_program(side, size), grid_edges(side), family, count)


def in_districts(state: str, parts: int, count: int) -> Division:
    """Each district's population is within 0.5% of the mean."""
    file = data_folder() / f"data/counties/{state}.json"
    graph = json.loads(file.read_text())
    people = {str(county["id"]): county["TOTPOP"] for county in graph["nodes"]}
    edges = [
        (str(county["id"]), str(other["id"]))
        for county, neighbours in zip(graph["nodes"], graph["adjacency"])
        for other in neighbours
        if county["id"] < other["id"]
    ]
    total = sum(people.values())
    least, most = -(-total * 995 // (1000 * parts)), total * 1005 // (1000 * parts)
    balanced = f"all({least} <= sum(v.TOTPOP for v in c) <= {most} for c in components())"
    program = f"require partition() and components() == {parts} and {balanced}"
    return Division(
        ["-g", file, "-e", program], edges, balanced_family(people, parts, least, most), count
    )


def divisions() -> dict[str, Division]:
    """The counts are from the OEIS, Graphillion and independent dynamic programs."""
    return {
        "7×7 in 3 parts": in_parts(7, 3, 34_719_687_359),
        "8×8 in 2 parts": in_parts(8, 2, 127_561_384_993),
        "6×6 in parts of 18": in_equal_parts(6, 18, 80_518),
        "7×7 in parts of 7": in_equal_parts(7, 7, 158_753_814),
        "Idaho in 2 districts": in_districts("ID", 2, 49_695),
        "New Mexico in 3 districts": in_districts("NM", 3, 365),
        "Montana in 2 districts": in_districts("MT", 2, 82_261_486),
    }


def run_graphillion(bench: Bench, name: str, division: Division) -> Run:
    # An order for connectivity serves every division, and is found even where zc passes a cap.
    graph = write_edges(bench, "borders", division.edges)
    program: Command = ["-g", graph, "-e", "require connected()"]
    return on_best_order(bench, name, division.edges, division.family, program)


def run(bench: Bench) -> None:
    pairs = {}
    for name, division in bench.select(divisions()).items():
        theirs = run_graphillion(bench, name, division)
        ours = bench.run_zc(name, ["count", *division.program], times=3)
        if ours.answered:
            agree(name, count_of(ours), division.count)
        agree_on_count(name, ours, theirs)
        pairs[name] = Pair(ours, theirs)
    comparison("`zc count` of", "Graphillion", pairs)
    means("Graphillion", list(pairs.values()), bench.caps)
