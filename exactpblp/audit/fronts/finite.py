"""A finite nondominated set, such as that of an integer model."""

import math
from collections.abc import Sequence
from fractions import Fraction
from operator import sub

import numpy as np

from ...exact.rationals import Extended, Vector
from ...results.scores import ClaimVerdict
from ..matching import box_around
from .hypervolume import hypervolume
from .minimax import approximately, largest_minimum
from .ranks import RankedPoints


class FiniteFront:
    def __init__(self, points: Sequence[Vector], q: int) -> None:
        self.points, self._ranked = points, RankedPoints(points, q)

    def near(self, claim: Vector, tolerance: Fraction) -> list[int]:
        """Return the indices of the points within the tolerance of a claim."""
        low, high = box_around(claim, tolerance)
        return np.flatnonzero(self._ranked.at_least(low) & self._ranked.at_most(high)).tolist()

    def verdict(self, claim: Vector, tolerance: Fraction) -> ClaimVerdict:
        low, high = box_around(claim, tolerance)
        as_good = self._ranked.at_most(high)
        if not as_good.any():
            return ClaimVerdict.UNATTAINABLE
        if (as_good & self._ranked.at_least(low)).any():
            return ClaimVerdict.NONDOMINATED
        return ClaimVerdict.DOMINATED

    def hypervolume(self, reference: Vector) -> Fraction:
        return hypervolume(self.points, reference)

    def epsilon(self, claims: Sequence[Vector]) -> Extended:
        """Each point needs the claim that is nearest to dominating it. The worst point decides."""
        if not claims:
            return math.inf
        points, rough = approximately(self.points), approximately(claims)
        return largest_minimum(
            len(self.points),
            lambda i, j: max(map(sub, claims[j], self.points[i])),
            lambda i: (rough - points[i]).max(axis=1),
        )

    def edges(self) -> list[tuple[int, int]]:
        """A finite set has no edges."""
        return []
