"""Whole nondominated sets: our certified search, beside the same search on HiGHS's MIP solver."""

import math
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any, cast

import exactpblp
from exactpblp import Problem
from exactpblp.backends.integer.backend import IntegerBackend
from exactpblp.deadline import Deadline
from exactpblp.derived import Limits
from exactpblp.dominance.sharing import steps
from exactpblp.dominance.zones import Search
from exactpblp.exact.rationals import Vector, Weight, common_denominator
from exactpblp.oracle import Point
from exactpblp.parallel.workers import Workers

from .instances import Instance, seeded
from .measuring import measure
from .report import Table, figure
from .settings import Settings

_FAMILIES = [("knapsack", 1, 15), ("knapsack", 1, 20), ("knapsack", 3, 20)]


class MipBackend:
    """What the search needs of a backend, from HiGHS run to a gap of 0. It proves nothing.

    Every variable must be an integer, and every objective bounded.
    """

    def __init__(self, problem: Problem) -> None:
        import highspy

        self.problem, self.oracle = problem, self
        highs = self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        self._optimal = highspy.HighsModelStatus.kOptimal
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0.0)

        def sides(lower: Fraction | None, upper: Fraction | None) -> tuple[float, float]:
            return (
                -math.inf if lower is None else float(lower),
                math.inf if upper is None else float(upper),
            )

        for x in problem.variables:
            highs.addIntegral(*sides(x.lower, x.upper))
        rows = [(sides(row.lower, row.upper), dict(row.terms)) for row in problem.constraints]
        self._costs = [{j: f.sign * a for j, a in f.base.terms} for f in problem.objectives]
        for bounds, terms in rows + [(sides(None, None), costs) for costs in self._costs]:
            highs.addRow(*bounds, len(terms), [*terms], [*map(float, terms.values())])

    def least(
        self, weight: Weight, deadline: Deadline, *, limits: Limits, below: Fraction | None
    ) -> tuple[Point | None, None]:
        """The cutoff is given to HiGHS too, so that it prunes as our branch and bound does."""
        highs, n, costs = self._highs, len(self.problem.variables), self._costs[weight.index(1)]
        highs.changeColsCost(n, [*range(n)], [float(costs.get(j, 0)) for j in range(n)])
        for k in range(len(weight)):
            row = len(self.problem.constraints) + k
            highs.changeRowBounds(row, -math.inf, float(limits.get(k, math.inf)))
        highs.setOptionValue("objective_bound", math.inf if below is None else float(below))
        highs.run()
        if highs.getModelStatus() != self._optimal:
            return None, None
        x = [*map(round, highs.getSolution().col_value)]
        image = [sum((a * x[j] for j, a in c.items() if x[j]), Fraction(0)) for c in self._costs]
        if below is not None and image[weight.index(1)] >= below:
            return None, None
        numerators, denominator = common_denominator(image)
        return Point(tuple(numerators), denominator, None), None


@dataclass(frozen=True)
class OnHighs:
    problem: Problem

    def prepare(self) -> Callable[[], list[Vector]]:
        return partial(self._images, MipBackend(self.problem))

    def summarise(self, images: list[Vector]) -> dict[str, Any]:
        return {"images": images}

    def _images(self, backend: MipBackend) -> list[Vector]:
        search = Search(cast(IntegerBackend, backend), keep_trees=False)
        for _ in steps(search, Workers(), Deadline()):
            pass
        return sorted(point.image(self.problem) for point in search.nondominated())


@dataclass(frozen=True)
class Certified:
    """Our search, and the writing of its result, in which most of the certificate is made."""

    problem: Problem

    def prepare(self) -> Callable[[], tuple[Any, Path]]:
        # A first solve loads the modules, as making its backend does for HiGHS.
        exactpblp.nondominated(exactpblp.parse("max f: x g: y st x + y <= 1 binary x y end"))
        return self._solve_and_save

    def summarise(self, outcome: tuple[Any, Path]) -> dict[str, Any]:
        result, path = outcome
        return {
            "images": [point.image for point in result.points],
            "extreme": sum(point.support == "extreme" for point in result.points),
            "result, MB": figure(path.stat().st_size / 1e6),
        }

    def _solve_and_save(self) -> tuple[Any, Path]:
        result = exactpblp.nondominated(self.problem, certificate=True)
        exactpblp.save(result, path := Path(tempfile.gettempdir(), "result.json"))
        return result, path


def whole_sets(settings: Settings) -> Iterator[Table]:
    families = [("knapsack", 1, 8)] if settings.quick else _FAMILIES
    own = [seeded(family, settings.seed, *sizes) for family, *sizes in families]
    files = [instance for instance in settings.files if instance.problem.integers]
    for source in dict.fromkeys(instance.source for instance in own + files):
        table = Table(f"Whole nondominated sets, with a certificate: {source}", "variables")
        instances = [instance for instance in own + files if instance.source == source]
        if ratios := [r for instance in instances if (r := _row(settings, table, instance))]:
            table.notes.append(
                f"We take {figure(geometric_mean(ratios))} times as long in geometric mean, "
                f"and at most {figure(max(ratios))} times."
            )
        yield table


def _row(settings: Settings, table: Table, instance: Instance) -> float | None:
    """Add the row of a problem, and return the ratio of the times if there is one."""
    problem, size = instance.problem, len(instance.problem.variables)
    row: dict[str, object] = {"problem": instance.name}
    table.rows.append(row)
    if isinstance(ours := measure(Certified(problem), settings.effort), str):
        table.faults.append(f"{instance.name}: {ours}")
        return None
    row["points"] = len(ours.answer["images"])
    row |= {key: ours.answer[key] for key in ("extreme", "result, MB")}
    row |= {"exactpblp, s": table.time("exactpblp", size, ours), "peak, MB": figure(ours.peak)}
    if not settings.peers or len(problem.integers) < size:
        return None
    plain = measure(OnHighs(problem), settings.effort)
    row["on HiGHS, s"] = table.time("on HiGHS", size, plain)
    if isinstance(plain, str):
        return None
    row["same set"] = "yes" if plain.answer["images"] == ours.answer["images"] else "no"
    row["ratio"] = figure(ours.seconds / plain.seconds)
    return ours.seconds / plain.seconds
