"""How far zc counts the divisions of an n×n grid into n parts of n; `partitions` has 7×7."""

from harness import Bench, agree, count_of
from report import describe, paragraph, table
from suites.partitions import equal_parts_program

KNOWN = {"8×8": (8, 187_497_290_034), "9×9": (9, 706_152_947_468_301)}  # OEIS A172477.


def run(bench: Bench) -> None:
    rows = []
    for name, (side, count) in bench.select(KNOWN).items():
        ours = bench.run_zc(name, ["count", *equal_parts_program(side, side)])
        rows.append([name, f"{count:,}", ours])
        if not ours.answered:
            break
        agree(name, count_of(ours), count)
    table(["Grid", "Divisions", "zc"], rows)
    paragraph(describe(bench.caps))
