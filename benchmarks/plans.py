"""The time of one plan, beside a single LP with the same weighted sum and limits."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from statistics import mean
from typing import Any

import exactpblp
from exactpblp import LPResult, PlanResult, Problem, VerificationError
from exactpblp.derived import fixed, limited, summed
from exactpblp.exact.quadratic import rounded

from .instances import Instance
from .measuring import measure
from .ours import Ours
from .report import Table, figure
from .settings import Settings

_AT = Fraction(1)


@dataclass(frozen=True)
class Plan:
    problem: Problem
    weights: tuple[int, int]
    limit: Fraction | None = None
    """A limit on the second objective."""

    def prepare(self) -> Callable[..., LPResult]:
        exactpblp.solve_lp(exactpblp.example("tie-case2"), at=_AT)  # Loads the libraries.
        limits = {} if self.limit is None else {self.problem.objectives[1].name: self.limit}
        return partial(
            exactpblp.solve_lp, self.problem, at=_AT, weights=self.weights, limits=limits
        )

    def summarise(self, result: LPResult) -> dict[str, Any]:
        certified = self.prepare()(certificate=True)
        exactpblp.verify(certified, self.problem)
        if (certified.x, certified.value) != (result.x, result.value):
            raise VerificationError("the certified answer is not the one that was timed")
        return {"value": result.value}

    def single_program(self) -> Problem:
        problem = limited(fixed(self.problem, _AT), {} if self.limit is None else {1: self.limit})
        return summed(problem, tuple(map(Fraction, self.weights)))


def plans(settings: Settings) -> Iterator[Table]:
    own = settings.instances([("dense", (50, 100)), ("assignment", (20,))])
    for source, instances in settings.by_source(own):
        table, ratios = Table(f"One plan, case 2 at λ = {_AT}: {source}"), []
        for instance in instances:
            row: dict[str, object] = {"problem": instance.name}
            table.rows.append(row)
            for heading, plan in _questions(instance.parametric).items():
                program = Instance(instance.name, plan.single_program())
                single = settings.run(table, Ours(program, certify=False))
                if isinstance(outcome := measure(plan, settings.effort), str):
                    table.faults.append(f"{instance.name}, {heading}: {outcome}")
                elif single is not None:
                    if outcome.answer["value"] != single.answer["value"]:
                        table.faults.append(f"{instance.name}, {heading}: the values differ")
                    ratios.append(outcome.seconds / single.seconds)
                    row[f"{heading}, ms"] = f"{figure(outcome.seconds * 1e3)} ({ratios[-1]:.1f}×)"
        if ratios:
            table.notes.append(f"Beside the single LP, the largest ratio is {max(ratios):.1f}.")
        yield table


def _questions(problem: Problem) -> dict[str, Plan]:
    """Return the plans to time. One has a limit halfway along the front, rounded to six digits."""
    questions = {f"weights {w}": Plan(problem, w) for w in ((1, 1), (1, 0), (0, 1))}
    ends = [exactpblp.solve_lp(problem, at=_AT, weights=w) for w in ((1, 0), (0, 1))]
    if values := [end.image[1] for end in ends if isinstance(end, PlanResult) and end.image]:
        limit = Fraction(rounded(mean(values), 6))
        questions["weights (1, 0) and a limit"] = Plan(problem, (1, 0), limit)
    return questions
