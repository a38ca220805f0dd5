"""An envelope of few nondominated points, within a gap of the optimal value function.

As in the exact decomposition, the weighted sum is solved at each vertex of the envelope. But the
vertex is cut off only if the optimum there lies more than G·(w·scale) below it. The envelope is
linear on each cell and the optimal value is concave, so a gap that holds at the vertices holds at
every weight. The widest gaps are closed first, which keeps the points few.

The envelope is then exact for a smaller problem, whose feasible set is the mixtures of the points
plus the rays. The rest of a result is read from the envelope in the usual way.
"""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from operator import mul
from random import Random
from typing import NamedTuple

from ..deadline import Deadline
from ..exact.rationals import common_denominator
from ..oracle import Infeasible, Point
from ..results.gaps import Gap
from ..weights.decomposition import Decomposition
from ..weights.envelope import Vertex
from ..weights.findings import Optimum
from ..weights.region import Region
from .bounded import Centre, extreme_optima
from .optima import Optima
from .scale import scale_of

_LEAST_ROUND = 256
"""With many objectives a cut removes many vertices, so a round examines only some of them."""
_LOSS = Fraction(1, 64)
"""The share of the gap at a vertex that may be given up to find a nondominated point."""


class _Excess(NamedTuple):
    """By how much a vertex lies above the optimum at its weight."""

    amount: Fraction
    relative: Fraction | float
    """The amount over w·scale. It is infinite where w·scale is 0 and the amount is not."""
    optimum: Optimum


class Refinement:
    """The envelopes of one set of points over some regions, and the work that narrows their gap."""

    def __init__(self, parts: Mapping[Region, list[Decomposition]], value: Fraction) -> None:
        """Each region has an empty list, to which its decomposition is added later.

        That happens once the scale is known. For each vertex, a decomposition keeps the proof of
        the true optimum at the vertex's weight.
        """
        self._lists, self._regions = parts, [*parts]
        self.gap = Gap(value, scale_of(self._regions, []))
        self.infeasible: Infeasible | None = None
        self.supports: dict[Point, Optimum] = {}
        """For each point of the envelopes, an inner weight that shows it to be nondominated."""
        self._parts: list[Decomposition] = []
        self._dice = Random(0)

    def steps(self, optima: Optima) -> Iterator[None]:
        """Work until the gap holds. The decompositions are valid after every step."""
        guide = tuple(map(sum, zip(*self._regions[0].corners, strict=True)))
        start = optima.feasible_point(guide)
        if isinstance(start, Infeasible):
            self.infeasible = start
            return
        extremes = [item for r in self._regions for item in extreme_optima(r, start, optima)]
        if not extremes:  # No weight has an optimum.
            self._begin(start, optima)
            return

        centre = Centre(self._regions, extremes, optima)
        firsts = [centre.moved_inside(item, Fraction(0)) for item in extremes]
        points = [item.point for item in (*firsts, centre.optimum)]
        self.gap = Gap(self.gap.value, scale_of(self._regions, points))
        self._begin(firsts[0].point, optima)
        for item in firsts:
            self._add(item, optima.deadline)
        yield
        yield from self._rounds(centre, optima)

    def _begin(self, point: Point, optima: Optima) -> None:
        for region, parts in self._lists.items():
            part = Decomposition.of(region, point)
            for ray in optima.findings.rays.values():
                part.add(ray, optima.deadline)
            parts.append(part)
            self._parts.append(part)

    def _add(self, support: Optimum, deadline: Deadline) -> None:
        """Give a point to every envelope, so that they agree where their regions meet."""
        self.supports.setdefault(support.point, support)
        for part in self._parts:
            part.add(support.point, deadline)

    def _rounds(self, centre: Centre, optima: Optima) -> Iterator[None]:
        """Examine new vertices, and cut off those whose gap is at least half of the widest."""
        too_high: dict[Vertex, _Excess] = {}
        while owners := {v: part for part in self._parts for v in part.open_vertices(set())}:
            too_high = {v: excess for v, excess in too_high.items() if v in owners}
            fresh = [v for v in owners if v not in too_high]
            if len(fresh) > (count := max(_LEAST_ROUND, len(fresh) // 4)):
                fresh = self._dice.sample(fresh, count)
            for vertex, excess in self._examined({v: owners[v] for v in fresh}, optima):
                if excess.relative <= self.gap.value:
                    owners[vertex].proofs[vertex] = excess.optimum.proof
                else:
                    too_high[vertex] = excess

            ranked = sorted(too_high.items(), key=lambda item: item[1].relative, reverse=True)
            for vertex, excess in ranked:
                if 2 * excess.relative < ranked[0][1].relative:
                    break
                if vertex in owners[vertex].envelope.vertices:
                    support = excess.optimum
                    if not centre.is_inside(support.weight):
                        support = centre.moved_inside(support, _LOSS * excess.amount)
                    self._add(support, optima.deadline)
                    yield
            yield

    def _examined(
        self, owners: dict[Vertex, Decomposition], optima: Optima
    ) -> Iterator[tuple[Vertex, _Excess]]:
        scale, denominator = common_denominator(self.gap.scale)
        requests = [(v.weight, part.point_at(v)) for v, part in owners.items()]
        solved = zip(owners, requests, optima.solve_bounded(requests), strict=True)
        for vertex, (_, listed), optimum in optima.deadline.over(solved):
            amount = listed.value(optimum.weight) - optimum.point.value(optimum.weight)
            size = sum(map(mul, optimum.weight, scale))
            relative = amount and (amount * denominator / size if size else math.inf)
            yield vertex, _Excess(amount, relative, optimum)
