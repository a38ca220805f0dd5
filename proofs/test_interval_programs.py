"""Section 4.1: the paper's own programs, corrected, against the solver on generated problems."""

import math

import pytest
from oracle.derived import triobjective
from oracle.sweep import Sweep
from oracle.weight_sets import WeightSets
from paper_examples import four_components, tie
from programs import Data, component, ell_in_case_1, expanded_ell, image_of, interval, lambda_of_ell
from reach import check_on_most_draws, varied

from exactpblp import parameter_interval, solve
from exactpblp.testing import parametric_problems

either_case = pytest.mark.parametrize("case", [1, 2])


def problems(case, **options):
    return varied(parametric_problems(case, standard=True, **options))


@either_case
def test_corrected_programs_give_the_intervals(case):
    def check(problem):
        result = solve(problem)
        for solution in result.solutions:
            found = interval(case, Data.of(problem), image_of(solution))
            assert solution.intervals == (found,)
            assert parameter_interval(problem, image_of(solution)) == found
        return result.breakpoints

    assert check(four_components(case))
    assert check(tie(case))
    check_on_most_draws(check, problems(case), factor=0.25)


def test_corrected_expansion_gives_the_intervals():
    def check(problem):
        result, data = solve(problem), Data.of(problem)
        for solution in result.solutions:
            ells = (expanded_ell(data, image_of(solution), end) for end in ("lower", "upper"))
            assert solution.intervals == (tuple(map(lambda_of_ell, ells)),)
        return result.breakpoints

    assert check(four_components(1))
    assert check(tie(1))
    check_on_most_draws(check, problems(1))


def test_proposition_27_the_linear_program_has_the_same_value():
    """The nonlinear program asks for the least ℓ₁ = (1 − w₂) / (1 + w₁ − w₂) on a component.

    That is increasing in λ, so it is attained at an extreme weight other than the apex. The same
    holds for the greatest.
    """

    def check(problem):
        values = set()
        for image, weights in WeightSets(triobjective(problem)).components.items():
            ells = [(1 - w2) / (1 + w1 - w2) for w1, w2, _ in weights if w2 != 1]
            P, q = component(Data.of(problem), image)
            assert ell_in_case_1(P, q, "lower") == min(ells)
            assert ell_in_case_1(P, q, "upper") == max(ells)
            values |= {min(ells), max(ells)}
        return any(0 < lambda_of_ell(ell) < math.inf for ell in values)

    check_on_most_draws(check, problems(1))


@either_case
def test_theorem_28_the_algorithm_finds_every_breakpoint(case):
    def check(problem):
        images = WeightSets(triobjective(problem)).components
        ends = {end for image in images for end in interval(case, Data.of(problem), image)}
        breakpoints = [point.value for point in Sweep(problem).breakpoints]
        assert sorted(ends - {0, math.inf}) == breakpoints
        return breakpoints

    check_on_most_draws(check, problems(case, bounded=True, max_variables=4), factor=0.25)
