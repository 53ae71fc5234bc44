"""Writes are checked, files appear whole, and names stay text."""

import os
import resource
import stat
import unittest
import xml.etree.ElementTree as ElementTree

from running import HOPELESS, HUNG_SECONDS, WALKS, ZcTest, limited

LARGE = "graph grid(7, 7); require cycle()"


class OutputTest(ZcTest):
    def test_a_closed_pipe_ends_a_list_quietly(self):
        process = self.start("list", "-e", "choose 1..100")
        self.assertTrue(process.stdout.readline().startswith("["))
        process.stdout.close()
        self.assertEqual((process.wait(HUNG_SECONDS), process.stderr.read()), (0, ""))

    def test_a_closed_pipe_ends_a_saved_diagram_quietly(self):
        for path in "-", "/dev/stdout":
            process = self.start("compile", "-e", "choose 1..50000", "-o", path)
            process.stdout.buffer.read(1)
            process.stdout.close()
            self.assertEqual((process.wait(HUNG_SECONDS), process.stderr.read()), (0, ""))

    def test_what_a_command_prints_can_go_to_a_file(self):
        program = ["-e", WALKS]
        for words in (["count", *program], ["list", "--json", *program], ["check", *program],
                      ["puzzle", "slitherlink", "1x1t0:4"]):
            with self.subTest(words[0]):
                self.assertEqual(self.out(*words, "-o", "out.txt"), "")
                self.assertEqual((self.folder / "out.txt").read_text(encoding="utf-8"), self.out(*words))

    def test_a_command_that_fails_leaves_the_old_file(self):
        old = self.folder / self.write("out.txt", "old")
        self.error("list", "-e", "choose 1..100", "--timeout", "0.05", "-o", "out.txt", status=3)
        self.assertEqual((self.files(), old.read_text()), (["out.txt"], "old"))

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            for words in (["--help"], ["count", "-e", WALKS], ["list", "-e", "choose 1..100"]):
                self.assertIn("No space left", self.error(*words, stdout=full))

    def test_failed_work_leaves_the_old_file(self):
        self.write("old", "precious")
        small_files = limited(resource.RLIMIT_FSIZE, 1000)
        for command in (["compile"], ["export", "--to", "sdd"]):
            err = self.error(*command, "-e", LARGE, "-o", "old", preexec_fn=small_files)
            self.assertRegex(err, "old.*File too large")
        self.error("compile", "-e", HOPELESS, "--max-memory", "20M", "-o", "old", status=3)
        self.assertEqual(self.files(), ["old"])
        self.assertEqual((self.folder / "old").read_text(), "precious")

    def test_a_wrong_path_is_reported_before_the_work(self):
        for path in ("none/a.zcd", ".", ""):
            self.assertIn(f"cannot write {path}:", self.error("compile", "-e", HOPELESS, "-o", path))

    def test_links_and_permissions_are_kept(self):
        real, link = self.folder / self.write("real", ""), self.folder / "link"
        real.chmod(0o600)
        link.symlink_to("real")
        self.out("compile", "-e", WALKS, "-o", "link")
        self.assertTrue(link.is_symlink())
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o600)
        self.assertEqual(self.out("count", "real"), "12\n")

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.folder / "pipe")
        writer = self.start("compile", "-e", WALKS, "-o", "pipe")
        self.assertEqual(self.out("count", "pipe"), "12\n")
        self.assertEqual(writer.wait(HUNG_SECONDS), 0)

    def test_a_file_behind_standard_output_is_not_replaced(self):
        log = self.folder / self.write("log", "earlier\n")
        with log.open("a") as stream:
            self.out("export", "--to", "vtree", "-e", WALKS, "-o", "/dev/stdout", stdout=stream)
        self.assertRegex(log.read_text(), r"(?s)\Aearlier\n.*vtree 23")

    def test_an_input_is_not_overwritten(self):
        self.write("walks.zc", WALKS)
        self.write("net.dot", "graph { a -- b }")
        self.assertIn("overwrite", self.error("compile", "walks.zc", "-o", "./walks.zc"))
        self.assertIn("overwrite", self.error("export", "--to", "dot", "-g", "net.dot", "-o", "net.dot"))
        self.out("compile", "walks.zc", "-o", "a.zcd")
        self.out("apply", "difference", "a.zcd", "a.zcd", "-o", "a.zcd")
        self.assertEqual(self.out("count", "a.zcd"), "0\n")

    def test_names_stay_text(self):
        names = ["\x1b[31mred\x9b", 'a"\\</script>&']
        row = ",".join('"' + name.replace('"', '""') + '"' for name in names)
        graph = ("-g", self.write("odd.csv", f"source,target\n{row}\n"))
        program = (*graph, "-e", "require path()")
        self.assertEqual(self.objects("solve", *program), [{"solution": [names]}])
        self.out("draw", *program, "--what", "graph", "-o", "odd.svg")
        picture = "".join(ElementTree.parse(self.folder / "odd.svg").getroot().itertext())
        self.assertIn(names[1], picture)
        for text in (
            self.out("solve", *program),
            self.out("solve", *program, "--json"),
            self.out("marginals", *program),
            self.out("explain", *program),
            self.out("export", *program, "--to", "dot"),
            self.error("probability", *program),
            self.error("count", *graph, "-e", 'require path("\x1b[31mrad\x9b", 1)'),
            self.error("count", names[0]),
            self.error(names[0]),
        ):
            self.assertNotRegex(text, "[\x1b\x9b]")


if __name__ == "__main__":
    unittest.main()
