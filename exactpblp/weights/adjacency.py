"""The edges of the face that a cut creates, by the combinatorial test of double description."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import combinations

from ..deadline import Deadline


def adjacent_pairs(
    face: Sequence[Set[int]], q: int, deadline: Deadline
) -> Iterator[tuple[int, int]]:
    """Yield the edges of a face, whose vertices are given by their other tight half-spaces.

    Two vertices are adjacent if no third lies on the smallest face through both.
    """
    on: defaultdict[int, list[int]] = defaultdict(list)
    for v, tight in enumerate(face):
        for number in tight:
            on[number].append(v)
    # An edge is tight on at least q − 1 half-spaces, of which the new one is not listed.
    needed = q - 2
    for group in on.values() if needed > 0 else [range(len(face))]:
        deadline.check()
        for u, v in combinations(group, 2):
            common = face[u] & face[v]
            if len(common) >= needed and not any(
                common <= face[other] for other in group if other != u and other != v
            ):
                yield u, v
