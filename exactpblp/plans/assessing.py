"""Whether a user's own plan is feasible, where it is efficient, and what is better."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from ..backends.choice import backend_of
from ..backends.linear import Arithmetic
from ..deadline import Deadline
from ..derived import fixed, image_of
from ..errors import InputError
from ..oracle import Backend
from ..parametric.reduction import Reduction
from ..problem import Problem, RightSideProblem
from ..results.parts import NamedVector, Names
from ..results.verdict import ParameterInterval, Verdict
from .choosing import improve
from .efficiency import efficient_intervals
from .feasibility import violations
from .moving_sides import allowed_range, efficient_parts, inner_value

_EVERYWHERE = ParameterInterval(Fraction(0), math.inf, True, False)


def feasibility(problem: Problem, x: Mapping[int, Fraction], at: Fraction | None) -> Verdict:
    """Return the verdict as far as it needs no LP. It is complete if the plan is infeasible."""
    if isinstance(problem, RightSideProblem):
        return _feasibility_along_the_axis(problem, x, at)
    return Verdict(
        objectives=tuple(f.name for f in problem.objectives),
        range=problem.range if problem.parametric else None,
        relaxed=problem.relaxed,
        violations=tuple(violations(problem, x)),
        efficient=(),
        at=at,
    )


def after_moving(problem: Problem, x: Mapping[int, Fraction], at: Fraction | None) -> Verdict:
    """Return the verdict on feasibility for the point to which the user's plan was moved."""
    names = Names(tuple(v.name for v in problem.variables))
    return replace(feasibility(problem, x, at), moved_to=NamedVector.of(names, x))


def _feasibility_along_the_axis(
    problem: RightSideProblem, x: Mapping[int, Fraction], at: Fraction | None
) -> Verdict:
    """Find the λ at which the plan is feasible. If there is none, list what it breaks at one λ."""
    lower, upper = allowed_range(problem, x)
    if lower <= upper:
        trial = inner_value((lower, upper))
    else:
        nearest = min(lower, problem.range[1])
        assert isinstance(nearest, Fraction), "only finite limits can cross"
        trial = nearest
    is_possible = not any(violations(fixed(problem, trial), x))
    if at is None and not is_possible:
        at = trial
    verdict = feasibility(fixed(problem, trial if at is None else at), x, at)
    feasible_for = (lower, upper) if is_possible else None
    return replace(
        verdict, range=problem.range, parameter_in="constraints", feasible_for=feasible_for
    )


def with_efficiency(
    verdict: Verdict,
    problem: Problem,
    x: Mapping[int, Fraction],
    arithmetic: Arithmetic,
    deadline: Deadline,
) -> Verdict:
    """Complete the verdict on a feasible plan."""
    at = verdict.at
    if not problem.parametric:
        verdict = _with_better_plan(verdict, backend_of(problem, arithmetic), x, deadline)
        return replace(verdict, efficient=(_EVERYWHERE,) if verdict.better is None else ())
    if problem.integers and at is None:
        raise InputError(
            "the plan is feasible, but in an integer model its efficiency is decided at one λ "
            "only, since an efficient plan need not minimise any weighted sum: give --at "
            "(at= in Python), or judge the relaxation with --relax"
        )
    efficient = None
    if verdict.feasible_for is not None and not problem.integers:

        def is_efficient(value: Fraction) -> bool:
            backend = backend_of(fixed(problem, value), arithmetic)
            return _with_better_plan(verdict, backend, x, deadline).better is None

        efficient = efficient_parts(verdict.feasible_for, is_efficient)
    elif not problem.integers:
        reduction = Reduction(problem)
        oracle = backend_of(reduction.lifted, arithmetic).oracle
        efficient = efficient_intervals(reduction, oracle, x, deadline)
    verdict = replace(verdict, efficient=efficient)
    if at is None or not verdict.feasible:
        return verdict
    if any(at in interval for interval in efficient or ()):
        return replace(verdict, image=image_of(fixed(problem, at), x))
    return _with_better_plan(verdict, backend_of(fixed(problem, at), arithmetic), x, deadline)


def _with_better_plan(
    verdict: Verdict, backend: Backend, x: Mapping[int, Fraction], deadline: Deadline
) -> Verdict:
    """Add the plan's image in a problem without λ, and a plan that dominates it, if one does."""
    problem = backend.problem
    image = image_of(problem, x)
    best = improve(backend, image, deadline)
    if best.image == image:
        return replace(verdict, image=image)
    assert best.result.x is not None, "the plan is feasible"
    better = dict(enumerate(best.result.x.values()))
    if (ray := best.result.ray) is not None:
        # No plan is efficient, so take one step from the user's plan, in whole numbers.
        step = math.lcm(*(value.denominator for value in ray.values())) if problem.integers else 1
        better = {j: x.get(j, 0) + step * value for j, value in enumerate(ray.values())}
    named = NamedVector.of(Names(tuple(v.name for v in problem.variables)), better)
    return replace(verdict, image=image, better=named, better_image=image_of(problem, better))
