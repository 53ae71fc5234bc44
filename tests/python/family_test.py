"""Questions and the algebra, against brute force on a square with a diagonal."""

import gc
import html
import math
import os
import pickle
import subprocess
import tempfile
import unittest
import warnings
from collections import Counter
from fractions import Fraction
from itertools import islice, product
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pyzc
from brute import subsets

KM = {(1, 2): 4, (2, 3): Fraction(3, 2), (3, 4): 2, (1, 4): 3, (1, 3): 7}
GRAPH = [(*edge, {"km": km, "weight": km}) for edge, km in KM.items()]
EVERY = subsets(KM)
FORESTS = subsets(KM, lambda edges: not edges or nx.is_forest(nx.Graph(list(edges))))
CYCLES = {frozenset(s) for s in ([(1, 2), (2, 3), (1, 3)], [(3, 4), (1, 4), (1, 3)], set(KM) - {(1, 3)})}
PROGRAM = "require acyclic(); maximize weight(edges)"
BUILDS = [{}, {"vtree": "balanced"}, {"vtree": "input", "lookahead": False, "subsetting": False},
          {"vtree": "balanced", "form": "dnnf"}, {"vtree": "branch", "canonical": True}]


def weight(edges):
    return sum(KM[edge] for edge in edges)


def chance(chances):
    return sum(math.prod(p if edge in edges else 1 - p for edge, p in chances.items()) for edges in FORESTS)


