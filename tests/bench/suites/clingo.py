"""Solves Nurikabe and Yin-Yang, and proves them unique, against clingo."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

from harness import Bench, agree, count_of
from measure import Command
from puzzlekit import Board, collection
from report import Pair, means, paragraph

STRIDES = {"nurikabe": 20, "yinyang": 5}
CONFIGURATIONS = ["auto", "trendy", "crafty"]
SATISFIABLE = (10, 30)  # its exit statuses


def facts(board: Board) -> str:
    clues = [
        f"clue(({r},{c}),{'any' if clue == '?' else clue})."
        for r, row in enumerate(board.clues, 1)
        for c, clue in enumerate(row, 1)
        if clue != "-"
    ]
    return "\n".join([f"cell((1..{len(board.clues)},1..{len(board.clues[0])})).", *clues])


def compare(bench: Bench, genre: str, name: str, board: Board) -> Pair:
    path = bench.write("board.txt", board.text)
    ours = bench.run_zc(name, ["puzzle", genre, path, "--json", "--threads", "1"])
    files = [Path(__file__).parents[1] / f"{genre}.lp", bench.write("board.lp", facts(board))]
    commands: dict[str, Command] = {
        choice: ["clingo", "2", "--quiet", f"--configuration={choice}", *files]
        for choice in CONFIGURATIONS
    }
    _, theirs = replace(bench, statuses=SATISFIABLE).fastest(name, commands)
    if ours.answered and theirs.answered:
        agree(name, min(int(count_of(ours)), 2), re.findall(r"Models +: (\d+)", theirs.output)[0])
    return Pair(ours, theirs)


def run(bench: Bench) -> None:
    if not shutil.which("clingo"):
        paragraph("Skipped: clingo is not installed.")
        return
    bench = bench.by_cpu_time()
    for genre, stride in STRIDES.items():
        boards = bench.select(dict(list(collection(genre).items())[::stride]))
        pairs = [compare(bench, genre, name, board) for name, board in boards.items()]
        paragraph(f"`zc puzzle {genre}`:")
        means("clingo", pairs, bench.caps)
