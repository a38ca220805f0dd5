"""Bases, and the points that they determine."""

import math
from dataclasses import dataclass
from typing import Self

from .program import Program, Sparse


@dataclass(frozen=True, slots=True, eq=False)
class Basis:
    """The basic columns, and as many tight rows, whose activities are nonbasic.

    Bases compare by identity, which is what makes them cheap keys of a cache.
    """

    columns: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()
    raised: frozenset[int] = frozenset()
    """The boxed variables that are nonbasic at their upper bound."""

    def position(self, program: Program, variable: int) -> int:
        """Return the value of a nonbasic variable."""
        if variable in self.raised:
            return program.upper[variable] or 0
        return program.rest[variable]

    def exchange(self, program: Program, entering: int, leaving: int, at_upper: bool) -> "Basis":
        """Pivot. A variable that both enters and leaves moves to its other bound."""
        raised = self.raised - {entering}
        if at_upper and leaving in program.boxed:
            raised |= {leaving}
        # Each of the two variables changes sides, so toggle it.
        columns, rows = set(self.columns), set(self.rows)
        for variable in (entering, leaving):
            if variable < program.n:
                columns ^= {variable}
            else:
                rows ^= {variable - program.n}
        return Basis(tuple(sorted(columns)), tuple(sorted(rows)), raised)


@dataclass(frozen=True, slots=True, eq=False)
class BasicSolution:
    """The point x / denominator of a basis. It need not be feasible."""

    basis: Basis
    x: Sparse
    denominator: int

    @classmethod
    def reduced(cls, basis: Basis, x: Sparse, denominator: int) -> Self:
        """Make the point in lowest terms, without zeros."""
        g = math.gcd(denominator, *x.values())
        return cls(basis, {j: value // g for j, value in x.items() if value}, denominator // g)
