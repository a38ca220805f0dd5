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

PARAMETER_IN_CONSTRAINT = (
    "λ in a constraint is not allowed: it belongs in objectives, and its range in the bounds"
)


def variables_of(form: Form) -> list[str]:
    return [name for name, _ in form if name != CONSTANT]


def has_parameter(form: Form) -> bool:
    return any(power for _, power in form)


def multiply(left: Form, right: Form) -> Form:
    """Return the product. Raise InputError unless it is linear both in the variables and in λ."""
    if has_parameter(left) and has_parameter(right):
        raise InputError("λ² is not allowed: objectives must be linear in λ")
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
