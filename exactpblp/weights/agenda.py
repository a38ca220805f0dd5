"""The order in which vertices are examined and cuts are made. Any order gives the same answer."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from random import Random

from .envelope import Envelope
from .vertex import HalfSpace, Plane, Vertex

_VERTICES_PER_CHOICE = 64
"""For each so many vertices that a cut creates, one more alternative cut is worth its LP."""
_MOST_CHOICES = 12
_SAMPLE = 100


class Outwards:
    """Takes neighbours of proven vertices first, so that a stopped run has whole cells to show."""

    def __init__(self, envelope: Envelope, proven: Mapping[Vertex, object]) -> None:
        self._vertices, self._proven = envelope.vertices, proven.keys()
        self._frontier, self._others = deque[Vertex](), deque[Vertex]()

    def add(self, vertices: Iterable[Vertex]) -> None:
        for v in vertices:
            apart = self._proven.isdisjoint(v.neighbours)
            (self._others if apart else self._frontier).appendleft(v)

    def __iter__(self) -> Iterator[Vertex]:
        """Yield unproven vertices until none is left, the neighbours of proven vertices first."""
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
    Once a cut costs more than an LP, several cuts are found, and only the best is applied.
    """

    def __init__(self, envelope: Envelope, unproven: list[Vertex]) -> None:
        self._vertices, self._waiting, self._rng = envelope.vertices, unproven, Random(0)
        self.choices = 1
        """Among how many cuts the next is to be chosen."""

    def add(self, vertices: list[Vertex]) -> None:
        self._waiting += vertices
        self.choices = min(1 + len(vertices) // _VERTICES_PER_CHOICE, _MOST_CHOICES)

    def __iter__(self) -> Iterator[Vertex]:
        """Yield each vertex once, unless it is cut off before its turn."""
        while waiting := self._waiting:
            i = self._rng.randrange(len(waiting))
            waiting[i], waiting[-1] = waiting[-1], waiting[i]
            if (v := waiting.pop()) in self._vertices:
                yield v

    def best(self, cuts: Mapping[Vertex, HalfSpace]) -> Vertex:
        """Return the vertex whose cut removes the most of a sample of the others."""
        if len(cuts) == 1:
            return next(iter(cuts))
        drawn = self._rng.sample(self._waiting, min(_SAMPLE, len(self._waiting)))
        sample = [u for u in drawn if u in self._vertices]
        planes = {v: Plane(half_space) for v, half_space in cuts.items()}
        return max(cuts, key=lambda v: sum(u.side(planes[v]) < 0 for u in sample))
