#!/usr/bin/env python3
"""Runs zc and its peers in turn on the same work: bench.py ZC [SUITE]...

The environment names the peers and the public data; docs/performance.md lists the variables.
Whatever is absent is skipped. Answers that disagree end the run.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measure import Run, geometric_mean, measure, median_of

Case = dict[str, Any]

# Iwashita and Minato 2013, Table 3.
ZDD_SIZES = {
    "graph grid(13, 13); require path((1, 1), (13, 13))": 13_803_430,
    "graph grid(14, 14); require path((1, 1), (14, 14))": 44_871_856,
    "graph complete(17); require path(1, 17)": 15_469_186,
}


class Absent(Exception):
    """A variable that a suite needs is not set."""


def setting(name: str) -> Path:
    if name not in os.environ:
        raise Absent(name)
    return Path(os.environ[name]).absolute()


def cases(name: str) -> dict[str, Case]:
    return tomllib.loads((setting("ZC_BENCH_DATA") / name).read_text())


def agree(what: str, ours: object, theirs: object) -> None:
    if str(ours).strip() != str(theirs).strip():
        sys.exit(f"{what}: zc says {ours}, not {theirs}")


def field(run: Run, name: str) -> Any:
    return json.loads(run.output)[name]


def show(what: str, ours: Run, peer: str = "", theirs: Run | None = None) -> None:
    line = f"{what:28} zc {ours!s:22}"
    if theirs:
        line += f" {peer} {theirs!s:22} {theirs.seconds / ours.seconds:7.2f} times as fast,"
        line += f" {ours.megabytes / theirs.megabytes:.3f} of the memory"
    print(line, flush=True)


def run_case(zc: Path, name: str, case: Case) -> Run:
    run = measure([zc, *case["args"]], setting("ZC_BENCH_DATA"))
    if run.finished and "out" in case:
        agree(name, run.output, case["out"])
    if run.finished and "count" in case.get("json", {}):
        agree(name, field(run, "count"), case["json"]["count"])
    return run


def grid_paths(side: int) -> str:
    return f"graph grid({side}, {side}); require path((1, 1), ({side}, {side}))"


def run_ddpaths(times: int, *options: str, side: int = 14) -> Run:
    steps = ((-1, 0), (0, -1), (0, 1), (1, 0))
    with tempfile.NamedTemporaryFile("w") as graph:
        for r, c in ((r, c) for r in range(side) for c in range(side)):
            near = ((r + dr, c + dc) for dr, dc in steps)
            print(*(y * side + x + 1 for y, x in near if {y, x} <= set(range(side))), file=graph)
        graph.flush()
        return median_of(times, [setting("DDPATHS"), *options, graph.name])


def grid(zc: Path) -> None:
    built = median_of(3, [zc, "stats", "--json", "--vtree", "input", "-e", grid_paths(14)])
    counted = median_of(3, [zc, "count", "-e", grid_paths(14)])
    agree("count against stats", counted.output, field(built, "count"))
    show("build 14x14", built)
    show("count 14x14", counted)
    if "DDPATHS" in os.environ:
        agree("ddpaths", True, counted.output.strip() in run_ddpaths(1, "-count").messages)
        for options in map(str.split, ("", "-p", "-dc")):
            theirs = run_ddpaths(3, *options)
            show("build 14x14", built, " ".join(["ddpaths", *options]), theirs)
            show("count 14x14", counted, " ".join(["ddpaths", *options]), theirs)
    theirs = measure([setting("GGCOUNT"), "13"])
    agree("GGCount", True, counted.output.strip() in theirs.output + theirs.messages)
    show("count 14x14", counted, "GGCount", theirs)


def zdd_sizes(zc: Path) -> None:
    for program, size in ZDD_SIZES.items():
        run = measure([zc, "stats", "--json", "--vtree", "input", "-e", program])
        agree(program, field(run, "zdd_nodes"), size)
        show(f"{size:,} ZDD nodes", run)


def sized_rows(zc: Path, file: str, peer: Callable[[Case], Run] | None) -> None:
    sizes, speedups, runs = [], [], []
    for name, case in cases(file).items():
        if case["args"][0] != "stats" or "-g" not in case["args"]:
            continue
        runs.append(ours := run_case(zc, name, case))
        if ours.finished and "paper_size" in case:
            sizes.append(field(ours, "size") / case["paper_size"])
        theirs = peer(case) if peer else None
        if theirs:
            speedups.append(theirs.seconds / ours.seconds)
            if theirs.finished:
                agree(name, case["json"]["count"], theirs.output)
        show(name, ours, "Graphillion", theirs)
    print(f"size against the papers': mean {geometric_mean(sizes):.3f}, worst {max(sizes):.2f}")
    print(f"slowest {max(r.seconds for r in runs):.3g} s, most {max(r.megabytes for r in runs):.0f} MB")
    if speedups:
        print(f"times as fast: mean {geometric_mean(speedups):.1f}, least {min(speedups):.2f}")


def run_graphillion(case: Case) -> Run:
    graph, program = (case["args"][case["args"].index(flag) + 1] for flag in ("-g", "-e"))
    script = Path(__file__).absolute().with_name("graphillion_row.py")
    return measure([setting("GRAPHILLION_PYTHON"), script, graph, program], setting("ZC_BENCH_DATA"))


def papers(zc: Path) -> None:
    peer = run_graphillion if "GRAPHILLION_PYTHON" in os.environ else None
    sized_rows(zc, "cases/papers.toml", peer)


def pace(zc: Path) -> None:
    sized_rows(zc, "cases/vertices.toml", None)


def solved(zc: Path, chosen: dict[str, Case]) -> None:
    finished = 0
    for name, case in chosen.items():
        show(name, run := run_case(zc, name, case))
        finished += run.finished
    print(f"{finished} of {len(chosen)} finished")


def icgca(zc: Path) -> None:
    solved(zc, cases("bench/icgca.toml"))


def first(zc: Path) -> None:
    solved(zc, cases("bench/numberlink.toml"))


def loops(zc: Path) -> None:
    puzzles = cases("cases/puzzles.toml").items()
    kinds = ("slitherlink", "masyu")
    solved(zc, {n: c for n, c in puzzles if c["args"][1] in kinds and "status" not in c})


def numberlink(zc: Path) -> None:
    speedups = []
    for name, case in cases("cases/puzzles.toml").items():
        size = re.fullmatch(r"numberlink-\d+_(\d+)x\d+", name)
        if not size or int(size[1]) < 14:
            continue
        rows = (setting("ZC_BENCH_DATA") / case["args"][2]).read_text().splitlines()[1:]
        with tempfile.NamedTemporaryFile("w") as board:
            print(len(rows[0].split()), len(rows), *rows, sep="\n", file=board, flush=True)
            theirs = measure([setting("DDNUMLIN"), "-a", "-k", "0", "-m", "0", board.name])
        ours = run_case(zc, name, case)
        if found := re.search(r"#solution = (\d+)", theirs.messages):
            agree(name, case["json"]["count"], found[1])
        speedups.append(theirs.seconds / ours.seconds)
        show(name, ours, "ddnumlin", theirs)
    print(f"times as fast: mean {geometric_mean(speedups):.1f}, least {min(speedups):.2f}")


def threads(zc: Path) -> None:
    for kind, side in (("input", 15), ("branch", 14)):
        command: list[str | Path] = [zc, "stats", "--json", "--vtree", kind, "-e", grid_paths(side)]
        one, two = (median_of(3, [*command, "--threads", count]) for count in "12")
        agree("2 threads against 1", field(two, "size"), field(one, "size"))
        show(f"{side}x{side}, --vtree {kind}", two, "with 1 thread", one)


def scaling(zc: Path) -> None:
    short, long = (
        median_of(5, [zc, "stats", "-e", f"graph grid(4, {n}); require path((1, 1), (4, {n}))"])
        for n in (1_000, 10_000)
    )
    show("4x1,000", short, "on 4x10,000", long)


def tiny(zc: Path) -> None:
    rounds = 200
    start = time.perf_counter()
    for _ in range(rounds):
        subprocess.run([zc, "count", "-e", grid_paths(3)], capture_output=True, check=True)
    print(f"3x3 grid: {(time.perf_counter() - start) / rounds * 1000:.1f} ms")


def main(zc: str, *names: str) -> None:
    everything = (grid, zdd_sizes, papers, pace, icgca, loops, numberlink, first, threads, scaling)
    suites = {suite.__name__: suite for suite in (*everything, tiny)}
    if unknown := set(names) - set(suites):
        sys.exit(f"no suite is called {unknown.pop()}; there are: {' '.join(suites)}")
    for name in names or suites:
        print(f"== {name}", flush=True)
        try:
            suites[name](Path(zc).absolute())
        except Absent as variable:
            print(f"skipped what needs ${variable}")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
