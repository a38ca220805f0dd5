"""What a basis determines: its point, its edges and its prices.

Of a whole basis matrix only K = A[tight rows, basic columns] needs solving.

Prices p are multipliers on the rows of A and C together, such that the reduced cost of column j
is p·column_j and vanishes on basic columns. The price of a row of C is its weight, and the price
of a tight row of A is minus its dual, which is also minus the reduced cost of its activity.
"""

from ..deadline import Deadline
from ..exact.rationals import Weight
from .basis import BasicSolution, Basis
from .elimination import Elimination
from .program import Program, Sparse, dot


class BasisAlgebra:
    """Exact computations with one basis. Each method may raise `SingularBasis`."""

    def __init__(self, program: Program, basis: Basis, deadline: Deadline) -> None:
        self._program, self._basis = program, basis
        basic = set(basis.columns)
        rows = {i: {j: a for j, a in program.rows[i].items() if j in basic} for i in basis.rows}
        self._factors = Elimination(rows, basis.columns, deadline)

    def point(self) -> BasicSolution:
        program, basis = self._program, self._basis
        nonbasic = basis.nonbasic_x(program)
        right = {
            i: basis.position(program, program.n + i) - dot(program.rows[i], nonbasic)
            for i in basis.rows
        }
        x, denominator = self._factors.solve(right)
        x.update((j, value * denominator) for j, value in nonbasic.items() if value)
        return BasicSolution(basis, x, denominator)

    def edge(self, entering: int, sign: int) -> Sparse:
        """Return a direction of x that moves one nonbasic variable, up or down, and no other."""
        program = self._program
        if entering >= program.n:
            return self._factors.solve({entering - program.n: sign})[0]
        right = {i: -sign * a for i, a in program.columns[entering].items()}
        direction, denominator = self._factors.solve(right)
        direction[entering] = sign * denominator
        return direction

    def prices(self, weight: Weight) -> tuple[Sparse, int]:
        """Return the prices of the weighted sum, and their denominator."""
        return self._prices({i: w for i, w in enumerate(weight, self._program.m) if w}, {})

    def penalty_prices(self, penalties: Sparse) -> Sparse:
        """Return a positive multiple of the prices, for a cost that only basic variables have."""
        n = self._program.n
        on_rows = {variable - n: g for variable, g in penalties.items() if variable >= n}
        return self._prices(on_rows, penalties)[0]

    def _prices(self, on_rows: Sparse, on_columns: Sparse) -> tuple[Sparse, int]:
        """Solve for the prices of the tight rows, given the other prices and column costs."""
        columns = self._program.columns
        right = {j: -on_columns.get(j, 0) - dot(columns[j], on_rows) for j in self._basis.columns}
        prices, denominator = self._factors.solve_transposed(right)
        return prices | {i: g * denominator for i, g in on_rows.items()}, denominator
