"""A run whose answer need only be within a gap."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ..deadline import Deadline
from ..gap.optima import Optima
from ..gap.refinement import Refinement
from ..oracle import Backend
from ..problem import Problem
from ..results.gaps import Gap
from ..results.parts import Progress
from ..weights.components import WeightSet
from ..weights.findings import Findings
from ..weights.region import Region
from .settings import Settings
from .weight_sets import WeightSetRun


class GapRun(WeightSetRun):
    """A run within a gap. Its checkpoint holds the solved weighted sums, but not the gap.

    A resumed run starts anew, and looks those sums up. So the gap may change between runs.
    """

    def __init__(
        self,
        settings: Settings,
        problem: Problem,
        backend: Backend,
        regions: Sequence[Region],
        gap: Fraction,
    ) -> None:
        super().__init__(settings, problem, backend, regions)
        self._refinement = Refinement(self.parts, gap)

    @property
    def gap(self) -> Gap:
        return self._refinement.gap

    def weight_sets(self) -> list[WeightSet]:
        """Refine until the gap holds, and return the weight set of each region."""
        self.follow(self._steps())
        for region in self.parts:
            self.finish(region)
        refinement = self._refinement
        supports = [*refinement.supports.values()]
        outcomes = {r: refinement.infeasible or parts[0] for r, parts in self.parts.items()}
        return [
            WeightSet(self._backend, region, outcome, supports).read(self.closing)
            for region, outcome in outcomes.items()
        ]

    def progress(self) -> Progress:
        return replace(super().progress(), found=len(self._refinement.supports))

    def _steps(self) -> Iterator[None]:
        optima = Optima(self._backend, self._findings, self.workers, self.deadline, self.follow)
        with optima:
            yield from self._refinement.steps(optima)

    def _restore_parts(self, deadline: Deadline) -> None:
        """The checkpoint has many more points than the gap needs, so no envelope is built."""

    def _pooled(self) -> Findings:
        """Return the findings without these envelopes' vertices, which may lie above an optimum."""
        return self._findings
