"""The nondominated set of a linear program: the nondominated faces of its upper image.

The envelope of the extreme images gives the facets. Each of its vertices (w, t) is the facet
w·y ≥ t, and the half-spaces that are tight there are the images and directions on that facet.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from ...deadline import Deadline
from ...dominance.bounds import UpperBounds
from ...exact.rationals import Extended, Vector, common_denominator, dot
from ...oracle import Point, Ray
from ...results.scores import ClaimVerdict
from ...triangulation import simplices
from ...weights.decomposition import half_space_of
from ...weights.envelope import Envelope, HalfSpace
from ...weights.findings import Findings
from ...weights.region import Region
from ..facets import Facets, is_nondominated
from ..matching import box_around
from .minimax import approximately, largest_minimum
from .polytopes import facets_at_vertices, volume_in_orthant
from .sums import from_flint, total

_AT_INFINITY = -1
"""The number of the facet that holds all directions, in homogeneous coordinates."""


@dataclass(eq=False, slots=True)
class _Generator:
    """An extreme image or an extreme direction of the upper image."""

    half_space: HalfSpace
    index: int | None
    """Its place among the points of the front. None for a direction."""
    tight: set[int]
    """The facets through it."""


class ConvexFront:
    def __init__(self, points: Sequence[Vector], directions: Sequence[Vector]) -> None:
        """The points must be the extreme images, and there must be at least one."""
        self.points, self._q = points, len(points[0])
        envelope, indices = _envelope_of(points, directions)
        vertices = [*envelope.vertices]
        sizes = [sum(v.weight) for v in vertices]
        self._facets = Facets(
            [envelope.region.normalised(v.weight) for v in vertices],
            [Fraction(v.coordinates[-1], size) for v, size in zip(vertices, sizes, strict=True)],
        )
        generators = {
            number: _Generator(envelope.half_spaces[number], indices.get(number), set())
            for number in envelope.facets(set(envelope.half_spaces))
        }
        self._on_facet = [
            [generators[number] for number in sorted(v.tight) if number in generators]
            for v in vertices
        ]
        for facet, members in enumerate(self._on_facet):
            for generator in members:
                generator.tight.add(facet)
                if generator.index is None:
                    generator.tight.add(_AT_INFINITY)

    def verdict(self, claim: Vector, tolerance: Fraction) -> ClaimVerdict:
        depths = self._facets.depths(claim, tolerance)
        least = min(depths.values())
        if least < -tolerance:
            return ClaimVerdict.UNATTAINABLE
        if least > tolerance:
            return ClaimVerdict.DOMINATED
        # Moving the claim by its depth reaches the boundary, on the facets that attain the depth.
        if self._nondominated([i for i in depths if depths[i] == least]):
            return ClaimVerdict.NONDOMINATED
        near = [i for i in depths if depths[i] <= tolerance]
        if self._nondominated(near) and self._meets_box(near, *box_around(claim, tolerance)):
            return ClaimVerdict.NONDOMINATED
        return ClaimVerdict.DOMINATED

    def hypervolume(self, reference: Vector) -> Fraction:
        """Add up the pyramids from the reference point to the facets, cut off at the reference.

        The coordinates are z = reference − y, made homogeneous by a last coordinate.
        """
        numerators, denominator = common_denominator(reference)

        def moved(generator: _Generator) -> list[int]:
            *costs, last = generator.half_space
            pairs = zip(numerators, costs, strict=True)
            return [*(-last * r - denominator * c for r, c in pairs), -last * denominator]

        volumes: list[fmpq] = []
        for members in self._on_facet:
            for simplex in simplices(members, self._q):
                volumes += volume_in_orthant([*map(moved, simplex)])
        return from_flint(total(volumes))

    def epsilon(self, claims: Sequence[Vector]) -> Extended:
        """Find the local upper bound of the claims that lies deepest in the upper image.

        The claims, improved by t, fail to cover the front exactly if some point of the upper image
        lies strictly below u − t·1, for one of their local upper bounds u.
        """
        if not claims:
            return math.inf
        upper = UpperBounds(self._q)
        for claim in sorted(claims):
            upper.insert(claim)
        bounds = [*upper]
        normals, levels = self._facets.normals, self._facets.levels
        rough_bounds, rough_normals = approximately(bounds), approximately(normals)
        (rough_levels,) = approximately([levels])

        def depth(i: int, j: int) -> Extended:
            terms = [(w, u) for w, u in zip(normals[j], bounds[i], strict=True) if w]
            if any(isinstance(u, float) for _, u in terms):
                return math.inf
            return dot(*zip(*terms, strict=True)) - levels[j]

        def estimates(i: int) -> NDArray[np.float64]:
            finite = np.isfinite(rough_bounds[i])
            depths = rough_normals[:, finite] @ rough_bounds[i, finite] - rough_levels
            return np.where(rough_normals[:, ~finite].any(axis=1), np.inf, depths)

        return largest_minimum(len(bounds), depth, estimates)

    def nondominated_simplices(self) -> set[tuple[int, ...]]:
        """Return simplices, by the indices of their points, that cover the bounded faces."""
        found: set[tuple[int, ...]] = set()
        for members in self._on_facet:
            for simplex in simplices(members, self._q):
                found.update(self._nondominated_parts([g for g in simplex if g.index is not None]))
        return found

    def edges(self) -> list[tuple[int, int]]:
        """Return the bounded nondominated edges, by the indices of their points."""
        generators = {g.index: g for members in self._on_facet for g in members}
        pairs = {pair for s in self.nondominated_simplices() for pair in combinations(s, 2)}

        def is_edge(first: int, second: int) -> bool:
            shared = generators[first].tight & generators[second].tight
            members = self._on_facet[min(shared)]
            return sum(shared <= other.tight for other in members) == 2

        return sorted(pair for pair in pairs if is_edge(*pair))

    def _nondominated_parts(self, simplex: list[_Generator]) -> Iterator[tuple[int, ...]]:
        """Yield a simplex of points if it is nondominated, and otherwise its nondominated faces."""
        if not simplex:
            return
        if self._nondominated(sorted(set.intersection(*(g.tight for g in simplex)))):
            yield tuple(sorted(g.index for g in simplex if g.index is not None))
            return
        for side in combinations(simplex, len(simplex) - 1):
            yield from self._nondominated_parts([*side])

    def _nondominated(self, facets: Sequence[int]) -> bool:
        return is_nondominated([self._facets.normals[i] for i in facets])

    def _meets_box(self, near: Sequence[int], low: Vector, high: Vector) -> bool:
        """Whether a box holds a nondominated point. Only the `near` facets may touch the box.

        If any point of the box does, so does a vertex of the part of the box in the upper image.
        """
        normals = [self._facets.normals[i] for i in near]
        levels = [self._facets.levels[i] for i in near]
        return any(
            is_nondominated([normals[i] for i in tight])
            for tight in facets_at_vertices(normals, levels, low, high)
        )


def _envelope_of(
    points: Sequence[Vector], directions: Sequence[Vector]
) -> tuple[Envelope, dict[int, int]]:
    """Return the envelope, and the index of each point by the number of its half-space."""
    findings = Findings()
    for index, image in enumerate(points):
        numerators, denominator = common_denominator(image)
        point = Point(tuple(numerators), denominator, index)
        findings.points[half_space_of(point)] = point
    for direction in filter(any, directions):
        ray = Ray(tuple(common_denominator(direction)[0]), None)
        findings.rays[half_space_of(ray)] = ray
    whole = findings.decomposition(Region.orthant(len(points[0])), Deadline())
    assert whole is not None, "there is a point"
    return whole.envelope, {number: point.witness for number, point in whole.points.items()}
