"""Integer models: our certified solve, beside the same method over HiGHS's MIP solver, unproven."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from statistics import geometric_mean
from typing import Any

import exactpblp
from exactpblp import Problem, check
from exactpblp.backends.integer.program import IntegerProgram
from exactpblp.deadline import Deadline
from exactpblp.exact.rationals import Weight
from exactpblp.oracle import Answer, Optimal, Point
from exactpblp.weights.decomposition import Decomposition, begin, steps
from exactpblp.weights.region import Region

from .instances import Instance, seeded
from .measuring import measure
from .ours import Ours
from .report import Table, figure
from .settings import Settings

_FAMILIES = [("knapsack", 1, 30), ("knapsack", 1, 60), ("knapsack", 3, 30), ("integer", 10, 20)]
_LARGE = [("knapsack", 1, 200), ("knapsack", 3, 100), ("knapsack", 5, 50), ("integer", 20, 40)]


class MipOracle:
    """An oracle that trusts HiGHS, run to a gap of 0. Every variable must be an integer."""

    def __init__(self, problem: Problem) -> None:
        import highspy

        program = self._program = IntegerProgram(problem)
        highs = self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0.0)
        lower = [-highs.inf if b is None else b for b in program.lower]
        upper = [highs.inf if b is None else b for b in program.upper]
        for j in range(program.n):
            highs.addIntegral(lower[j], upper[j])
        for v, row in enumerate(program.rows[: len(problem.constraints)], program.n):
            highs.addRow(lower[v], upper[v], len(row), [*row], [*row.values()])

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        program, highs = self._program, self._highs
        costs = program.reduced_costs(dict(enumerate(weight, program.m)))
        highs.changeColsCost(program.n, [*range(program.n)], [*map(float, costs)])
        highs.run()
        x = dict(enumerate(map(round, highs.getSolution().col_value)))
        point = Point(program.costs_of(x), 1, None)
        return point if hint is None or point.beats(hint, weight) else Optimal(None)


@dataclass(frozen=True)
class PlainLoop:
    problem: Problem

    def prepare(self) -> Callable[[], int]:
        return partial(self._images, MipOracle(self.problem))

    def summarise(self, images: int) -> dict[str, Any]:
        return {"images": images}

    def _images(self, oracle: MipOracle) -> int:
        result = begin(oracle, Region.orthant(len(self.problem.objectives)), Deadline())
        assert isinstance(result, Decomposition)
        for _ in steps(oracle, result, Deadline()):
            pass
        return len(result.envelope.facets(set(result.points)))


@dataclass(frozen=True)
class Checking:
    problem: Problem

    def prepare(self) -> Callable[[], int]:
        text = exactpblp.to_json(exactpblp.solve(self.problem, certificate=True))
        return lambda: len(check.check(check.parse(text)) and text)

    def summarise(self, size: int) -> dict[str, Any]:
        return {"megabytes": size / 1e6}


def integer(settings: Settings) -> Iterator[Table]:
    families = [("knapsack", 1, 8)] if settings.quick else _FAMILIES
    own = [seeded(family, settings.seed, *sizes) for family, *sizes in families]
    for source, instances in settings.by_source(own):
        table = Table(f"Integer models, case 2 with a certificate: {source}", "variables")
        if ratios := [r for instance in instances if (r := _row(settings, table, instance))]:
            table.notes.append(
                f"We take {figure(geometric_mean(ratios))} times as long in geometric mean, "
                f"and at most {figure(max(ratios))} times."
            )
        yield table


def integer_sizes(settings: Settings) -> Iterator[Table]:
    """The table of docs/integer.md: models at about the size where proofs get slow."""
    table = Table("Large integer models, case 2 with a certificate", "variables")
    for family, *sizes in [("knapsack", 1, 8)] if settings.quick else _LARGE:
        _row(replace(settings, peers=False), table, seeded(family, settings.seed, *sizes))
    yield table


def _row(settings: Settings, table: Table, instance: Instance) -> float | None:
    """Add the row of a problem, and return the ratio of the times if there is one."""
    problem, size = instance.problem, len(instance.problem.variables)
    row: dict[str, object] = {"problem": instance.name}
    table.rows.append(row)
    if (ours := settings.run(table, Ours(instance, {"certificate": True}))) is None:
        return None
    row |= {key: ours.answer[key] for key in ("solutions", "check")}
    row["exactpblp, s"] = table.time("exactpblp", size, ours)
    if isinstance(checking := measure(Checking(instance.parametric), settings.effort), str):
        table.faults.append(f"{instance.name}: {checking}")
    else:
        row["result, MB"] = figure(checking.answer["megabytes"])
        row["verify, s"] = figure(checking.seconds)
    if not settings.peers or len(problem.integers) < size or not ours.answer["bounded"]:
        return None
    plain = measure(PlainLoop(problem), settings.effort)
    row["HiGHS loop, s"] = table.time("HiGHS loop", size, plain)
    if isinstance(plain, str):
        return None
    row |= {"its images": plain.answer["images"], "ratio": figure(ours.seconds / plain.seconds)}
    return ours.seconds / plain.seconds
