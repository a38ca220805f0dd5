"""Linear expressions keyed by variable name, as readers and model importers collect them."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from .errors import InputError, quoted
from .problem import Affine, sparse

Form: TypeAlias = dict[tuple[str, int], Fraction]
"""Coefficients by variable and power of λ. Zeros are kept, to show which terms were typed."""

CONSTANT = ""
"""Stands for the variable in a term that has none."""

PARAMETER_TIMES_VARIABLE = (
    "λ in a constraint must not multiply a variable, since the solutions would not be linear in λ; "
    "it may stand in a right-hand side or a bound"
)


def variables_of(form: Form) -> list[str]:
    return [name for name, _ in form if name != CONSTANT]


def has_parameter(form: Form) -> bool:
    return any(power for _, power in form)


def multiplies_parameter(form: Form) -> bool:
    """Tell whether some term is λ times a variable."""
    return any(power and name != CONSTANT for name, power in form)


def multiply(left: Form, right: Form) -> Form:
    """Return the product. Raise InputError unless it is linear both in the variables and in λ."""
    if has_parameter(left) and has_parameter(right):
        raise InputError("λ² is not allowed: the problem must be linear in λ")
    if (first := variables_of(left)) and (second := variables_of(right)):
        raise InputError(
            f"a product of variables, {quoted(first[-1])} and {quoted(second[0])}, is not linear"
        )
    product: Form = {}
    for (x, p), a in left.items():
        for (y, q), b in right.items():
            key = x or y, p + q
            product[key] = product.get(key, 0) + a * b
    return product


def affine(form: Form, power: int, columns: Mapping[str, int]) -> Affine:
    """The part of a form that has λ to this power."""
    terms = {columns[x]: a for (x, p), a in form.items() if p == power and x != CONSTANT}
    return Affine(sparse(terms), form.get((CONSTANT, power), Fraction(0)))


def parameter_limits(
    lower: Fraction | None, upper: Fraction | None, lower_slope: Fraction, upper_slope: Fraction
) -> list[tuple[int, Fraction]] | None:
    """Solve lower + λ·lower_slope ≤ 0 ≤ upper + λ·upper_slope, a constraint without variables.

    Return the limits on λ, each with its side: -1 from below, 1 from above. Return None if a side
    does not move, since it then says nothing of λ.

    >>> parameter_limits(None, Fraction(10), Fraction(0), Fraction(-2))
    [(1, Fraction(5, 1))]
    """
    limits = []
    for side, value, slope in ((-1, lower, lower_slope), (1, upper, upper_slope)):
        if value is not None:
            if not slope:
                return None
            limits.append((-side if slope > 0 else side, -value / slope))
    return limits
