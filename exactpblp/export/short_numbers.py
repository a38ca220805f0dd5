"""Numbers that must fit a label or a cell of a typeset table."""

from decimal import Decimal
from fractions import Fraction

from ..exact.quadratic import ExtendedReal, Quadratic
from ..results.layout import decimal, exact

_DIGITS = 4
_FORMULA_ALLOWANCE = 5


def number(value: ExtendedReal, digits: int | None = None, room: int = 9) -> str:
    """Write a number exactly if it fits the room and no digits are set. A rounded one has a ≈."""
    if isinstance(value, float):
        return exact(value)
    room += _FORMULA_ALLOWANCE * isinstance(value, Quadratic)
    if digits is None and len(text := exact(value)) <= room:
        return text
    text = decimal(value, digits or _DIGITS)
    return text if Fraction(Decimal(text)) == value else f"≈{text}"
