#!/usr/bin/env python3
"""The stages as text, and the page's data. The recorded steps are replayed on actual sets: they must
build the family, prune no solution, and say only true things of their labels."""

import json
import re
import unittest
from collections import defaultdict

from families import (GRID, ODD_NAMES, component, degree, family_of, is_matching, is_path,
                      is_spanning_tree, join, program_of, ring_of)
from running import ZcTest

NONE = -1
KITE = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4), (2, 4), (4, 5)]
CASES = [
    (GRID, "path(0, 8)", lambda s: is_path(s, 0, 8)),
    (GRID, "path(0, 8) and count(edges) <= 6", lambda s: is_path(s, 0, 8) and len(s) <= 6),
    (KITE, "path(0, 4)", lambda s: is_path(s, 0, 4)),
    (KITE, "matching()", is_matching),
    (KITE, "spanning_tree()", lambda s: is_spanning_tree(s, 6)),
    (KITE, "matching() or path(0, 5)", lambda s: is_matching(s) or is_path(s, 0, 5)),
]
BUILDS = [["--vtree", "input"], ["--vtree", "input", "--no-lookahead"], ["--vtree", "branch"],
          ["--vtree", "balanced", "--canonical"], ["--vtree", "balanced", "--form", "dnnf"]]


class StagesTest(ZcTest):
    def stages(self, program, *options):
        parts = self.out("explain", "-e", program, *options).split("\n\n")
        return {heading: [line.strip() for line in lines] for heading, *lines in map(str.splitlines, parts)}

    def test_every_stage(self):
        stages = self.stages(program_of(KITE) + "require spanning_tree()", "--vtree", "input")
        self.assertEqual(list(stages), [
            "Items", "Ground constraints", "Items fixed by lookahead", "IR before optimisation",
            "IR after optimisation", "Candidate vtrees", "Plan", "States at each vnode", "Result"])
        self.assertCountEqual(stages["Ground constraints"][1:], ["connected(vertices)", "acyclic()"])
        for stage, partitions in (("IR before optimisation", 2), ("IR after optimisation", 1)):
            self.assertEqual(sum(line.startswith("partition") for line in stages[stage]), partitions)
        self.assertRegex(stages["Candidate vtrees"][1], "^input .* chosen$")
        count = len(family_of(KITE, lambda s: is_spanning_tree(s, 6)))
        self.assertRegex(stages["Result"][0], f"^{count} solutions")

    def test_fixed_items(self):
        program = "choose 1..4; require chosen(1) and not (chosen(1) and chosen(3))"
        self.assertEqual(self.stages(program)["Items fixed by lookahead"],
                         ["1 in every solution", "1", "1 in no solution", "3"])

    def test_constraints_read_as_they_were_written(self):
        for text in ("degree(4) <= 1", "degree(0) <= 1", "degree(0) == 0 or cycle()", "degree(4) in [0, 2, 3]", "degree(4) in 1..2",
                     "count(edges) >= 3", "not connected([0, 8])", "separated([1, 2])",
                     "components() == 2", "paths([(0, 1), (2, 5)])", "not path()",
                     "chosen(A) iff chosen(L)"):
            (shown,) = self.stages(program_of(GRID) + 'let A = 0 -- 1; let L = 7 -- 8; require ' + text)["Ground constraints"][1:]
            self.assertEqual(re.sub(r"^\((.*?)\) or", r"\1 or", shown), text)

    def test_a_deep_formula_is_cut_short(self):
        program = ("choose 1..12; def f(i) = if i == 1 then chosen(1) else (f(i - 1) iff chosen(i))\n"
                   "require f(12)")
        self.assertLess(max(map(len, self.stages(program)["Ground constraints"])), 100)

    def test_states_of_two_out_of_five(self):
        # Before item i, 0, 1 or 2 have been chosen, as far as the items left allow.
        rows = self.stages("choose 1..5; require count(items) == 2", "--vtree", "input",
                           "--no-lookahead")["States at each vnode"][1:]
        self.assertEqual([int(row.split()[2]) for row in rows], [1, 2, 3, 3, 2])

    def test_frontiers(self):
        rows = self.stages(program_of(GRID) + "require cycle()", "--vtree", "input")["States at each vnode"]
        self.assertEqual([int(row.split()[2]) for row in rows[1:]],
                         [len(set(sum(GRID[:i], ())) & set(sum(GRID[i:], ()))) for i in range(12)])

    def test_names_cannot_steer_the_terminal(self):
        text = self.out("explain", "-e", ring_of(["\x1b[2J", "b", "c"]) + "require matching()")
        self.assertNotIn("\x1b", text)
        self.assertIn('degree("\\u001b[2J")', text)

    def test_the_early_stages_outlive_a_limit(self):
        text, _ = self.zc("explain", "--max-memory", "20M", "--vtree", "input", "-e",
                          "graph grid(16, 16); require cycle()", status=3)
        self.assertIn("Candidate vtrees", text)

    def test_wrong_files(self):
        self.out("compile", "-o", "a.zcd", "-e", "choose 1..3")
        self.assertIn("needs its program", self.error("explain", "a.zcd"))
        self.assertIn(".html", self.error("explain", "-o", "a.zcd", "-e", "choose 1..3"))


