"""The ratio test: how far a point can move along an edge."""

from typing import NamedTuple

from .basis import BasicSolution
from .program import Program, Sparse


class Block(NamedTuple):
    """The variable that stops the move, after a step of gap / (rate · the point's denominator)."""

    variable: int
    at_upper: bool
    gap: int
    rate: int


def ratio_test(program: Program, point: BasicSolution, direction: Sparse) -> Block | None:
    """Find the first bound on the way, or None on a ray. Ties go to the lowest index.

    A variable outside its bounds blocks where it becomes feasible, and not at all if it moves
    away. So a step never adds a violation, and the same test serves both phases.
    """
    first = None
    values, rates = program.activities(point.x), program.activities(direction)
    for variable, (value, rate) in enumerate(zip(values, rates, strict=True)):
        if rate == 0:
            continue
        sign = 1 if rate > 0 else -1
        behind, ahead = (program.lower[variable], program.upper[variable])[::sign]
        if behind is not None and (gap := sign * (behind * point.denominator - value)) > 0:
            block = Block(variable, rate < 0, gap, abs(rate))
        elif ahead is not None and (gap := sign * (ahead * point.denominator - value)) >= 0:
            block = Block(variable, rate > 0, gap, abs(rate))
        else:
            continue
        if first is None or block.gap * first.rate < first.gap * block.rate:
            first = block
    return first
