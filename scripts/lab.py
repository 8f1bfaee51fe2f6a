"""Runs stpaths for the papers' experiments."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Result = dict[str, Any]
Argument = str | int | float | Path


class Unusable(Exception):
    """The binary refused a graph."""


@dataclass
class Query:
    graph: Path
    source: str
    target: str


@dataclass
class Lab:
    binary: str
    output: Path
    scratch: Path
    timeout: float
    seed: int

    def run(self, command: str, operands: list[Argument], *flags: Argument) -> list[Result]:
        """The JSON objects, each with the run's `peak_bytes` added."""
        words = [self.binary, command, "--json", "--quiet", "--seed", self.seed, *flags, "--",
                 *operands]
        process = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, words)],
                                 stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if process.returncode not in (0, 1, 3) or not process.stdout:
            raise Unusable(process.stderr.splitlines()[0])
        peak_bytes = 1024 * int(process.stderr.split()[-1])
        return [{**json.loads(line), "peak_bytes": peak_bytes}
                for line in process.stdout.split("\n") if line]

    def ask(self, command: str, query: Query, *flags: Argument) -> Result:
        return self.run(command, [query.graph, query.source, query.target], *flags)[0]

    def assess(self, query: Query, threshold: Argument, *flags: Argument) -> Result:
        return self.run("assess", [query.graph, query.source, query.target, threshold],
                        "--timeout", self.timeout, "--threads", 1, *flags)[0]

    def random_queries(self, graph: Path, count: int, direction: str) -> list[Query]:
        rows = self.run("batch", [graph], "--random", count, "--threshold", 1, direction)
        return [Query(graph, row["source"], row["target"]) for row in rows]


def time_cell(result: Result) -> str:
    return "stopped" if result["answer"] == "UNKNOWN" else f"{result['seconds']['solve']:.3g}"


def memory_cell(result: Result) -> str:
    return f"{result['peak_bytes'] / 2**20:.0f}"
