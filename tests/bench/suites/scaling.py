"""How the cost grows with the number of items, at a fixed width."""

from harness import Bench
from measure import figure
from report import paragraph


def long_grid(length: int) -> list[str]:
    return [
        "stats",
        "--json",
        "-e",
        f"graph grid(4, {length}); require path((1, 1), (4, {length}))",
    ]


def run(bench: Bench) -> None:
    short, long = (bench.run_zc(f"4×{n:,}", long_grid(n), times=5) for n in (1_000, 10_000))
    paragraph(
        f"From a 4×1,000 grid ({short}) to a 4×10,000 grid ({long}), `stats` takes "
        f"{figure(long.seconds / short.seconds)} times the time and "
        f"{figure(long.megabytes / short.megabytes)} times the memory."
    )
