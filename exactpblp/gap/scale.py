"""The scale of a gap: at the weight w, the listed points are within G·(w·scale) of the optimum."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from ..exact.rationals import Vector
from ..oracle import Point
from ..weights.envelope import Envelope, below
from ..weights.region import Region
from .bounded import spreads


def scale_of(regions: Sequence[Region], points: Sequence[Point]) -> Vector:
    """Return a scale with w·scale ≥ 0 at every weight w of the regions.

    The scale of an objective is its range over the points, or 1 if that range is 0. If a negative λ
    gives the objective negative weights, its scale is 0. With an ordering cone, the scale is the
    multiple of the cone's interior point that allows no extreme weight more than its range.
    """
    q, interior = regions[0].q, regions[0].interior
    weights = [weight for region in regions for weight in _extreme_weights(region)]
    if interior is not None:
        values = {weight: [point.value(weight) for point in points] for weight in weights}
        ranges = (
            (max(v, default=0) - min(v, default=0)) / sum(map(mul, weight, interior))
            for weight, v in values.items()
        )
        factor = min(filter(None, ranges), default=Fraction(1))
        return tuple(factor * c for c in interior)
    negative = {k for weight in weights for k, w in enumerate(weight) if w < 0}
    ranges = spreads(points) or [Fraction(0)] * q
    return tuple(Fraction(0) if k in negative else r or Fraction(1) for k, r in enumerate(ranges))


def _extreme_weights(region: Region) -> list[tuple[int, ...]]:
    return [vertex.weight for vertex in Envelope(region, below([0] * region.q, 1)).vertices]
