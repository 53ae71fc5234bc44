"""The boards of puzzlekit-dataset, with their published solutions."""

import json
from dataclasses import dataclass
from itertools import takewhile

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


def grid_of(text: str) -> Grid:
    """The rows decide the height, since some size lines also count the notes that follow them."""
    size, *lines = (line.split() for line in text.splitlines())
    return list(takewhile(lambda row: len(row) == int(size[1]), lines))


def collection(genre: str) -> dict[str, Board]:
    folder = FOLDERS[genre]
    path = setting("PUZZLEKIT") / f"assets/data/{folder}/{folder}_dataset.json"
    return {
        f"{genre} {key}": Board(grid_of(entry["problem"]), grid_of(entry["solution"]))
        for key, entry in sorted(json.loads(path.read_text())["data"].items())
    }
