"""The formulas and the example of docs/general.md. Its theorem is in lemmas/general."""

import pytest
import sympy
import z3
from oracle.cones import dot, minus
from reals import equal, follows

t, s, lam = z3.Reals("t s lambda")
T, S, LAM = sympy.symbols("t s lambda")
SYMBOLS = {name: sympy.symbols(f"{name}1:5") for name in "uv"}


def weight(share, value):
    return share, 1 - share, value * share, value * (1 - share)


def height(w):
    return w[0] * w[3] - w[1] * w[2]


def edge_polynomial(u, v, value):
    (a, b), (c, d) = ((value * w[0] - w[2], value * w[1] - w[3]) for w in (u, v))
    return a * d - b * c


def is_zero(polynomial):
    return sympy.expand(polynomial) == 0


def test_four_objectives_give_the_same_weighted_sum():
    c1, c2, d1, d2 = image = sympy.symbols("c1 c2 d1 d2")
    assert is_zero(dot(weight(T, LAM), image) - T * (c1 + LAM * d1) - (1 - T) * (c2 + LAM * d2))


def test_the_edge_polynomial_vanishes_where_the_lines_meet():
    """Two lines meet exactly when their four points are dependent."""
    u, v = SYMBOLS["u"], SYMBOLS["v"]
    points = sympy.Matrix([weight(1, LAM), weight(0, LAM), u, v])
    assert is_zero(points.det() - edge_polynomial(u, v, LAM))
    assert sympy.degree(edge_polynomial(u, v, LAM), LAM) == 2


def test_the_signs_that_tell_whether_an_edge_crosses_the_surface():
    u, v = SYMBOLS["u"], SYMBOLS["v"]
    mixed = u[0] * v[3] + v[0] * u[3] - u[1] * v[2] - v[1] * u[2]
    along = [a + S * b for a, b in zip(u, v, strict=True)]
    assert is_zero(height(along) - (height(u) + mixed * S + height(v) * S**2))

    first, middle, last = z3.Reals("first middle last")
    crosses = z3.Exists(s, z3.And(s > 0, first + middle * s + last * s * s == 0))
    dips = z3.And(middle * (first + last) < 0, middle * middle >= 4 * first * last)
    off_surface = z3.Not(equal((first, middle, last), (0, 0, 0)))
    assert follows(crosses == z3.Or(first * last < 0, dips), off_surface)


GOLDEN = [(0, 0, 1, 0), (0, 1, 0, 1), (1, 1, 0, 0)]
"""The images (c₁, c₂, d₁, d₂) of the example."""


def test_the_golden_example_has_its_third_point_past_the_golden_ratio():
    def optimal(share):
        gaps = [dot(weight(share, lam), minus(other, GOLDEN[2])) for other in GOLDEN[:2]]
        return z3.And(share >= 0, share <= 1, *(gap >= 0 for gap in gaps))

    assert follows(optimal(t) == z3.And(1 / lam <= t, t <= lam / (1 + lam)), lam > 0)
    on_front = z3.Exists([s, t], z3.And(s < t, optimal(s), optimal(t)))
    assert follows(on_front == (lam * lam - lam - 1 > 0), lam >= 0)


@pytest.mark.parametrize("other", GOLDEN[:2])
def test_the_golden_example_has_this_edge(other):
    u, v = (1, 0, 1, 1), (0, 1, 1, 0)
    assert dot(u, minus(other, GOLDEN[2])) == dot(v, minus(other, GOLDEN[2])) == 0
    assert is_zero(edge_polynomial(u, v, LAM) - (LAM**2 - LAM - 1))
