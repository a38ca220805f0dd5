"""Everything that `decompose` says, against weight sets found by brute force."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import primitive
from oracle.feasible import coordinates, is_feasible, is_ray
from oracle.orderings import UpperImage
from oracle.weight_sets import WeightSets, signed

from exactpblp import decompose
from exactpblp.testing import hard_numbers, problems

PROBLEMS = {
    "one": problems(1),
    "two": problems(2),
    "three": problems(3),
    "four": problems(4),
    # Entries of 0 and ±1 put many images on one face, where a cut is hardest.
    "three-degenerate": problems(
        3, max_variables=10, max_constraints=1, bounded=True, coefficients=st.integers(-2, 2)
    ),
    "four-degenerate": problems(
        4, max_variables=10, max_constraints=1, bounded=True, coefficients=st.integers(-1, 1)
    ),
    # Only in high dimension do vertices often share enough facets for an edge without having one.
    "six-degenerate": problems(
        6,
        max_variables=7,
        max_constraints=1,
        bounded=True,
        standard=True,
        coefficients=st.integers(-1, 1),
    ),
    "hard-numbers": problems(3, max_variables=4, coefficients=hard_numbers()),
}


@pytest.mark.parametrize("kind", PROBLEMS)
@given(data=st.data(), arithmetic=st.sampled_from(["rational", "hybrid"]))
def test_the_whole_decomposition(kind, data, arithmetic):
    problem = data.draw(PROBLEMS[kind])
    result, oracle = decompose(problem, arithmetic=arithmetic), WeightSets(problem)
    assert (result.status, result.reason) == (oracle.status, oracle.reason)
    found = [(c.image, sorted(c.weights)) for c in result.components]
    assert found == sorted(oracle.components.items())
    for component in result.components:
        x = coordinates(problem, component.x)
        assert is_feasible(problem, x)
        assert oracle.image(x) == component.image
        if len(problem.objectives) == 3:
            assert goes_round(component.weights)
    check_directions(problem, result, oracle)


CONES = {
    "any": st.sampled_from([2, 3, 1, 4]).flatmap(
        lambda q: problems(q, cone=True, max_variables=4, max_constraints=2)
    ),
    "many-images": st.sampled_from([3, 2, 4]).flatmap(
        lambda q: problems(q, cone=True, max_variables=6, max_constraints=1, standard=True)
    ),
}


@pytest.mark.parametrize("kind", CONES)
@given(data=st.data(), arithmetic=st.sampled_from(["rational", "hybrid"]))
def test_an_ordering_cone(kind, data, arithmetic):
    problem = data.draw(CONES[kind])
    result, oracle = decompose(problem, arithmetic=arithmetic), UpperImage(problem)
    assert (result.status, result.reason) == (oracle.status, oracle.reason)
    assert oracle.is_inside_the_cone(result.interior)
    assert problem.cone.interior in (None, result.interior)
    found = [(c.image, sorted(c.weights)) for c in result.components]
    assert found == sorted(
        (signed(problem, y), oracle.weights_of(y, result.interior)) for y in oracle.vertices
    )
    for component in result.components:
        x = coordinates(problem, component.x)
        assert is_feasible(problem, x)
        assert oracle.image(x) == signed(problem, component.image)
    for direction in result.directions:
        ray = coordinates(problem, direction.x)
        assert is_ray(problem, ray)
        assert oracle.direction(ray) == signed(problem, direction.image)
    if result.components:
        listed = [*(d.image for d in result.directions), *result.cone_directions]
        assert sorted(primitive(signed(problem, r)) for r in listed) == oracle.directions


def goes_round(weights):
    """Whether any three turn the same way, which holds only in the order of a convex polygon."""
    turns = [
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        for a, b, c in combinations(weights, 3)
    ]
    return min(turns) > 0 or max(turns) < 0


def check_directions(problem, result, oracle):
    for direction in result.directions:
        ray = coordinates(problem, direction.x)
        assert is_ray(problem, ray)
        assert oracle.direction(ray) == direction.image
    images = [direction.image for direction in result.directions]
    assert oracle.weights_along(images) == oracle.bounded_weights
    if result.components:
        for i in range(len(images)):
            assert oracle.weights_along(images[:i] + images[i + 1 :]) != oracle.bounded_weights
