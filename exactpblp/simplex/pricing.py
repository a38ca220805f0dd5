"""The two exact tests of a basis: primal feasibility, and the signs of the reduced costs."""

from .basis import BasicSolution, Basis
from .program import Program, Sparse


def violations(program: Program, point: BasicSolution) -> Sparse:
    """Return −1 for each variable below its lower bound, and +1 for each above its upper."""
    values, denominator, found = program.activities(point.x), point.denominator, {}
    for variable, (value, lower, upper) in enumerate(
        zip(values, program.lower, program.upper, strict=True)
    ):
        if lower is not None and value < lower * denominator:
            found[variable] = -1
        elif upper is not None and value > upper * denominator:
            found[variable] = 1
    return found


def improving(program: Program, basis: Basis, prices: Sparse) -> Sparse:
    """Return the reduced cost of each nonbasic variable that can move so as to lower the cost."""
    reduced = dict(enumerate(program.reduced_costs(prices)))
    for j in basis.columns:
        del reduced[j]
    reduced.update((program.n + i, -prices.get(i, 0)) for i in basis.rows)
    return {
        variable: cost
        for variable, cost in reduced.items()
        if cost
        and basis.position(program, variable)
        != (program.upper if cost < 0 else program.lower)[variable]
    }
