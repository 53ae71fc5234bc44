#!/usr/bin/env python3
"""Runs `zc puzzle` on random small boards against brute force, and checks what it draws."""

import functools
import json
import os
import pty
import random
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

ZC = os.path.abspath(os.environ.get("ZC", "./zc"))


def run(kind, text, *options):
    return subprocess.run([ZC, "puzzle", kind, "-", *options], input=text, capture_output=True,
                          encoding="utf-8", timeout=120, check=False)


def board_text(rows, cols, clues):
    lines = (" ".join(str(clues.get((r, c), ".")) for c in range(1, cols + 1)) for r in range(1, rows + 1))
    return f"{rows}x{cols}\n" + "\n".join(lines) + "\n"


def cells_of(rows, cols):
    return [(r, c) for r in range(1, rows + 1) for c in range(1, cols + 1)]


def around(cell):
    r, c = cell
    return [(r - 1, c), (r, c + 1), (r + 1, c), (r, c - 1)]


def edges_along(walk):
    return frozenset(frozenset(step) for step in zip(walk, walk[1:]))


def walks(walk, goal, free):
    for cell in around(walk[-1]):
        if cell == goal:
            yield [*walk, goal]
        elif cell in free:
            yield from walks([*walk, cell], goal, free - {cell})


@functools.cache
def loops(rows, cols):
    """Every loop once, from its first cell, which it leaves to the right."""
    cells = cells_of(rows, cols)
    return [[(r, c), *walk]
            for r, c in cells if r < rows and c < cols
            for walk in walks([(r, c + 1)], (r + 1, c), {x for x in cells if x > (r, c + 1)})]


def loop_edges(loop):
    return edges_along([*loop, loop[0]])


def sides_used(edges, r, c):
    return len(edges & loop_edges([(r, c), (r, c + 1), (r + 1, c + 1), (r + 1, c)]))


def pearls_allowed(loop):
    def turns(i):
        before, after = loop[(i - 1) % len(loop)], loop[(i + 1) % len(loop)]
        return before[0] != after[0] and before[1] != after[1]

    return {cell: "b" if turns(i) else "w"
            for i, cell in enumerate(loop) if turns(i) != (turns(i - 1) or turns(i + 1))}


def linkings(pairs, free, fill, touch):
    if not pairs:
        if not (fill and free):
            yield frozenset()
        return
    for walk in walks([pairs[0][0]], pairs[0][1], free):
        if touch or sum(x in walk for cell in walk for x in around(cell)) == 2 * len(walk) - 2:
            for rest in linkings(pairs[1:], free - set(walk), fill, touch):
                yield edges_along(walk) | rest


def edge_set(edges):
    return frozenset(frozenset(map(tuple, edge)) for edge in edges)


