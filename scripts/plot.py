"""The benchmarks' plots."""

from collections.abc import Mapping, Sequence
from pathlib import Path


def write_solved_plot(path: Path, series: Mapping[str, Sequence[float]], total: int,
                      limit: float) -> None:
    """Each series holds the ascending times of the instances that were solved."""
    # Only a benchmark installs it, so it is loaded late.
    from matplotlib import rc_context  # type: ignore
    from matplotlib.figure import Figure  # type: ignore

    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "stpaths"}):
        figure = Figure(figsize=(7, 3.6), layout="constrained")
        axes = figure.subplots()
        for name, times in series.items():
            axes.step([*times, limit], [*range(1, len(times) + 1), len(times)], where="post",
                      label=f"{name} ({len(times)})")
        axes.set(xscale="log", xlim=(None, limit), ylim=(0, total), xlabel="Seconds, one thread",
                 ylabel=f"Instances solved, of {total}")
        axes.grid(alpha=0.3)
        axes.legend(loc="center", bbox_to_anchor=(0.45, 0.25))
        figure.savefig(path, metadata={"Date": None})
