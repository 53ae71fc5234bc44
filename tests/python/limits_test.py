"""Errors, limits, progress, Ctrl-C and threads. Expected counts: OEIS A007764."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import pyzc

WALKS = "param n; graph grid(n, n); require path((1, 1), (n, n))"
HOPELESS = {"n": 30}


class LimitTest(unittest.TestCase):
    def test_errors_carry_their_places(self):
        with self.assertRaises(pyzc.InputError) as caught:
            pyzc.count("graph grid(2, 2)\nrequire spaning_tree()\nrequire steiner_tree([7])")
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertIn("^~~~~~~~~~~~ did you mean 'spanning_tree'?", str(error))
        first, second = error.diagnostics
        self.assertEqual(first, pyzc.Diagnostic("unknown name 'spaning_tree'", "<program>", 2, 9, 2, 21))
        self.assertEqual((second.file, second.line), ("<program>", 3))

    def test_wrong_options(self):
        for keywords in ({"vtree": "liner"}, {"form": "bdd"}, {"timeout": -1}, {"form": "dnnf", "canonical": True}):
            self.assertRaises(pyzc.InputError, pyzc.count, "choose [1]", **keywords)
        self.assertRaises(pyzc.InputError, pyzc.count, "choose [1]\0; require false")

    def test_limits_are_exceptions(self):
        self.assertRaises(pyzc.MemoryLimitError, pyzc.count, WALKS, params=HOPELESS, max_memory=4 << 20)
        self.assertRaises(pyzc.TimeLimitError, pyzc.count, WALKS, params=HOPELESS, timeout=0.1)
        self.assertRaisesRegex(pyzc.LimitError, "limit", pyzc.count, "choose 1..100000000")

    @unittest.skipIf(os.environ.get("LD_PRELOAD"), "a sanitizer needs unlimited address space")
    def test_the_default_memory_limit_is_the_commands(self):
        script = ("import resource, pyzc; resource.setrlimit(resource.RLIMIT_DATA, (100 << 20,) * 2)\n"
                  "pyzc.count('choose 1..9000000', threads=1)")
        run = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
        self.assertRegex(run.stderr, "MemoryLimitError: the (memory limit of 85 MB|system has no more)")

    def test_questions_give_their_memory_back(self):
        program = pyzc.Program(WALKS, params={"n": 3}, max_memory=4 << 20, threads=1)
        for _ in range(60):
            self.assertEqual(sum(program.histogram("count(edges)").values()), 12)
        family = program.compile()
        for _ in range(60):
            self.assertIn(next(iter(family)), family)
            self.assertEqual(sum(family.histogram("count(edges)").values()), 12)

    def test_ctrl_c_ends_a_long_call_and_no_more(self):
        is_working = threading.Event()
        program = pyzc.Program(WALKS, params=HOPELESS, timeout=300, progress=lambda *_: is_working.set())
        is_working.clear()

        def interrupt():  # which can run only if the call has let go of the interpreter
            is_working.wait()
            os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            threading.Thread(target=interrupt).start()
            program.count()
        self.assertEqual(len(program.items), 2 * 30 * 29)

    def test_progress_can_end_a_call(self):
        stages = []

        def watch(stage, done, total):
            stages.append(stage)
            if len(set(stages)) == 2:
                raise ZeroDivisionError

        self.assertRaises(ZeroDivisionError, pyzc.count, WALKS, params=HOPELESS, progress=watch)
        self.assertEqual(stages[0], "expanding the program")

    def test_threads_may_share_a_family(self):
        family = pyzc.compile(WALKS, params={"n": 4})
        with ThreadPoolExecutor(4) as pool:
            sizes = list(pool.map(lambda _: (len(set(family)), (family & family).count()), range(12)))
        self.assertEqual(sizes, [(184, 184)] * 12)

    def test_networkx_is_optional(self):
        script = "import sys; sys.modules['networkx'] = None; import pyzc; print(pyzc.count('', graph=[(1, 2)]))"
        self.assertEqual(subprocess.check_output([sys.executable, "-B", "-c", script]), b"2\n")
