"""Identities of rational functions, proved by SymPy for all values where they are defined."""

import pytest
import sympy
from oracle.cones import dot, minus
from oracle.weight_maps import into_triangle, off_segment, out_of_triangle

t, lam, w1, w2, ell = sympy.symbols("t lambda w1 w2 ell")
WEIGHT = (w1, w2, 1 - w1 - w2)
IMAGE = c1, c2, d = sympy.symbols("c1 c2 d")

either_case = pytest.mark.parametrize("case", [1, 2])


def identical(left, right):
    """Cancelling gives a canonical form, so this decides the identity."""
    return all(sympy.cancel(difference) == 0 for difference in minus(left, right))


@either_case
def test_weights_sum_to_one(case):
    assert identical([sum(into_triangle(case, t, lam))], [1])


@either_case
def test_the_maps_are_inverse(case):
    assert identical(out_of_triangle(case, into_triangle(case, t, lam)), (t, lam))
    assert identical(into_triangle(case, *out_of_triangle(case, WEIGHT)), WEIGHT)


@pytest.mark.parametrize(
    ("case", "objectives", "scale"),
    [(1, (c1 + lam * d, c2), 1 + t * lam), (2, (c1 + lam * d, c2 + lam * d), 1 + lam)],
)
def test_weighted_sums_are_proportional(case, objectives, scale):
    """Equations (1) and (4)."""
    assert identical(
        [dot(into_triangle(case, t, lam), IMAGE) * scale], [dot((t, 1 - t), objectives)]
    )


@pytest.mark.parametrize(
    ("case", "slope", "start"), [(1, -(1 + lam), (0, 1)), (2, -1, (0, 1 / (1 + lam)))]
)
def test_line_slope_and_ends(case, slope, start):
    """Parts ii to iv of Remarks 16 and 21."""
    weight = into_triangle(case, t, lam)
    assert identical([off_segment(case, weight, lam)], [0])
    assert identical([weight[1].diff(t) / weight[0].diff(t)], [slope])
    assert identical(into_triangle(case, 0, lam)[:2], start)
    assert identical(into_triangle(case, 1, lam)[:2], (1 / (1 + lam), 0))


def test_lambda_from_the_sum_in_case_2():
    assert identical([1 / (w1 + w2) - 1], [out_of_triangle(2, WEIGHT)[1]])


def test_the_ell_substitution():
    ell1, ell2 = (1 + lam) / (2 + lam), 1 / (2 + lam)
    assert identical([ell1 + ell2], [1])
    assert identical([(ell1 * w1 + ell2 * w2 - ell2) * (2 + lam)], [off_segment(1, WEIGHT, lam)])
    assert identical([(2 * ell1 - 1) / (1 - ell1)], [lam])


def test_the_printed_inverse_gives_minus_lambda():
    printed = (1 - 2 * ell) / (1 - ell)
    assert identical([printed.subs(ell, (1 + lam) / (2 + lam))], [-lam])
    assert not identical([printed.subs(ell, (1 + lam) / (2 + lam))], [lam])