class AgainstBruteForce(unittest.TestCase):
    def check(self, kind, cases, *options):
        """Each case is a board's text and the set of its solutions; all go into one file."""
        self.assertLessEqual({0, 1}, {len(solutions) for _, solutions in cases})
        for mode in ([], ["--first"], ["--no-lookahead"]):
            result = run(kind, "\n".join(text for text, _ in cases), "--json", *options, *mode)
            self.assertEqual(result.returncode, 1, result.stderr)
            answers = [json.loads(line) for line in result.stdout.splitlines()]
            for (text, solutions), answer in zip(cases, answers, strict=True):
                with self.subTest(board=text, options=options, mode=mode):
                    counts = mode != ["--first"]
                    if counts:
                        self.assertEqual(answer["count"], str(len(solutions)))
                    shown = [edge_set(answer[key]) for key in ("solution", "other") if answer.get(key)]
                    self.assertEqual(len(set(shown)), min(len(solutions), 2 if counts else 1))
                    self.assertLessEqual(set(shown), solutions)

    def test_slitherlink(self):
        rng = random.Random(1)
        cases = []
        for _ in range(40):
            rows, cols = rng.randint(1, 4), rng.randint(2, 3)
            every = [loop_edges(loop) for loop in loops(rows + 1, cols + 1)]
            planted = rng.choice(every)
            clues = {cell: sides_used(planted, *cell) if rng.random() < 0.9 else rng.randint(0, 4)
                     for cell in cells_of(rows, cols) if rng.random() < 0.6}
            cases.append((board_text(rows, cols, clues),
                          {edges for edges in every
                           if all(sides_used(edges, *cell) == n for cell, n in clues.items())}))
        self.check("slitherlink", cases)

    def test_masyu(self):
        rng = random.Random(2)
        cases = []
        for _ in range(40):
            rows, cols = rng.randint(3, 4), rng.randint(3, 5)
            allowed = pearls_allowed(rng.choice(loops(rows, cols)))
            pearls = {cell: pearl for cell, pearl in allowed.items() if rng.random() < 0.7}
            if rng.random() < 0.4:
                pearls[rng.choice(cells_of(rows, cols))] = rng.choice("wb")
            cases.append((board_text(rows, cols, pearls),
                          {loop_edges(loop) for loop in loops(rows, cols)
                           if pearls.items() <= pearls_allowed(loop).items()}))
        self.check("masyu", cases)

    def test_numberlink(self):
        for fill, touch in [(True, True), (True, False), (False, True), (False, False)]:
            rng = random.Random(3)
            # Few random boards can be filled by paths that do not touch.
            cases = [("2x4\nA . . A\nB . . B\n", 2, 4, [((1, 1), (1, 4)), ((2, 1), (2, 4))])]
            for _ in range(40):
                rows, cols = rng.randint(2, 4), rng.randint(3, 4)
                ends = rng.sample(cells_of(rows, cols), 2 * rng.randint(1, 3))
                text = board_text(rows, cols, {cell: "ABC"[i // 2] for i, cell in enumerate(ends)})
                cases.append((text, rows, cols, list(zip(ends[::2], ends[1::2]))))
            solved = [(text, set(linkings(pairs, set(cells_of(rows, cols)).difference(*pairs), fill, touch)))
                      for text, rows, cols, pairs in cases]
            self.check("numberlink", solved, f"-Dfill={str(fill).lower()}", f"-Dtouch={str(touch).lower()}")


class PuzzLinkRules(unittest.TestCase):
    def count(self, kind, text, *options):
        return int(json.loads(run(kind, text, "--json", *options).stdout)["count"])

    def test_a_loop_that_passes_everywhere(self):
        # A grid of 4 by 4 vertices has 213 cycles, of which 6 are Hamiltonian.
        self.assertEqual(self.count("slitherlink", "slither/3/3/o"), 213)
        self.assertEqual(self.count("slitherlink", "https://puzz.link/p?slither/f/3/3/o"), 6)
        self.assertEqual(self.count("masyu", "https://puzz.link/p?mashu/f/4/4/000000"), 6)

    def test_a_pearl_of_no_colour_is_only_visited(self):
        # Of the three loops on two rows of three cells, two pass a given corner.
        self.assertEqual(self.count("masyu", "?..\n...\n"), 2)

    def test_arukone_may_leave_cells_empty(self):
        self.assertEqual(self.count("numberlink", "https://puzz.link/p?arukone/2/2/11h"), 1)
        self.assertEqual(self.count("numberlink", "https://puzz.link/p?arukone/e/2/2/11h"), 2)

    def test_no_solution_names_the_option_that_would_give_one(self):
        self.assertIn("-D fill=false", run("numberlink", "A.\n.A\n").stderr)
        self.assertEqual(run("numberlink", "AB\nBA\n").stderr, "")

    def test_a_limit_brings_all_the_advice(self):
        advice = run("slitherlink", "slither/40/40/", "--no-lookahead", "--timeout", "0.5").stderr
        self.assertRegex(advice, "try --first.*\n.*try without --no-lookahead")


class Lookahead(unittest.TestCase):
    # Wide enough for the SAT solver to be asked, and narrow enough to be compiled without it.
    BOARD = """\
32..122.22
322..3.2..
3...222..3
....2..3..
.2.2.3.21.
222.22.3..
22..3..1.2
1..12222.2
2.232..22.
..322232.3
"""

    def test_on_against_off(self):
        rng = random.Random(4)
        drafts = "\n".join("".join("." if x.isdigit() and rng.random() < 0.03 * i else x for x in self.BOARD)
                           for i in range(8))
        on, off = ([json.loads(line)["count"]
                    for line in run("slitherlink", drafts, "--json", *options).stdout.splitlines()]
                   for options in ([], ["--no-lookahead"]))
        self.assertEqual(on, off)
        self.assertGreater(len(set(on)), 3)


class Drawing(unittest.TestCase):
    def test_slitherlink(self):
        self.assertEqual(run("slitherlink", "33\n").stdout, "┌───────┐\n│ 3   3 │\n└───────┘\nunique\n")

    def test_masyu(self):
        self.assertEqual(run("masyu", "bw.\n...\n..b\n").stdout,
                         "●───○───┐\n│       │\n│   ·   │\n│       │\n└───────●\nunique\n")

    def test_wide_labels_keep_the_columns_straight(self):
        self.assertEqual(run("numberlink", "赤 . 赤\n7 . 7\n").stdout, "赤──────赤\n\n7───────7\nunique\n")

    def test_no_solution(self):
        result = run("slitherlink", "0\n")
        self.assertEqual((result.returncode, result.stdout), (1, "·   ·\n  0\n·   ·\nno solution\n"))

    def test_says_where_two_solutions_differ(self):
        lines = run("numberlink", "B.B\nCA.\nC.A\n", "-D", "fill=false").stdout.splitlines()
        self.assertEqual((lines[5], lines[-1]), ("not unique", "2 solutions"))
        self.assertEqual(lines[-2], "another differs from the first in 4 edges, at rows 2 to 3, columns 2 to 3")

    def test_colours_only_on_a_terminal_that_wants_them(self):
        for no_color, expected in [("", True), ("1", False)]:
            reader, writer = pty.openpty()
            subprocess.run([ZC, "puzzle", "slitherlink", "-"], input=b"33\n", stdout=writer, check=True,
                           env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color})
            self.assertEqual(b"\033[" in os.read(reader, 4096), expected)
            os.close(reader)
            os.close(writer)

    def test_svg_keeps_labels_as_text(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "out.svg")
            result = run("numberlink", "<a> . <a>\n& . &\n", "-o", str(path))
            self.assertEqual(result.stdout, "unique\n")
            picture = ElementTree.parse(path)
        self.assertEqual([text.text for text in picture.findall(".//{*}text")], ["<a>", "<a>", "&", "&", "unique"])
        self.assertEqual(len(picture.findall(".//{*}path[@class='line']")), 4)

    def test_says_that_a_draft_is_ambiguous_before_a_count_that_fails(self):
        result = run("slitherlink", board_text(24, 24, {(1, 1): 3}), "--json", "--max-memory", "40M")
        self.assertEqual(result.returncode, 3)
        self.assertIn("not unique", result.stderr)
        self.assertIn("try --first", result.stderr)

    def test_refuses_a_picture_that_is_no_svg(self):
        result = run("slitherlink", "33\n", "-o", "out.png")
        self.assertEqual(result.returncode, 2)
        self.assertIn(".svg", result.stderr)


if __name__ == "__main__":
    unittest.main()
