from decimal import Decimal

from harness import DATASETS, KITE, CliTest, grid_text

GRID = [DATASETS / "grid-6.txt", 1, 36]
GRID_PATHS = 1262816


class Estimate(CliTest):
    def test_prints_the_estimate_its_error_and_its_interval(self):
        line = self.stpaths("estimate", *GRID, "--samples", 2000)
        self.assertRegex(line, r"^(\d\.\d+e[+-]\d\d+[\t\n]){4}$")
        value, error, low, high = map(float, line.split("\t"))
        self.assertLess(abs(value - GRID_PATHS), 4 * error)
        self.assertLess(error, value / 20)
        self.assertTrue(low < value < high)
        self.assertIn("effective); the 95% interval is empirical", self.stderr)
        self.assertNotIn("warning", self.stderr)

    def test_json(self):
        result = self.json("estimate", *GRID, "--samples", 1001)
        low, high = result["interval"]
        self.assertTrue(float(low) < float(result["estimate"]) < float(high))
        self.assertIsInstance(result["estimate"], str)
        self.assertEqual((result["samples"], result["algorithm"], result["guarantee"]),
                         (1001, "auto", "empirical"))
        self.assertTrue(100 < result["effective_samples"] <= 1001)
        self.assertTrue(result["trusted"])
        self.assertTrue(0 < int(result["lower"]) <= GRID_PATHS)

    def test_the_seed_decides_and_the_threads_do_not(self):
        def line(*flags):
            return self.stpaths("estimate", *GRID, "--samples", 200, *flags)
        self.assertEqual(line("--threads", 1), line("--threads", 3, "--timeout", 100))
        self.assertNotEqual(line(), line("--seed", 2))

    def test_small_graphs_are_counted(self):
        for arguments, count in [([1, 5], 3), ([1, 1], 1), ([1, 5, "--max-length", 2], 1),
                                 ([1, 5, "--min-length", 3], 2), ([1, 5, "--avoid", 3], 0)]:
            result = self.json("estimate", KITE, *arguments)
            self.assertEqual(result["guarantee"], "exact")
            self.assertEqual([float(text) for text in [result["estimate"], *result["interval"]]],
                             [count] * 3)

    def test_counts_beyond_doubles(self):
        diamonds = "".join(f"{v} {v + side}\n{v + side} {v + 3}\n"
                           for v in range(0, 3600, 3) for side in (1, 2))
        result = self.json("estimate", "-", 0, 3600, "--directed", "--algorithm", "plain",
                           "--samples", 10, stdin=diamonds)
        low, high = map(Decimal, result["interval"])
        self.assertTrue(low < 2**1200 < high < low * Decimal("1.00001"))

    def test_warns_of_an_estimate_that_cannot_be_trusted(self):
        result = self.json("estimate", "-", 1, 400, "--algorithm", "plain", "--samples", 2000,
                           stdin=grid_text(20))
        self.assertFalse(result["trusted"])
        self.assertIn(f"warning: do not trust this estimate: {result['warning']}", self.stderr)
        self.assertIn("there are at least", self.stderr)

    def test_a_timeout_ends_the_sampling(self):
        result = self.json("estimate", *GRID, "--algorithm", "plain", "--timeout", 1)
        self.assertGreater(result["samples"], 0)
        self.assertEqual(self.stpaths("estimate", *GRID, "--timeout", 0, code=3), "")
        self.assertIsNone(self.json("estimate", *GRID, "--timeout", 0, code=3)["estimate"])

    def test_a_timeout_before_the_last_sample_leaves_an_estimate(self):
        result = self.json("estimate", "-", 1, 64, "--samples", 10**12, "--timeout", 1.5,
                           stdin=grid_text(8))
        self.assertTrue(0 < result["samples"] < 10**12)
        self.assertIn("timed out: about", self.stderr)

    def test_bad_usage(self):
        self.assert_refused("--samples", "estimate", *GRID, "--samples", 0)
        self.assert_refused("guided, plain", "estimate", *GRID, "--algorithm", "frontier")
        self.assert_refused("nowhere", "estimate", KITE, 1, "nowhere")
