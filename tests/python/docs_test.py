"""The Python in the README and the manual runs, and gives what is shown."""

import contextlib
import doctest
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PAGE = (SOURCE / "docs/graphillion.md").read_text(encoding="utf-8")
SET_UPS = dict(re.findall(r"(?ms)^```python file=(\w+)\n(.*?)^```", PAGE))
ROWS = [[cell.replace("\\|", "|") for cell in row]
        for row in re.findall(r"(?m)^\| `([^`]+)` \| `([^`]+)` \| ([^|]+) \|$", PAGE)]
# A family as its sorted sets, in either package.
CONTENT = "lambda x: x if isinstance(x, int | float) else sorted(map(sorted, x))"


class DocsTest(unittest.TestCase):
    def test_sessions(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))
        for name in ("README.md", "docs/python.md"):
            blocks = re.findall(r"(?ms)^```pycon\n(.*?)^```", (SOURCE / name).read_text(encoding="utf-8"))
            session = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, name, name, 0)
            failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
            self.assertTrue(tried and not failed, name)


class GraphillionTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        names = {}
        exec(SET_UPS["both"] + SET_UPS["pyzc"], names)
        cls.ours = [names["zc"](form) if re.match("require|choose", form) else eval(form, names)
                    for _, form, _ in ROWS]

    def test_the_answers_shown(self):
        self.assertGreater(len(ROWS), 70)
        for (call, _, shown), ours in zip(ROWS, self.ours):
            self.assertEqual(str(ours.count() if hasattr(ours, "count") else ours), shown, call)

    @unittest.skipUnless("GRAPHILLION_PYTHON" in os.environ, "$GRAPHILLION_PYTHON is not set")
    def test_graphillion_has_the_same_sets(self):
        lines = [f"print(({CONTENT})({call}))" for call, _, _ in ROWS]
        script = SET_UPS["both"] + SET_UPS["graphillion"] + "\n".join(lines)
        theirs = subprocess.check_output([os.environ["GRAPHILLION_PYTHON"], "-c", script], text=True)
        for (call, _, _), ours, line in zip(ROWS, self.ours, theirs.splitlines(), strict=True):
            self.assertTrue(str(eval(CONTENT)(ours)) == line, call)
