"""The optimum of one weighted sum, as a result in the user's terms."""

from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from ..deadline import Deadline, Stopped
from ..derived import signed
from ..exact.rationals import Vector, common_denominator
from ..oracle import Backend, Infeasible, Optimal, Point, Ray, optimum
from ..problem import Problem
from ..results.answers import LPResult, heading
from ..results.parts import NamedVector, Names, Progress, Status
from .choice import backend_of
from .linear import Arithmetic
from .unfinished import Unfinished


class Single(NamedTuple):
    """The result for one weighted sum, and what its certificate is written from."""

    result: LPResult
    backend: Backend
    weights: Vector
    point: Point | None
    """The point whose x the result gives. None if the problem is infeasible."""
    end: Optimal | Ray | Infeasible
    """The oracle's last answer."""

    @property
    def image(self) -> Vector | None:
        """The values of the objectives at the optimum, if there is an optimum."""
        if self.point is None or not isinstance(self.end, Optimal):
            return None
        return self.point.image(self.backend.problem)


class StoppedSum(Stopped):
    """A stop during a weighted sum, with the fields that a stopped `LPResult` gets from it."""

    def __init__(
        self, x: NamedVector | None, best: Fraction | None, bound: Fraction | None
    ) -> None:
        super().__init__(x, best, bound)  # Pickle the fields too, for workers.
        self.x, self.best, self.bound = x, best, bound


def solve_single(problem: Problem, arithmetic: Arithmetic, deadline: Deadline) -> LPResult:
    """Solve an auxiliary problem that has one objective."""
    return solve_sum(backend_of(problem, arithmetic), (Fraction(1),), deadline).result


def solve_sum(
    backend: Backend, weights: Vector, deadline: Deadline, start: Point | None = None
) -> Single:
    """Optimise a weighted sum, in the sense of the first objective."""
    problem = backend.problem
    rows = Names(tuple(row.name for row in problem.constraints))
    result = LPResult(status=Status.OPTIMAL, **heading(problem), constraints=rows.names)
    numerators, scale = common_denominator(weights)
    weight = tuple(numerators)

    try:
        outcome = optimum(backend.oracle, weight, deadline, start)
    except Unfinished as stop:
        raise _in_users_terms(stop, backend, weights, scale) from None
    if isinstance(outcome, Infeasible):
        result = replace(result, status=Status.INFEASIBLE, conflict=backend.conflict(outcome.proof))
        if (farkas := backend.farkas(outcome.proof)) is not None:
            result = replace(result, farkas=NamedVector.of(rows, farkas))
        return Single(result, backend, weights, None, outcome)

    point, end = outcome
    result = replace(result, x=backend.x(point))
    if isinstance(end, Ray):
        result = replace(result, status=Status.UNBOUNDED, ray=backend.x(end))
        return Single(result, backend, weights, point, end)

    value = sum(map(mul, signed(problem, weights), point.image(problem)), Fraction(0))
    result = replace(result, value=value)
    if (duals := backend.duals(end.proof, weight, deadline)) is not None:
        prices, denominator = duals
        sign = problem.objectives[0].sign
        prices = {i: sign * y for i, y in prices.items()}
        result = replace(result, duals=NamedVector(rows, prices, denominator * scale))
    return Single(result, backend, weights, point, end)


def _in_users_terms(stop: Unfinished, backend: Backend, weights: Vector, scale: int) -> StoppedSum:
    """The oracle minimised `scale` times the weighted sum, without its constant."""
    problem, factors = backend.problem, signed(backend.problem, weights)
    x = best = bound = None
    if stop.point is not None:
        x = backend.x(stop.point)
        best = sum(map(mul, factors, stop.point.image(problem)), Fraction(0))
    if stop.bound is not None:
        constant = sum(map(mul, factors, [f.base.constant for f in problem.objectives]))
        bound = problem.objectives[0].sign * stop.bound / scale + constant
    return StoppedSum(x, best, bound)


def stopped_single(problem: Problem, progress: Progress, stop: Stopped) -> LPResult:
    """Return the result of a weighted sum whose run was stopped."""
    rows = tuple(row.name for row in problem.constraints)
    result = LPResult(
        status=Status.STOPPED, progress=progress, **heading(problem), constraints=rows
    )
    if isinstance(stop, StoppedSum):
        return replace(result, x=stop.x, best=stop.best, bound=stop.bound)
    return result
