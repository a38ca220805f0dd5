"""Jobs that need a problem's backend, here or on any `concurrent.futures.Executor`."""

import contextlib
import pickle
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ..deadline import Deadline, Stopped
from ..errors import Error, WorkerError
from ..oracle import Backend

Item = TypeVar("Item")
Value = TypeVar("Value")

Job: TypeAlias = Callable[[Any, Item, Deadline], Value]
"""Gets a backend, an item and the deadline. It must pickle, and so must its items and values."""

TASKS_PER_WORKER = 2
"""More than one, so that no worker waits while its last answer is read."""

_PORTION = 400
_thread = threading.local()


class Workers(NamedTuple):
    """An executor and its number of workers. Without an executor, this process does the work."""

    executor: Executor | None = None
    size: int = 1

    def map(
        self, job: Job[Item, Value], backend: Backend, items: Sequence[Item], deadline: Deadline
    ) -> list[Value]:
        """Return the value of a job for each item, in order."""
        if self.executor is None or len(items) <= _PORTION:
            return _on_each(job, backend, items, deadline)
        portions = [items[start : start + _PORTION] for start in range(0, len(items), _PORTION)]
        values: dict[int, list[Value]] = {}
        with Tasks(self.executor, backend, deadline) as tasks:
            while len(values) < len(portions):
                places = range(len(values) + len(tasks), len(portions))
                for place in places[: TASKS_PER_WORKER * self.size - len(tasks)]:
                    tasks.submit(place, partial(_on_each, job), portions[place])
                values.update(tasks.collect())
        return [value for place in sorted(values) for value in values[place]]


class Tasks:
    """The running tasks of one problem. Tasks unfinished at the end of the block are abandoned."""

    def __init__(self, executor: Executor, backend: Backend, deadline: Deadline) -> None:
        self._executor, self._backend, self._deadline = executor, pickle.dumps(backend), deadline
        self._labels: dict[Future[bytes], Any] = {}

    def __len__(self) -> int:
        return len(self._labels)

    def __enter__(self) -> "Tasks":
        return self

    def __exit__(self, *_: object) -> None:
        for future in self._labels:
            future.cancel()

    def submit(self, label: object, job: Job[Item, Any], item: Item) -> None:
        # Pickle the task now, so that even a thread pool works on its own copy of the data.
        task = self._backend, pickle.dumps((job, item)), self._deadline.remaining
        with failures_named():
            self._labels[self._executor.submit(_perform, *task)] = label

    def collect(self) -> Iterator[tuple[Any, Any]]:
        """Wait a moment, and yield the label and the value of each task that is done."""
        self._deadline.check()
        for future in wait(self._labels, 0.1, FIRST_COMPLETED).done:
            with failures_named():
                value = pickle.loads(future.result())
            yield self._labels.pop(future), value


def _perform(backend: bytes, task: bytes, seconds: float) -> bytes:
    """Run a task. Each worker thread keeps its last backend, which its next task likely needs."""
    if getattr(_thread, "pickled", None) != backend:
        _thread.backend, _thread.pickled = pickle.loads(backend), backend
    job, item = pickle.loads(task)
    return pickle.dumps(job(_thread.backend, item, Deadline(seconds)))


def _on_each(
    job: Job[Item, Value], backend: Backend, items: Iterable[Item], deadline: Deadline
) -> list[Value]:
    values = []
    for item in items:
        deadline.check()
        values.append(job(backend, item, deadline))
    return values


@contextlib.contextmanager
def failures_named() -> Iterator[None]:
    """Turn an exception from an executor or a task into a WorkerError."""
    try:
        yield
    except (Error, Stopped):
        raise
    except BrokenExecutor as error:
        raise WorkerError("a worker process was killed, perhaps for lack of memory") from error
    except MemoryError as error:
        raise WorkerError("there is not enough memory for a worker's task") from error
    except CancelledError as error:
        raise WorkerError("a task was cancelled: the scheduler may be gone") from error
    except Exception as error:
        raise WorkerError(f"a worker failed: {type(error).__name__}: {error}") from error
