"""Why a claimed point is not an extreme image, judged by the facets of the upper image."""

from fractions import Fraction
from operator import le

from ..derived import flipped
from ..exact.rationals import Vector, dot
from ..results.answers import DecompositionResult
from ..results.comparison import Cause
from ..results.parts import Reason, Status
from .facets import Facets, is_nondominated


class UpperImage:
    def __init__(self, result: DecompositionResult, convex: bool) -> None:
        self._result, self._convex = result, convex
        images = {w: c.image for c in result.components for w in c.weights}
        self._normals = [_unit(w) for w in images]
        pairs = zip(self._normals, images.values(), strict=True)
        self._facets = Facets(self._normals, [dot(w, self._minimised(y)) for w, y in pairs])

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
        depths = self._facets.depths(self._minimised(claim), tolerance)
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
            return is_nondominated(normals)
        rays = map(self._minimised, self._result.cone_directions)
        return all(any(dot(w, ray) for w in normals) for ray in rays)

    def _minimised(self, image: Vector) -> Vector:
        return flipped(self._result.senses, image)


def _unit(weight: Vector) -> Vector:
    size = sum(map(abs, weight))
    return weight if size == 1 else tuple(w / size for w in weight)
