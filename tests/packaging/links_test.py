"""The manual's links lead somewhere, and the README lists every page."""

import re
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def links_of(page):
    text = re.sub(r"`[^`\n]*`", "", prose_of(page))
    found = re.findall(r'(?:\]\(|src=")([^)"#]*)(?:#([^)"]*))?[)"]', text)
    return [((page.parent / path).resolve() if path else page, anchor)
            for path, anchor in found if "://" not in path]


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class LinksTest(unittest.TestCase):
    def test_links_lead_somewhere(self):
        for page in [SOURCE / "README.md", *SOURCE.glob("docs/**/*.md")]:
            for target, anchor in links_of(page):
                with self.subTest(page=page.name, target=target.name):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_every_page(self):
        listed = {target for target, _ in links_of(SOURCE / "README.md")}
        self.assertEqual(set(SOURCE.glob("docs/*.md")) - listed, set())


if __name__ == "__main__":
    unittest.main()
