"""The exact simplex, started from where floating point ends."""

from functools import cached_property

from ..basis import BasicSolution, Basis
from ..kernel import SingularBasis
from ..program import Program, Weight
from ..simplex import Farkas, Simplex
from .approximation import Approximation
from .highs import HighsProposer
from .screen import FloatScreen
from .tableau import TableauProposer

_LARGEST_TABLEAU = 500_000
"""Entries, beyond which the sparse pivots of HiGHS are cheaper than dense ones."""


class HybridSimplex(Simplex):
    """Takes a proposed basis if it is exactly feasible, repairs it if not, or does without."""

    def __init__(self, program: Program) -> None:
        super().__init__(program, FloatScreen(program) if FloatScreen.fits(program) else None)
        self._approximation = Approximation(program)
        self._highs = HighsProposer(self._approximation)

    def start(self, weight: Weight) -> BasicSolution | Farkas:
        return self._repair(self._highs.propose(weight)) or super().start(weight)

    def guess(self, weight: Weight, point: BasicSolution) -> BasicSolution:
        basis = self._tableau and self._tableau.propose(weight, point.basis)
        basis = basis or self._highs.propose(weight, point.basis)
        if basis is point.basis:
            return point
        repaired = self._repair(basis)
        assert not isinstance(repaired, Farkas), "there is a feasible point"
        return repaired or point

    @cached_property
    def _tableau(self) -> TableauProposer | None:
        small = self.program.m * self.program.n <= _LARGEST_TABLEAU
        return TableauProposer(self._approximation) if small else None

    def _repair(self, basis: Basis | None) -> BasicSolution | Farkas | None:
        try:
            return None if basis is None else self.restore(basis)
        except SingularBasis:
            return None