class QuestionTest(unittest.TestCase):
    def forms(self):
        """The same family, as each thing that can be asked."""
        family = pyzc.compile(PROGRAM, graph=GRAPH)
        return [pyzc.Program(PROGRAM, graph=GRAPH), family, family | family, pickle.loads(pickle.dumps(family))]

    def test_count(self):
        self.assertEqual([form.count() for form in self.forms()], [len(FORESTS)] * 4)
        self.assertEqual(pyzc.count("choose 1..15000"), 2**15000)

    def test_best(self):
        expected = sorted(map(weight, FORESTS), reverse=True)
        for form, k in product(self.forms(), (0, 1, 5, 100)):
            best = form.best(k)
            self.assertEqual([solution.objective for solution in best], expected[:k])
            self.assertEqual(list(map(weight, best)), expected[:k])
            self.assertEqual(len(FORESTS & set(best)), len(best))
        self.assertEqual([weight(s) for s in pyzc.compile(PROGRAM, graph=GRAPH).ranked()], expected)

    def test_solve(self):
        self.assertIn(pyzc.solve("require cycle()", graph=GRAPH), CYCLES)
        self.assertIsNone(pyzc.solve("require cycle() and acyclic()", graph=GRAPH))
        self.assertEqual(pyzc.Program("require cycle()", graph=GRAPH).best(2)[0].objective, None)

    def test_a_solution_needs_no_diagram(self):
        graph = nx.complete_graph(30)
        cycle = pyzc.solve("require hamiltonian_cycle()", graph=graph, max_memory=200 << 20)
        self.assertTrue(nx.is_isomorphic(graph.edge_subgraph(cycle), nx.cycle_graph(30)))

    def test_histogram(self):
        for form in self.forms():
            self.assertEqual(form.histogram("weight(edges)"), Counter(map(weight, FORESTS)))
            both = Counter(int({(1, 2), (2, 3)} <= edges) for edges in FORESTS)
            self.assertEqual(form.histogram("chosen(1 -- 2) and chosen(2 -- 3)"), both)
            with self.assertRaisesRegex(pyzc.InputError, "<term>:1:1: error: unknown name"):
                form.histogram("nothing")
            self.assertEqual(form.count(), len(FORESTS))

    def test_a_compiled_family_knows_its_programs_names(self):
        family = pyzc.compile("def km(es) = sum(e.km * chosen(e) for e in es); require acyclic()", graph=GRAPH)
        self.assertEqual(family.histogram("km(edges)"), Counter(map(weight, FORESTS)))

    def test_probability(self):
        own = {edge: Fraction(1, 2 + place) for place, edge in enumerate(KM)}
        third = chance(dict.fromkeys(KM, Fraction(1, 3)))
        for form in self.forms():
            self.assertEqual(form.probability(Fraction(1, 3)), third)
            self.assertEqual(form.probability(0.1, exact=True), chance(dict.fromkeys(KM, Fraction(1, 10))))
            self.assertAlmostEqual(form.probability(1 / 3), float(third), 14)
            self.assertEqual(form.probability({(v, u): p for (u, v), p in own.items()}), chance(own))
        graph = [(*edge, {"p": p}) for edge, p in own.items()]
        self.assertEqual(pyzc.probability(PROGRAM, graph=graph, exact=True), chance(own))
        self.assertEqual(pyzc.probability(PROGRAM, {(1, 2): 1}, graph=graph, exact=True), chance(own | {(1, 2): 1}))

    def test_wrong_chances(self):
        for p, words in [(None, "no p attribute"), (2, "from 0 to 1"), (math.nan, "from 0 to 1"),
                         ({(1, 2): 0.5}, "no p attribute"), ({(2, 4): 0.5}, "not an item")]:
            with self.assertRaisesRegex(pyzc.InputError, words):
                pyzc.probability(PROGRAM, p, graph=GRAPH)

    def test_marginals(self):
        expected = {edge: Fraction(sum(edge in edges for edges in FORESTS), len(FORESTS)) for edge in KM}
        for form in self.forms():
            self.assertEqual(form.marginals(), expected)
        self.assertEqual(pyzc.compile("require false", graph=GRAPH).marginals(), {})

    def test_iteration_and_membership_on_any_diagram(self):
        # The objective needs an indicator item.
        text = "require acyclic(); maximize 2 * (chosen(1 -- 2) iff chosen(3 -- 4))"
        for options in BUILDS:
            family = pyzc.compile(text, graph=GRAPH, **options)
            self.assertCountEqual(list(family), FORESTS)
            self.assertEqual({edges for edges in EVERY if edges in family}, FORESTS)
            self.assertEqual(family.stats()["form"], options.get("form", "zsdd"))
            self.assertIn("digraph", family.export("dot"))
            with self.assertWarnsRegex(pyzc.ZcWarning, "counts constraints"):
                self.assertEqual(set(family.maximal()), {edges for edges in FORESTS if len(edges) == 3})
            self.assertEqual(family.solve().objective, 2)
        self.assertIn([(2, 1)], family)
        for stranger in ([(2, 4)], 7, [[1, 2]]):
            self.assertNotIn(stranger, family)

    def test_iteration_is_lazy_and_keeps_its_family(self):
        solutions = iter(pyzc.compile("choose 1..200"))
        gc.collect()
        self.assertEqual(len(set(islice(solutions, 3000))), 3000)
        self.assertEqual(set(pyzc.compile("choose 1..11")), subsets(range(1, 12)))

    def test_samples(self):
        family = pyzc.compile("require cycle()", graph=GRAPH)
        samples = family.sample(3000, seed=1)
        self.assertEqual(Counter(samples).keys(), CYCLES)
        self.assertTrue(all(850 < count < 1150 for count in Counter(samples).values()))
        self.assertEqual([len(family.sample(k)) for k in (0, 1, 16, 17, 80)], [0, 1, 16, 17, 80])
        self.assertEqual(family.sample(50, seed=1), samples[:50])
        self.assertNotEqual(family.sample(50), family.sample(50))
        self.assertEqual((family - family).sample(3), [])


