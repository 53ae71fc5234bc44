"""The shortest tours of TSPLIB instances, on the complete graph."""

from harness import Bench
from suites.optima import report


def run(bench: Bench) -> None:
    report(bench, "Tours", "bench/tours.toml", 2)
