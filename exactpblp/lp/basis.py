"""Bases, and the points that they determine.

Neither is ever changed. Thousands are built and sent each second, so they are not frozen, and
pickle as calls of their constructors.
"""

import math
from dataclasses import dataclass
from operator import mul
from typing import Self

from .program import Program, Sparse, Weight


@dataclass(slots=True, eq=False)
class Basis:
    """The basic columns, and as many tight rows, whose activities are nonbasic.

    Bases compare by identity, which is what makes them cheap keys of a cache.
    """

    columns: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()
    raised: frozenset[int] = frozenset()
    """The boxed variables that are nonbasic at their upper bound."""

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.columns, self.rows, self.raised)

    def position(self, program: Program, variable: int) -> int:
        """Return the value of a nonbasic variable."""
        if variable in self.raised:
            return program.upper[variable] or 0
        return program.rest[variable]

    def fixed(self, program: Program) -> Sparse:
        """Return the nonbasic part of x."""
        x = program.resting | {j: program.upper[j] or 0 for j in self.raised if j < program.n}
        for j in x.keys() & self.columns if x else ():
            del x[j]
        return x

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


@dataclass(slots=True, eq=False)
class BasicSolution:
    """The point x / denominator of a basis. It need not be feasible."""

    basis: Basis
    x: Sparse
    denominator: int
    costs: tuple[int, ...]
    """The numerators of Cx."""

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), (self.basis, self.x, self.denominator, self.costs)

    @classmethod
    def of(cls, program: Program, basis: Basis, x: Sparse, denominator: int) -> Self:
        """Make the point in lowest terms, without zeros."""
        g = math.gcd(denominator, *x.values())
        x = {j: value // g for j, value in x.items() if value}
        return cls(basis, x, denominator // g, program.costs_of(x))

    def beats(self, other: "BasicSolution", weight: Weight) -> bool:
        """Whether the weighted sum is strictly lower here than there."""
        if other is self:
            return False
        here, there = sum(map(mul, weight, self.costs)), sum(map(mul, weight, other.costs))
        return here * other.denominator < there * self.denominator
