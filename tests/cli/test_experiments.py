"""scripts/experiments.py, on a graph whose answers are the same for every pair."""

import shutil
from xml.etree import ElementTree

from harness import DATASETS, SCRIPTS, STPATHS, SYSTEM_PYTHON, CliTest


class ExperimentsTest(CliTest):
    def test_tables_and_plots(self) -> None:
        # Between any two vertices of a 5-clique there are 16 paths.
        self.write("k5", "".join(f"{a} {b}\n" for a in range(5) for b in range(5) if a != b))
        shutil.copy(DATASETS / "clique-5.txt", self.folder / ".hidden")
        self.write("empty", "")
        output = self.execute(SYSTEM_PYTHON, "-B", SCRIPTS / "experiments.py", self.folder,
                              self.folder / "plots", "--pairs", 3, "--binary", STPATHS)
        self.assertIn("skipping empty", self.stderr)
        self.assertNotIn("stopped", output)
        table_1, strategies, unbounded, growth, table_2, table_4 = [
            line.strip("| ").split(" | ")[1:] for line in output.splitlines() if "| k5 " in line]
        self.assertEqual([table_1[column] for column in (0, 1, 4, 7)], ["5", "10", "16", "16"])
        self.assertEqual(len(strategies), 10)
        self.assertEqual(unbounded[:3], ["5", "10", "16"])
        self.assertEqual(growth[-1], "16")
        self.assertEqual(table_2[:3], ["5", "20", "1"])
        self.assertEqual([table_4[column] for column in (0, 1, 4)], ["3", "5", "16"])
        for plot, label in [("strategies-time", "max-ancestor"), ("strategies-memory", "lifo"),
                            ("unbounded-time", "Johnson"), ("growth-unbounded-k5", "classicBCC"),
                            ("growth", "k5"), ("scopes", "k5")]:
            self.assertIn(label, ElementTree.parse(self.folder / f"plots/{plot}.svg")
                          .getroot().itertext())
