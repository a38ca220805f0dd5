"""Signs of integer dot products, settled in floating point under a proven error bound.

Take a row a of integers below 2⁴⁰⁰ with k nonzeros, a vector v of integers, and u = 2⁻⁵³.

1. Shift v right by s ≥ 0 bits so that it is below 2⁵⁰⁰: v = 2ˢ(t + e) with integers t and
   0 ≤ e < 1, where e = 0 if s = 0. All that follows is an integer, or a multiple of u, below
   2¹⁰⁰⁰, so nothing overflows or underflows.
2. Rounding a and t, and evaluating a·t in any order, with or without fused operations, gives
   each term at most k + 2 roundings. So the error is at most γ·|a|·|t|, where
   γ = (k+2)u / (1 − (k+2)u) (Higham, Accuracy and Stability of Numerical Algorithms, §3.1).
3. Dropping e adds at most |a|·1.
4. We compute the radius 4(k+2)u·|a|·|t| + 2|a|·1, with the second term only if s > 0. It sums
   non-negative numbers, so its own relative error is about γ, far less than the spare factor 2.
5. If s = 0 and the computed |a|·|t| is below 2⁵², every product and partial sum is an integer
   below 2⁵³. Then nothing was rounded, and the radius is 0.

Comparisons of floats are exact, so value ≥ radius proves a·v ≥ 0, and value ≤ −radius a·v ≤ 0.
"""

from collections.abc import Iterable

import numpy as np

from ..basis import BasicSolution, Basis
from ..pricing import Screen
from ..program import Program, Sparse
from .approximation import Floats, Indices, coordinates

_MATRIX_BITS = 400
_VECTOR_BITS = 500
_UNIT_ROUNDOFF = 2.0**-53
_EXACT_BELOW = 2.0**52
_DENSE_ENTRIES = 200_000


class IntegerMatrix:
    """An integer matrix whose products with integer vectors come with an error bound."""

    def __init__(self, rows: Indices, columns: Indices, values: Floats, shape: tuple[int, int]):
        self._rows, self._columns, self._shape = rows, columns, shape
        self._dense = shape[0] * shape[1] <= min(_DENSE_ENTRIES, 1000 + 20 * len(values))
        self._values = values
        if self._dense:
            self._values = np.zeros(shape)
            self._values[rows, columns] = values
        self._sizes = abs(self._values)
        self._gamma = 4 * (shape[1] + 2) * _UNIT_ROUNDOFF
        self._truncation = 2 * self._product(self._sizes, np.ones(shape[1]))

    def enclose(self, vector: Sparse) -> tuple[Floats, Floats]:
        """Return the centres and radii of intervals around a positive multiple of the product."""
        entries = list(vector.values())
        shift = max(map(int.bit_length, entries), default=0) - _VECTOR_BITS
        t = np.zeros(self._shape[1])
        t[list(vector)] = (
            [float(v >> shift) for v in entries] if shift > 0 else [*map(float, entries)]
        )
        size = self._product(self._sizes, abs(t))
        radius = self._gamma * size
        if shift > 0:
            radius += self._truncation
        else:
            radius[size < _EXACT_BELOW] = 0
        return self._product(self._values, t), radius

    def _product(self, values: Floats, t: Floats) -> Floats:
        if self._dense:
            return values @ t
        products = values * t[self._columns]
        return np.bincount(self._rows, products, self._shape[0]).astype(np.float64, copy=False)


class FloatScreen(Screen):
    """Clears the rows and columns whose signs are beyond doubt."""

    @staticmethod
    def fits(program: Program) -> bool:
        """Whether the program's integers are small enough for the error bound."""
        return program.bits <= _MATRIX_BITS

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        n, m = program.n, program.m
        rows, columns, entries = coordinates(program)
        values = np.fromiter(entries, np.float64, len(entries))
        self._reduced_costs = IntegerMatrix(columns, rows, values, (n, len(program.rows)))
        self._rises = np.array([program.rest[j] != program.upper[j] for j in range(n)], dtype=bool)
        self._falls = np.array([program.rest[j] != program.lower[j] for j in range(n)], dtype=bool)

        # One line for each finite bound of a row: its slack, ±(a·x − bound·denominator).
        sides = [
            (i, sign, bound)
            for i in range(m)
            for sign, bound in ((1, program.lower[n + i]), (-1, program.upper[n + i]))
            if bound is not None
        ]
        self._row_of_slack = np.array([i for i, _, _ in sides], dtype=np.intp)
        starts = np.searchsorted(rows, np.arange(m + 1))
        spans = [np.arange(starts[i], starts[i + 1]) for i, _, _ in sides]
        chosen, each = np.concatenate([starts[:0], *spans]), np.arange(len(sides))
        lines = np.append(each.repeat([len(span) for span in spans]), each)
        signs = np.array([sign for _, sign, _ in sides], dtype=np.float64)
        self._slacks = IntegerMatrix(
            lines,
            np.append(columns[chosen], np.full_like(each, n)),
            signs[lines] * np.append(values[chosen], [-float(bound) for _, _, bound in sides]),
            (len(sides), n + 1),
        )

    def suspect_rows(self, point: BasicSolution) -> Iterable[int]:
        slack, radius = self._slacks.enclose({**point.x, self.program.n: point.denominator})
        return set(self._row_of_slack[slack < radius].tolist()).difference(point.basis.rows)

    def suspect_columns(self, basis: Basis, prices: Sparse) -> Iterable[int]:
        cost, radius = self._reduced_costs.enclose(prices)
        rises, falls = self._rises, self._falls
        if raised := [j for j in basis.raised if j < self.program.n]:
            rises, falls = rises.copy(), falls.copy()
            rises[raised], falls[raised] = False, True
        (suspects,) = (rises & (cost < radius) | falls & (cost > -radius)).nonzero()
        return set(suspects.tolist()).difference(basis.columns)
