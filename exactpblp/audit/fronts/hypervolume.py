"""The exact volume that finitely many points dominate, up to a reference point.

The points are taken in ascending order of their last objective. Each adds a prism, whose base is
what it alone dominates in the other objectives. That base is the point's box less a hypervolume
with one objective fewer (While, Bradstreet and Barone, IEEE Trans. Evol. Comput. 16, 2012).
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from operator import lt

import numpy as np
from flint import fmpq

from ...exact.rationals import Vector
from .ranks import RankedPoints, Ranks
from .sums import from_flint, to_flint, total


def hypervolume(points: Sequence[Vector], reference: Vector) -> Fraction:
    """Return the volume of the union of the boxes between each point and the reference.

    >>> hypervolume([(Fraction(1), Fraction(2)), (Fraction(2), Fraction(1))], (3, 3))
    Fraction(3, 1)
    """
    ranked = RankedPoints([y for y in points if all(map(lt, y, reference))], len(reference))
    lengths = [
        [to_flint(end - value) for value in values]
        for end, values in zip(reference, ranked.values, strict=True)
    ]
    return from_flint(_volume(ranked.ranks, lengths))


def _volume(points: Ranks, lengths: list[list[fmpq]]) -> fmpq:
    """`lengths[k][r]` is the distance from the value of rank r to the reference, in objective k."""
    count, q = points.shape
    if count == 0:
        return fmpq()
    if q == 1:
        return lengths[0][int(points.min())]
    if q == 2:
        return _area(points, lengths)
    points = _minimal(points) if q < len(lengths) else points
    prisms, earlier = [], points[:0, :-1]
    for point in points[np.argsort(points[:, -1], kind="stable")]:
        head = point[:-1]
        if np.all(earlier <= head, axis=1).any():
            continue
        box = math.prod((lengths[k][rank] for k, rank in enumerate(head.tolist())), start=fmpq(1))
        base = box - _volume(np.maximum(earlier, head), lengths)
        prisms.append(base * lengths[q - 1][point[-1]])
        earlier = np.vstack([earlier[np.any(earlier < head, axis=1)], head])
    return total(prisms)


def _area(points: Ranks, lengths: list[list[fmpq]]) -> fmpq:
    """Add up the horizontal strips of the staircase."""
    points = points[np.lexsort((points[:, 1], points[:, 0]))]
    lowest = np.minimum.accumulate(points[:, 1])
    steps = np.concatenate([[True], lowest[1:] < lowest[:-1]])
    strips, covered = [], fmpq()
    for first, second in points[steps].tolist():
        height = lengths[1][second]
        strips.append(lengths[0][first] * (height - covered))
        covered = height
    return total(strips)


def _minimal(points: Ranks) -> Ranks:
    """Drop the dominated points. A point with the least sum of ranks is never dominated."""
    kept, left = [], points[np.argsort(points.sum(axis=1))]
    while len(left):
        kept.append(left[0])
        left = left[np.any(left < left[0], axis=1)]
    return np.array(kept)
