"""Local upper bounds and the filter of dominated points, against their definitions."""

import math
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from exactpblp.dominance.bounds import UpperBounds
from exactpblp.dominance.filtering import minimal

point_sets = st.integers(1, 4).flatmap(
    lambda q: st.lists(st.tuples(*[st.integers(0, 3)] * q), min_size=1, max_size=12)
)


def below(first, second):
    return all(a <= b for a, b in zip(first, second, strict=True))


@given(point_sets)
def test_bounds_are_the_greatest_corners_with_no_point_strictly_below(points):
    q = len(points[0])
    bounds = UpperBounds(q)
    for i, point in enumerate(points):
        before, created = set(bounds), bounds.insert(point)
        assert (created is None) == any(below(y, point) for y in points[:i])
        assert sorted(created or ()) == sorted(set(bounds) - before)
    values = [0, 1, 2, 3, math.inf]
    free = {
        u
        for u in product(values, repeat=q)
        if not any(all(a < b for a, b in zip(y, u, strict=True)) for y in points)
    }

    def raised(u):
        return [(*u[:k], values[a + 1], *u[k + 1 :]) for k, a in enumerate(u) if a != math.inf]

    assert list(bounds) == sorted(u for u in free if free.isdisjoint(raised(u)))
    assert all(u in bounds for u in bounds)
    assert (-1,) * q not in bounds


def test_a_point_beyond_the_top_changes_nothing():
    bounds = UpperBounds(2, top=(5, 7))
    assert bounds.insert((5, 0)) is None
    assert bounds.insert((4, 6)) == [(4, 7), (5, 6)]


@given(point_sets)
def test_minimal_points_are_those_that_no_other_dominates(points):
    expected = {y for y in points if not any(z != y and below(z, y) for z in points)}
    assert minimal(points) == sorted(expected)
