"""Points as the ranks of their coordinates, so that NumPy can compare exact numbers."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...exact.quadratic import sort_key
from ...exact.rationals import Vector

Ranks: TypeAlias = NDArray[np.int64]
"""A row for each point, and a column for each objective."""


class RankedPoints:
    def __init__(self, points: Sequence[Vector], q: int) -> None:
        self.values: list[list[Fraction]] = []
        """For each objective, its distinct values in ascending order."""
        self.ranks: Ranks = np.empty((len(points), q), np.int64)
        for k in range(q):
            values: list[Fraction] = []
            for i in sorted(range(len(points)), key=lambda i: sort_key(points[i][k])):
                if not values or values[-1] != points[i][k]:
                    values.append(points[i][k])
                self.ranks[i, k] = len(values) - 1
            self.values.append(values)

    def at_most(self, corner: Vector) -> NDArray[np.bool_]:
        """Tell for each point whether it is at most the corner in every objective."""
        ends = [*map(bisect_right, self.values, corner)]
        return np.asarray(np.all(self.ranks < ends, axis=1))

    def at_least(self, corner: Vector) -> NDArray[np.bool_]:
        """Tell for each point whether it is at least the corner in every objective."""
        starts = [*map(bisect_left, self.values, corner)]
        return np.asarray(np.all(self.ranks >= starts, axis=1))
