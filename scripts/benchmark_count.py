#!/usr/bin/env python3
"""Measures the figures for `count` in docs/benchmarks.md, and prints them as Markdown.

DATA holds data/icgca/, data/graphs/ and the tables icgca.tsv, counts.tsv and grids.tsv in cases/.
Each TL;DC binary takes an instance on standard input, and prints the count as its last line.
"""

import argparse
import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from measure import (ROOT, TIME_LIMIT, Command, benchmark_parser, print_header, print_row,
                     read_table, run_parts, write_grid)
from plot import write_solved_plot

LONG_LIMIT = 600

# The first instance of each family. The names describe the graphs, and are ours.
FAMILIES = {
    "one_pair": {0: "Grids", 20: "Chains of cliques", 45: "Trees of cliques", 75: "Near cliques",
                 85: "Networks", 90: "Sparse graphs"},
    "all_pairs": {0: "Grids", 5: "Chains of cliques", 10: "Trees of cliques", 20: "Networks",
                  37: "Small graphs"},
}


@dataclass
class Instance:
    path: Path
    count: str | None  # Known beforehand.

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}/{self.path.stem}"

    @property
    def family(self) -> str:
        firsts = FAMILIES[self.path.parent.name]
        family = firsts[max(first for first in firsts if first <= int(self.path.stem))]
        return f"{family}, {self.path.parent.name.replace('_', ' ')}"


@dataclass
class Result:
    count: str | None
    seconds: float


def run_count(command: Command, limit: int, expected: str | None,
              feed: Path | None = None) -> Result:
    """Ends the benchmark if the count is wrong."""
    with (feed or Path("/dev/null")).open() as file:
        start = time.perf_counter()
        process = subprocess.run(["timeout", "-k", "1", str(limit), *command], stdin=file,
                                 capture_output=True, text=True)
        seconds = time.perf_counter() - start
    count = process.stdout.split()[-1] if process.returncode == 0 else None
    if count and expected and count != expected:
        raise SystemExit(f"{command} gave {count}, not {expected}")
    return Result(count, seconds)


def renumbered(text: str, generator: random.Random) -> str:
    """Also shuffles the edges, and turns some round."""
    lines = [line.split() for line in text.splitlines() if line.strip()]
    header = next(line for line in lines if line[0] == "p")
    names = generator.sample(range(1, int(header[2]) + 1), int(header[2]))
    rest = [line for line in lines if line[0] in "elt"]
    generator.shuffle(rest)
    for line in rest:
        if line[0] != "l":
            line[1:] = generator.sample([str(names[int(name) - 1]) for name in line[1:]], 2)
    return "".join(" ".join(line) + "\n" for line in [header, *rest])


