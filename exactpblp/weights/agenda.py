"""The order in which vertices are examined. Any order gives the same answer."""

from collections import deque
from collections.abc import Container, Iterable

from .envelope import Envelope, Vertex


class Agenda:
    """Lets the proven part grow outwards, so that a run that is stopped has whole cells to show.

    Of the other vertices the latest come first: they lie near the bases whose factors are kept.
    """

    def __init__(self, envelope: Envelope, proven: Container[Vertex]) -> None:
        self._vertices, self._proven = envelope.vertices, proven
        self._frontier, self._others = deque[Vertex](), deque[Vertex]()

    def add(self, vertices: Iterable[Vertex]) -> None:
        proven = self._proven
        for v in vertices:
            beside_proven = any(u in proven for u in v.neighbours)
            (self._frontier if beside_proven else self._others).appendleft(v)

    def widen(self, examined: Iterable[Vertex]) -> None:
        """Bring forward the neighbours of those that were proven."""
        for v in examined:
            if v in self._proven:
                self._frontier.extend(v.neighbours)

    def take(self, size: int) -> list[Vertex]:
        """Neighbours often fall to one cut, so they wait, unless few vertices are left or known."""
        batch: dict[Vertex, None] = {}
        if len(self._vertices) > size:
            self._fill(batch, size, apart=True)
        if 2 * len(batch) < size:
            self._fill(batch, size, apart=False)
        return [*batch]

    def _fill(self, batch: dict[Vertex, None], size: int, apart: bool) -> None:
        near = set[Vertex]()
        for queue in (self._frontier, self._others):
            waiting = []
            while queue and len(batch) < size:
                v = queue.popleft()
                if v not in self._vertices or v in self._proven or v in batch:
                    continue
                if apart and v in near:
                    waiting.append(v)
                else:
                    batch[v] = None
                    near.update(v.neighbours)
            queue.extendleft(reversed(waiting))
