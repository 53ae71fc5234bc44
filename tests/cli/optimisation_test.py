"""Questions on families that are far too large to build."""

import json
import re
import unittest
from collections import Counter
from math import comb, factorial

from running import ZcTest

STREETS = "graph grid(30, 30); require path((1, 1), (30, 30))"
ON_A_LINE = "sum(abs(u - v) * chosen(u -- v) for (u, v) in edges)"


def values(lines):
    return [int(line["objective"]) for line in lines]


class OptimisationTest(ZcTest):
    def test_shortest_paths_come_first(self):
        # Between neighbours in a corner: the edge, one way round a square, two round a domino.
        program = "graph grid(30, 30); require path((1, 1), (1, 2)); minimize count(edges)"
        self.assertEqual(values(self.objects("list", "-n", "5", "-e", program)), [1, 3, 5, 5, 7])

    def test_list_streams_in_order(self):
        # Each of the 28 edges of length 2 can replace either edge that it spans.
        program = f"graph complete(30); require spanning_tree(); minimize {ON_A_LINE}"
        process = self.start("list", "--json", "-e", program)
        lines = [process.stdout.readline() for _ in range(58)]
        self.assertEqual(len(set(lines)), 58)
        self.assertEqual(values(map(json.loads, lines)), [29] + [30] * 56 + [31])

    def test_a_few_solutions_without_an_objective(self):
        lines = self.out("list", "-n", "4", "-e", STREETS).splitlines()
        self.assertEqual(len(set(lines)), 4)

    def test_a_required_bound(self):
        program = f"{STREETS} and count(edges) <= 58"
        self.assertEqual(self.out("count", "-e", program), f"{comb(58, 29)}\n")

    def test_short_paths_in_a_large_graph(self):
        # One step goes back. Such a walk is a path unless that step is beside its own reverse.
        n = 39
        ways = {(0, 0, "", 0): 1}
        for _ in range(2 * n + 2):
            ways, before = Counter(), ways
            for (r, c, last, back), count in before.items():
                for step, reverse, down, right in ("du", "ud", 1, 0), ("ud", "du", -1, 0), (
                        "rl", "lr", 0, 1), ("lr", "rl", 0, -1):
                    used = back + (down + right < 0)
                    if last != reverse and used <= 1 and 0 <= r + down <= n and 0 <= c + right <= n:
                        ways[r + down, c + right, step, used] += count
        longer = sum(count for (r, c, _, _), count in ways.items() if r == c == n)
        program = "graph grid(40, 40); require path((1, 1), (40, 40)) and count(edges) <= 80"
        self.assertEqual(self.out("count", "-e", program), f"{comb(2 * n, n) + longer}\n")

    def test_first_questions_are_easy(self):
        rest = "subgraph(e for e in edges if not chosen(e))"
        for constraint, least in (
            (f"not connected({rest}, [(9, 9), (20, 20)])", 4),  # by Menger's theorem
            ("rooted_forest([(1, 1), (9, 9), (30, 30)])", 900 - 3),
            ("path((1, 1), (30, 1)) and degree((15, 20)) == 2", 29 + 2 * 19),
            ("cycle() and degree((5, 5)) == 2 and degree((25, 20)) == 2", 2 * (20 + 15)),
            ("steiner_tree([(1, 9), (12, 1), (30, 9), (12, 30)])", 29 + 29),  # a cross
            ("any(path((1, 1), t) for t in [(30, 30), (9, 20), (25, 2)])", 24 + 1),
            ("connected([(1, 1), (1, 20)]) and connected([(1, 20), (20, 20)])", 2 * 19),
        ):
            program = f"graph grid(30, 30); require {constraint}; minimize count(edges)"
            self.assertEqual(values(self.objects("solve", "-e", program)), [least], constraint)

    def test_an_assignment(self):
        # By the rearrangement inequality, the values go in reverse.
        program = ("choose x[i] in 1..30 for i in 1..30; require all_different(x);"
                   "minimize sum(i * x[i] for i in 1..30)")
        least = sum(i * (31 - i) for i in range(1, 31))
        self.assertEqual(values(self.objects("solve", "-e", program)), [least])

    def test_any_division_by_large_sums(self):
        weight = {(r, c): 1000 + 37 * r * c % 101 for r in range(1, 7) for c in range(1, 7)}
        share = sum(weight.values()) // 3
        program = ("graph grid(6, 6); require partition() and all("
                   f"{share - 20} <= sum(1000 + 37 * r * k % 101 for (r, k) in c) <= {share + 20}"
                   " for c in components())")
        found = self.objects("solve", "-e", program) + self.objects("list", "-n", "3", "-e", program)
        self.assertEqual(len({str(line) for line in found[1:]}), 3)
        for line in found:
            part = {cell: {cell} for cell in weight}
            for u, v in line["solution"]:
                joined = part[tuple(u)] | part[tuple(v)]
                part.update(dict.fromkeys(joined, joined))
            for cells in part.values():
                self.assertLessEqual(abs(sum(map(weight.get, cells)) - share), 20)

    def test_components_of_equal_weight(self):
        # The parts have 9 cells each, and so a perimeter of at least 12, which the quadrants have.
        program = ("graph grid(6, 6); require partition() and components() == 4 and "
                   "all(9000 <= sum(1000 + r + k for (r, k) in c) <= 9500 for c in components());"
                   "minimize len(edges) - count(edges)")
        (best,) = values(self.objects("solve", "-e", program))
        self.assertEqual(best, (4 * 12 - 4 * 6) // 2)

    def test_equivalent_spellings_get_one_engine(self):
        every = sum(factorial(23) // factorial(23 - k) for k in range(24))
        for extra, count in ("true", every), ("not chosen(1 -- 2)", every - 1):
            program = f"graph complete(25); require path(1, 2) and {extra}"
            self.assertEqual(self.out("count", "-e", program), f"{count}\n")

    def test_explain_shows_the_bounds(self):
        program = f"graph complete(30); require spanning_tree(); minimize {ON_A_LINE}"
        told = self.out("explain", "--for", "list", "-n", "2", "-e", program)
        self.assertIn("bound 29, by the greedy rule; best found 29", told)
        self.assertRegex(told, rf"as far as 30: {comb(30, 2) - 29 - 28} items ruled out")

    def test_a_limit_reports_how_it_stands(self):
        # A largest cut, of which the linear relaxation knows next to nothing.
        program = ("graph [u -- v for u in 1..90 for v in 1..90 if u < v and (u*u + v*v*v) % 7 < 2];"
                   "choose vertices; maximize sum(chosen(u) != chosen(v) for (u, v) in edges)")
        err = self.error("solve", "--timeout", "2", "-e", program, status=3)
        found = re.search(r"objective: (?:best found (\d+)|no solution found), proven bound (\d+)", err)
        self.assertTrue(found, err)
        self.assertLess(int(found[1] or 0), int(found[2]))


if __name__ == "__main__":
    unittest.main()
