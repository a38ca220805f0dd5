"""Executors: local processes by loky, and clusters by Dask. Both are imported on use."""

import contextlib
import logging
import os
import signal
import threading
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from importlib import import_module
from multiprocessing import Pipe
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple, TypeVar

from ..errors import Error, InputError, WorkerError

T = TypeVar("T")

TASKS_PER_WORKER = 2
"""So that no worker waits while an answer of its own is dealt with."""

recalled = threading.Event()
"""Set in a local worker when the caller has run out of work."""

_INTERRUPTS = signal.SIGINT, signal.SIGTERM
# Workers that each start a thread for every core get in each other's way.
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
# Or loky takes a large problem for a leak, and restarts its worker with a warning.
_ANY_SIZE = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e18"}


class _Lifeline:
    """A pipe to all local workers. They end once it is cut: when the caller or one of them does."""

    def __init__(self) -> None:
        self.far_end, self._near_end = Pipe(duplex=False)
        self._lock = threading.Lock()

    def tug(self) -> None:
        # An empty message is read in one piece, so the workers need no lock.
        with self._lock:
            if not self._near_end.closed:
                self._near_end.send_bytes(b"")

    def cut(self) -> None:
        with self._lock:
            self._near_end.close()

    def cut_after_first(self, processes: Collection[BaseProcess]) -> None:
        if processes:
            wait([process.sentinel for process in processes])
        self.cut()


class Processes(Executor):
    """Local workers, which start at once, and end with their `with` block or with this process.

    The standard pool would run the user's script again in each, and cannot end a task under way.
    """

    def __init__(self, jobs: int, arithmetic: str) -> None:
        from loky import ProcessPoolExecutor

        self._other_threads = set(threading.enumerate())
        self._lifeline = _Lifeline()
        arguments = self._lifeline.far_end, arithmetic
        self._pool = ProcessPoolExecutor(
            jobs, initializer=_prepare, initargs=arguments, env=_ONE_THREAD | _ANY_SIZE
        )
        with _interrupts_held():
            self.started = self.submit(int)
            """The first task starts them all. It is done once one of them can work."""
        # If a worker is killed in sending, loky waits for the rest while anyone else could write.
        self._pool._result_queue._writer.close()
        self._watch = threading.Thread(
            target=self._lifeline.cut_after_first,
            args=[[*self._pool._processes.values()]],
            daemon=True,
        )
        self._watch.start()

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = self._pool.submit(fn, *args, **kwargs)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        calls = getattr(self._pool, "_call_queue", None)
        self._pool.shutdown(kill_workers=True)
        if calls is not None:  # Or a thread waits for ever to send a task to a killed worker.
            calls._reader.close()
        self._watch.join()
        self._lifeline.far_end.close()
        # This thread frees semaphores as it ends. If exit overtakes it, loky warns of a leak.
        for thread in set(threading.enumerate()) - self._other_threads:
            if thread.name == "QueueFeederThread":
                thread.join(0.5)


class Partners(Processes):
    """Local workers for one problem. The calling process is the last of the jobs."""

    def __init__(self, jobs: int, arithmetic: str) -> None:
        super().__init__(jobs - 1, arithmetic)

    def recall(self) -> None:
        """Ask some worker to send its tile back after the step that it is taking."""
        self._lifeline.tug()


class Crew(NamedTuple):
    """Who shares the work on one problem."""

    executor: Executor
    size: int

    @property
    def with_caller(self) -> bool:
        return isinstance(self.executor, Partners)

    @property
    def workers(self) -> int:
        return self.size - self.with_caller

    @property
    def is_starting(self) -> bool:
        """Whether the caller had better go on alone."""
        return isinstance(self.executor, Partners) and not self.executor.started.done()

    @property
    def most_tasks(self) -> int:
        return TASKS_PER_WORKER * self.workers

    def recall(self) -> None:
        if isinstance(self.executor, Partners):
            self.executor.recall()


def abandon(executor: Executor, futures: Collection[Future[T]]) -> None:
    """Give up these tasks, as the last use of the executor. Others' workers are left alive."""
    if not isinstance(executor, Processes):
        for future in futures:
            future.cancel()
    elif futures:
        executor.shutdown()


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C reaches all processes of a terminal. Those started here never see it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # If it starts later, it lets the signal through again.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare(lifeline: Connection, arithmetic: str) -> None:
    def listen_to_parent() -> None:
        with contextlib.suppress(EOFError, OSError):
            while True:
                lifeline.recv_bytes()
                recalled.set()
        os._exit(1)

    for number in _INTERRUPTS:
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=listen_to_parent, daemon=True).start()
    # Load the solver while the parent still reads the problem, and not one worker after another.
    import_module(".tasks", __package__)
    if arithmetic == "hybrid":
        import_module("..lp.floating.hybrid", __package__)


@contextlib.contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """Connect the command to a Dask scheduler. Give its executor and its workers' threads."""
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError('a cluster needs Dask: pip install ".[dask]" in the checkout') from None
    try:
        get_address_host_port(address)  # A client with a malformed address hangs as it closes.
        client = Client(address, set_as_default=False, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    logging.disable(logging.ERROR)  # Dask logs tracebacks of the failures that it also raises.
    with client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())


@contextlib.contextmanager
def failures_named() -> Iterator[None]:
    """Turn what an executor or its task raises into an error that says a worker failed."""
    try:
        yield
    except Error:
        raise
    except BrokenExecutor as error:
        raise WorkerError("a worker process was killed, perhaps for lack of memory") from error
    except CancelledError as error:
        raise WorkerError("a task was cancelled: the scheduler may be gone") from error
    except Exception as error:
        raise WorkerError(f"a worker failed: {type(error).__name__}: {error}") from error
