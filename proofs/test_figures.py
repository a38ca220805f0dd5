"""The numbers behind the figures of Examples 23 and 25. Weights are drawn as (w₁, w₂)."""

from fractions import Fraction

import pytest
import z3
from oracle.cones import dot
from oracle.derived import fixed_at
from oracle.feasible import half_spaces
from oracle.weight_maps import into_triangle
from paper_examples import (
    FOUR_IMAGES,
    TIE_IN_FIGURE_7,
    TIE_IN_FIGURE_8,
    four_components,
    points,
    tie,
)
from reals import equal, follows, in_simplex

from exactpblp import decompose, parameter_interval, solve


def polygons(problem):
    return {c.image: {w[:2] for w in c.weights} for c in decompose(problem).components}


def test_figure_4_the_four_components():
    assert polygons(four_components()) == {
        FOUR_IMAGES[1]: points("1/2,0 1/4,1/6 1/4,3/4 1,0"),
        FOUR_IMAGES[2]: points("0,1/9 0,1 1/4,3/4 1/4,1/6"),
        # As in Figure 5. Figure 4 shades it as far as (1/2, 0), under the next one.
        FOUR_IMAGES[3]: points("0,0 0,1/9 1/4,1/6 1/4,0"),
        FOUR_IMAGES[4]: points("1/4,0 1/4,1/6 1/2,0"),
    }


@pytest.mark.parametrize(
    ("case", "value", "marked", "unmarked"),
    [
        (1, 0, "1/4,3/4 1,0", "0,1"),
        (1, 1, "1/4,1/2 1/2,0", "0,1"),
        (1, 2, "1/4,1/4 2/7,1/7 1/3,0", "0,1"),
        (2, 0, "1/4,3/4 1,0", "0,1"),
        (2, 1, "1/4,1/4 1/2,0", "0,1/2"),
        (2, 2, "1/4,1/12 1/3,0", "0,1/3 2/11,5/33"),
    ],
)
def test_figure_5_where_the_segments_cross_the_components(case, value, marked, unmarked):
    components = decompose(fixed_at(four_components(case), value)).components
    crossings = {into_triangle(case, t, value)[:2] for c in components for t, _ in c.weights}
    assert crossings == points(marked) | points(unmarked)


def test_figure_7_the_nondominated_set_is_a_triangle():
    """Proved by z3: the triangle is feasible, covers every point, and has none that is dominated.

    The objectives are the variables, so a point is its own image.
    """
    assert set(polygons(tie())) == set(TIE_IN_FIGURE_7.values())
    x, shares = z3.RealVector("x", 3), z3.RealVector("share", 3)
    mixture = [dot(column, shares) for column in zip(*TIE_IN_FIGURE_7.values(), strict=True)]
    feasible = z3.And([dot(map(z3.RealVal, h), (*x, 1)) >= 0 for h in half_spaces(tie())])

    def at_most(left, right):
        return z3.And([a <= b for a, b in zip(left, right, strict=True)])

    assert follows(feasible, in_simplex(shares), equal(x, mixture))
    assert follows(z3.Exists(shares, z3.And(in_simplex(shares), at_most(mixture, x))), feasible)
    assert follows(equal(x, mixture), feasible, in_simplex(shares), at_most(x, mixture))


def test_figure_8_two_extreme_weights_at_one_breakpoint():
    assert polygons(tie()) == {
        TIE_IN_FIGURE_8[1]: points("1/5,3/10 1/4,3/4 1,0 1/2,0"),
        TIE_IN_FIGURE_8[2]: points("1/5,3/10 0,1/6 0,0 1/2,0"),
        TIE_IN_FIGURE_8[3]: points("0,1/6 1/5,3/10 1/4,3/4 0,1"),
    }
    point = solve(tie(2)).breakpoints[0]
    assert (point.value, point.belongs) == (1, "both")
    assert set(point.weights) == points("1/2,0,1/2 1/5,3/10,1/2")


@pytest.mark.parametrize(
    ("value", "front", "behind"),
    [(0, "0,5 15,0", "5,10"), (1, "5,10 17,2", ""), (2, "5,10 19,4", "10,15")],
)
def test_figure_9_three_fronts(value, front, behind):
    result = solve(tie(2))
    assert set(result.at(value)) == points(front)
    assert {s.image(value) for s in result.solutions} == points(front) | points(behind)


def test_figure_11_the_interval_of_one_component():
    """Its two lines meet the w₁ axis at 1.5/5 and, to the one decimal drawn, at 2.1/5."""
    first, second = (parameter_interval(four_components(case), FOUR_IMAGES[1]) for case in (1, 2))
    assert (first, second) == ((0, Fraction(7, 3)), (0, Fraction(7, 5)))
    assert 5 / (1 + first[1]) == Fraction("1.5")
    assert round(5 / (1 + second[1]), 1) == Fraction("2.1")
