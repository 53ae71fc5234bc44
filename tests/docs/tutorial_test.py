#!/usr/bin/env python3
"""transcripts.py checks that zc prints what the tutorial shows. This checks the figures shown
against the definitions, with no zc at all."""

import re
import sys
import unittest
from functools import cache
from itertools import combinations
from math import comb
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
EMPTY = frozenset()
sys.setrecursionlimit(5000)


def lesson(number):
    return next(DOCS.glob(f"tutorial/{number}-*.md")).read_text(encoding="utf-8")


def family(*sets):
    return frozenset(map(frozenset, sets))


def subsets(items):
    return (frozenset(s) for size in range(len(items) + 1) for s in combinations(items, size))


def leaves(vtree):
    return leaves(vtree[0]) | leaves(vtree[1]) if isinstance(vtree, tuple) else frozenset([vtree])


def linear(items):
    return (items[0], linear(items[1:])) if items[1:] else items[0]


def canonical_size(sets, vtree):
    """Of the compressed, trimmed ZSDD with implicit partitioning. A vtree is nested pairs."""
    sizes = {}

    def visit(sets, vtree):
        if not isinstance(vtree, tuple):
            return
        left, subs, primes = leaves(vtree[0]), {}, {}
        for s in sets:
            subs.setdefault(s & left, set()).add(s - left)
        for part, sub in subs.items():
            primes.setdefault(frozenset(sub), set()).add(part)
        if len(primes) > 1 or {EMPTY} not in (*primes, *primes.values()):
            sizes[frozenset(sets)] = len(primes)
        for sub, prime in primes.items():
            visit(prime, vtree[0])
            visit(sub, vtree[1])

    visit(sets, vtree)
    return sum(sizes.values())


def zdd_nodes(sets):
    """Items are numbers, in ascending order."""
    nodes, waiting = set(), [frozenset(sets)]
    while waiting:
        sets = waiting.pop()
        if any(sets) and sets not in nodes:
            nodes.add(sets)
            top = min(min(s) for s in sets if s)
            waiting += [frozenset(s - {top} for s in sets if (top in s) == taken) for taken in (0, 1)]
    return len(nodes)


def grid(rows, columns):
    cells = [(r, c) for r in range(rows) for c in range(columns)]
    return [((r, c), w) for r, c in cells for w in ((r, c + 1), (r + 1, c)) if w in cells]


def with_degrees(edges, allowed):
    """Every set of edge numbers in which each vertex has one of `allowed(vertex)` as its degree."""
    last = {v: i for i, edge in enumerate(edges) for v in edge}
    partial = [(EMPTY, dict.fromkeys(last, 0))]
    for i, edge in enumerate(edges):
        partial += [(s | {i}, degrees | {v: degrees[v] + 1 for v in edge}) for s, degrees in partial
                    if all(degrees[v] < max(allowed(v)) for v in edge)]
        partial = [(s, d) for s, d in partial if all(last[v] > i or d[v] in allowed(v) for v in edge)]
    return [s for s, _ in partial]


def is_connected(edges):
    reached, size = set(edges[0]), 0
    while size < (size := len(reached)):
        reached.update(*(edge for edge in edges if not reached.isdisjoint(edge)))
    return all(edge[0] in reached for edge in edges)


def tree_edges(vertex, height):
    children = (2 * vertex, 2 * vertex + 1) if height else ()
    return [edge for w in children for edge in [(vertex, w), *tree_edges(w, height - 1)]]


