"""The facets w·y ≥ b of an upper image, and how deep a point lies behind each of them.

The depth of a point c behind a facet is (w·c − b) / (|w|·s), where sₖ = max(1, |cₖ|). The least
depth is positive inside the upper image, and its absolute value is the relative change of c that
reaches the boundary. Floats only rule out facets, by a proven bound.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ..exact.rationals import Vector, dot
from .matching import scale

# Below this size no float overflows, and any underflow is far smaller than the error bound.
_LARGEST = 10**100


class Facets:
    def __init__(self, normals: Sequence[Vector], levels: Sequence[Fraction]) -> None:
        """The absolute values of each normal w must add up to 1. The levels are the b."""
        self.normals, self.levels = normals, levels
        self._floats: tuple[NDArray[np.float64], ...] | None = None
        if all(abs(level) < _LARGEST for level in levels):
            rounded = np.array(normals, dtype=float)
            self._floats = rounded, np.abs(rounded), np.array(levels, dtype=float)

    def depths(self, point: Vector, tolerance: Fraction) -> dict[int, Fraction]:
        """Return the depths of a point, by the index of the facet. The least depth is among them.

        If its absolute value is within the tolerance, so is every depth up to the tolerance.
        """
        sizes = scale(point)
        return {
            i: (dot(self.normals[i], point) - self.levels[i])
            / dot([*map(abs, self.normals[i])], sizes)
            for i in self._shortlist(point, sizes, tolerance)
        }

    def _shortlist(self, point: Vector, sizes: Vector, tolerance: Fraction) -> Sequence[int]:
        if self._floats is None or max(sizes) >= _LARGEST:
            return range(len(self.normals))
        normals, magnitudes, levels = self._floats
        depths = (normals @ np.array(point, float) - levels) / (magnitudes @ np.array(sizes, float))
        least = float(depths.min())
        # |w|·|c| ≤ |w|·s, so a depth d is off by less than (q + 4)·2⁻⁵² (2 + |d|).
        slack = (len(point) + 4) * 2.0**-48 * (3 + abs(least))
        reach = least if abs(least) > tolerance + slack else max(least, float(tolerance))
        return [int(i) for i in np.flatnonzero(depths <= reach + slack)]


def is_nondominated(normals: Sequence[Vector]) -> bool:
    """Whether the face on facets with these normals is nondominated, in the usual order.

    It is exactly if some strictly positive weight is optimal on it, such as the normals' sum.
    """
    return bool(normals) and all(map(any, zip(*normals, strict=True)))
