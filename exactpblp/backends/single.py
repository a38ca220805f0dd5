"""One objective, or one weighted sum of several, from the user's terms to the user's terms."""

from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import Any, NamedTuple

from ..deadline import Deadline
from ..exact.rationals import Vector, common_denominator, format_rational, parse_rational
from ..oracle import Backend, Infeasible, Point, Ray, optimum
from ..problem import Problem
from ..results.answers import LPResult, heading
from ..results.conflict import Conflict, conflict_of
from ..results.parts import NamedVector, Names, Progress, Status
from .integer import proofs
from .integer.backend import IntegerBackend
from .linear import Arithmetic, LinearBackend


class Single(NamedTuple):
    result: LPResult
    point: Point | None = None
    """That of the result's x."""
    tree: dict[str, Any] | None = None
    """In an integer model, the proof that takes the place of duals or a Farkas vector."""


def backend_of(problem: Problem, arithmetic: Arithmetic) -> LinearBackend | IntegerBackend:
    return (IntegerBackend if problem.integers else LinearBackend)(problem, arithmetic)


def solve_single(problem: Problem, arithmetic: Arithmetic, deadline: Deadline) -> LPResult:
    return solve_sum(backend_of(problem, arithmetic), (Fraction(1),), deadline).result


def solve_sum(
    backend: LinearBackend | IntegerBackend,
    weights: Vector,
    deadline: Deadline,
    start: Point | None = None,
) -> Single:
    """Optimise a sum in the sense of the first objective. The proof is for that sum alone."""
    problem = backend.problem
    rows = Names(tuple(row.name for row in problem.constraints))
    result = LPResult(status=Status.OPTIMAL, **heading(problem), constraints=rows.names)
    numerators, scale = common_denominator(weights)
    outcome = optimum(backend.oracle, weight := tuple(numerators), deadline, start)
    if isinstance(outcome, Infeasible):
        result = replace(result, status=Status.INFEASIBLE, conflict=explain(backend, outcome))
        if isinstance(backend, IntegerBackend):
            return Single(result, tree=proofs.unpacked(outcome.proof))
        farkas = NamedVector.of(rows, backend.scaling.farkas(outcome.proof))
        return Single(replace(result, farkas=farkas))
    point, end = outcome
    result = replace(result, x=backend.x(point))
    if isinstance(end, Ray):
        return Single(replace(result, status=Status.UNBOUNDED, ray=backend.x(end)), point)
    value = sum(map(mul, signed(problem, weights), point.image(problem)), Fraction(0))
    if isinstance(backend, IntegerBackend):
        tree = proofs.unpacked(end.proof)
        multiple = sum(abs(parse_rational(w)) for w in tree["weight"]) / (
            sum(map(abs, weights)) or 1
        )
        tree["weight"] = [format_rational(multiple or 1)]
        return Single(replace(result, value=value), point, tree)
    prices, denominator = backend.duals(end.proof, weight, deadline)
    sign = problem.objectives[0].sign
    duals = NamedVector(rows, {i: sign * y for i, y in prices.items()}, denominator * scale)
    return Single(replace(result, value=value, duals=duals), point)


def explain(backend: Backend, outcome: object) -> Conflict | None:
    """Return the conflict behind an infeasible outcome, unless only integrality causes it."""
    if isinstance(outcome, Infeasible) and isinstance(backend, IntegerBackend):
        backend = LinearBackend(backend.problem, backend.arithmetic)
        outcome = backend.oracle.minimise((0,) * len(backend.problem.objectives), None, Deadline())
    if isinstance(outcome, Infeasible) and isinstance(backend, LinearBackend):
        return conflict_of(backend.problem, backend.scaling.farkas(outcome.proof))
    return None


def stopped_single(problem: Problem, seconds: float) -> LPResult:
    rows = tuple(row.name for row in problem.constraints)
    progress = Progress(0, Fraction(0), float(seconds))
    return LPResult(status=Status.STOPPED, progress=progress, **heading(problem), constraints=rows)


def signed(problem: Problem, weights: Vector) -> Vector:
    """Negate the weight of each objective whose sense is not that of the first."""
    first = problem.objectives[0].sign
    return tuple(first * f.sign * w for f, w in zip(problem.objectives, weights, strict=True))
