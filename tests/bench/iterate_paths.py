"""Prints how many paths cross a grid, and the CPU seconds that going through them takes.

Usage: iterate_paths.py pyzc|graphillion SIDE
"""

import importlib
import sys
import time

from graphs import grid_edges


def main(package_name: str, side: int) -> None:
    package = importlib.import_module(package_name)
    edges = [(int(u), int(v)) for u, v in grid_edges(side)]
    if package_name == "pyzc":
        paths = package.compile(f"require path(1, {side * side})", graph=edges)
    else:
        package.GraphSet.set_universe(edges, traversal="as-is")
        paths = package.GraphSet.paths(1, side * side)
    start = time.process_time()
    count = sum(1 for _ in paths)
    print(count, time.process_time() - start)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
