"""--checkpoint, in one process."""

import os
import re
import resource
import signal
import unittest

from counts import (AT_EVERY_BLOCK, BY_LENGTH, PATH_COUNT, PATHS, SPREAD, TOUR_COUNT, TOURS,
                    await_generation, contents, generations, grid)
from running import HOPELESS, HUNG_SECONDS, WALKS, ZcTest, limited

SAVING = ["--checkpoint", "saved"]


def xxh64(data):
    """For a multiple of 8 bytes, and at least 32."""
    mask = 2**64 - 1
    p1, p2, p3, p4 = 0x9E3779B185EBCA87, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9, 0x85EBCA77C2B2AE63
    rotate = lambda x, n: (x << n | x >> 64 - n) & mask
    mix = lambda lane, word: rotate(lane + word * p2 & mask, 31) * p1 & mask
    words = memoryview(data).cast("Q")
    lanes, whole = [p1 + p2 & mask, p2, 0, -p1 & mask], len(words) // 4 * 4
    for i in range(whole):
        lanes[i % 4] = mix(lanes[i % 4], words[i])
    total = sum(map(rotate, lanes, (1, 7, 12, 18))) & mask
    for lane in lanes:
        total = (total ^ mix(0, lane)) * p1 + p4 & mask
    total = total + len(data) & mask
    for word in words[whole:]:
        total = rotate(total ^ mix(0, word), 27) * p1 + p4 & mask
    total = (total ^ total >> 33) * p2 & mask
    total = (total ^ total >> 29) * p3 & mask
    return total ^ total >> 32


