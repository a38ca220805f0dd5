"""The work on one problem, spread over the workers of any `concurrent.futures.Executor`.

No schedule can make an answer wrong, since tiles only ever hold what is proven. Nothing is lost
with a worker but its last task: the tile that it was given stays in the cover.
"""

import pickle
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait

from ..lp.program import Program
from ..lp.simplex import Farkas
from ..mapping import Item, Job, Value
from ..weights.decomposition import Decomposition, Focus, is_finished
from ..weights.region import Region
from .clock import Clock
from .ledger import Cover
from .planning import plan
from .settings import Grain, Settings
from .tasks import Task, apply, perform
from .workers import abandon, failures_named

_TASKS_PER_WORKER = 2
"""So that no worker waits while an answer of its own is dealt with."""


class Spread:
    """Hands out tiles, and cuts those that come back unfinished while too few are under way."""

    def __init__(
        self,
        executor: Executor,
        settings: Settings,
        program: Program,
        focus: Focus | None,
        cover: Cover,
        clock: Clock,
    ) -> None:
        self._executor, self._focus, self._cover, self._clock = executor, focus, cover, clock
        self._grain, self._jobs = settings.grain, settings.jobs
        self._problem = pickle.dumps(program), settings.arithmetic, focus
        self._given: dict[Future[bytes], Decomposition | Region] = {}
        self._waiting = deque[Decomposition]()
        """Kept back, so that a tile that returns unfinished goes before the small ones."""

    def complete(
        self, pulse: Callable[[], None], read_ahead: Callable[[Decomposition], object]
    ) -> Farkas | None:
        """Finish all tiles of the cover, unless the program is infeasible or `pulse` raises."""
        cover = self._cover
        if cover.open and is_finished(cover.open[0], self._focus):
            cover.open, cover.finished = [], cover.open
            return None
        try:
            pulse()
            self._hand_out(cover.open[0] if cover.open else cover.region)
            while self._given:
                pulse()
                for future in wait(self._given, 0.1, FIRST_COMPLETED).done:
                    with failures_named():
                        tile, finished = pickle.loads(future.result())
                    given = self._given.pop(future)
                    if isinstance(tile, Farkas):
                        return tile
                    self._take_back(given, tile, finished)
                    if finished and self._given:
                        read_ahead(tile)
            return None
        finally:
            abandon(self._executor, self._given)

    def _take_back(
        self, given: Decomposition | Region, tile: Decomposition | None, finished: bool
    ) -> None:
        if isinstance(given, Decomposition):
            self._cover.open.remove(given)
        if tile is not None:
            (self._cover.finished if finished else self._cover.open).append(tile)
        if not finished:
            self._hand_out(tile or given)
        self._top_up()

    def _hand_out(self, start: Decomposition | Region) -> None:
        if isinstance(start, Region):
            self._submit(start, self._jobs * self._grain.seed)
            return
        short = self._jobs - (len(self._given) + len(self._waiting)) // _TASKS_PER_WORKER
        tiles = plan(start, self._focus, short, self._grain)
        self._cover.open.remove(start)
        self._cover.open += tiles
        self._waiting.extendleft(reversed(tiles))
        self._top_up()

    def _top_up(self) -> None:
        while self._waiting and len(self._given) < _TASKS_PER_WORKER * self._jobs:
            tile = self._waiting.popleft()
            self._submit(tile, len(tile.envelope.vertices) + self._grain.most_vertices)

    def _submit(self, start: Decomposition | Region, vertices: int) -> None:
        seconds, remaining = self._grain.seconds, self._clock.remaining
        if remaining is not None:  # What is still under way at the end is lost.
            seconds = min(seconds, 0.05 + remaining / 8)
        task = Task(*self._problem, pickle.dumps(start), seconds, vertices, remaining)
        with failures_named():
            self._given[self._executor.submit(perform, task)] = start


def spread_items(
    executor: Executor,
    job: Job[Item, Value],
    items: Sequence[Item],
    grain: Grain,
    pulse: Callable[[], None],
) -> list[Value]:
    """Return the values of a job, in order, unless `pulse` raises."""
    shared, pending = pickle.dumps(job), deque[Future[bytes]]()
    values: list[Value] = []
    try:
        for start in range(0, len(items), grain.portion):
            portion = pickle.dumps(items[start : start + grain.portion])
            with failures_named():
                pending.append(executor.submit(apply, shared, portion))
        while pending:
            pulse()
            if wait([pending[0]], 0.1).done:
                with failures_named():
                    values += pickle.loads(pending.popleft().result())
    finally:
        abandon(executor, pending)
    return values
