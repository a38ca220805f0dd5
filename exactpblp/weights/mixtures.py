"""The problem of mixing the points of an envelope, and adding its rays.

An envelope that is only within a gap for the user's problem is exact for this smaller problem.
"""

from operator import mul

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Answer, Optimal, Point
from .decomposition import Decomposition


class Mixtures:
    """The oracle of that problem. It gives no proofs."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._points, self._rays = decomposition.points.values(), decomposition.rays.values()

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        best = min(deadline.over(self._points), key=lambda point: point.value(weight))
        if hint is None or best.beats(hint, weight):
            return best
        falling = (ray for ray in self._rays if sum(map(mul, weight, ray.costs)) < 0)
        return next(falling, None) or Optimal(None)
