"""Restating a problem, or solving it another way, leaves the answer as it was."""

from dataclasses import replace
from fractions import Fraction

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import negated
from oracle.derived import combination, triobjective
from oracle.sweep import Sweep

from exactpblp import decompose, from_arrays, solve, solve_lp
from exactpblp.problem import sparse
from exactpblp.testing import hard_numbers, parametric_problems, problems

# Larger than brute force can manage.
SIZE = {"max_variables": 7, "max_constraints": 6}
PARAMETRIC = parametric_problems(**SIZE)
ANY = st.one_of(PARAMETRIC, st.sampled_from([3, 2, 1, 4]).flatmap(lambda q: problems(q, **SIZE)))
FACTORS = st.sampled_from([Fraction(f) for f in (1, -1, 2, "-1/3", "7/5", "1e30", "-1e-400")])


def fingerprints(problem, **options):
    if problem.parametric:
        return [solve(problem, **options).fingerprint]
    calls = [decompose, solve_lp] if len(problem.objectives) == 1 else [decompose]
    return [call(problem, **options).fingerprint for call in calls]


def scaled_bounds(item, factor):
    bounds = [None if b is None else factor * b for b in (item.lower, item.upper)]
    lower, upper = bounds if factor > 0 else bounds[::-1]
    return replace(item, lower=lower, upper=upper)


def with_columns(problem, variables, sources):
    """The problem whose column k is `factor` times column j, for the kth source (j, factor)."""

    def rewritten(item):
        if item is None:
            return None
        old = dict(item.terms)
        terms = {k: factor * old.get(j, 0) for k, (j, factor) in enumerate(sources)}
        return replace(item, terms=sparse(terms))

    return replace(
        problem,
        objectives=tuple(
            replace(f, base=rewritten(f.base), slope=rewritten(f.slope)) for f in problem.objectives
        ),
        constraints=tuple(map(rewritten, problem.constraints)),
        variables=tuple(variables),
    )


def permute_rows(problem, draw):
    return replace(problem, constraints=tuple(draw(st.permutations(problem.constraints))))


def scale_rows(problem, draw):
    def scaled(row, factor):
        terms = tuple((j, factor * a) for j, a in row.terms)
        return replace(scaled_bounds(row, factor), terms=terms)

    rows = tuple(scaled(row, draw(FACTORS)) for row in problem.constraints)
    return replace(problem, constraints=rows)


def duplicate_rows(problem, draw):
    copies = tuple(replace(row, name=f"{row.name}'") for row in problem.constraints)
    return permute_rows(replace(problem, constraints=problem.constraints + copies), draw)


def permute_columns(problem, draw):
    order = draw(st.permutations(range(len(problem.variables))))
    return with_columns(problem, [problem.variables[j] for j in order], [(j, 1) for j in order])


def scale_columns(problem, draw):
    factors = [draw(FACTORS) for _ in problem.variables]
    variables = [scaled_bounds(x, 1 / f) for x, f in zip(problem.variables, factors, strict=True)]
    return with_columns(problem, variables, list(enumerate(factors)))


def duplicate_columns(problem, draw):
    """Write each variable as the sum of two, each with half its bounds."""
    halves = [scaled_bounds(x, Fraction(1, 2)) for x in problem.variables]
    copies = [replace(x, name=f"{x.name}'") for x in halves]
    sources = [(j, 1) for j in range(len(halves))] * 2
    return permute_columns(with_columns(problem, halves + copies, sources), draw)


@pytest.mark.parametrize(
    "restate",
    [permute_rows, scale_rows, duplicate_rows, permute_columns, scale_columns, duplicate_columns],
)
@effort(0.6)
@given(problem=ANY, data=st.data())
def test_restated_rows_and_columns(restate, problem, data):
    assert fingerprints(restate(problem, data.draw)) == fingerprints(problem)


@given(ANY)
def test_either_arithmetic(problem):
    assert fingerprints(problem, arithmetic="rational") == fingerprints(problem)


def near_ties(digits):
    """Integers that a float holds exactly, though its tolerances cannot tell them apart."""
    numbers = [a * 10**digits + b for a in (0, 1, -1, 2, -2) for b in (0, 0, 1, -1)]
    return parametric_problems(standard=True, coefficients=st.sampled_from(numbers))


@given(st.one_of([near_ties(digits) for digits in (6, 9, 11, 12, 15)]))
def test_either_arithmetic_where_floats_nearly_suffice(problem):
    assert fingerprints(problem, arithmetic="rational") == fingerprints(problem)


def test_rounding_does_not_let_a_tight_row_leave_the_basis():
    big = 10**11
    C = [[-4 * big - 2, 0, 2 * big - 1], [0, 2 * big, big], [4 * big + 2, -2 * big - 2, 2]]
    A = [[big, 0, -big - 1], [-1, -1, 2 * big + 1], [big, -1, 1]]
    problem = from_arrays(C, A, row_lower=[big, -3, big - 3], case=1)
    values = [Fraction(40000000000400000000002, 40000000000550000000003), 1]
    assert [point.value for point in Sweep(problem).breakpoints] == values
    assert [point.value for point in solve(problem).breakpoints] == values


@given(st.one_of(PARAMETRIC, parametric_problems(coefficients=hard_numbers())))
def test_either_algorithm(problem):
    found = {
        solve(problem, algorithm=algorithm, arithmetic=arithmetic).fingerprint
        for algorithm in ("weight-set", "enumeration")
        for arithmetic in ("rational", "hybrid")
    }
    assert len(found) == 1


def opposite(problem):
    """Maximise −f where f was minimised, and the reverse."""

    def negative(function):
        return function and combination(problem, [-1], [function])

    senses = {"min": "max", "max": "min"}
    objectives = (
        replace(f, base=negative(f.base), slope=negative(f.slope), sense=senses[f.sense])
        for f in problem.objectives
    )
    return replace(problem, objectives=tuple(objectives))


@given(PARAMETRIC)
def test_min_against_max(problem):
    """Images have the user's signs, so here they are negated and the fingerprints differ."""
    result, mirrored = solve(problem), solve(opposite(problem))
    assert (mirrored.status, mirrored.reason) == (result.status, result.reason)
    assert [(b.value, b.belongs, b.weights) for b in mirrored.breakpoints] == [
        (b.value, b.belongs, b.weights) for b in result.breakpoints
    ]
    ends = {Fraction(0), *(b.value for b in result.breakpoints)}
    for value in ends | {max(ends) + 1}:
        assert mirrored.at(value) == sorted(map(negated, result.at(value)))
    assert sorted((s.intervals, s.weights) for s in mirrored.solutions) == sorted(
        (s.intervals, s.weights) for s in result.solutions
    )

    components = decompose(triobjective(problem)).components
    assert {negated(c.image): c.weights for c in components} == {
        c.image: c.weights for c in decompose(opposite(problem)).components
    }
