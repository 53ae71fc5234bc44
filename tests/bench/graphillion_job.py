"""Prepares a run of Graphillion."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

from graphs import Edge, in_linear_order
from harness import Bench, setting
from measure import Command, Run


def graphillion(
    bench: Bench, edges: Sequence[Edge], family: str, traversal: str = "as-is", threads: int = 1
) -> Command:
    """The family is a Python expression, which may name GraphSet or DiGraphSet, and vertices."""
    job = {"edges": edges, "family": family, "traversal": traversal, "threads": threads}
    with tempfile.NamedTemporaryFile("w", dir=bench.scratch, delete=False) as file:
        json.dump(job, file)
    script = Path(__file__).absolute().with_name("graphillion_count.py")
    return [setting("GRAPHILLION_PYTHON"), script, file.name]


def on_best_order(
    bench: Bench, name: str, edges: Sequence[Edge], family: str, program: Command
) -> Run:
    """The fastest of four orders, two of which come from zc's search for the program."""
    searched = in_linear_order(bench, name, edges, program)
    commands = {
        "Graphillion, zc's order": graphillion(bench, searched, family),
        "Graphillion, own order": graphillion(bench, edges, family, "greedy"),
        "Graphillion, zc's order reversed": graphillion(bench, searched[::-1], family),
        "Graphillion, given order": graphillion(bench, edges, family),
    }
    return bench.fastest(name, commands)[1]
