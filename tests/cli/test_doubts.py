"""Doubts reach scripts, and a user's text stays text."""

import csv
import io
import json
import unicodedata

from harness import DATASETS, KITE, CliTest

CLASH = "graph { 0 [label=1]; 1 [label=2]; 2 [label=3]; 0 -- 1 -- 2 }"
RISKY = ["=1+1", "+x", "-5", "@SUM(A1)", "007", "1e5", "SEPT2", "TRUE", "'q", "\t=x", 'a,"b"', "é"]


class Doubts(CliTest):
    def test_every_object_with_a_graph_has_its_notes(self):
        doubtful = self.write("g.txt", KITE.read_text().rstrip())
        proof = self.folder / "proof"
        for name, *rest in [["info"], ["count", 1, 5], ["bounds", 1, 5], ["estimate", 1, 5],
                            ["assess", 1, 5, 1, "--certificate", proof], ["verify", proof],
                            ["kpaths", 3], ["prune", 1, 5],
                            ["batch", "--random", 1, "--threshold", 1]]:
            self.assertEqual(self.json(name, KITE, *rest, "--strict")["notes"], [])
            note, = self.json(name, doubtful, *rest, "--quiet")["notes"]
            self.assertIn("no line end", note)
            self.assert_refused("no line end", name, doubtful, *rest, "--strict")

    def test_names_are_ids_or_labels_in_and_out(self):
        graph = self.write("g.dot", CLASH)
        self.assertIn("also the label", self.json("count", graph, 0, 1)["notes"][0])
        self.assert_refused("--names", "count", graph, 0, 1, "--strict")
        self.assertEqual(self.stpaths("list", graph, 0, 2, "--names", "id", "--strict"),
                         "0\t1\t2\n")
        self.assertEqual(self.stpaths("list", graph, 1, 3, "--names", "label"), "1\t2\t3\n")
        self.assert_refused("is a label", "count", graph, 0, 3, "--names", "id")
        self.assert_refused("is an id", "count", graph, 0, 3, "--names", "label")

    def test_certificates_use_ids_under_any_naming(self):
        graph, proof = self.write("g.dot", CLASH), self.folder / "proof"
        self.stpaths("assess", graph, 1, 3, 1, "--names", "label", "--certificate", proof)
        for flags in [[], ["--names", "label"]]:
            self.assertEqual(self.json("verify", graph, proof, *flags)["claim"]["source"], "0")

    def test_a_name_in_another_spelling_points_to_tidy_names(self):
        graph = self.write("g.txt", "0.0e+00 1.0e+00\n")
        self.assert_refused("--tidy-names", "count", graph, 0, 1)

    def test_no_message_holds_a_control_character(self):
        odd = "a\x1b[2J\x9b\x7f"
        graph = self.write(odd, "x\x9b y\n")
        for code, *arguments in [(0, "info", graph), (2, "count", graph, odd, "x"), (2, odd),
                                 (2, "info", graph, odd), (2, "info", graph, "--encoding", odd),
                                 (2, "info", self.folder / (odd + "\n")), (2, "batch", graph),
                                 (2, "prune", graph, "y", "y", "-o", self.folder / odd / "x")]:
            self.stpaths(*arguments, code=code, stdin=f"{odd} y 1\n")
            self.assertIn("\\x1b", self.stderr)
            self.assertEqual({c for c in self.stderr if unicodedata.category(c) == "Cc"}, {"\n"})


class Spreadsheet(CliTest):
    def cells(self, *arguments, **options):
        text = self.stpaths(*arguments, "--spreadsheet", **options)
        return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline="")))

    def risky_path(self):
        links = [{"source": a, "target": b} for a, b in zip(["s", *RISKY], [*RISKY, "12"])]
        return self.write("g.json", json.dumps(links))

    def test_no_name_is_taken_for_a_formula_a_number_or_a_date(self):
        expected = ["s", *("'" + name for name in RISKY[:-2]), *RISKY[-2:], "12"]
        graph = self.risky_path()
        self.assertEqual(self.cells("list", graph, "s", 12), [expected])
        self.assertEqual(self.cells("sample", graph, "s", 12, 1), [expected])
        header, *edges = self.cells("prune", graph, "s", 12)
        self.assertEqual({name for edge in edges for name in edge}, {*expected, "Undirected"})
        self.assertTrue(self.stpaths("list", graph, "s", 12, "--spreadsheet").startswith("\ufeff"))

    def test_no_count_is_rounded(self):
        graph = DATASETS / "diamonds-100.txt"
        count = [f"'{2 ** 100}"]
        first, last = self.json("prune", graph, 1, 301)["source"], 301
        self.assertEqual(self.cells("count", graph, first, last), [count])
        self.assertEqual(self.cells("count", graph, first, last, "--by-length"), [["200", *count]])
        self.assertEqual(self.cells("bounds", graph, first, last), [2 * count])
        self.assertEqual(self.cells("batch", graph, "--task", "count", stdin="1 301\n")[1],
                         ["1", "301", *count, *count, "", ""])
        self.assertIn(["vertices", "301"], self.cells("info", graph))

    def test_a_batch_reads_its_own_sheet(self):
        graph = self.risky_path()
        sheet = self.stpaths("batch", graph, "--random", 40, "--threshold", "1e20", "--spreadsheet")
        rows = self.cells("batch", graph, stdin=sheet)
        self.assertEqual([row[6] for row in rows], ["expected", *40 * ["NO"]])
        self.assertEqual(self.cells("batch", graph, stdin="=cmd s 1\n", code=2)[1][0], "'=cmd")
        self.assert_refused("--json", "count", graph, "s", 12, "--spreadsheet", "--json")
