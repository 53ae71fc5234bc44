"""One solution of Numberlink boards that are too large to count."""

from harness import Bench, Case, cases
from report import table


def boards() -> dict[str, Case]:
    return cases("bench/numberlink.toml")


def run(bench: Bench) -> None:
    rows = [
        [name.replace("_", ", ").replace("x", "×"), bench.run_case(name, case)]
        for name, case in bench.select(boards()).items()
    ]
    table(["`zc puzzle numberlink FILE --first -D fill=false`", "zc"], rows)
