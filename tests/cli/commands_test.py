"""Each command on a small family, from its program and from its saved diagram."""

import itertools
import json
import math
import unittest
from collections import Counter
from fractions import Fraction

from running import WALKS, ZcTest

# The objective counts a constraint, so the diagram has an item that users must never see.
PROGRAM = """choose 1..5
require count(items) in 2..3 and not (chosen(1) and chosen(2))
minimize sum(i * chosen(i) for i in items) / 4 - 3 * (chosen(4) and chosen(5))
"""
FAMILY = [set(s) for k in (2, 3) for s in itertools.combinations(range(1, 6), k) if s[:2] != (1, 2)]


def worth(items):
    return Fraction(sum(items), 4) - 3 * (4 in items and 5 in items)


class ProgramTest(ZcTest):
    def setUp(self):
        super().setUp()
        self.source = self.write("family.zc", PROGRAM)

    def check_solution(self, line):
        self.assertIn(set(line["solution"]), FAMILY)
        self.assertEqual(Fraction(line["objective"]), worth(line["solution"]))

    def test_count(self):
        self.assertEqual(self.out("count", self.source), f"{len(FAMILY)}\n")
        self.assertEqual(self.objects("count", self.source), [{"count": str(len(FAMILY))}])

    def test_count_by(self):
        for term, value in {
            "count(items)": len,
            "chosen(1) - 2 * (chosen(3) or chosen(4))": lambda s: (1 in s) - 2 * bool({3, 4} & s),
        }.items():
            rows = [[str(v), str(n)] for v, n in sorted(Counter(map(value, FAMILY)).items())]
            self.assertEqual(self.objects("count", self.source, "--by", term),
                             [{"count": str(len(FAMILY)), "by": rows}])
        self.assertIn("did you mean 'count'", self.error("count", self.source, "--by", "cuont(1)"))

    def test_stats(self):
        for form in ("zsdd", "dnnf"):
            (stats,) = self.objects("stats", self.source, "--form", form)
            self.assertEqual([stats[key] for key in ("count", "items", "form")],
                             [str(len(FAMILY)), 5, form])
            self.assertLessEqual({"size", "nodes", "width"}, set(stats))

    def test_list_and_solve(self):
        lines = self.objects("list", self.source)
        self.assertCountEqual([set(line["solution"]) for line in lines], FAMILY)
        self.assertEqual([Fraction(line["objective"]) for line in lines], sorted(map(worth, FAMILY)))
        self.assertEqual(self.objects("list", self.source, "-n", "2"), lines[:2])
        self.assertEqual(self.out("list", self.source, "-n", "0"), "")
        self.assertEqual(self.out("solve", self.source), "-0.75: [4, 5]\n")

    def test_sample(self):
        first, again, other = (self.objects("sample", self.source, "-n", "50", "--seed", seed)
                               for seed in "112")
        self.assertEqual((len(first), first), (50, again))
        self.assertNotEqual(first, other)
        for line in first + self.objects("sample", self.source):
            self.check_solution(line)

    def test_probability(self):
        p = Fraction(1, 3)
        chance = sum(p ** len(s) * (1 - p) ** (5 - len(s)) for s in FAMILY)
        words = ("probability", self.source, "--p", "1/3")
        self.assertEqual(self.objects(*words, "--exact"), [{"probability": str(chance)}])
        self.assertTrue(math.isclose(float(self.out(*words)), chance, rel_tol=1e-14))

    def test_marginals(self):
        counts = {item: sum(item in s for s in FAMILY) for item in range(1, 6)}
        rows = [{"item": item, "count": str(n), "share": str(Fraction(n, len(FAMILY)))}
                for item, n in counts.items()]
        self.assertEqual(self.objects("marginals", self.source, "--exact"),
                         [{"count": str(len(FAMILY)), "marginals": rows}])

    def test_export_has_only_the_named_items(self):
        lines = self.out("export", self.source, "--to", "vtree").splitlines()
        self.assertEqual(sum(line.startswith("L ") for line in lines), 5)
        self.assertIn("digraph", self.out("export", self.source, "--to", "dot"))

    def test_check(self):
        self.assertEqual(self.out("check", self.source), "")

    def test_standard_input(self):
        with (self.folder / self.source).open() as file:
            self.assertEqual(self.out("count", "-", stdin=file), f"{len(FAMILY)}\n")


class SavedTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.out("compile", self.source, "-o", "known by its content")
        (self.folder / self.source).unlink()
        self.source = "known by its content"

    def test_options_that_need_the_program(self):
        self.assertIn("already compiled", self.error("count", self.source, "-D", "n=1"))


class OtherFamiliesTest(ZcTest):
    def test_no_solution(self):
        empty = ("-e", "graph grid(3, 3); require hamiltonian_cycle()")
        self.assertEqual(self.out("count", *empty), "0\n")
        self.assertEqual(self.out("list", *empty), "")
        self.assertIn("no solution", self.zc("marginals", *empty)[1])
        for command in ("solve", "sample"):
            self.assertIn("no solution", self.error(command, *empty, status=1))
            self.assertEqual(self.objects(command, *empty, status=1), [{"solution": None}])

    def test_solve_finds_one_of_the_listed(self):
        listed = self.out("list", "-e", WALKS).splitlines(True)
        self.assertIn(self.out("solve", "-e", WALKS), listed)
        self.assertIn(self.out("solve", "-e", WALKS, "--vtree", "balanced"), listed)

    def test_own_chances_come_before_the_option(self):
        graph = ("-g", self.write("net.csv", "from,to,p\na,b,0.5\nb,c,\n"), "--exact")
        words = ("probability", "-e", "require connected(vertices)", *graph)
        self.assertEqual(self.out(*words, "--p", "0.2"), "1/10\n")
        self.assertIn('"b" -- "c" has no p', self.error(*words))
        for wrong in ("1.5", "-0.5", "often"):
            self.write("net.csv", f"from,to,p\na,b,{wrong}\n")
            self.assertIn("not a number from 0 to 1", self.error(*words, "--p", "0.2"))

    def test_vtree_files(self):
        self.out("export", "--to", "vtree", "--vtree", "balanced", "-e", WALKS, "-o", "a.vtree")
        sizes = [json.loads(self.out("stats", "--json", "--canonical", "--vtree", v, "-e", WALKS))
                 for v in ("balanced", "a.vtree")]
        self.assertEqual(sizes[0]["size"], sizes[1]["size"])
        self.assertIn("12 variables", self.error("count", "--vtree", "a.vtree", "-e", "choose 1..3"))
        self.write("path.td", "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n")
        program = "graph [1 -- 2, 2 -- 3]; choose vertices; require independent_set()"
        self.assertEqual(self.out("count", "--vtree", "path.td", "-e", program), "5\n")


if __name__ == "__main__":
    unittest.main()
