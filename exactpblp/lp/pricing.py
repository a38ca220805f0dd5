"""The two exact tests of a basis: primal feasibility, and the signs of the reduced costs."""

from collections.abc import Iterable

from .basis import BasicSolution, Basis
from .program import Program, Sparse, dot


class Screen:
    """Names the rows and columns that need an exact look. This one names them all."""

    def __init__(self, program: Program) -> None:
        self.program = program

    def suspect_rows(self, point: BasicSolution) -> Iterable[int]:
        """Return at least the rows whose bounds the point violates."""
        return set(range(self.program.m)).difference(point.basis.rows)

    def suspect_columns(self, basis: Basis, prices: Sparse) -> Iterable[int]:
        """Return at least the nonbasic columns that improve the cost, and no basic one."""
        return set(range(self.program.n)).difference(basis.columns)


def violations(screen: Screen, point: BasicSolution) -> Sparse:
    """Return −1 for each variable below its lower bound, and +1 for each above its upper."""
    program, x, denominator = screen.program, point.x, point.denominator
    values = [(j, x.get(j, 0)) for j in point.basis.columns]
    values += [(program.n + i, dot(program.rows[i], x)) for i in screen.suspect_rows(point)]
    found = {}
    for variable, value in values:
        lower, upper = program.lower[variable], program.upper[variable]
        if lower is not None and value < lower * denominator:
            found[variable] = -1
        elif upper is not None and value > upper * denominator:
            found[variable] = 1
    return found


def improving(screen: Screen, basis: Basis, prices: Sparse) -> Sparse:
    """Return the reduced cost of each nonbasic variable that can move so as to lower the cost."""
    program = screen.program
    reduced = [(j, dot(program.columns[j], prices)) for j in screen.suspect_columns(basis, prices)]
    reduced += [(program.n + i, -prices.get(i, 0)) for i in basis.rows]
    return {
        variable: cost
        for variable, cost in reduced
        if cost
        and basis.position(program, variable)
        != (program.upper if cost < 0 else program.lower)[variable]
    }
