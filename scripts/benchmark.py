#!/usr/bin/env python3
"""Measures the figures in docs/benchmarks.md, and prints them as Markdown.

DATA holds data/graphs/ and cases/assess.tsv. The authors' programs are optional.
"""

import argparse
import gzip
import json
import resource
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

from measure import (ROOT, Command, Measurement, benchmark_parser, measure, print_header, print_row,
                     read_table, run_parts, run_timed)

THRESHOLD = str(10**12)
PAPER_METHOD = ["--algorithm", "path-assess", "--bound", "cyclomatic"]
THREAD_CHOICES: list[list[str]] = [[], ["--threads", "1"]]
NO = 1
STOPPED = 3

# A Lehmer generator is exact in any awk's doubles, so every machine gets the same graph.
RANDOM_GRAPH = """BEGIN {
  n = m / 10; x = 1
  for (i = 0; i < m; i++) {
    x = x * 48271 % 2147483647; u = x % n
    x = x * 48271 % 2147483647; printf "%d %d\\n", u, x % n
  }
}"""
GRID_GRAPH = """BEGIN {
  side = int(sqrt(m / 2)) + 1; last = side * side
  for (v = 1; v <= last; v++) {
    if (v % side) printf "%d %d\\n", v, v + 1
    if (v + side <= last) printf "%d %d\\n", v, v + side
  }
}"""


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments = arguments
        self.stpaths: Path = arguments.stpaths
        self.data: Path = arguments.data
        self.scratch = scratch

    def bead_string(self, graph: Path, source: str, target: str) -> list[str]:
        """Returns an .nde file as the authors' programs need it, and its source and target."""
        nde = self.scratch / "beads.nde"
        command: Command = [self.stpaths, "prune", graph, source, target, "--undirected", "--quiet",
                            "--output-format", "nde", "--renumber", "--output", nde, "--json"]
        result = json.loads(subprocess.check_output(command))
        return [str(nde), result["source"], result["target"]]

    def assess(self) -> None:
        """Real graphs at z = 1e12, each program on the same file."""
        programs: dict[str, tuple[Command, Command]] = {
            "Default": ([self.stpaths, "assess"], []),
            "Cyclomatic": ([self.stpaths, "assess"], PAPER_METHOD),
        }
        if self.arguments.authors:
            programs["Authors"] = ([self.arguments.authors], [])
        print_header("Assessment", ["Graph", *(f"{name} {unit}" for name in programs
                                               for unit in ("s", "MiB"))])
        results: dict[str, list[Measurement]] = {name: [] for name in programs}
        for case in read_table(self.data / "cases/assess.tsv"):
            if case["threshold"] != "1e12":
                continue
            graph = self.data / "data" / case["file"]
            query = self.bead_string(graph, case["source"], case["target"])
            cells = [graph.name]
            for name, (program, flags) in programs.items():
                results[name].append(measure([*program, *query, THRESHOLD, *flags]))
                cells += [results[name][-1].time_text(), results[name][-1].memory_text()]
            print_row(cells)

        means = {name: Measurement(geometric_mean(run.seconds for run in runs),
                                   int(geometric_mean(run.peak_bytes for run in runs)), True)
                 for name, runs in results.items()}
        print_row(["Geometric mean", *(text for mean in means.values()
                                       for text in (mean.time_text(), mean.memory_text()))])
        if authors := means.get("Authors"):
            print_row(["Authors / this", *(f"{ratio:.0f}" for mean in means.values() for ratio in (
                authors.seconds / mean.seconds, authors.peak_bytes / mean.peak_bytes))])

    def baselines(self) -> None:
        """Every path of the 6x6 grid."""
        query = [*self.bead_string(ROOT / "datasets/grid-6.txt", "1", "36"), THRESHOLD]
        print_header("Baselines", ["Algorithm", "stpaths s", "Authors s", "Authors / stpaths"])
        for method, peer in [
            ("johnson", self.arguments.authors_johnson),
            ("classic-bcc", self.arguments.authors_classic_bcc),
            ("path-assess --bound cyclomatic", self.arguments.authors),
            ("exhaustive", None),
            ("auto", None),
        ]:
            ours = measure([self.stpaths, "assess", *query, "--algorithm", *method.split()], NO)
            comparison = ["", ""]
            if peer:
                theirs = measure([peer, *query])
                comparison = [theirs.time_text(), f"{theirs.seconds / ours.seconds:.1f}"]
            print_row([method, ours.time_text(), *comparison])

    def reading(self) -> None:
        """A whole assessment against counting the file's words."""
        graph = self.scratch / "cnr-2000.txt"
        with gzip.open(self.data / "data/graphs/cnr-2000.txt.gz") as packed:
            with graph.open("wb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        words = measure(["wc", "-w", graph])
        print_header("Reading", ["Command", "Seconds", "Relative"])
        print_row(["wc -w", words.time_text(), "1"])
        for flags in THREAD_CHOICES:
            ours = measure([self.stpaths, "assess", graph, "177841", "100647", THRESHOLD, *flags])
            print_row([" ".join(["assess", *flags]), ours.time_text(),
                       f"{ours.seconds / words.seconds:.2f}"])

    def batch(self) -> None:
        """1,000 random queries in one run, against a run for each."""
        graph = self.data / "data/graphs/cit-HepPh.txt.gz"
        command: Command = [self.stpaths, "batch", graph, "--random", "1000", "--threshold",
                            THRESHOLD, "--quiet"]
        rows = subprocess.check_output(command, text=True).splitlines()[1:]
        separate = sum(run_timed([self.stpaths, "assess", graph, *row.split()[:3]], [0, NO])[0]
                       for row in rows)
        print_header("Batch", ["Command", "Seconds", "Relative"])
        print_row(["1,000 runs of assess", f"{separate:.3g}", "1"])
        for flags in THREAD_CHOICES:
            ours = measure([*command, *flags])
            print_row([" ".join(["batch", *flags]), ours.time_text(),
                       f"{ours.seconds / separate:.4f}"])

    def timeouts(self) -> None:
        """How long the process outlives --timeout on FLA, at worst over 12 values of it."""
        graph = self.data / "data/graphs/FLA.gr.xz"
        query = ["assess", "530911", "250544", "1e60000"]
        baselines = ["johnson", "classic-bcc", "exhaustive"]
        runs = [query, [*query, "--directed"], [*query, "--strategy", "biggest"],
                *([*query, "--algorithm", name] for name in baselines),
                ["prune", "530911", "250544"], ["info", "--directed"]]
        print_header("Timeouts", ["Command", "Latest s"])
        for name, *rest in runs:
            latest = max(run_timed([self.stpaths, name, graph, *rest, "--timeout", str(limit)],
                                   [0, NO, STOPPED])[0] - limit
                         for limit in (0.03 * 1.5**step for step in range(12)))
            flags = [word for word in rest if not word[0].isdigit()]
            print_row([" ".join([name, *flags]), f"{latest:.3f}"])

    def scale(self) -> None:
        """Generated graphs of 10 and 100 million edges. Needs 2 GB of disk and of memory."""
        print_header("Scale", ["Graph", "10M edges s", "100M edges s", "Ratio", "Bytes per edge"])
        graph = self.scratch / "generated.txt"
        for name, program in [("random", RANDOM_GRAPH), ("grid", GRID_GRAPH)]:
            runs = []
            for edges in (10**7, 10**8):
                with graph.open("w") as file:
                    subprocess.run(["awk", "-v", f"m={edges}", program], stdout=file, check=True)
                subprocess.run(["sync", graph], check=True)
                target = (int((edges / 2) ** 0.5) + 1) ** 2 if name == "grid" else 2
                runs.append(measure([self.stpaths, "assess", graph, "1", str(target), THRESHOLD]))
            small, large = runs
            print_row([name, small.time_text(), large.time_text(),
                       f"{large.seconds / small.seconds:.1f}", f"{large.peak_bytes / 10**8:.1f}"])


def main() -> None:
    parts = ["assess", "baselines", "reading", "batch", "timeouts", "scale"]
    parser = benchmark_parser(__doc__, parts)
    for flag, program in [("", "pathAssess"), ("-johnson", "Johnson"),
                          ("-classic-bcc", "classicBCC")]:
        parser.add_argument(f"--authors{flag}", type=lambda path: Path(path).resolve(),
                            metavar="BINARY", help=f"the authors' {program}")
    arguments = parser.parse_args()

    subprocess.run([ROOT / "scripts/install-packages", "benchmark"], stdout=sys.stderr, check=True)
    # The authors' programs recurse as deep as the graph.
    _, hard_limit = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (hard_limit, hard_limit))
    run_parts(Benchmark, arguments)


if __name__ == "__main__":
    main()
