"""Length-limited paths, from the International Competition on Graph Counting Algorithms."""

from harness import Bench, Case, cases
from report import describe, missing_answers, paragraph, table

NOTABLE_SECONDS = 2


def instances() -> dict[str, Case]:
    return cases("bench/icgca.toml")


def run(bench: Bench) -> None:
    runs = {name: bench.run_case(name, case) for name, case in bench.select(instances()).items()}
    paragraph(f"{describe(bench.caps)} {missing_answers('zc', list(runs.values()))}.")
    slow = [[name, run] for name, run in runs.items() if run.seconds > NOTABLE_SECONDS]
    if slow:
        table([f"Over {NOTABLE_SECONDS} s", "zc"], slow)
