"""A model with integer variables, in integers, and the boxes into which branching divides it."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ...lp.program import Program, Sparse
from ...problem import Constraint, Problem, Terms


class Box(NamedTuple):
    """Bounds on the columns. The lists are shared between boxes, and never changed."""

    lower: list[int | None]
    upper: list[int | None]

    def split(self, column: int, at: int) -> tuple["Box", "Box"]:
        """Return the parts with x ≤ at and with x ≥ at + 1."""
        lower, upper = self.lower.copy(), self.upper.copy()
        upper[column], lower[column] = at, at + 1
        return Box(self.lower, upper), Box(lower, self.upper)

    def holds(self, values: Sparse) -> bool:
        sides = ((self.lower[j], value, self.upper[j]) for j, value in values.items())
        return all((lo is None or lo <= a) and (hi is None or a <= hi) for lo, a, hi in sides)

    def fixed(self, values: Sparse) -> "Box":
        lower, upper = ([values.get(j, bound) for j, bound in enumerate(side)] for side in self)
        return Box(lower, upper)


class IntegerProgram(Program):
    """Only rows and objectives are scaled, so that x is the user's, and integer where theirs is.

    Row i is `multiples[i]` times constraint i. Any further rows hold the fractional bounds of
    continuous variables. Their duals are no part of a proof, where those bounds take their place.
    """

    def __init__(self, problem: Problem) -> None:
        rows, lower, upper = list(problem.constraints), [], []
        for j, x in enumerate(problem.variables):
            up, down = (math.ceil, math.floor) if x.integer else (math.floor, math.ceil)
            lower.append(None if x.lower is None else up(x.lower))
            upper.append(None if x.upper is None else down(x.upper))
            if not x.integer and (lower[j], upper[j]) != (x.lower, x.upper):
                rows.append(Constraint(x.name, ((j, Fraction(1)),), x.lower, x.upper))
        self.box = Box(lower, upper)
        self.integers = [j for j, x in enumerate(problem.variables) if x.integer]

        multiples = [_denominator([r.lower, r.upper, *(a for _, a in r.terms)]) for r in rows]
        scaled = list(zip(rows, multiples, strict=True))
        self.multiples = multiples[: len(problem.constraints)]
        self.row_lower = [None if r.lower is None else int(r.lower * k) for r, k in scaled]
        self.row_upper = [None if r.upper is None else int(r.upper * k) for r, k in scaled]
        self.cost_factor = _denominator(a for f in problem.objectives for _, a in f.base.terms)
        """C is this multiple of the objectives, as minimised."""
        super().__init__(
            [_times(row.terms, multiple) for row, multiple in scaled],
            [_times(f.base.terms, f.sign * self.cost_factor) for f in problem.objectives],
            lower + self.row_lower,
            upper + self.row_upper,
        )

    def within(self, box: Box) -> Program:
        """Return the LP relaxation in a box."""
        rows, costs = self.rows[: self.m], self.rows[self.m :]
        return Program(rows, costs, box.lower + self.row_lower, box.upper + self.row_upper)


def _denominator(numbers: Iterable[Fraction | None]) -> int:
    return math.lcm(*[a.denominator for a in numbers if a])


def _times(terms: Terms, multiple: int) -> Sparse:
    return {j: a.numerator * (multiple // a.denominator) for j, a in terms}
