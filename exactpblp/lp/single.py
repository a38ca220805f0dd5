"""A problem with one objective, from the user's terms to the user's terms."""

from dataclasses import replace

from ..problem import Problem
from ..results.answers import LPResult, heading
from ..results.parts import NamedVector, Names, Status
from .arithmetic import Arithmetic, simplex_for
from .scaling import Scaling
from .simplex import Farkas, Ray


def solve_single(problem: Problem, arithmetic: Arithmetic) -> LPResult:
    (objective,) = problem.objectives
    scaling = Scaling(problem)
    simplex = simplex_for(scaling.program, arithmetic)
    rows = Names(tuple(row.name for row in problem.constraints))
    result = LPResult(status=Status.OPTIMAL, **heading(problem), constraints=rows.names)
    outcome = simplex.solve((1,))
    if isinstance(outcome, Farkas):
        farkas = NamedVector.of(rows, scaling.farkas(outcome))
        return replace(result, status=Status.INFEASIBLE, farkas=farkas)
    if isinstance(outcome, Ray):
        x, ray = scaling.point(outcome.point), scaling.direction(outcome.direction).x
        return replace(result, status=Status.UNBOUNDED, x=x, ray=ray)
    duals = scaling.duals(*simplex.algebra.prices(outcome.basis, (1,)))
    (value,) = scaling.image(outcome)
    return replace(
        result,
        value=value,
        x=scaling.point(outcome),
        duals=NamedVector.of(rows, {i: objective.sign * y for i, y in duals.items()}),
    )
