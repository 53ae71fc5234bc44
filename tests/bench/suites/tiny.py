"""The cost of starting and ending."""

import subprocess
import time

from graphs import grid_paths
from harness import Bench, agree, count_of
from measure import children_cpu_seconds, duration
from report import paragraph

ARGS = ["count", "-e", grid_paths(3)]
ROUNDS = 200


def run(bench: Bench) -> None:
    checked = bench.run_zc("3×3", ARGS)
    agree("3×3", count_of(checked), 12)
    # Not through GNU time, whose own start would be much of the figure.
    cpu_before, start = children_cpu_seconds(), time.perf_counter()
    for _ in range(ROUNDS):
        subprocess.run([bench.zc, *ARGS], capture_output=True, check=True)
    seconds, cpu_seconds = time.perf_counter() - start, children_cpu_seconds() - cpu_before
    paragraph(
        f"Counting the paths of a 3×3 grid takes {duration(seconds / ROUNDS)}, "
        f"{duration(cpu_seconds / ROUNDS)} CPU and {checked.megabytes:.0f} MB."
    )
