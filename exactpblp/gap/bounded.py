"""The weights that have an optimum, and nondominated optima at the boundary of those weights.

An optimum at a weight strictly inside the region is nondominated. At the boundary an optimum may
be dominated, so the weight is moved a little towards the centre of the bounded weights.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul
from random import Random

from ..exact.rationals import Weight, common_denominator, power_of_two_below
from ..oracle import Point, Ray
from ..weights.decomposition import Decomposition
from ..weights.findings import Optimum
from ..weights.region import Region
from .optima import Optima

_SHRINKING = 2**10
"""The factor by which a move shrinks if it was too long. Floats may not see a far shorter one."""


def extreme_optima(region: Region, start: Point, optima: Optima) -> list[Optimum]:
    """Return an optimum at each extreme ray of the region's bounded weights, by ascending weight.

    Afterwards the findings hold all rays that are needed to cut off the unbounded weights.
    """
    cone = Decomposition.of(region, start)
    for ray in optima.findings.rays.values():
        cone.add(ray, optima.deadline)
    while vertices := cone.unproven():
        outcomes = optima.solve([(vertex.weight, start) for vertex in vertices])
        for vertex, outcome in zip(vertices, outcomes, strict=True):
            if isinstance(outcome, Ray):
                cone.add(outcome, optima.deadline)
            else:
                cone.proofs[vertex], start = outcome, outcome.point
    return sorted((cone.proofs[v] for v in cone.envelope.vertices), key=lambda item: item.weight)


class Centre:
    """A weight in the relative interior of the bounded weights, and the optimum there."""

    def __init__(
        self, regions: Sequence[Region], extremes: Sequence[Optimum], optima: Optima
    ) -> None:
        weight = _central_weight(extremes)
        start = min((item.point for item in extremes), key=lambda point: point.value(weight))
        (self.optimum,) = optima.solve_bounded([(weight, start)])
        self._optima = optima
        # The whole axis of λ has two regions, and the border between them is no boundary.
        shared = set.intersection(*(set(region.normals) for region in regions))
        self._sides = [g for g in shared if sum(map(mul, g, weight))]
        """The sides of the regions, except those on which all bounded weights lie."""

    def is_inside(self, weight: Weight) -> bool:
        """Whether every optimum at a bounded weight is nondominated."""
        return all(sum(map(mul, g, weight)) for g in self._sides)

    def moved_inside(self, optimum: Optimum, loss: Fraction) -> Optimum:
        """Return an optimum at an inner weight, at most `loss` worse at `optimum.weight`."""
        weight, centre = optimum.weight, self.optimum.weight
        least, at_centre = optimum.point.value(weight), optimum.point.value(centre)
        trial = self.optimum
        while (lost := trial.point.value(weight) - least) > loss:
            # At weight + step·centre, the trial's point loses for every step below lost / gained.
            # So no point is tried twice.
            gained = at_centre - trial.point.value(centre)
            step = power_of_two_below(max(loss, lost / _SHRINKING) / (gained or 1))
            pairs = zip(weight, centre, strict=True)
            moved = tuple(step.denominator * w + step.numerator * c for w, c in pairs)
            (trial,) = self._optima.solve_bounded([(moved, optimum.point)])
        return trial


def spreads(points: Iterable[Point]) -> list[Fraction]:
    """Return the range of each objective over some points."""
    images = ([Fraction(cost, point.denominator) for cost in point.costs] for point in points)
    return [max(values) - min(values) for values in zip(*images, strict=True)]


def _central_weight(extremes: Sequence[Optimum]) -> Weight:
    """Add up the extreme weights, scaled so that every objective counts, whatever its unit.

    Irregular factors make a tie unlikely, so that the optima found are extreme images.
    """
    sizes = [spread or Fraction(1) for spread in spreads(item.point for item in extremes)]
    dice, total = Random(0), [Fraction(0)] * len(sizes)
    for weight in (item.weight for item in extremes):
        size = sum((abs(w) * s for w, s in zip(weight, sizes, strict=True)), Fraction(0))
        factor = int(2**16 * (1 + dice.random())) / power_of_two_below(size)
        total = [t + factor * w for t, w in zip(total, weight, strict=True)]
    return tuple(common_denominator(total)[0])
