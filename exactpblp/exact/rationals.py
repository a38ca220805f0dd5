"""The one place where numbers and text become rationals, and rationals become text.

Python refuses to convert long integers to and from text. Lifting that limit would affect the
whole process, so long numbers are read in halves instead, and FLINT writes them.
"""

import math
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ..errors import InputError, quoted
from ..io.limits import MAX_DIGITS, MAX_EXPONENT

Vector: TypeAlias = tuple[Fraction, ...]
Weight: TypeAlias = tuple[int, ...]
"""One multiplier for each objective. Only its direction matters."""
Extended: TypeAlias = Fraction | float
"""A rational, or an infinity. The only floats allowed are ±inf."""

_SAFE_DIGITS = 600  # Python's limit cannot be set below 640.
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")
_RATIO = re.compile(r"([+-]?)([0-9]+)/([0-9]+)")


def parse_rational(text: str) -> Fraction:
    """Read an integer, a decimal or a ratio of integers, exactly.

    >>> parse_rational("-1.5e-2"), parse_rational("6/4")
    (Fraction(-3, 200), Fraction(3, 2))
    """
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent_sign, exponent_digits = match.groups("")
        exponent = _parse_digits(exponent_digits) if exponent_digits else 0
        if exponent > MAX_EXPONENT:
            raise InputError(f"the exponent of {quoted(text)} is past the limit of {MAX_EXPONENT}")
        shift = (-exponent if exponent_sign == "-" else exponent) - len(decimals)
        numerator = _parse_digits(whole + decimals) * 10 ** max(shift, 0)
        denominator = 10 ** max(-shift, 0)
    elif match := _RATIO.fullmatch(text):
        sign = match[1]
        numerator, denominator = _parse_digits(match[2]), _parse_digits(match[3])
        if denominator == 0:
            raise InputError(f"{quoted(text)} has a zero denominator")
    else:
        raise InputError(f"{quoted(text)} is not a number")
    return Fraction(-numerator if sign == "-" else numerator, denominator)


def _parse_digits(digits: str) -> int:
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    if len(digits) > MAX_DIGITS:
        raise InputError(f"a number of {len(digits)} digits is past the limit of {MAX_DIGITS}")
    half = len(digits) // 2
    shift: int = 10**half
    return _parse_digits(digits[:-half]) * shift + _parse_digits(digits[-half:])


def format_rational(value: Extended | int) -> str:
    """Write a number exactly, in lowest terms.

    >>> format_rational(Fraction(-14, 6)), format_rational(math.inf)
    ('-7/3', 'inf')
    """
    if isinstance(value, float):
        return str(value)
    p, q = value.numerator, value.denominator
    text = f"-{_format_digits(-p)}" if p < 0 else _format_digits(p)
    return text if q == 1 else f"{text}/{_format_digits(q)}"


def _format_digits(value: int) -> str:
    if value.bit_length() <= 3 * _SAFE_DIGITS:
        return str(value)
    from flint import fmpz

    return str(fmpz(value))


def to_rational(value: object) -> Fraction:
    """Convert any finite number that the API accepts. A float means its shortest decimal.

    >>> to_rational(0.1), to_rational("1/3")
    (Fraction(1, 10), Fraction(1, 3))
    """
    result = to_extended(value)
    if isinstance(result, float):
        raise InputError(f"a finite number is needed, not {result}")
    return result


def to_extended(value: object) -> Extended:
    """Convert like `to_rational`, but let infinities through."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    library, kind = type(value).__module__.partition(".")[0], type(value).__name__
    if library == "flint" and kind in ("fmpz", "fmpq"):
        return _from_text(str(value))
    if library == "numpy" and kind in ("bool", "bool_"):
        return Fraction(bool(value))
    if library == "sympy":
        return _from_sympy(value)
    if isinstance(value, str | Decimal | numbers.Real):
        return _from_text(str(value))
    raise InputError(f"a value of type {kind} is not a rational number")


def _from_text(text: str) -> Extended:
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"[+-]?(inf|infinity|oo|∞)", text, re.IGNORECASE):
        return -math.inf if text.startswith("-") else math.inf
    return parse_rational(text)


def _from_sympy(value: object) -> Extended:
    import sympy

    if isinstance(value, sympy.Float) and sympy.Float(float(value)) == value:
        # SymPy prints a double with 15 digits, which is not its shortest decimal.
        return _from_text(str(float(value)))
    return _from_text(str(value))


def is_decimal(value: Fraction) -> bool:
    """Tell whether a number has finitely many decimal places."""
    return pow(10, value.denominator.bit_length(), value.denominator) == 0


def common_denominator(values: Iterable[Fraction]) -> tuple[list[int], int]:
    """Write rationals as integers over their least common denominator.

    >>> common_denominator([Fraction(1, 2), Fraction(2, 3)])
    ([3, 4], 6)
    """
    ratios = [value.as_integer_ratio() for value in values]
    denominator = math.lcm(*(q for _, q in ratios))
    return [p * (denominator // q) for p, q in ratios], denominator


def power_of_two_below(value: Fraction) -> Fraction:
    """Return a power of two between a quarter of a positive value and the value itself.

    >>> power_of_two_below(Fraction(1, 5))
    Fraction(1, 8)
    """
    return Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length() - 1)


def dot(first: Iterable[Fraction], second: Iterable[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(first, second, strict=True) if a and b), Fraction())


def hexadecimal(numbers: Iterable[int]) -> list[str]:
    # Hexadecimal digits take linear time to write; decimal digits take quadratic time.
    return [f"{number:x}" for number in numbers]
