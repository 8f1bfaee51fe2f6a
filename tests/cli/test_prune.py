import csv

from harness import KITE, CliTest

# The scope from s to t has s, a, b and t; b is not on the bead string.
ARCS = "# Directed graph\ns a\na t\na b\nb a\nt s\nt after\nbefore s\na dead\n"


def edges_in(text):
    rows = csv.reader((line for line in text.splitlines() if line[0] != "#"), delimiter="\t")
    return {tuple(row) for row in rows}


class Prune(CliTest):
    def test_methods(self):
        for method, kept in [("auto", "sa at"), ("scope", "sa at ab ba ts"), ("beads", "sa at ts")]:
            text = self.stpaths("prune", "-", "s", "t", "--method", method, stdin=ARCS)
            self.assertEqual(edges_in(text), set(map(tuple, kept.split())))

    def test_json(self):
        self.assertEqual(self.json("prune", KITE, 1, 3)["kept"], {"vertices": 4, "edges": 5})
        self.assertEqual(self.json("prune", KITE, 1, 1)["kept"], {"vertices": 1, "edges": 0})
        result = self.json("prune", KITE, 5, 1, "--directed")
        self.assertEqual(result["kept"], {"vertices": 0, "edges": 0})

    def test_every_output_format_reads_back(self):
        for direction, count in [("--undirected", "3"), ("--directed", "2")]:
            for name in ["edges", "nde", "dimacs", "dot"]:
                text = self.stpaths("prune", KITE, 1, 5, direction, "--output-format", name)
                self.assertEqual(self.json("assess", "-", 1, 5, 9, stdin=text, code=1)["lower"],
                                 count, text)

    def test_awkward_names_read_back(self):
        names = ["target", "source", "#tag", "% x", "a,b;c", 'say "hi"', " pad ", "1 2", "x\ty",
                 "back\\", '\\"', "node", "{", "#N/A", "007", "é -- ü", "*Vertices", "a {'b", "(a,",
                 "b)", "<html", "end"]
        path = list(zip(names, names[1:]))
        with (self.folder / "in.csv").open("w", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows(path)
        for first in range(len(path)):
            ends = [names[first], names[-1]]
            for name in ["edges", "dot"]:
                text = self.stpaths("prune", self.folder / "in.csv", *ends, "--no-header",
                                    "--directed", "--output-format", name)
                self.assertEqual(edges_in(self.stpaths("prune", "-", *ends, stdin=text)),
                                 set(path[first:]))

    def test_names_that_are_no_numbers_are_renumbered(self):
        output = self.folder / "out.nde"
        result = self.json("prune", "-", "s", "t", "--output-format", "nde", "-o", output,
                           stdin=ARCS)
        self.assertIn("renumbered", self.stderr)
        self.stpaths("assess", output, result["source"], result["target"], 1)

    def test_info(self):
        result = self.json("info", "-", stdin=ARCS + "x x\ns a\n")
        del result["seconds"]
        self.assertEqual(result, {
            "format": "snap", "notes": [], "graph": {"vertices": 8, "edges": 8, "directed": True},
            "dropped": {"loops": 1, "repeats": 1}, "components": 2, "blocks": 5, "bridges": 4,
            "articulation_points": 3, "largest_block": {"vertices": 3, "edges": 3},
            "strong_components": 5, "largest_strong_component": 4})
        self.assertRegex(self.stpaths("info", KITE), r"vertices +5\nedges +6\n")
