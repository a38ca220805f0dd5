"""The points, rays and proofs found for a problem, whichever run or worker found them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ..deadline import Deadline
from ..oracle import Point, Ray
from .decomposition import FEW_OBJECTIVES, Decomposition
from .envelope import HalfSpace
from .region import Region

_Located: TypeAlias = tuple[list[int], HalfSpace]


@dataclass(slots=True)
class Findings:
    """Each entry holds on its own, so findings can be merged, and any subset of them is valid."""

    points: dict[HalfSpace, Point] = field(default_factory=dict)
    rays: dict[HalfSpace, Ray] = field(default_factory=dict)
    proofs: dict[tuple[int, ...], Any] = field(default_factory=dict)
    """For the coordinates (w, t) of a vertex, the proof that t is the optimal value at w."""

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
            if outside := envelope.excluded_by(half_space):
                result.cut(found[half_space], outside, deadline)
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
