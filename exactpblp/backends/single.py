"""A problem with one objective, from the user's terms to the user's terms."""

from dataclasses import replace

from ..deadline import Deadline
from ..oracle import Infeasible, Ray, optimum
from ..problem import Problem
from ..results.answers import LPResult, heading
from ..results.parts import NamedVector, Names, Status
from .linear import Arithmetic, LinearBackend


def solve_single(problem: Problem, arithmetic: Arithmetic, deadline: Deadline) -> LPResult:
    (objective,) = problem.objectives
    backend = LinearBackend(problem, arithmetic)
    rows = Names(tuple(row.name for row in problem.constraints))
    result = LPResult(status=Status.OPTIMAL, **heading(problem), constraints=rows.names)
    outcome = optimum(backend.oracle, (1,), deadline)
    if isinstance(outcome, Infeasible):
        farkas = NamedVector.of(rows, backend.scaling.farkas(outcome.proof))
        return replace(result, status=Status.INFEASIBLE, farkas=farkas)
    point, end = outcome
    if isinstance(end, Ray):
        return replace(result, status=Status.UNBOUNDED, x=backend.x(point), ray=backend.x(end))
    duals, denominator = backend.duals(end.proof, (1,), deadline)
    (value,) = point.image(problem)
    return replace(
        result,
        value=value,
        x=backend.x(point),
        duals=NamedVector(rows, {i: objective.sign * y for i, y in duals.items()}, denominator),
    )
