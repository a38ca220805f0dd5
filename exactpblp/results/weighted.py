"""The weighted sums of a parametric result: which have an optimum, and which solution gives it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

from ..exact.quadratic import ExtendedReal
from ..exact.rationals import Extended, Vector
from .answers import ParametricResult, Result
from .parts import ParametricDirection, Solution
from .right_side import PathSolution, RightSideResult

Owner = TypeVar("Owner")
_Line: TypeAlias = tuple[Fraction, Fraction]
"""A linear function of λ: its value at 0, and its slope."""


class Step(NamedTuple):
    """A closed interval of λ on which one solution is optimal."""

    lower: ExtendedReal
    upper: ExtendedReal
    solution: int


def minimised(result: Result, image: Vector) -> Vector:
    """Negate the objectives that are maximised."""
    return tuple(y if sense == "min" else -y for y, sense in zip(image, result.senses, strict=True))


def bounded_weights(result: ParametricResult, value: Fraction) -> tuple[Fraction, Fraction]:
    """Return the least and the greatest t for which the weights (t, 1 − t) have an optimum at λ."""
    lowest, highest = Fraction(0), Fraction(1)
    for ray in result.directions:
        image = tuple(b + value * s for b, s in zip(ray.base, ray.slope, strict=True))
        p, q = minimised(result, image)
        if q < 0 <= p:
            lowest = max(lowest, q / (q - p))
        elif p < 0 <= q:
            highest = min(highest, q / (q - p))
    return lowest, highest


def optimal_steps(result: ParametricResult, weights: Vector) -> list[Step]:
    """Return the optimal solutions for fixed weights, in the order of λ.

    If a weight is 0, an optimal solution may be dominated, so ties are broken by the other
    objective. No step covers a λ at which the weighted sum is unbounded or the front is empty.
    """

    def line(item: Solution | ParametricDirection, w: Sequence[Fraction | int]) -> _Line:
        base, slope = (
            sum((a * y for a, y in zip(w, minimised(result, part), strict=True)), Fraction(0))
            for part in (item.base, item.slope)
        )
        return base, slope

    lower, upper = result.range
    for base, slope in (line(ray, weights) for ray in result.directions):
        if slope > 0:
            lower = max(lower, -base / slope)
        elif slope < 0:
            upper = min(upper, -base / slope)
        elif base < 0:
            return []
    tie_break = [1] if len(weights) == 1 else [0, 1] if weights[0] else [1, 0]
    solutions, steps = result.solutions, []
    lines = [(line(s, weights), i) for i, s in enumerate(solutions)]
    if isinstance(result, RightSideResult):
        return _chain_of_paths(
            solutions, [(first, line(solutions[i], tie_break)) for first, i in lines]
        )
    for start, end, equals in _lower_envelope(lines, lower, upper):
        second = [(line(solutions[i], tie_break), i) for i in equals]
        for a, b, (i, *_) in _lower_envelope(second, start, end):
            steps += [Step(max(a, c), min(b, d), i) for c, d in solutions[i].intervals]
    proper = [step for step in steps if step.lower < step.upper]
    points = [
        step
        for step in steps
        if step.lower == step.upper and step.lower not in (-math.inf, math.inf)
    ]
    return proper or points[:1]


def _chain_of_paths(paths: Sequence[Solution], lines: Sequence[tuple[_Line, _Line]]) -> list[Step]:
    """Return the optimal paths. `lines` has the weighted sum and the tie-breaker of each path.

    A path that is optimal somewhere inside its interval is so on all of it. So each optimal path is
    followed by the best of the paths that start where it ends.
    """
    starting: dict[ExtendedReal, list[int]] = {}
    for i, path in enumerate(paths):
        starting.setdefault(path.intervals[0][0], []).append(i)

    def just_after(value: ExtendedReal, i: int) -> list[tuple[Fraction, Fraction]]:
        if isinstance(value, Fraction):
            return [(base + value * slope, slope) for base, slope in lines[i]]
        return [(-slope, base) for base, slope in lines[i]]

    steps: list[Step] = []
    value = min(starting, default=math.inf)
    while candidates := starting.pop(value, None):
        best = min(candidates, key=partial(just_after, value))
        _, end = paths[best].intervals[0]
        steps.append(Step(value, end, best))
        value = end
    # A path may bend at 0, so a step that covers the whole axis is halved there.
    first = paths[steps[0].solution] if steps else None
    if isinstance(first, PathSolution) and first.x_slope_negative is not None:
        return [steps[0]._replace(upper=Fraction(0)), steps[0]._replace(lower=Fraction(0))]
    return steps


def _lower_envelope(
    lines: Iterable[tuple[_Line, Owner]], lower: Extended, upper: Extended
) -> Iterator[tuple[Extended, Extended, list[Owner]]]:
    """Yield the intervals on which one line is the lowest, each with the owners of that line."""
    owners: dict[_Line, list[Owner]] = {}
    for line, owner in lines:
        owners.setdefault(line, []).append(owner)
    lowest_base = {slope: base for base, slope in sorted(owners, reverse=True)}
    hull: list[tuple[Extended, _Line]] = []  # Each line with the λ from which it is the lowest.
    for slope, base in sorted(lowest_base.items(), reverse=True):
        start: Extended = -math.inf
        while hull:
            since, (last_base, last_slope) = hull[-1]
            if (start := (base - last_base) / (last_slope - slope)) > since:
                break
            hull.pop()
        hull.append((start, (base, slope)))
    ends = [*(start for start, _ in hull[1:]), math.inf]
    for (start, line), end in zip(hull, ends, strict=True):
        if max(start, lower) <= min(end, upper):
            yield max(start, lower), min(end, upper), owners[line]
