"""The independent sets of the PACE graphs in Sugaya et al. 2020."""

from harness import Bench, Case
from suites import papers


def graphs() -> dict[str, Case]:
    return papers.rows("cases/vertices.toml")


def run(bench: Bench) -> None:
    chosen = bench.select(graphs())
    runs = {name: bench.run_case(name, case) for name, case in chosen.items()}
    papers.report_sizes("Independent sets of the PACE graphs", chosen, runs)
