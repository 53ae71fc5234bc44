#!/usr/bin/env python3
"""Runs the further genres of `zc puzzle`, and programs of a user's own, against brute force."""

import itertools
import json
import random
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from collections import Counter, defaultdict
from pathlib import Path

from puzzle_test import around, board_text, cells_of, edge_set, loop_edges, loops, run


def run_own(program, board, *options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rules.zc").write_text(program)
        return run(str(Path(folder, "rules.zc")), board, *options)


def areas(cells):
    left = set(cells)
    while left:
        area = [left.pop()]
        for cell in area:
            near = left.intersection(around(cell))
            left -= near
            area += near
        yield frozenset(area)


def is_connected(cells):
    return len(list(areas(cells))) <= 1


def subsets(cells):
    return (frozenset(some) for n in range(len(cells) + 1) for some in itertools.combinations(cells, n))


def has_square(cells):
    return any({(r, c + 1), (r + 1, c), (r + 1, c + 1)} <= cells for r, c in cells)


def touch(cells):
    return any(near in cells for cell in cells for near in around(cell))


def grid_of(rows, cols, mark):
    return tuple(tuple(str(mark((r, c))) for c in range(1, cols + 1)) for r in range(1, rows + 1))


def shading(rows, cols, shaded):
    return grid_of(rows, cols, lambda cell: "x" if cell in shaded else "-")


def grid_in(answer, prefix):
    return tuple(map(tuple, answer[prefix + "grid"]))


def edges_in(answer, prefix):
    return edge_set(answer["other" if prefix else "solution"])


def divisions(cells):
    """Every division of the cells into connected areas."""
    if not cells:
        yield []
        return
    first, *rest = sorted(cells)
    for others in subsets(rest):
        if is_connected(others | {first}):
            for division in divisions(set(rest) - others):
                yield [others | {first}, *division]


class AgainstBruteForce(unittest.TestCase):
    def check(self, kind, cases, read, modes=([], ["--no-lookahead"])):
        """Each case is a board's text and the set of its solutions, as `read` gives them."""
        self.assertEqual({0, 1, 2}, {min(len(solutions), 2) for _, solutions in cases} | {0})
        for mode in modes:
            result = run(kind, "\n".join(text for text, _ in cases), "--json", *mode)
            self.assertEqual(result.stderr, "")
            for (text, solutions), line in zip(cases, result.stdout.splitlines(), strict=True):
                with self.subTest(board=text, mode=mode):
                    answer = json.loads(line)
                    self.assertEqual(answer["count"], str(len(solutions)))
                    shown = {read(answer, prefix) for prefix in ["", "other_"][:len(solutions)]}
                    self.assertEqual(len(shown), min(len(solutions), 2))
                    self.assertLessEqual(shown, solutions)

    def test_simpleloop(self):
        rng = random.Random(1)
        cells, cases = set(cells_of(4, 4)), []
        for i in range(20):
            blocks = cells - set(rng.choice(loops(4, 4))) if i % 4 else set(rng.sample(sorted(cells), i // 4))
            cases.append((board_text(4, 4, dict.fromkeys(blocks, "x")),
                          {loop_edges(loop) for loop in loops(4, 4) if set(loop) == cells - blocks}))
        self.check("simpleloop", cases, edges_in)

    def test_hashi(self):
        rng = random.Random(2)
        cases = []
        while len(cases) < 30:
            islands = sorted(rng.sample(cells_of(4, 4), rng.randint(3, 6)))
            spans = {(a, b): {(r, c) for r in range(a[0], b[0] + 1) for c in range(a[1], b[1] + 1)} - {a, b}
                     for a, b in itertools.combinations(islands, 2) if a[0] == b[0] or a[1] == b[1]}
            links = [link for link, span in spans.items() if not span.intersection(islands)]
            by_clues = defaultdict(set)
            for counts in itertools.product(range(3), repeat=len(links)):
                built = {link: n for link, n in zip(links, counts) if n}
                reached = {islands[0]}
                for _, link in itertools.product(islands, built):
                    reached |= set(link) if reached & set(link) else set()
                if len(reached) == len(islands) and not any(
                        spans[a] & spans[b] for a, b in itertools.combinations(built, 2)):
                    clues = tuple(sum(n for link, n in built.items() if v in link) for v in islands)
                    by_clues[clues].add(frozenset(built.items()))
            if not by_clues and len(cases) % 10:
                continue
            planted = rng.choice(sorted(by_clues) or [[1] * len(islands)])
            clues = [n if rng.random() < 0.7 else "?" for n in planted]
            cases.append((board_text(4, 4, dict(zip(islands, clues))),
                          {one for key, some in by_clues.items() for one in some
                           if all(clue in ("?", n) for clue, n in zip(clues, key))}))
        self.check("hashi", cases, lambda answer, prefix: frozenset(
            (tuple(sorted(map(tuple, edge))), n) for edge, n in answer[prefix + "values"]["bridges"] if n))

    def test_hitori(self):
        rng = random.Random(3)
        cells, cases = cells_of(3, 4), []
        fair = [shaded for shaded in subsets(cells) if not touch(shaded) and is_connected(set(cells) - shaded)]
        for _ in range(60):
            clues = {cell: rng.choice([1, 2, 3, 4, 1, 2, 3, 4, "?"]) for cell in cells}
            repeats = [{a, b} for a, b in itertools.combinations(cells, 2)
                       if clues[a] == clues[b] != "?" and (a[0] == b[0] or a[1] == b[1])]
            cases.append((board_text(3, 4, clues),
                          {shading(3, 4, shaded) for shaded in fair if all(pair & shaded for pair in repeats)}))
        self.check("hitori", cases, grid_in)

    def test_yajilin(self):
        rng = random.Random(4)
        cells, cases = set(cells_of(4, 4)), []
        ways = {"n": (-1, 0), "s": (1, 0), "w": (0, -1), "e": (0, 1)}

        def obeys(shaded, cell, clue):
            if not clue[0].isdigit():
                return True
            dr, dc = ways[clue[1]]
            return sum((cell[0] + k * dr, cell[1] + k * dc) in shaded for k in range(1, 4)) == int(clue[0])

        for _ in range(60):
            clues = {cell: rng.choice("001?") + rng.choice("nswe") if rng.random() < 0.8 else "x"
                     for cell in rng.sample(sorted(cells), rng.randint(1, 3))}
            drawn = [(loop, cells - set(loop) - set(clues)) for loop in loops(4, 4) if not clues.keys() & loop]
            cases.append((board_text(4, 4, clues),
                          {(loop_edges(loop), shading(4, 4, shaded)) for loop, shaded in drawn
                           if not touch(shaded) and all(obeys(shaded, *clue) for clue in clues.items())}))
        self.check("yajilin", cases, lambda *shown: (edges_in(*shown), grid_in(*shown)))

    def test_yinyang(self):
        rng = random.Random(5)
        cases = []
        for rows, cols in [(1, 4), (2, 5), (3, 4)]:
            cells = cells_of(rows, cols)
            fair = [black for black in subsets(cells)
                    if all(is_connected(side) and not has_square(side) for side in (black, set(cells) - black))]
            for _ in range(12):
                stones = {cell: rng.choice("bw") for cell in rng.sample(cells, rng.randint(0, 4))}
                cases.append((board_text(rows, cols, stones),
                              {grid_of(rows, cols, lambda cell: "wb"[cell in black]) for black in fair
                               if all((cell in black) == (stone == "b") for cell, stone in stones.items())}))
        self.check("yinyang", cases, grid_in)

    def test_nurikabe(self):
        rng = random.Random(6)
        cells, cases = cells_of(3, 4), []
        seas = {sea: list(areas(set(cells) - sea)) for sea in subsets(cells)
                if is_connected(sea) and not has_square(sea)}
        for _ in range(60):
            clues = {rng.choice(sorted(island)): rng.choices([len(island), "?", 2], [8, 1, 1])[0]
                     for island in rng.choice(list(seas.values()))}
            cases.append((board_text(3, 4, clues),
                          {shading(3, 4, sea) for sea, islands in seas.items() if not clues.keys() & sea
                           and all([clues[cell] for cell in island if cell in clues] in (["?"], [len(island)])
                                   for island in islands)}))
        self.check("nurikabe", cases, grid_in)

    def test_fillomino(self):
        rng = random.Random(7)
        cells, fillings, cases = cells_of(3, 3), [], []
        for division in divisions(cells):
            sizes = {cell: len(area) for area in division for cell in area}
            if all(sizes.get(near) != len(area) for area in division for cell in area
                   for near in around(cell) if near not in area):
                fillings.append(sizes)
        for i in range(40):
            planted = rng.choice(fillings)
            clues = {cell: planted[cell] if rng.random() < 0.9 else 3 for cell in rng.sample(cells, 2 + i % 5)}
            cases.append((board_text(3, 3, clues),
                          {grid_of(3, 3, sizes.get) for sizes in fillings if clues.items() <= sizes.items()}))
        self.check("fillomino", cases, grid_in, [[]])
        # Nine cells have room for just one area of more than four.
        small = [case for case in cases if set(case[0]).isdisjoint("56789")]
        self.check("fillomino", small, grid_in, [["-Dlargest=4"]])


class Hints(unittest.TestCase):
    @staticmethod
    def planted_board(rng, rows, cols):
        """Paths that never touch themselves and nearly fill the board, as a setter's do."""
        free, ends = set(cells_of(rows, cols)), {}
        while free:
            path = [min(free, key=lambda cell: (len(free.intersection(around(cell))), rng.random()))]
            free -= set(path)
            while steps := [cell for cell in around(path[-1])
                            if cell in free and len(set(path).intersection(around(cell))) == 1]:
                path.append(min(steps, key=lambda cell: len(free.intersection(around(cell))) + 2 * rng.random()))
                free.remove(path[-1])
            if len(path) > 1:
                ends.update(dict.fromkeys([path[0], path[-1]], len(ends) // 2 + 1))
        return board_text(rows, cols, ends)

    def test_numberlink_verdicts_agree_with_the_full_count(self):
        rng = random.Random(8)
        boards = "\n".join(self.planted_board(rng, rng.randint(3, 6), rng.randint(4, 6)) for _ in range(80))
        for fill, touch_itself in itertools.product(["true", "false"], repeat=2):
            options = ["--json", f"-Dfill={fill}", f"-Dtouch={touch_itself}"]
            hinted, full = ([json.loads(line)["count"] for line in
                             run("numberlink", boards, *options, *mode).stdout.splitlines()]
                            for mode in ([], ["--no-lookahead"]))
            self.assertEqual(hinted, full)
            verdicts = Counter(min(int(count), 2) for count in full)
            self.assertGreater(verdicts[1], 10)
            self.assertTrue(verdicts[2] or touch_itself == "false")

    def test_any_numberlink_with_a_solution_has_a_simplest_one(self):
        rng = random.Random(9)
        boards = []
        for _ in range(100):
            rows, cols = rng.randint(3, 6), rng.randint(4, 7)
            ends = rng.sample(cells_of(rows, cols), 2 * rng.randint(2, 4))
            boards.append(board_text(rows, cols, {cell: i // 2 + 1 for i, cell in enumerate(ends)}))
        arguments = ["\n".join(boards), "--json", "--first", "-Dfill=false"]
        solved, simplest = ([json.loads(line)["solution"] is not None for line in result.stdout.splitlines()]
                            for result in (run("numberlink", *arguments, "--no-lookahead"),
                                           run_own("import numberlink; require simplest()", *arguments)))
        self.assertEqual(simplest, solved)
        self.assertGreater(sum(solved), 40)


class OwnRules(unittest.TestCase):
    LATIN = """param puzzle
        let b = board(puzzle)
        choose n[r, c] in 1..b.rows for r in 1..b.rows for c in 1..b.cols
        require all(n[v] == b[v] for v in b.filled)
        require all(all_different(n[i, k] for k in 1..b.cols) and
                    all_different(n[k, i] for k in 1..b.rows) for i in 1..b.rows)
    """

    def test_values(self):
        self.assertEqual(run_own(self.LATIN, "12.\n2..\n...\n").stdout, " 1 2 3\n 2 3 1\n 3 1 2\nunique\n")

    def test_a_second_solution_stars_its_changes(self):
        lines = run_own(self.LATIN, "123\n...\n...\n").stdout.splitlines()
        self.assertEqual([line.count("*") for line in lines[5:8]], [0, 3, 3])
        self.assertEqual(lines[8:], ["another differs from the first in 6 cells, at rows 2 to 3, columns 1 to 3",
                                     "2 solutions"])

    def test_a_variant_has_its_clues_checked_and_drawn(self):
        self.assertIn("●───○", run_own("import masyu", "xo.\n...\n..x\n").stdout)
        self.assertIn("row 2, column 3", run_own("import masyu", "...\n..q\n").stderr)

    def test_needs_the_param(self):
        result = run_own("choose 1..3", "..\n..\n")
        self.assertEqual(result.returncode, 2)
        self.assertIn("param puzzle", result.stderr)

    def test_hints_are_followed(self):
        program = "param puzzle; choose [(1, 1), (1, 2)]; def likely() = count(items) == 2\n"
        self.assertEqual(run_own(program, "..\n", "--first").stdout, "████\n")
        # A false promise shows that the verdict rests on it.
        program += "def simplest() = likely(); def conclusive() = "
        self.assertEqual(run_own(program + "true", "..\n").stdout.splitlines()[-1], "unique")
        self.assertEqual(run_own(program + "false", "..\n").stdout.splitlines()[-1], "4 solutions")
        self.assertEqual(run_own(program + "[1]", "..\n").returncode, 2)

    def test_warns_of_what_it_cannot_draw(self):
        self.assertIn("not drawn", run_own("param puzzle; choose 1..2", "..\n").stderr)
        self.assertEqual(run_own("param puzzle; choose 1..2; require false", "..\n").stderr, "")


class Boards(unittest.TestCase):
    def test_a_wrong_clue_has_its_place(self):
        for kind, clue in [("simpleloop", "3"), ("hashi", "9"), ("hitori", "q"), ("yajilin", "2"),
                           ("yajilin", "7n"), ("yinyang", "?"), ("nurikabe", "0"), ("fillomino", "7")]:
            result = run(kind, board_text(2, 3, {(2, 3): clue}))
            self.assertEqual(result.returncode, 2, kind)
            self.assertIn(f"row 2, column 3: '{clue}'", result.stderr)


class Drawing(unittest.TestCase):
    def test_double_lines(self):
        self.assertEqual(run("hashi", "3.2\n...\n1..\n").stdout,
                         "3═══════2\n│\n│   ·   ·\n│\n1   ·   ·\nunique\n")

    def test_shaded_cells(self):
        self.assertEqual(run("nurikabe", "1.1\n...\n").stdout, " 1██ 1\n██████\nunique\n")

    def test_arrows(self):
        self.assertIn("0→", run("yajilin", "0> x\n. .\n. .\n").stdout)

    def test_a_limit_leaves_what_was_found(self):
        board = board_text(24, 24, {(1, 1): 3})
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "out.svg")
            result = run("slitherlink", board, "--json", "--max-memory", "40M", "-o", str(picture))
            run("slitherlink", board, "--json", "--max-memory", "40M", "-o", str(Path(folder, "out.json")))
            printed = Path(folder, "out.json").read_text()
            captions = [text.text for text in ElementTree.parse(picture).findall(".//{*}text[@class='caption']")]
        self.assertEqual(result.returncode, 3)
        self.assertEqual(list(json.loads(result.stdout)), ["solution", "other"])
        self.assertEqual((len(captions), captions[0]), (2, "not unique"))
        self.assertEqual(printed, result.stdout)


if __name__ == "__main__":
    unittest.main()
