"""The divisions of states into districts of equal population that cut the fewest borders."""

from harness import Bench
from suites.optima import report


def run(bench: Bench) -> None:
    report(bench, "States", "bench/districts.toml", 0)
