"""The constraints and bounds that a plan breaks, and whether rounding explains that."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ..problem import Constraint, Problem, Terms, Variable
from ..results.verdict import Kind, Violation

# These decide only whether a violation is called a rounding error, never whether it counts.
_ABSOLUTE_NOISE, _RELATIVE_NOISE = Fraction(1, 10**6), Fraction(1, 10**9)
_COARSEST_ROUNDING = Fraction(1, 500)
_MOST_DECIMALS = 9


def violations(problem: Problem, x: Mapping[int, Fraction]) -> Iterator[Violation]:
    """Yield the violations of x, those of constraints first. A column that x lacks is 0."""
    for row in problem.constraints:
        yield from _outside("constraint", row, row.terms, x)
    for j, variable in enumerate(problem.variables):
        yield from _outside("bound", variable, ((j, Fraction(1)),), x)
        if variable.integer and (value := x.get(j, Fraction(0))).denominator > 1:
            nearest = Fraction(round(value))
            amount = abs(value - nearest)
            rounding = amount <= _ABSOLUTE_NOISE
            yield Violation("integrality", variable.name, value, nearest, amount, rounding)


def _outside(
    kind: Kind, item: Constraint | Variable, terms: Terms, x: Mapping[int, Fraction]
) -> Iterator[Violation]:
    products = [(a, x[j]) for j, a in terms if j in x]
    activity = sum((a * value for a, value in products), Fraction(0))
    for bound, sign in ((item.lower, 1), (item.upper, -1)):
        if bound is not None and (amount := sign * (bound - activity)) > 0:
            yield Violation(kind, item.name, activity, bound, amount, amount <= _rounding(products))


def _rounding(products: list[tuple[Fraction, Fraction]]) -> Fraction:
    """Bound the error of a sum of a·x: that of a floating-point solver, or of x's last decimals."""
    size = sum((abs(a * value) for a, value in products), Fraction(0))
    decimals = sum((abs(a) * _half_last_place(value) for a, value in products), Fraction(0))
    return max(_ABSOLUTE_NOISE + _RELATIVE_NOISE * size, min(decimals, _COARSEST_ROUNDING * size))


def _half_last_place(value: Fraction) -> Fraction:
    """Return 0 for an integer or a fraction like 1/3, which nobody has rounded."""
    places = (k for k in range(_MOST_DECIMALS + 1) if 10**k % value.denominator == 0)
    return Fraction(1, 2 * 10**k) if (k := next(places, 0)) else Fraction(0)
