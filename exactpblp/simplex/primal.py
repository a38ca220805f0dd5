"""The primal simplex with bounded variables, in exact arithmetic and from any basis.

Phase 1 minimises the sum of the violations of bounds, and phase 2 a weighted sum of the
objectives. No pivot raises the cost of its phase. The entering variable has the largest reduced
cost. After many pivots that leave the point where it is, the variable with the lowest index enters
instead, until the point moves (Bland, 1977). While the point stands still the costs do not change,
so Bland's rule cannot cycle.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from ..deadline import Deadline
from ..exact.rationals import Weight
from .algebra import BasisAlgebra
from .basis import BasicSolution, Basis
from .pricing import improving, violations
from .program import Program, Sparse
from .ratio import ratio_test

Advice: TypeAlias = Mapping[int, float]
"""By variable, how likely it is to show infeasibility or a ray. Bad advice only costs time."""

_PATIENCE = 30
"""Pivots without a move before Bland's rule, which is safe but slow, takes over."""
_KEPT_FACTORS = 64


@dataclass(frozen=True, slots=True)
class Unbounded:
    """A direction in which a feasible point stays feasible while the cost falls for ever."""

    direction: Sparse


@dataclass(frozen=True, slots=True)
class Farkas:
    """Prices of rows that prove infeasibility. They are empty if two bounds cross."""

    prices: Sparse


class Simplex:
    """Solves weighted sums over one polyhedron, without floating point."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._latest: dict[Basis, BasisAlgebra] = {}

    def algebra(self, basis: Basis, deadline: Deadline) -> BasisAlgebra:
        """Return the factors of a basis. The factors of recently used bases are cached."""
        algebra = self._latest.pop(basis, None) or BasisAlgebra(self.program, basis, deadline)
        if len(self._latest) >= _KEPT_FACTORS:
            del self._latest[next(iter(self._latest))]
        self._latest[basis] = algebra
        return algebra

    def restore(
        self, basis: Basis, deadline: Deadline, advice: Advice | None = None
    ) -> BasicSolution | Farkas:
        """Phase 1: pivot to a feasible point, or prove that there is none."""
        deadline.check()
        program = self.program
        if program.has_crossed_bounds:
            return Farkas({})
        point, stalled = self.algebra(basis, deadline).point(), 0
        while penalties := violations(program, point):
            algebra = self.algebra(point.basis, deadline)
            if advice and point.basis is basis:
                alone = _advised(penalties, advice)
                prices = algebra.penalty_prices({alone: penalties[alone]})
                if not improving(program, basis, prices):
                    return Farkas(prices)
            prices = algebra.penalty_prices(penalties)
            step = self._pivot(point, prices, stalled, deadline, None)
            if step is None:
                return Farkas(prices)
            assert not isinstance(step, Unbounded), "a sum of violations is bounded below"
            point, stalled = step
        return point

    def minimise(
        self, weight: Weight, point: BasicSolution, deadline: Deadline, advice: Advice | None = None
    ) -> BasicSolution | Unbounded:
        """Phase 2: pivot from a feasible point to one whose prices prove it optimal."""
        stalled = 0
        while True:
            prices, _ = self.algebra(point.basis, deadline).prices(weight)
            step = self._pivot(point, prices, stalled, deadline, advice)
            if step is None:
                return point
            if isinstance(step, Unbounded):
                return step
            (point, stalled), advice = step, None

    def _pivot(
        self,
        point: BasicSolution,
        prices: Sparse,
        stalled: int,
        deadline: Deadline,
        advice: Advice | None,
    ) -> tuple[BasicSolution, int] | Unbounded | None:
        """Return the next point and the count of pivots without a move, or None at an optimum."""
        deadline.check()
        costs = improving(self.program, point.basis, prices)
        if not costs:
            return None
        if advice:
            entering = _advised(costs, advice)
        elif stalled >= _PATIENCE:
            entering = min(costs)
        else:
            entering = min(costs, key=lambda variable: (-abs(costs[variable]), variable))
        sign = 1 if costs[entering] < 0 else -1
        direction = self.algebra(point.basis, deadline).edge(entering, sign)
        block = ratio_test(self.program, point, direction)
        if block is None:
            return Unbounded(direction)
        basis = point.basis.exchange(self.program, entering, block.variable, block.at_upper)
        if block.gap == 0:
            return point._replace(basis=basis), stalled + 1
        x = {j: value * block.rate for j, value in point.x.items()}
        for j, rate in direction.items():
            x[j] = x.get(j, 0) + block.gap * rate
        return BasicSolution.of(basis, x, point.denominator * block.rate), 0


def _advised(candidates: Sparse, advice: Advice) -> int:
    return max(candidates, key=lambda variable: advice.get(variable, 0))
