"""Slitherlink and Masyu, with the proof of uniqueness."""

from harness import Bench, Case, cases
from measure import Run
from report import extremes


def boards() -> dict[str, Case]:
    return {
        name: case
        for name, case in cases("cases/puzzles.toml").items()
        if case["args"][1] in ("slitherlink", "masyu") and "status" not in case
    }


def run(bench: Bench) -> None:
    groups: dict[str, list[Run]] = {}
    for name, case in bench.select(boards()).items():
        group = "Slitherlink, 60×60" if "60x60" in name else case["args"][1].capitalize()
        groups.setdefault(group, []).append(bench.run_case(name, case))
    extremes("`zc puzzle`, with the proof of uniqueness", groups)
