"""What a worker does: mostly it takes a tile further for a while, and sends it back."""

import pickle
import threading
from dataclasses import dataclass

from ..lp.arithmetic import Arithmetic, simplex_for
from ..lp.simplex import Simplex
from ..weights.decomposition import Decomposition, Focus, is_finished, steps
from .clock import Clock, Stopped, work_for
from .process import collecting_never, collecting_rarely
from .workers import recalled

_cache = threading.local()


@dataclass(frozen=True, slots=True)
class Task:
    """The data are pickled already, so that no kind of executor can share or change them."""

    program: bytes
    arithmetic: Arithmetic
    focus: Focus | None
    tile: bytes
    seconds: float
    """After these the step under way is the last."""
    vertices: int
    """The same once the tile has this many."""
    time_limit: float | None
    """After this even that step is given up."""


def prepare(program: bytes, arithmetic: Arithmetic) -> None:
    """Get ready for the tasks on a program."""
    _simplex(program, arithmetic)


@collecting_never()
def perform(task: Task) -> bytes:
    """Return the tile and whether it is finished, pickled: executors do that much more slowly."""
    recalled.clear()
    tile: Decomposition = pickle.loads(task.tile)
    report = pickle.dumps((tile, _advance(tile, task)))
    tile.envelope.dismantle()
    return report


@collecting_rarely()
def apply(job: bytes, items: bytes) -> bytes:
    """Run a `Job` on a portion of its items."""
    return pickle.dumps([*pickle.loads(job)(pickle.loads(items))])


def _advance(tile: Decomposition, task: Task) -> bool:
    """Take the steps that the task asks for. Tell whether the tile is finished."""
    clock, simplex = Clock(task.time_limit), _simplex(task.program, task.arithmetic)
    simplex.pulse = clock.check
    work, vertices = steps(simplex, tile, task.focus), tile.envelope.vertices
    try:
        work_for(task.seconds, work, lambda: recalled.is_set() or len(vertices) >= task.vertices)
    except Stopped:
        return False
    return is_finished(tile, task.focus)


def _simplex(program: bytes, arithmetic: Arithmetic) -> Simplex:
    """Keep one simplex for each thread, since the next task is likely to have the same program."""
    if getattr(_cache, "key", None) != (program, arithmetic):
        _cache.simplex = simplex_for(pickle.loads(program), arithmetic)
        _cache.key = program, arithmetic
    simplex: Simplex = _cache.simplex
    return simplex
