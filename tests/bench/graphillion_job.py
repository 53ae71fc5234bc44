"""Prepares a run of Graphillion."""

import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

from graphs import Edge
from harness import Bench, setting
from measure import Command


def graphillion(
    bench: Bench, edges: Sequence[Edge], family: str, traversal: str = "as-is", threads: int = 1
) -> Command:
    """The command that counts a family: a Python expression in GraphSet or DiGraphSet, and vertices."""
    job = {"edges": edges, "family": family, "traversal": traversal, "threads": threads}
    with tempfile.NamedTemporaryFile("w", dir=bench.scratch, delete=False) as file:
        json.dump(job, file)
    script = Path(__file__).absolute().with_name("graphillion_count.py")
    return [setting("GRAPHILLION_PYTHON"), script, file.name]
