#!/usr/bin/env python3
"""Times each reader on a random graph, and on one with ten times the edges.

With --baseline, it also times plain edge lists against another build.
"""

import argparse
import json
import math
import random
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import default_binary, print_header, print_row


class Graph:
    """On the vertices 1 to size, with each edge from its lower end."""

    def __init__(self, size: int, edge_count: int) -> None:
        rng = random.Random(1)
        pairs = (sorted(rng.sample(range(1, size + 1), 2)) for _ in range(edge_count))
        self.edges = sorted({(a, b) for a, b in pairs})
        self.size = size
        self.later: dict[int, list[int]] = {vertex: [] for vertex in range(1, size + 1)}
        self.around: dict[int, list[int]] = {vertex: [] for vertex in self.later}
        for a, b in self.edges:
            self.later[a].append(b)
            self.around[a].append(b)
            self.around[b].append(a)

    def text(self, start: str, vertex: str, middle: str, edge: str, end: str = "") -> str:
        return (start + "".join(vertex.format(v) for v in self.later) + middle
                + "".join(edge.format(a, b, a % 4) for a, b in self.edges) + end)


def six_bits(bits: str) -> str:
    bits += "1" * (-len(bits) % 6)
    return "".join(chr(63 + int(bits[i:i + 6], 2)) for i in range(0, len(bits), 6))


def sparse6(g: Graph) -> str:
    width = g.size.bit_length()
    items = (f"0{b:0{width}b}0{a:0{width}b}" for b, a in sorted((b, a) for a, b in g.edges))
    return f":~~{six_bits(f'{g.size + 1:036b}')}{six_bits(''.join(items))}\n"


def matrix_rows(g: Graph) -> Iterator[list[str]]:
    for row in g.around.values():
        neighbours = set(row)
        yield ["1" if vertex in neighbours else "0" for vertex in g.later]


def graph6(g: Graph) -> str:
    cells = "".join("".join(row[:i]) for i, row in enumerate(matrix_rows(g)))
    return f"~{six_bits(f'{g.size:018b}')}{six_bits(cells)}\n"


def spaced(vertices: list[int]) -> str:
    return " ".join(map(str, vertices))


WRITERS: dict[str, Callable[[Graph], str]] = {
    "edges": lambda g: g.text("", "", "", "{} {}\n"),
    "csv": lambda g: g.text("id,source,target\n", "", "", "e,v{},v{}\n"),
    "konect": lambda g: g.text("% sym dynamic\n", "", "", "{} {} +1 {}\n"),
    "matrix-market": lambda g: g.text("%%MatrixMarket matrix coordinate real general\n"
                                      f"{g.size} {g.size} {len(g.edges)}\n", "", "", "{} {} 0.5\n"),
    "dimacs": lambda g: g.text(f"p edge {g.size} {len(g.edges)}\n", "", "", "e {} {}\n"),
    "nde": lambda g: g.text(f"{g.size + 1}\n0 0\n" + "".join(
        f"{v} {len(around)}\n" for v, around in g.around.items()), "", "", "{} {}\n"),
    "metis": lambda g: f"{g.size} {len(g.edges)}\n" + "".join(
        spaced(around) + "\n" for around in g.around.values()),
    "pajek": lambda g: g.text(f"*Vertices {g.size}\n", '{0} "v{0}"\n', "*Edges\n", "{} {}\n"),
    "gml": lambda g: g.text("graph [\n", "node [ id {} ]\n", "", "edge [ source {} target {} ]\n",
                            "]"),
    "graphml": lambda g: g.text("<graphml><graph>", "<node id='n{}'/>\n", "",
                                "<edge source='n{}' target='n{}'/>\n", "</graph></graphml>"),
    "gexf": lambda g: g.text("<gexf><graph><nodes>", "<node id='{0}' label='v{0}'/>\n",
                             "</nodes><edges>", "<edge source='{}' target='{}'/>\n",
                             "</edges></graph></gexf>"),
    "dot": lambda g: g.text("graph {\n", "", "", "subgraph cluster{2} {{ {0} -- {1} }}\n", "}"),
    "json": lambda g: json.dumps({"nodes": [{"id": v} for v in g.later],
                                  "links": [{"source": a, "target": b} for a, b in g.edges]}),
    "gfa": lambda g: g.text("", "S\t{}\tACGT\n", "", "L\t{}\t+\t{}\t+\t0M\n"),
    "tntp": lambda g: g.text(f"<NUMBER OF NODES> {g.size}\n<END OF METADATA>\n", "", "",
                             "\t{}\t{}\t0.5\t;\n"),
    "sif": lambda g: g.text("", "", "", "v{} pp v{}\n"),
    "tgf": lambda g: g.text("", "{0} v{0}\n", "#\n", "{} {}\n"),
    "lgl": lambda g: "".join(f"# {v}\n" + "".join(f"{w}\n" for w in later)
                             for v, later in g.later.items()),
    "adjlist": lambda g: "".join(f"{v} {spaced(later)}\n" for v, later in g.later.items()),
    "sparse6": sparse6,
    "graph6": graph6,
    "matrix": lambda g: "".join(" ".join(row) + "\n" for row in matrix_rows(g)),
}
# These have a cell for each pair of vertices, so it is their density that stays the same.
DENSE = {"graph6", "matrix"}


def load_seconds(runs: list[tuple[str, Path, list[str]]], repeats: int) -> list[float]:
    """The medians of what each run reports, taken in turns so that all meet the same noise."""
    def once(binary: str, path: Path, flags: list[str]) -> float:
        output = subprocess.check_output([binary, "info", path, "--json", "--quiet", *flags])
        return float(json.loads(output)["seconds"]["load"])
    rounds = [[once(*run) for run in runs] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=200_000, help="of the smaller graph")
    parser.add_argument("--stpaths", default=default_binary())
    parser.add_argument("--baseline", metavar="BINARY", help="compare with it on edge lists")
    parser.add_argument("--formats", nargs="*", choices=WRITERS, default=list(WRITERS))
    options = parser.parse_args()
    counts = [options.edges, 10 * options.edges]
    sparse = [Graph(count // 10, count) for count in counts]
    dense = [Graph(math.isqrt(8 * count), count) for count in counts]

    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch) / "small", Path(scratch) / "large"]
        print_header("Readers", ["Format", "Smaller s", "Larger s", "Ratio"])
        for name in options.formats:
            for path, graph in zip(paths, dense if name in DENSE else sparse):
                path.write_text(WRITERS[name](graph))
            small, large = load_seconds([(options.stpaths, path, ["--format", name])
                                         for path in paths], 7)
            print_row([name, f"{small:.3g}", f"{large:.3g}", f"{large / small:.1f}"])

        if options.baseline:
            print_header("Plain edge lists", ["Rows", "Baseline s", "This s", "Ratio"])
            for row in ["{} {}\n", "{}\t{}\t0.5\n", "{},{},{}\n", "v{} v{}\n"]:
                paths[1].write_text(sparse[1].text("", "", "", row))
                theirs, ours = load_seconds([(binary, paths[1], []) for binary in
                                             [options.baseline, options.stpaths]], 41)
                example = " ".join(row.format("1", "2", "3").split())
                print_row([f"`{example}`", f"{theirs:.3g}", f"{ours:.3g}", f"{ours / theirs:.2f}"])


if __name__ == "__main__":
    main()
