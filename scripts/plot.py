"""The plots of the benchmarks and the experiments."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any


@contextmanager
def drawing(path: Path, height: float = 3.6) -> Iterator[Any]:
    """Gives the axes to draw on, and then saves them."""
    # Not every script that imports this file draws, so it is loaded late.
    from matplotlib import rc_context  # type: ignore
    from matplotlib.figure import Figure  # type: ignore

    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "stpaths"}):
        figure = Figure(figsize=(7, height), layout="constrained")
        axes = figure.subplots()
        axes.grid(alpha=0.3)
        yield axes
        figure.savefig(path, metadata={"Date": None})


def write_solved_plot(path: Path, series: Mapping[str, Sequence[float]], total: int,
                      limit: float) -> None:
    """Each series holds the ascending times of the instances that were solved."""
    with drawing(path) as axes:
        for name, times in series.items():
            axes.step([*times, limit], [*range(1, len(times) + 1), len(times)], where="post",
                      label=f"{name} ({len(times)})")
        axes.set(xscale="log", xlim=(None, limit), ylim=(0, total), xlabel="Seconds, one thread",
                 ylabel=f"Instances solved, of {total}")
        axes.legend(loc="center", bbox_to_anchor=(0.45, 0.25))


def write_bar_plot(path: Path, unit: str, groups: Mapping[str, Mapping[str, float]]) -> None:
    """A group of bars for each graph, on a logarithmic scale. A group may lack some bars."""
    labels = list(dict.fromkeys(label for group in groups.values() for label in group))
    with drawing(path, 1.5 + 0.15 * len(groups) * (len(labels) + 1)) as axes:
        for index, label in enumerate(labels):
            thickness = 0.8 / len(labels)
            bars = {row - 0.4 + (index + 0.5) * thickness: group[label]
                    for row, group in enumerate(groups.values()) if label in group}
            axes.barh(list(bars), list(bars.values()), thickness, label=label, log=True)
        axes.set_yticks(range(len(groups)), list(groups), parse_math=False)
        axes.set(xlabel=unit, ylim=(len(groups) - 0.5, -0.5))
        if labels:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def write_growth_plot(path: Path, series: Mapping[str, Sequence[tuple[float, float]]]) -> None:
    """Each series holds points (seconds, log10 of the running bound)."""
    with drawing(path, max(3.6, 0.25 * len(series))) as axes:
        for name, points in series.items():
            axes.step([seconds for seconds, _ in points], [bound for _, bound in points], ".-",
                      where="post", markersize=3, label=name.replace("$", r"\$"))
        axes.set(xscale="log", xlabel="Seconds", ylabel="Running bound, log10")
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
