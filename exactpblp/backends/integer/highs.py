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
"""The largest cost is scaled to about 2 to this power. The margin and the penalty assume so."""
_MARGIN = 1e-7
"""For HiGHS, moving a column away from its only bound is this much cheaper than it really is. The
true reduced cost then has the sign that the bound needs, even after the duals are rounded."""
_PENALTY = 1e7
"""The cost of violating a row. An empty box then has an optimum too, whose duals close the box."""
_DUAL_BITS = 40
_VIOLATION = 1e-6
_INTEGRALITY = 1e-9
"""A value this near an integer looks whole. It is small, so that y = 1/M in x ≤ M·y does not."""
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
        self._integers = np.array([*program.priorities], dtype=np.int32)
        self._is_continuous = np.isin(self._columns, self._integers, invert=True)
        self._box = program.box
        """The box whose bounds on the rows HiGHS has."""
        self._goal: Goal | None = None

        if (highs := load(approximation)) is None:
            raise OverflowError
        self._highs = highs
        highs.setOptionValue("simplex_iteration_limit", _PIVOTS)
        self._violated: list[int] = []
        """For each column beyond the program's own, the row whose violation the column measures."""
        for sign, sides in zip((1.0, -1.0), program.box, strict=True):
            for i, side in enumerate(sides[program.n :]):
                if side is not None or program.n + i in program.priorities:
                    highs.addCol(_PENALTY, 0, math.inf, 1, np.array([i]), np.array([sign]))
                    self._violated.append(i)
        lower, upper = _floats(program.box)
        self._margins = _MARGIN * (1.0 * np.isinf(upper) - np.isinf(lower))[: program.n]

    def relax(self, goal: Goal, box: Box, deadline: Deadline) -> tuple[Duals, Estimate] | None:
        """Solve the relaxation in a box. If x violates a row, no variable counts as fractional."""
        highs, n = self._highs, self._program.n
        if goal is not self._goal:
            self._goal = goal
            highs.changeColsCost(n, self._columns, _costs(goal) - self._margins)
        try:
            lower, upper = _floats(box)
        except OverflowError:
            return None
        highs.changeColsBounds(n, self._columns, lower[:n], upper[:n])
        for i, shift in enumerate(self._shifts):
            v = n + i
            if box.lower[v] != self._box.lower[v] or box.upper[v] != self._box.upper[v]:
                highs.changeRowBounds(i, *np.ldexp([lower[v], upper[v]], -shift))
        self._box = box
        if self._run(deadline) != _ModelStatus.kOptimal:
            return None
        solution = highs.getSolution()
        x, fractional = solution.col_value, {}
        if sum(x[n:]) < _VIOLATION:
            # Within its bounds, a fractional value splits a box into two smaller ones.
            activities = np.ldexp(solution.row_value, self._shifts)
            values = np.clip(np.concatenate([x[:n], activities]), lower, upper)
            values = values[self._integers]
            apart = abs(values - values.round()) > _INTEGRALITY
            pairs = zip(self._integers[apart].tolist(), values[apart].tolist(), strict=True)
            fractional = {j: int(value * ONE) for j, value in pairs}
        unit = goal.size / 2 ** goal.size.bit_length() * 2**_COST_BITS
        value = int(highs.getObjectiveValue() / unit * ONE)
        return self._rounded(solution.row_dual, goal, box), Estimate(value, fractional)

    def x(self) -> tuple[Sparse, int] | None:
        """Return the x at which `relax` ended, in fixed point, if its continuous part is whole."""
        x = np.array(self._highs.getSolution().col_value[: self._program.n])
        looks_whole = abs(x - x.round()) <= _INTEGRALITY
        if not looks_whole[self._is_continuous].all():
            return None
        x = np.where(looks_whole, x.round(), x)
        return {j: int(x[j] * ONE) for j in np.flatnonzero(x).tolist()}, ONE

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
