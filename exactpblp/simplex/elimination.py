"""Exact solves with a sparse square matrix, by Gaussian elimination over the rationals.

Pivots are chosen to keep the matrix sparse (Markowitz, 1957). Once what is left is dense, it goes
to FLINT as a whole.
"""

import heapq
import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_mat

from ..deadline import Deadline
from .program import Sparse

_Line: TypeAlias = dict[int, Any]
"""Entries by index, as `int` or `fmpq`."""

_DENSE = 4
"""A matrix is dense once every pivot would cause fill, and one entry in this many is nonzero."""


class SingularBasis(ArithmeticError):
    """The columns are dependent. This can happen only with a basis proposed in floating point."""


class _Pivot(NamedTuple):
    row: int
    column: int
    value: fmpq
    in_row: _Line
    """The other entries of the pivot's row, at the time when the pivot was chosen."""
    in_column: _Line

    def transposed(self) -> "_Pivot":
        return _Pivot(self.column, self.row, self.value, self.in_column, self.in_row)


class Elimination:
    """The factors of a matrix K. The given rows of K are modified in place."""

    def __init__(self, rows: dict[int, _Line], columns: Iterable[int], deadline: Deadline) -> None:
        self._rows = rows
        self._columns: dict[int, set[int]] = {j: set() for j in columns}
        if len(rows) != len(self._columns):
            raise SingularBasis
        for i, row in rows.items():
            for j in row:
                self._columns[j].add(i)
        self._pivots: list[_Pivot] = []
        self._eliminate(deadline)
        entries = [row.get(j, 0) for row in rows.values() for j in self._columns]
        self._dense = fmpq_mat(len(rows), len(rows), entries)

    def solve(self, right: Mapping[int, int]) -> tuple[Sparse, int]:
        """Solve Kx = right. Return the numerators of x and their positive denominator."""
        return _solve(self._pivots, self._dense, self._rows, self._columns, dict(right))

    def solve_transposed(self, right: Mapping[int, int]) -> tuple[Sparse, int]:
        pivots = [pivot.transposed() for pivot in self._pivots]
        return _solve(pivots, self._dense.transpose(), self._columns, self._rows, dict(right))

    def _eliminate(self, deadline: Deadline) -> None:
        """Pivot in the shortest row or column, each time on the entry that makes least fill."""
        rows, columns = self._rows, self._columns
        sides = rows, columns
        # A row or column is queued again whenever it changes. An item with an old length is stale.
        queue = [(len(line), side, k) for side in (0, 1) for k, line in sides[side].items()]
        heapq.heapify(queue)
        while rows:
            length, side, k = heapq.heappop(queue)
            if k not in sides[side] or len(sides[side][k]) != length:
                continue
            if length == 0:
                raise SingularBasis
            if length > 1 and _DENSE * length >= len(rows):
                return
            deadline.check()
            across = sides[1 - side]
            other = min(sides[side][k], key=lambda index: len(across[index]))
            pivot = self._pivot(other, k) if side else self._pivot(k, other)
            for i in pivot.in_column:
                heapq.heappush(queue, (len(rows[i]), 0, i))
            for j in pivot.in_row:
                heapq.heappush(queue, (len(columns[j]), 1, j))

    def _pivot(self, row: int, column: int) -> _Pivot:
        rows, columns = self._rows, self._columns
        in_row = rows.pop(row)
        value = fmpq(in_row.pop(column))
        in_column = {i: rows[i].pop(column) for i in columns.pop(column) if i != row}
        for j, a in in_row.items():
            columns[j].remove(row)
            for i, b in in_column.items():
                if entry := rows[i].pop(j, 0) - b / value * a:
                    rows[i][j] = entry
                    columns[j].add(i)
                else:
                    columns[j].remove(i)
        self._pivots.append(_Pivot(row, column, value, in_row, in_column))
        return self._pivots[-1]


def _solve(
    pivots: list[_Pivot], dense: fmpq_mat, rows: Iterable[int], columns: Iterable[int], right: _Line
) -> tuple[Sparse, int]:
    for row, _, value, _, in_column in pivots:
        if in_column and right.get(row):
            factor = right[row] / value
            for i, a in in_column.items():
                right[i] = right.get(i, 0) - a * factor
    try:
        rest = dense.solve(fmpq_mat(dense.nrows(), 1, [right.get(i, 0) for i in rows]))
    except ZeroDivisionError:
        raise SingularBasis from None
    x = {j: value for j, value in zip(columns, rest.entries(), strict=True) if value}
    for row, column, value, in_row, _ in reversed(pivots):
        if residual := right.get(row, 0) - sum([a * x[j] for j, a in in_row.items() if j in x]):
            x[column] = residual / value
    ratios = {j: (int(value.p), int(value.q)) for j, value in x.items()}
    denominator = math.lcm(*{q for _, q in ratios.values()})
    return {j: p * (denominator // q) for j, (p, q) in ratios.items()}, denominator
