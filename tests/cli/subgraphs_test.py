#!/usr/bin/env python3
"""Subgraphs, directions and components, against a search through all sets of items."""

import itertools
import unittest
from collections import Counter
from fractions import Fraction

from running import ZcTest

VERTICES = [1, 2, 3, 4, 5]
EDGES = [(1, 2), (2, 3), (1, 3), (3, 4), (3, 4), (4, 5), (2, 5)]
ARCS = [(1, 2), (2, 1), (2, 3), (3, 1), (3, 4), (4, 5), (5, 2), (1, 5)]


class Subgraph:
    """With no vertices given, it is a set of edges, whose untouched vertices some tests overlook."""

    def __init__(self, edges, vertices=None, directed=False):
        self.vertices = set(VERTICES if vertices is None else vertices)
        self.edges = [e for e in edges if set(e) <= self.vertices]
        self.seen = set(itertools.chain(*self.edges)) if vertices is None else self.vertices
        self.directed = directed

    def degree(self, v):
        return sum(v in e for e in self.edges)

    def reached(self, source, follows=True):
        steps = self.edges + ([] if follows and self.directed else [e[::-1] for e in self.edges])
        found = {source} & self.vertices
        for _ in self.vertices:
            found |= {v for u, v in steps if u in found}
        return frozenset(found)

    def components(self):
        return {self.reached(v, follows=False) for v in self.vertices}

    def joins(self, vs):
        return not vs or any(set(vs) <= c for c in self.components())

    def separates(self, vs):
        return all(len(c & set(vs)) <= 1 for c in self.components())

    def acyclic(self):
        return len(self.edges) + len(self.components()) == len(self.vertices)

    def walks(self, closed=False):
        """The orders of its vertices along which it is exactly one path, or one cycle."""
        def tally(edges):
            return Counter(e if self.directed else frozenset(e) for e in edges)
        if len(self.edges) != len(self.seen) - (not closed) or not self.edges:
            return []
        return [order for order in itertools.permutations(self.seen)
                if tally(zip(order, order[1:] + order[:closed])) == tally(self.edges)]

    def follows(self, stops):
        return any([v for v in order if v in stops] == stops and (order[0], order[-1]) == (stops[0], stops[-1])
                   for order in self.walks())


FAMILIES = {
    "matching(@)": lambda g: all(g.degree(v) <= 1 for v in g.vertices),
    "perfect_matching(@)": lambda g: all(g.degree(v) == 1 for v in g.vertices),
    "regular(@, 2)": lambda g: all(g.degree(v) == 2 for v in g.vertices),
    "tree(@)": lambda g: g.acyclic() and g.joins(g.seen),
    "spanning_tree(@)": lambda g: g.acyclic() and g.joins(g.vertices),
    "steiner_tree(@, [1, 4])": lambda g: g.acyclic() and g.joins(g.seen | {1, 4}),
    "steiner_tree(@, [4])": lambda g: g.acyclic() and g.joins(g.seen | {4}),
    "rooted_forest(@, [1, 4])": lambda g: g.acyclic() and {1, 4} <= g.vertices
        and all(len(c & {1, 4}) == 1 for c in g.components()),
    "arborescence(@, 2)": lambda g: g.acyclic() and 2 in g.vertices and g.reached(2) == g.vertices,
    "hamiltonian_cycle(@)": lambda g: g.seen == g.vertices and g.walks(closed=True),
    "hamiltonian_path(@)": lambda g: len(g.vertices) == 1 or g.seen == g.vertices and g.walks(),
    "hamiltonian_path(@, 1, 5)": lambda g: g.seen == g.vertices and g.follows([1, 5]),
    "path(@, [1, 3, 5])": lambda g: g.follows([1, 3, 5]),
    "reaches(@, 3, [2, 5])": lambda g: {2, 5} <= g.reached(3),
    "strongly_connected(@)": lambda g: all(g.reached(v) == g.vertices for v in g.vertices),
    "count(len(c) == 2 for c in components(@)) == 1":
        lambda g: sum(len(c) == 2 for c in g.components()) == 1,
}


def written(edges, joiner="--"):
    return "[" + ", ".join(f"{u} {joiner} {v}" for u, v in edges) + "]"


