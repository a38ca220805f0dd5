"""Tables in Markdown, and their times as a plot."""

import math
import os
import platform
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from importlib import import_module, metadata
from pathlib import Path
from statistics import geometric_mean

from exactpblp import kernel

from .measuring import Measurement


@dataclass
class Table:
    title: str
    size: str = ""
    """What the plot has on its horizontal axis."""
    rows: list[dict[str, object]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Our answers that are wrong or missing."""
    series: dict[str, list[tuple[int, float]]] = field(default_factory=lambda: defaultdict(list))

    def time(self, solver: str, size: int, outcome: Measurement | str, unit: float = 1) -> str:
        """Add a point to the plot, and return its cell."""
        if isinstance(outcome, str):
            return outcome
        self.series[solver].append((size, outcome.seconds))
        return figure(outcome.seconds / unit)

    def note_ratios(self, peer: str, ratios: dict[str, float]) -> None:
        """Add a note on the ratios of our time to a peer's, which are keyed by problem."""
        if ratios:
            worst, mean = max(ratios, key=ratios.__getitem__), geometric_mean(ratios.values())
            figures = f"geometric mean {mean:.2f}, largest {ratios[worst]:.2f} ({worst})"
            self.notes.append(f"Our time over {peer}: {figures}.")

    def markdown(self) -> str:
        columns = list(dict.fromkeys(column for row in self.rows for column in row))
        lines = [f"### {self.title}", ""]
        if columns:
            lines += [f"| {' | '.join(columns)} |", f"|---{'|--:' * (len(columns) - 1)}|"]
            lines += [f"| {' | '.join(str(r.get(c, '')) for c in columns)} |" for r in self.rows]
            lines.append("")
        if remarks := self.notes + [f"**Fault:** {fault}." for fault in self.faults]:
            lines += [*remarks, ""]
        return "\n".join(lines)


def figure(value: float) -> str:
    """Write three significant digits, without an exponent."""
    return f"{value:.{max(0, 2 - math.floor(math.log10(value))) if value > 0 else 0}f}"


def describe_machine() -> str:
    processor = platform.processor() or platform.machine()
    if (path := Path("/proc/cpuinfo")).exists() and "model name" in (text := path.read_text()):
        processor = text.partition("model name")[2].splitlines()[0].strip("\t :")
    installed = {package.name.lower(): package.version for package in metadata.distributions()}
    names = ["exactpblp", "numpy", "highspy", "python-flint", "benpy"]
    versions = ", ".join(f"{name} {installed[name]}" for name in names if name in installed)
    return (
        f"{processor}, {os.cpu_count()} logical cores, {platform.system()}; "
        f"Python {platform.python_version()}, {versions}; "
        f"{'with' if kernel.is_built() else 'without'} the compiled kernel.\n"
    )


def plot(tables: list[Table], path: Path) -> None:
    """Draw one panel for each table that has times of solves."""
    tables = [table for table in tables if table.series]
    if not tables:
        return
    try:
        figures = import_module("matplotlib.figure")
    except ImportError:
        print("Matplotlib is not installed, so there is no plot.", file=sys.stderr)
        return
    columns = min(3, len(tables))
    rows = math.ceil(len(tables) / columns)
    picture = figures.Figure(figsize=(4.8 * columns, 3.8 * rows), layout="constrained")
    for place, table in enumerate(tables, 1):
        axes = picture.add_subplot(rows, columns, place)
        for (solver, points), marker in zip(table.series.items(), "o^vs", strict=False):
            axes.loglog(*zip(*points, strict=True), marker, label=solver, fillstyle="none")
        axes.set(xlabel=table.size, ylabel="CPU seconds")
        axes.set_title(table.title, fontsize="medium")
        axes.legend(fontsize="small")
    picture.savefig(path)
