"""Everything that `solve` says, against fronts found by brute force."""

import pytest
from agreement import check_answer
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot, units
from oracle.derived import fixed_at, triobjective
from oracle.feasible import along, coordinates, is_ray
from oracle.fronts import Fronts, track
from oracle.sweep import Sweep
from oracle.weight_sets import WeightSets, signed

from exactpblp import decompose, solve
from exactpblp.testing import hard_numbers, parametric_problems

PROBLEMS = {
    "mixed": parametric_problems(),
    "many-images": parametric_problems(max_variables=8, max_constraints=1),
    "polytopes": parametric_problems(bounded=True, max_variables=4, max_constraints=4),
    "hard-numbers": parametric_problems(
        coefficients=hard_numbers(), max_variables=4, max_constraints=2
    ),
}
OPTIONS = st.fixed_dictionaries(
    {
        "algorithm": st.sampled_from(["weight-set", "enumeration"]),
        "arithmetic": st.sampled_from(["rational", "hybrid"]),
    }
)


@pytest.mark.parametrize("kind", PROBLEMS)
@effort(1.5)
@given(data=st.data(), options=OPTIONS)
def test_the_whole_answer(kind, data, options):
    problem = data.draw(PROBLEMS[kind])
    result = solve(problem, **options)
    check_answer(result, Sweep(problem))
    check_weights(problem, result)
    check_directions(problem, result)


def check_weights(problem, result):
    behind = triobjective(problem)
    weight_sets = WeightSets(behind)
    n = len(problem.variables)
    for unit in units(n):
        d = signed(behind, weight_sets.direction(unit))[2]
        slope = signed(problem, track(problem, unit, along).slope)
        assert slope == tuple(factor * d for factor in result.alpha)

    for solution in result.solutions:
        image = weight_sets.image(coordinates(problem, solution.x))
        assert sorted(solution.weights) == weight_sets.weights_of(image)
    extreme = {w for solution in result.solutions for w in solution.weights}
    for point in result.breakpoints:
        on_segment = {w for w in extreme if w[2] == point.value * dot(result.alpha, w[:2]) != 0}
        assert list(point.weights) == sorted(on_segment)


def check_directions(problem, result):
    behind = WeightSets(triobjective(problem))
    rays = [coordinates(problem, direction.x) for direction in result.directions]
    for ray, direction in zip(rays, result.directions, strict=True):
        assert is_ray(problem, ray)
        assert track(problem, ray, along) == (direction.base, direction.slope)
    assert behind.weights_along(map(behind.direction, rays)) == behind.bounded_weights


@given(parametric_problems(), st.lists(st.fractions(0, 9, max_denominator=4), max_size=3))
def test_fronts_that_are_asked_for(problem, values):
    oracle = Fronts(problem)
    fronts = [(value, list(images)) for value, images in solve(problem, at=values).fronts]
    assert fronts == [(value, oracle.at(value)) for value in sorted(values)]


@given(parametric_problems("general"), st.fractions(-3, 3, max_denominator=2))
def test_one_value_of_lambda_for_any_slopes(problem, value):
    components = decompose(fixed_at(problem, value)).components
    spans = {c.image: tuple(t for t, _ in c.weights) for c in components}
    assert spans == Fronts(problem).weights_at(value)
