"""What a worker does: mostly it takes a tile further for a while, and sends it back."""

import pickle
import threading
import time
from dataclasses import dataclass
from typing import TypeAlias

from ..lp.arithmetic import Arithmetic, simplex_for
from ..lp.simplex import Farkas, Simplex
from ..weights.decomposition import Decomposition, Focus, begin, open_cells, steps, survey
from ..weights.region import Region
from .clock import Clock, Stopped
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
    """The same once the tile has this many."""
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
            is_seed = isinstance(start, Region) and task.focus is None
            for _ in survey(simplex, tile) if is_seed else steps(simplex, tile, task.focus):
                if time.monotonic() >= end or len(tile.envelope.vertices) >= task.vertices:
                    return tile, not any(open_cells(tile, task.focus, set()))
    except Stopped:
        return tile, False
    return tile, True


def _simplex(program: bytes, arithmetic: Arithmetic) -> Simplex:
    """Keep one simplex for each thread, since the next task is likely to have the same program."""
    if getattr(_cache, "key", None) != (program, arithmetic):
        _cache.simplex = simplex_for(pickle.loads(program), arithmetic)
        _cache.key = program, arithmetic
    simplex: Simplex = _cache.simplex
    return simplex