class Benchmark:
    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments = arguments
        self.scratch = scratch
        self.count: Command = [arguments.stpaths, "count", "--quiet"]
        self.instances = [
            Instance(arguments.data / "data" / row["file"], row["count"].strip("-") or None)
            for row in read_table(arguments.data / "cases/icgca.tsv")]
        if arguments.instances:
            self.instances = [each for each in self.instances if each.name in arguments.instances]
        self.solved_twice: set[str] = set()

    def on_one_thread(self, instance: Instance, path: Path | None = None) -> Result:
        command = [*self.count, path or instance.path, "--threads", "1"]
        return run_count(command, TIME_LIMIT, instance.count)

    def renumbered_copy(self, instance: Instance) -> Path:
        path = self.scratch / instance.name.replace("/", "-")
        path.write_text(renumbered(instance.path.read_text(), random.Random(instance.name)))
        return path

    def known(self) -> None:
        """Real graphs and square grids, on all cores."""
        print_header("Known counts", ["Graph", "Flags", "Digits", "Seconds"])
        for row in read_table(self.arguments.data / "cases/counts.tsv"):
            query = [self.arguments.data / "data" / row["file"], row["source"], row["target"]]
            result = run_count([*self.count, *query, *row["flags"].split()], TIME_LIMIT,
                               row["count"])
            print_row([Path(row["file"]).name, row["flags"], str(len(result.count or "")),
                       f"{result.seconds:.3g}"])
        for row in read_table(self.arguments.data / "cases/grids.tsv"):
            side = int(row["side"])
            if not 10 <= side <= 16:
                continue
            query = [write_grid(self.scratch / "grid.txt", side), "1", str(side * side)]
            result = run_count([*self.count, *query], LONG_LIMIT, row["count"])
            print_row([f"{side}x{side} grid", "", str(len(result.count or "")),
                       f"{result.seconds:.3g}"])

    def icgca(self) -> None:
        """Every instance on one thread, as given and renumbered, which confirms each new count."""
        def run_twice(instance: Instance) -> tuple[Result, Result]:
            first = self.on_one_thread(instance)
            instance.count = instance.count or first.count
            return first, self.on_one_thread(instance, self.renumbered_copy(instance))

        with ThreadPoolExecutor(self.arguments.jobs) as pool:
            pairs = list(pool.map(run_twice, self.instances))
        self.solved_twice = {instance.name for instance, pair in zip(self.instances, pairs)
                             if all(result.count for result in pair)}
        print("\nNot solved both times:", *(instance.name for instance in self.instances
                                            if instance.name not in self.solved_twice))
        series = {name: sorted(pair[index].seconds for pair in pairs if pair[index].count)
                  for index, name in enumerate(["stpaths", "stpaths, renumbered"])}
        rows = read_table(self.arguments.data / "cases/icgca.tsv")
        series["TL;DC, from icgca.tsv"] = sorted(
            float(row["tldc_seconds"]) for row in rows if row["tldc_seconds"] != "-")
        limits = [0.1, 1, 10, TIME_LIMIT]
        print_header("Solved on one thread", ["Within", *(f"{limit} s" for limit in limits)])
        for name, times in series.items():
            print_row([name, *(str(sum(time <= limit for time in times)) for limit in limits)])
        if self.arguments.plot:
            write_solved_plot(self.arguments.plot, series, len(self.instances), TIME_LIMIT)

    def hard(self) -> None:
        """What one thread left, on two threads. A new count is confirmed on a renumbered copy."""
        print_header("On two threads", ["Instance", "Count", "Seconds", "Renumbered"])
        for instance in self.instances:
            if instance.name in self.solved_twice:
                continue
            cells = []
            for path in [instance.path, self.renumbered_copy(instance)]:
                result = run_count([*self.count, path, "--threads", "2"],
                                   self.arguments.long_limit, instance.count)
                cells.append(f"{result.seconds:.3g}" if result.count else "unsolved")
                instance.count = instance.count or result.count
                if not result.count:
                    break
            print_row([instance.name, instance.count or "", *cells])

    def peer(self) -> None:
        """A seeded sample of each family, each instance by both programs in turn."""
        peers = {"one_pair": self.arguments.tldc, "all_pairs": self.arguments.tldc_all_pairs}
        if not all(peers.values()):
            return
        families: dict[str, list[Instance]] = {}
        for instance in self.instances:
            families.setdefault(instance.family, []).append(instance)

        def race(instance: Instance) -> tuple[Result, Result]:
            return self.on_one_thread(instance), run_count(
                [peers[instance.path.parent.name]], TIME_LIMIT, instance.count, instance.path)

        print_header("Against TL;DC", ["Family", "Both finish", "stpaths s", "TL;DC s", "Ratio",
                                       "Without its fixed time"])
        everything = []
        for family, members in families.items():
            sample = random.Random(family).sample(members, min(len(members), self.arguments.sample))
            with ThreadPoolExecutor(self.arguments.jobs) as pool:
                times = [(ours.seconds, theirs.seconds) for ours, theirs in pool.map(race, sample)
                         if ours.count and theirs.count]
            self.print_comparison(family, times, len(sample))
            everything += times
        self.print_comparison("All", everything, sum(
            min(len(members), self.arguments.sample) for members in families.values()))

    def print_comparison(self, name: str, times: list[tuple[float, float]], tried: int) -> None:
        if not times:
            return print_row([name, f"0 of {tried}", "", "", "", ""])
        fixed = self.arguments.tldc_fixed_seconds
        ours = geometric_mean(ours for ours, _ in times)
        theirs = geometric_mean(theirs for _, theirs in times)
        searching = geometric_mean(time - fixed if time > fixed else time for _, time in times)
        print_row([name, f"{len(times)} of {tried}", f"{ours:.3g}", f"{theirs:.3g}",
                   f"{theirs / ours:.0f}", f"{searching / ours:.0f}"])


def main() -> None:
    parts = ["known", "icgca", "hard", "peer"]
    parser = benchmark_parser(__doc__, parts)
    parser.add_argument("--jobs", type=int, default=1, help="one-thread runs at a time")
    parser.add_argument("--instances", nargs="+", metavar="NAME", help="as in one_pair/007")
    parser.add_argument("--long-limit", type=int, default=LONG_LIMIT, help="seconds on two threads")
    parser.add_argument("--plot", type=Path, metavar="SVG", help="instances solved against time")
    parser.add_argument("--tldc", type=Path, metavar="BINARY", help="TL;DC for one pair")
    parser.add_argument("--tldc-all-pairs", type=Path, metavar="BINARY")
    parser.add_argument("--tldc-fixed-seconds", type=float, default=1.8,
                        help="what those binaries spend on decompositions")
    parser.add_argument("--sample", type=int, default=5, help="instances of each family to race")
    arguments = parser.parse_args()

    subprocess.run([ROOT / "scripts/install-packages", "benchmark"], stdout=sys.stderr, check=True)
    run_parts(Benchmark, arguments)


if __name__ == "__main__":
    main()
