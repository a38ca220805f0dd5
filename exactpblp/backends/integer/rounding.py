"""Points from fractional optima, by simple rounding (Achterberg, 2007, section 9.1.2)."""

from ...simplex.program import Sparse
from .program import Box, IntegerProgram


def rounded(
    program: IntegerProgram, box: Box, costs: list[int], x: Sparse, denominator: int
) -> Sparse | None:
    """Round each integer variable of x / denominator in a direction that its rows have room for.

    The cheaper direction goes first. Return numerators over the same denominator, or None if some
    variable can go neither way. The caller must check that the result is feasible.
    """
    n, m = program.n, program.m
    values = program.activities(x)

    def has_room(i: int, change: int) -> bool:
        side = (box.upper if change > 0 else box.lower)[n + i]
        return side is None or change * (side * denominator - values[n + i] - change) >= 0

    for j in program.integers:
        if part := values[j] % denominator:
            column = [(i, a) for i, a in program.columns[j].items() if i < m]
            steps = sorted((-part, denominator - part), key=lambda step: costs[j] * step)
            allowed = (step for step in steps if all(has_room(i, a * step) for i, a in column))
            if (step := next(allowed, None)) is None:
                return None
            values[j] += step
            for i, a in column:
                values[n + i] += a * step
    return {j: value for j, value in enumerate(values[:n]) if value}
