"""Bases, and the points that they determine."""

import math
from typing import NamedTuple, Self

from .program import Program, Sparse

DEFAULT, BASIC, RAISED = b"NBU"
"""A packed basis has one of these bytes for each variable."""


class Basis(NamedTuple):
    """The basic columns, and as many tight rows, whose activities are nonbasic."""

    columns: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()
    raised: frozenset[int] = frozenset()
    """The boxed variables that are nonbasic at their upper bound."""

    @classmethod
    def unpacked(cls, program: Program, packed: bytes) -> Self:
        n = program.n
        return cls(
            tuple([j for j, status in enumerate(packed[:n]) if status == BASIC]),
            tuple([i for i, status in enumerate(packed[n:]) if status != BASIC]),
            frozenset([variable for variable in program.boxed if packed[variable] == RAISED]),
        )

    def packed(self, program: Program) -> bytes:
        """Return the form in which bases are stored, and in which the kernel reads them."""
        statuses = bytearray([DEFAULT]) * program.n + bytearray([BASIC]) * program.m
        for j in self.columns:
            statuses[j] = BASIC
        for i in self.rows:
            statuses[program.n + i] = DEFAULT
        for variable in self.raised:
            statuses[variable] = RAISED
        return bytes(statuses)

    def position(self, program: Program, variable: int) -> int:
        """Return the value of a nonbasic variable."""
        if variable in self.raised:
            return program.upper[variable] or 0
        return program.default[variable]

    def nonbasic_x(self, program: Program) -> Sparse:
        x = program.default_x | {j: program.upper[j] or 0 for j in self.raised if j < program.n}
        for j in x.keys() & self.columns:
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


class BasicSolution(NamedTuple):
    """The point x / denominator of a basis. It need not be feasible."""

    basis: Basis
    x: Sparse
    denominator: int

    @classmethod
    def of(cls, basis: Basis, x: Sparse, denominator: int) -> Self:
        """Make the point in lowest terms, without zeros."""
        g = math.gcd(denominator, *x.values())
        return cls(basis, {j: value // g for j, value in x.items() if value}, denominator // g)
