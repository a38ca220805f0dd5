"""`exactpblp.testing` as a researcher meets it."""

import doctest
import importlib
import sys
from pathlib import Path

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.feasible import points_and_rays

from exactpblp import InputError, example, from_arrays, parse, read, solve, solve_lp, write
from exactpblp.testing import (
    find_counterexample,
    hard_numbers,
    matrices,
    parametric_problems,
    problems,
)

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["testing.md", "general.md"])
def test_the_worked_example(page):
    text = (DOCS / page).read_text(encoding="utf-8").replace("```", "")
    session = doctest.DocTestParser().get_doctest(text, {}, page, str(DOCS / page), 0)
    failed, attempted = doctest.DocTestRunner().run(session)
    assert attempted > 0
    assert failed == 0


@effort(0.5)
@given(st.one_of(problems(2), parametric_problems("general", coefficients=hard_numbers())))
@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
def test_a_problem_reads_back_as_it_was(tmp_path_factory, problem):
    path = tmp_path_factory.getbasetemp() / "drawn.pblp"
    write(problem, path)
    assert read(path) == problem


def test_a_failing_test_shows_the_smallest_problem_as_a_file():
    @given(problems(1))
    def conjecture(problem):
        assert solve_lp(problem).status != "infeasible"

    with pytest.raises(AssertionError) as failure:
        conjecture()
    (text,) = (note for note in failure.value.__notes__ if note.startswith("minimize"))
    shown = parse(text)
    assert solve_lp(shown).status == "infeasible"
    assert len(shown.variables) == 1
    assert len(shown.constraints) <= 1


def test_a_true_claim_has_no_counterexample():
    def has_solutions(problem):
        return bool(solve(problem).solutions)

    assert (
        find_counterexample(has_solutions, parametric_problems(bounded=True), attempts=30) is None
    )


def test_a_crash_is_raised_with_its_problem():
    with pytest.raises(ZeroDivisionError) as failure:
        find_counterexample(lambda problem: 1 / len(problem.constraints), problems())
    assert any(note.startswith("minimize") for note in failure.value.__notes__)


def test_a_claim_must_return_its_verdict():
    with pytest.raises(InputError, match="must return True or False"):
        find_counterexample(lambda problem: None, problems())


@effort(0.5)
@given(st.data(), st.integers(1, 4), st.integers(1, 4), st.booleans())
def test_sizes_and_boundedness(data, n, m, standard):
    sizes = {"max_variables": n, "max_constraints": m}
    problem = data.draw(problems(2, **sizes, bounded=True, standard=standard))
    assert 1 <= len(problem.variables) <= n
    assert len(problem.constraints) <= m
    points, rays = points_and_rays(problem)
    assert points
    assert not rays


@effort(0.5)
@given(st.data(), st.sampled_from([1, 2]))
def test_matrices_of_the_standard_form(data, case):
    problem = data.draw(parametric_problems(case, standard=True, coefficients=st.integers(-9, 9)))
    C, D, A, b = matrices(problem)
    assert D[1] == [a * (case == 2) for a in D[0]]
    assert from_arrays(C, A, row_lower=b, D=D) == problem


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: problems(0), "objectives must be"),
        (lambda: problems(max_variables=0), "max_variables must be"),
        (lambda: problems(max_constraints=0, bounded=True), "max_constraints must be"),
        (lambda: problems(coefficients=[1, 2]), "a Hypothesis strategy"),
        (lambda: parametric_problems(3), "the case is"),
        (lambda: matrices(example("four-components-case1")), "not in standard form"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_without_hypothesis(monkeypatch):
    monkeypatch.setitem(sys.modules, "hypothesis", None)
    monkeypatch.delitem(sys.modules, "exactpblp.testing")
    with pytest.raises(ImportError, match=r'pip install "\.\[testing\]"'):
        importlib.import_module("exactpblp.testing")
