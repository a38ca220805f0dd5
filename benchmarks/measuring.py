"""Time and memory of one solver on one problem, in a process of its own.

A new process gives each solver its own peak of memory, and keeps a peer that crashes, hangs or
prints away from the tables.
"""

import multiprocessing
import os
import resource
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, Protocol, TypeVar

T = TypeVar("T")

ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")


@dataclass(frozen=True)
class Effort:
    repeats: int
    patience: float
    """Seconds of solving, after which no further run starts."""
    time_limit: float


@dataclass(frozen=True)
class Measurement:
    seconds: float
    """The median CPU time."""
    peak: float
    """Megabytes of the whole process."""
    growth: float
    """Megabytes by which the peak grew during the solve."""
    answer: dict[str, Any] = field(default_factory=dict)


class Contestant(Protocol):
    """A solver with its problem. It must pickle."""

    def prepare(self) -> Callable[[], Any]:
        """Do the work that is not timed, and return the call that is timed."""

    def summarise(self, result: Any) -> dict[str, Any]:
        """Say what the solve found."""


def measure(contestant: Contestant, effort: Effort) -> Measurement | str:
    """Return the measurement, or a text that says why there is none."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    with tempfile.TemporaryDirectory() as scratch, receiver:
        process = context.Process(target=_work, args=(contestant, effort, scratch, sender))
        process.start()
        sender.close()
        try:
            if not receiver.poll(effort.time_limit):
                return f"over {effort.time_limit:g} s"
            outcome: Measurement | str = receiver.recv()
        except EOFError:
            return "crashed"
        finally:
            process.kill()
            process.join()
    return outcome


def timed(call: Callable[[], T]) -> tuple[T, float]:
    """Return what a call gives, and its CPU time."""
    start = time.process_time()
    return call(), time.process_time() - start


def _work(contestant: Contestant, effort: Effort, scratch: str, sender: Connection) -> None:
    tempfile.tempdir = scratch
    for stream in (1, 2):  # The peers print from C.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    try:
        sender.send(_repeat(contestant, effort))
    except Exception as error:
        sender.send(f"{type(error).__name__}: {error}")


def _repeat(contestant: Contestant, effort: Effort) -> Measurement:
    solve, before, peak = contestant.prepare(), _peak_megabytes(), 0.0
    times: list[float] = []
    while True:
        result, seconds = timed(solve)
        times.append(seconds)
        # Measure the first run only: a peer may never free its memory.
        peak = peak or _peak_megabytes()
        if len(times) >= effort.repeats or sum(times) >= effort.patience:
            answer = contestant.summarise(result)
            return Measurement(statistics.median(times), peak, peak - before, answer)
        del result
        solve = contestant.prepare()


def _peak_megabytes() -> float:
    if sys.platform == "linux":  # There, getrusage counts the peak of the parent too.
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
