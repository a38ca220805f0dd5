"""What a worker does: mostly it takes a tile further for a while, and sends it back."""

import pickle
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from typing import TypeAlias

from ..lp.arithmetic import Arithmetic, simplex_for
from ..lp.simplex import Farkas, Simplex
from ..weights.decomposition import Decomposition, Focus, begin, is_finished, steps, survey
from ..weights.region import Region
from .clock import Clock, Stopped
from .planning import is_surveyed
from .process import collecting_never, collecting_rarely

Report: TypeAlias = tuple[Decomposition | Farkas | None, bool]
"""The tile, if there is one by now, and whether it is finished."""

_cache = threading.local()


@dataclass(frozen=True, slots=True)
class Task:
    """The data are pickled already, so that no kind of executor can share or change them."""

    program: bytes
    arithmetic: Arithmetic
    focus: Focus | None
    start: bytes
    """A tile, or a region that has none yet."""
    seconds: float
    """After these the step under way is the last."""
    vertices: int
    """The same once the tile has this many. A survey may go further: see `is_surveyed`."""
    time_limit: float | None
    """After this even that step is given up."""


@collecting_never()
def perform(task: Task) -> bytes:
    """Return a `Report`, pickled: the executors' own ways are several times slower."""
    tile, finished = _perform(task)
    report = pickle.dumps((tile, finished))
    if isinstance(tile, Decomposition):
        tile.envelope.dismantle()
    return report


@collecting_rarely()
def apply(job: bytes, items: bytes) -> bytes:
    """Run a `Job` on a portion of its items."""
    return pickle.dumps([*pickle.loads(job)(pickle.loads(items))])


def _perform(task: Task) -> Report:
    clock, simplex = Clock(task.time_limit), _simplex(task.program, task.arithmetic)
    simplex.pulse = clock.check
    end, start = time.monotonic() + task.seconds, pickle.loads(task.start)
    tile = None
    try:
        tile = begin(simplex, start) if isinstance(start, Region) else start
        if isinstance(tile, Decomposition):
            for _ in _steps(simplex, tile, task, isinstance(start, Region)):
                if time.monotonic() >= end:
                    break
            return tile, is_finished(tile, task.focus)
    except Stopped:
        return tile, False
    return tile, True


def _steps(simplex: Simplex, tile: Decomposition, task: Task, is_first: bool) -> Iterator[None]:
    """Take steps until the tile is as large as the task asks."""
    if is_first and task.focus is None:
        return takewhile(lambda _: not is_surveyed(tile, task.vertices), survey(simplex, tile))
    vertices = tile.envelope.vertices
    return takewhile(lambda _: len(vertices) < task.vertices, steps(simplex, tile, task.focus))


def _simplex(program: bytes, arithmetic: Arithmetic) -> Simplex:
    """Keep one simplex for each thread, since the next task is likely to have the same program."""
    if getattr(_cache, "key", None) != (program, arithmetic):
        _cache.simplex = simplex_for(pickle.loads(program), arithmetic)
        _cache.key = program, arithmetic
    simplex: Simplex = _cache.simplex
    return simplex
