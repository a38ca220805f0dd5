"""Theorems 28 and 29 for the solver's own Algorithm 1, and faults that their check must notice."""

from functools import partial

import pytest
from oracle.sweep import Sweep
from paper_examples import four_components
from reach import check_on_most_draws, varied

from exactpblp import solve
from exactpblp.parametric import enumeration
from exactpblp.testing import parametric_problems


def enumerate_and_count(problem):
    """Return the result, and the rows plus columns of each LP that the algorithm solves."""
    programs, sizes = [], []
    oracle_for, optimum = enumeration.oracle_for, enumeration.optimum

    def building(program, *arguments):
        programs.append(program)
        return oracle_for(program, *arguments)

    def solving(*arguments, **options):
        sizes.append(programs[-1].m + programs[-1].n)
        return optimum(*arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(enumeration, "oracle_for", building)
        patch.setattr(enumeration, "optimum", solving)
        return solve(problem, algorithm="enumeration"), sizes


def check(problem):
    result, sizes = enumerate_and_count(problem)
    oracle = Sweep(problem)
    found = {(s.base, s.slope): list(s.intervals) for s in result.solutions}
    assert found == oracle.intervals, "intervals"
    assert [b.value for b in result.breakpoints] == [b.value for b in oracle.breakpoints]
    assert len(sizes) == 2 * len(result.solutions), "count"
    # Besides those of X: three weights, their scale, and the lower end of the range.
    assert max(sizes) <= len(problem.variables) + len(problem.constraints) + 5, "size"
    return result.breakpoints


@pytest.mark.parametrize("case", [1, 2])
def test_theorem_29_two_small_programs_for_each_solution(case):
    """The bound is on the number and size of the LPs, which are counted. No time is measured."""
    problems = parametric_problems(case, standard=True, bounded=True, max_variables=4)
    check_on_most_draws(check, varied(problems), factor=0.25)


def solved_twice(extremes, *arguments):
    extremes(*arguments)
    return extremes(*arguments)


def lower_end_forgotten(extremes, *arguments):
    return 0, extremes(*arguments)[1]


def scaled_as_in_case_2(build, _alpha, *arguments):
    return build((1, 1), *arguments)


@pytest.mark.parametrize(
    ("name", "fault", "complaint"),
    [
        ("_extremes", solved_twice, "count"),
        ("_extremes", lower_end_forgotten, "intervals"),
        ("_optimal_weights", scaled_as_in_case_2, "intervals"),
    ],
)
def test_a_fault_in_the_enumeration_is_noticed(name, fault, complaint, monkeypatch):
    assert check(four_components(1))
    monkeypatch.setattr(enumeration, name, partial(fault, getattr(enumeration, name)))
    with pytest.raises(AssertionError, match=complaint):
        check(four_components(1))
