"""A problem whose third objective is made a cap that varies, beside its decomposition."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import inf
from typing import Any

import exactpblp
from exactpblp import DecompositionResult, ParametricResult, Problem
from exactpblp.preprocessing.varying import with_varying_side

from .instances import FLOAT_FAMILIES
from .measuring import measure
from .ours import require_same
from .report import Table, figure
from .settings import Settings


@dataclass(frozen=True)
class Decomposing:
    problem: Problem

    def prepare(self) -> Callable[..., DecompositionResult]:
        exactpblp.decompose(exactpblp.example("tie-case2"))  # Loads the libraries.
        return partial(exactpblp.decompose, self.problem)

    def summarise(self, result: DecompositionResult) -> dict[str, Any]:
        return {"size": len(result.components)}


@dataclass(frozen=True)
class Capped:
    """The first two objectives, where the third must be at least as good as λ, for every λ."""

    problem: Problem
    certify: bool

    def prepare(self) -> Callable[..., ParametricResult]:
        exactpblp.solve(exactpblp.parse("max x st x <= lambda end"))  # Loads the libraries.
        capped = with_varying_side(self.problem, self.problem.objectives[2].name)
        return partial(exactpblp.solve, replace(capped, range=(-inf, inf)))

    def summarise(self, result: ParametricResult) -> dict[str, Any]:
        if self.certify:
            certified = self.prepare()(certificate=True)
            exactpblp.verify(certified)
            require_same(certified, result)
        return {"size": len(result.solutions)}


def right_side(settings: Settings) -> Iterator[Table]:
    for source, instances in settings.by_source(settings.instances(FLOAT_FAMILIES)):
        table, ratios = Table(f"The third objective as a cap λ: {source}"), []
        for instance in instances:
            plain = measure(Decomposing(instance.problem), settings.effort)
            capped = measure(Capped(instance.problem, settings.certificates), settings.effort)
            if isinstance(plain, str) or isinstance(capped, str):
                fault = plain if isinstance(plain, str) else capped
                table.faults.append(f"{instance.name}: {fault}")
                continue
            ratios.append(capped.seconds / plain.seconds)
            table.rows.append(
                {
                    "problem": instance.name,
                    "extreme images": plain.answer["size"],
                    "paths": capped.answer["size"],
                    "decompose, s": figure(plain.seconds),
                    "solve, s": figure(capped.seconds),
                    "ratio": f"{ratios[-1]:.2f}",
                }
            )
        if ratios:
            table.notes.append(f"The largest ratio is {max(ratios):.2f}.")
        yield table
