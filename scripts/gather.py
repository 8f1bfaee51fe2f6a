#!/usr/bin/env python3
"""Prints what the whole count or batch would have printed, from its parts.

Takes a folder that spread.py wrote, or files that hold the output of `count --shard K/N --json`.
Exits with 2, and prints nothing, if a part is missing, repeated, unfinished or from another job.
"""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any


class Refusal(Exception):
    pass


def check_each_part_once(found: Iterable[int], parts: int) -> None:
    times = Counter(found)
    for fault, numbers in [
        ("foreign", [part for part in times if not 1 <= part <= parts]),
        ("repeated", [part for part in times if times[part] > 1]),
        ("missing", [part for part in range(1, parts + 1) if part not in times]),
    ]:
        if numbers:
            raise Refusal(f"{fault} parts, of {parts}: {', '.join(map(str, sorted(numbers)))}")


def read_shards(path: Path) -> list[dict[str, Any]]:
    try:
        results = [json.loads(line) for line in path.read_bytes().splitlines() if line.strip()]
        for result in results:
            if result["count"] is None:
                raise Refusal(f"{path}: part {result['shard']['part']} was stopped before its end")
            if not (result["count"].isdecimal() and result["shard"]["fingerprint"]
                    and 1 <= result["shard"]["part"] <= result["shard"]["parts"]):
                raise ValueError
    except (ValueError, KeyError, TypeError, AttributeError):
        raise Refusal(f"{path} is not the output of count --shard --json") from None
    return results


def gather_count(files: Sequence[Path], planned_parts: int | None = None) -> bytes:
    results = [(path, result) for path in files for result in read_shards(path)]
    if not results:
        raise Refusal("all parts are missing")
    first_path, first = results[0]
    parts = planned_parts or first["shard"]["parts"]
    for path, result in results:
        if result["shard"]["fingerprint"] != first["shard"]["fingerprint"]:
            raise Refusal(f"mismatched parts: {first_path} and {path} differ in the release, the "
                          "graph, the flags or the number of parts")
        if result["shard"]["parts"] != parts:
            raise Refusal(f"mismatched part: {path} is not one of {parts}")
    check_each_part_once((result["shard"]["part"] for _, result in results), parts)

    if "by_length" not in first:
        return f"{sum(int(result['count']) for _, result in results)}\n".encode()
    total: Counter[int] = Counter()
    for _, result in results:
        total.update({int(length): int(count) for length, count in result["by_length"].items()})
    return "".join(f"{length}\t{total[length]}\n" for length in sorted(total)).encode()


def gather_batch(files: Sequence[Path], plan: dict[str, Any]) -> tuple[bytes, int]:
    """Also returns the whole batch's exit code. A part's last line is `PART EXIT_CODE STAMP`."""
    found = []
    for path in files:
        try:
            *lines, last = path.read_bytes().splitlines(keepends=True)
            number, code, stamp = last.decode().split(" ")
            found.append((int(number), int(code), stamp.strip(), lines, path))
        except ValueError:
            raise Refusal(f"{path} is not a finished part of a batch") from None
    check_each_part_once((part for part, *_ in found), plan["parts"])

    output = []
    for part, _, stamp, lines, path in sorted(found):
        if stamp != plan["stamps"][part - 1]:
            raise Refusal(f"mismatched part: {path} differs from the plan in the release, the "
                          "graph, the flags or the queries")
        if len(lines) != plan["header_lines"] + plan["rows"][part - 1]:
            raise Refusal(f"{path} does not have one row for each of its queries")
        output += lines if part == 1 else lines[plan["header_lines"]:]
    # An unmet expectation, 1, outranks a stopped query, 3.
    return b"".join(output), min((code for _, code, *_ in found if code), default=0)


def gather(paths: Sequence[Path]) -> tuple[bytes, int]:
    if len(paths) > 1 or not paths[0].is_dir():
        return gather_count(paths), 0
    plan = json.loads((paths[0] / "plan.json").read_text())
    # A hidden file is the draft of a worker that still runs, or was killed.
    files = sorted((paths[0] / "parts").glob("[!.]*"))
    if plan["command"] == "count":
        return gather_count(files, plan["parts"]), 0
    return gather_batch(files, plan)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER|FILE")
    sys.set_int_max_str_digits(0)
    try:
        output, code = gather(parser.parse_args().paths)
    except (OSError, ValueError, Refusal) as error:
        print(f"gather.py: {error}", file=sys.stderr)
        return 2
    sys.stdout.buffer.write(output)
    return code


if __name__ == "__main__":
    sys.exit(main())
