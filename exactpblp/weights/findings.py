"""The points, rays and proofs found for a problem, whichever run or worker found them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Point, Ray
from .decomposition import FEW_OBJECTIVES, Decomposition, half_space_of
from .envelope import HalfSpace
from .region import Region

_Located: TypeAlias = tuple[list[int], HalfSpace]


class Optimum(NamedTuple):
    """A point that minimises a weighted sum, and the oracle's proof of that."""

    weight: Weight
    point: Point
    proof: Any


def coordinates_of(weight: Weight, point: Point) -> tuple[int, ...]:
    """Return (w, t) in coprime integers, where t is the point's weighted sum."""
    value = point.value(weight)
    coordinates = [*(w * value.denominator for w in weight), value.numerator]
    divisor = math.gcd(*coordinates) or 1
    return tuple(a // divisor for a in coordinates)


@dataclass(slots=True)
class Findings:
    """Each entry holds on its own, so findings can be merged, and any subset of them is valid."""

    points: dict[HalfSpace, Point] = field(default_factory=dict)
    rays: dict[HalfSpace, Ray] = field(default_factory=dict)
    proofs: dict[tuple[int, ...], Any] = field(default_factory=dict)
    """For the coordinates (w, t) of a vertex, the proof that t is the optimal value at w."""
    optima: dict[Weight, Optimum] = field(default_factory=dict)
    """The sums that a run with a gap has solved. Their points and proofs are also listed above."""

    def add_optimum(self, optimum: Optimum) -> Optimum:
        """Record an optimum. Return it with the first point that was found with the same image."""
        weight, point, proof = optimum
        point = self.points.setdefault(half_space_of(point), point)
        self.proofs.setdefault(coordinates_of(weight, point), proof)
        return self.optima.setdefault(weight, Optimum(weight, point, proof))

    def add(self, result: Decomposition) -> None:
        half_spaces = result.envelope.half_spaces
        self.points.update((half_spaces[n], point) for n, point in result.points.items())
        self.rays.update((half_spaces[n], ray) for n, ray in result.rays.items())
        self.proofs.update((v.coordinates, proof) for v, proof in result.proofs.items())

    def decomposition(self, region: Region, deadline: Deadline) -> Decomposition | None:
        """Build the envelope of all points and rays without solving an LP; None without a point."""
        if not self.points:
            return None
        result = Decomposition.of(region, next(iter(self.points.values())))
        envelope = result.envelope
        found: dict[HalfSpace, Point | Ray] = {**self.rays, **self.points}
        # With many objectives, intermediate envelopes stay smallest if the points are added in the
        # order in which they were found.
        points = self.points if region.q > FEW_OBJECTIVES else _coarse_to_fine([*self.points])
        for half_space in (*self.rays, *points):
            deadline.check()
            result.add(found[half_space], deadline)
        proofs = self.proofs
        result.proofs = {
            v: proofs[v.coordinates] for v in envelope.vertices if v.coordinates in proofs
        }
        return result


def _coarse_to_fine(half_spaces: list[HalfSpace]) -> Iterator[HalfSpace]:
    """Order images so that each cut removes few vertices, and lies near the previous cut.

    The search for a vertex to cut off is then short. The images come in rounds, each a few times as
    large as the round before (Amenta, Choi and Rote, SoCG 2003).
    """
    if half_spaces:
        yield from _coarse_to_fine(half_spaces[4::5])
        images = [
            ([(y << 64) // h[-1] for y in h[:-1]], h)
            for i, h in enumerate(half_spaces)
            if i % 5 != 4
        ]
        yield from (h for _, h in _by_halving(images, 0))


def _by_halving(images: list[_Located], axis: int) -> list[_Located]:
    """Sort images as the leaves of a k-d tree, so that neighbours in the list are near in space."""
    if len(images) <= 1:
        return images
    images.sort(key=lambda item: item[0][axis % len(item[0])])
    middle = len(images) // 2
    return _by_halving(images[:middle], axis + 1) + _by_halving(images[middle:], axis + 1)
