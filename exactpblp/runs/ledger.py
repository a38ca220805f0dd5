"""The state of a run at any moment, from which progress is told and checkpoints are made."""

from collections.abc import Sequence
from fractions import Fraction

from ..weights.decomposition import Decomposition, Focus
from ..weights.findings import Findings
from ..weights.region import Region
from ..weights.volume import open_volume, whole_volume

_STEPS = 10_000


class Ledger:
    """Regions are worked on in turn. The open and the finished tiles cover the current one."""

    def __init__(self, regions: Sequence[Region], focus: Focus | None, known: Findings) -> None:
        self._regions, self._focus, self._findings = regions, focus, known
        self._done = 0
        self._unpooled: list[Decomposition] = []
        self.open: list[Decomposition] = []
        self.finished: list[Decomposition] = []

    def finish(self, tile: Decomposition) -> None:
        self.finished.append(tile)
        self._unpooled.append(tile)

    def next_region(self) -> None:
        self._unpooled += self.open
        self.open, self.finished, self._done = [], [], self._done + 1

    def findings(self) -> Findings:
        """Return all that is known. Pooling it takes time, and so waits until it is needed."""
        for tile in (*self._unpooled, *self.open):
            self._findings.add(tile)
        self._unpooled.clear()
        return self._findings

    def proven(self) -> Fraction:
        """Return the share of all weights on which no work is left, in steps of 1/10000."""
        steps = self._done * _STEPS
        if self.open or self.finished:
            left = sum(open_volume(tile, self._focus) for tile in self.open)
            whole = whole_volume(self._regions[self._done]) or 1
            steps += max(0, min(_STEPS - 1, (whole - left) * _STEPS // whole))
        return Fraction(steps // len(self._regions), _STEPS)
