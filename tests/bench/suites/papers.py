"""The rows of the ZSDD papers' tables, on one thread, against Graphillion on zc's linear order."""

import os
import re
from collections.abc import Mapping

from graphillion_job import graphillion
from graphs import in_linear_order, read_edges
from harness import Bench, Case, agree_on_count, cases, data_folder, json_field
from measure import Run
from report import Pair, extremes, means, paragraph, spread


def rows(file: str = "cases/papers.toml") -> dict[str, Case]:
    return {
        name: case
        for name, case in cases(file).items()
        if case["args"][0] == "stats" and "-g" in case["args"]
    }


def report_sizes(title: str, chosen: Mapping[str, Case], runs: Mapping[str, Run]) -> None:
    extremes("`zc stats` on", {title: list(runs.values())})
    shares = [
        json_field(runs[name], "size") / case["paper_size"]
        for name, case in chosen.items()
        if runs[name].answered and "paper_size" in case
    ]
    if shares:
        paragraph(f"On the {len(shares)} with a published size, zc's is {spread(shares)} of it.")


def family_of(program: str) -> str:
    """Graphillion's fastest spelling that we know: trees() and k_matchings() are slower."""
    ends = re.search(r'path\("?(\w+)"?, "?(\w+)"?\)', program)
    if ends:
        return f"GraphSet.paths{ends.groups()}"
    if "spanning_tree" in program:
        return "GraphSet.graphs(vertex_groups=[list(vertices)], no_loop=True)"
    allowed = [0, 1] if "matching" in program else [0, 1, 2]
    degrees = f"dict.fromkeys({allowed}, GraphSet.DegreeDistribution_Any)"
    return f"GraphSet.degree_distribution_graphs({degrees}, is_connected=False)"


def run_graphillion(bench: Bench, name: str, case: Case) -> Run:
    graph, program = (case["args"][case["args"].index(flag) + 1] for flag in ("-g", "-e"))
    edges = in_linear_order(
        bench, name, read_edges(data_folder() / graph), ["-g", graph, "-e", program]
    )
    return bench.run(f"{name}: Graphillion", graphillion(bench, edges, family_of(program)))


def run(bench: Bench) -> None:
    chosen = bench.select(rows())
    ours, pairs = {}, []
    for name, case in chosen.items():
        ours[name] = bench.run_case(name, case, "--threads", "1")
        if "GRAPHILLION_PYTHON" in os.environ:
            theirs = run_graphillion(bench, name, case)
            agree_on_count(name, ours[name], theirs)
            pairs.append(Pair(ours[name], theirs))
    report_sizes("Matchings, paths, trees and degree bounds", chosen, ours)
    if pairs:
        means("Graphillion", pairs, bench.caps)
