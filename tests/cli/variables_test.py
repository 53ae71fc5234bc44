#!/usr/bin/env python3
"""Variables and mixed items, from the program to each kind of output, against brute force."""

import itertools
import json
import operator
import re
import unittest
from fractions import Fraction

from running import SOURCE, ZcTest

EDGES = [(1, 2), (2, 3), (3, 4), (1, 4), (1, 3)]
GRAPH = f"graph [{', '.join(f'{u} -- {v}' for u, v in EDGES)}]\n"
COLOURINGS = GRAPH + ("choose colour[v] in 1..3 for v in vertices\n"
                      "require all(colour[u] != colour[v] for (u, v) in edges)\n")
RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
             ">": operator.gt, ">=": operator.ge}
VERSION_2 = SOURCE / "tests/runtime/diagram/version2.zcd"
VERSION_2_PROGRAM = ('graph [1 -> 2, (2 -> 3, 0.5)]; choose [2 -> 3, 1, "spare"]; choose n in [0, 7]\n'
                     'choose side[v] in ["a", true] for v in 1..2; choose use[e] in 1..1 for e in edges\n'
                     'require count(items) == 1 and side[1] != side[2]; maximize n + weight(items)')


def colourings():
    return [c for c in itertools.product((1, 2, 3), repeat=4)
            if all(c[u - 1] != c[v - 1] for u, v in EDGES)]


