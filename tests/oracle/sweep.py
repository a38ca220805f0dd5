"""Solutions, breakpoints and pieces for λ ≥ 0, from the fronts at every value that could matter.

No weight set is used. Whether an image is on the front depends only on the signs of determinants
of its gaps to other images, of rays and of unit vectors. So between their roots nothing changes.
The roots are rational when D = α·d, and other problems are refused.
"""

import math
from fractions import Fraction
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

from .cones import minus, primitive, undominated
from .fronts import Fronts
from .weight_sets import signed


class Change(NamedTuple):
    """A breakpoint. Solutions are given by their tracks."""

    value: Fraction
    belongs: str
    leaving: set
    entering: set
    ties: set


class Sweep(Fronts):
    def __init__(self, problem):
        super().__init__(problem)
        # For λ ≥ 0, a point is of no use if another is as good in base and in slope.
        flat = {self._flat(point): point for point in self.points}
        self.points = [flat[numbers] for numbers in undominated(flat)]
        self._fronts = {}
        self.critical = self._critical()
        gaps = list(pairwise([*self.critical, math.inf]))
        self.between = [_inside(low, high) for low, high in gaps]
        # No two tracks cross in a gap, so each point of a front there needs its own solution.
        needed = [
            {point for point in self.points if point.at(value) in front}
            for value, front in zip(self.between, map(self.at, self.between), strict=True)
        ]
        self.intervals = {}
        """For each solution that is needed on more than single values of λ, where it is."""
        for (low, high), points in zip(gaps, needed, strict=True):
            for point in points:
                spans = self.intervals.setdefault(point, [])
                spans.append((spans.pop()[0] if spans and spans[-1][1] == low else low, high))
        self.lone = sorted(
            (value, image)
            for value in self.critical
            for image in set(self.at(value)) - {point.at(value) for point in self.intervals}
        )
        """Each λ and point of its front that none of those solutions gives."""

        sides = zip(self.critical[1:], pairwise(needed), strict=True)
        changes = (self._change(value, before, after) for value, (before, after) in sides)
        self.breakpoints = [change for change in changes if change]
        self._zero_apart = not self.serves(needed[0], Fraction(0))

        self.status, self.reason = "optimal", None
        if not self.points:
            self.status = "infeasible"
        elif not self.intervals and not self.lone:
            self.status = "unbounded"
            some = any(map(self.has_optimum, self.critical + self.between))
            self.reason = "no-extreme-image" if some else "no-optimum"

    def at(self, value):
        if value not in self._fronts:
            self._fronts[value] = super().at(value)
        return self._fronts[value]

    def pieces(self):
        """Each (lower, upper, includes lower, includes upper). A tie goes with the one before."""
        start, closed = 0, not self._zero_apart
        if self._zero_apart:
            yield 0, 0, True, True
        for value, belongs, *_ in self.breakpoints:
            yield start, value, closed, belongs in ("before", "both")
            if belongs == "neither":
                yield value, value, True, True
            start, closed = value, belongs == "after"
        yield start, math.inf, closed, False

    def _change(self, value, before, after):
        serving = self.serves(before, value), self.serves(after, value)
        if before == after and all(serving):
            return None
        leaving, entering = before - after, after - before
        ties = {
            (old, new)
            for old in leaving
            for new in entering
            if old.at(value) == new.at(value) and old.at(value) in self.at(value)
        }
        belongs = [["neither", "after"], ["before", "both"]][serving[0]][serving[1]]
        return Change(value, belongs, leaving, entering, ties)

    def _flat(self, track):
        return signed(self.problem, track.base) + signed(self.problem, track.slope)

    def _critical(self):
        points = list(map(self._flat, self.points))
        fixed = [(1, 0, 0, 0), (0, 1, 0, 0), *map(self._flat, self.rays)]
        values = {Fraction(0)}
        for point in points:
            gaps = set(map(primitive, fixed + [minus(other, point) for other in points]))
            values.update(filter(None, starmap(_root, combinations(gaps, 2))))
        return sorted(values)


def _root(first, second):
    """The one λ > 0, if any, at which (a + λc, b + λd) and (e + λg, f + λh) are dependent."""
    (a, b, c, d), (e, f, g, h) = first, second
    if c * h != d * g:
        raise ValueError("D is not α·d, so the breakpoints may be irrational")
    constant, linear = a * f - b * e, a * h + c * f - b * g - d * e
    return Fraction(-constant, linear) if constant * linear < 0 else None


def _inside(low, high):
    return low + 1 if high == math.inf else (low + high) / 2
