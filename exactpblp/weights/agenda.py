"""The order in which vertices are examined. Any order gives the same answer."""

from collections import deque
from collections.abc import Container, Iterable, Iterator
from random import Random

from .envelope import Envelope, Vertex

_MOST_LOCAL = 4
"""The most objectives for which the work stays near the proven vertices."""


class Outwards:
    """Lets the proven part grow outwards, so that a run that is stopped has whole cells to show."""

    def __init__(self, envelope: Envelope, proven: Container[Vertex]) -> None:
        self._vertices, self._proven = envelope.vertices, proven
        self._frontier, self._others = deque[Vertex](), deque[Vertex]()

    def add(self, vertices: Iterable[Vertex]) -> None:
        proven = self._proven
        for v in vertices:
            beside_proven = any(u in proven for u in v.neighbours)
            (self._frontier if beside_proven else self._others).appendleft(v)

    def __iter__(self) -> Iterator[Vertex]:
        """Yield unproven vertices until none is left. Once one is proven, its neighbours follow."""
        while queue := self._frontier or self._others:
            v = queue.popleft()
            if v in self._vertices and v not in self._proven:
                yield v
                if v in self._proven:
                    self._frontier.extend(v.neighbours)


class Shuffled:
    """Takes vertices at random, which keeps the envelope near its final size.

    With many objectives, cuts that all come from one corner leave thousands of vertices elsewhere
    that later cuts remove. A random vertex is likely to be one of many that a single cut removes.
    """

    def __init__(self, envelope: Envelope, proven: Container[Vertex]) -> None:
        self._vertices, self._proven = envelope.vertices, proven
        self._waiting, self._dice = list[Vertex](), Random(0)

    def add(self, vertices: Iterable[Vertex]) -> None:
        self._waiting += vertices

    def __iter__(self) -> Iterator[Vertex]:
        """Yield unproven vertices until none is left."""
        while waiting := self._waiting:
            i = self._dice.randrange(len(waiting))
            waiting[i], waiting[-1] = waiting[-1], waiting[i]
            if (v := waiting.pop()) in self._vertices and v not in self._proven:
                yield v


def agenda_for(envelope: Envelope, proven: Container[Vertex]) -> Outwards | Shuffled:
    return (Outwards if envelope.region.q <= _MOST_LOCAL else Shuffled)(envelope, proven)
