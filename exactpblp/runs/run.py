"""What surrounds the steps of a solve: its deadline, progress, checkpoint and workers."""

import contextlib
import time
import warnings
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Self, TypeVar

from .. import kernel
from ..backends.linear import LinearBackend
from ..deadline import Deadline
from ..errors import InputError, Interrupted
from ..oracle import Backend
from ..parallel.workers import Workers
from ..problem import Problem
from ..results.answers import Result
from ..results.parts import Progress
from ..weights.components import WeightSet
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.volume import open_share
from .checkpoint import Checkpoint
from .settings import Settings

Answer = TypeVar("Answer", bound=Result)

_RESOLUTION = 10_000
_CLOSING = 1
"""Seconds after a stop in which an answer may be completed, if its LPs are solved."""
_LISTING = 1
"""Seconds for listing what a stopped run has proven."""
_LONG_RUN = 10
"""Seconds after which a run without the compiled kernel says how to get it."""


class Run:
    """The work on some regions of weights. Inside its `with` block, Ctrl-C ends the deadline."""

    def __init__(
        self, settings: Settings, problem: Problem, backend: Backend, regions: Sequence[Region]
    ) -> None:
        """A checkpoint serves only runs on the same `problem`, which is as the user stated it."""
        self._settings, self._backend = settings, backend
        self._checkpoint, self._findings = None, Findings()
        if settings.checkpoint is not None:
            self._checkpoint = Checkpoint(settings.checkpoint, problem, backend)
            self._findings = self._checkpoint.open()
        starts = {region: self._findings.decomposition(region, Deadline()) for region in regions}
        self.parts = {region: [start] if start else [] for region, start in starts.items()}
        """The decompositions that cover each region. There are none until a point is known."""
        self._unfinished, self._share = set(regions), 0
        # The clock starts only now, or a short limit would never get past a large checkpoint.
        self._start, self.deadline = time.monotonic(), Deadline(settings.time_limit)
        solved = all(start and not start.open_vertices(set()) for start in starts.values())
        self.closing = self.deadline.extended(_CLOSING, timed=not solved)
        """For making the answer. If the checkpoint has every LP, that is part of reading it."""
        self._resources = contextlib.ExitStack()
        self.workers = Workers(settings.executor, settings.jobs)
        self._advising = Periodic(self._advise, lambda: _LONG_RUN)
        self._reporting = Periodic(self._report, lambda: 0.2)
        self._saving = Periodic(self._save, lambda: min(60, max(0.5, self._elapsed() / 10)))

    def __enter__(self) -> Self:
        if self.workers.executor is None and self.workers.size > 1:
            from ..parallel.executors import Processes

            processes = self._resources.enter_context(Processes(self.workers.size))
            self.workers = self.workers._replace(executor=processes)
        self._interrupted = self._resources.enter_context(self.deadline.catching_interrupts())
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

    def finish(self, region: Region) -> None:
        """Note that a region is decomposed."""
        self._unfinished.remove(region)
        self._save_or_warn()
        self._report()

    def proven_parts(self) -> list[list[WeightSet]]:
        """Return what is proven of each region, as far as it can be listed in a short time."""
        deadline = Deadline(_LISTING)
        return [
            [WeightSet(self._backend, region, part).read_some(deadline) for part in parts]
            for region, parts in self.parts.items()
        ]

    def progress(self) -> Progress:
        share = sum(map(self._proven_share, self.parts)) // len(self.parts)
        self._share = max(self._share, share)  # An estimate may fall.
        found = len(self._pooled().points)
        return Progress(found, Fraction(self._share, _RESOLUTION), round(self._elapsed(), 3))

    def deliver(self, result: Answer) -> Answer:
        """Return the result, or after Ctrl-C raise `Interrupted` with it."""
        if self._interrupted.is_set():
            raise Interrupted(result)
        return result

    def _proven_share(self, region: Region) -> int:
        if region not in self._unfinished:
            return _RESOLUTION
        left = sum(map(open_share, self.parts[region])) if self.parts[region] else 1
        return max(0, min(_RESOLUTION - 1, int((1 - left) * _RESOLUTION)))

    def _pooled(self) -> Findings:
        for parts in self.parts.values():
            for part in parts:
                self._findings.add(part)
        return self._findings

    def _elapsed(self) -> float:
        return time.monotonic() - self._start

    def _report(self) -> None:
        if self._settings.progress is not None:
            self._settings.progress(self.progress())

    def _save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save(self._pooled())

    def _save_or_warn(self) -> None:
        """Save for the last time. A failure must not hide the answer, or another error."""
        try:
            self._save()
        except (InputError, MemoryError) as error:
            cause = error if isinstance(error, InputError) else "there is not enough memory"
            message = f"{cause}; the checkpoint stays as it was last saved"
            warnings.warn(message, RuntimeWarning, stacklevel=1)

    def _advise(self) -> None:
        if self._settings.arithmetic == "hybrid" and isinstance(self._backend, LinearBackend):
            kernel.advise_once()


class Periodic:
    """An action that is repeated after pauses, which keep it to about a twentieth of the time."""

    def __init__(self, action: Callable[[], None], pause: Callable[[], float]) -> None:
        self._action, self._pause = action, pause
        self._due, self._last_cost = time.monotonic() + pause(), 0.0

    def tick(self) -> None:
        """Act, if that is due."""
        if (start := time.monotonic()) >= self._due:
            self._action()
            end = time.monotonic()
            # The lesser of two costs counts, since a single slow call may be due to an import.
            usual, self._last_cost = min(self._last_cost, end - start), end - start
            self._due = end + max(self._pause(), 20 * usual)
