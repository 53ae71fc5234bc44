#!/usr/bin/env python3
"""A picture is read back as a student would read it, and must mean the family."""

import itertools
import json
import math
import re
import unittest
from xml.etree import ElementTree

from families import GRID, ODD_NAMES, family_of, is_matching, is_path, join, program_of, ring_of
from running import HOPELESS, ZcTest

PATHS = program_of(GRID) + "require path(0, 8)"
SVG = "{http://www.w3.org/2000/svg}"


def terminal(text):
    if text in "ε⊥":
        return {frozenset()} if text == "ε" else set()
    return {frozenset([ord(text[-1]) - ord("A")])} | ({frozenset()} if "±" in text else set())


def read_diagram(dot, node):
    def cell(element, port):
        if arrow := re.search(rf"{element}:{port}:c -> (\w+)", dot):
            return read_diagram(dot, arrow[1])
        return terminal(re.search(rf'{element} \[.*port="{port}".*?>(.*?)<', dot)[1])

    elements = re.findall(rf"{node} -> (\w+)", dot)
    return set().union(*(join(cell(e, "prime"), cell(e, "sub")) for e in elements))


def read_zdd(dot, node):
    label = re.search(rf'^ *{node} \[.*label=["<](.)', dot, re.MULTILINE)[1]
    if label in "⊤⊥":
        return terminal("ε" if label == "⊤" else "⊥")
    low = re.search(rf"{node} -> (\w+) \[style=dashed", dot)[1]
    high = re.search(rf"{node} -> (\w+) \[minlen", dot)[1]
    return read_zdd(dot, low) | join(terminal(label), read_zdd(dot, high))


def first_node(dot):
    return re.search(r"\bn\d+", dot)[0]


