"""Running many independent jobs on workers. A job that fails does not end the other jobs."""

from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import AbstractContextManager
from itertools import islice
from typing import TypeAlias, TypeVar

from ..errors import Error, InputError
from .workers import TASKS_PER_WORKER, failures_named

Item = TypeVar("Item")
T = TypeVar("T")

Launch: TypeAlias = Callable[[], AbstractContextManager[tuple[Executor, int]]]
"""Starts an executor, and tells how many tasks it runs at once."""


def each(
    job: Callable[[Item], T], items: Iterable[Item], launch: Launch | None
) -> Iterator[tuple[Item, T | Error]]:
    """Yield each item with the job's value or its error, as they finish."""
    if launch is None:
        yield from ((item, _here(job, item)) for item in items)
        return
    waiting = iter(items)
    while True:
        with launch() as (executor, width), failures_named():
            broken = yield from _until_broken(job, waiting, executor, TASKS_PER_WORKER * width)
        if not broken:
            return
        # A killed process breaks the whole pool. Run each unfinished job alone, so that only the
        # job at fault fails again.
        for item in broken:
            with launch() as (executor, _):
                outcome = _outcome(executor.submit(job, item))
            yield item, outcome


def _until_broken(
    job: Callable[[Item], T], waiting: Iterator[Item], executor: Executor, width: int
) -> Generator[tuple[Item, T | Error], None, list[Item]]:
    """Yield items with their outcomes. If the executor breaks, return the unfinished items."""
    given: dict[Future[T], Item] = {}
    try:
        while True:
            for item in islice(waiting, width - len(given)):
                try:
                    given[executor.submit(job, item)] = item
                except BrokenExecutor:
                    return [*given.values(), item]
            if not given:
                return []
            for future in wait(given, None, FIRST_COMPLETED).done:
                if not future.cancelled() and isinstance(future.exception(), BrokenExecutor):
                    return [*given.values()]
                yield given.pop(future), _outcome(future)
    finally:
        for future in given:
            future.cancel()


def _outcome(future: Future[T]) -> T | Error:
    try:
        with failures_named():
            return future.result()
    except Error as error:
        return error


def _here(job: Callable[[Item], T], item: Item) -> T | Error:
    try:
        return job(item)
    except Error as error:
        return error
    except MemoryError:
        return InputError("there is not enough memory for it")
