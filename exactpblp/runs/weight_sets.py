"""A run that decomposes regions of weights: its parts, its progress and its checkpoint."""

from collections.abc import Sequence
from contextlib import ExitStack, suppress
from fractions import Fraction
from typing import Self

from ..deadline import Deadline, Stopped
from ..oracle import Backend
from ..problem import Problem
from ..results.gaps import Gap
from ..results.parts import Progress
from ..weights.components import WeightSet
from ..weights.decomposition import Decomposition
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.volume import open_share
from .checkpoint import Checkpoint
from .run import AnyAnswer, Run
from .settings import Settings

_RESOLUTION = 10_000
_CLOSING = 1
"""After a stop, these seconds are left for assembling the answer, if all its LPs are solved."""
_LISTING = 1
"""Seconds for listing what a stopped run has proven."""


class WeightSetRun(Run):
    def __init__(
        self, settings: Settings, problem: Problem, backend: Backend, regions: Sequence[Region]
    ) -> None:
        """A checkpoint serves only runs on the same `problem`, which is as the user stated it."""
        super().__init__(settings, gains_from_kernel=backend.gains_from_kernel)
        self._backend = backend
        self._checkpoint, self._findings = None, Findings()
        if settings.checkpoint is not None:
            self._checkpoint = Checkpoint(settings.checkpoint, problem, backend)
        self.parts: dict[Region, list[Decomposition]] = {region: [] for region in regions}
        """The decompositions that cover each region. There are none until a point is known."""
        self._unfinished, self._share = set(regions), 0

    def __enter__(self) -> Self:
        super().__enter__()
        solved = all(parts and not parts[0].open_vertices(set()) for parts in self.parts.values())
        self.closing = self.deadline.extended(_CLOSING, timed=not solved)
        """The deadline for making the answer. It is untimed if the checkpoint has every LP."""
        return self

    @property
    def gap(self) -> Gap | None:
        """The gap of the run's answer, or None if the answer is exact."""
        return None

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

    def deliver(self, answer: AnyAnswer) -> AnyAnswer:
        return super().deliver(self._backend.with_variables(answer))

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

    def _resume(self, resources: ExitStack, deadline: Deadline) -> None:
        if self._checkpoint is None:
            return
        self._findings = resources.enter_context(self._checkpoint.open())
        with suppress(Stopped):
            self._restore_parts(deadline)

    def _restore_parts(self, deadline: Deadline) -> None:
        for region, parts in self.parts.items():
            if start := self._findings.decomposition(region, deadline):
                parts.append(start)

    def _save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save(self._pooled())
