"""The time of `score` for many claims against a large saved front, loading included."""

import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any

import exactpblp
from exactpblp import NondominatedResult, Problem, Score
from exactpblp.results.answers import Result, heading
from exactpblp.results.nondominated import NondominatedPoint, Support
from exactpblp.results.parts import NamedVector, Names, Status

from .instances import seeded
from .measuring import measure
from .report import Table, figure
from .settings import Settings


@dataclass(frozen=True)
class Scoring:
    path: Path
    claims: list[list[float]]

    def prepare(self) -> Callable[[], Score]:
        def call() -> Score:
            saved = exactpblp.load(self.path)
            assert isinstance(saved, Result)
            return exactpblp.score(saved, self.claims)

        return call

    def summarise(self, result: Score) -> dict[str, Any]:
        claimed, exact = result.hypervolume
        return {"points": len(result.front), "plausible": result.attainable and claimed <= exact}


def scores(settings: Settings) -> Iterator[Table]:
    points, claims = (50, 10) if settings.quick else (5000, 1000)
    table, dice = Table(f"Scoring {claims} claims in three objectives"), Random(settings.seed)
    sizes = (6, 12) if settings.quick else (60, 120)
    fronts = {
        "finite": _finite_front(points, dice),
        "continuous": exactpblp.decompose(seeded("sparse", settings.seed, *sizes).problem),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, front in fronts.items():
            exactpblp.save(front, path := Path(folder, f"{name}.json"))
            worse = [
                [float(y) + dice.choice([0, dice.random()]) * (abs(y) + 1) / 100 for y in point]
                for point in exactpblp.sample(front, claims)
            ]
            outcome = measure(Scoring(path, worse), settings.effort)
            if isinstance(outcome, str) or not outcome.answer["plausible"]:
                table.faults.append(f"{name}: {outcome}")
                continue
            row = {"front": name, "points": outcome.answer["points"]}
            table.rows.append(row | {"seconds": figure(outcome.seconds)})
    yield table


def _finite_front(count: int, dice: Random) -> NondominatedResult:
    """Return seeded points of a curved surface, on which no point dominates another."""
    pairs = {(dice.randrange(10_000), dice.randrange(10_000)) for _ in range(count)}
    images = sorted((a, b, 2 * 10**8 - a * a - b * b) for a, b in pairs)
    problem: Problem = exactpblp.from_arrays([[1, 0, 0], [0, 1, 0], [0, 0, 1]], integer=True)
    names = Names(tuple(x.name for x in problem.variables))
    points = tuple(
        NondominatedPoint(
            tuple(map(Fraction, y)), NamedVector(names, dict(enumerate(y)), 1), Support.UNSUPPORTED
        )
        for y in images
    )
    return NondominatedResult(status=Status.OPTIMAL, **heading(problem), points=points)
