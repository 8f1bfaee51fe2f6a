#!/usr/bin/env python3
"""Compares this build with another of stpaths, in turns on the same queries, and prints Markdown.

DATA holds the graphs in data/, and assess.tsv, icgca.tsv and bounds.tsv in cases/.
"""

import argparse
import math
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean, median

from measure import (Command, benchmark_parser, print_header, print_row, read_table, run_parts,
                     run_timed)

STOPPED = 3


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments = arguments
        self.binaries: list[Path] = [arguments.baseline, arguments.stpaths]

    def cases(self, table: str) -> list[tuple[Path, dict[str, str]]]:
        data: Path = self.arguments.data
        return [(data / "data" / row["file"], row) for row in read_table(data / "cases" / table)]

    def seconds(self, query: Command) -> list[float]:
        """The medians of up to 15 turns, in about a second. Infinite if a run was stopped."""
        turns: list[list[float]] = []
        while len(turns) < 15 and sum(sum(turn) for turn in turns) < 1:
            runs = [run_timed([binary, *query], [0, STOPPED]) for binary in self.binaries]
            turns.append([seconds if code == 0 else math.inf for seconds, code, _ in runs])
        return [median(times) for times in zip(*turns)]

    def report(self, name: str, pairs: list[list[float]]) -> None:
        both = [pair for pair in pairs if max(pair) < math.inf]
        theirs, ours = (geometric_mean(side) for side in zip(*both))
        finished = " and ".join(str(sum(map(math.isfinite, side))) for side in zip(*pairs))
        print_row([name, f"{finished} of {len(pairs)}", f"{theirs:.4g}", f"{ours:.4g}",
                   f"{ours / theirs:.3f}"])

    def assess(self) -> None:
        self.report("assess at 10^12, seconds", [
            self.seconds(["assess", graph, row["source"], row["target"], "1e12", "--undirected"])
            for graph, row in self.cases("assess.tsv") if row["threshold"] == "1e12"])

    def icgca(self) -> None:
        self.report("ICGCA on one thread, seconds", [
            self.seconds(["count", graph, "--threads", "1", "--timeout", self.arguments.timeout])
            for graph, _ in self.cases("icgca.tsv")])

    def bounds(self) -> None:
        found = [[subprocess.check_output([binary, "bounds", graph, row["source"], row["target"],
                                           row["flags"], "--quiet"]).split()
                  for binary in self.binaries] for graph, row in self.cases("bounds.tsv")]
        for index, name in enumerate(["Lower bound in 1 s, digits", "Upper bound, digits"]):
            self.report(name, [[math.log10(int(run[index])) for run in pair] for pair in found])


def main() -> None:
    parser = benchmark_parser(__doc__, ["assess", "icgca", "bounds"])
    parser.add_argument("baseline", type=Path, metavar="BINARY")
    parser.add_argument("--timeout", default="3", metavar="SECONDS", help="for each count")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    print_header("Against a baseline", ["Measure", "Finished", "Baseline", "This", "Ratio"])
    run_parts(Benchmark, arguments)


if __name__ == "__main__":
    main()
