"""The exact simplex, started from where floating point ends."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..basis import BasicSolution, Basis
from ..kernel import SingularBasis
from ..program import Program, Sparse, Weight
from ..simplex import Farkas, Ray, Simplex
from .approximation import Approximation
from .highs import HighsProposer
from .pivoting import PivotingProposer
from .proving import Prover
from .screen import FloatScreen
from .stack import Stacker
from .threads import one_thread

_LARGEST_DENSE = 300_000
"""Entries of A, beyond which the sparse pivots of HiGHS are cheaper than dense ones."""
_BATCH_SIZE = 64


class HybridSimplex(Simplex):
    """Takes a proposed basis if it is exactly feasible, repairs it if not, or does without."""

    def __init__(self, program: Program) -> None:
        super().__init__(program, FloatScreen(program) if FloatScreen.fits(program) else None)
        self._approximation = Approximation(program)
        self._highs = HighsProposer(self._approximation)
        if (program.m + 10) * (program.n + 10) <= _LARGEST_DENSE:
            self.batch_size = _BATCH_SIZE

    def start(self, weight: Weight) -> BasicSolution | Farkas:
        return self._repair(self._highs.propose(weight)) or super().start(weight)

    def guess(self, weight: Weight, point: BasicSolution) -> BasicSolution:
        return self._adopt(self._highs.propose(weight, point.basis), point)

    def witness(self, basis: Basis, candidates: Sparse) -> int | None:
        return self._highs.witness(basis, candidates)

    def improve(
        self, weights: Sequence[Weight], points: Sequence[BasicSolution]
    ) -> list[BasicSolution | Ray]:
        if self.batch_size == 1:
            return super().improve(weights, points)
        self.pulse()
        proposer, prover = self._batched
        starts = [point.basis for point in points]
        with one_thread(), np.errstate(all="ignore"):
            bases = proposer.propose(weights, starts)
            new = [
                *dict.fromkeys(b for b, start in zip(bases, starts, strict=True) if b is not start)
            ]
            feasible = prover.feasible_points(new) if prover and new else {}
            guesses = []
            for basis, point in zip(bases, points, strict=True):
                if basis not in feasible:
                    feasible[basis] = self._adopt(basis, point)
                guesses.append(feasible[basis])
            unsettled = [i for i, w in enumerate(weights) if not guesses[i].beats(points[i], w)]
            if prover and unsettled:
                bases = [guesses[i].basis for i in unsettled]
                proven = prover.optimal(bases, [weights[i] for i in unsettled])
                unsettled = [i for i, done in zip(unsettled, proven, strict=True) if not done]
        outcomes: list[BasicSolution | Ray] = [*guesses]
        for i in unsettled:
            outcomes[i] = self.minimise(weights[i], guesses[i])
        return outcomes

    @cached_property
    def _batched(self) -> tuple[PivotingProposer, Prover | None]:
        # After freeing one large block, glibc keeps the memory of smaller ones. Otherwise it hands
        # our temporary arrays back to the system after each use, which costs a fifth of the time.
        np.empty(30_000_000, dtype=np.uint8)
        approximation, stacker = self._approximation, Stacker(self._approximation)
        prover = Prover(approximation, stacker) if Prover.fits(approximation) else None
        return PivotingProposer(approximation, stacker), prover

    def _adopt(self, basis: Basis | None, point: BasicSolution) -> BasicSolution:
        """Return a feasible point at or near a proposed basis, or else the given one."""
        repaired = None if basis is point.basis else self._repair(basis)
        assert not isinstance(repaired, Farkas), "there is a feasible point"
        return repaired or point

    def _repair(self, basis: Basis | None) -> BasicSolution | Farkas | None:
        try:
            return None if basis is None else self.restore(basis)
        except SingularBasis:
            return None
