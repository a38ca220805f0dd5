"""The front of a parametric LP at one λ, rational or a surd, for any D.

A single objective counts as two equal ones, whose front is the optimal value.
"""

from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from .cones import minus, undominated
from .feasible import along, points_and_rays, value_at
from .weight_sets import signed


class Track(NamedTuple):
    """The image base + λ·slope of a point, or its change along a ray."""

    base: tuple
    slope: tuple

    def at(self, value):
        return tuple(b + value * s for b, s in zip(self.base, self.slope, strict=True))


def track(problem, x, evaluate=value_at):
    return Track(
        tuple(evaluate(f.base, x) for f in problem.objectives),
        tuple(evaluate(f.slope, x) for f in problem.objectives),
    )


class Fronts:
    def __init__(self, problem):
        self.problem = problem
        points, rays = points_and_rays(problem)
        self.points = sorted({track(problem, x) for x in points})
        self.rays = sorted({track(problem, r, along) for r in rays})

    def at(self, value):
        """The vertices of the upper image, in order: those optimal for more than one weight."""
        return sorted(self.weights_at(value))

    def weights_at(self, value):
        """For each point of the front, the least and greatest t at which (t, 1 − t) finds it."""
        images = undominated(signed(self.problem, point.at(value)) for point in self.points)
        changes = self._changes(value, self.rays)
        front = {}
        for image in images:
            span = _span(chain((minus(other, image) for other in images), changes))
            if span and span[0] < span[1]:
                front[signed(self.problem, image)] = span
        return front

    def has_optimum(self, value):
        """Whether some weighted sum has a finite minimum."""
        return bool(self.points and self.bounded(value, self.rays))

    def bounded(self, value, rays):
        """The least and greatest t at which none of these rays is a gain, or None."""
        return _span(self._changes(value, rays))

    def serves(self, tracks, value):
        """Whether the images of these points are the front, one to one."""
        return sorted(point.at(value) for point in tracks) == self.at(value)

    def _changes(self, value, rays):
        return [signed(self.problem, ray.at(value)) for ray in rays]


def _span(gaps):
    """The interval of t in [0, 1] with t·a + (1 − t)·b ≥ 0 for each gap (a, b), or None."""
    lower, upper = Fraction(0), Fraction(1)
    for gap in gaps:
        a, b = gap[0], gap[-1]
        if a < 0 and b < 0:
            return None
        if b < 0:
            lower = max(lower, b / (b - a))
        elif a < 0:
            upper = min(upper, b / (b - a))
    return (lower, upper) if lower <= upper else None
