#!/usr/bin/env python3
"""Measures `list` against igraph's get_all_simple_paths, and prints the figures as Markdown.

stpaths is timed as a whole process that writes to /dev/null, and igraph for its call alone.
"""

import argparse
import statistics
import subprocess
from pathlib import Path

from measure import ROOT, measure, print_header, print_row

# A file in datasets/, the source, the target and the maximum length.
QUERIES = [("grid-6.txt", 1, 36, None), ("grid-7.txt", 1, 49, 20), ("clique-10.txt", 1, 10, None)]

IGRAPH = """
import sys, time, igraph
path, source, target, cutoff = sys.argv[1], *map(int, sys.argv[2:])
edges = [tuple(map(int, line.split())) for line in open(path) if not line.startswith("#")]
graph = igraph.Graph(edges=edges)
start = time.perf_counter()
paths = graph.get_all_simple_paths(source, target, cutoff)
print(len(paths), time.perf_counter() - start)
"""


def time_igraph(python: Path, arguments: list[str]) -> tuple[int, float]:
    """Returns the number of paths, and the median seconds of three runs."""
    runs = [subprocess.check_output([python, "-c", IGRAPH, *arguments], text=True).split()
            for _ in range(3)]
    return int(runs[0][0]), statistics.median(float(seconds) for _, seconds in runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", type=Path, help="a Python interpreter that has igraph")
    parser.add_argument("--stpaths", type=Path, default=ROOT / "build/stpaths")
    options = parser.parse_args()

    print_header("Listing", ["Graph", "Maximum length", "Paths", "stpaths, ns a path",
                             "igraph, ns a path", "Ratio", "stpaths, MiB"])
    for name, source, target, limit in QUERIES:
        query = [str(ROOT / "datasets" / name), str(source), str(target)]
        command = [str(options.stpaths), "list", *query, "--quiet"]
        if limit:
            command += ["--max-length", str(limit)]
        paths, theirs = time_igraph(options.python, [*query, str(limit or -1)])
        if subprocess.check_output(command).count(b"\n") != paths:
            raise SystemExit(f"{name}: stpaths and igraph disagree on the number of paths")
        ours = measure(command)
        print_row([name, str(limit or "none"), f"{paths:,}", f"{1e9 * ours.seconds / paths:.0f}",
                   f"{1e9 * theirs / paths:.0f}", f"{theirs / ours.seconds:.1f}",
                   ours.memory_text()])


if __name__ == "__main__":
    main()
