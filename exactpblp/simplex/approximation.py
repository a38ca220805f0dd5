"""A well-scaled floating-point copy of a program, for HiGHS.

The scaling works on binary exponents, so integers far outside the range of floats are fine.
"""

from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..exact.rationals import Weight
from .program import Program

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

_WIDEST_EXPONENT = 200
_SCALING_PASSES = 3


def _coordinates(program: Program) -> tuple[Indices, Indices, list[int]]:
    """Return the row, column and value of each entry of A and C, row by row."""
    rows = np.repeat(np.arange(len(program.rows)), [len(row) for row in program.rows])
    columns = np.fromiter(chain.from_iterable(program.rows), np.intp, len(rows))
    return rows, columns, [*chain.from_iterable(row.values() for row in program.rows)]


class Approximation:
    """The same bases and nearly the same optima, with typical entries and bounds near 1.

    With `keep_units` only the rows are scaled. Branch and bound needs that: it compares x with
    whole numbers, so a tolerance of HiGHS must stay far below one unit of x.
    """

    def __init__(self, program: Program, *, keep_units: bool = False) -> None:
        self.n, self.m = n, m = program.n, program.m
        height = len(program.rows)
        rows, columns, entries = _coordinates(program)
        mantissas, exponents = _split(entries)
        column_shift = np.zeros(n, dtype=np.intp)
        row_shift = _means(rows, exponents, height)
        for _ in range(0 if keep_units else _SCALING_PASSES):
            column_shift = _means(columns, exponents - row_shift[rows], n)
            row_shift = _means(rows, exponents - column_shift[columns], height)
        values = _join(mantissas, exponents - row_shift[rows] - column_shift[columns])

        count = int(np.searchsorted(rows, m))
        self.rows, self.columns, self.values = rows[:count], columns[:count], values[:count]
        """The entries of A, row by row."""
        self._costs = np.zeros((program.q, n))
        self._costs[rows[count:] - m, columns[count:]] = values[count:]
        self._cost_shift: list[int] = (row_shift[m:] - row_shift[m:].min()).tolist()

        self.shifts: Indices = np.concatenate([column_shift, -row_shift[:m]])
        """Each variable of the copy is the program's variable times 2 to this power."""
        bounds = [*program.lower, *program.upper]
        mantissas, exponents = _split([bound or 0 for bound in bounds])
        sizes = sorted((exponents + np.tile(self.shifts, 2))[mantissas != 0].tolist())
        if sizes and not keep_units:
            self.shifts -= sizes[len(sizes) // 2]
        absent = np.array([bound is None for bound in bounds], dtype=bool)
        infinities = np.repeat([-np.inf, np.inf], n + m)
        scaled = np.where(absent, infinities, _join(mantissas, exponents + np.tile(self.shifts, 2)))
        self.lower, self.upper = scaled[: n + m], scaled[n + m :]

    def costs(self, weight: Weight) -> Floats:
        """Return a positive multiple of the weighted sum of the objectives, by scaled column."""
        shifted = [w << shift for w, shift in zip(weight, self._cost_shift, strict=True)]
        largest = max(map(abs, shifted)) or 1
        costs: Floats = np.array([w / largest for w in shifted]) @ self._costs
        return costs


def _split(integers: Sequence[int]) -> tuple[Floats, Indices]:
    """Return the mantissas and the exponents of integers of any length."""
    exponents = [value.bit_length() for value in integers]
    mantissas = [value / (1 << e) for value, e in zip(integers, exponents, strict=True)]
    return np.array(mantissas, dtype=np.float64), np.array(exponents, dtype=np.intp)


def _join(mantissas: Floats, exponents: Indices) -> Floats:
    clipped = exponents.clip(-_WIDEST_EXPONENT, _WIDEST_EXPONENT).astype(np.intc)
    return np.ldexp(mantissas, clipped)


def _means(groups: Indices, values: Indices, count: int) -> Indices:
    sums = np.bincount(groups, values, count)
    means: Floats = sums / np.bincount(groups, minlength=count).clip(1)
    return np.rint(means).astype(np.intp)