class CheckpointTest(ZcTest):
    def setUp(self):
        super().setUp()
        self.saved = self.folder / "saved"

    def resume(self, *words):
        out, err = self.zc(*words, *SAVING)
        done = re.fullmatch(r"zc: resuming from saved, with (\d+)% of the items done\n", err)
        self.assertTrue(done, err)
        return out, int(done[1])

    def fill_the_disk(self, *words, room=1_000_000):
        """Ends a run in the middle of a saving, once it has many states."""
        err = self.error(*words, *AT_EVERY_BLOCK, preexec_fn=limited(resource.RLIMIT_FSIZE, room))
        self.assertRegex(err, "cannot write saved/zc-states-.*: File too large")

    def assert_refused(self, reason, *words):
        before = contents(self.saved)
        self.assertRegex(self.error(*words, *SAVING), f"the checkpoint in saved {reason}")
        self.assertEqual(contents(self.saved), before)

    def test_saving_changes_no_answer(self):
        for name, words in SPREAD.items():
            with self.subTest(name):
                self.assertEqual(self.out(*words, "--checkpoint", name), self.out(*words))

    def test_sigterm_saves_and_the_same_command_resumes(self):
        process = self.start(*PATHS, *AT_EVERY_BLOCK)
        await_generation(process, self.saved, 8)
        process.terminate()
        out, err = process.communicate(timeout=HUNG_SECONDS)
        self.assertEqual((process.returncode, out), (143, ""))
        self.assertEqual(err, "zc: stopped, and saved in saved; the same command resumes the count\n")
        out, done = self.resume(*PATHS)
        self.assertEqual(out, PATH_COUNT)
        self.assertTrue(0 < done < 100)

    def test_a_signal_saves_before_the_interval_is_over(self):
        process = self.start("count", "-e", HOPELESS, "--vtree", "input", *SAVING)
        await_generation(process, self.saved, 1)
        self.assertIn("another run is using", self.error("count", "-e", HOPELESS, *SAVING))
        process.send_signal(signal.SIGUSR1)
        self.assertEqual(process.wait(HUNG_SECONDS), 143)
        self.assertEqual(generations(self.saved), [2])

    def test_a_killed_run_resumes(self):
        process = self.start(*PATHS, *AT_EVERY_BLOCK)
        await_generation(process, self.saved, 10)
        process.kill()
        self.assertEqual(process.wait(), -signal.SIGKILL)
        self.assertEqual(self.resume(*PATHS)[0], PATH_COUNT)

    def test_a_failed_saving_leaves_the_one_before(self):
        self.fill_the_disk(*BY_LENGTH)
        out, done = self.resume(*BY_LENGTH)
        self.assertEqual(out, self.out(*BY_LENGTH))
        self.assertTrue(0 < done < 100)

    def test_other_threads_may_resume_a_count_that_follows_a_diagram(self):
        self.assertEqual(self.out(*TOURS, *SAVING, "--threads", "1"), TOUR_COUNT)
        self.assertEqual(self.resume(*TOURS, "--threads", "3"), (TOUR_COUNT, 100))

    def test_a_finished_count_leaves_its_answer_and_other_files(self):
        self.saved.mkdir()
        self.write("saved/zc-states-9-0.txt", "mine")
        self.assertEqual(self.out(*PATHS, *AT_EVERY_BLOCK), PATH_COUNT)
        self.assertEqual(len(contents(self.saved)), 3)
        self.assertEqual(contents(self.saved)["zc-states-9-0.txt"], b"mine")
        self.assertEqual(self.resume(*PATHS), (PATH_COUNT, 100))

    def test_another_problem_is_refused(self):
        cycles = grid(4, "require cycle()")
        self.out("probability", "--p", "0.5", *cycles, *SAVING)
        for words in (["probability", "--p", "0.25", *cycles],
                      ["probability", "--p", "0.5", "--exact", *cycles],
                      ["probability", "--p", "0.5", *grid(4, "require acyclic()")],
                      ["probability", "--p", "0.5", *grid(5, "require cycle()")],
                      ["probability", "--p", "0.5", *grid(4, "require false")],
                      ["count", *cycles]):
            with self.subTest(words):
                self.assert_refused("is of another problem", *words)

    def test_another_version_is_refused(self):
        self.out("count", "-e", WALKS, *SAVING)
        manifest = self.saved / "zc-manifest"
        mark, rest = manifest.read_bytes()[:8], b"0.0.0" + manifest.read_bytes()[21:]
        manifest.write_bytes(mark + xxh64(rest).to_bytes(8, "little") + rest)
        self.assert_refused("is from another version of zc: 0.0.0", "count", "-e", WALKS)

    def test_damage_is_refused(self):
        self.fill_the_disk(*PATHS)
        for name in ("zc-manifest", f"zc-states-{min(generations(self.saved))}-0"):
            file = self.saved / name
            whole = file.read_bytes()
            flipped = [whole[:i] + bytes([whole[i] ^ 4]) + whole[i + 1:]
                       for i in (0, len(whole) // 2, len(whole) - 1)]
            for damaged in (*flipped, whole[:-8], whole[:-3], whole + bytes(8), b""):
                file.write_bytes(damaged)
                self.assert_refused("is damaged", *PATHS)
            file.unlink()
            self.assert_refused("is damaged", *PATHS)
            file.write_bytes(whole)
        self.assertEqual(self.resume(*PATHS)[0], PATH_COUNT)

    def test_what_the_counting_pass_cannot_do_is_refused(self):
        self.out("compile", "-e", WALKS, "--vtree", "linear", "-o", "walks.zcd")
        for reason, words in {
            "branches": ["count", "-e", WALKS, "--vtree", "balanced"],
            "'keep'": ["count", *grid(3, "require connected(vertices); keep minimal")],
            "member()": ["count", *grid(3, 'require member("walks.zcd") or cycle()')],
            "too wide a range": ["count", "-e", WALKS, "--by", "count(edges) + 99999 * chosen(edges[1])"],
            "already compiled": ["count", "walks.zcd"],
            "has no option --checkpoint": ["solve", "-e", WALKS],
        }.items():
            self.assertIn(reason, self.error(*words, *SAVING))
        self.assertEqual(self.files(), ["walks.zcd"])
        self.assertEqual(self.out("count", *grid(3, 'require member("walks.zcd")'), *SAVING), "12\n")

    def test_a_bad_folder_is_reported_at_once(self):
        hopeless = ["count", "-e", HOPELESS, "--vtree", "input"]
        self.assertIn("cannot make the folder", self.error(*hopeless, "--checkpoint", "no/such"))
        self.assertIn("Not a directory", self.error(*hopeless, "--checkpoint", os.devnull))
        self.assertIn("without --checkpoint", self.error(*hopeless, "--checkpoint-interval", "5"))


if __name__ == "__main__":
    unittest.main()
