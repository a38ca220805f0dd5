"""Solving in several processes: the speed-up, and the extra work of dividing into many tasks."""

import gc
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from functools import partial
from typing import Any, TypeVar

import exactpblp
from exactpblp.parallel.executors import Processes

from .instances import Instance
from .report import Table, figure
from .settings import Settings

T = TypeVar("T")

_FAMILIES = [("dense", (100, 200))]
_MANY = 16
_LARGE = 10_000
"""Problems with fewer rows × columns are too small to be worth several processes."""


class _InTurn(Executor):
    """Runs each task at once, in this process. Tasks pickle their data, so that is timed too."""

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
    other = exactpblp.generate("dense", seed=0, rows=40, columns=80, case=2)
    times: defaultdict[str, list[float]] = defaultdict(list)
    fingerprints = set()

    def record(name: str, seconds: float, fingerprint: str) -> None:
        times[name].append(seconds)
        fingerprints.add(fingerprint)

    def timed(name: str, **options: Any) -> None:
        record(name, *_measure(partial(solve, **options)))

    with Processes(2) as pair:
        # Alternate the variants, so that all meet the same noise.
        for _ in range(settings.effort.repeats):
            timed("cold", jobs=2)
            # Solve another problem first. It starts the workers, and displaces their cached state.
            exactpblp.solve(other, executor=pair, jobs=2)
            timed("two", executor=pair, jobs=2)
            timed("one")
            timed("many", executor=in_turn, jobs=_MANY)
            for measured in pair.map(_measure, [solve, solve]):
                record("side by side", *measured)
    if len(fingerprints) > 1:
        table.faults.append(f"{instance.name}: the workers give another answer")
    median = {name: statistics.median(values) for name, values in times.items()}
    one = median["one"]
    return {
        "problem": instance.name,
        "one process, s": figure(one),
        "two, s": figure(median["two"]),
        "speed-up": f"{one / median['two']:.2f}",
        "with their start-up": f"{one / median['cold']:.2f}",
        "the machine's limit": f"{2 * one / median['side by side']:.2f}",
        "tasks": in_turn.count // settings.effort.repeats,
        "their added work": f"{median['many'] / one - 1:+.0%}",
    }


def _measure(solve: Callable[[], exactpblp.ParametricResult]) -> tuple[float, str]:
    """Return the wall time of a solve, and the fingerprint of its result."""
    gc.collect()
    start = time.perf_counter()
    result = solve()
    return time.perf_counter() - start, result.fingerprint
