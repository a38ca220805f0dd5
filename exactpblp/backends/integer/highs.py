"""What HiGHS proposes to a search: duals and bases of LP relaxations."""

import math
from collections.abc import Sequence

import highspy
import numpy as np
from numpy.typing import NDArray

from ...deadline import Deadline
from ...simplex.approximation import Approximation
from ...simplex.basis import Basis
from ...simplex.highs import basis_of, load
from ...simplex.program import Program, Sparse
from .branching import ONE, Estimate
from .goal import Duals, Goal
from .program import Box, IntegerProgram

_Status, _ModelStatus = highspy.HighsBasisStatus, highspy.HighsModelStatus

_COST_BITS = 10
"""Costs are scaled to about 2 to this power, and the tolerance, margin and penalty suit that."""
_MARGIN = 1e-7
"""HiGHS sees a column with one bound as this much cheaper to move from it. The true reduced cost
then has the sign that the bound needs, even after rounding."""
_PENALTY = 1e7
"""The cost of violating a row. An empty box then has duals like any other, and a high bound."""
_DUAL_BITS = 40
_VIOLATION = 1e-6
_INTEGRALITY = 1e-9
"""Far below the usual, so that a y of 1/M in x ≤ M·y is branched on without an exact solve."""
_PIVOTS = 500
"""The most pivots between two checks of the deadline."""


class Proposer:
    """HiGHS on a program whose rows and costs are scaled by powers of two.

    Raises OverflowError if the program is beyond the range of floats.
    """

    def __init__(self, program: IntegerProgram) -> None:
        self._program = program
        approximation = Approximation(program, keep_units=True)
        self._shifts: list[int] = (-approximation.shifts[program.n :]).tolist()
        self._columns = np.arange(program.n, dtype=np.int32)
        self._integers = np.array([*program.integers, program.sum], dtype=np.int32)
        self._goal: Goal | None = None

        if (highs := load(approximation)) is None:
            raise OverflowError
        self._highs = highs
        highs.setOptionValue("simplex_iteration_limit", _PIVOTS)
        self._violated: list[int] = []
        """The row of each column beyond the program's own."""
        for sign, sides in zip((1.0, -1.0), program.box, strict=True):
            for i, side in enumerate(sides[program.n :]):
                if side is not None or program.n + i == program.sum:
                    highs.addCol(_PENALTY, 0, math.inf, 1, np.array([i]), np.array([sign]))
                    self._violated.append(i)
        lower, upper = _floats(program.box)
        self._margins = _MARGIN * (1.0 * np.isinf(upper) - np.isinf(lower))[: program.n]

    def relax(self, goal: Goal, box: Box, deadline: Deadline) -> tuple[Duals, Estimate] | None:
        """Solve the relaxation in a box. An x that violates a row has nothing `fractional`."""
        highs, n, total = self._highs, self._program.n, self._program.sum
        if goal is not self._goal:
            self._goal = goal
            highs.changeColsCost(n, self._columns, _costs(goal) - self._margins)
        try:
            lower, upper = _floats(box)
        except OverflowError:
            return None
        highs.changeColsBounds(n, self._columns, lower[:n], upper[:n])
        unit = 2.0 ** -self._shifts[total - n]
        highs.changeRowBounds(total - n, lower[total] * unit, upper[total] * unit)
        if self._run(deadline) != _ModelStatus.kOptimal:
            return None
        solution = highs.getSolution()
        x, fractional = solution.col_value, {}
        if sum(x[n:]) < _VIOLATION:
            # Within its bounds, a fractional value splits a box into two smaller ones.
            values = np.minimum(
                np.maximum(x[:n] + [*np.ldexp(solution.row_value, self._shifts)], lower), upper
            )
            values = values[self._integers]
            apart = abs(values - values.round()) > _INTEGRALITY
            pairs = zip(self._integers[apart].tolist(), values[apart].tolist(), strict=True)
            fractional = {j: int(value * ONE) for j, value in pairs}
        unit = goal.size / 2 ** goal.size.bit_length() * 2**_COST_BITS
        value = int(highs.getObjectiveValue() / unit * ONE)
        return self._rounded(solution.row_dual, goal, box), Estimate(value, fractional)

    def whole_x(self) -> Sparse | None:
        """Return the x at which `relax` ended, if even its continuous variables look whole."""
        x = np.array(self._highs.getSolution().col_value[: self._program.n])
        if not (abs(x - (whole := x.round())) <= _INTEGRALITY).all():
            return None
        return {j: int(whole[j]) for j in np.flatnonzero(whole).tolist()}

    def basis(self, relaxation: Program) -> Basis | None:
        """Return the basis at which `relax` ended, for whatever reason, if it has one."""
        if not (basis := self._highs.getBasis()).valid:
            return None
        n, columns = self._program.n, basis.col_status
        statuses = columns[:n] + basis.row_status
        for i, status in zip(self._violated, columns[n:], strict=True):
            if status == _Status.kBasic:
                statuses[n + i] = status
        return basis_of(relaxation, statuses)

    def _run(self, deadline: Deadline) -> highspy.HighsModelStatus:
        # Far more rounds than a solve takes. The limit only guards against a stall.
        for _ in range(20 + (self._program.n + self._program.m) // 10):
            self._highs.run()
            if (status := self._highs.getModelStatus()) != _ModelStatus.kIterationLimit:
                break
            deadline.check()
        return status

    def _rounded(self, duals: Sequence[float], goal: Goal, box: Box) -> Duals:
        """Undo the scaling. A dual of the wrong sign for its row is noise, and left out."""
        program, shifts = self._program, self._shifts
        exponent = goal.size.bit_length() - _COST_BITS - _DUAL_BITS
        scale = max(0, max(shifts, default=0) - exponent)
        y = {
            i: whole << (exponent + scale - shifts[i])
            for i, dual in enumerate(duals)
            if dual
            and (whole := round(dual * 2**_DUAL_BITS))
            and box[whole < 0][program.n + i] is not None
        }
        return Duals(y, 1 << scale)


def _costs(goal: Goal) -> NDArray[np.float64]:
    divisor = 1 << goal.size.bit_length()
    return np.array([c / divisor * 2**_COST_BITS for c in goal.costs])


def _floats(box: Box) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    # NumPy reads None as NaN, which fmax and fmin pass over.
    lower, upper = np.array(box.lower, float), np.array(box.upper, float)
    return np.fmax(lower, -math.inf), np.fmin(upper, math.inf)