def without(items, chosen):
    return list((Counter(items) - Counter(chosen)).elements())


class SubgraphsTest(ZcTest):
    def check(self, program, items, holds):
        """The family is exactly the sets of which `holds` is true."""
        def spell(chosen):
            return sorted(str(list(item) if isinstance(item, tuple) else item) for item in chosen)
        wanted = [spell(chosen) for size in range(len(items) + 1)
                  for chosen in itertools.combinations(items, size) if holds(list(chosen))]
        with self.subTest(program):
            listed = self.objects("list", "-n", "10000", "-e", program)
            self.assertCountEqual([spell(line["solution"]) for line in listed], wanted)

    def check_families(self, setup, subgraph, items, model):
        for call, holds in FAMILIES.items():
            call = call.replace("@", subgraph).replace("(, ", "(")
            self.check(f"{setup}; require {call}", items, lambda chosen: holds(model(chosen)))

    def check_edges(self, constraint, holds):
        self.check(f"graph {written(EDGES)}; require {constraint}", EDGES,
                   lambda chosen: holds(Subgraph(chosen), Subgraph(without(EDGES, chosen))))

    def test_families_of_the_edges_left_out(self):
        self.check_families(f"graph {written(EDGES)}", "subgraph(e for e in edges if not chosen(e))",
                            EDGES, lambda chosen: Subgraph(without(EDGES, chosen)))

    def test_families_of_chosen_vertices(self):
        self.check_families(f"graph {written(EDGES)}; choose vertices", "", VERTICES,
                            lambda chosen: Subgraph(EDGES, chosen))

    def test_families_of_chosen_arcs(self):
        self.check_families(f"graph {written(ARCS, '->')}", "", ARCS,
                            lambda chosen: Subgraph(chosen, directed=True))

    def test_families_with_no_graph(self):
        items = [*VERTICES, "link"]
        subgraph = (f"subgraph([v for v in 1..5 if chosen(v)], {written(ARCS[1:], '->')}"
                    ' + [u -> 2 for u in [1] if chosen("link")])')
        self.check_families('choose [1, 2, 3, 4, 5, "link"]', subgraph, items, lambda chosen: Subgraph(
            ARCS[("link" not in chosen):], set(chosen) - {"link"}, directed=True))

    def test_partitions(self):
        def is_partition(g, rest):
            return all(g.separates(e) for e in rest.edges)
        self.check_edges("partition()", is_partition)
        self.check_edges("partition(subgraph(e for e in edges if not chosen(e)))",
                         lambda g, rest: is_partition(rest, g))

    def test_conditional_lists_of_vertices(self):
        def ends(g):
            return [v for v in VERTICES if g.degree(v) == 1]
        listed = "[v for v in vertices if degree(v) == 1]"
        self.check_edges(f"connected({listed})", lambda g, _: g.joins(ends(g)))
        self.check_edges(f"connected([3] + {listed})", lambda g, _: g.joins([3, *ends(g)]))
        self.check_edges(f"separated([3] + {listed})", lambda g, _: g.separates([3, *ends(g)]))
        self.check_edges(f"reaches(2, {listed})", lambda g, _: g.joins([2, *ends(g)]))
        self.check_edges(f"sum(v * components() for v in {listed}) == 12",
                         lambda g, _: sum(ends(g)) * len(g.components()) == 12)

    def test_components(self):
        rest = "subgraph(e for e in edges if not chosen(e))"
        self.check_edges(f"components() + 2 * components({rest}) == 6",
                         lambda g, h: len(g.components()) + 2 * len(h.components()) == 6)
        self.check_edges("all(sum(1 / v - 1 / 3 for v in c) >= -1 / 12 for c in components())", lambda g, _: all(
            sum(Fraction(1, v) - Fraction(1, 3) for v in c) >= Fraction(-1, 12) for c in g.components()))
        self.check_edges("count(v in c for c in components() if len(c) > 2 for v in [1, 4]) == 1", lambda g, _: sum(
            v in c for c in g.components() if len(c) > 2 for v in [1, 4]) == 1)
        self.check_edges("any(len(c) == v for v in vertices if degree(v) == 1 for c in components())",
                         lambda g, _: any(len(c) == v for v in VERTICES if g.degree(v) == 1 for c in g.components()))
        self.check_edges("count(len(c) > degree(1) for c in components()) == 2",
                         lambda g, _: sum(len(c) > g.degree(1) for c in g.components()) == 2)
        self.check_edges("all(len(c) <= 1 + degree(5) for c in components())",
                         lambda g, _: all(len(c) <= 1 + g.degree(5) for c in g.components()))

    def test_a_variable_in_the_test_of_a_component(self):
        program = f"graph {written(EDGES)}; choose edges; choose n in 0..9; hide n"
        self.check(f"{program}; require all(n <= sum(c) <= n + 3 for c in components())", EDGES,
                   lambda chosen: any(all(n <= sum(c) <= n + 3 for c in Subgraph(chosen).components())
                                      for n in range(10)))

    def test_directions_of_files(self):
        files = {
            "a.csv": "from,to,km\n1,2,3\n2,1,4\n2,3,5\n",
            "a.dot": "digraph { 1 -> 2 [km=3]; 2 -> 1 [km=4]; 2 -> 3 [km=5] }",
            "a.gml": "graph [ directed 1 node [id 1] node [id 2] node [id 3] edge [source 1 target 2 km 3]"
                     " edge [source 2 target 1 km 4] edge [source 2 target 3 km 5] ]",
        }
        arcs = "require [(e, e.km) for e in edges] == [(1 -> 2, 3), (2 -> 1, 4), (2 -> 3, 5)]"
        edges = "require [(e, e.km) for e in edges] == [(1 -- 2, 3), (2 -- 3, 5)]"
        for name, text in files.items():
            with self.subTest(name):
                self.write(name, text)
                self.assertEqual(self.out("count", "--directed", "-g", name, "-e", arcs), "8\n")
                self.assertEqual(self.out("count", "-e", f'graph directed(read("{name}")); {arcs}'), "8\n")
                self.assertEqual(self.out("count", "-e", f'graph undirected(read("{name}")); {edges}'), "4\n")
                weighed = f'graph [(e, e.km) for e in read("{name}").edges]; require weight(outgoing(2)) == 9'
                self.assertEqual(self.out("count", "--directed", "-e", weighed), "2\n")

    def test_dimacs_keeps_both_of_two_opposite_arcs(self):
        self.write("a.gr", "p sp 2 2\na 1 2 3\na 2 1 4\n")
        weights = "require [e.weight for e in edges] == [3, 4]"
        self.assertEqual(self.out("count", "--directed", "-g", "a.gr", "-e", weights), "4\n")

    def test_an_undirected_edge_becomes_two_arcs(self):
        self.write("a.dot", "graph { 1 -- 2 [p=0.25] }")
        both = "require chosen(1 -> 2) and chosen(2 -> 1)"
        self.assertEqual(self.out("probability", "--exact", "--directed", "-g", "a.dot", "-e", both), "1/16\n")

    def test_explain_names_the_vertices_of_a_subgraph_on_plain_items(self):
        for subgraph in ['subgraph(e for e in edges if chosen(1))', 'induced(v for v in vertices if chosen(1))']:
            program = f'graph ["a" -- "b"]; choose [1]; require connected({subgraph}, ["a", "b"])'
            self.assertIn('"a" -- "b"', self.out("explain", "-e", program))

    def test_warnings(self):
        self.write("a.dot", "digraph { 1 -> 2; 2 -> 1 }")
        out, err = self.zc("count", "-g", "a.dot", "-e", "require path(1, 2)")
        self.assertEqual(out, "2\n")
        self.assertRegex(err, "two-way streets are doubled.*--directed")
        for constraint, advice in [("count(e for e in edges if not chosen(e)) == 1", "len(...)"),
                                   ("indegree(1) == 1", "--directed"),
                                   ("1 -> 2 in edges", "write u -- v"),
                                   ("path([1, 2, 1])", "listed twice")]:
            self.assertIn(advice, self.zc("count", "-e", f"graph complete(3); require {constraint}")[1])


if __name__ == "__main__":
    unittest.main()
