"""Times whole processes, and prints Markdown tables. Shared by the benchmarks."""

import argparse
import csv
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Command = Sequence[str | Path]

TIME_LIMIT = 30
TIMEOUT_EXIT_CODE = 124


@dataclass
class Measurement:
    seconds: float
    peak_bytes: int
    finished: bool

    def time_text(self) -> str:
        return f"{self.seconds:.3g}" if self.finished else f">{TIME_LIMIT}"

    def memory_text(self) -> str:
        return f"{self.peak_bytes / 2**20:.0f}"


def default_binary() -> str:
    """The checkout's own build if there is one, or else the installed program."""
    built = ROOT / "build/stpaths"
    return str(built) if built.exists() else "stpaths"


def benchmark_parser(description: str | None, parts: list[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--stpaths", type=Path, default=ROOT / "build/stpaths")
    return parser


def run_parts(make: Callable[[argparse.Namespace, Path], object],
              arguments: argparse.Namespace) -> None:
    """Makes the benchmark, with a folder for scratch, and calls the methods that --only names."""
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = make(arguments, Path(scratch))
        for part in arguments.only:
            getattr(benchmark, part)()


def run_timed(command: Command, exit_codes: Sequence[int]) -> tuple[float, int, str]:
    """Returns the seconds, the exit code and what went to standard error."""
    start = time.perf_counter()
    process = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                             stderr=subprocess.PIPE, text=True, env={**os.environ, "LC_ALL": "C"})
    seconds = time.perf_counter() - start
    if process.returncode not in exit_codes:
        raise SystemExit(f"{command} exited with {process.returncode}: {process.stderr}")
    return seconds, process.returncode, process.stderr


def measure(command: Command, exit_code: int = 0) -> Measurement:
    """One run gives the peak memory and warms the caches; the time is the median of up to 15 more.

    A run of over 10 s is not repeated, and one is stopped at TIME_LIMIT.
    """
    wrapped = ["/usr/bin/time", "-f", "%M", "timeout", "-k", "1", str(TIME_LIMIT), *command]
    seconds, code, report = run_timed(wrapped, [exit_code, TIMEOUT_EXIT_CODE])
    peak_bytes = 1024 * int(report.split()[-1])
    if code == TIMEOUT_EXIT_CODE:
        return Measurement(TIME_LIMIT, peak_bytes, finished=False)
    if seconds <= 10:
        repeats = max(3, min(15, int(3 / seconds)))
        seconds = statistics.median(run_timed(command, [exit_code])[0] for _ in range(repeats))
    return Measurement(seconds, peak_bytes, finished=True)


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def write_grid(path: Path, side: int) -> Path:
    """Its opposite corners are 1 and side * side."""
    last = side * side
    path.write_text("".join(f"{vertex} {vertex + step}\n" for vertex in range(1, last)
                            for step in (1, side)
                            if vertex + step <= last and (step > 1 or vertex % side)))
    return path


def print_header(title: str, columns: Sequence[str]) -> None:
    print(f"\n## {title}\n")
    print_row(columns)
    print_row(["---"] + ["---:"] * (len(columns) - 1))


def print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)
