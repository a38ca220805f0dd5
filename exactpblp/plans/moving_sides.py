"""Where a user's plan is feasible and efficient, when λ is in the constraints.

The plan does not move, so it is feasible on an interval of λ. On that interval, let g(λ) be the
least sum of the objectives among the points that are as good as the plan in each. The function g
is convex, and at most the plan's own sum, which it equals exactly where the plan is efficient. So
the plan is efficient on the whole interval, or at most at its two ends.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction

from ..exact.rationals import Extended
from ..problem import Constraint, Range, RightSideProblem, SideSlopes, Variable
from ..results.verdict import ParameterInterval

_ZERO = Fraction(0)


def allowed_range(
    problem: RightSideProblem, x: Mapping[int, Fraction]
) -> tuple[Extended, Extended]:
    """Return the least and the greatest λ at which the plan meets the sides that move.

    If there is no such λ, the first number is the larger.
    """
    lower, upper = problem.range
    for item, level, slopes in _moving_items(problem, x):
        for sign, side, slope in ((1, item.lower, slopes.lower), (-1, item.upper, slopes.upper)):
            if side is not None and slope:
                value = (level - side) / slope
                if sign * slope > 0:
                    upper = min(upper, value)
                else:
                    lower = max(lower, value)
    return lower, upper


def inner_value(extent: Range) -> Fraction:
    """Return a λ strictly inside a range, or its only λ."""
    lower, upper = extent
    if isinstance(lower, Fraction):
        return (lower + upper) / 2 if isinstance(upper, Fraction) else lower + 1
    return upper - 1 if isinstance(upper, Fraction) else _ZERO


def efficient_parts(
    feasible: Range, is_efficient: Callable[[Fraction], bool]
) -> tuple[ParameterInterval, ...]:
    """Return where the plan is efficient, from tests at no more than three values of λ."""
    lower, upper = feasible
    if is_efficient(inner_value(feasible)):
        closed = isinstance(lower, Fraction), isinstance(upper, Fraction)
        return (ParameterInterval(lower, upper, *closed),)
    ends = [end for end in feasible if isinstance(end, Fraction) and lower < upper]
    return tuple(ParameterInterval(end, end, True, True) for end in ends if is_efficient(end))


def _moving_items(
    problem: RightSideProblem, x: Mapping[int, Fraction]
) -> Iterator[tuple[Constraint | Variable, Fraction, SideSlopes]]:
    """Yield each constraint and variable that has a slope, with its value in the plan."""
    for slopes in problem.constraint_slopes:
        row = problem.constraints[slopes.position]
        yield row, sum((a * x[j] for j, a in row.terms if j in x), _ZERO), slopes
    for slopes in problem.variable_slopes:
        yield problem.variables[slopes.position], x.get(slopes.position, _ZERO), slopes
