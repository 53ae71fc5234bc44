"""Graphs, params and solutions cross as data. Expected values come from NetworkX or by hand."""

import pickle
import tempfile
import unittest
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pyzc
from brute import subsets

TREES = "require spanning_tree()"


class Town:
    """Equal only to itself, and all have one repr."""

    def __repr__(self):
        return "Town"


def spanning_trees(graph):
    def is_spanning(edges):
        tree = graph.edge_subgraph(edges)
        return len(tree) == len(graph) and nx.is_tree(tree)

    return subsets(graph.edges, is_spanning)


class GraphTest(unittest.TestCase):
    def test_solutions_hold_the_graphs_own_edges(self):
        graph = nx.grid_2d_graph(2, 3)
        self.assertEqual(set(pyzc.compile(TREES, graph=graph)), spanning_trees(graph))

    def test_any_hashable_is_a_vertex(self):
        vertices = [1, "1", (1,), (), 1.5, "1.5", Fraction(1, 3), False, "false", "", " a", "a", -7,
                    2**70, "\u00e9", "e\u0301", 'x"); require false #', "\0", "\ud800", b"a", float("inf"),
                    frozenset({1, 2}), Town(), Town(), (Town(), None), "‹Town›"]
        graph = nx.cycle_graph(vertices)
        self.assertEqual(pyzc.count(TREES, graph=graph), len(vertices))
        self.assertEqual(pyzc.compile("choose vertices", graph=graph).items, vertices)
        for vertex in vertices:
            star = pyzc.solve("param v; require all(chosen(e) iff e in incident(v) for e in edges)",
                              graph=graph, params={"v": vertex})
            self.assertEqual(set(star), {edge for edge in graph.edges if vertex in edge})
        family = pyzc.compile(TREES, graph=graph)
        self.assertEqual(set(pyzc.loads(family.dumps(), graph=graph)), set(family))

    def test_a_digraph_keeps_its_directions(self):
        graph = nx.DiGraph([(1, 2), (2, 1), (2, 3), (3, 1), (1, 4), (4, 3)])
        expected = {frozenset(zip(cycle, cycle[1:] + cycle[:1])) for cycle in nx.simple_cycles(graph)}
        cycles = pyzc.compile("require cycle()", graph=graph)
        self.assertEqual(set(cycles), expected)
        self.assertIn({(1, 2), (2, 3), (3, 1)}, cycles)
        self.assertNotIn({(2, 1), (3, 2), (1, 3)}, cycles)
        self.assertEqual(set(pyzc.compile("require cycle()", graph=graph.edges, directed=True)), expected)

    def test_directed_doubles_undirected_edges(self):
        graph = nx.path_graph(3)
        self.assertCountEqual(pyzc.Program("", graph=graph, directed=True).items, graph.to_directed().edges)

    def test_parallel_edges_keep_their_keys(self):
        graph = nx.MultiGraph([(1, 2, "a", {"weight": 5}), (1, 2, "b", {"weight": 1}), (2, 3, 0, {"weight": 1}),
                               (2, 3, 7, {"weight": 9}), (1, 3, 0, {"weight": 3})])
        self.assertEqual(set(pyzc.compile(TREES, graph=graph)), spanning_trees(graph))
        light = pyzc.Program("choose [e for e in edges if e.weight < 4]", graph=graph)
        self.assertCountEqual(light.items, [(1, 2, "b"), (2, 3, 0), (1, 3, 0)])
        weights = pyzc.solve("choose w[e] in [e.weight] for e in edges", graph=graph).values["w"]
        self.assertEqual(weights, nx.get_edge_attributes(graph, "weight"))

    def test_parallel_edges_without_keys_get_some(self):
        expected = [(1, 2, 0), (2, 3, 0), (2, 1, 1)]
        self.assertEqual(pyzc.Program("", graph=[(1, 2), (2, 3), (2, 1)]).items, expected)
        self.assertEqual(pyzc.Program("graph [1 -- 2, 2 -- 3, 2 -- 1]").items, expected)

    def test_a_self_loop_is_dropped_with_a_warning(self):
        with self.assertWarnsRegex(pyzc.ZcWarning, "self-loop") as caught:
            tree = pyzc.solve(TREES, graph=[(1, 1), (1, 2), (2, 3)])
        self.assertEqual(tree, {(1, 2), (2, 3)})
        self.assertEqual(caught.filename, __file__)

    def test_isolated_vertices_count(self):
        graph = nx.empty_graph(3)
        self.assertEqual(pyzc.count("choose vertices", graph=graph), 8)
        self.assertEqual(list(pyzc.compile("", graph=graph)), [set()])

    def test_the_graph_replaces_the_programs(self):
        self.assertEqual(pyzc.count("graph complete(5); " + TREES, graph=nx.complete_graph(4)), 4**2)

    def test_attributes_are_exact(self):
        edges = [(1, 2, {"km": 0.1, "toll": True, "ref": "07"}), (2, 3, {"km": Fraction(1, 3), "x": [Town()]}),
                 (3, 4, {"km": Decimal("1e-30"), "ref": None, "y": float("nan")})]
        best = pyzc.solve("maximize sum(e.km * chosen(e) for e in edges)", graph=edges)
        self.assertEqual(best.objective, Fraction(1, 10) + Fraction(1, 3) + Fraction(1, 10**30))
        tolled = 'choose [e for e in edges if has(e, "ref") and e.toll and e.ref == "07"]'
        self.assertEqual(pyzc.Program(tolled, graph=edges).items, [(1, 2)])

    def test_vertex_attributes(self):
        graph = nx.path_graph("abc")
        nx.set_node_attributes(graph, {"a": 2, "b": 5, "c": 2}, "weight")
        best = pyzc.solve("choose vertices; require independent_set(); maximize weight(vertices)", graph=graph)
        self.assertEqual((best, best.objective), ({"b"}, 5))

    def test_wrong_graphs(self):
        for graph, words in [([(1,)], "an edge is"), (["ab"], "an edge is"), ([(1, 2, "far")], "not a number")]:
            with self.assertRaisesRegex(pyzc.InputError, words):
                pyzc.count("", graph=graph)


