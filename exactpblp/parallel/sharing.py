"""A decomposition on several workers: split the weights, complete the parts, and merge them.

The order of the tasks cannot make an answer wrong, since a part holds only proven facts. If a
worker dies, only the work of its last task is lost: the main process keeps the part that it sent.
"""

import time
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from ..deadline import Deadline, Stopped
from ..oracle import Backend
from ..weights.decomposition import Decomposition, examine, steps
from .parts import divide, merge
from .workers import TASKS_PER_WORKER, Tasks, Workers

_MOST_OBJECTIVES = 6
"""With more, the weights are not divided: a border would have more vertices than the answer."""
_PARTS_PER_WORKER = 3
_VERTICES_PER_PART = 40
"""Before dividing, find this many unproven vertices for each part, to see where the work lies."""
_MOST_VERTICES = 6000
"""A larger part is halved, which bounds the cost of sending it again."""
_SECONDS = 2.0
"""The length of a task. Checkpoints and progress see a part only between tasks."""


def shared_steps(
    backend: Backend, parts: list[Decomposition], workers: Workers, deadline: Deadline
) -> Iterator[None]:
    """Advance the single decomposition in `parts` on the workers.

    `parts` is changed in place, and after each step its items together cover the region.
    """
    assert workers.executor is not None
    (whole,), count = parts, _PARTS_PER_WORKER * workers.size
    if whole.envelope.region.q > _MOST_OBJECTIVES:
        return
    while 0 < len(vertices := whole.open_vertices(set())) < _VERTICES_PER_PART * count:
        for vertex in vertices:
            examine(backend.oracle, whole, vertex, deadline)
            yield
    if not vertices:
        return

    parts[:] = divide(whole, count, deadline)
    waiting = deque(parts)
    with Tasks(workers.executor, backend, deadline) as tasks:
        while waiting or tasks:
            while waiting and len(tasks) < TASKS_PER_WORKER * workers.size:
                # A task that is still running at the deadline is lost, so tasks get shorter as the
                # deadline nears.
                seconds = min(_SECONDS, 0.05 + deadline.remaining / 8)
                tasks.submit(waiting[0], partial(_advance, seconds), waiting.popleft())
            for sent, (part, finished) in tasks.collect():
                pieces = [part]
                if not finished:
                    idle = workers.size - len(tasks) - len(waiting)
                    large = len(part.envelope.vertices) > _MOST_VERTICES
                    pieces = divide(part, max(1 + large, idle), deadline)
                    waiting.extendleft(pieces)
                parts.remove(sent)
                parts += pieces
            yield
    parts[:] = [merge(parts, deadline)]


def _advance(
    seconds: float, backend: Backend, part: Decomposition, deadline: Deadline
) -> tuple[Decomposition, bool]:
    """Work on a part for a while, and tell whether it is finished."""
    end = time.monotonic() + seconds
    with suppress(Stopped):
        return part, all(time.monotonic() < end for _ in steps(backend.oracle, part, deadline))
    return part, False
