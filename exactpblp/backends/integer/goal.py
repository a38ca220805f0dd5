"""What duals prove about the points that a search is for, in integer arithmetic.

For any y, the cost is c·x = y·Ax + z·x with the reduced costs z = c − yᵀA. Each term is least at a
bound of its row or column, and the sum of those is a lower bound on the cost in a box. So duals
need not be optimal, and rounding them does no harm (Neumaier and Shcherbina, 2004).
"""

import math
from fractions import Fraction
from typing import NamedTuple

from ...exact.rationals import Weight
from ...simplex.program import Sparse
from .program import Box, IntegerProgram

_FAR = 2**20
"""A new bound this far from the other bound excludes nothing of use, and upsets float pivots."""


class Duals(NamedTuple):
    """The multipliers y / scale. With a scale of 0 they are a Farkas vector."""

    y: Sparse
    scale: int


class Bound(NamedTuple):
    """What duals prove in a box. Each number is multiplied by the duals' scale."""

    duals: Duals
    reduced: list[int]
    total: int
    """The lower bound on the cost."""
    room: int
    """How far the cost of a point that meets the goal can lie above that lower bound."""

    @property
    def value(self) -> Fraction:
        return Fraction(self.total, self.duals.scale)


class Goal:
    """A feasible point whose weighted sum is below `value`."""

    def __init__(self, program: IntegerProgram, weight: Weight, value: Fraction) -> None:
        self._program, self.weight, self.value = program, weight, value
        self.costs = program.reduced_costs({i: w for i, w in enumerate(weight, program.m) if w})
        self.size = max(map(abs, self.costs), default=0) or 1
        on_grid = sum(map(bool, self.costs)) == sum(bool(self.costs[j]) for j in program.integers)
        self.step = (math.gcd(*self.costs) or 1) if on_grid else 0
        """If only integer variables have costs, every value is a multiple of this. Otherwise 0."""

    @property
    def is_void(self) -> bool:
        """Whether all costs are 0 and `value` is at most 0, so that no point meets the goal."""
        return self.value <= 0 and not any(self.costs)

    def value_of(self, x: Sparse, denominator: int) -> Fraction:
        return Fraction(sum([self.costs[j] * a for j, a in x.items()]), denominator)

    def ceiling(self, scale: int) -> int:
        """Return the greatest lower bound, times a scale, that leaves room to meet the goal."""
        numerator, denominator = self.value.as_integer_ratio()
        if self.step:
            return (numerator - 1) // (denominator * self.step) * self.step * scale
        return (numerator * scale - 1) // denominator

    def attainable_from(self, bound: Fraction) -> Fraction:
        """Raise a lower bound to the next value that a point can have."""
        return Fraction(math.ceil(bound / self.step) * self.step) if self.step else bound

    def bound(self, duals: Duals, box: Box) -> Bound | None:
        """Return what the duals prove in a box, or None if they need a bound that the box lacks.

        If the result has negative room, no point of the box meets the goal.
        """
        program, scale = self._program, duals.scale
        reduced, total = [c * scale for c in self.costs], 0
        for i, y in duals.y.items():
            if (side := box[y < 0][program.n + i]) is None:
                return None
            total += y * side
            for j, a in program.rows[i].items():
                reduced[j] -= y * a
        for z, lower, upper in zip(reduced, box.lower, box.upper, strict=False):
            if z:
                if (side := lower if z > 0 else upper) is None:
                    return None
                total += z * side
        return Bound(duals, reduced, total, self.ceiling(scale) - total)

    def tightened(self, box: Box, bound: Bound) -> Box:
        """Fix by reduced costs: each step of x_j away from its bound takes |z_j| of the room."""
        lower, upper = box.lower.copy(), box.upper.copy()
        for j in self._program.integers:
            z, lo, hi = bound.reduced[j], lower[j], upper[j]
            if z and (lo is None or lo != hi):
                steps = bound.room // abs(z)
                if steps < (_FAR if lo is None or hi is None else hi - lo):
                    if z > 0 and lo is not None:
                        upper[j] = lo + steps
                    elif hi is not None:
                        lower[j] = hi - steps
        return Box(lower, upper)
