"""`assess` against the definition of efficiency, at every critical λ and between any two."""

import math
from fractions import Fraction
from itertools import pairwise
from operator import le

import pytest
from agreement import plain
from effort import effort
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle.dominance import changes, critical_values, is_dominated
from oracle.feasible import coordinates, is_feasible, points_and_rays, ranges, value_at
from oracle.surds import inside

from exactpblp import assess
from exactpblp.testing import hard_numbers, parametric_problems, problems

SMALL = {"max_variables": 4, "max_constraints": 3}
PARAMETRIC = {
    "proportional": parametric_problems(**SMALL),
    "proportional-any-range": parametric_problems(any_range=True, **SMALL),
    "general": parametric_problems("general", bounded=True, **SMALL),
    "general-any-range": parametric_problems("general", any_range=True, **SMALL),
    "one-objective": parametric_problems(objectives=1, any_range=True, **SMALL),
    "hard-numbers": parametric_problems(coefficients=hard_numbers(), max_variables=3),
}
ARITHMETICS = st.sampled_from(["rational", "hybrid"])


def draw_point(data, problem):
    """A vertex, or a point of an edge or a larger face, perhaps moved along a ray."""
    points, rays = points_and_rays(problem)
    assume(points)
    chosen = data.draw(st.lists(st.sampled_from(points), min_size=1, max_size=3))
    ray = data.draw(st.sampled_from([[0] * len(points[0])] * 3 + rays))
    return tuple(sum(column) / len(chosen) + r for r, *column in zip(ray, *chosen, strict=True))


def named(problem, x):
    return {v.name: value for v, value in zip(problem.variables, x, strict=True) if value}


def image(problem, x, at=0):
    return tuple(
        value_at(f.base, x) + (at * value_at(f.slope, x) if f.slope else 0)
        for f in problem.objectives
    )


def check_better_plan(problem, x, verdict, at=0):
    assert verdict.image == image(problem, x, at)
    assert (verdict.better is not None) == is_dominated(changes(problem, x), at)
    if verdict.better is not None:
        better = coordinates(problem, verdict.better)
        assert is_feasible(problem, better)
        assert verdict.better_image == image(problem, better, at) != verdict.image
        signs = [f.sign for f in problem.objectives]
        new, old = (map(Fraction.__mul__, y, signs) for y in (verdict.better_image, verdict.image))
        assert all(map(le, new, old))
        if is_dominated(changes(problem, better), at):
            points, _ = points_and_rays(problem)
            assert all(is_dominated(changes(problem, point), at) for point in points)


@pytest.mark.parametrize("kind", PARAMETRIC)
@effort(0.7)
@given(data=st.data())
def test_the_set_of_lambda(kind, data):
    problem = data.draw(PARAMETRIC[kind])
    x, (lower, upper) = draw_point(data, problem), problem.range
    steps = changes(problem, x)
    ends = {end for end in problem.range if abs(end) != math.inf}
    values = sorted(ends | {v for v in critical_values(steps) if v > lower and v < upper})
    between = [inside(a, b) for a, b in pairwise([lower, *values, upper]) if a != b]
    at = data.draw(st.sampled_from([v for v in values + between if isinstance(v, Fraction)]))

    verdict = assess(problem, named(problem, x), at=at, arithmetic=data.draw(ARITHMETICS))
    assert verdict.feasible
    found = [
        (*plain((i.lower, i.upper)), i.includes_lower, i.includes_upper) for i in verdict.efficient
    ]
    for a, b, has_a, has_b in found:
        assert {a, b} <= {*values, lower, upper}
        assert b > a or (a == b and has_a and has_b)
        assert not (has_a and a == -math.inf)
        assert not (has_b and b == math.inf)
    for (_, b, _, has_b), (a, _, has_a, _) in pairwise(found):
        assert a > b or (a == b and not has_a and not has_b)
    for v in values + between:
        claimed = any(
            (v > a or (v == a and has_a)) and (v < b or (v == b and has_b))
            for a, b, has_a, has_b in found
        )
        assert claimed != is_dominated(steps, v), v
    check_better_plan(problem, x, verdict, at)


@pytest.mark.parametrize("objectives", [1, 2, 3])
@effort(0.5)
@given(data=st.data())
def test_without_lambda(objectives, data):
    problem = data.draw(problems(objectives, **SMALL))
    x = draw_point(data, problem)
    verdict = assess(problem, named(problem, x), arithmetic=data.draw(ARITHMETICS))
    check_better_plan(problem, x, verdict)
    assert [*map(str, verdict.efficient)] == ["[0, ∞)"] * (verdict.better is None)


@effort(0.5)
@given(problem=parametric_problems(**SMALL), data=st.data())
def test_violations(problem, data):
    x = [Fraction(data.draw(st.integers(-2, 4)), 2) for _ in problem.variables]
    expected = []
    for item, (a, lo, hi) in zip(
        problem.variables + problem.constraints, ranges(problem), strict=True
    ):
        level = sum(map(Fraction.__mul__, x, a))
        expected += [(item.name, lo, lo - level)] if lo is not None and level < lo else []
        expected += [(item.name, hi, level - hi)] if hi is not None and level > hi else []
    verdict = assess(problem, named(problem, x))
    assert sorted((v.name, v.bound, v.amount) for v in verdict.violations) == sorted(expected)
    assert verdict.feasible == (not expected)
    assert verdict.feasible or verdict.efficient == ()
