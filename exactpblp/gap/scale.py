"""The scale of a gap: at the weight w, the listed points are within G·(w·scale) of the optimum."""

from collections.abc import Sequence
from fractions import Fraction

from ..exact.rationals import Vector, Weight, dot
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
        factors = (_range_at(w, points) / dot(map(Fraction, w), interior) for w in weights)
        factor = min(filter(None, factors), default=Fraction(1))
        return tuple(factor * c for c in interior)
    negative = {k for weight in weights for k, w in enumerate(weight) if w < 0}
    ranges = spreads(points) or [Fraction(0)] * q
    return tuple(Fraction(0) if k in negative else r or Fraction(1) for k, r in enumerate(ranges))


def _range_at(weight: Weight, points: Sequence[Point]) -> Fraction:
    values = [point.value(weight) for point in points]
    return max(values) - min(values) if values else Fraction(0)


def _extreme_weights(region: Region) -> list[Weight]:
    return [vertex.weight for vertex in Envelope(region, below([0] * region.q, 1)).vertices]
