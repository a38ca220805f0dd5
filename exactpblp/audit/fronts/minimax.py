"""The largest of the row minima of an exact matrix, without computing most of its entries."""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ...exact.quadratic import sort_key
from ...exact.rationals import Extended


def largest_minimum(
    rows: int,
    entry: Callable[[int, int], Extended],
    estimates: Callable[[int], NDArray[np.float64]],
) -> Extended:
    """Return the largest, over the rows i, of the least `entry(i, j)`.

    `estimates(i)` approximates row i, and only chooses the order of the work. Any entry of a row
    bounds that row's minimum from above, so a row is dropped at its first entry that is no larger
    than the best minimum so far.
    """
    best: Extended = -math.inf
    with np.errstate(all="ignore"):
        bounds = [entry(i, int(estimates(i).argmin())) for i in range(rows)]
        for i in sorted(range(rows), key=lambda i: _descending(bounds[i])):
            least = bounds[i]
            if least <= best:
                break
            for j in estimates(i).argsort().tolist():
                least = min(least, entry(i, j))
                if least <= best:
                    break
            best = max(best, least)
    return best


def _descending(value: Extended) -> tuple[object, ...]:
    return (0,) if isinstance(value, float) else (1, sort_key(-value))


def approximately(vectors: Iterable[Sequence[Extended]]) -> NDArray[np.float64]:
    """Return the nearest floats. A number that would overflow becomes the largest float."""
    return np.array([[*map(_nearest_float, vector)] for vector in vectors], float)


def _nearest_float(value: Fraction | float) -> float:
    try:
        return float(value)
    except OverflowError:
        return sys.float_info.max if value > 0 else -sys.float_info.max
