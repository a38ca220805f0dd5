"""Exact solves with a basis.

Of a whole basis matrix only the kernel K = A[tight rows, basic columns] needs solving. Rows and
columns with a single entry are peeled off K, which orders it as

    [ triangular     0          0      ]
    [     *        bump         0      ]
    [     *          *      triangular ]

The triangles are solved by substitution, and only the bump goes to FLINT.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from flint import fmpz_mat

from .basis import Basis
from .program import Program, Sparse, dot

Pattern: TypeAlias = dict[int, set[int]]
Pivots: TypeAlias = list[tuple[int, int]]


class SingularBasis(ArithmeticError):
    """The columns are dependent. Only a proposed basis can be so."""


class Kernel:
    """The factored kernel of one basis."""

    def __init__(self, program: Program, basis: Basis) -> None:
        if len(basis.rows) != len(basis.columns):
            raise SingularBasis
        self._program = program
        rows, columns = set(basis.rows), set(basis.columns)
        in_row = {i: program.rows[i].keys() & columns for i in basis.rows}
        in_column = {j: program.columns[j].keys() & rows for j in basis.columns}
        self._by_rows = _peel(in_row, in_column)
        self._by_columns = _peel(in_column, in_row)
        self._rows, self._columns = list(in_row), list(in_column)
        size = len(in_row)
        entries = [program.rows[i].get(j, 0) for i in self._rows for j in self._columns]
        self._bump = fmpz_mat(size, size, entries)

    def solve(self, right: Sparse) -> tuple[Sparse, int]:
        """Solve Kx = right. Return the numerators of x and their positive denominator."""
        system = _System(self._program.rows, self._rows, self._columns, self._bump)
        (x,), denominator = system.solve(self._by_rows, _mirror(self._by_columns), [right])
        return x, denominator

    def solve_transposed(self, rights: Sequence[Sparse]) -> tuple[list[Sparse], int]:
        """Solve Kᵀy = right for each right side, over one positive denominator."""
        system = _System(self._program.columns, self._columns, self._rows, self._bump.transpose())
        return system.solve(self._by_columns, _mirror(self._by_rows), rights)


def _peel(lines: Pattern, crossing: Pattern) -> Pivots:
    """Remove each line with one entry, and the line that crosses it there, until none is left."""
    pivots = []
    singletons = [line for line, entries in lines.items() if len(entries) == 1]
    for line in singletons:  # The list grows as we go.
        if not lines[line]:
            raise SingularBasis
        (cross,) = lines.pop(line)
        pivots.append((line, cross))
        for other in crossing.pop(cross):
            if other != line:
                entries = lines[other]
                entries.remove(cross)
                if len(entries) == 1:
                    singletons.append(other)
    return pivots


def _mirror(pivots: Pivots) -> Pivots:
    """Return the order in which the transposed system takes these pivots."""
    return [(cross, line) for line, cross in reversed(pivots)]


@dataclass(slots=True)
class _System:
    """The equations of K or of Kᵀ, with the bump on the given equations and unknowns."""

    lines: Sequence[Sparse]
    equations: list[int]
    unknowns: list[int]
    bump: fmpz_mat

    def solve(
        self, first: Pivots, last: Pivots, rights: Sequence[Sparse]
    ) -> tuple[list[Sparse], int]:
        solutions: list[Sparse] = [{} for _ in rights]
        denominator = self._substitute(first, rights, solutions, 1)
        if self.equations:
            denominator = self._solve_bump(rights, solutions, denominator)
        return solutions, self._substitute(last, rights, solutions, denominator)

    def _substitute(
        self, pivots: Pivots, rights: Sequence[Sparse], solutions: list[Sparse], denominator: int
    ) -> int:
        for equation, unknown in pivots:
            line = self.lines[equation]
            pivot = line[unknown]
            for right, x in zip(rights, solutions, strict=True):
                residual = right.get(equation, 0) * denominator - dot(line, x)
                if residual % pivot:
                    factor = abs(pivot) // math.gcd(residual, pivot)
                    _multiply(solutions, factor)
                    denominator *= factor
                    residual *= factor
                if residual:
                    x[unknown] = residual // pivot
        return denominator

    def _solve_bump(
        self, rights: Sequence[Sparse], solutions: list[Sparse], denominator: int
    ) -> int:
        count = len(rights)
        residuals = [
            right.get(equation, 0) * denominator - (dot(self.lines[equation], x) if x else 0)
            for equation in self.equations
            for right, x in zip(rights, solutions, strict=True)
        ]
        try:
            quotients = self.bump.solve(fmpz_mat(len(self.equations), count, residuals))
        except ZeroDivisionError:
            raise SingularBasis from None
        numerators, factor = quotients.numer_denom()  # type: ignore[attr-defined]
        _multiply(solutions, int(factor))
        entries = numerators.entries()
        for k, x in enumerate(solutions):
            x.update(zip(self.unknowns, map(int, entries[k::count]), strict=True))
        return denominator * int(factor)


def _multiply(vectors: list[Sparse], factor: int) -> None:
    for vector in vectors:
        for index in vector:
            vector[index] *= factor
