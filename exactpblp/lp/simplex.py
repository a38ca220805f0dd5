"""The primal simplex with bounded variables, in exact arithmetic and from any basis.

Phase 1 minimises the sum of the violations of bounds, and phase 2 a weighted sum of the
objectives. No pivot raises the cost of its phase. The entering variable has the largest reduced
cost, until a run of pivots has not moved the point; from then until it moves, the lowest index
(Bland, 1977). While the point stands still the cost is fixed, so that rule cannot cycle.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from .algebra import BasisAlgebra
from .basis import BasicSolution, Basis
from .pricing import Screen, improving, violations
from .program import Program, Sparse, Weight
from .ratio import ratio_test

_PATIENCE = 30
"""Pivots without a move before Bland's rule, which is safe but slow, takes over."""


@dataclass(frozen=True, slots=True)
class Ray:
    """A direction in which a feasible point stays feasible while the cost falls for ever."""

    point: BasicSolution
    direction: Sparse


@dataclass(frozen=True, slots=True)
class Farkas:
    """Prices of rows that contradict the bounds. None are needed where two bounds cross."""

    prices: Sparse


class Simplex:
    """Solves weighted sums over one polyhedron, without floating point.

    `start`, `guess`, `improve` and `witness` are where a subclass may bring in advice. Whatever
    they are told, they return only points that are exactly feasible.
    """

    batch_size = 1
    """How many weights `improve` likes to get at once."""

    def __init__(self, program: Program, screen: Screen | None = None) -> None:
        self.program = program
        self.algebra = BasisAlgebra(program)
        self._screen = screen or Screen(program)
        self.pulse: Callable[[], None] = lambda: None
        """Called between the steps of any long work. It may raise, to end that work."""

    def solve(self, weight: Weight) -> BasicSolution | Ray | Farkas:
        """Minimise from scratch."""
        point = self.start(weight)
        return point if isinstance(point, Farkas) else self.minimise(weight, point)

    def start(self, weight: Weight) -> BasicSolution | Farkas:
        """Find a feasible point, if possible a good one for this weight."""
        return self.restore(Basis())

    def guess(self, weight: Weight, point: BasicSolution) -> BasicSolution:
        """Go from one feasible point to another that is likely, but not proven, to be optimal."""
        return point

    def improve(
        self, weights: Sequence[Weight], points: Sequence[BasicSolution]
    ) -> list[BasicSolution | Ray]:
        """For each weight and feasible point, return a ray or a strictly better feasible point.

        Where there is neither, return an equally good point whose basis is proven optimal.
        """
        outcomes: list[BasicSolution | Ray] = []
        for weight, point in zip(weights, points, strict=True):
            self.pulse()
            guess = self.guess(weight, point)
            outcomes.append(guess if guess.beats(point, weight) else self.minimise(weight, guess))
        return outcomes

    def witness(self, basis: Basis, candidates: Sparse) -> int | None:
        """Name a violated variable that no pivot can help, or an improving one that gives a ray.

        This is only a guess, and None is always allowed.
        """
        return None

    def restore(self, basis: Basis) -> BasicSolution | Farkas:
        """Phase 1: pivot to a feasible point, or prove that there is none."""
        self.pulse()
        if self.program.has_crossed_bounds:
            return Farkas({})
        point, stalled = self.algebra.point(basis), 0
        while penalties := violations(self._screen, point):
            if (alone := self.witness(point.basis, penalties)) is not None:
                prices = self.algebra.penalty_prices(point.basis, {alone: penalties[alone]})
                if not improving(self._screen, point.basis, prices):
                    return Farkas(prices)
            prices = self.algebra.penalty_prices(point.basis, penalties)
            step = self._pivot(point, prices, stalled)
            if step is None:
                return Farkas(prices)
            assert not isinstance(step, Ray), "a sum of violations is bounded below"
            point, stalled = step
        return point

    def minimise(self, weight: Weight, point: BasicSolution) -> BasicSolution | Ray:
        """Phase 2: pivot from a feasible point to one whose prices prove it optimal."""
        stalled = 0
        while True:
            prices, _ = self.algebra.prices(point.basis, weight)
            step = self._pivot(point, prices, stalled)
            if step is None:
                return point
            if isinstance(step, Ray):
                return step
            point, stalled = step

    def _pivot(
        self, point: BasicSolution, prices: Sparse, stalled: int
    ) -> tuple[BasicSolution, int] | Ray | None:
        """Return the next point and the count of pivots without a move, or None at an optimum."""
        self.pulse()
        costs = improving(self._screen, point.basis, prices)
        if not costs:
            return None
        entering = min(costs) if stalled >= _PATIENCE else self.witness(point.basis, costs)
        if entering is None:
            entering = min(costs, key=lambda variable: (-abs(costs[variable]), variable))
        direction = self.algebra.edge(point.basis, entering, 1 if costs[entering] < 0 else -1)
        block = ratio_test(self.program, point, direction)
        if block is None:
            return Ray(point, direction)
        basis = point.basis.exchange(self.program, entering, block.variable, block.at_upper)
        if block.gap == 0:
            return replace(point, basis=basis), stalled + 1
        x = {j: value * block.rate for j, value in point.x.items()}
        for j, rate in direction.items():
            x[j] = x.get(j, 0) + block.gap * rate
        return BasicSolution.of(self.program, basis, x, point.denominator * block.rate), 0
