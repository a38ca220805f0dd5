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
    """The same bases and nearly the same optima, with typical entries and bounds near 1."""

    def __init__(self, program: Program) -> None:
        n, m, height = program.n, program.m, len(program.rows)
        self.rows, self.columns, entries = _coordinates(program)
        mantissas, exponents = _split(entries)
        column_shift = np.zeros(n, dtype=np.intp)
        row_shift = _means(self.rows, exponents, height)
        for _ in range(_SCALING_PASSES):
            column_shift = _means(self.columns, exponents - row_shift[self.rows], n)
            row_shift = _means(self.rows, exponents - column_shift[self.columns], height)
        shifted = exponents - row_shift[self.rows] - column_shift[self.columns]
        self.values = _join(mantissas, shifted)
        shifts = np.concatenate([column_shift, -row_shift[:m]])
        self._cost_shift: list[int] = (row_shift[m:] - row_shift[m:].min()).tolist()

        bounds = [*program.lower, *program.upper]
        mantissas, exponents = _split([bound or 0 for bound in bounds])
        exponents += np.tile(shifts, 2)
        if sizes := sorted(exponents[mantissas != 0].tolist()):
            exponents -= sizes[len(sizes) // 2]
        absent = np.array([bound is None for bound in bounds], dtype=bool)
        infinities = np.repeat([-np.inf, np.inf], n + m)
        scaled = np.where(absent, infinities, _join(mantissas, exponents))
        self.lower, self.upper = scaled[: n + m], scaled[n + m :]

    def weight(self, weight: Weight) -> list[float]:
        """Return the weight on the scaled objectives, with largest entry ±1."""
        shifted = [w << shift for w, shift in zip(weight, self._cost_shift, strict=True)]
        largest = max(map(abs, shifted)) or 1
        return [w / largest for w in shifted]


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
