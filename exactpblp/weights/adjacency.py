"""The edges of the face that a cut creates, by the combinatorial test of double description.

Two vertices are adjacent if no third lies on all the half-spaces that both lie on (Fukuda and
Prodon, 1996).
"""

from collections.abc import Iterator, Sequence, Set

from ..deadline import Deadline
from ..exact.bitsets import neighbours


def adjacent_pairs(
    face: Sequence[Set[int]], q: int, deadline: Deadline
) -> Iterator[tuple[int, int]]:
    """Yield the edges of a face, whose vertices are given by their other tight half-spaces."""
    on: dict[int, int] = {}
    for v, tight in enumerate(face):
        deadline.check()
        for number in tight:
            on[number] = on.get(number, 0) | 1 << v
    everyone = (1 << len(face)) - 1
    for u in range(1, len(face)):
        deadline.check()
        for v in neighbours(everyone ^ 1 << u, [on[number] for number in face[u]]):
            if v < u:
                yield v, u
