"""λ in the constraints: the answer agrees with a solve at each fixed λ, and its proof holds."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st

from exactpblp import assess, decompose, from_arrays, parse, solve, solve_lp, verify
from exactpblp.derived import fixed, image_of
from exactpblp.plans.feasibility import violations
from exactpblp.results.weighted import minimised, optimal_steps

small = st.integers(-2, 3)
RANGES = [(0, math.inf), (-math.inf, math.inf), (-math.inf, 1), (-2, 3), (Fraction(1, 2),) * 2]


@st.composite
def sides(draw, count, kinds):
    """Draw lower and upper sides, and the slopes of those that exist."""
    drawn = []
    for _ in range(count):
        kind = draw(st.sampled_from(kinds))
        lower, upper = draw(st.integers(-3, 1)), draw(st.integers(0, 6))
        a, b = (draw(st.sampled_from([0, 0, 0, 1, -1, 2, Fraction(1, 2)])) for _ in range(2))
        drawn.append(
            {
                "sign": (0, None, 0, 0),
                "box": (0, upper, 0, 0),
                "free": (None, None, 0, 0),
                "lower": (lower, None, a, 0),
                "upper": (None, upper, 0, b),
                "both": (lower, upper, a, b),
                "equal": (upper, upper, a, a),
            }[kind]
        )
    return list(zip(*drawn, strict=True))


@st.composite
def problems(draw):
    k, m, n = draw(st.sampled_from([1, 2, 2, 2])), draw(st.integers(1, 4)), draw(st.integers(1, 5))
    row = st.lists(small, min_size=n, max_size=n)
    rows = draw(sides(m, ["lower", "upper", "upper", "both", "equal"]))
    bounds = draw(sides(n, ["sign", "sign", "box", "box", "box", "both", "free", "upper"]))
    keys = ["lower", "upper", "lower_slope", "upper_slope"]
    problem = from_arrays(
        [draw(row) for _ in range(k)],
        [draw(row) for _ in range(m)],
        sense=[draw(st.sampled_from(["min", "max"])) for _ in range(k)],
        constants=[draw(small) for _ in range(k)],
        **{f"row_{key}": values for key, values in zip(keys, rows, strict=True)},
        **dict(zip(keys, bounds, strict=True)),
    )
    lower, upper = (e if math.isinf(e) else Fraction(e) for e in draw(st.sampled_from(RANGES)))
    return replace(problem, range=(lower, upper))


def samples(result):
    """The breakpoints and the ends of both ranges, the values between them, and some beyond."""
    marked = {0, *result.range, *(result.feasible or ()), *(b.value for b in result.breakpoints)}
    values = sorted(Fraction(value) for value in marked if abs(value) != math.inf)
    values += [(a + b) / 2 for a, b in pairwise(values)] + [values[0] - 7, values[-1] + 7]
    return sorted(value for value in values if result.range[0] <= value <= result.range[1])


def unit(image):
    return tuple(a / sum(map(abs, image)) for a in image)


@effort(2)
@given(problems())
def test_each_slice_is_the_answer_at_that_value(problem):
    result = solve(problem)
    for value in samples(result):
        plain = fixed(problem, value)
        expected = decompose(plain, arithmetic="rational")
        front = [component.image for component in expected.components]
        assert result.at(value) == front
        is_feasible = bool(result.feasible) and result.feasible[0] <= value <= result.feasible[1]
        assert is_feasible == (expected.status != "infeasible")
        if is_feasible:
            assert (result.status, result.reason) == (expected.status, expected.reason)
        if front:
            directions = {unit(d.base) for d in result.directions}
            assert directions == {unit(d.image) for d in expected.directions}
        [piece] = [p for p in result.pieces if holds(p, value)]
        points = [
            dict(enumerate(result.solutions[i].point(value).values())) for i in piece.solutions
        ]
        assert sorted(image_of(plain, x) for x in points) == front
        assert not any(list(violations(plain, x)) for x in points)


def holds(piece, value):
    above = piece.lower < value or (piece.includes_lower and piece.lower == value)
    return above and (value < piece.upper or (piece.includes_upper and piece.upper == value))


@effort(1)
@given(problems())
def test_both_arithmetics_prove_the_same_answer(problem):
    at = samples(solve(problem))
    results = [
        solve(problem, arithmetic=a, at=at, certificate=True) for a in ("hybrid", "rational")
    ]
    assert results[0].fingerprint == results[1].fingerprint
    for result in results:
        assert verify(result, problem).startswith(f"Verified: {result.status}")


@given(problems())
@pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")
def test_printed_text_is_read_back(problem):
    assert parse(str(problem)) == problem


@effort(0.6)
@given(problems(), st.sampled_from([(1, 0), (0, 1), (1, 1), (1, 3)]))
def test_plans_and_steps_have_the_optimum_of_the_front(problem, pair):
    result, weights = solve(problem), pair[: len(problem.objectives)]
    if not any(weights):
        return
    steps = optimal_steps(result, tuple(map(Fraction, weights)))

    def total(image):
        return sum(w * y for w, y in zip(weights, minimised(result, image), strict=True))

    for value in samples(result):
        plan = solve_lp(problem, at=value, weights=weights, certificate=True)
        verify(plan, problem)
        covering = [result.solutions[s.solution] for s in steps if s.lower <= value <= s.upper]
        assert bool(covering) == (plan.status == "optimal" and bool(result.solutions))
        assert all(total(solution.image(value)) == total(plan.image) for solution in covering)


@effort(0.6)
@given(problems(), st.data())
def test_a_verdict_agrees_with_the_verdict_at_each_value(problem, data):
    result = solve(problem)
    plan = dict.fromkeys(result.variables, 1)
    if result.solutions:
        path = data.draw(st.sampled_from(result.solutions))
        lower, upper = path.intervals[0]
        inside = [value for value in samples(result) if lower <= value <= upper]
        plan = path.point(data.draw(st.sampled_from(inside)))
    verdict = assess(problem, plan)
    assert verdict.feasible or not result.solutions
    ends = [end for end in verdict.feasible_for or () if abs(end) != math.inf]
    for value in samples(result) + ends:
        expected = assess(fixed(problem, value), plan)
        lower, upper = verdict.feasible_for or (1, 0)
        assert (lower <= value <= upper) == expected.feasible
        assert any(value in interval for interval in verdict.efficient) == bool(expected.efficient)
        there = assess(problem, plan, at=value)
        assert (there.violations, there.dominated) == (expected.violations, expected.dominated)
