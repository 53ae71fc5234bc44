"""What `make install` gives, tried in a staging folder; and what configure says."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["ZC"]).resolve().parent


def shell(command, folder, status=0, **variables):
    environment = {key: value for key, value in os.environ.items() if not key.startswith("MAKE")}
    run = subprocess.run(["bash", "-c", command], cwd=folder, text=True, capture_output=True,
                         env=environment | {key: str(value) for key, value in variables.items()})
    assert run.returncode == status, run.stdout + run.stderr
    return run


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.stage = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        shell('make install DESTDIR="$STAGE"', BUILD, STAGE=cls.stage)

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def installed(self, pattern):
        (path,) = self.stage.rglob(pattern)
        return path

    def test_sources_for_users_are_installed(self):
        for folder in ("examples", "stdlib", "editors", "docs"):
            copy = self.installed(folder)
            for path in (SOURCE / folder).rglob("*"):
                if path.suffix in (".zc", ".csv", ".md", ".svg", ".vim", ".json"):
                    self.assertTrue((copy / path.relative_to(SOURCE / folder)).is_file(), path)
        self.assertIn("MIT License", self.installed("LICENSE").read_text())

    def test_a_client_builds_against_the_installed_library(self):
        run = shell(
            '${CC:-cc} $CFLAGS -std=c99 -pedantic -Wall -Werror "$CLIENT" -o client'
            " $(pkg-config --cflags --libs zc) && ./client",
            self.folder,
            CLIENT=self.installed("client.c"),
            PKG_CONFIG_LIBDIR=self.installed("zc.pc").parent,
            PKG_CONFIG_SYSROOT_DIR=self.stage,
            LD_LIBRARY_PATH=self.installed("libzc.so").parent,
        )
        self.assertEqual(run.stdout, "4 trees\nthe cheapest costs 6.5\n[2, 3]\n[3, 4]\n[1, 4]\n")
        self.assertEqual(run.stderr, "")

    def test_a_client_of_the_released_header_still_runs(self):
        run = shell('${CC:-cc} $CFLAGS -Wall -Werror "$CLIENT" -o client -L"$LD_LIBRARY_PATH" -lzc && ./client',
                    self.folder, CLIENT=SOURCE / "tests/libzc/released/client.c",
                    LD_LIBRARY_PATH=self.installed("libzc.so.0").parent)
        solutions = [f"1 item, [1, 7], worth 0.5; then {status}" for status in (1, 1, 0)]
        self.assertEqual(run.stdout.splitlines(), ["2", "<program>:1:7: error: ", "1 of 1", *solutions, "5"])

    def test_the_library_exports_only_what_its_header_declares(self):
        declared = set(re.findall(r"\b(zc_(?:family|cursor)_\w+)\(", self.installed("zc.h").read_text()))
        exported = shell('nm -D --defined-only -j "$SO"', self.folder, SO=self.installed("libzc.so"))
        self.assertEqual(set(exported.stdout.split()), declared)
        self.assertEqual(len(list(self.stage.rglob("*.h"))), 1)

    def test_every_linked_library_has_its_licence_checked(self):
        page = (SOURCE / "docs/building.md").read_text(encoding="utf-8")
        for path in (self.installed("bin/zc"), self.installed("libzc.so")):
            dynamic = shell('readelf -d "$FILE"', self.folder, FILE=path).stdout
            needed = set(re.findall(r"NEEDED.*\[(lib[^.]+)\.so", dynamic))
            self.assertIn("libgmp", needed)
            self.assertNotIn("libmpi", needed)
            for library in needed - {"libasan", "libubsan"}:
                self.assertRegex(page, rf"(?m)^\|.*`{re.escape(library)}`.*\|.+\|$")

    def test_the_man_page_renders(self):
        run = shell('groff -man -ww -Tascii -P-cbou "$PAGE"', self.folder, PAGE=self.installed("zc.1"))
        self.assertEqual(run.stderr, "")
        for text in ("zc marginals", "zc puzzle", "-e 'graph grid(8, 8);", "EXIT STATUS"):
            self.assertIn(text, run.stdout)
        self.assertEqual(run.stdout.count("--max-memory SIZE"), 1)

    def complete(self, line):
        script = ('. "$SCRIPT"; read -ra COMP_WORDS <<< "$LINE"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1));'
                  '_zc "$PROGRAM" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
        return shell(script, self.folder, SCRIPT=self.installed("completions/zc"), LINE=line,
                     PROGRAM=self.installed("bin/zc")).stdout.split()

    def test_completion(self):
        self.assertEqual(self.complete("zc co"), ["count", "compile"])
        self.assertEqual(self.complete("zc sample --s"), ["--seed"])
        self.assertEqual(self.complete("zc count --s"), [])
        self.assertEqual(self.complete("zc count --vtree b"), ["branch", "bfs", "balanced"])

    def test_configure_names_the_missing_packages(self):
        # Only the script is copied, since configure refuses a source folder that has been built in.
        shell('mkdir libzc none && cp -r "$FROM"/{configure,aux} . && touch libzc/zc.h',
              self.folder, FROM=SOURCE)
        run = shell("./configure RE2C=absent", self.folder, status=1,
                    PKG_CONFIG_LIBDIR=self.folder / "none", PKG_CONFIG_PATH="")
        self.assertRegex(run.stderr, "apt-get install re2c libgmp-dev .*libyajl-dev")


if __name__ == "__main__":
    unittest.main()
