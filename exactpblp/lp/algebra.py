"""What a basis determines: its point, its edges and its prices.

Prices p are multipliers on the rows of A and C together, such that the reduced cost of column j
is p·column_j and vanishes on basic columns. The price of a row of C is its weight, and the price
of a tight row of A is minus its dual, which is also minus the reduced cost of its activity.
"""

from functools import lru_cache

from .basis import BasicSolution, Basis
from .kernel import Kernel
from .program import Program, Sparse, Weight

_CACHED_BASES = 256


class BasisAlgebra:
    """Exact computations with the bases of one program. The latest factors are kept."""

    def __init__(self, program: Program) -> None:
        self._program = program
        # No closure holds `self`, so all this is freed without the garbage collector.
        kernel = self._kernel = lru_cache(_CACHED_BASES)(lambda basis: Kernel(program, basis))
        # Duals are linear in the weight, so one solve serves every weight of a basis.
        self._objective_duals = lru_cache(_CACHED_BASES)(
            lambda basis: kernel(basis).solve_transposed(program.rows[program.m :])
        )

    def point(self, basis: Basis) -> BasicSolution:
        """Return the basic solution, or raise `SingularBasis`."""
        program, n = self._program, self._program.n
        nonbasic = basis.fixed(program)
        right = {i: basis.position(program, n + i) for i in basis.rows}
        if right:
            for j, value in nonbasic.items():
                for i, a in program.columns[j].items():
                    if i in right:
                        right[i] -= a * value
        x, denominator = self._kernel(basis).solve(right)
        x.update((j, value * denominator) for j, value in nonbasic.items() if value)
        return BasicSolution.of(program, basis, x, denominator)

    def edge(self, basis: Basis, entering: int, sign: int) -> Sparse:
        """Return a direction of x that moves one nonbasic variable, up or down, and no other."""
        program = self._program
        if entering >= program.n:
            return self._kernel(basis).solve({entering - program.n: sign})[0]
        right = {i: -sign * a for i, a in program.columns[entering].items()}
        direction, denominator = self._kernel(basis).solve(right)
        direction[entering] = sign * denominator
        return direction

    def prices(self, basis: Basis, weight: Weight) -> tuple[Sparse, int]:
        """Return the prices of the weighted sum, and their denominator."""
        duals, denominator = self._objective_duals(basis)
        prices: Sparse = {}
        for row, (w, y) in enumerate(zip(weight, duals, strict=True), self._program.m):
            if w:
                prices[row] = w * denominator
                for i, value in y.items():
                    prices[i] = prices.get(i, 0) - w * value
        return prices, denominator

    def penalty_prices(self, basis: Basis, penalties: Sparse) -> Sparse:
        """Return a positive multiple of the prices of a cost on basic variables alone."""
        program, n = self._program, self._program.n
        cost = {j: g for j, g in penalties.items() if j < n}
        on_rows = {variable - n: g for variable, g in penalties.items() if variable >= n}
        for i, g in on_rows.items():
            for j, a in program.rows[i].items():
                cost[j] = cost.get(j, 0) + g * a
        (y,), denominator = self._kernel(basis).solve_transposed([cost])
        return {i: g * denominator for i, g in on_rows.items()} | {i: -v for i, v in y.items()}
