#!/usr/bin/env python3
"""Both grammars must colour a sample alike, and know every keyword of the lexer. Vim runs its own
file; the TextMate grammar is run by a small matcher here."""

import json
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]

# Under each character: keyword, constant, function, number, operator, string, escape, ! or comment.
SAMPLE = [
    ('require path("a#\\"b", x1) and not(true) # if "so', 'kkkkkkk ffff sssEEss      kkk kkk cccc  ########'),
    ('let infix = [1..20, 0.5e-3] + edges', 'kkk       o  noonn  nnnnnn  o ccccc'),
    ('def f(u) = u -- "\\q\\\\" != "open', 'kkk f    o   oo s!!EEs oo sssss'),
    ('graph [a -> 2]', 'kkkkk    oo n '),
    ('graph grid (n, n)', 'kkkkk ffff       '),
    ('hide keep + hide;keep minimal', 'kkkk      o      kkkkkkkkkkkk'),
]
VIM_GROUPS = {"zcStatement": "k", "zcConditional": "k", "zcWordOperator": "k", "zcBoolean": "c",
              "zcItems": "c", "zcFunction": "f", "zcNumber": "n", "zcOperator": "o", "zcString": "s",
              "zcEscape": "E", "zcBadEscape": "!", "zcComment": "#", "": " "}
SCOPES = {"keyword.operator.zc": "o", "keyword": "k", "constant.numeric": "n",
          "constant.character": "E", "constant": "c", "support": "c", "entity": "f", "string": "s",
          "invalid": "!", "comment": "#"}


def vim_colours(lines):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sample.zc").write_text("\n".join(lines) + "\n")
        groups = ("map(range(1, line('$')), {_, l -> map(range(1, len(getline(l))), "
                  "{_, c -> synIDattr(synID(l, c, 1), 'name')})})")
        subprocess.run(["vim", "-Nes", "-u", "NONE", "-i", "NONE", "-n",
                        "--cmd", f"set runtimepath^={SOURCE / 'editors/vim'}",
                        "--cmd", "filetype plugin on | syntax on",
                        "-c", f"call writefile([json_encode({groups})], 'groups')", "-c", "quit",
                        "sample.zc"], cwd=folder, check=True, stdin=subprocess.DEVNULL)
        found = json.loads(Path(folder, "groups").read_text())
    return ["".join(VIM_GROUPS[group] for group in line) for line in found]


def textmate_colours(lines):
    grammar = json.loads((SOURCE / "editors/textmate/zc.tmLanguage.json").read_text())

    def letter(rule):
        return next(code for scope, code in SCOPES.items() if rule["name"].startswith(scope))

    def colour(line):
        colours, inside = "", None
        while len(colours) < len(line):
            if inside and (end := re.compile(inside["end"]).match(line, len(colours))):
                colours, inside = colours + letter(inside) * len(end[0]), None
                continue
            for rule in (inside or grammar)["patterns"]:
                if match := re.compile(rule.get("match") or rule["begin"]).match(line, len(colours)):
                    colours += letter(rule) * len(match[0])
                    inside = rule if "begin" in rule else inside
                    break
            else:
                colours += letter(inside) if inside else " "
        return colours

    return [colour(line) for line in lines]


class Highlighting(unittest.TestCase):
    def test_sample(self):
        for colours in (vim_colours, textmate_colours):
            with self.subTest(colours.__name__):
                self.assertEqual(colours([text for text, _ in SAMPLE]), [marks for _, marks in SAMPLE])

    def test_every_keyword_of_the_lexer(self):
        lexer = "".join(path.read_text() for path in SOURCE.glob("lang/*.re"))
        keywords = re.findall(r'^ *"([a-z]+)" +\{ return', lexer, re.MULTILINE)
        self.assertIn("require", keywords)
        for colours in (vim_colours, textmate_colours):
            for keyword, marks in zip(keywords, colours(keywords)):
                self.assertRegex(marks, "^(k+|c+)$", f"{colours.__name__}: {keyword}")


if __name__ == "__main__":
    unittest.main()
