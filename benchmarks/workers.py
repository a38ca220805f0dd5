"""The experiments on several processes: their speed-up, and what many tasks cost in all."""

import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from functools import partial
from typing import Any, TypeVar

import exactpblp
from exactpblp import ParametricResult
from exactpblp.runs.workers import Processes

from .instances import Instance
from .report import Table, figure
from .settings import Settings

T = TypeVar("T")

_FAMILIES = [("dense", (100, 200))]
_LARGE = 10_000
"""Of a folder, only problems with this many rows × columns are worth several processes."""


class _InTurn(Executor):
    """Runs each task at once, here. Tasks pickle their own data, so that work is counted."""

    def __init__(self) -> None:
        self.count = 0

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        self.count += 1
        future: Future[T] = Future()
        future.set_result(fn(*args, **kwargs))
        return future


def workers(settings: Settings) -> Iterator[Table]:
    exactpblp.solve(exactpblp.example("tie-case2"))  # Loads the libraries.
    for source, instances in settings.by_source(settings.instances(_FAMILIES)):
        table = Table(f"Several processes: {source}")
        for instance in instances:
            size = len(instance.problem.constraints) * len(instance.problem.variables)
            if settings.quick or size >= _LARGE:
                table.rows.append(_row(settings, table, instance))
        yield table


def _row(settings: Settings, table: Table, instance: Instance) -> dict[str, object]:
    solve, in_turn = partial(exactpblp.solve, instance.parametric), _InTurn()
    times: dict[str, list[float]] = {}
    fingerprints = set()

    def timed(name: str, call: Callable[[], ParametricResult]) -> None:
        start = time.perf_counter()
        result = call()
        times.setdefault(name, []).append(time.perf_counter() - start)
        fingerprints.add(result.fingerprint)

    with Processes(2, "hybrid") as pool:
        exactpblp.solve(exactpblp.example("tie-case2"), executor=pool)  # Waits for the start.
        for _ in range(settings.effort.repeats):  # In turn, so that all feel the same noise.
            timed("one", solve)
            timed("two", partial(solve, executor=pool, jobs=2))
            timed("cold", partial(solve, jobs=2))
            timed("many", partial(solve, executor=in_turn, jobs=18))
    if len(fingerprints) > 1:
        table.faults.append(f"{instance.name}: the workers give another answer")
    one, two, cold, many = map(statistics.median, times.values())
    return {
        "problem": instance.name,
        "one process, s": figure(one),
        "two, s": figure(two),
        "speed-up": f"{one / two:.2f}",
        "with their start-up": f"{one / cold:.2f}",
        "tasks for 18 workers": in_turn.count // settings.effort.repeats,
        "their added work": f"{many / one - 1:+.0%}",
    }
