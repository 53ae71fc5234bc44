"""zc-mpi, with more ranks than there may be cores, over shared memory and loopback."""

import os
import shutil
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from counts import (AT_EVERY_BLOCK, BY_LENGTH, PATH_COUNT, PATHS, SPREAD, await_generation,
                    contents, generations)
from running import HOPELESS, HUNG_SECONDS, WALKS, ZC, ZcTest

ZC_MPI = ZC + "-mpi"
MPIRUN = ("mpirun --quiet --allow-run-as-root --oversubscribe --bind-to none --host localhost"
          " --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo"
          " --mca mpi_yield_when_idle 1 --mca odls_base_sigkill_timeout 0").split()
# Open MPI does not free all that it allocates.
ENVIRONMENT = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}
ENDLESS = ["count", "-e", HOPELESS, "--vtree", "input", "--max-memory", "1G"]
SKIPPED = 77


class MpiTest(ZcTest):
    def setUp(self):
        super().setUp()
        self.saved = self.folder / "saved"

    def launch(self, ranks, *words):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen([*MPIRUN, "-n", str(ranks), ZC_MPI, *words], cwd=self.folder,
                                   text=True, env=ENVIRONMENT, **pipes)
        self.enterContext(process)
        self.addCleanup(process.terminate)
        return process

    def finish(self, process, status, given=""):
        out, err = process.communicate(given, HUNG_SECONDS)
        self.assertEqual(process.returncode, status, err)
        return out, err

    def mpi(self, ranks, *words, status=0, given=""):
        return self.finish(self.launch(ranks, *words), status, given)

    def one_error(self, ranks, *words, status):
        out, err = self.mpi(ranks, *words, status=status)
        self.assertEqual((out, err.count("error:")), ("", 1), err)
        return err

    def pid_of(self, process, rank):
        for file in Path("/proc").glob("[0-9]*/stat"):
            try:
                parent = int(file.read_text().rpartition(")")[2].split()[1])
            except OSError:
                continue
            if parent == process.pid:
                if f"OMPI_COMM_WORLD_RANK={rank}" in file.with_name("environ").read_text().split("\0"):
                    return int(file.parent.name)
        self.fail(f"rank {rank} is not running")

    def test_any_number_of_ranks_gives_the_known_count(self):
        for ranks in (1, 2, 3, 4):
            self.assertEqual(self.mpi(ranks, *PATHS), (PATH_COUNT, ""))

    def test_ranks_agree_with_zc(self):
        for i, (name, words) in enumerate(SPREAD.items()):
            expected = self.out(*words)
            for ranks, threads in ((1 + i % 2, "2"), (3 + i // 2 % 2, "1")):
                with self.subTest(name, ranks=ranks):
                    self.assertEqual(self.mpi(ranks, *words, "--threads", threads), (expected, ""))

    def test_one_rank_reads_and_writes(self):
        self.assertEqual(self.mpi(3, "count", "-", "--json", "-o", "out", given=WALKS), ("", ""))
        self.assertEqual((self.folder / "out").read_text(), '{"count": "12"}\n')
        self.assertEqual(self.mpi(3, "--version"), (self.out("--version"), ""))

    def test_an_error_is_reported_once(self):
        for reason, words in {
            "only count and probability": ["solve", "-e", WALKS],
            "unknown option": ["count", "--nonsense"],
            "unknown name": ["count", "-e", "graph grid(2, 2); require cycel()"],
            "branches": ["count", "-e", WALKS, "--vtree", "balanced"],
        }.items():
            self.assertIn(reason, self.one_error(3, *words, status=2))

    def test_a_limit_ends_all_ranks(self):
        self.assertIn("time limit", self.one_error(3, *ENDLESS, "--timeout", "1", status=3))
        self.assertIn("memory limit of 20 MB", self.one_error(4, *ENDLESS, "--max-memory=20M", status=3))

    def test_a_limit_on_one_rank_ends_the_others(self):
        other = [":", "-n", "1", ZC_MPI, *ENDLESS, "--max-memory", "8M"]
        self.assertIn("on rank 2, the memory limit", self.one_error(2, *ENDLESS, *other, status=3))

    def test_a_lost_rank_ends_the_run_and_fewer_ranks_resume(self):
        process = self.launch(4, *PATHS, *AT_EVERY_BLOCK)
        await_generation(process, self.saved, 8)
        os.kill(self.pid_of(process, 2), signal.SIGKILL)
        self.assertEqual(self.finish(process, 128 + signal.SIGKILL)[0], "")
        out, err = self.mpi(3, *PATHS, "--checkpoint", "saved")
        self.assertEqual(out, PATH_COUNT)
        self.assertRegex(err, r"^zc: resuming from saved, with [1-9]\d?% .*\n$")

    def test_a_count_passes_between_zc_and_any_ranks(self):
        words = [*BY_LENGTH, *AT_EVERY_BLOCK]
        process = self.start(*words)
        await_generation(process, self.saved, 5)
        process.terminate()
        self.assertEqual(process.wait(HUNG_SECONDS), 143)

        process = self.launch(3, *words)
        await_generation(process, self.saved, max(generations(self.saved)) + 2)
        os.kill(self.pid_of(process, 1), signal.SIGTERM)
        out, err = self.finish(process, 143)
        self.assertEqual((out, err.count("stopped, and saved")), ("", 1), err)
        self.assertEqual(len(generations(self.saved)), 3)
        self.assertEqual(self.zc(*words)[0], self.out(*BY_LENGTH))

    def test_mpirun_passes_on_a_request_to_stop(self):
        process = self.launch(2, *ENDLESS, *AT_EVERY_BLOCK)
        await_generation(process, self.saved, 3)
        process.send_signal(signal.SIGUSR1)
        self.assertIn("stopped, and saved", self.finish(process, 143)[1])

    def test_damage_that_another_rank_finds_is_refused(self):
        self.mpi(2, "count", "-e", WALKS, "--checkpoint", "saved")
        file = self.saved / "zc-states-2-0"
        file.write_bytes(bytes(byte ^ 1 for byte in file.read_bytes()))
        before = contents(self.saved)
        err = self.one_error(4, "count", "-e", WALKS, "--checkpoint", "saved", status=2)
        self.assertIn("on rank 1, the checkpoint in saved is damaged", err)
        self.assertEqual(contents(self.saved), before)


if __name__ == "__main__":
    if not (Path(ZC_MPI).exists() and shutil.which("mpirun")):
        print("skipped: the tests of zc-mpi need the packages libopenmpi-dev and openmpi-bin")
        sys.exit(SKIPPED)
    unittest.main()