class DrawTest(ZcTest):
    def svg(self, *arguments):
        self.out("draw", "-o", "picture.svg", *arguments)
        return ElementTree.parse(self.folder / "picture.svg").getroot()

    def centres(self, *arguments):
        groups = self.svg("--what", "graph", *arguments).iter(SVG + "g")
        return {g.find(SVG + "text").text: [float(g.find(SVG + "ellipse").get(c)) for c in ("cx", "cy")]
                for g in groups if g.get("class") == "node"}

    def test_vertices_are_shown_by_their_labels(self):
        self.write("g.gml", 'graph [ node [ id 0 label "Bonn" ] node [ id 1 ] edge [ source 0 target 1 ] ]')
        self.assertEqual(set(self.centres("-g", "g.gml", "-e", "require true")), {"Bonn", "1"})

    def test_a_diagram_means_its_family(self):
        for program, holds in ((PATHS, lambda s: is_path(s, 0, 8)),
                               (program_of(GRID) + "require matching()", is_matching)):
            for options in (["--vtree", "input"], ["--vtree", "balanced"], ["--form", "dnnf"]):
                dot = self.out("draw", "-e", program, *options)
                self.assertEqual(read_diagram(dot, first_node(dot)), family_of(GRID, holds))
                self.assertEqual(self.out("export", "--to", "dot", "-e", program, *options), dot)

    def test_a_zdd_means_its_family(self):
        dot = self.out("draw", "--what", "zdd", "-e", PATHS)
        self.assertEqual(read_zdd(dot, first_node(dot)), family_of(GRID, lambda s: is_path(s, 0, 8)))
        # Iwashita and Minato's Figure 6 is of 2 items out of 5, which take k (n - k + 1) nodes.
        dot = self.out("draw", "--what", "zdd", "-e", "choose 1..5; require count(items) == 2")
        self.assertEqual(dot.count("style=dashed"), 2 * (5 - 2 + 1))
        self.assertIn("right-linear", self.error("draw", "--what", "zdd", "--vtree", "balanced", "-e", PATHS))

    def test_a_vtree_has_the_ids_of_the_papers(self):
        picture = self.svg("--what", "vtree", "--vtree", "balanced", "-e", 'choose ["B", "A", "D", "C"]')
        shown = ["".join(t.text for t in g.iter(SVG + "text")).replace(" ", "").replace("\xa0", "")
                 for g in picture.iter(SVG + "g") if g.get("class") == "node"]
        self.assertCountEqual(shown, ["B0", "1", "A2", "3", "D4", "5", "C6"])

    def test_the_solution_is_the_one_that_solve_prints(self):
        for program in (PATHS, PATHS + "; maximize count(edges) + 3 * (chosen(0 -- 3) and chosen(3 -- 4))"):
            dot = self.out("draw", "--what", "solution", "-e", program)
            bold = [GRID[int(edge)] for edge in re.findall(r'edge-(\d+)".*penwidth', dot)]
            solved = json.loads(self.out("solve", "--json", "-e", program))["solution"]
            self.assertEqual(bold, [tuple(edge) for edge in solved])

    def test_no_solution_leaves_no_file(self):
        self.error("draw", "--what", "solution", "-o", "none.svg", "-e",
                   "graph grid(3, 3); require perfect_matching()", status=1)
        self.assertEqual(self.files(), [])

    def test_vertices_stand_at_their_coordinates(self):
        at = self.centres("-e", "graph grid(2, 3)")
        self.assertTrue(at["(1, 1)"][0] == at["(2, 1)"][0] < at["(1, 3)"][0])
        self.assertTrue(at["(1, 1)"][1] == at["(1, 3)"][1] < at["(2, 1)"][1])
        self.write("cities.gml", """graph [ node [ id 1 label "Oslo" Latitude 59.9 Longitude 10.8 ]
            node [ id 2 label "Rome" Latitude 41.9 Longitude 12.5 ]
            node [ id 3 label "Lisbon" Latitude 38.7 Longitude -9.1 ]
            edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]""")
        places = list(self.centres("-g", "cities.gml").values())
        self.assertEqual([sorted(range(3), key=lambda v: places[v][axis]) for axis in (0, 1)],
                         [[2, 0, 1], [0, 1, 2]])

    def test_vertices_that_share_or_lack_coordinates_do_not_overlap(self):
        places = ["x 0 y 0", "x 0 y 0", "x 1 y 0", "x 500 y 300", "", "", ""]
        nodes = " ".join(f"node [ id {i} {place} ]" for i, place in enumerate(places))
        self.write("some.gml", f"graph [ {nodes} edge [ source 3 target 4 ] edge [ source 5 target 6 ] ]")
        for a, b in itertools.combinations(self.centres("-g", "some.gml").values(), 2):
            self.assertGreater(math.dist(a, b), 26)

    def test_a_large_graph_without_coordinates(self):
        picture = self.svg("--what", "graph", "-e", "graph [i -- i + 1 for i in 1..299]")
        self.assertEqual(len(list(picture.iter(SVG + "ellipse"))), 300)

    def test_names_stay_text(self):
        program = ring_of(ODD_NAMES + ["", "tab\x1b[31m", "x" * 30000]) + "choose vertices"
        for what in ("diagram", "zdd", "vtree", "graph", "solution"):
            texts = [text.text for text in self.svg("--what", what, "-e", program).iter(SVG + "text")]
            for name in ODD_NAMES + ["tab\\u001b[31m", "x" * 59 + "…"]:
                self.assertIn(name, [text.lstrip("±") for text in texts if text], what)

    def test_the_smallest_families(self):
        for program in ("choose []", "choose [1]", "choose 1..3; require false", "graph grid(1, 1)"):
            for what in ("diagram", "zdd", "vtree", "graph"):
                self.assertEqual(self.svg("--what", what, "-e", program).tag, SVG + "svg")

    def test_formats(self):
        for name, start in (("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.dot", b"digraph")):
            self.out("draw", "-o", name, "-e", PATHS)
            self.assertTrue((self.folder / name).read_bytes().startswith(start))
        self.assertIn(".svg, .png, .pdf or .dot", self.error("draw", "-o", "a.jpg", "-e", PATHS))

    def test_a_saved_diagram(self):
        self.out("compile", "-o", "a.zcd", "-e", PATHS)
        for what in ("diagram", "vtree", "graph"):
            self.assertEqual(self.out("draw", "--what", what, "a.zcd"),
                             self.out("draw", "--what", what, "-e", PATHS))

    def test_too_large(self):
        for what, program in (("diagram", "graph grid(7, 7); require cycle()"),
                              ("vtree", "choose 1..1001"), ("graph", "graph complete(101)"),
                              ("solution", "graph grid(200, 200)")):
            self.assertIn("too large to draw",
                          self.error("draw", "--what", what, "-o", "a.svg", "-e", program, status=3))
        self.assertIn("too large to draw", self.error("draw", "-o", "a.svg", "--vtree", "input", "--max-memory",
                                                      "30M", "-e", HOPELESS, status=3))
        self.assertEqual(self.files(), [])

    def test_without_graphviz(self):
        message = self.error("draw", "-o", "a.svg", "-e", PATHS, env={"PATH": str(self.folder)})
        self.assertIn("Install Graphviz", message)


if __name__ == "__main__":
    unittest.main()
