"""Five objectives and more: `decompose` beside inner and Bensolve."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from random import Random
from typing import Any

import exactpblp
from exactpblp import DecompositionResult, VerificationError

from . import bensolve, inner
from .instances import Instance
from .measuring import Measurement, measure, timed
from .ours import require_same
from .report import Table, figure
from .settings import Settings

_SIZES = [(5, 12, 30), (8, 6, 18), (12, 4, 14)]
"""Objectives, rows and columns."""
_COUNTS = "images", "facets"


@dataclass(frozen=True)
class Decompose:
    instance: Instance

    def prepare(self) -> Callable[..., DecompositionResult]:
        exactpblp.decompose(exactpblp.example("tie-case2"))  # Loads the libraries.
        return partial(exactpblp.decompose, self.instance.problem)

    def summarise(self, result: DecompositionResult) -> dict[str, Any]:
        weights = {w for component in result.components for w in component.weights}
        counts = {"images": len(result.components), "facets": len(weights)}
        known = self.instance.expected or {}
        for column, count in counts.items():
            if int(known.get(column, count)) != count:
                raise VerificationError(f"there are {count} {column}, not {known[column]}")
        certified = self.prepare()(certificate=True)
        require_same(certified, result)
        _, verifying = timed(partial(exactpblp.verify, certified))
        return counts | {"verify": verifying, "bounded": not result.directions}


def many(settings: Settings) -> Iterator[Table]:
    own = [
        _covering(settings.seed, *sizes) for sizes in ([(5, 2, 6)] if settings.quick else _SIZES)
    ]
    files = [file for file in settings.files if file.objectives > 4]
    for source, instances in groupby(own + files, lambda instance: instance.source):
        yield _table(settings, Table(f"Many objectives: {source}", "facets"), [*instances])


def _table(settings: Settings, table: Table, instances: list[Instance]) -> Table:
    with_inner = settings.has_peer(table, "inner", inner.is_installed)
    with_bensolve = settings.has_peer(table, "Bensolve", bensolve.is_installed)
    ratios = {}
    for instance in instances:
        if isinstance(ours := measure(Decompose(instance), settings.effort), str):
            table.faults.append(f"{instance.name}: {ours}")
            continue
        row: dict[str, object] = {"problem": instance.name, "objectives": instance.objectives}
        row |= {column: ours.answer[column] for column in _COUNTS}
        row["ours, s"] = _cell(table, "exactpblp", ours, ours)
        row |= {"peak, MB": round(ours.peak), "verify, s": figure(ours.answer["verify"])}
        table.rows.append(row)
        if with_inner:
            outcome = inner.measure(instance.problem, settings.effort)
            row["inner, s"] = _cell(table, "inner", outcome, ours)
            if not isinstance(outcome, str):
                ratios[instance.name] = ours.seconds / outcome.seconds
                row["ratio"] = figure(ratios[instance.name])
        for algorithm in ("dual", "primal") if with_bensolve else ():
            peer = bensolve.Bensolve(instance.problem, algorithm, ours.answer["bounded"])
            name = f"Bensolve {algorithm}"
            row[f"{name}, s"] = _cell(table, name, measure(peer, settings.effort), ours)
    table.note_ratios("inner's", ratios)
    return table


def _cell(table: Table, solver: str, outcome: Measurement | str, ours: Measurement) -> str:
    """Return a solver's time, with its counts in bold if they differ from the exact counts."""
    cell = table.time(solver, ours.answer["facets"], outcome)
    if isinstance(outcome, str) or all(outcome.answer[c] == ours.answer[c] for c in _COUNTS):
        return cell
    return f"{cell} (**{outcome.answer['images']}, {outcome.answer['facets']}**)"


def _covering(seed: int, q: int, rows: int, columns: int) -> Instance:
    """Cover each row at the least costs. Small integers make many images tie at one weight."""
    rng = Random(seed)
    costs = [[rng.choice([0, 0, 1, 2]) for _ in range(columns)] for _ in range(q)]
    matrix = [[rng.choice([0, 1, 1, 2]) for _ in range(columns - 1)] + [1] for _ in range(rows)]
    for row in costs:
        row[-1] = 2  # The last column keeps the problem feasible, and has a cost.
    problem = exactpblp.from_arrays(costs, matrix, row_lower=1)
    return Instance(f"covering-{q}-{rows}x{columns}", problem)
