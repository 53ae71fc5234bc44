"""The command line itself: help, spellings and mistakes."""

import os
import re
import shutil
import subprocess
import unittest

from running import SOURCE, WALKS, ZC, ZcTest


class OptionsTest(ZcTest):
    def commands(self):
        listing = self.out("--help").split("Commands:\n")[1].split("\n\n")[0]
        return [line.split()[0] for line in listing.splitlines()]

    def test_version(self):
        self.assertRegex(self.out("--version"), r"\Azc \d+\.\d+\.\d+\n\Z")

    def test_no_command_prints_the_overview_as_an_error(self):
        self.assertEqual(self.error(), self.out("--help"))

    def test_the_example_in_each_help_runs(self):
        shutil.copytree(SOURCE / "examples", self.folder / "examples")
        path = f"{os.path.dirname(ZC)}:{os.environ['PATH']}"
        for command in self.commands():
            with self.subTest(command):
                text = self.out(command, "--help")
                self.assertEqual(self.out("help", command), text)
                example = text.split("Example:\n")[1]
                self.assertIn(f"zc {command} ", example)
                run = subprocess.run(["bash", "-ec", example], cwd=self.folder, text=True,
                                     env=os.environ | {"PATH": path}, capture_output=True)
                self.assertEqual((run.returncode, run.stderr), (0, ""))

    def test_the_manual_has_every_command_and_option(self):
        manual = (SOURCE / "docs/commands.md").read_text(encoding="utf-8")
        for command in self.commands():
            self.assertIn(f"`{command}", manual)
            for option in re.findall(r"^  (?:-.,|   ) (--[a-z-]+)", self.out(command, "-h"), re.M):
                self.assertRegex(manual, rf"{option}(?![a-z-])")

    def test_spellings(self):
        program = self.write("-walks.zc", "param n; graph grid(n, n); require path((1, 1), (n, n))")
        for words in (
            ["count", "-Dn=3", "--threads=1", "--", program],
            ["count", f"./{program}", "--define", "n=2", "-D", "n=3"],
            ["--timeout", "600s", "count", "--max-memory", "1.5GiB", f"--expression={WALKS}"],
        ):
            self.assertEqual(self.out(*words), "12\n")

    def test_mistakes(self):
        self.write("walks.zc", WALKS)
        for line, message in {
            "cuont": "did you mean 'count'?",
            "walks.zc": "zc count walks.zc",
            "count": "needs a program",
            "count walks.zc --jsno": "did you mean '--json'?",
            "count walks.zc -json": "did you mean '--json'?",
            "count walks.zc --json=1": "takes no value",
            "count walks.zc --seed 1": "count has no option --seed",
            "count walks.zc walks.zc": "has no use for",
            "count walks.zc -e true": "two programs",
            "count -e true -e false": "given twice",
            "count walks.zc --by": "needs a value",
            "count walks.zc --form dnf": "did you mean 'dnnf'?",
            "count walks.zc --form dnnf --canonical": "only a ZSDD",
            "count walks.zc --vtree brnach": "did you mean 'branch'?",
            "count walks.zc --vtree none.vtree": "none.vtree",
            "count walks.zc --format png": "graphml",
            "count walks.zc --threads 0": "from 1 to 256",
            "count walks.zc --max-memory 4": "such as 500M",
            "count walks.zc --max-memory 4Q": "such as 500M",
            "count walks.zc --timeout nan": "seconds",
            "count walks.zc --timeout -1": "seconds",
            "count roads.CSV": "give it as -g roads.CSV",
            "count none.zc": "none.zc",
            "count - -g -": "both be standard input",
            "list walks.zc -n -1": "whole number",
            "list walks.zc -n 18446744073709551616": "whole number",
            "probability walks.zc": "--p",
            "probability walks.zc --p 1.5": "from 0 to 1",
            "probability walks.zc --p 0/0": "from 0 to 1",
            "compile walks.zc": "needs -o FILE",
            "export walks.zc": "needs --to FORMAT",
            "apply union a.zcd -o c.zcd": "needs more arguments",
            "apply onion a.zcd b.zcd -o c.zcd": "did you mean 'union'?",
        }.items():
            with self.subTest(line):
                self.assertIn(message, self.error(*line.split()))


if __name__ == "__main__":
    unittest.main()
