"""A short run of scripts/differential.py, and tests of that tester itself."""

import csv
import json
import math
import shlex
import sys

from harness import SCRIPTS, STPATHS, CliTest

sys.path.insert(0, str(SCRIPTS))
from differential_graphs import DIAMOND, Model, count_by_length, plain  # noqa: E402

CHECKS = {"assess_above_count", "assess_at_count", "batch", "bounds", "certificate", "count",
          "estimate", "list", "sample", "shards"}

# Gives each count of 3 or more a leading 1, but only with the engine `frontier`.
WRONG_COUNT = r"""
case "$*" in
  *--algorithm=frontier*) "$real" "$@" | sed -E 's/"count":"([3-9]|[0-9][0-9]+)"/"count":"1\1"/' ;;
  *) exec "$real" "$@" ;;
esac
"""


class Differential(CliTest):
    def stand_in(self, script):
        path = self.write("wrong", f"#!/bin/sh\nreal={shlex.quote(STPATHS)}\n{script}")
        path.chmod(0o755)
        return path

    def test_the_solvers_agree_with_the_reference(self):
        self.assertEqual(
            self.script("differential.py", 0, 32, "--stpaths", STPATHS, "--timeout", 0.1,
                        "--shrink", 5), "")
        # Stopped runs prove little, so every check must also have seen an answer.
        tally = csv.DictReader(self.stderr.splitlines(), delimiter="\t")
        self.assertEqual({row["check"] for row in tally if int(row["passed"])}, CHECKS)

    def test_a_failure_is_shrunk_to_a_command_that_repeats_it(self):
        report = self.script("differential.py", 2, 2, "--stpaths", self.stand_in(WRONG_COUNT),
                             "--timeout", 60, code=1)
        self.assertIn("wrong count", report)
        flags = shlex.split(report.strip().splitlines()[-1])
        self.assertIn("--algorithm=frontier", flags)
        self.assertFalse([flag for flag in flags if flag.startswith(("--seed", "--threads"))])

        wrong = json.loads(self.execute("sh", stdin=report, cwd=self.folder))
        self.assertIn(wrong["count"], ["13", "14"])
        self.assertIn(f"The count is {wrong['count'][1:]}.", report)
        self.assertLessEqual(wrong["graph"]["edges"], 8)

    def test_other_kinds_of_failure_are_seen(self):
        for fault, script in [
                ("exit code -6", "kill -ABRT $$"),
                ("malformed output", "echo 184"),
                ("wrong bound", """echo '{"count":null,"lower":"1000000000000"}'; exit 3""")]:
            with self.subTest(fault):
                wrong = self.stand_in(script)
                report = self.script("differential.py", 0, 0, "--stpaths", wrong, code=1)
                self.assertIn(f"# {fault}:", report)

    def test_the_reference_gives_known_counts(self):
        grid = plain(16, [(v, v + 4) for v in range(12)]
                     + [(v, v + 1) for v in range(16) if v % 4 < 3], False)
        self.assertEqual(count_by_length(grid), {6: 20, 8: 36, 10: 48, 12: 48, 14: 32})
        self.assertEqual(count_by_length(grid, limit=9), {6: 20, 8: 36})

        clique = plain([1, 28, 1], [(0, 1), (0, 2), (1, 1), (1, 2)], False)
        self.assertEqual(len(clique.edges()), math.comb(30, 2))
        self.assertEqual(count_by_length(clique, avoid=[1]),
                         {inner + 1: math.perm(27, inner) for inner in range(28)})
        self.assertEqual(count_by_length(clique, all_pairs=True),
                         {size - 1: math.perm(30, size) // 2 for size in range(2, 31)})

        diamonds = Model((1, 1), {(0, 1): (DIAMOND,) * 100}, True, (0, 1))
        self.assertEqual(count_by_length(diamonds), {200: 2**100})
