"""How fast LP text is read, in the layouts of several writers and at two sizes."""

import random
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import exactpblp

from .measuring import measure
from .report import Table, figure
from .settings import Settings


@dataclass(frozen=True)
class Layout:
    terms: int
    """The number of terms in each constraint."""
    uses: int
    """The average number of constraints that use a variable."""
    digits: int
    """The digits of each coefficient: 1 for small integers, 17 for floats."""
    separator: str = " "
    name: str = "x{}"
    header: str = ""


LAYOUTS = {
    "long rows, small integers": Layout(100, 50, 1),
    "short rows, small integers": Layout(3, 3, 1),
    "rows of 10 floats": Layout(10, 5, 17),
    "one term a line, as Pyomo": Layout(10, 5, 4, "\n", "x({})", "\\* Source Pyomo model *\\\n"),
    "hyphenated names, as Gurobi": Layout(
        10, 5, 4, name="flow-{}", header="\\ LP format - for model browsing.\n"
    ),
}


def lp_text(layout: Layout, size: int, seed: int) -> tuple[str, int]:
    """Return text of about this many bytes, with every variable bounded, and its nonzeros."""
    generator = random.Random(seed)

    def term(j: int) -> str:
        value = generator.uniform(1, 9)
        return f"{generator.choice('+-')} {value:.{layout.digits}g} {layout.name.format(j)}"

    columns = max(layout.terms, size // ((layout.uses + 1) * (len(term(size // 100)) + 1) + 25))
    rows = columns * layout.uses // layout.terms
    lines = [f"{layout.header}Minimize", " cost:"]
    lines += (
        layout.separator.join(map(term, range(j, min(j + 8, columns))))
        for j in range(0, columns, 8)
    )
    lines.append("Subject To")
    for i in range(rows):
        terms = map(term, sorted(generator.sample(range(columns), layout.terms)))
        lines.append(layout.separator.join([f" c{i}:", *terms, f"<= {generator.randrange(999)}"]))
    lines.append("Bounds")
    lines += (f" 0 <= {layout.name.format(j)} <= {j % 97 + 1}" for j in range(columns))
    return "\n".join([*lines, "End", ""]), rows * layout.terms


@dataclass
class Reader:
    layout: Layout
    size: int
    seed: int
    written: tuple[str, int] | None = None

    def prepare(self) -> Callable[[], Any]:
        warnings.simplefilter("ignore", exactpblp.InputWarning)
        text, _ = self.written = self.written or lp_text(self.layout, self.size, self.seed)
        exactpblp.parse("min x\nend", format="lp")  # Imports are not timed.
        return lambda: exactpblp.parse(text, format="lp")

    def summarise(self, result: Any) -> dict[str, Any]:
        assert self.written
        text, nonzeros = self.written
        found = sum(len(row.terms) for row in result.constraints)
        return {"megabytes": len(text) / 1e6, "complete": found == nonzeros}


def reading(settings: Settings) -> Iterator[Table]:
    table = Table("Reading LP text")
    for name, layout in LAYOUTS.items():
        for size in (20_000,) if settings.quick else (5_000_000, 50_000_000):
            outcome = measure(Reader(layout, size, settings.seed), settings.effort)
            if isinstance(outcome, str) or not outcome.answer["complete"]:
                cause = outcome if isinstance(outcome, str) else "coefficients are missing"
                table.faults.append(f"{name}: {cause}")
                continue
            megabytes = outcome.answer["megabytes"]
            table.rows.append(
                {
                    "text": name,
                    "MB": figure(megabytes),
                    "CPU seconds": figure(outcome.seconds),
                    "MB/s": figure(megabytes / outcome.seconds),
                    "peak, MB": round(outcome.peak),
                }
            )
    yield table
