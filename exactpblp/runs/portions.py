"""A job on many items, spread over workers in portions."""

import pickle
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait

from ..mapping import Item, Job, Value, values_of
from .tasks import apply
from .workers import Crew, abandon, failures_named


def spread_items(
    crew: Crew, job: Job[Item, Value], items: Sequence[Item], size: int, pulse: Callable[[], None]
) -> list[Value]:
    """Return the values of a job, in order, unless `pulse` raises."""
    portions = [items[start : start + size] for start in range(0, len(items), size)]
    shared, waiting = pickle.dumps(job), deque(range(len(portions)))
    given: dict[Future[bytes], int] = {}
    values: dict[int, list[Value]] = {}
    try:
        while waiting or given:
            pulse()
            own = waiting.popleft() if crew.with_caller and waiting else None
            while waiting and not crew.is_starting and len(given) < crew.most_tasks:
                portion = pickle.dumps(portions[place := waiting.popleft()])
                with failures_named():
                    given[crew.executor.submit(apply, shared, portion)] = place
            if own is not None:
                values[own] = values_of(job, portions[own], pulse)
            for future in wait(given, 0.1 if own is None else 0, FIRST_COMPLETED).done:
                with failures_named():
                    values[given[future]] = pickle.loads(future.result())
                del given[future]
    finally:
        abandon(crew.executor, given)
    return [value for place in sorted(values) for value in values[place]]
