#!/usr/bin/env python3
"""Measures the figures for `bounds` in docs/benchmarks.md, and prints them as Markdown.

DATA holds the graphs in data/, and the tables bounds.tsv, counts.tsv, grids.tsv and icgca.tsv in
cases/.
"""

import argparse
import math
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

from measure import (Command, benchmark_parser, print_header, print_row, read_table, run_parts,
                     write_grid)


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.stpaths: Path = arguments.stpaths
        self.data: Path = arguments.data
        self.scratch = scratch

    def bounds(self, query: Command, count: int | None = None) -> tuple[int, int] | None:
        """Nothing if the time ended before there were two. Ends the benchmark if they are wrong."""
        command: Command = [self.stpaths, "bounds", "--quiet", *query]
        output = subprocess.run(command, capture_output=True).stdout
        if not output:
            return None
        lower, upper = map(int, output.split())
        if count is not None and not lower <= count <= upper:
            raise SystemExit(f"{query}: {count} is not between {lower} and {upper}")
        return lower, upper

    def digits(self, query: Command, count: int | None = None) -> list[float]:
        return [math.log10(bound) for bound in self.bounds(query, count) or (1, 1)]

    def grid_query(self, side: int) -> Command:
        return [write_grid(self.scratch / "grid.txt", side), "1", str(side * side)]

    def networks(self) -> None:
        print_header("Real networks", ["Graph", "Simple orders", "Lower", "Ratio", "Upper"])
        ratios = []
        for row in read_table(self.data / "cases/bounds.tsv"):
            graph = self.data / "data" / row["file"]
            lower, upper = self.digits([graph, row["source"], row["target"], row["flags"]])
            ratios.append(lower / int(row["log10_lower"]))
            name = Path(row["file"]).name + (", directed" if row["flags"] == "--directed" else "")
            print_row([name, row["log10_lower"], str(math.floor(lower)), f"{ratios[-1]:.2f}",
                       str(math.ceil(upper))])
        print_row(["Geometric mean", "", "", f"{geometric_mean(ratios):.2f}", ""])

    def grids(self) -> None:
        print_header("Grids", ["Side", "Count", "Lower", "Upper"])
        for row in read_table(self.data / "cases/grids.tsv"):
            if int(row["side"]) < 16:
                continue
            truth = math.log10(int(row["count"]))
            digits = self.digits(self.grid_query(int(row["side"])), int(row["count"]))
            print_row([row["side"], f"{truth:.1f}",
                       *(f"{bound:.1f} ({bound / truth:.0%})" for bound in digits)])

    def soundness(self) -> None:
        """Every known count between two vertices, with budgets that are too small for many."""
        results = []
        for timeout in ["0.003", "0.03"]:
            for row in read_table(self.data / "cases/counts.tsv"):
                query: Command = [self.data / "data" / row["file"], row["source"], row["target"],
                                  *row["flags"].split()]
                results.append(self.bounds([*query, "--timeout", timeout], int(row["count"])))
            for row in read_table(self.data / "cases/grids.tsv"):
                grid = self.grid_query(int(row["side"]))
                results.append(self.bounds([*grid, "--timeout", timeout], int(row["count"])))
            for row in read_table(self.data / "cases/icgca.tsv"):
                path = self.data / "data" / row["file"]
                lines = {line[:1]: line.split()[1:] for line in path.read_text().splitlines()}
                if row["count"] != "-" and "t" in lines:
                    results.append(self.bounds([path, *lines["t"], "--max-length", *lines["l"],
                                                "--timeout", timeout], int(row["count"])))
        found = [bounds for bounds in results if bounds]
        print(f"\n{len(found)} pairs of bounds hold their counts; "
              f"{sum(lower < upper for lower, upper in found)} of them had not met.")


def main() -> None:
    parts = ["networks", "grids", "soundness"]
    parser = benchmark_parser(__doc__, parts)
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)
    run_parts(Benchmark, arguments)


if __name__ == "__main__":
    main()
