"""The state of a run at any moment, from which progress is told and checkpoints are made."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from weakref import WeakSet

from ..weights.decomposition import Decomposition, Focus
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.volume import open_volume, whole_volume

_STEPS = 10_000


@dataclass(slots=True)
class Cover:
    """The tiles that cover a region. There are none until a first point is known."""

    region: Region
    open: list[Decomposition] = field(default_factory=list)
    finished: list[Decomposition] = field(default_factory=list)
    done: bool = False
    """Whether the work has ended, as it also does when the program is infeasible."""

    def steps_proven(self, focus: Focus | None) -> int:
        if self.done or not (self.open or self.finished):
            return _STEPS * self.done
        whole = whole_volume(self.region)
        left = sum(open_volume(tile, focus) for tile in self.open)
        return max(0, min(_STEPS - 1, (whole - left) * _STEPS // (whole or 1)))


class Ledger:
    def __init__(self, regions: Sequence[Region], focus: Focus | None, known: Findings) -> None:
        self._focus, self._findings = focus, known
        self._pooled = WeakSet[Decomposition]()
        starts = map(known.decomposition, regions)
        self.covers = [Cover(r, [s] if s else []) for r, s in zip(regions, starts, strict=True)]

    def findings(self) -> Findings:
        """Return all that is known. Pooling it takes time, and so waits until it is needed."""
        for cover in self.covers:
            for tile in (*cover.finished, *cover.open):
                if tile not in self._pooled:
                    self._findings.add(tile)
            self._pooled.update(cover.finished)
        return self._findings

    def proven(self) -> Fraction:
        """Return the share of all weights on which no work is left, in steps of 1/10000."""
        steps = sum(cover.steps_proven(self._focus) for cover in self.covers)
        return Fraction(steps // len(self.covers), _STEPS)
