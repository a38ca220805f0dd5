"""What surrounds the steps of a solve: its deadline, Ctrl-C, progress, saving and workers."""

import contextlib
import time
import warnings
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Self, TypeVar

from .. import kernel
from ..deadline import Deadline, catching_interrupts
from ..errors import InputError, Interrupted
from ..parallel.workers import Workers
from ..results.parts import Progress
from .settings import Settings

AnyAnswer = TypeVar("AnyAnswer")

_LONG_RUN = 10
"""Seconds after which a run without the compiled kernel says how to get it."""


class Run:
    """The work on one answer. Inside its `with` block, Ctrl-C ends the deadline.

    A run that can tell its progress overrides `progress`. A run with a checkpoint overrides
    `_resume` and `_save`.
    """

    def __init__(self, settings: Settings, *, gains_from_kernel: bool = False) -> None:
        self._settings, self._gains_from_kernel = settings, gains_from_kernel
        self.workers = Workers(settings.executor, settings.jobs)
        self._advising = Periodic(self._advise, lambda: _LONG_RUN)
        self._reporting = Periodic(self._report, lambda: 0.2)

    def __enter__(self) -> Self:
        with contextlib.ExitStack() as resources:
            resuming = Deadline()
            self._interrupts = resources.enter_context(catching_interrupts(resuming))
            self._resume(resources, resuming)
            # The clock starts only now, or a short limit would never get past a large checkpoint.
            self._start, self.deadline = time.monotonic(), Deadline(self._settings.time_limit)
            resources.enter_context(catching_interrupts(self.deadline))
            self._saving = Periodic(self._save, lambda: min(60, max(0.5, self._elapsed() / 10)))
            if self.workers.executor is None and self.workers.size > 1:
                self.workers = _local_workers(self.workers.size, resources)
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def follow(self, steps: Iterable[None]) -> None:
        """Take steps, and report and save between them."""
        try:
            for _ in steps:
                self._reporting.tick()
                self._saving.tick()
                self._advising.tick()
        except Exception:  # A second Ctrl-C is no Exception, and leaves without saving.
            self._save_or_warn()
            raise

    def progress(self) -> Progress:
        """Tell how far the run has come. A single LP has nothing to show until it is solved."""
        return Progress(0, Fraction(0), round(self._elapsed(), 3))

    def deliver(self, answer: AnyAnswer) -> AnyAnswer:
        """Return the answer, or after Ctrl-C raise `Interrupted` with it."""
        if self._interrupts.arrived:
            raise Interrupted(answer)
        return answer

    def _elapsed(self) -> float:
        return time.monotonic() - self._start

    def _report(self) -> None:
        if self._settings.progress is not None:
            self._settings.progress(self.progress())

    def _resume(self, resources: contextlib.ExitStack, deadline: Deadline) -> None:
        """Open the checkpoint, if this kind of run has one. Only a signal ends the deadline."""

    def _save(self) -> None:
        """Write the checkpoint, if this kind of run has one."""

    def _save_or_warn(self) -> None:
        """Save for the last time. A failure must not hide the answer, or another error."""
        try:
            self._save()
        except (InputError, MemoryError) as error:
            cause = error if isinstance(error, InputError) else "there is not enough memory"
            message = f"{cause}; the checkpoint stays as it was last saved"
            warnings.warn(message, RuntimeWarning, stacklevel=1)

    def _advise(self) -> None:
        if self._gains_from_kernel:
            kernel.advise_once()


def _local_workers(jobs: int, resources: contextlib.ExitStack) -> Workers:
    from ..parallel.executors import NO_CHILDREN, Processes, may_start_processes

    if may_start_processes():
        return Workers(resources.enter_context(Processes(jobs)), jobs)
    warnings.warn(f"{NO_CHILDREN}: this one solves alone", RuntimeWarning, stacklevel=1)
    return Workers()


class Periodic:
    """A repeated action, with pauses long enough that it takes about a twentieth of the time."""

    def __init__(self, action: Callable[[], None], pause: Callable[[], float]) -> None:
        self._action, self._pause = action, pause
        self._due, self._last_cost = time.monotonic() + pause(), 0.0

    def tick(self) -> None:
        """Act, if that is due."""
        if (start := time.monotonic()) >= self._due:
            self._action()
            end = time.monotonic()
            # Use the shorter of the last two durations: a single call may be slow because of an
            # import.
            usual, self._last_cost = min(self._last_cost, end - start), end - start
            self._due = end + max(self._pause(), 20 * usual)
