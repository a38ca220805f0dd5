"""The steps of a search, in this process or on workers.

No schedule can make an answer wrong, since a worker returns only a point and an empty box.
"""

from collections.abc import Iterator
from functools import partial

from ..deadline import Deadline
from ..exact.rationals import Weight, common_denominator
from ..oracle import Point
from ..parallel.workers import Tasks, Workers
from .zones import Search, examine

_PARTS_PER_WORKER = 4


def steps(search: Search, workers: Workers, deadline: Deadline) -> Iterator[None]:
    """Complete a search, yielding after each zone."""
    job = partial(examine, search.lattice, search.keep_trees)
    for question in search.individual_minima():
        search.record(*job(search.backend, question, deadline))
        yield
    if workers.executor is None:
        search.begin()
        while zone := search.next_question():
            deadline.check()
            search.record(*job(search.backend, zone, deadline))
            yield
        return

    for weight in _spread_weights(search, _PARTS_PER_WORKER * workers.size):
        point, _ = search.backend.oracle.least(weight, deadline, start=search.found.points[-1])
        assert isinstance(point, Point)
        search.add_point(point)
        yield
    search.begin()
    with Tasks(workers.executor, search.backend, deadline) as tasks:
        while True:
            # A zone that waits in a queue may be split meanwhile, so only one task is in reserve.
            while len(tasks) <= workers.size and (zone := search.next_question()):
                tasks.submit(None, job, zone)
            if not tasks:
                return
            for _, outcome in tasks.collect():
                search.record(*outcome)
            yield


def _spread_weights(search: Search, count: int) -> list[Weight]:
    """Return weights whose optima divide a new front of two objectives into several zones.

    With two objectives, each zone leaves only one open zone, which would occupy only one worker.
    """
    if search.q != 2 or search.ray is not None or len(search.found.points) != 2:
        return []
    first, second = (point.image(search.backend.problem) for point in search.found.points)
    (width, height), _ = common_denominator(abs(a - b) for a, b in zip(first, second, strict=True))
    return [(i * height, (count - i) * width) for i in range(1, count)]
