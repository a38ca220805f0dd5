"""A model with integer variables, in integers, and the boxes into which branching divides it."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from ...names import Namespace
from ...problem import Constraint, Problem, Terms
from ...simplex.program import Program, Sparse


class Box(NamedTuple):
    """Bounds on the columns and the rows. Boxes share these lists, and never change them."""

    lower: list[int | None]
    upper: list[int | None]

    def split(self, variable: int, at: int) -> tuple["Box", "Box"]:
        """Return the parts in which a variable is at most `at`, and at least `at` + 1."""
        lower, upper = self.lower.copy(), self.upper.copy()
        upper[variable], lower[variable] = at, at + 1
        return Box(self.lower, upper), Box(lower, self.upper)

    def holds(self, values: Sparse) -> bool:
        sides = ((self.lower[j], value, self.upper[j]) for j, value in values.items())
        return all((lo is None or lo <= a) and (hi is None or a <= hi) for lo, a, hi in sides)


class IntegerProgram(Program):
    """Only rows and objectives are scaled, so that x is the user's, and integer where theirs is.

    The first rows are `multiples` of the constraints, and of the `integer_sum`. Any further rows
    hold the fractional bounds of continuous variables. Their duals are no part of a proof, where
    those bounds take their place.
    """

    def __init__(self, problem: Problem) -> None:
        rows, lower, upper = [*problem.constraints, integer_sum(problem)], [], []
        self.names = [x.name for x in problem.variables] + [row.name for row in rows]
        self.integers = [j for j, x in enumerate(problem.variables) if x.integer]
        self.sum = len(self.names) - 1
        """The activity of the `integer_sum`, as a variable."""
        self.multiples = [_denominator([r.lower, r.upper, *dict(r.terms).values()]) for r in rows]
        scaled = list(zip(rows, self.multiples, strict=True))

        for j, x in enumerate(problem.variables):
            up, down = (math.ceil, math.floor) if x.integer else (math.floor, math.ceil)
            lower.append(None if x.lower is None else up(x.lower))
            upper.append(None if x.upper is None else down(x.upper))
            if not x.integer and (lower[j], upper[j]) != (x.lower, x.upper):
                row = Constraint(x.name, ((j, Fraction(1)),), x.lower, x.upper)
                scaled.append((row, _denominator([x.lower, x.upper])))
        lower += [None if row.lower is None else int(row.lower * k) for row, k in scaled]
        upper += [None if row.upper is None else int(row.upper * k) for row, k in scaled]
        self.box = Box(lower, upper)

        self.cost_factor = _denominator(a for f in problem.objectives for _, a in f.base.terms)
        """C is this multiple of the objectives, as minimised."""
        costs = [_times(f.base.terms, f.sign * self.cost_factor) for f in problem.objectives]
        super().__init__([_times(row.terms, k) for row, k in scaled], costs, lower, upper)

    def within(self, box: Box) -> Program:
        """Return the LP relaxation in a box."""
        return Program(self.rows[: self.m], self.rows[self.m :], *box)


def integer_sum(problem: Problem) -> Constraint:
    """Return the sum of the integer variables, as a row without bounds.

    It is an integer too, so it can be branched on. Where items are much alike, as in a correlated
    knapsack, a split on their number does the work of thousands on single items.
    """
    names = Namespace([x.name for x in problem.variables] + [r.name for r in problem.constraints])
    terms = tuple((j, Fraction(1)) for j, x in enumerate(problem.variables) if x.integer)
    return Constraint(names.fresh("sum"), terms)


def _denominator(numbers: Iterable[Fraction | None]) -> int:
    return math.lcm(*[a.denominator for a in numbers if a])


def _times(terms: Terms, multiple: int) -> Sparse:
    return {j: a.numerator * (multiple // a.denominator) for j, a in terms}
