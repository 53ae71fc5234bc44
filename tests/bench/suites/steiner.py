"""The lightest Steiner trees of PACE 2018, track 2."""

from harness import Bench
from suites.optima import report


def run(bench: Bench) -> None:
    report(bench, "Steiner trees", "bench/steiner.toml", 5)
