"""Time, memory, signals, and output that cannot be written."""

import json
import os
import pty
import resource
import signal
import subprocess
import time

from harness import KITE, CliTest, command, grid_text, needs_real_allocator

HUNGRY = ["--algorithm", "path-assess", "--bound", "cyclomatic", "--strategy", "random"]


def limited(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


class Budgets(CliTest):
    def test_a_timeout_gives_unknown_and_the_best_bound(self):
        result = self.json("assess", *self.hard_query(), "--timeout", 1, code=3)
        self.assertEqual((result["answer"], result["exact"]), ("UNKNOWN", False))
        self.assertGreater(int(result["lower"]), 1)
        self.assertIn("timed out: at least", self.stderr)

    def test_a_timeout_covers_a_pipe_that_stalls(self):
        for arguments, output in [(["assess", "-", 1, 2, 1], "UNKNOWN\n"), (["info", "-"], ""),
                                  (["prune", "-", 1, 2], "")]:
            process = self.start(*arguments, "--timeout", 0.1, stdin=subprocess.PIPE)
            self.assertEqual((process.wait(60), process.stdout.read()), (3, output))
        graph = self.write("g.txt", grid_text(200))
        self.assertEqual(self.start("prune", graph, 1, 40000, "--timeout", 1).wait(60), 3)

    def test_signals(self):
        for number in [signal.SIGINT, signal.SIGTERM]:
            process = self.start("assess", *self.hard_query(), "--json")
            process.stderr.readline()
            time.sleep(0.5)
            process.send_signal(number)
            result = json.loads(process.stdout.read())
            self.assertEqual((process.wait(), result["answer"]), (3, "UNKNOWN"))
            self.assertIn("interrupted: at least", process.stderr.read())

    def test_a_signal_ends_a_batch_that_waits_for_queries(self):
        process = self.start("batch", KITE, stdin=subprocess.PIPE)
        process.stderr.readline()
        process.terminate()
        self.assertEqual(process.wait(60), 3)

    def test_a_closed_pipe_ends_quietly(self):
        graph = self.write("g.txt", grid_text(200))
        for arguments in [["prune", graph, 1, 40000],
                          ["batch", KITE, "--random", 10**15, "--threshold", 1]]:
            process = self.start(*arguments, "--quiet")
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual((process.wait(60), process.stderr.read()), (0, ""))

    def test_a_full_disk_is_an_error(self):
        for arguments in [["assess", KITE, 1, 5, 1], ["info", KITE], ["prune", KITE, 1, 5],
                          ["count", KITE, 1, 5],
                          ["batch", KITE, "--random", 5, "--threshold", 1]]:
            with open("/dev/full", "w") as full:
                process = self.start(*arguments, stdout=full)
            self.assertEqual(process.wait(60), 2)
            self.assertIn("No space left", process.stderr.read())
        self.assert_refused("No space left", "assess", KITE, 1, 5, 1, "--trace", "/dev/full")

    def test_an_output_file_appears_whole_or_not_at_all(self):
        graph = self.write("g.txt", grid_text(100))
        output = self.write("out.txt", "as before")
        process = self.start("prune", graph, 1, 10000, "-o", output,
                             preexec_fn=limited(resource.RLIMIT_FSIZE, 5000))
        self.assertEqual(process.wait(60), 2)
        self.assert_refused("no vertex", "assess", graph, 1, "x", 1, "--trace", output)
        self.assertEqual(output.read_text(), "as before")
        self.assertEqual(set(self.folder.iterdir()), {graph, output})

    def test_progress_shows_only_on_a_terminal(self):
        reader, writer = pty.openpty()
        self.addCleanup(os.close, reader)
        process = self.start("assess", *self.hard_query(), stderr=writer)
        os.close(writer)
        shown = b""
        while b" s: at least" not in shown:
            shown += os.read(reader, 1000)
        process.terminate()
        self.assertEqual(process.stdout.read(), "UNKNOWN\n")
        self.stpaths("assess", *self.hard_query(), "--timeout", 0.8, code=3)
        self.assertNotIn("\r", self.stderr)

    @needs_real_allocator
    def test_the_peak_stays_under_the_memory_limit(self):
        large = self.write("large.txt", grid_text(1000))
        for arguments in [[*self.hard_query(), *HUNGRY], [large, 1, 1000000, "1e240000"]]:
            for mebibytes in [12, 40]:
                process = subprocess.run(
                    ["/usr/bin/time", "-f", "%M",
                     *command("assess", *arguments, "--memory", f"{mebibytes}M")],
                    capture_output=True, text=True, timeout=120)
                self.assertEqual((process.returncode, process.stdout), (3, "UNKNOWN\n"))
                self.assertIn("ran out of memory", process.stderr)
                self.assertLess(int(process.stderr.split()[-1]), mebibytes * 1024)
        self.stpaths("assess", KITE, 1, 5, 3, "--memory", "8MiB")

    @needs_real_allocator
    def test_an_exhausted_address_space_ends_in_a_message(self):
        large = self.write("large.txt", grid_text(700))
        for mebibytes in range(14, 34, 3):
            for arguments in [["info", large], ["prune", large, 1, 490000],
                              ["assess", KITE, 1, 5, "1e99999999"],
                              ["assess", *self.hard_query(), *HUNGRY]]:
                process = self.start(*arguments,
                                     preexec_fn=limited(resource.RLIMIT_AS, mebibytes << 20))
                self.assertIn("ran out of memory", process.communicate(timeout=120)[1])
                self.assertEqual(process.returncode, 3)
