"""The edges of the face that a cut creates, by the combinatorial test of double description.

Two vertices are adjacent if no third lies on all the half-spaces that both lie on (Fukuda and
Prodon, 1996). With many objectives this is most of a cut's work, so the kernel has it in C too.
"""

from collections.abc import Callable

from .. import kernel
from ..cone_edges import neighbours
from ..deadline import Deadline


def adjacent_pairs(face: list[set[int]], deadline: Deadline) -> list[tuple[int, int]]:
    """Return the edges of a face, whose vertices are given by their other tight half-spaces."""
    return _edges(face, deadline.check)


def edges(face: list[set[int]], check: Callable[[], object], /) -> list[tuple[int, int]]:
    on: dict[int, int] = {}
    for v, tight in enumerate(face):
        check()
        for number in tight:
            on[number] = on.get(number, 0) | 1 << v
    everyone, pairs = (1 << len(face)) - 1, list[tuple[int, int]]()
    for u in range(1, len(face)):
        check()
        found = neighbours(everyone ^ 1 << u, [on[number] for number in face[u]])
        pairs += [(v, u) for v in found if v < u]
    return pairs


if kernel.is_built():
    from ..kernel._native import edges as _edges
else:
    _edges = edges
