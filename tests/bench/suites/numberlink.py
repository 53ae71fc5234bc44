"""Counts the solutions of Numberlinks that no weight was fitted on, against ddnumlin."""

import json
import re

from harness import Bench, agree, count_of, setting
from report import Pair, comparison, means

# The boards of this size that were at hand when the cost model was fitted.
SEEN_IN_FITTING = {170, 188, 307, 308, 310, 328, 350, 380, 518}
STRIDE = 12


def boards() -> dict[str, list[str]]:
    """Every STRIDE-th board, by number, of the unseen ones whose shorter side is 14 or 15."""
    collection = setting("PUZZLEKIT") / "assets/data/NumberLink/NumberLink_dataset.json"
    eligible = {}
    for key, entry in json.loads(collection.read_text())["data"].items():
        number, height, width = map(int, re.split("[_x]", key))
        if min(height, width) in (14, 15) and number not in SEEN_IN_FITTING:
            eligible[number] = (f"{number}, {height}×{width}", entry["problem"].splitlines()[1:])
    return dict(eligible[number] for number in sorted(eligible)[::STRIDE])


def compare(bench: Bench, name: str, rows: list[str]) -> Pair:
    height, width, cells = len(rows), len(rows[0].split()), "\n".join(rows)
    our_board = bench.write("zc.txt", f"{height} {width}\n{cells}\n")
    their_board = bench.write("ddnumlin.txt", f"{width} {height}\n{cells}\n")
    ddnumlin = setting("DDNUMLIN")
    ours = bench.run_zc(name, ["puzzle", "numberlink", our_board, "--json", "--threads", "1"])
    theirs = bench.run(f"{name}: ddnumlin", [ddnumlin, "-a", "-k", "0", "-m", "0", their_board])
    if ours.answered and theirs.answered:
        agree(name, count_of(ours), re.findall(r"#solution = (\d+)", theirs.messages)[-1])
    return Pair(ours, theirs)


def run(bench: Bench) -> None:
    bench = bench.by_cpu_time()
    pairs = {name: compare(bench, name, rows) for name, rows in bench.select(boards()).items()}
    comparison("Board", "ddnumlin", pairs)
    means("ddnumlin", list(pairs.values()), bench.caps)
