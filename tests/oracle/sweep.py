"""Solutions, breakpoints and pieces, from the fronts at every value that could matter.

No weight set is used. Whether an image is on the front depends only on the signs of determinants
of its gaps to other images, of rays and of unit vectors. So between their roots nothing changes.
"""

from fractions import Fraction
from itertools import combinations, pairwise, starmap
from typing import NamedTuple

from .cones import minus, negated, primitive, undominated
from .fronts import Fronts
from .surds import Surd, inside, roots
from .weight_sets import signed


class Change(NamedTuple):
    """A breakpoint. Solutions are given by their tracks."""

    value: Fraction | Surd
    belongs: str
    leaving: set
    entering: set
    ties: set


class Sweep(Fronts):
    def __init__(self, problem):
        super().__init__(problem)
        # A point is of no use if another is as good at both ends of the range.
        ends = {self._at_ends(point): point for point in self.points}
        self.points = [ends[numbers] for numbers in undominated(ends)]
        self._fronts = {}
        marks = self._marks()
        self.critical = [value for value in marks if not isinstance(value, float)]
        gaps = list(pairwise(marks))
        self.between = [inside(low, high) for low, high in gaps]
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
        self.idle = {point: [] for point in self.intervals}
        """For each of those, the values in its intervals at which it is not on the front."""
        self.isolated = []
        """Each λ and point of its front that no solution from just before or after gives."""
        for value, (before, after) in zip(marks, pairwise([set(), *needed, set()]), strict=True):
            if not isinstance(value, float):
                front, near = self.at(value), {point: point.at(value) for point in before | after}
                self.isolated += [(value, y) for y in front if y not in near.values()]
                for point in (point for point, y in near.items() if y not in front):
                    self.idle[point].append(value)
        self.lone = [
            (value, image)
            for value, image in self.isolated
            if all(point.at(value) != image for point in self.intervals)
        ]
        """Those that no solution from further away gives either."""

        sides = zip(marks[1:-1], pairwise(needed), strict=True)
        changes = (self._change(value, before, after) for value, (before, after) in sides)
        self.breakpoints = [change for change in changes if change]
        self._needed = needed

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
        start, end = self.problem.range
        if start == end:
            yield start, end, True, True
            return
        closed, closed_end = self._reaches(0, start), self._reaches(-1, end)
        if not closed and start in self.critical:
            yield start, start, True, True
        for value, belongs, *_ in self.breakpoints:
            yield start, value, closed, belongs in ("before", "both")
            if belongs == "neither":
                yield value, value, True, True
            start, closed = value, belongs == "after"
        yield start, end, closed, closed_end
        if not closed_end and end in self.critical:
            yield end, end, True, True

    def _reaches(self, gap, end):
        return not isinstance(end, float) and self.serves(self._needed[gap], end)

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

    def _at_ends(self, point):
        """The image at each finite end, and its rate of change towards each infinite one."""
        parts = [
            (point.slope if end > 0 else negated(point.slope))
            if isinstance(end, float)
            else point.at(end)
            for end in self.problem.range
        ]
        if all(isinstance(end, float) for end in self.problem.range):
            parts.append(point.base)
        return tuple(y for part in parts for y in signed(self.problem, part))

    def _marks(self):
        """The ends of the range, and each root between them, in order."""
        points = list(map(_flat, self.points))
        fixed = [(1, 0, 0, 0), (0, 1, 0, 0), *map(_flat, self.rays)]
        polynomials = set()
        for point in points:
            gaps = set(map(primitive, fixed + [minus(other, point) for other in points]))
            polynomials.update(map(primitive, starmap(_determinant, combinations(gaps, 2))))
        lower, upper = self.problem.range
        values = {value for polynomial in polynomials for value in roots(*polynomial)}
        return sorted({lower, upper, *(value for value in values if lower < value < upper)})


def _flat(track):
    return track.base[0], track.base[-1], track.slope[0], track.slope[-1]


def _determinant(first, second):
    """The polynomial in λ that vanishes if (a + λc, b + λd) and (e + λg, f + λh) are dependent."""
    (a, b, c, d), (e, f, g, h) = first, second
    return c * h - d * g, a * h + c * f - b * g - d * e, a * f - b * e
