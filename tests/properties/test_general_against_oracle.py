"""Any D, any range of λ and a single objective, against fronts found by brute force."""

from dataclasses import replace
from fractions import Fraction

import pytest
from agreement import check_answer
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.sweep import Sweep
from vanishing import vanishing_rays

from exactpblp import solve, verify
from exactpblp.parametric.reduction import Reduction
from exactpblp.pipeline import solve_parametric
from exactpblp.runs.settings import Settings
from exactpblp.testing import hard_numbers, parametric_problems

ARITHMETICS = st.sampled_from(["rational", "hybrid"])
ALGORITHMS = st.sampled_from(["weight-set", "enumeration"])
SIGNS = st.integers(-1, 1)


def general(variables, constraints, **options):
    sizes = {"max_variables": variables, "max_constraints": constraints}
    return parametric_problems("general", any_range=True, **sizes, **options)


GENERAL = {
    "mixed": general(4, 2),
    "many-images": general(6, 1, standard=True),
    "degenerate": general(6, 1, coefficients=SIGNS),
    "hard-numbers": general(3, 1, coefficients=hard_numbers()),
}


@pytest.mark.parametrize("kind", GENERAL)
@given(data=st.data(), arithmetic=ARITHMETICS)
def test_any_slopes(kind, data, arithmetic):
    problem = data.draw(GENERAL[kind])
    check_answer(solve(problem, arithmetic=arithmetic), Sweep(problem))


@given(vanishing_rays(), ARITHMETICS, st.booleans())
def test_rays_that_vanish_together(problem, arithmetic, certificate):
    result = solve(problem, arithmetic=arithmetic, certificate=certificate)
    check_answer(result, Sweep(problem))
    if certificate:
        assert verify(result, problem).startswith(f"Verified: {result.status}")


@pytest.mark.parametrize("objectives", [1, 2])
@effort(1.5)
@given(data=st.data(), arithmetic=ARITHMETICS, algorithm=ALGORITHMS)
def test_any_range_with_both_algorithms(objectives, data, arithmetic, algorithm):
    problem = data.draw(
        parametric_problems(objectives=objectives, any_range=True, max_constraints=2)
    )
    check_answer(solve(problem, arithmetic=arithmetic, algorithm=algorithm), Sweep(problem))


@effort(0.5)
@given(st.data(), general(5, 1, bounded=True) | parametric_problems(max_constraints=1))
def test_a_range_that_ends_on_breakpoints(data, problem):
    whole = solve(problem, range=("-inf", "inf"))
    values = [b.value for b in whole.breakpoints if isinstance(b.value, Fraction)] or [Fraction(0)]
    ends = sorted(data.draw(st.sampled_from(values)) for _ in range(2))
    check_answer(solve(problem, range=ends), Sweep(replace(problem, range=tuple(ends))))


def unique_part(result):
    """All but witnesses, weights, directions, and which solution serves at an isolated λ."""
    tracks = [(s.base, s.slope) for s in result.solutions]
    changes = [
        ([tracks[i] for i in b.leaving + b.entering], [(tracks[i], tracks[j]) for i, j in b.ties])
        for b in result.breakpoints
    ]
    pieces = [(p.lower, p.upper, p.includes_lower, p.includes_upper) for p in result.pieces]
    idle = [(s.base, s.slope, s.idle) for s in result.solutions if s.idle]
    return result.fingerprint, result.reason, changes, pieces, idle


@given(general(8, 4), ARITHMETICS)
def test_proving_every_cell_changes_nothing(problem, arithmetic):
    whole = solve(problem, arithmetic=arithmetic, certificate=True)
    assert unique_part(whole) == unique_part(solve(problem, arithmetic=arithmetic))


@pytest.mark.parametrize("case", [1, 2, None])
@given(data=st.data(), arithmetic=ARITHMETICS, whole=st.booleans())
def test_the_general_method_agrees_with_the_special_one(case, data, arithmetic, whole):
    problem = data.draw(parametric_problems(case, any_range=True, max_variables=7))
    reduction = Reduction(problem, general=True)
    by_surface = solve_parametric(reduction, Settings(arithmetic), certificate=whole)
    by_triangle = solve(problem, arithmetic=arithmetic)
    assert by_surface.alpha is None
    assert by_triangle.alpha is not None
    assert unique_part(by_surface) == unique_part(by_triangle)
