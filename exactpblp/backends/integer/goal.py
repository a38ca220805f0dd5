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
"""Bounds so many steps away exclude nothing of use, and upset floating-point pivots."""


class Duals(NamedTuple):
    """The multipliers y / scale. With a scale of 0 they are a Farkas vector."""

    y: Sparse
    scale: int


class Bound(NamedTuple):
    """Reduced costs, and how much they may add to the lower bound, both times the duals' scale."""

    reduced: list[int]
    room: int


class Goal:
    """A feasible point whose weighted sum is below `value`."""

    def __init__(self, program: IntegerProgram, weight: Weight, value: Fraction) -> None:
        self._program, self.weight, self.value = program, weight, value
        self.costs = program.reduced_costs(dict(enumerate(weight, program.m)))
        self.size = max(map(abs, self.costs), default=0) or 1
        on_grid = sum(map(bool, self.costs)) == sum(bool(self.costs[j]) for j in program.integers)
        self.step = (math.gcd(*self.costs) or 1) if on_grid else 0
        """If only integer variables have costs, any lower value is lower by this much at least."""

    def bound(self, duals: Duals, box: Box) -> Bound | None:
        """Return None if the duals need a bound that is not there. Negative room closes the box."""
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
        numerator, denominator = self.value.as_integer_ratio()
        most = -(-numerator * scale // denominator) - (self.step * scale or 1)
        return Bound(reduced, most - total)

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
