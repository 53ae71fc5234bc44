#!/usr/bin/env python3
"""`hide` and `keep`, from the program to each kind of output, against brute force."""

import itertools
import unittest
from collections import Counter
from fractions import Fraction

from running import ZcTest

EDGES = [(1, 2), (2, 3), (3, 4), (1, 4), (1, 3)]
GRAPH = f"graph [{', '.join(f'{u} -- {v}' for u, v in EDGES)}]\n"
BIPARTITE = GRAPH + ("choose side[v] in 0..1 for v in vertices; choose edges; hide side\n"
                     "require all(chosen(e) implies side[e.u] != side[e.v] for e in edges)\n")


def subsets(items):
    return {frozenset(c) for n in range(len(items) + 1) for c in itertools.combinations(items, n)}


def bipartite_sets():
    cuts = [[(u, v) for u, v in EDGES if (u in side) != (v in side)] for side in subsets(range(1, 5))]
    return set().union(*map(subsets, cuts))


class HideAndKeep(ZcTest):
    def family(self, *source):
        sets = [frozenset(map(tuple, found["solution"])) for found in self.objects("list", *source)]
        self.assertEqual(len(sets), len(set(sets)))
        return set(sets)

    def test_queries_see_the_distinct_visible_sets(self):
        sets = bipartite_sets()
        self.out("compile", "-o", "saved.zcd", "-e", BIPARTITE)
        for source in (["-e", BIPARTITE], ["saved.zcd"]):
            self.assertEqual(self.family(*source), sets)
            self.assertNotIn("values", self.objects("solve", *source)[0])
            self.assertEqual(self.objects("stats", *source)[0]["items"], len(EDGES))
            self.assertEqual(Fraction(self.out("probability", "--p", "1/3", "--exact", *source)),
                             sum(Fraction(2 ** (5 - len(s)), 3 ** 5) for s in sets))
            self.assertEqual([int(m["count"]) for m in self.objects("marginals", *source)[0]["marginals"]],
                             [sum(e in s for s in sets) for e in EDGES])
            self.assertEqual(self.objects("count", "--by", "count(edges)", *source)[0]["by"],
                             [[str(k), str(n)] for k, n in sorted(Counter(map(len, sets)).items())])

    def test_some_items_of_each_kind(self):
        program = ('hide [1 -- 2, "a"]\n' + GRAPH + 'choose ["a"] + edges; choose x[i] in 1..2 for i in 1..2\n'
                   'let paired = chosen(1 -- 2) and chosen(2 -- 3); hide x[1]\n'
                   'require paired and count(items) == 3 and chosen("a") and x[1] < x[2]')
        self.assertEqual(self.out("list", "-e", program), "[2 -- 3, x[2] = 2]\n")

    def test_keep_follows_hide(self):
        sets = bipartite_sets()
        self.assertEqual(self.family("-e", "keep maximal\n" + BIPARTITE),
                         {s for s in sets if not any(s < other for other in sets)})
        self.assertEqual(self.family("-e", BIPARTITE + "require count(edges) >= 3; keep minimal"),
                         {s for s in sets if len(s) == 3})

    def test_member_and_apply_take_the_visible_items(self):
        self.out("compile", "-o", "small.zcd", "-e", GRAPH + "require count(edges) >= 3")
        self.out("compile", "-o", "cut.zcd", "-e", BIPARTITE + "maximize count(edges)")
        self.out("apply", "intersection", "cut.zcd", "small.zcd", "-o", "both.zcd")
        expected = {s for s in bipartite_sets() if len(s) >= 3}
        self.assertEqual(self.family("both.zcd"), expected)
        self.assertEqual(self.objects("solve", "both.zcd")[0]["objective"], str(max(map(len, expected))))
        self.assertEqual(self.family("-e", BIPARTITE + 'require member("small.zcd")'), expected)

    def test_terms_may_not_depend_on_what_is_hidden(self):
        for term in ("side[2]", "chosen(1 -- 2) or side[2] == 1",
                     "components(induced(v for v in vertices if v != 2 or side[v] == 0))"):
            self.assertIn("the objective depends on side[2], which is hidden",
                          self.error("check", "-e", BIPARTITE + f"minimize {term}"))
            self.assertIn("side[2], which is hidden", self.error("count", "--by", term, "-e", BIPARTITE))

    def test_the_words_are_not_reserved(self):
        program = "let hide = 2; def keep(hide) = hide + 1\nchoose 1..keep(\nhide)\nrequire count(items) ==\nhide"
        self.assertEqual(self.out("count", "--by", "hide", "-e", program), "2\t3\n")

    def test_mistakes(self):
        for statement, message in [("keep smallest", "'minimal' or 'maximal'"), ("keep", "keep minimal"),
                                   ("keep minimal; keep maximal", "at most one 'keep'"),
                                   ("hide [2 -- 4]", "no edge 2 -- 4"), ("hide vertices", "is a vertex"),
                                   ("hide cycle()", "items or variables")]:
            self.assertIn(message, self.error("check", "-e", GRAPH + statement))


if __name__ == "__main__":
    unittest.main()
