"""Whether a user's own plan is feasible, where it is efficient, and what is better."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from ..deadline import Deadline, Stopped
from ..errors import InputError
from ..problem import Problem
from ..results.parts import NamedVector, Names
from ..runs.settings import Settings
from .choosing import improve
from .efficiency import efficient_intervals
from .feasibility import violations
from .sums import Solver, fixed, image_of
from .verdict import ParameterInterval, Verdict

_EVERYWHERE = ParameterInterval(Fraction(0), math.inf, True, False)


def judge(
    problem: Problem, x: Mapping[int, Fraction], at: Fraction | None, settings: Settings
) -> Verdict:
    solver = Solver(settings.arithmetic, Deadline(settings.time_limit))
    verdict = Verdict(
        objectives=tuple(f.name for f in problem.objectives),
        range=problem.range if problem.parametric else None,
        relaxed=problem.relaxed,
        violations=tuple(violations(problem, x)),
        efficient=(),
        at=at,
    )
    try:
        return _with_efficiency(verdict, problem, x, solver) if verdict.feasible else verdict
    except Stopped:
        return replace(verdict, efficient=None, stopped=True)


def _with_efficiency(
    verdict: Verdict, problem: Problem, x: Mapping[int, Fraction], solver: Solver
) -> Verdict:
    at = verdict.at
    if not problem.parametric:
        verdict = _with_better_plan(verdict, problem, x, solver)
        return replace(verdict, efficient=(_EVERYWHERE,) if verdict.better is None else ())
    if problem.integers and at is None:
        raise InputError(
            "the plan is feasible, but in an integer model its efficiency is decided at one λ "
            "only, since an efficient plan need not minimise any weighted sum: give --at "
            "(at= in Python), or judge the relaxation with --relax"
        )
    efficient = None if problem.integers else efficient_intervals(problem, x, solver)
    verdict = replace(verdict, efficient=efficient)
    if at is None:
        return verdict
    if any(at in interval for interval in efficient or ()):
        return replace(verdict, image=image_of(fixed(problem, at), x))
    return _with_better_plan(verdict, fixed(problem, at), x, solver)


def _with_better_plan(
    verdict: Verdict, problem: Problem, x: Mapping[int, Fraction], solver: Solver
) -> Verdict:
    """Add the plan's image in a problem without λ, and a plan that dominates it, if one does."""
    image = image_of(problem, x)
    best = improve(problem, image, solver)
    if best.image == image:
        return replace(verdict, image=image)
    assert best.result.x is not None, "the plan is feasible"
    better = dict(enumerate(best.result.x.values()))
    if (ray := best.result.ray) is not None:
        # No plan is efficient, so take one step from the user's own, in whole numbers.
        step = math.lcm(*(value.denominator for value in ray.values())) if problem.integers else 1
        better = {j: x.get(j, 0) + step * value for j, value in enumerate(ray.values())}
    named = NamedVector.of(Names(tuple(v.name for v in problem.variables)), better)
    return replace(verdict, image=image, better=named, better_image=image_of(problem, better))
