"""The boards of puzzlekit-dataset, with their published solutions."""

import json
from dataclasses import dataclass

from harness import setting

FOLDERS = {
    "simpleloop": "SimpleLoop",
    "hashi": "Hashi",
    "hitori": "Hitori",
    "yajilin": "Yajilin",
    "yinyang": "YinYang",
    "nurikabe": "Nurikabe",
    "fillomino": "Fillomino",
    "numberlink": "NumberLink",
}

Grid = list[list[str]]


@dataclass(frozen=True)
class Board:
    clues: Grid
    solution: Grid

    @property
    def text(self) -> str:
        rows = [f"{len(self.clues)} {len(self.clues[0])}", *map(" ".join, self.clues)]
        return "\n".join(rows) + "\n"


def grid_of(text: str) -> Grid | None:
    """None if the rows do not fit the size line. Notes may follow them."""
    size, *lines = (line.split() for line in text.splitlines())
    rows = lines[: int(size[0])]
    return rows if [len(row) for row in rows] == [int(size[1])] * int(size[0]) else None


def collection(genre: str) -> dict[str, Board]:
    folder = FOLDERS[genre]
    path = setting("PUZZLEKIT") / f"assets/data/{folder}/{folder}_dataset.json"
    return {
        f"{genre} {key}": Board(clues, grid_of(entry["solution"]) or [])
        for key, entry in sorted(json.loads(path.read_text())["data"].items())
        if (clues := grid_of(entry["problem"]))
    }
