"""Rows in integers, and the sums of integer variables that a single row suggests.

A *sum* has integer coefficients on integer variables. Its value is an integer, so a tree may
branch on it as on a variable.
"""

import math
from collections.abc import Container, Iterable
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ...problem import Terms
from ...simplex.program import Sparse


class Row(NamedTuple):
    terms: Sparse
    lower: int | None = None
    upper: int | None = None

    @property
    def is_equation(self) -> bool:
        return self.lower is not None and self.lower == self.upper


def in_integers(terms: Terms, lower: Fraction | None, upper: Fraction | None) -> tuple[Row, int]:
    """Return the least multiple of a row that has only integers, and its factor."""
    factor = denominator([lower, upper, *(a for _, a in terms)])
    sides = (None if side is None else int(side * factor) for side in (lower, upper))
    return Row(times(terms, factor), *sides), factor


def denominator(numbers: Iterable[Fraction | None]) -> int:
    return math.lcm(*[a.denominator for a in numbers if a])


def times(terms: Terms, factor: int) -> Sparse:
    """Multiply by a multiple of all denominators."""
    return {j: a.numerator * (factor // a.denominator) for j, a in terms}


def rounded_inwards(row: Row, integers: Container[int]) -> tuple[Row, int] | None:
    """Divide a row on integer variables by its gcd, if that lets a bound be rounded inwards.

    Return the resulting sum with its bounds, and the gcd. The bounds may cross.

    >>> rounded_inwards(Row({0: 6, 1: 10}, 7, 7), {0, 1})
    (Row(terms={0: 3, 1: 5}, lower=4, upper=3), 2)
    """
    if len(row.terms) < 2 or not all(j in integers for j in row.terms):
        return None
    gcd = math.gcd(*row.terms.values())
    if not any(side % gcd for side in (row.lower, row.upper) if side):
        return None
    lower = None if row.lower is None else -(-row.lower // gcd)
    upper = None if row.upper is None else row.upper // gcd
    return Row(_primitive(row.terms), lower, upper), gcd


def part_without_slack(row: Row, integers: Container[int]) -> Sparse | None:
    """Return the main part of an equation as a sum, if the rest may have to fill its gaps.

    The rest is continuous, or has the smallest coefficients and would spoil a common divisor.
    One split of this sum shows that the rest cannot be 0, which may take exponentially many
    splits of its variables.

    >>> part_without_slack(Row({0: 6, 1: 10, 2: 1}, 7, 7), {0, 1, 2})
    {1: 5, 0: 3}
    """
    if not row.is_equation:
        return None
    terms = [(j, a) for j, a in row.terms.items() if j in integers]
    if len(terms) == len(row.terms):
        terms.sort(key=lambda term: -abs(term[1]))
        divisors = [*accumulate((abs(a) for _, a in terms), math.gcd)]
        terms = [term for term, gcd in zip(terms, divisors, strict=True) if gcd > divisors[-1]]
        if 2 * len(terms) < len(row.terms):
            return None
    sizes = {abs(a) for _, a in terms}
    # Where equal steps add up to the right-hand side, the rest has no gap to fill.
    if len(terms) < 2 or (len(sizes) == 1 and (row.upper or 0) % min(sizes) == 0):
        return None
    return _primitive(dict(terms))


def _primitive(terms: Sparse) -> Sparse:
    gcd = math.gcd(*terms.values())
    return {j: a // gcd for j, a in terms.items()}
