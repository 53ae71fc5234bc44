"""Runs $ZC in a scratch folder."""

import json
import os
import resource
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

ZC = str(Path(os.environ["ZC"]).resolve())
SOURCE = Path(__file__).resolve().parents[2]
SANITIZED = b"__asan_init" in Path(ZC).read_bytes()
HUNG_SECONDS = 300

WALKS = "graph grid(3, 3); require path((1, 1), (3, 3))"
HOPELESS = "graph grid(24, 24); require path((1, 1), (24, 24))"


def limited(kind: int, limit: int) -> Callable[[], None]:
    return lambda: resource.setrlimit(kind, (limit, limit))


class ZcTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def start(self, *words: str, **options: Any) -> "subprocess.Popen[str]":
        usual: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen([ZC, *words], cwd=self.folder, text=True, **(usual | options))
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def zc(self, *words: str, status: int = 0, given: str = "", **options: Any) -> tuple[str, str]:
        """Checks the exit status, and returns standard output and standard error."""
        process = self.start(*words, **options)
        out, err = process.communicate(given, HUNG_SECONDS)
        self.assertEqual(process.returncode, status, err)
        return out, err

    def out(self, *words: str, **options: Any) -> str:
        out, err = self.zc(*words, **options)
        self.assertEqual(err, "")
        return out

    def error(self, *words: str, status: int = 2, **options: Any) -> str:
        out, err = self.zc(*words, status=status, **options)
        self.assertFalse(out)
        return err

    def objects(self, *words: str, **options: Any) -> list[Any]:
        return [json.loads(line) for line in self.out(*words, "--json", **options).splitlines()]

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def files(self) -> list[str]:
        return sorted(path.name for path in self.folder.iterdir())
