"""The search for every nondominated point of an integer model without λ.

What the known points do not dominate is a union of zones, one below each local upper bound. To
examine a zone, minimise one objective with the others below the zone's corner. The tree of that
solve shows a box to be empty, and its optimum, if it lies in the zone, is a new point that splits
the zone. The search ends when each zone lies in an empty box. See Tamby and Vanderpooten, INFORMS
J. Computing 33 (2021). Unlike them we break no ties: a point that is found may be dominated by a
later one, which then takes its place.

Objectives are minimised and have no constants. An objective of integer variables alone is counted
in steps of its lattice, so that "less than u" means "at most u − 1".
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ..backends.integer.backend import IntegerBackend
from ..backends.integer.trees import Tree
from ..deadline import Deadline
from ..exact.rationals import common_denominator
from ..oracle import Point, Ray
from ..problem import Problem
from .bounds import UpperBounds
from .filtering import Corner, at_most, minimal


class Lattice:
    """The coordinates of the search: each objective in steps between its possible values."""

    def __init__(self, problem: Problem) -> None:
        self.continuous = [
            k
            for k, f in enumerate(problem.objectives)
            if not all(problem.variables[j].integer for j, _ in f.base.terms)
        ]
        """The objectives that have continuous variables. Their coordinates may be fractions."""
        self.steps = []
        for f in problem.objectives:
            numerators, denominator = common_denominator(a for _, a in f.base.terms)
            self.steps.append(Fraction(math.gcd(*numerators) or 1, denominator))

    def coordinates(self, point: Point) -> Corner:
        pairs = zip(point.costs, self.steps, strict=True)
        values = [Fraction(cost, point.denominator) / step for cost, step in pairs]
        return tuple(value.numerator if value.denominator == 1 else value for value in values)

    def limits(self, box: "EmptyBox") -> dict[int, Fraction]:
        """Return the greatest value below the corner, for each objective that is not minimised."""
        return {
            k: Fraction(value - 1) * self.steps[k]
            for k, value in enumerate(box.corner)
            if k != box.objective and value != math.inf
        }


class EmptyBox(NamedTuple):
    """No image is less than the corner in every coordinate.

    The tree shows this by a lower bound on one objective, under limits on the others. It is kept
    only for a certificate.
    """

    corner: Corner
    objective: int
    tree: Tree | None = None


@dataclass(slots=True)
class Discoveries:
    """Each entry holds on its own, so any subset of them is valid. The lists only grow."""

    points: list[Point] = field(default_factory=list)
    boxes: list[EmptyBox] = field(default_factory=list)


class Search:
    """The points, zones and empty boxes of one problem. It is valid after every step."""

    def __init__(self, backend: IntegerBackend, *, keep_trees: bool) -> None:
        self.backend, self.keep_trees = backend, keep_trees
        self.lattice, self.found = Lattice(backend.problem), Discoveries()
        self.q = len(backend.problem.objectives)
        self.ray: Ray | None = None
        """A ray along which an objective is unbounded. It ends the search."""
        self.zones = UpperBounds(self.q)
        self._points: dict[Corner, Point] = {}
        self._boxes: defaultdict[tuple[int, object], list[EmptyBox]] = defaultdict(list)
        """By their objective and its bound."""
        self._agenda: list[tuple[Corner, Corner]] = []
        self._main: int | None = None
        self._level: Corner = ()

    def add_point(self, point: Point) -> None:
        y = self.lattice.coordinates(point)
        if (created := self.zones.insert(y)) is not None:
            self._points[y] = point
            self.found.points.append(point)
            if self._main is not None:
                for zone in created:
                    heapq.heappush(self._agenda, ((y[self._main],), zone))

    def add_box(self, box: EmptyBox) -> None:
        self.found.boxes.append(box)
        self._boxes[box.objective, box.corner[box.objective]].append(box)

    def record(self, point: Point | None, end: EmptyBox | Ray) -> None:
        """Add what `examine` returned."""
        if point is not None:
            self.add_point(point)
        if isinstance(end, Ray):
            self.ray = end
        else:
            self.add_box(end)

    def box_around(self, zone: Corner) -> EmptyBox | None:
        """Return an empty box that holds the zone, if one is known.

        A known point lies on each finite side of a zone, so the box's bound must be that side.
        """
        candidates = (box for side in enumerate(zone) for box in self._boxes.get(side, ()))
        return next((box for box in candidates if at_most(zone, box.corner)), None)

    def individual_minima(self) -> Iterator[EmptyBox]:
        """Yield a question for each objective alone. A search ends only if all are bounded."""
        everything = (math.inf,) * self.q
        for k in range(self.q):
            if self.ray is not None or self.box_around(everything):
                return
            known = (box for box in self.found.boxes if box.objective == k)
            if not any(self.lattice.limits(box) == {} for box in known):
                least = min((y[k] for y in self._points), default=math.inf)
                yield EmptyBox((*everything[:k], least, *everything[k + 1 :]), k)

    def begin(self) -> None:
        """Choose the objective to minimise, and put every zone on the agenda.

        A continuous objective must be chosen. Otherwise take the objective with the most values,
        which makes the fewest ties.
        """
        spreads = [max(values) - min(values) for values in zip(*self._points, strict=True)] or [0]
        self._main = next(iter(self.lattice.continuous), spreads.index(max(spreads)))
        if self.ray is None:
            self._agenda = sorted(((-math.inf,), zone) for zone in self.zones)

    def next_question(self) -> EmptyBox | None:
        """Take an open zone off the agenda, as a box that may be empty.

        Zones come in the order of the points that made them, so ties are settled at once.
        """
        assert self._main is not None
        while self._agenda:
            self._level, zone = heapq.heappop(self._agenda)
            if zone in self.zones and not self.box_around(zone):
                return EmptyBox(zone, self._main)
        return None

    def share_done(self) -> Fraction:
        """Estimate the progress: how much of the minimised objective's range has been passed."""
        if self._main is None or not self._level or not self._points:
            return Fraction(0)
        values = [y[self._main] for y in self._points]
        least, most = min(values), max(values)
        return Fraction(max(self._level[0], least) - least) / Fraction(most - least + 1)

    def nondominated(self) -> list[Point]:
        """Return the points that no known point dominates."""
        return [self._points[y] for y in minimal(self._points)]

    def proven(self, deadline: Deadline) -> Iterator[Point]:
        """Yield the points that no feasible point dominates, of a search that is not finished.

        An image that dominates y is at most y, and less in some coordinate k. For each k, one zone
        holds all such images, so it is enough that these zones are empty.
        """
        closed = defaultdict(list)
        for zone in filter(self.box_around, deadline.over(self.zones)):
            for side in enumerate(zone):
                closed[side].append(zone)
        for y in deadline.over(minimal(self._points)):
            if all(any(_holds_below(u, y, k) for u in closed[k, y[k]]) for k in range(self.q)):
                yield self._points[y]


def _holds_below(zone: Corner, y: Corner, k: int) -> bool:
    """Whether the zone holds every vector that is at most y, and less in coordinate k."""
    return all(a < u for j, (a, u) in enumerate(zip(y, zone, strict=True)) if j != k)


def examine(
    lattice: Lattice,
    keep_tree: bool,
    backend: IntegerBackend,
    question: EmptyBox,
    deadline: Deadline,
) -> tuple[Point | None, EmptyBox | Ray]:
    """Minimise the objective in a box. Return the optimum, if any, and the empty box below it."""
    corner, k = question.corner, question.objective
    weight = tuple(int(j == k) for j in range(len(corner)))
    below = None if corner[k] == math.inf else Fraction(corner[k]) * lattice.steps[k]
    point, end = backend.oracle.least(
        weight, deadline, limits=lattice.limits(question), below=below
    )
    if isinstance(end, Ray):
        return point, end
    if point is not None:
        corner = (*corner[:k], lattice.coordinates(point)[k], *corner[k + 1 :])
    return point, EmptyBox(corner, k, end if keep_tree else None)
