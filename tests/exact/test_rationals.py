import math
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy

from exactpblp import InputError
from exactpblp.exact.rationals import format_rational, parse_rational, to_rational


@pytest.mark.parametrize(
    "value",
    [
        0.1,
        "0.1",
        " 1e-1 ",
        "1/10",
        Decimal("0.10"),
        Fraction(1, 10),
        np.float64(0.1),
        np.float32(0.1),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        flint.fmpq(1, 10),
    ],
    ids=repr,
)
def test_a_tenth(value):
    assert to_rational(value).as_integer_ratio() == (1, 10)


@pytest.mark.parametrize("value", [np.int8(100), flint.fmpz(100), sympy.Integer(100)], ids=repr)
def test_integers_become_plain(value):
    assert type(to_rational(value).numerator) is int
    assert to_rational(value) ** 3 == 10**6


@pytest.mark.parametrize(
    "value",
    [math.nan, math.inf, Decimal("nan"), "1_0", "٣", "1/0", "", ".", 1j, None, sympy.sqrt(2)],
    ids=repr,
)
def test_what_is_no_rational(value):
    with pytest.raises(InputError):
        to_rational(value)


def test_long_numbers_leave_the_process_limit_alone():
    limit = sys.get_int_max_str_digits()
    value = Fraction(-(10**9000) - 7, 3**9000)
    text = format_rational(value)
    assert text == f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    assert parse_rational(text) == value
    assert sys.get_int_max_str_digits() == limit
