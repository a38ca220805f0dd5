"""Everything that `solve` says, against fronts found by brute force."""

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot, units
from oracle.derived import fixed_at, triobjective
from oracle.feasible import along, coordinates, is_feasible, is_ray
from oracle.fronts import Fronts, Track, track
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
    result, oracle = solve(problem, **options), Sweep(problem)
    assert (result.status, result.reason) == (oracle.status, oracle.reason)
    check_solutions(problem, result, oracle)
    check_breakpoints(result, oracle)
    check_pieces_and_fronts(result, oracle)
    check_weights(problem, result)
    check_directions(problem, result)


def tracks(result, indices):
    return [Track(result.solutions[i].base, result.solutions[i].slope) for i in indices]


def check_solutions(problem, result, oracle):
    listed = tracks(result, range(len(result.solutions)))
    assert listed == sorted(set(listed))
    intervals, lone = {}, []
    for point, solution in zip(listed, result.solutions, strict=True):
        x = coordinates(problem, solution.x)
        assert is_feasible(problem, x)
        assert track(problem, x) == point
        if all(lower == upper for lower, upper in solution.intervals):
            lone += [(value, point.at(value)) for value, _ in solution.intervals]
        else:
            intervals[point] = list(solution.intervals)
    assert intervals == oracle.intervals
    assert sorted(lone) == oracle.lone


def check_breakpoints(result, oracle):
    assert [b.value for b in result.breakpoints] == [b.value for b in oracle.breakpoints]
    for found, expected in zip(result.breakpoints, oracle.breakpoints, strict=True):
        assert found.belongs == expected.belongs
        assert tracks(result, found.leaving) == sorted(expected.leaving)
        assert tracks(result, found.entering) == sorted(expected.entering)
        assert [tuple(tracks(result, pair)) for pair in found.ties] == sorted(expected.ties)


def check_pieces_and_fronts(result, oracle):
    ends = [(p.lower, p.upper, p.includes_lower, p.includes_upper) for p in result.pieces]
    assert ends == list(oracle.pieces())
    for value in oracle.critical + oracle.between:
        assert result.at(value) == oracle.at(value)
        (piece,) = (
            p
            for p in result.pieces
            if (p.lower < value < p.upper)
            or (p.includes_lower and value == p.lower)
            or (p.includes_upper and value == p.upper)
        )
        assert oracle.serves(tracks(result, piece.solutions), value)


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
