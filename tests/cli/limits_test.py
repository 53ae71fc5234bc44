"""Running out of memory or time, Ctrl-C, the fixed limits, and progress."""

import os
import pty
import resource
import signal
import unittest

from running import HOPELESS, HUNG_SECONDS, SANITIZED, ZcTest, limited

REPORT = r"\n  stage: .+\(.*vtree width \d+.*\)\n  try "


def accept_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class LimitsTest(ZcTest):
    def read_until(self, terminal, text):
        shown = b""
        while text not in shown:
            shown += os.read(terminal, 1000)
        return shown.decode()

    def test_memory(self):
        err = self.error("stats", "--vtree", "input", "--max-memory", "30M", "-e", HOPELESS, status=3)
        self.assertRegex(err, "memory limit of 30 MB was reached" + REPORT)
        self.assertIn("--vtree auto", err)

    def test_hopeless_work_is_warned_of(self):
        program = "graph complete(40); require cycle()"
        err = self.error("stats", "--vtree", "input", "--max-memory", "30M", "-e", program, status=3)
        self.assertTrue(err.startswith("zc: warning: "), err)

    def test_memory_in_numbers(self):
        program = ("def power(x, n) = if n == 0 then x else power(x * x, n - 1)\n"
                   "let big = power(3, 15); choose 1..len([big + i for i in 1..100000])")
        err = self.error("check", "--max-memory", "50M", "-e", program, status=3)
        self.assertRegex(err, "memory limit of 50 MB was reached\n  stage: ")

    @unittest.skipIf(SANITIZED, "AddressSanitizer reserves terabytes of addresses")
    def test_memory_defaults_to_what_the_process_may_have(self):
        err = self.error("stats", "--vtree", "input", "--threads", "1", "-e", HOPELESS, status=3,
                         preexec_fn=limited(resource.RLIMIT_AS, 200 << 20))
        self.assertRegex(err, "memory.*" + REPORT)

    def test_timeout(self):
        err = self.error("count", "--vtree", "input", "--timeout", "0.3", "-e", HOPELESS, status=3)
        self.assertRegex(err, "time limit .*\n  stage: .*\n  try ")

    def test_timeout_while_waiting_for_input(self):
        process = self.start("count", "-", "--timeout", "0.1")
        self.assertEqual(process.wait(HUNG_SECONDS), 3)
        self.assertIn("time limit", process.stderr.read())

    def test_timeout_while_the_reader_is_stuck(self):
        process = self.start("list", "-e", "choose 1..100", "--timeout", "0.3")
        self.assertEqual(process.wait(HUNG_SECONDS), 3)
        self.assertRegex(process.stderr.read(), r"time limit.*\n  stage: .+\)\n  try ")

    def test_progress_on_a_terminal_and_then_ctrl_c(self):
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        process = self.start("compile", "--vtree", "input", "-e", HOPELESS, "-o", "a.zcd",
                             "--max-memory", "4G", stderr=device,
                             env=os.environ | {"TERM": "xterm"},
                             preexec_fn=accept_ctrl_c)
        os.close(device)
        shown = self.read_until(terminal, b"states)\x1b[K")
        self.assertRegex(shown, r"\r\d+ s, \d+ MB: ")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(HUNG_SECONDS), -signal.SIGINT)
        shown += self.read_until(terminal, b"  try ")
        # The line of progress is erased, unless a warning has just taken its place.
        self.assertRegex(shown.replace("\r\n", "\n"),
                         r"\r\x1b\[K(zc: warning: .*\n)?zc: interrupted" + REPORT)
        self.assertEqual(self.files(), [])

    def test_a_text_over_the_limit_is_refused_by_its_size(self):
        with (self.folder / "huge.csv").open("wb") as huge:
            huge.truncate(2 << 30)
        for words in ("-g", "huge.csv"), ("--vtree", "huge.csv", "-e", "choose 1..2"):
            message = self.error("count", *words, "--max-memory", "20M", status=3)
            self.assertIn("limit of 2 GB for a text", message)

    def test_a_product_of_subgraphs_runs_out_of_memory_cleanly(self):
        nodes = " ".join(map(str, range(2000)))
        self.write("dense.dot", f"graph {{ {{{nodes}}} -- {{{nodes}}} }}")
        self.assertIn("memory", self.error("count", "-g", "dense.dot", "--max-memory", "10M", status=3))

    def test_fixed_limits(self):
        for name, program in {
            "nesting": "choose 1..3; require " + "(" * 100000 + "true" + ")" * 100000,
            "recursion": "def f(x) = f(x + 1); choose 1..3; require f(0)",
            "items": "choose 1..1000000000000",
            "graph": "graph grid(1000000, 1000000)",
        }.items():
            with self.subTest(name):
                self.assertIn("limit", self.error("count", self.write("big.zc", program), status=3))

    def test_a_million_items(self):
        program = "choose 1..1000000; require count(items) == 1"
        self.assertEqual(self.out("count", "-e", program), "1000000\n")


if __name__ == "__main__":
    unittest.main()
