"""Sums of many rationals. A volume can have millions of digits, so FLINT does the arithmetic."""

import numbers
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, cast

from flint import fmpq


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """`Fraction` copies any `Rational` as it is, but takes quadratic time to reduce two ints."""

    numerator: int
    denominator: int


def to_flint(value: Fraction) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def from_flint(value: fmpq) -> Fraction:
    return Fraction(cast(numbers.Rational, _LowestTerms(int(value.p), int(value.q))))


def total(terms: Iterable[fmpq]) -> fmpq:
    """Add in pairs, so that only a few additions have long numbers."""
    sums = [*terms] or [fmpq()]
    while len(sums) > 1:
        sums = [sum(sums[i + 1 : i + 2], sums[i]) for i in range(0, len(sums), 2)]
    return sums[0]
