"""The tiles of one region, spread over the workers of any `concurrent.futures.Executor`.

No schedule can make an answer wrong, since tiles only ever hold what is proven. Nothing is lost
with a worker but its last task: the tile that it was given stays in the cover.
"""

import pickle
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from functools import partial
from itertools import islice
from typing import TypeAlias

from ..lp.simplex import Simplex
from ..weights.decomposition import Decomposition, Focus, is_finished, steps, survey
from .clock import Clock, work_for
from .ledger import Cover
from .planning import is_surveyed, plan
from .settings import Settings
from .tasks import Task, perform, prepare
from .workers import TASKS_PER_WORKER, Crew, abandon, failures_named

Reading: TypeAlias = Callable[[Decomposition], Iterator[object]]
"""What the caller does ahead with a finished tile, one cell after another."""

_CELLS_IN_A_STEP = 32


class Spread:
    """Hands out tiles, and cuts unfinished ones while too few are under way."""

    def __init__(
        self,
        crew: Crew,
        settings: Settings,
        simplex: Simplex,
        focus: Focus | None,
        cover: Cover,
        clock: Clock,
        reading: Reading,
    ) -> None:
        self._crew, self._simplex, self._focus, self._cover = crew, simplex, focus, cover
        self._grain, self._clock, self._reading = settings.grain, clock, reading
        self._problem = pickle.dumps(simplex.program), settings.arithmetic
        self._given: dict[Future[bytes], Decomposition] = {}
        self._waiting = deque[Decomposition]()
        """Kept back, so that a tile that returns unfinished goes before the small ones."""
        self._own: Decomposition | None = None
        """The tile that the caller works on."""
        self._unread = deque[Iterator[None]]()

    def complete(self) -> None:
        """Finish the one open tile of the cover, unless the pulse of the simplex raises."""
        try:
            self._begin(*self._cover.open)
            while self._given or self._waiting or self._own:
                self._simplex.pulse()
                self._deal()
                if not self._take_turn():
                    self._wait()
                for future in [future for future in self._given if future.done()]:
                    self._take_back(future)
        finally:
            abandon(self._crew.executor, self._given)

    def _begin(self, tile: Decomposition) -> None:
        """Survey here, while local workers start and read the program."""
        crew, focus = self._crew, self._focus
        with failures_named():
            for _ in range(crew.workers if crew.with_caller else 0):
                crew.executor.submit(prepare, *self._problem)
        surveyed = partial(is_surveyed, tile, focus, crew.size * self._grain.seed)
        work = survey(self._simplex, tile, focus)
        work_for(self._grain.seconds, work, lambda: not crew.is_starting and surveyed())
        if is_finished(tile, focus):
            self._finish(tile)
        elif crew.with_caller:
            self._own = tile
        else:
            self._waiting += self._cut(tile, crew.workers)

    def _take_turn(self) -> bool:
        """Do some of the caller's work, if it has any. Reading is first: no other can do it."""
        if self._unread:
            if work_for(self._grain.seconds, self._unread[0], self._has_answer):
                self._unread.popleft()
            return True
        if self._own is None:
            return False
        work = steps(self._simplex, self._own, self._focus)
        if work_for(self._grain.seconds, work, self._has_answer):
            self._finish(self._own)
            self._own = None
        return True

    def _wait(self) -> None:
        """Wait for an answer. A caller that could work keeps asking, as an idle worker may hear."""
        while not self._has_answer():
            self._simplex.pulse()
            self._crew.recall()
            wait(self._given, 0.1, FIRST_COMPLETED)

    def _has_answer(self) -> bool:
        return any(future.done() for future in self._given)

    def _deal(self) -> None:
        """See that all have work. Cutting the caller's tile is costly, so it waits for a need."""
        crew, waiting = self._crew, self._waiting
        idle = crew.workers - len(self._given) - len(waiting)
        if self._own and idle > 0:
            parts = self._cut(self._own, idle + 1)
            self._own = max(parts[: idle + 1], key=lambda tile: len(tile.proofs))
            waiting += [tile for tile in parts if tile is not self._own]
        elif crew.with_caller and waiting and not (self._own or self._unread):
            self._own = waiting.popleft()
        while waiting and len(self._given) < crew.most_tasks:
            self._submit(waiting.popleft())

    def _take_back(self, future: Future[bytes]) -> None:
        with failures_named():
            tile, finished = pickle.loads(future.result())
        self._cover.open.remove(self._given.pop(future))
        self._cover.open.append(tile)
        if finished:
            self._finish(tile)
        elif self._crew.with_caller and not (self._own or self._waiting):
            self._own = tile
        else:
            supplied = (len(self._given) + len(self._waiting)) // TASKS_PER_WORKER + bool(self._own)
            self._waiting.extendleft(reversed(self._cut(tile, self._crew.size - supplied)))

    def _finish(self, tile: Decomposition) -> None:
        self._cover.open.remove(tile)
        self._cover.finished.append(tile)
        self._unread.append(self._read(tile))

    def _read(self, tile: Decomposition) -> Iterator[None]:
        """Read in steps, so that no worker has to wait for the end of it."""
        for _ in islice(self._reading(tile), 0, None, _CELLS_IN_A_STEP):
            self._simplex.pulse()
            yield

    def _cut(self, tile: Decomposition, workers: int) -> list[Decomposition]:
        parts = plan(tile, self._focus, workers, self._grain)
        self._cover.open.remove(tile)
        self._cover.open += parts
        return parts

    def _submit(self, tile: Decomposition) -> None:
        seconds, remaining = self._grain.seconds, self._clock.remaining
        if remaining is not None:  # What is still under way at the end is lost.
            seconds = min(seconds, 0.05 + remaining / 8)
        vertices = len(tile.envelope.vertices) + self._grain.most_vertices
        task = Task(*self._problem, self._focus, pickle.dumps(tile), seconds, vertices, remaining)
        with failures_named():
            self._given[self._crew.executor.submit(perform, task)] = tile
