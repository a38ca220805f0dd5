"""The order in which vertices are examined. Any order gives the same answer."""

from collections import deque
from collections.abc import Container, Iterable, Iterator

from .envelope import Envelope, Vertex


class Agenda:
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
