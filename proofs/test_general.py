"""The algebra of docs/general.md, for all values: identities by SymPy, and the rest by z3."""

import pytest
import sympy
import z3
from oracle.cones import dot, minus
from reals import equal, follows

t, s, lam, mu = z3.Reals("t s lambda mu")
U, V, H = (z3.RealVector(name, 4) for name in "uvh")
T, S, LAM = sympy.symbols("t s lambda")
SYMBOLS = {name: sympy.symbols(f"{name}1:5") for name in "uvh"}


def weight(share, value):
    return share, 1 - share, value * share, value * (1 - share)


def height(w):
    return w[0] * w[3] - w[1] * w[2]


def edge_polynomial(u, v, value):
    (a, b), (c, d) = ((value * w[0] - w[2], value * w[1] - w[3]) for w in (u, v))
    return a * d - b * c


def brackets(h, value):
    return h[0] + value * h[2], h[1] + value * h[3]


def is_zero(polynomial):
    return sympy.expand(polynomial) == 0


def in_range(w, lower, upper):
    """The walls of W."""
    pairs = zip(w[:2], w[2:], strict=True)
    return z3.And([z3.And(a >= 0, lower * a <= b, b <= upper * a) for a, b in pairs])


def test_four_objectives_give_the_same_weighted_sum():
    c1, c2, d1, d2 = image = sympy.symbols("c1 c2 d1 d2")
    assert is_zero(dot(weight(T, LAM), image) - T * (c1 + LAM * d1) - (1 - T) * (c2 + LAM * d2))


def test_the_surface_within_the_cone_is_the_weights_of_the_range():
    lower, upper = z3.Reals("lower upper")
    allowed = z3.And(t >= 0, t <= 1, lower <= lam, lam <= upper)
    assert is_zero(height(weight(T, LAM)))
    assert follows(in_range(weight(t, lam), lower, upper), allowed)
    on_surface = in_range(U, lower, upper), height(U) == 0, U[0] + U[1] == 1
    chosen = t == U[0], lam == U[2] + U[3]
    assert follows(z3.And(allowed, equal(U, weight(t, lam))), *on_surface, *chosen)


def test_the_line_of_a_segment_leaves_the_cone_at_its_ends():
    lower, upper = z3.Reals("lower upper")
    inside = in_range(weight(t, lam), lower, upper)
    assert follows(inside == z3.And(t >= 0, t <= 1), lower <= lam, lam <= upper)


def test_a_plane_holds_at_most_one_segment():
    """Its λ is a quotient of entries of h, and so is rational if h is."""
    first, second = brackets(h := SYMBOLS["h"], LAM)
    assert is_zero(dot(h, weight(T, LAM)) - first * T - second * (1 - T))
    plane = z3.Not(equal(H, [0] * 4))
    twice = dot(H, weight(t, lam)) == 0, dot(H, weight(s, lam)) == 0, s != t
    assert follows(equal(brackets(H, lam), (0, 0)), *twice)
    quotient = z3.Or([z3.And(H[k + 2] != 0, lam == -H[k] / H[k + 2]) for k in (0, 1)])
    holds = [equal(brackets(H, value), (0, 0)) for value in (lam, mu)]
    assert follows(z3.And(quotient, lam == mu), plane, *holds)


def test_the_edge_polynomial_vanishes_where_the_lines_meet():
    """Two lines meet exactly when their four points are dependent."""
    u, v = SYMBOLS["u"], SYMBOLS["v"]
    points = sympy.Matrix([weight(1, LAM), weight(0, LAM), u, v])
    assert is_zero(points.det() - edge_polynomial(u, v, LAM))
    assert sympy.degree(edge_polynomial(u, v, LAM), LAM) == 2


def test_an_edge_that_meets_every_segment_has_a_fixed_share():
    """The segments of two values of λ meet it at w(t, λ) and w(s, μ), so these span its line."""
    u, v, value = weight(t, lam), weight(s, mu), z3.Real("nu")
    meets_a_third = edge_polynomial(u, v, value) == 0, z3.Distinct(lam, mu, value)
    assert follows(s == t, *meets_a_third)


def test_a_facet_through_a_line_of_fixed_share_factors():
    through = [dot(H, weight(s, value)) == 0 for value in (0, 1)]
    first, second = brackets(H, lam)
    assert follows(dot(H, weight(t, lam)) == (t - s) * (first - second), *through)


def test_two_bounds_on_the_share_cross_at_the_roots_of_a_quadratic():
    """The sides a·t + b·(1 − t) ≥ 0 and c·t + d·(1 − t) ≥ 0 are a lower and an upper bound."""
    a, b, c, d = z3.Reals("a b c d")
    kinds = a > b, c < d
    lower, upper = b / (b - a), d / (d - c)
    sides = z3.And(a * t + b * (1 - t) >= 0, c * t + d * (1 - t) >= 0)
    assert follows(sides == z3.And(lower <= t, t <= upper), *kinds)
    assert follows((lower < upper) == (a * d - b * c > 0), *kinds)
    determinant = sympy.Matrix([brackets(SYMBOLS[name], LAM) for name in "uv"]).det()
    assert sympy.degree(determinant, LAM) == 2


def test_a_root_without_a_change_of_sign_is_rational():
    a, b, c = z3.Reals("a b c")

    def value(x):
        return a * x * x + b * x + c

    same_sign = s > 0, value(lam - s) * value(lam + s) > 0
    no_other_root = z3.ForAll(t, z3.Implies(z3.And(-s <= t, t <= s, t != 0), value(lam + t) != 0))
    double = z3.And(a != 0, 2 * a * lam == -b)
    assert follows(double, value(lam) == 0, *same_sign, no_other_root)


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
