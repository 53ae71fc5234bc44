#!/usr/bin/env python3
"""Uses the explorable page in headless Chromium, with the mouse and with the keyboard."""

import os
import re
import shutil
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from families import GRID, ODD_NAMES, family_of, is_path, program_of, ring_of
from running import ZcTest

PATHS = program_of(GRID) + "require path(0, 8)"
ODD_RING = ring_of(ODD_NAMES) + "require matching()"


def on_path(program):
    found = shutil.which(program)
    if not found:
        raise RuntimeError(f"{program} is missing. On Debian: apt-get install chromium chromium-driver")
    return found


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = on_path("chromium")
    for flag in ("--headless=new", "--window-size=1280,800", "--disable-background-networking",
                 "--disable-component-update", "--disable-dev-shm-usage",
                 "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    if os.geteuid() == 0:  # Chromium's sandbox does not start as root
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(on_path("chromedriver")), options=options)


class PageTest(ZcTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource')"), [])

    def open(self, program, *options):
        self.out("explain", "-o", "page.html", "-e", program, *options)
        self.browser.get((self.folder / "page.html").as_uri())

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [element.text for element in self.all(selector)]

    def text(self, selector):
        return self.texts(selector)[0]

    def marked_edges(self, style):
        return {int(edge.get_attribute("data-edge")) for edge in self.all(f"#graph [data-edge].{style}")}

    def click(self, selector, text):
        next(element for element in self.all(selector) if element.text == text).click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def test_a_vnode_shows_its_edges_and_its_frontier(self):
        self.open(ODD_RING, "--vtree", "input")
        self.click("#vtree [data-vnode]", "5")
        self.assertEqual(self.marked_edges("below"), {2, 3, 4})
        self.assertCountEqual(self.texts("#graph .frontier"), [ODD_NAMES[0], ODD_NAMES[2]])
        self.assertIn(f"Frontier (2): {ODD_NAMES[0]}, {ODD_NAMES[2]}.", self.text("#details"))

    def test_values_show_on_their_keys(self):
        self.open("graph [1 -- 2, 2 -- 3]; choose edges; choose x[3] in 0..1; choose n in 1..2; hide n\n"
                  "require chosen(1 -- 2) or x[3] < n", "--vtree", "input")
        self.click("#vtree [data-vnode]", "3")
        self.assertEqual(self.marked_edges("below"), {1})
        self.assertEqual(self.texts("#graph [data-vertex].below"), ["3"])
        self.assertEqual(self.texts("#graph .frontier"), ["2"])
        self.press("n" * 20)

    def test_names_stay_text(self):
        self.open(ODD_RING, "--vtree", "input")
        self.press("nnn")
        self.assertCountEqual(self.texts("#graph [data-vertex]"), ODD_NAMES)
        self.assertIn("</script><b>x", self.text("#details"))
        self.assertIn("</script><b>x", self.text("#stages"))
        self.assertEqual((len(self.all("script")), self.all("b")), (2, []))

    def test_a_node_shows_its_count_and_sets(self):
        family = family_of(GRID, lambda s: is_path(s, 0, 8))
        for options in (["--vtree", "input"], ["--vtree", "branch"], ["--form", "dnnf"]):
            self.open(PATHS, *options)
            max(self.all("#diagram [data-node]"), key=lambda n: int(n.get_attribute("data-node"))).click()
            self.assertIn(f": {len(family)} sets", self.text("#details h3"))
            self.assertEqual(len(set(self.texts("#sets button"))), 8)
            for button in self.all("#sets button"):
                button.click()
                self.assertIn(self.marked_edges("taken"), family)

    def test_a_node_shows_its_label(self):
        for constraint, words, picture in (("cycle()", "has the mate", ".mate"),
                                           ("cycle() and weight(edges) <= 5", "has the mate", ".mate"),
                                           ("spanning_tree()", "is connected to (", ".block"),
                                           ("matching()", "1 chosen so far", ".badge")):
            self.open("graph grid(2, 3); require " + constraint, "--vtree", "input")
            for node in self.all("#diagram [data-node]"):
                node.click()
                if words in self.text("#details"):
                    break
            self.assertIn(words, self.text("#details"))
            self.assertTrue(self.all(f"#details {picture}") and self.all(f"#graph {picture}"), constraint)

    def test_a_node_shows_what_it_rules_out(self):
        self.open("graph [1 -- 2, 1 -- 4, 2 -- 3, 3 -- 5]; choose vertices; require independent_set()",
                  "--vtree", "input")
        ruled_out = []
        for node in self.all("#diagram [data-node]"):
            if node.text == "5":  # it decides vertex 4; below it, a chosen 2 rules out 3
                node.click()
                ruled_out.append(self.texts("#graph .out"))
        self.assertCountEqual(ruled_out, [[], ["3"]])

    def test_steps_show_what_was_pruned_and_merged(self):
        self.open(PATHS, "--vtree", "input", "--no-lookahead", "--no-subsetting")
        self.all("#next")[0].click()
        self.assertRegex(self.text("#position"), r"^Step 1 of \d+$")
        self.assertEqual(len(self.all("#construction [data-label]")), 1)
        # The first choices to fail leave vertex 0 without an edge.
        self.all("#next-pruned")[0].click()
        self.assertRegex(self.text("#outcome"), "^Pruned: a vertex would be left with a degree")
        self.assertEqual((self.marked_edges("taken"), self.marked_edges("out")), (set(), {0, 1}))
        self.all("#next-merged")[0].click()
        self.assertRegex(self.text("#outcome"), "^Merged")
        candidate, label = self.texts("#details .card ul")
        self.assertEqual(candidate, label)

    def test_steps_show_what_lookahead_skipped(self):
        self.open(PATHS, "--vtree", "input")
        for _ in range(8):
            self.press("n")
            if "skips" in self.text("#details"):
                break
        # Vertex 0 ends the path, so A rules out B.
        self.assertIn("take A = 0 -- 1. Lookahead skips {B}.", self.text("#details"))

    def test_every_step_of_every_builder_can_be_shown(self):
        for program, vtree in ((PATHS, "input"), (PATHS, "branch"), (ODD_RING, "balanced"),
                               ("graph grid(2, 3); choose vertices; require connected()", "tree"),
                               ("choose 1..4; require count(items) == 2", "balanced")):
            self.open(program, "--vtree", vtree)
            shown = self.browser.execute_script("""
                const details = document.getElementById("details");
                const shown = steps.map((_, i) => (goToStep(i + 1), details.textContent));
                return shown.concat(labels.map((_, i) => (pickLabel(i), details.textContent)));""")
            self.assertGreater(len(shown), 10)
            self.assertEqual([text for text in shown if re.search("undefined|NaN|^$", text)], [])

    def test_an_address_names_a_step(self):
        self.open(PATHS)
        self.browser.get(self.browser.current_url + "#step-7")
        self.browser.refresh()
        self.assertRegex(self.text("#position"), "^Step 7 ")

    def test_the_keyboard_alone(self):
        self.open(ODD_RING, "--vtree", "input")
        self.press("v", Keys.ARROW_DOWN)
        self.assertEqual(self.text("#details h3"), "Vnode 1")
        self.press(Keys.ARROW_DOWN)
        self.assertIn(self.text("#details h3"), ("Vnode 0", "Vnode 3"))
        self.press("d", Keys.ARROW_DOWN)
        self.assertIn("11 sets", self.text("#details h3"))  # the Lucas number of a ring of 5
        self.press("nnp")
        self.assertRegex(self.text("#position"), "^Step 1 ")
        self.press(Keys.ESCAPE)
        self.assertEqual(self.all(".picked"), [])

    def test_the_first_screen_holds_all_three_pictures(self):
        self.open(PATHS)
        width, height = self.browser.execute_script("return [innerWidth, innerHeight]")
        boxes = [box.rect for box in self.all("#graph, #vtree, #diagram, #details")]
        self.assertTrue(boxes[0]["x"] < boxes[1]["x"] < boxes[2]["x"])
        self.assertTrue(all(b["x"] + b["width"] <= width and b["y"] + b["height"] <= height for b in boxes))
        self.assertEqual(self.texts("#comparison-rows th"), ["ZDD", "ZSDD", "d-DNNF"])

    def test_a_large_problem_gets_a_chart(self):
        for program in ("graph grid(7, 7); require cycle()", "graph grid(3, 400); require matching()"):
            self.open(program)
            self.assertEqual(self.all("[data-node]"), [])
            self.all("#diagram [data-bar]")[40].click()
            self.assertRegex(self.text("#details"), r"The builder held [\d,]+ states? here")

    def test_the_smallest_families(self):
        for program in ("choose []", "choose [1]", "choose 1..3; require false"):
            self.open(program)
            self.press("d", Keys.ARROW_DOWN, "v", Keys.ARROW_DOWN, "nnc")
            self.assertRegex(self.text("#summary"), r"^[012] solution")


if __name__ == "__main__":
    unittest.main()