class Variables(ZcTest):
    def assignments(self, program, *words):
        return sorted(tuple(found["values"].values()) for found in self.objects("list", "-e", program, *words))

    def count(self, program, *words):
        return int(self.out("count", "-e", program, *words))

    def test_comparisons(self):
        cases = [([3, -1, 0.5, 2], [2, 0, 3], "x", "y", lambda x: x),
                 ([0, 1, 2, 5], [1, 3, 11], "2 * x + 1", "y", lambda x: 2 * x + 1),
                 ([0, 1, 2, 3], [0, 1], "x % 2", "y", lambda x: x % 2),
                 (["b", "a", "d"], ["c", "b"], "x", "y", lambda x: x),
                 ([True, False], [False, True], "x", "y", lambda x: x),
                 ([False], [0, 1], "x", "y", lambda x: x),
                 (list(range(40)), list(range(5, 45)), "x", "y", lambda x: x)]
        for (xs, ys, left, right, value), (sign, holds) in itertools.product(cases, RELATIONS.items()):
            with self.subTest(xs=xs, left=left, sign=sign):
                program = f"choose x in {json.dumps(xs)}; choose y in {json.dumps(ys)}; require "
                self.assertEqual(self.assignments(f"{program} {left} {sign} {right}"),
                                 sorted((x, y) for x in xs for y in ys if holds(value(x), y)))

    def test_known_values(self):
        for sign, holds in RELATIONS.items():
            self.assertEqual(self.assignments(f"choose x in [4, 0, 2]; require not (2 {sign} x)"),
                             [(x,) for x in (0, 2, 4) if not holds(2, x)])
        mixed = 'choose x in ["a", 1, "b"]; choose y in ["b", "c"]; require '
        self.assertEqual(self.count(mixed + 'x in ["a", 1]'), 4)
        self.assertEqual(self.count(mixed + "x not in 0..5"), 4)
        self.assertEqual(self.count(mixed + '"b" in [x, y]'), 4)
        self.assertEqual(self.count(mixed + 'x in [y, "a"]'), 3)

    def test_values_may_depend_on_the_key(self):
        program = "choose x[i] in 1..i for i in 1..5 if i != 4; require count(x[i] == 3 for i in [1, 2, 3, 5]) == 1"
        expected = sum(c.count(3) == 1 for c in itertools.product(*(range(1, i + 1) for i in (1, 2, 3, 5))))
        self.assertEqual(self.count(program), expected)

    def test_booleans_are_constraints(self):
        self.assertEqual(self.count("choose b[i] in [false, true] for i in 1..4; require b[1] and count(b) == 2"), 3)

    def test_all_different(self):
        queens = ("choose q[i] in 1..6 for i in 1..6; require all_different(q) and "
                  "all_different(q[i] + i for i in 1..6) and all_different(q[i] - i for i in 1..6)")
        self.assertEqual(self.count(queens), 4)  # OEIS A000170
        cubes = list(itertools.product(range(4), repeat=3))
        for constraint, holds in [
                ("all_different(x)", lambda x: len(set(x)) == 3),
                ("not all_different(x + [2])", lambda x: len({*x, 2}) < 4),
                ("all_different(y for y in x if y != 0)", lambda x: len(set(x) - {0}) == 3 - x.count(0)),
                ("all_different(x[1] + x[2], x[3], 1)", lambda x: len({x[0] + x[1], x[2], 1}) == 3)]:
            self.assertEqual(self.count(f"choose x[i] in 0..3 for i in 1..3; require {constraint}"),
                             sum(map(holds, cubes)), constraint)

    def test_text_and_json(self):
        program = (GRAPH + 'choose n in 1..5; choose edges; choose x[r, "k"] in ["a", "b"] for r in 1..2\n'
                   'require n > 4 and x[1, "k"] == "b" and x[(2, "k")] == "a"\n'
                   "require count(items) == 1 and chosen(2 -- 3)")
        self.assertEqual(self.out("solve", "-e", program), '[n = 5, 2 -- 3, x[1, "k"] = "b", x[2, "k"] = "a"]\n')
        expected = {"solution": [[2, 3]], "values": {"n": 5, "x": [[[1, "k"], "b"], [[2, "k"], "a"]]}}
        for command in ("solve", "list", "sample"):
            self.assertEqual(self.objects(command, "-e", program), [expected])

    def test_parallel_edges_are_distinct_keys(self):
        program = "graph [1 -- 2, 1 -- 2]; choose use[e] in 0..1 for e in edges; require "
        self.assertEqual(self.count(program + "use[edges[1]] < use[edges[2]]"), 1)
        self.assertIn("ambiguous", self.error("count", "-e", program + "use[1 -- 2] == 0"))

    def test_queries_on_the_program_and_its_file(self):
        program = COLOURINGS + "minimize sum(v * colour[v] for v in vertices)"
        costs = sorted(sum(v * k for v, k in enumerate(c, 1)) for c in colourings())
        self.out("compile", "-o", "saved.zcd", "-e", program)
        for source in (["-e", program], ["saved.zcd"]):
            self.assertEqual([int(found["objective"]) for found in self.objects("list", *source)], costs)
            self.assertEqual(Fraction(self.out("probability", "--exact", *source)), Fraction(len(costs), 81))
            self.assertAlmostEqual(float(self.out("probability", *source)), len(costs) / 81)
            self.assertEqual(self.objects("marginals", *source)[0]["marginals"][4]["item"],
                             {"variable": "colour", "key": 2, "value": 2})
            self.assertEqual(self.objects("count", "--by", "colour[2] == colour[4]", *source)[0]["by"],
                             [["1", str(len(costs))]])

    def test_mistakes(self):
        declared = 'choose x[i] in 1..3 for i in 1..2; choose s in ["red", "blue"]; '
        for program, message in [
                (declared + "require x[1] == 4", r"1:\d+: error: 4 is not among the values of x\[1\]"),
                (declared + 'require s in ["red", "bleu"]', 'did you mean "blue"'),
                (declared + "require x[3] == 1", r"there is no variable x\[3\]"),
                (declared + "require x[x[1]] == 1", "expected a known key"),
                (declared + "require s + 1 == 2", "found the variable s"),
                (declared + "require chosen(s)", "s is a variable"),
                (declared + "choose s in 1..2", "'s' is declared twice"),
                ("choose x[i] in 1..i for i in 0..2", r"x\[0\] has no value"),
                ("choose x[1] in 1..2 for i in 1..2", r"x\[1\] is declared twice"),
                ("choose x in 1..2 for i in 1..2", "needs a key"),
                ("choose x in [1, 2, 1]", "1 is listed twice"),
                ("choose x in [(1, 2)]", "number, string or boolean"),
                ("choose n in 1..2; choose x[i] in 1..2 for i in 1..2 if n == i", "must be known")]:
            self.assertRegex(self.error("check", "-e", program), message)
        _, warning = self.zc("check", "-e", declared + "require any(x[1] == k + 1 for k in 1..3)")
        self.assertIn("4 is not among", warning)


