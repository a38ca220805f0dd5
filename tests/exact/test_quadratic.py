import math
import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import InputError, Quadratic
from exactpblp.exact.quadratic import between, real_roots, sort_key

GOLDEN = Quadratic((1, -1, -1), 1)


def irrational(polynomial):
    a, b, c = polynomial
    return b * b - 4 * a * c > 0 and not sympy.sqrt(b * b - 4 * a * c).is_rational


small = st.integers(-12, 12)
polynomials = st.tuples(st.integers(1, 6), small, small).filter(irrational)
quadratics = st.builds(Quadratic, polynomials, st.integers(0, 1))
rationals = st.fractions(-6, 6, max_denominator=8)


def exactly(value):
    return sympy.sympify(value)


@given(polynomials, st.integers(0, 1))
def test_it_is_the_stated_root(polynomial, root):
    x = sympy.Symbol("x")
    roots = sorted(sympy.solve(sympy.Poly(polynomial, x)))
    assert sympy.simplify(exactly(Quadratic(polynomial, root)) - roots[root]) == 0


@given(quadratics, quadratics | rationals)
def test_order_agrees_with_sympy(x, y):
    gap = sympy.expand(exactly(x) - exactly(y))
    assert (x < y, x == y, x > y) == (bool(gap < 0), gap == 0, bool(gap > 0))
    assert (y > x, y == x, y < x, x <= y, x >= y) == (x < y, x == y, x > y, not x > y, not x < y)
    assert (sort_key(x) < sort_key(y)) == (x < y)
    assert math.floor(x) == sympy.floor(exactly(x))


@given(quadratics, rationals, rationals.filter(bool))
def test_arithmetic_agrees_with_sympy(x, u, v):
    y = u + v * x
    assert sympy.expand(exactly(y) - (u + v * exactly(x))) == 0
    assert sympy.expand(exactly(x * y) - exactly(x) * exactly(y)) == 0
    assert (x / y) * y == x
    assert y - v * x == u
    assert abs(y) in (y, -y)
    assert abs(y) > 0


@given(quadratics | rationals, quadratics | rationals)
def test_between(x, y):
    lower, upper = (x, y) if x < y else (y, max(x, y + 1))
    assert -math.inf < between(-math.inf, lower) < lower < between(lower, upper) < upper
    assert between(upper, math.inf) > upper


def test_equal_numbers_have_one_form():
    same = [GOLDEN, Quadratic((-3, 3, 3), 1), Quadratic(("1/2", -0.5, -0.5), 1), 1 / GOLDEN + 1]
    assert len({*same, pickle.loads(pickle.dumps(GOLDEN))}) == 1
    assert {x.polynomial for x in same} == {(1, -1, -1)}
    assert len({GOLDEN, 1 - GOLDEN, Fraction(float(GOLDEN)), float(GOLDEN)}) == 3


def test_differences_far_below_floats():
    huge = 10**400
    above, below = Quadratic((huge, -huge, -huge - 1), 1), Quadratic((huge, -huge, -huge + 1), 1)
    assert float(below) == float(above)
    assert below < between(below, GOLDEN) < GOLDEN < above


def test_float_survives_cancellation():
    tiny = Quadratic((1, -(10**100), 1), 0)
    assert float(tiny) == 1e-100
    assert float(GOLDEN) == (1 + math.sqrt(5)) / 2


@pytest.mark.parametrize(
    ("polynomial", "root", "text"),
    [
        ((1, -1, -1), 0, "(1 - √5)/2 ≈ -0.6180340"),
        ((1, -2, -1), 1, "1 + √2 ≈ 2.414214"),
        ((2, 0, -1), 0, "-√2/2 ≈ -0.7071068"),
        ((1, 4, -8), 1, "-2 + 2√3 ≈ 1.464102"),
    ],
)
def test_text(polynomial, root, text):
    assert str(Quadratic(polynomial, root)) == text


@pytest.mark.parametrize("polynomial", [(1, 0, -4), (1, 0, 1), (0, 1, 1), (1, 2), (1, 2, 1)])
def test_other_polynomials_are_refused(polynomial):
    with pytest.raises(InputError):
        Quadratic(polynomial, 1)


def test_two_fields_do_not_mix():
    with pytest.raises(InputError, match="would not be quadratic"):
        GOLDEN + Quadratic((1, 0, -2), 1)


def test_roots_of_degenerate_polynomials():
    assert real_roots(1, -2, 1) == [1]
    assert real_roots(0, 0, 0) == real_roots(0, 0, 3) == real_roots(1, 0, 1) == []