class AlgebraTest(unittest.TestCase):
    def setUp(self):
        self.a = pyzc.compile("require cycle()", graph=GRAPH)
        turned = [(v, u) for u, v in reversed(KM)]
        self.b = pyzc.compile("require count(edges) == 3", graph=turned, vtree="balanced")

    def test_operations(self):
        a, b, x, y = self.a, self.b, CYCLES, {edges for edges in EVERY if len(edges) == 3}
        for ours, expected in [
            (a | b, x | y), (a & b, x & y), (a - b, x - y), (a ^ b, x ^ y), (~a, EVERY - x),
            (a.join(b), {s | t for s in x for t in y}), (a.meet(b), {s & t for s in x for t in y}),
            (a.subsets(b), {s for s in x if any(s <= t for t in y)}),
            (a.supersets(b), {s for s in x if any(s >= t for t in y)}),
            ((a | b).minimal(), y), ((a | b).maximal(), {s for s in x | y if not any(s < t for t in x)}),
            (a.hitting(), {s for s in EVERY if all(s & t for t in x)}),
        ]:
            self.assertEqual(set(ours), expected)
        self.assertEqual((set(a), len(b)), (x, len(y)))

    def test_comparisons(self):
        a, b = self.a, self.b
        self.assertTrue(a | b == b | a and a != b and a != 3)
        self.assertTrue(a & b < a <= a and b > a & b and not a <= b and not a < a)
        self.assertTrue((a - b).isdisjoint(b) and not a.isdisjoint(b) and not a - a)

    def test_other_items_are_refused(self):
        other = pyzc.compile("choose 1..5; require count(items) == 1 and not chosen(1) and not chosen(2)")
        self.assertNotEqual(self.a, other)
        with self.assertRaisesRegex(pyzc.InputError, "items differ"):
            self.a | other
        with self.assertRaises(TypeError):
            self.a | None

    def test_unequal_objects_with_one_repr_are_not_confused(self):
        u, v = (type("Alike", (), {"__repr__": lambda _: "alike"})() for _ in range(2))
        with self.assertRaisesRegex(pyzc.InputError, "same repr"):
            pyzc.compile("choose vertices", graph=[(u, v)]) | pyzc.compile("choose vertices", graph=[(v, u)])

    def test_a_result_outlives_its_operands(self):
        lightest = self.a & pyzc.compile("minimize weight(edges)", graph=GRAPH)
        del self.a
        gc.collect()
        self.assertEqual(pyzc.loads(lightest.dumps()).solve().objective, min(map(weight, CYCLES)))

    def test_only_results_warn_of_objectives(self):
        a, b = (pyzc.compile(f"{goal} count(edges)", graph=GRAPH) for goal in ("minimize", "maximize"))
        with self.assertWarnsRegex(pyzc.ZcWarning, "objectives differ"):
            a | b
        with warnings.catch_warnings(action="error"):
            self.assertEqual(a, b)


class OutputTest(unittest.TestCase):
    def test_the_command_reads_what_is_saved(self):
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "forests.zcd"
        pyzc.compile(PROGRAM, graph=GRAPH).save(path)
        self.assertEqual(set(pyzc.load(path)), FORESTS)
        self.assertEqual(int(subprocess.check_output([os.environ["ZC"], "count", path])), len(FORESTS))
        with self.assertRaisesRegex(pyzc.InputError, "<bytes>"):
            pyzc.loads(path.read_bytes()[:-3])
        with self.assertRaisesRegex(pyzc.InputError, "absent"):
            pyzc.load(path.with_name("absent"))

    def test_names_stay_text(self):
        name = "</script><b>&"
        family = pyzc.compile("choose vertices", graph=[(name, "a")])
        self.assertIn(name, "".join(ElementTree.fromstring(family._repr_svg_()).itertext()))
        explanation = pyzc.explain("choose vertices", graph=[(name, "a")])
        frame = explanation._repr_html_()
        self.assertEqual(frame.count("<"), 2)
        self.assertIn(html.escape(explanation.html), frame)
        self.assertNotIn(name, explanation.html)
        self.assertIn("<script", explanation.html)

    def test_a_large_family_draws_a_solution(self):
        family = pyzc.compile("graph grid(7, 7); require cycle()")
        with self.assertRaisesRegex(pyzc.LimitError, "too large to draw"):
            family.draw()
        self.assertIn('id="edge', family._repr_svg_())

    def test_pictures_and_plans_of_a_program(self):
        program = pyzc.Program(PROGRAM, graph=GRAPH)
        self.assertTrue(program.draw("graph", "png").startswith(b"\x89PNG"))
        self.assertIn(b"digraph", program.draw("zdd", "dot"))
        self.assertIn(f"{len(FORESTS)} solutions", str(program.explain("count")))
        self.assertIn(f"vtree {2 * len(KM) - 1}\n", program.export("vtree"))
        with self.assertRaisesRegex(pyzc.InputError, "did you mean 'vtree'"):
            program.draw("vtre")