class MixedItems(ZcTest):
    def test_items_follow_their_statements(self):
        program = 'choose vertices; choose ["a"]; choose edges; graph [1 -- 2]; require count(items) == 4'
        self.assertIn("must come first", self.error("list", "-e", program))
        for program, text in [('graph [1 -- 2]; choose vertices; choose ["a"]; choose edges', '[1, 2, "a", 1 -- 2]'),
                              ("choose edges + vertices; graph [2 -> 1]", "[2 -> 1, 2, 1]")]:
            self.assertEqual(self.out("list", "-e", program + "; require all(chosen(x) for x in items)"), text + "\n")

    def test_vertices_that_are_left_out_are_absent(self):
        self.assertEqual(self.out("list", "-e", GRAPH + "choose [1, 3]; require dominating_set() and not chosen(1)"),
                         "[3]\n")

    def test_names_stand_for_one_item(self):
        self.assertIn("both a vertex and a plain item", self.error("count", "-e", GRAPH + "choose [1]; choose 2..9"))
        out, err = self.zc("count", "-e", GRAPH + "choose edges; choose 1..2; require spanning_tree()")
        self.assertEqual(out, f"{8 * 4}\n")
        self.assertIn("1..2 is taken as plain items", err)

    def test_chances_of_edges_and_vertices(self):
        graph = self.write("net.gml", "graph [ node [ id 1 p 0.5 ] node [ id 2 ] edge [ source 1 target 2 p 0.25 ] ]")
        def chance(program):
            return Fraction(self.out("probability", "--exact", "--p", "1/3", "-g", graph, "-e", program))
        self.assertEqual(chance("choose edges + vertices; choose n in 1..5; require count(items) == 3 and n < 3"),
                         Fraction(1, 4) * Fraction(1, 2) * Fraction(1, 3) * Fraction(2, 5))
        # A list that only happens to name a vertex has plain items.
        self.assertEqual(chance("choose 1..1; require chosen(1)"), Fraction(1, 3))

    def test_given_vtrees(self):
        bags = self.write("bags.td", "s td 2 3 4\nb 1 1 2 3\nb 2 1 3 4\n1 2\n")
        for more, factor in [("choose n in 1..2", 2), ("choose edges", 32), ('choose vertices + ["a"]', 32)]:
            self.write("saved.vtree", self.out("export", "--to", "vtree", "-e", COLOURINGS + more))
            for vtree in (bags, "saved.vtree"):
                found = self.objects("stats", "--vtree", vtree, "-e", COLOURINGS + more)[0]
                self.assertEqual(int(found["count"]), len(colourings()) * factor)

    def test_a_file_has_the_oldest_version_that_can_hold_it(self):
        for program, version in [(GRAPH, 1), (GRAPH + "choose vertices", 1), (GRAPH + "choose [1, 2]", 1),
                                 (GRAPH + "choose edges + vertices", 2), ("graph [1 -> 2]", 2),
                                 ("choose [(1 -> 2, 3)]", 2), ("choose n in 1..2", 2)]:
            self.out("compile", "-o", "saved.zcd", "-e", program)
            self.assertEqual((self.folder / "saved.zcd").read_bytes()[8], version, program)
            self.assertEqual(self.out("marginals", "saved.zcd"), self.out("marginals", "-e", program))

    def test_apply_matches_items_by_name(self):
        self.out("compile", "-o", "listed.zcd", "-e", "choose [2, 1 -- 2, 1]; require count(items) == 2")
        self.out("compile", "-o", "mixed.zcd", "-e", "graph [1 -- 2]; choose edges + vertices; require chosen(1)")
        self.out("apply", "intersection", "mixed.zcd", "listed.zcd", "-o", "both.zcd")
        self.assertEqual(sorted(self.out("list", "both.zcd").splitlines()), ["[1 -- 2, 1]", "[1, 2]"])
        self.out("compile", "-o", "arc.zcd", "-e", "graph [1 -> 2]; choose edges + vertices")
        self.assertIn("items differ", self.error("apply", "union", "arc.zcd", "mixed.zcd", "-o", "both.zcd"))

    def test_joined_values_are_no_variable(self):
        self.out("compile", "-o", "1.zcd", "-e", "choose n in 1..2; require n == 1")
        self.out("compile", "-o", "2.zcd", "-e", "choose n in [2, 1]; require n == 2")
        self.out("apply", "union", "1.zcd", "2.zcd", "-o", "union.zcd")
        self.assertEqual(self.out("probability", "union.zcd"), "1\n")
        self.out("apply", "join", "1.zcd", "2.zcd", "-o", "join.zcd")
        self.assertEqual(self.objects("list", "join.zcd"),
                         [{"solution": [{"variable": "n", "value": 1}, {"variable": "n", "value": 2}]}])

    def test_version_2_stays_readable(self):
        self.assertEqual(self.out("count", str(VERSION_2)), f"{3 * 2 * 2}\n")
        self.assertEqual(sorted(self.out("list", "--json", str(VERSION_2)).splitlines()),
                         sorted(self.out("list", "--json", "-e", VERSION_2_PROGRAM).splitlines()))

    def fills(self, program):
        dot = self.out("draw", "--what", "solution", "-e", program)
        return re.findall(r'v\d+ \[id="vertex.*fillcolor="(#\w+)"', dot)

    def test_pictures_colour_values_and_components(self):
        fills = self.fills(COLOURINGS)
        self.assertEqual([fills[u - 1] != fills[v - 1] for u, v in EDGES], [True] * len(EDGES))
        a, b, c, d = self.fills(GRAPH + "require components() == 2 and chosen(1 -- 2) and chosen(3 -- 4)")
        self.assertTrue(a == b != c == d)
        self.assertIn("dir=forward", self.out("draw", "--what", "graph", "-e", "graph [1 -> 2]"))


if __name__ == "__main__":
    unittest.main()