class PageDataTest(ZcTest):
    def page(self, program, *options):
        self.out("explain", "-o", "page.html", "-e", program, *options)
        text = (self.folder / "page.html").read_text()
        return json.loads(re.search(r'id="data">(.*?)</script', text, re.DOTALL)[1])

    def sets_of_nodes(self, page):
        sets = [set(), {frozenset()}]
        for item in range(len(page["items"])):
            sets += [{frozenset([item])}, {frozenset([item]), frozenset()}]
        for node in page["diagram"]["nodes"]:
            sets.append(set().union(*(join(sets[p], sets[s]) for p, s in node["elements"])))
        return sets

    def items_of(self, page, vnode, view):
        if vnode == NONE:
            return set(range(len(page["items"])))
        first = page["vnodes"][vnode]["first"]
        part = page["vnodes"][:first] if view == "context" else page["vnodes"][first:vnode + 1]
        return {v["item"] for v in part} - {NONE}

    def check_facts(self, page, step, sets):
        for fact in (page["recording"]["facts"][i] for i in step["facts"]):
            for chosen in sets:
                edges = [page["edges"][i] for i in chosen]
                own = degree(edges, fact["vertex"])
                if fact["mate"] != NONE:
                    self.assertEqual((own, degree(edges, fact["mate"])), (1, 1))
                for other in {fact["mate"], fact["block"]} - {NONE}:
                    self.assertIn(other, component(edges, fact["vertex"]))
                if fact["text"].endswith("has no edge yet"):
                    self.assertEqual(own, 0)
                if needs := re.fullmatch(r"\+(\d+)–?(\d*)", fact["badge"]):
                    self.assertTrue(int(needs[1]) <= own <= int(needs[2] or needs[1]))

    def replay(self, page, family):
        """Returns the sets that reach each label of a search."""
        labels, reaching = page["recording"]["labels"], defaultdict(set)
        for number, step in enumerate(page["recording"]["steps"]):
            sources = [label for label in (step["from"], step["with"]) if label != NONE]
            self.assertTrue(all(labels[label]["step"] < number for label in sources))
            if step["to"] != NONE:
                self.assertEqual(labels[step["to"]]["step"] == number, step["outcome"] == "new")
            if page["recording"]["passes"][step["pass"]] == "top-down construction":
                continue
            sets = {frozenset([step["item"]] if step["chosen"] and step["item"] != NONE else [])}
            for label in sources:
                sets = join(sets, reaching[label])
            self.check_facts(page, step, sets)
            if step["outcome"] == "pruned":
                self.assertTrue(step["why"])
                decided = self.items_of(page, step["vnode"], labels[step["from"]]["view"] if sources else "context")
                self.assertFalse(sets & {solution & decided for solution in family})
            elif step["to"] != NONE:
                reaching[step["to"]] |= sets
        return reaching

    def check_origins(self, page, family, reaching):
        recording, sets = page["recording"], self.sets_of_nodes(page)
        self.assertEqual(sets[page["diagram"]["root"]], family)
        for origin in (origin for origin in recording["origins"] if origin["node"] != NONE):
            label, own = recording["labels"][origin["label"]], sets[origin["node"]]
            if label["view"] == "needs":
                self.check_facts(page, recording["steps"][label["step"]], own)
            elif label["view"] == "inside":
                self.assertLessEqual(reaching[origin["label"]], own)
            elif "budget" not in recording["passes"]:
                decided = self.items_of(page, label["vnode"], "context")
                for before in reaching[origin["label"]]:
                    self.assertEqual({s - decided for s in family if s & decided == before}, own)

    def test_the_recording_is_true(self):
        for edges, constraint, holds in CASES:
            family = family_of(edges, holds)
            for options in BUILDS:
                with self.subTest(constraint=constraint, options=options):
                    page = self.page(program_of(edges) + "require " + constraint, *options)
                    self.assertTrue(page["recording"]["complete"] and page["recording"]["origins"])
                    reaching = self.replay(page, family)
                    self.check_origins(page, family, reaching)
                    ends = [i for i, label in enumerate(page["recording"]["labels"]) if label["vnode"] == NONE]
                    if ends and page["recording"]["passes"][-1].endswith("search"):
                        self.assertEqual(reaching[ends[-1]], family)

    def test_the_comparison_is_what_stats_prints(self):
        program = program_of(GRID) + "require path(0, 8)"
        rows = self.page(program, "--vtree", "input")["comparison"]
        self.assertEqual([row["form"] for row in rows], ["ZDD", "ZSDD", "d-DNNF"])
        for row, form in zip(rows, ("zsdd", "zsdd", "dnnf")):
            for trial, switch in zip(row["trials"], ([], ["--no-lookahead"])):
                (stats,) = self.objects("stats", "-e", program, "--form", form, "--vtree",
                                        row["vtree"].split()[0], *switch)
                self.assertEqual(trial, {"width": stats["width"], "peak": stats["peak_nodes"],
                                         "nodes": stats.get("zdd_nodes", stats["nodes"]), "size": stats["size"]})

    def test_a_trial_is_given_up(self):
        # Lookahead leaves 30 free items. Without it, the root's labels tell 2^30 cases apart.
        page = self.page("choose 1..60; require all(chosen(i) implies chosen(i + 30) for i in 1..30)\n"
                         "require sum(chosen(i) for i in 1..30) == 0", "--vtree", "balanced",
                         "--max-memory", "40M")
        self.assertEqual([trial and trial["size"] for trial in page["comparison"][1]["trials"]], [29, None])

    def test_nested_members(self):
        self.out("compile", "-o", "a.zcd", "-e", program_of(KITE) + "require matching()")
        page = self.page(program_of(KITE) + 'require not member("a.zcd") and count(edges) == 2')
        self.assertEqual(self.sets_of_nodes(page)[page["diagram"]["root"]],
                         family_of(KITE, lambda s: len(s) == 2 and not is_matching(s)))

    def test_only_some_vertices_are_terminals(self):
        for constraint, any_terminal in (("spanning_tree()", False), ("connected([0, 4])", True)):
            facts = self.page(program_of(KITE) + "require " + constraint)["recording"]["facts"]
            self.assertEqual(any("terminal" in fact["text"] for fact in facts), any_terminal)

    def test_names(self):
        self.assertEqual(self.page(ring_of(ODD_NAMES) + "require matching()")["vertices"], ODD_NAMES)


if __name__ == "__main__":
    unittest.main()
