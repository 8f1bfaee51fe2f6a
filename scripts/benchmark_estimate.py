#!/usr/bin/env python3
"""Measures the figures for `estimate` and `kpaths`, and prints them as Markdown.

DATA holds data/graphs/, data/formats/, and counts.tsv, grids.tsv and kpaths.tsv in cases/.
"""

import argparse
import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, stdev

from measure import benchmark_parser, print_header, print_row, read_table, run_parts

Arguments = list[str | Path | float]

SEEDS = 200


@dataclass
class Result:
    value: float
    standard_error: float
    low: float
    high: float
    guarantee: str
    method: str
    size: int  # Vertices plus edges.
    seconds: float
    peak_bytes: int


@dataclass
class Query:
    name: str
    arguments: Arguments
    count: int


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.stpaths: Path = arguments.stpaths
        self.threads: int = arguments.threads
        self.data: Path = arguments.data / "data"
        self.cases: Path = arguments.data / "cases"
        self.scratch = scratch

    def run(self, *arguments: str | Path | float) -> Result:
        command = ["/usr/bin/time", "-f", "%M", self.stpaths, *arguments, "--json", "--quiet",
                   "--threads", self.threads]
        start = time.perf_counter()
        process = subprocess.run(list(map(str, command)), capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            raise SystemExit(f"{arguments} exited with {process.returncode}: {process.stderr}")
        report = json.loads(process.stdout)
        low, high = map(float, report["interval"])
        return Result(float(report["estimate"]), float(report["standard_error"]), low, high,
                      report["guarantee"], report["method"],
                      report["graph"]["vertices"] + report["graph"]["edges"], seconds,
                      1024 * int(process.stderr.split()[-1]))

    def grid_file(self, side: int) -> Path:
        path = self.scratch / f"grid-{side}.txt"
        last = side * side
        path.write_text("".join(f"{v} {w}\n" for v in range(1, last) for w in (v + 1, v + side)
                                if w <= last and (w > v + 1 or v % side)))
        return path

    def grid(self, side: int) -> Query:
        counts = {int(row["side"]): row["count"] for row in read_table(self.cases / "grids.tsv")}
        return Query(f"{side}x{side} grid", [self.grid_file(side), 1, side * side],
                     int(counts[side]))

    def known(self, name: str, limited: bool = False) -> Query:
        row = next(row for row in read_table(self.cases / "counts.tsv")
                   if Path(row["file"]).name == name and ("length" in row["flags"]) == limited)
        return Query(f"{name} {row['flags']}",
                     [self.data / row["file"], row["source"], row["target"], *row["flags"].split()],
                     int(row["count"]))

    def calibration(self) -> None:
        print_header(f"Bias and coverage over {SEEDS} seeds",
                     ["Graph", "Walk", "Samples", "Mean / count", "Its standard error", "Covered"])
        for query, walk, samples in [
                (self.grid(5), "plain", 20000), (self.grid(8), "guided", 1000),
                (self.known("out.ucidata-zachary"), "guided", 400),
                (self.known("out.dolphins"), "guided", 400),
                (self.known("Cogentco.gml"), "guided", 400),
                (self.known("out.dolphins", limited=True), "guided", 1000),
                (self.known("rome99.gr", limited=True), "guided", 400)]:
            results = [self.run("estimate", *query.arguments, "--algorithm", walk, "--samples",
                                samples, "--seed", seed) for seed in range(1, SEEDS + 1)]
            ratios = [result.value / query.count for result in results]
            covered = fmean(result.low <= query.count <= result.high for result in results)
            print_row([query.name, walk, str(samples), f"{fmean(ratios):.4f}",
                       f"{stdev(ratios) / SEEDS**0.5:.4f}", f"{covered:.1%}"])

    def accuracy(self) -> None:
        print_header("In 5 seconds", ["Graph", "Algorithm", "Error", "Standard error", "Guarantee"])
        for query in [self.grid(11), self.known("Kdl.gml")]:
            for algorithm in ["auto", "guided"]:
                result = self.run("estimate", *query.arguments, "--algorithm", algorithm,
                                  "--timeout", 5)
                print_row([query.name, algorithm, f"{result.value / query.count - 1:+.2%}",
                           f"{result.standard_error / query.count:.2%}", result.guarantee])

    def variance(self) -> None:
        """Errors are taken from the count, since the plain walk's own spread shows almost nothing.

        Its variance lies in weights that no run meets, so its figure is only a lower bound.
        """
        query = self.grid(19)
        print_header(f"Variance on the {query.name}",
                     ["Walk", "Runs", "Mean / count", "Mean squared relative error x seconds"])
        for walk, runs, seconds in [("guided", 10, 5), ("plain", 1, 30)]:
            ratios = [self.run("estimate", *query.arguments, "--algorithm", walk, "--timeout",
                               seconds, "--seed", seed).value / query.count
                      for seed in range(1, runs + 1)]
            print_row([walk, f"{runs} of {seconds} s", f"{fmean(ratios):.3g}",
                       f"{seconds * fmean((ratio - 1)**2 for ratio in ratios):.3g}"])

    def kpaths(self) -> None:
        print_header("Paths on k vertices, at epsilon 0.2",
                     ["Method", "Graph", "k", "Worst error", "Most seconds", "Guarantee"])
        rows = read_table(self.cases / "kpaths.tsv")
        for method, most in [("auto", 12), ("divide-and-color", 6), ("deterministic", 4),
                             ("color-coding", 7)]:
            for file in dict.fromkeys(row["file"] for row in rows):
                counts = {int(row["vertices_on_path"]): int(row["count"]) for row in rows
                          if row["file"] == file and int(row["vertices_on_path"]) <= most}
                results = {k: self.run("kpaths", self.data / file, k, "--undirected", "--method",
                                       method, "--epsilon", 0.2) for k in counts}
                error = max(abs(results[k].value / count - 1) for k, count in counts.items())
                print_row([method, Path(file).name, f"{min(counts)} to {max(counts)}",
                           f"{error:.2%}",
                           f"{max(result.seconds for result in results.values()):.3f}",
                           ", ".join(sorted({result.guarantee for result in results.values()}))])

    def large(self) -> None:
        """The count is unknown, so a second method checks the first."""
        print_header("Paths on 10 vertices in CA-HepTh",
                     ["Flags", "Method", "Estimate", "Standard error", "Guarantee", "Seconds"])
        for flags in ["--epsilon 0.1", "--epsilon 0.01", "--method color-coding --timeout 10"]:
            result = self.run("kpaths", self.data / "graphs/CA-HepTh.txt", 10, "--undirected",
                              *flags.split())
            print_row([f"`{flags}`", result.method, f"{result.value:.4g}",
                       f"{result.standard_error / result.value:.2%}", result.guarantee,
                       f"{result.seconds:.3g}"])

    def memory(self) -> None:
        print_header("Peak memory of divide-and-color",
                     ["Grid", "k", "MiB", "Bytes over an idle run / k (n + m)"])
        idle = self.run("kpaths", self.grid_file(2), 1).peak_bytes
        for side, k in [(100, 4), (100, 6), (100, 8), (100, 10), (200, 4), (200, 8), (400, 4)]:
            result = self.run("kpaths", self.grid_file(side), k, "--method", "divide-and-color",
                              "--timeout", 2)
            print_row([f"{side}x{side}", str(k), f"{result.peak_bytes / 2**20:.1f}",
                       f"{(result.peak_bytes - idle) / (k * result.size):.1f}"])


def main() -> None:
    parts = ["calibration", "accuracy", "variance", "kpaths", "large", "memory"]
    parser = benchmark_parser(__doc__, parts)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()

    run_parts(Benchmark, arguments)


if __name__ == "__main__":
    main()