class ParamTest(unittest.TestCase):
    def test_params_of_any_value(self):
        cases = [(3, "3"), (-0.25, "-1 / 4"), (Fraction(2, 3), "2 / 3"), (10**5000, "pow(10, 5000)"), (True, "true"),
                 ("true", '"true"'), ("8", '"8"'), ((1, "a"), '(1, "a")'), ([[1], []], "[[1], []]"),
                 (range(1, 4), "[1, 2, 3]"), ({2}, "[2]"), ({"a": 1}, '[("a", 1)]'),
                 (pyzc.Edge(2, 1), "(1 -- 2)"), ([pyzc.Arc(1, 2)], "[1 -> 2]")]
        for value, spelling in cases:
            with self.subTest(spelling):
                self.assertEqual(pyzc.count(f"param x; choose [1]; require x == {spelling}", params={"x": value}), 2)

    def test_objects_come_back_as_themselves(self):
        towns = [Town(), Town()]
        self.assertEqual(set(pyzc.compile("param xs; choose xs", params={"xs": towns})), subsets(towns))

    def test_wrong_params(self):
        for params, words in [({"m": 1}, "no param 'm'"), ({"n": None}, "no value"), ({"n": float("nan")}, "no value")]:
            with self.assertRaisesRegex(pyzc.InputError, words):
                pyzc.count("param n = 1; choose 1..n", params=params)


class VariableTest(unittest.TestCase):
    COLOURINGS = """
        choose colour[v] in ["red", "blue"] for v in vertices
        choose n in [1 / 2, 3]
        require all(colour[u] != colour[v] for (u, v) in edges)"""

    def test_values_stand_beside_the_items(self):
        a, b = Town(), Town()
        family = pyzc.compile(self.COLOURINGS, graph=[(a, b)])
        expected = [{"colour": {a: x, b: y}, "n": n}
                    for x, y in [("red", "blue"), ("blue", "red")] for n in (Fraction(1, 2), 3)]
        self.assertCountEqual([solution.values for solution in family], expected)
        self.assertEqual(len(set(family)), 4)
        self.assertTrue(all(solution in family and not solution for solution in family))
        self.assertNotIn(set(), family)
        self.assertEqual(family.marginals()[pyzc.Assignment("colour", a, "red")], Fraction(1, 2))

    def test_a_solution_can_be_pickled(self):
        solution = pyzc.solve(self.COLOURINGS + "; choose edges; maximize n + count(edges)", graph=[(1, 2)])
        copy = pickle.loads(pickle.dumps(solution))
        self.assertEqual((set(copy), copy.values, copy.objective), ({(1, 2)}, solution.values, 4))

    def test_join_makes_values_plain_items(self):
        family = pyzc.compile("choose n in 1..2")
        values = [pyzc.Assignment("n", None, n) for n in (1, 2)]
        self.assertEqual(set(family.join(family)), subsets(values, bool))
        self.assertCountEqual([solution.values for solution in family | family], [{"n": 1}, {"n": 2}])


class FileTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.graph = self.folder / "triangle.csv"
        self.graph.write_text("from,to\na,b\nb,c\nc,a\n")

    def test_a_program_and_a_graph_may_be_files(self):
        (self.folder / "trees.zc").write_text('graph read("triangle.csv")\n' + TREES)
        self.assertEqual(pyzc.count(self.folder / "trees.zc"), 3)
        self.assertEqual(pyzc.count(TREES, graph=self.graph, format="csv", files=False), 3)

    def test_a_puzzle_is_a_program(self):
        (self.folder / "board.txt").write_text("3 3\n. .\n")
        loop = pyzc.solve("import slitherlink", params={"puzzle": self.folder / "board.txt"})
        self.assertTrue(nx.is_isomorphic(nx.Graph(list(loop)), nx.cycle_graph(6)))

    def test_files_can_be_forbidden(self):
        pyzc.compile("choose [1]").save(self.folder / "one.zcd")
        (self.folder / "module.zc").write_text("choose [1]")
        (self.folder / "board.txt").write_text("1 2\n3 4\n")
        term = f'member("{self.folder}/one.zcd")'
        for text in [f'graph read("{self.graph}")', f'import "{self.folder}/module.zc"', f"choose [1]; require {term}",
                     f'choose board("{self.folder}/board.txt").filled']:
            self.assertGreater(pyzc.count(text), 0)
            with self.assertRaisesRegex(pyzc.InputError, "may not read files"):
                pyzc.count(text, files=False)
        with self.assertRaisesRegex(pyzc.InputError, "may not read files"):
            pyzc.load(self.folder / "one.zcd", files=False).histogram(term)

    def test_a_file_that_changes_between_questions_is_noticed(self):
        program = pyzc.Program(TREES, graph=self.graph)
        self.assertEqual(program.count(), 3)
        self.graph.write_text("from,to\na,b\nb,c\nc,d\n")
        with self.assertRaisesRegex(pyzc.InputError, "has changed"):
            program.solve()

    def test_a_warning_is_given_once(self):
        self.graph.write_text("from,to\na,a\na,b\n")
        with warnings.catch_warnings(record=True, action="always") as caught:
            program = pyzc.Program("", graph=self.graph)
            self.assertEqual([program.count(), program.count()], [2, 2])
        self.assertEqual(len(caught), 1)
