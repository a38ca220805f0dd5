"""Executors: local processes by loky, and clusters by Dask. Both are imported on use."""

import contextlib
import logging
import os
import pickle
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from functools import partial
from importlib import import_module
from multiprocessing import Pipe, current_process
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError

T = TypeVar("T")

_INTERRUPTS = signal.SIGINT, signal.SIGTERM
# Workers that each start a thread for every core get in each other's way.
_ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
# Otherwise loky takes a large problem for a leak, and restarts its worker with a warning.
_ANY_SIZE = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e18"}

NO_CHILDREN = "a daemonic process, such as a worker of multiprocessing.Pool, cannot start workers"


def may_start_processes() -> bool:
    return not current_process().daemon


class Processes(Executor):
    """Local workers, which start at once, and end with their `with` block or with this process.

    Python's own pool would run the user's script again in each worker, and cannot end a running
    task. Tasks and answers travel as temporary files, because a pool waits for ever if a worker is
    killed halfway through sending a long message down its pipe.
    """

    def __init__(self, jobs: int) -> None:
        from loky import ProcessPoolExecutor

        if not may_start_processes():
            raise InputError(f"{NO_CHILDREN}: use jobs=1")
        self._folder = tempfile.mkdtemp(prefix="exactpblp-")
        self._pipe = Pipe(duplex=False)
        """This pipe carries no data. It closes when this process ends, and then workers exit."""
        self._other_threads = set(threading.enumerate())
        self._pool = ProcessPoolExecutor(
            jobs,
            initializer=_prepare,
            initargs=(self._pipe[0], self._folder),
            env=_ONE_THREAD | _ANY_SIZE,
        )
        try:
            with _interrupts_held():
                self._pool.submit(int)  # The first task starts all workers.
        except BaseException:
            self.shutdown()
            raise

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        descriptor, path = tempfile.mkstemp(dir=self._folder)
        with open(descriptor, "wb") as file:
            pickle.dump(partial(fn, *args, **kwargs), file)
        answer: Future[T] = Future()
        self._pool.submit(_call, Path(path)).add_done_callback(partial(_pass_on, answer))
        return answer

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._pool.shutdown(kill_workers=True)
        # This thread frees a semaphore as it ends. If Python exits first, loky reports a leak.
        for thread in set(threading.enumerate()) - self._other_threads:
            if thread.name == "QueueFeederThread":
                thread.join(timeout=1)
        for end in self._pipe:
            end.close()
        shutil.rmtree(self._folder, ignore_errors=True)


def _call(path: Path) -> Path:
    """Replace the task in a file by its value."""
    path.write_bytes(pickle.dumps(pickle.loads(path.read_bytes())()))
    return path


def _pass_on(answer: Future[Any], task: Future[Path]) -> None:
    with contextlib.suppress(InvalidStateError):  # The answer was cancelled.
        try:
            value = pickle.loads(task.result().read_bytes())
            task.result().unlink()
        except BaseException as error:
            answer.set_exception(error)
        else:
            answer.set_result(value)


def _prepare(parent: Connection, folder: str) -> None:
    def end_with_parent() -> None:
        with contextlib.suppress(EOFError, OSError):
            parent.recv_bytes()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)

    for number in _INTERRUPTS:
        signal.signal(number, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    # Import the solver now, while the parent is still busy with the problem.
    import_module(".sharing", __package__)


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Block Ctrl-C, so that processes started in this block inherit the mask and never get it.

    A terminal sends Ctrl-C to all its processes, but only the main process should react.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    # Start the tracker first, since starting it unblocks the signals.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextlib.contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """Connect to a Dask scheduler. Yield its executor, and how many threads its workers have."""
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