def tree_vtree(items):
    halves = items[:len(items) // 2], items[len(items) // 2:]
    return tuple((half[0], tree_vtree(half[1:])) if half[1:] else half[0] for half in halves)


def linear_size_of_matchings(edges):
    """The same as canonical_size on the edges' order, without listing the matchings."""
    ahead = [{v for edge in edges[i:] for v in edge} for i in range(len(edges) + 1)]
    nodes = {}

    @cache
    def node(i, matched):
        if i == len(edges):
            return "ε"
        low = node(i + 1, matched & ahead[i + 1])
        if matched & set(edges[i]):
            return low
        high = node(i + 1, matched.union(edges[i]) & ahead[i + 1])
        return nodes.setdefault((i, low, high), len(nodes))

    node(0, EMPTY)
    return sum(len({low, high}) for _, low, high in nodes if (low, high) != ("ε", "ε"))


SQUARE = grid(3, 3)
BY_DEGREES = with_degrees(SQUARE, lambda v: [1] if v in ((0, 0), (2, 2)) else [0, 2])
PATHS = [s for s in BY_DEGREES if is_connected([SQUARE[i] for i in s])]


class Tutorial(unittest.TestCase):
    def shows(self, number, *lines):
        shown = [line.split() for line in lesson(number).splitlines()]
        for line in lines:
            self.assertIn(str(line).split(), shown)

    def test_families(self):
        self.shows(1, len(PATHS), sum(any((1, 1) in SQUARE[i] for i in s) for s in PATHS),
                   sum(not any(i + 1 in s for i in s) for s in subsets(range(10))),
                   41044208702632496804)  # OEIS A007764

    def test_frontier_search(self):
        self.assertEqual(zdd_nodes(family(*combinations(range(5), 2))), 8)
        self.assertEqual(sum(0 in s for s in PATHS), 6)
        self.shows(2, f"zdd_nodes {zdd_nodes(PATHS)}", f"count {comb(30, 10)}", f"zdd_nodes {10 * 21}")

    def test_vtrees(self):
        balanced = (("B", "A"), ("D", "C"))
        sizes = [canonical_size(family("AB", "B", "BC", "CD"), balanced),
                 canonical_size(family(*combinations("ABCD", 2)), ("B", (("A", "D"), "C"))),
                 canonical_size(family("AC", "ABC", "ABCD", "BCD"), balanced)]
        self.assertEqual(sizes[:2], [5, 9])  # as Nishino and Nakahata say of their Figures 1
        self.assertEqual(re.findall(r"^size +(\d+)$", lesson(3), re.MULTILINE), list(map(str, sizes)))

    def test_width(self):
        on_tree = {}
        for height in (2, 3):
            edges = tree_edges(1, height)
            items, matchings = list(range(len(edges))), with_degrees(edges, lambda v: [0, 1])
            on_tree[height] = canonical_size(matchings, tree_vtree(items))
            self.assertEqual(canonical_size(matchings, linear(items)), linear_size_of_matchings(edges))
        # A tree is two trees of one less in height, under a top that is always the same.
        for height in range(4, 9):
            on_tree[height] = 2 * on_tree[height - 1] + on_tree[3] - 2 * on_tree[2]
        self.shows(4, *(f"{h} {linear_size_of_matchings(tree_edges(1, h))} {on_tree[h]}" for h in (2, 4, 6, 8)))

    def test_lookahead(self):
        edges = grid(6, 6)
        covers = with_degrees(edges, lambda v: [2])
        self.shows(5, len(BY_DEGREES), len(covers), sum(is_connected([edges[i] for i in s]) for s in covers))
        ladder = grid(2, 3)
        (tour,) = [s for s in with_degrees(ladder, lambda v: [2]) if is_connected([ladder[i] for i in s])]
        self.shows(5, ", ".join(chr(ord("A") + i) for i in sorted(tour)))

    def test_puzzle(self):
        board = [row.split() for row in re.search(r"file=board.txt\n(.*?)\n```", lesson(6), re.DOTALL)[1].splitlines()]
        edges = grid(4, 5)
        tilings = with_degrees(edges, lambda v: [1])
        dominoes = [{frozenset(board[r][c] for r, c in edges[i]) for i in s} for s in tilings]
        self.shows(6, len(tilings), sum(len(used) == 10 for used in dominoes), 92)  # OEIS A000170

    def test_every_picture_is_there_and_is_shown(self):
        text = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("**/*.md"))
        self.assertEqual(set(re.findall(r"pictures/([\w-]+\.\w+)", text)),
                         {picture.name for picture in DOCS.glob("pictures/*")})


if __name__ == "__main__":
    unittest.main()
