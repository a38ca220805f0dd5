"""The form in which the simplex sees a problem: integers only, all objectives minimised.

    minimise  w·Cx   subject to   Ax = r,   lower ≤ (x, r) ≤ upper

Variables 0 … n−1 are the columns x, and variable n + i is the activity r of row i.
"""

from collections.abc import Sequence
from typing import TypeAlias

Sparse: TypeAlias = dict[int, int]
"""An integer vector, as its entries by index. An absent entry is zero."""


class Program:
    """A polyhedron and its objectives. C is stored as rows m, m+1, … below A."""

    def __init__(
        self,
        constraints: Sequence[Sparse],
        costs: Sequence[Sparse],
        lower: Sequence[int | None],
        upper: Sequence[int | None],
    ) -> None:
        self.m = len(constraints)
        self.n = len(lower) - self.m
        self.q = len(costs)
        self.lower = lower
        self.upper = upper
        self.rows = [*constraints, *costs]
        self.columns: list[Sparse] = [{} for _ in range(self.n)]
        for i, row in enumerate(self.rows):
            for j, a in row.items():
                self.columns[j][i] = a
        self.default = [hi or 0 if lo is None else lo for lo, hi in zip(lower, upper, strict=True)]
        """Where a nonbasic variable stands by default: its first finite bound, or zero."""
        self.default_x = {j: value for j, value in enumerate(self.default[: self.n]) if value}
        widths = {
            variable: hi - lo
            for variable, (lo, hi) in enumerate(zip(lower, upper, strict=True))
            if lo is not None and hi is not None
        }
        self.boxed = frozenset(variable for variable, width in widths.items() if width > 0)
        """The variables with two distinct bounds."""
        self.has_crossed_bounds = any(width < 0 for width in widths.values())

    def costs_of(self, x: Sparse) -> tuple[int, ...]:
        """Return Cx."""
        return tuple([dot(row, x) for row in self.rows[self.m :]])

    def activities(self, x: Sparse) -> list[int]:
        """Return the values of all variables, (x, Ax)."""
        n = self.n
        values = [0] * (n + len(self.rows))
        for j, value in x.items():
            values[j] = value
            for i, a in self.columns[j].items():
                values[n + i] += a * value
        return values[: n + self.m]

    def reduced_costs(self, prices: Sparse) -> list[int]:
        """Return the reduced costs of the columns, given prices on the rows of A and C."""
        costs = [0] * self.n
        for i, price in prices.items():
            for j, a in self.rows[i].items():
                costs[j] += a * price
        return costs


def dot(u: Sparse, v: Sparse) -> int:
    if len(u) > len(v):
        u, v = v, u
    return sum([a * v[i] for i, a in u.items() if i in v])
