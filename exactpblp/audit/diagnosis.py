"""Why a claimed point is not an extreme image, judged by the facets w·y ≥ b of the upper image.

Every extreme weight gives a facet. The depth of a point c is the least (w·c − b) / (|w|·s) over all
facets, where sₖ = max(1, |cₖ|). The depth is positive inside the upper image, and its absolute
value is the relative change of c that reaches the boundary. Floats only rule out facets, by a
proven bound.
"""

from collections.abc import Sequence
from fractions import Fraction
from operator import le

import numpy as np
from numpy.typing import NDArray

from ..exact.rationals import Vector, dot
from ..results.answers import DecompositionResult
from ..results.comparison import Cause
from ..results.parts import Reason, Status
from .matching import scale

# Below this size no float overflows, and any underflow is far smaller than the error bound.
_LARGEST = 10**100


class UpperImage:
    def __init__(self, result: DecompositionResult, convex: bool) -> None:
        self._result, self._convex = result, convex
        self._signs = [1 if sense == "min" else -1 for sense in result.senses]
        images = {w: c.image for c in result.components for w in c.weights}
        self._normals = [_unit(w) for w in images]
        self._levels = [
            dot(w, self._minimised(y)) for w, y in zip(self._normals, images.values(), strict=True)
        ]
        self._floats: tuple[NDArray[np.float64], ...] | None = None
        if all(abs(level) < _LARGEST for level in self._levels):
            normals = np.array(self._normals, dtype=float)
            self._floats = normals, np.abs(normals), np.array(self._levels, dtype=float)

    def diagnose(self, claim: Vector, tolerance: Fraction) -> tuple[Cause, Fraction | None]:
        """Return the cause and the depth."""
        cause, depth = self._in_hull(claim, tolerance)
        # In an integer model, the point of the convex hull that dominates the claim may be the
        # image of no feasible x.
        if cause == Cause.DOMINATED and not self._convex and not self._below(claim):
            return Cause.NOT_EXTREME, depth
        return cause, depth

    def _below(self, claim: Vector) -> bool:
        """Whether an extreme image is as good as a claim in each objective, in the usual order."""
        point, images = self._minimised(claim), (c.image for c in self._result.components)
        usual = self._result.interior is None
        return usual and any(all(map(le, self._minimised(y), point)) for y in images)

    def _in_hull(self, claim: Vector, tolerance: Fraction) -> tuple[Cause, Fraction | None]:
        if self._result.status == Status.INFEASIBLE:
            return Cause.UNATTAINABLE, None
        if not self._normals:
            unbounded = self._result.reason == Reason.NO_OPTIMUM
            return Cause.DOMINATED if unbounded else Cause.NO_VERTEX, None
        point, sizes = self._minimised(claim), scale(claim)
        depths = {
            i: (dot(self._normals[i], point) - self._levels[i])
            / dot([*map(abs, self._normals[i])], sizes)
            for i in self._shortlist(point, sizes, tolerance)
        }
        depth = min(depths.values())
        if abs(depth) > tolerance:
            return Cause.DOMINATED if depth > 0 else Cause.UNATTAINABLE, depth
        touching = [self._normals[i] for i in depths if depths[i] <= tolerance]
        return Cause.NOT_EXTREME if self._efficient(touching) else Cause.DOMINATED, depth

    def _efficient(self, normals: list[Vector]) -> bool:
        """Whether the face where these facets meet is nondominated.

        It is dominated if it is parallel to an extreme ray of the ordering cone.
        """
        if self._result.interior is None:
            return all(map(any, zip(*normals, strict=True)))
        rays = map(self._minimised, self._result.cone_directions)
        return all(any(dot(w, ray) for w in normals) for ray in rays)

    def _shortlist(self, point: Vector, sizes: Vector, tolerance: Fraction) -> Sequence[int]:
        """Return the facets that may attain the depth, or lie within the tolerance of the point."""
        if self._floats is None or max(sizes) >= _LARGEST:
            return range(len(self._normals))
        normals, magnitudes, levels = self._floats
        depths = (normals @ np.array(point, float) - levels) / (magnitudes @ np.array(sizes, float))
        least = float(depths.min())
        # |w|·|c| ≤ |w|·s, so a depth d is off by less than (q + 4)·2⁻⁵² (2 + |d|).
        slack = (len(point) + 4) * 2.0**-48 * (3 + abs(least))
        reach = least if abs(least) > tolerance + slack else max(least, float(tolerance))
        return [int(i) for i in np.flatnonzero(depths <= reach + slack)]

    def _minimised(self, image: Vector) -> Vector:
        return tuple(y if sign > 0 else -y for y, sign in zip(image, self._signs, strict=True))


def _unit(weight: Vector) -> Vector:
    size = sum(map(abs, weight))
    return weight if size == 1 else tuple(w / size for w in weight)
