"""What the tests of checkpoints and of zc-mpi share: counts to run, and ways to interrupt them."""

import subprocess
import time
from pathlib import Path

from running import HUNG_SECONDS

# From OEIS A007764 and A003763.
PATHS = ["count", "-e", "graph grid(13, 13); require path((1, 1), (13, 13))"]
PATH_COUNT = "64528039343270018963357185158482118\n"
TOURS = ["count", "-e", "graph grid(12, 12); require hamiltonian_cycle()"]
TOUR_COUNT = "1076226888605605706\n"

AT_EVERY_BLOCK = ["--checkpoint", "saved", "--checkpoint-interval", "1e-9"]


def grid(side: int, rest: str) -> list[str]:
    return ["-e", f"graph grid({side}, {side}); {rest}"]


BY_LENGTH = ["count", "--by", "count(edges)", *grid(11, "require cycle()")]

# Every tally and every part of a machine. Most have enough states to be cut into groups.
SPREAD = {
    "histogram": BY_LENGTH,
    "chance": ["probability", "--p", "0.9", *grid(10, "require connected(vertices)")],
    "exact chance": ["probability", "--exact", "--p", "2/7", "--json", *grid(11, "require cycle()")],
    "subsetting": ["count", *grid(10, "require hamiltonian_path()")],
    "vertices": ["count", *grid(10, "choose vertices; require connected()")],
    "edges and vertices": ["count", *grid(8, "choose edges; choose vertices; require acyclic()")],
    "local constraints": [
        "count",
        *grid(8, "choose c[v] in 1..4 for v in vertices;"
                 "require all(c[u] != c[v] for (u, v) in edges)"),
    ],
    "budget": ["count", *grid(10, "require path((1, 1), (10, 10)) and count(edges) <= 34")],
    "components": [
        "count",
        *grid(6, "require partition() and all(len(c) == 6 for c in components())"),
    ],
    "closure": ["count", "--directed", *grid(6, "require strongly_connected()")],
    "union": ["count", *grid(9, "require spanning_tree() or path((1, 1), (9, 9))")],
    "no solution": ["count", *grid(5, "require hamiltonian_cycle()")],
    "no constraint": ["count", *grid(3, "")],
}


def generations(folder: Path) -> list[int]:
    return [int(file.name.split("-")[2]) for file in folder.glob("zc-states-*")]


def await_generation(process: "subprocess.Popen[str]", folder: Path, generation: int) -> None:
    """Returns once the run has begun to save so many times."""
    deadline = time.monotonic() + HUNG_SECONDS
    while max(generations(folder), default=0) < generation:
        if process.poll() is not None or time.monotonic() > deadline:
            raise AssertionError(f"the run never saved {generation} times")
        time.sleep(0.002)


def contents(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir()}
