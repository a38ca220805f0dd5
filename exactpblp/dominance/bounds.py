"""The local upper bounds of a set of points. Every coordinate is minimised.

The vectors that no point weakly dominates form a union of zones {y : y < u}, where < holds in every
coordinate. The fewest such corners u are the local upper bounds. See Klamroth, Lacour and
Vanderpooten, European J. Oper. Res. 245 (2015); this is their redundancy elimination.
"""

import math
from bisect import bisect_left, insort
from collections.abc import Iterator
from operator import le, lt

from .filtering import Corner


class UpperBounds:
    """The local upper bounds of the points inserted so far, in ascending order.

    Insertion is quickest if the points come in ascending order.

    >>> bounds = UpperBounds(2)
    >>> bounds.insert((1, 3)), bounds.insert((2, 1)), bounds.insert((2, 2))
    ([(1, inf), (inf, 3)], [(2, 3), (inf, 1)], None)
    >>> list(bounds)
    [(1, inf), (2, 3), (inf, 1)]
    """

    def __init__(self, q: int, top: Corner | float = math.inf) -> None:
        """Begin with the one zone below `top`, which is a corner or each coordinate of one."""
        self._corners: list[Corner] = [top if isinstance(top, tuple) else (top,) * q]

    def __iter__(self) -> Iterator[Corner]:
        return iter(self._corners)

    def __len__(self) -> int:
        return len(self._corners)

    def __contains__(self, corner: Corner) -> bool:
        place = bisect_left(self._corners, corner)
        return place < len(self._corners) and self._corners[place] == corner

    def insert(self, point: Corner) -> list[Corner] | None:
        """Split each zone that holds the point, and return the new bounds.

        Return None if no zone holds the point, because an earlier point is at least as good. A
        point that does lie in a zone may still make no new bound, if it ties with earlier points.
        """
        above = self._corners[bisect_left(self._corners, point[:1]) :]
        for k, value in enumerate(point[1:], 1):
            above = [u for u in above if u[k] >= value]
        holding = [u for u in above if all(map(lt, point, u))]
        if not holding:
            return None
        created = []
        for k, value in enumerate(point):
            # A part of a zone can lie only in a zone that ends at the same value of coordinate k.
            neighbours = [u for u in above if u[k] == value]
            for part in sorted([(*u[:k], value, *u[k + 1 :]) for u in holding], reverse=True):
                if not any(all(map(le, part, u)) for u in neighbours):
                    neighbours.append(part)
                    created.append(part)
        for u in holding:
            del self._corners[bisect_left(self._corners, u)]
        for u in created:
            insort(self._corners, u)
        return created
