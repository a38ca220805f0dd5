"""Writing rationals as exact decimals, since other solvers read no fractions."""

import math
from collections.abc import Iterable
from fractions import Fraction

from ..exact.rationals import format_rational, is_decimal
from ..io.limits import MAX_EXPONENT

_PLAIN_ZEROS = 9  # A number with more zeros than this is written with an exponent.
_SMALL_FACTOR = 1000


def _foreign_part(denominator: int) -> int:
    """Return a denominator with all its factors 2 and 5 divided out."""
    return denominator // math.gcd(denominator, pow(10, denominator.bit_length(), denominator))


def decimal_factor(values: Iterable[Fraction]) -> Fraction:
    """A positive factor that makes decimals of all the values, and keeps their size about the same.

    >>> decimal_factor([Fraction(1, 6), Fraction(2, 7)]), decimal_factor([Fraction(1, 9999)])
    (Fraction(21, 1), Fraction(9999, 1000))
    """
    factor = _foreign_part(math.lcm(*{value.denominator for value in values}))
    if factor <= _SMALL_FACTOR:
        return Fraction(factor)
    return Fraction(factor, 10 ** (len(format_rational(factor)) - 1))


def format_decimal(value: Fraction) -> str:
    """Write a number for which `is_decimal` holds.

    >>> [format_decimal(Fraction(text)) for text in ("-1/8", "1200", "25e-31", "1e30")]
    ['-0.125', '1200', '25e-31', '1e30']
    """
    if not value:
        return "0"
    twos = (value.denominator & -value.denominator).bit_length() - 1
    # The second term is at least the number of factors 5 in the denominator.
    places = max(twos, (value.denominator >> twos).bit_length() // 2)
    padded = format_rational(abs(value.numerator) * 10**places // value.denominator)
    digits = padded.rstrip("0")
    exponent = len(padded) - len(digits) - places
    sign = "-" * (value < 0)
    if max(exponent, -exponent - len(digits)) > _PLAIN_ZEROS and abs(exponent) <= MAX_EXPONENT:
        return f"{sign}{digits}e{exponent}"
    if exponent >= 0:
        return sign + digits + "0" * exponent
    digits = digits.zfill(1 - exponent)
    return f"{sign}{digits[:exponent]}.{digits[exponent:]}"


def format_shortest(value: Fraction) -> str:
    """Write any number as a decimal or a ratio, whichever is shorter.

    >>> [format_shortest(Fraction(text)) for text in ("1/3", "1/2", "1/64", "1.13")]
    ['1/3', '0.5', '1/64', '1.13']
    """
    ratio = format_rational(value)
    return min(format_decimal(value), ratio, key=len) if is_decimal(value) else ratio
