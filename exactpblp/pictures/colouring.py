"""A colour for each solution: the same in every panel, and different from its neighbours'."""

import heapq
import itertools
from collections.abc import Iterable, Sequence

from ..exact.rationals import Vector
from .scene import FILLS, MANY


def colours(count: int, neighbours: Iterable[tuple[int, int]]) -> list[str]:
    """Assign the colours in rotation, skipping any colour that a neighbour already has.

    >>> [FILLS.index(colour) for colour in colours(9, [(0, 8)])]
    [1, 1, 2, 3, 4, 5, 6, 7, 0]
    """
    adjacent: list[set[int]] = [set() for _ in range(count)]
    for i, j in neighbours:
        adjacent[i].add(j)
        adjacent[j].add(i)
    chosen: dict[int, str] = {}
    for i in _smallest_last(adjacent):
        taken = {chosen.get(j) for j in adjacent[i]}
        turn = [FILLS[(i + k) % len(FILLS)] for k in range(len(FILLS))]
        chosen[i] = next((colour for colour in turn if colour not in taken), turn[0])
    return [chosen[i] for i in range(count)]


def _smallest_last(adjacent: Sequence[set[int]]) -> list[int]:
    """Order a graph so that, if it is planar, no vertex has more than five earlier neighbours."""
    degrees = {i: len(others) for i, others in enumerate(adjacent)}
    queue = sorted((degree, i) for i, degree in degrees.items())
    removed = []
    while queue:
        _, i = heapq.heappop(queue)
        if degrees.pop(i, None) is not None:
            removed.append(i)
            for j in filter(degrees.__contains__, adjacent[i]):
                degrees[j] -= 1
                heapq.heappush(queue, (degrees[j], j))
    return removed[::-1]


def adjacent_components(components: Sequence[Sequence[Vector]]) -> list[tuple[int, int]]:
    """Return the pairs that share a border, given extreme weights of two or three objectives."""
    owners: dict[frozenset[Vector], list[int]] = {}
    for i, weights in enumerate(components):
        sides = itertools.pairwise([*weights, weights[0]]) if len(weights) > 2 else zip(weights)
        for side in sides:
            owners.setdefault(frozenset(side), []).append(i)
    return [pair for group in owners.values() for pair in itertools.combinations(group, 2)]


def outline(count: int) -> float:
    """Return the width of the borders among `count` regions: thin, if many regions are small."""
    return 0.5 if count <= MANY else 0.25 if count <= 10 * MANY else 0.08
