"""Section 4.1: the paper's own programs, corrected, against the solver on generated problems."""

import math

import programs
import pytest
from effort import effort
from hypothesis import example, given
from hypothesis import strategies as st
from oracle.derived import triobjective
from oracle.sweep import Sweep
from oracle.weight_sets import WeightSets
from paper_examples import four_components, tie
from programs import Data, component, ell_in_case_1, expanded_ell, image_of, interval, lambda_of_ell

from exactpblp import parameter_interval, solve, solve_lp
from exactpblp.testing import parametric_problems


def cases(*numbers, **options):
    return st.one_of(
        st.tuples(st.just(case), parametric_problems(case, standard=True, **options))
        for case in numbers
    )


@effort(0.5)
@given(cases(1, 2))
@example((1, four_components(1)))
@example((2, four_components(2)))
@example((1, tie(1)))
@example((2, tie(2)))
def test_corrected_programs_give_the_intervals(drawn):
    case, problem = drawn
    for solution in solve(problem).solutions:
        found = interval(case, Data.of(problem), image_of(solution))
        assert solution.intervals == (found,)
        assert parameter_interval(problem, image_of(solution)) == found


@effort(0.4)
@given(parametric_problems(1, standard=True))
@example(four_components(1))
@example(tie(1))
def test_corrected_expansion_gives_the_intervals(problem):
    for solution in solve(problem).solutions:
        ells = (
            expanded_ell(Data.of(problem), image_of(solution), end) for end in ("lower", "upper")
        )
        assert solution.intervals == (tuple(map(lambda_of_ell, ells)),)


@effort(0.4)
@given(parametric_problems(1, standard=True))
def test_proposition_27_the_linear_program_has_the_same_value(problem):
    """The nonlinear program asks for the least ℓ₁ = (1 − w₂) / (1 + w₁ − w₂) on a component.

    That is increasing in λ, so it is attained at an extreme weight other than the apex.
    """
    for image, weights in WeightSets(triobjective(problem)).components.items():
        least = min((1 - w2) / (1 + w1 - w2) for w1, w2, _ in weights if w2 != 1)
        assert ell_in_case_1(*component(Data.of(problem), image), "lower") == least


@effort(0.5)
@given(cases(1, 2, bounded=True, max_variables=4))
def test_theorem_28_the_algorithm_finds_every_breakpoint(drawn):
    case, problem = drawn
    images = WeightSets(triobjective(problem)).components
    ends = {end for image in images for end in interval(case, Data.of(problem), image)}
    assert sorted(ends - {0, math.inf}) == [point.value for point in Sweep(problem).breakpoints]


@effort(0.3)
@given(cases(1, 2, bounded=True))
def test_theorem_29_two_small_programs_for_each_solution(drawn):
    """The bound is on the number and size of the LPs, which are counted. No time is measured."""
    case, problem = drawn
    solutions, sizes = solve(problem).solutions, []

    def counting(lp, **options):
        sizes.append(len(lp.variables) + len(lp.constraints))
        return solve_lp(lp, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(programs, "solve_lp", counting)
        found = [(interval(case, Data.of(problem), image_of(s)),) for s in solutions]
    assert found == [s.intervals for s in solutions]
    assert len(sizes) == 2 * len(solutions)
    assert max(sizes) <= len(problem.variables) + len(problem.constraints) + 11
