"""Whole public collections: how many boards get a verdict, and with the published solution."""

import json
from dataclasses import replace
from statistics import median
from typing import Any

from harness import Bench, agree, cases, json_field
from measure import Caps, Command, Run, duration
from puzzlekit import FOLDERS, Board, Grid, collection
from report import paragraph, table

CAPS = Caps(10, 1024, by_cpu_time=True)
NUMBERLINK_CAPS = Caps(20, 4096)


def bridges_of(board: Board, answer: Any) -> Grid:
    """A cell under one or two bridges has 1 or 2 if they run across, and a or b if down."""
    grid = [["-"] * len(row) for row in board.clues]
    for edge, count in answer["values"]["bridges"]:
        (top, left), (bottom, right) = sorted(edge)
        for column in range(left, right - 1):
            grid[top - 1][column] = "-12"[count] if count else grid[top - 1][column]
        for row in range(top, bottom - 1):
            grid[row][left - 1] = "-ab"[count] if count else grid[row][left - 1]
    return grid


def has_published_lines(board: Board, answer: Any) -> bool:
    """A published cell lists the ways that its line leaves by."""
    published = {
        ((r, c), (r + (way == "s"), c + (way == "e")))
        for r, row in enumerate(board.solution, 1)
        for c, ways in enumerate(row, 1)
        for way in "se"
        if way in ways
    }
    return published == {tuple(sorted(map(tuple, edge))) for edge in answer["solution"]}


def is_as_published(genre: str, board: Board, answer: Any) -> bool:
    if genre == "hashi":
        return bridges_of(board, answer) == board.solution
    if genre in ("simpleloop", "yajilin", "numberlink"):
        return has_published_lines(board, answer)
    return bool(answer["grid"] == board.solution)


def verdict(genre: str, board: Board, run: Run) -> str:
    if not run.answered:
        return "No verdict"
    answer = json.loads(run.output)
    if answer["count"] != "1":
        return "No solution" if answer["count"] == "0" else "Several solutions"
    return "Unique, as published" if is_as_published(genre, board, answer) else "Another solution"


def run_board(bench: Bench, genre: str, name: str, board: Board) -> Run:
    """That a board has no solution is an answer too."""
    caps, threads = (NUMBERLINK_CAPS, "2") if genre == "numberlink" else (CAPS, "1")
    path = bench.write("board.txt", board.text)
    args: Command = ["puzzle", genre, path, "--json", "--threads", threads]
    return replace(bench, caps=caps, statuses=(0, 1)).run_zc(name, args)


def run_collections(bench: Bench) -> None:
    rows, exceptions = [], []
    for genre in FOLDERS:
        names: dict[str, list[str]] = {}
        runs = []
        for name, board in bench.select(collection(genre)).items():
            runs.append(run_board(bench, genre, name, board))
            names.setdefault(verdict(genre, board, runs[-1]), []).append(name.split()[1])
        if not runs:
            continue
        settled = sum(run.answered for run in runs)
        published = len(names.pop("Unique, as published", []))
        shares = [f"{some:,} ({some / len(runs):.1%})" for some in (settled, published)]
        seconds = median(run.seconds for run in runs)
        rows.append([genre, f"{len(runs):,}", *shares, duration(seconds)])
        exceptions += [f"{what} in {genre}: {', '.join(some)}." for what, some in names.items()]
    table(["Genre", "Boards", "Settled", "Unique, as published", "Median time"], rows)
    for exception in exceptions:
        paragraph(exception)


def run_largest(bench: Bench) -> None:
    bench = bench.by_cpu_time()
    rows = []
    for name, case in bench.select(cases("bench/genres.toml")).items():
        run = bench.run_case(name, case, "--threads", "1")
        if run.answered:
            agree(name, json_field(run, "grid"), case["json"]["grid"])
        rows.append([name, run])
    table(["`bench/genres.toml`", "zc"], rows)


def run(bench: Bench) -> None:
    run_collections(bench)
    run_largest(bench)
