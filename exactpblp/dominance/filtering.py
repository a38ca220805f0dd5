"""Dominance among finitely many vectors. Every coordinate is minimised."""

from collections.abc import Iterable
from fractions import Fraction
from operator import le
from typing import TypeAlias, TypeVar

Corner: TypeAlias = tuple[int | Fraction | float, ...]
"""Exact numbers, one for each objective. The only float allowed is infinity."""

AnyCorner = TypeVar("AnyCorner", bound=Corner)


def at_most(first: Corner, second: Corner) -> bool:
    """Whether the first vector is at most the second in every coordinate."""
    return all(map(le, first, second))


def minimal(points: Iterable[AnyCorner]) -> list[AnyCorner]:
    """Return the points that no other point dominates, in ascending order and without repeats.

    >>> minimal([(2, 1), (1, 3), (2, 2), (1, 3)])
    [(1, 3), (2, 1)]
    """
    kept = []
    # Only an earlier point can dominate, so the first coordinate needs no comparison.
    least_tails: list[Corner] = []
    for point in sorted(points):
        tail = point[1:]
        if not any(all(map(le, other, tail)) for other in least_tails):
            kept.append(point)
            least_tails = [other for other in least_tails if not all(map(le, tail, other))]
            least_tails.append(tail)
    return kept
