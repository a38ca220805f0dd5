"""Large models with a handful of solutions, whose time should grow as their size does."""

from collections.abc import Callable, Iterable, Iterator
from random import Random

import exactpblp

from .instances import Instance
from .ours import Ours
from .report import Table, figure
from .settings import Settings

_FACTOR = 10
_RIVALS = 6
"""The variables among which the objectives disagree. All others are settled at every weight."""


def _sum(coefficients: Iterable[int]) -> str:
    return " + ".join(f"{a} x{j}" for j, a in enumerate(coefficients))


def _objectives(random: Random, n: int) -> str:
    """Return three sums in which the first few variables have far lower coefficients."""
    rows = (
        _sum(random.randint(1, 9) if j < _RIVALS else random.randint(20, 40) for j in range(n))
        for _ in range(3)
    )
    return "".join(f" f{k}: {row}\n" for k, row in enumerate(rows))


def _columns(random: Random, n: int) -> str:
    bounds = "".join(f" x{j} <= 1\n" for j in range(n))
    return f"max\n{_objectives(random, n)}st\n {_sum([1] * n)} <= {n - 2}\nbounds\n{bounds}end"


def _chain(random: Random, n: int) -> str:
    rows = "".join(f" y{i} - y{i - 1} >= 1\n" for i in range(1, n + 1))
    objectives = _objectives(random, _RIVALS).replace("\n", f" + y{n}\n")
    return f"min\n{objectives}st\n {_sum([1] * _RIVALS)} >= 1\n{rows}end"


def _binaries(random: Random, n: int) -> str:
    row = _sum(random.randint(5, 9) for _ in range(n))
    names = " ".join(f"x{j}" for j in range(n))
    return f"min\n{_objectives(random, n)}st\n {row} >= 20\nbinary\n {names}\nend"


_FAMILIES: dict[str, tuple[Callable[[Random, int], str], int]] = {
    "one row, columns in [0, 1]": (_columns, 8000),
    "a chain of rows": (_chain, 2000),
    "one row, binaries": (_binaries, 400),
}


def growth(settings: Settings) -> Iterator[Table]:
    table = Table("Ten times the size, with few solutions", "size")
    for name, (text, smaller) in _FAMILIES.items():
        row: dict[str, object] = {"family": name}
        size, seconds = 10 if settings.quick else smaller, []
        for label, n in ("smaller", size), ("larger", _FACTOR * size):
            instance = Instance(f"{name}, {n}", exactpblp.parse(text(Random(settings.seed), n)))
            if ours := settings.run(table, Ours(instance)):
                row[f"{label} size"] = n
                row[f"{label}: solutions"] = ours.answer["solutions"]
                row[f"{label}, s"] = table.time(name, n, ours)
                seconds.append(ours.seconds)
        if len(seconds) == 2:
            row["factor"] = figure(seconds[1] / seconds[0])
        table.rows.append(row)
    yield table
