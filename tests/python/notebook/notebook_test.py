"""The notebook runs in Jupyter's kernel. Expected counts: OEIS A007764, A001184 and A000170."""

import os
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import nbclient
import nbformat

NOTEBOOK = Path(__file__).resolve().parents[3] / "docs/tutorial/tutorial.ipynb"


class NotebookTest(unittest.TestCase):
    def test_it_runs_and_shows_its_results(self):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        # The kernel must be this Python, and leave nothing in the user's home.
        path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
        self.enterContext(mock.patch.dict(os.environ, PATH=path, HOME=folder, PYDEVD_DISABLE_FILE_VALIDATION="1"))
        notebook = nbformat.read(NOTEBOOK, as_version=4)
        nbformat.validate(notebook)
        nbclient.execute(notebook, cwd=folder, timeout=600, startup_timeout=600)

        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        self.assertEqual([output for output in outputs if output.get("name") == "stderr"], [])
        results = [output.data for output in outputs if "data" in output]
        self.assertEqual(sum("image/svg+xml" in result for result in results), 4)
        self.assertEqual(sum("<iframe" in result.get("text/html", "") for result in results), 1)
        texts = [result["text/plain"] for result in results]
        for text in ("[2, 12, 184, 8512, 1262816, 575780564, 789360053252]", "True", "(104, 25)", "92"):
            self.assertIn(text, texts)
