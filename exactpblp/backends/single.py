"""One objective, or one weighted sum of several, from the user's terms to the user's terms."""

from dataclasses import replace
from fractions import Fraction
from operator import mul

from ..deadline import Deadline
from ..exact.rationals import Vector, common_denominator
from ..oracle import Infeasible, Point, Ray, optimum
from ..problem import Problem
from ..results.answers import LPResult, heading
from ..results.parts import NamedVector, Names, Status
from .linear import Arithmetic, LinearBackend


def solve_single(problem: Problem, arithmetic: Arithmetic, deadline: Deadline) -> LPResult:
    return solve_sum(LinearBackend(problem, arithmetic), (Fraction(1),), deadline)[0]


def solve_sum(
    backend: LinearBackend, weights: Vector, deadline: Deadline, start: Point | None = None
) -> tuple[LPResult, Point | None]:
    """Optimise a sum in the sense of the first objective. Also return the point of its x."""
    problem = backend.problem
    rows = Names(tuple(row.name for row in problem.constraints))
    result = LPResult(status=Status.OPTIMAL, **heading(problem), constraints=rows.names)
    numerators, scale = common_denominator(weights)
    outcome = optimum(backend.oracle, weight := tuple(numerators), deadline, start)
    if isinstance(outcome, Infeasible):
        farkas = NamedVector.of(rows, backend.scaling.farkas(outcome.proof))
        return replace(result, status=Status.INFEASIBLE, farkas=farkas), None
    point, end = outcome
    result = replace(result, x=backend.x(point))
    if isinstance(end, Ray):
        return replace(result, status=Status.UNBOUNDED, ray=backend.x(end)), point
    value = sum(map(mul, signed(problem, weights), point.image(problem)), Fraction(0))
    prices, denominator = backend.duals(end.proof, weight, deadline)
    sign = problem.objectives[0].sign
    duals = NamedVector(rows, {i: sign * y for i, y in prices.items()}, denominator * scale)
    return replace(result, value=value, duals=duals), point


def signed(problem: Problem, weights: Vector) -> Vector:
    """Negate the weight of each objective whose sense is not that of the first."""
    first = problem.objectives[0].sign
    return tuple(first * f.sign * w for f, w in zip(problem.objectives, weights, strict=True))
