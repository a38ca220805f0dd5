"""How far each variable can move from a point, while the point stays feasible and keeps its image.

Those points form a polyhedron, and each end of a range is the optimum of an LP over it. Most
variables cannot move at all. One LP and one elimination find the ones that can, so that only
these need LPs of their own.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar

from ..backends.choice import backend_of
from ..backends.linear import Arithmetic
from ..backends.single import solve_single
from ..deadline import Deadline
from ..exact.echelon import eliminated
from ..exact.rationals import Extended, common_denominator
from ..oracle import Backend, Infeasible, Point, Ray, optimum
from ..parallel.workers import Workers
from ..problem import Affine, Constraint, Objective, Problem, Terms, Variable
from ..results.answers import DecompositionResult, LPResult, ParametricResult, Result
from ..results.parts import Component, NamedVector, Ranges, Solution, Status

_ZERO, _ONE = Fraction(0), Fraction(1)


AnyResult = TypeVar("AnyResult", bound=Result)
Part = TypeVar("Part", Solution, Component)


def with_ranges(
    result: AnyResult,
    names: Collection[str] | None,
    backend: Backend,
    arithmetic: Arithmetic,
    workers: Workers,
    deadline: Deadline,
) -> AnyResult:
    """Give each point of an optimal result the ranges of the named variables, if any are named."""
    if names is None or result.status != Status.OPTIMAL:
        return result
    job = partial(_ranges_at, frozenset(names), arithmetic)

    def ranged(parts: Sequence[Part]) -> tuple[Part, ...]:
        found = workers.map(job, backend, [part.x for part in parts], deadline)
        return tuple(replace(part, ranges=r) for part, r in zip(parts, found, strict=True))

    changes: dict[str, Any]
    if isinstance(result, ParametricResult):
        changes = {"solutions": ranged(result.solutions)}
    elif isinstance(result, DecompositionResult):
        changes = {"components": ranged(result.components)}
    else:
        assert isinstance(result, LPResult)
        assert result.x is not None
        changes = {"ranges": job(backend, result.x, deadline)}
    return replace(result, **changes)


def _ranges_at(
    names: Collection[str],
    arithmetic: Arithmetic,
    backend: Backend,
    x: NamedVector,
    deadline: Deadline,
) -> Ranges:
    """Return the range of each of the named variables that can move from a feasible x."""
    steps = _steps_from(backend.problem, [*x.values()])
    movable = _movable(steps, arithmetic, deadline)
    steps = _restricted(steps, movable)
    chosen = [j for j, variable in enumerate(steps.variables) if variable.name in names]
    ends = _extremes(steps, chosen, arithmetic, deadline) if chosen else ()

    def moved(name: str, step: Extended) -> Extended:
        return step if isinstance(step, float) else x[name] + step

    return Ranges({name: (moved(name, a), moved(name, b)) for name, a, b in ends if a < b})


def _steps_from(problem: Problem, x: Sequence[Fraction]) -> Problem:
    """Return the problem whose points are the steps from x that keep feasibility and the image."""
    numerators, denominator = common_denominator(x)

    def sides(item: Variable | Constraint, value: Fraction) -> dict[str, Fraction | None]:
        lower, upper = (None if b is None else b - value for b in (item.lower, item.upper))
        return {"lower": lower, "upper": upper}

    def activity(terms: Terms) -> Fraction:
        return sum((a * numerators[j] for j, a in terms if numerators[j]), _ZERO) / denominator

    rows = [(row.terms, sides(row, activity(row.terms))) for row in problem.constraints]
    rows += [(f.base.terms, {"lower": _ZERO, "upper": _ZERO}) for f in problem.objectives]
    return Problem(
        (Objective("none", Affine()),),
        tuple(Constraint(str(i), terms, **bounds) for i, (terms, bounds) in enumerate(rows)),
        tuple(
            Variable(v.name, **sides(v, value), integer=v.integer)
            for v, value in zip(problem.variables, x, strict=True)
        ),
    )


def _movable(steps: Problem, arithmetic: Arithmetic, deadline: Deadline) -> list[int]:
    """Return the columns that are not 0 in every step, if integrality is dropped.

    Some inequalities are tight for every step. Taken as equations, they give the span of the steps.
    """
    bounds = (Constraint("", ((j, _ONE),), v.lower, v.upper) for j, v in enumerate(steps.variables))
    tight = [row for row in (*steps.constraints, *bounds) if 0 in (row.lower, row.upper)]
    equations = [row.terms for row in tight if row.lower == row.upper]
    inequalities = [
        row.terms if row.lower == 0 else tuple((j, -a) for j, a in row.terms)
        for row in tight
        if row.lower != row.upper
    ]
    n = len(steps.variables)
    equations += _always_tight(n, equations, inequalities, arithmetic, deadline)
    solved = eliminated(map(dict, equations))
    return [j for j in range(n) if j not in solved or solved[j]]


def _always_tight(
    n: int,
    equations: Sequence[Terms],
    inequalities: Sequence[Terms],
    arithmetic: Arithmetic,
    deadline: Deadline,
) -> list[Terms]:
    """Return the inequalities a·d ≥ 0 that are 0 on the whole cone of these rows.

    Each gets a slack from 0 to 1, and their sum is maximised. In a cone all slacks that can be
    positive can be 1 at once (Freund, Roundy and Todd, 1985).
    """
    if not inequalities:
        return []
    slacks = range(n, n + len(inequalities))
    rows = [Constraint(f"={i}", terms, _ZERO, _ZERO) for i, terms in enumerate(equations)]
    rows += [
        Constraint(f"≥{j}", (*terms, (j, -_ONE)), _ZERO)
        for j, terms in zip(slacks, inequalities, strict=True)
    ]
    variables = [Variable(str(j), None) for j in range(n)]
    variables += [Variable(str(j), _ZERO, _ONE) for j in slacks]
    total = Objective("slack", Affine(tuple((j, _ONE) for j in slacks)), None, "max")
    best = solve_single(Problem((total,), tuple(rows), tuple(variables)), arithmetic, deadline).x
    assert best is not None, "0 is feasible"
    return [terms for j, terms in zip(slacks, inequalities, strict=True) if not best[str(j)]]


def _restricted(steps: Problem, columns: Sequence[int]) -> Problem:
    """Drop the other columns, which are 0."""
    places = {j: place for place, j in enumerate(columns)}
    rows = (
        replace(row, terms=tuple((places[j], a) for j, a in row.terms if j in places))
        for row in steps.constraints
    )
    return replace(
        steps,
        constraints=tuple(row for row in rows if row.terms),
        variables=tuple(steps.variables[j] for j in columns),
    )


def _extremes(
    steps: Problem, columns: Sequence[int], arithmetic: Arithmetic, deadline: Deadline
) -> Iterator[tuple[str, Extended, Extended]]:
    """Yield the name, the least and the greatest value of each of these columns."""
    variables = [steps.variables[j] for j in columns]
    objectives = tuple(Objective(str(j), Affine(((j, _ONE),))) for j in columns)
    oracle = backend_of(replace(steps, objectives=objectives), arithmetic).oracle
    # An end is known by the position of its column, and the sign with which that is minimised.
    bounds = {
        (k, sign): bound
        for k, variable in enumerate(variables)
        for sign, bound in ((1, variable.lower), (-1, variable.upper))
        if bound is not None
    }
    ends: dict[tuple[int, int], Extended] = {side: b for side, b in bounds.items() if b == 0}
    point: Point | None = None
    for k, variable in enumerate(variables):
        for sign in (1, -1):
            if (k, sign) in ends:
                continue
            weight = tuple(sign * (i == k) for i in range(len(columns)))
            outcome = optimum(oracle, weight, deadline, point)
            assert not isinstance(outcome, Infeasible), "0 is feasible"
            point, end = outcome
            reached = Fraction(point.costs[k], point.denominator)
            ends[k, sign] = -sign * math.inf if isinstance(end, Ray) else reached
            # Any variable that this point has at a bound needs no LP for that end.
            ends |= {
                side: bound
                for side, bound in bounds.items()
                if point.costs[side[0]] * bound.denominator == bound.numerator * point.denominator
            }
        yield variable.name, ends[k, 1], ends[k, -1]
