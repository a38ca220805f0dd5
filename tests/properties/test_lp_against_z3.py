"""Single LPs: z3 decides the status and the value, and arithmetic checks what comes with them."""

import pytest
import z3
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot, minus
from oracle.feasible import (
    along,
    coordinates,
    dense,
    half_spaces,
    is_feasible,
    is_ray,
    value_at,
)

from exactpblp import from_arrays, solve_lp
from exactpblp.testing import hard_numbers, problems

PROBLEMS = {
    "small": problems(1, max_variables=3),
    "large": problems(1, max_variables=8, max_constraints=8),
    "hard-numbers": problems(1, coefficients=hard_numbers()),
}


@pytest.mark.parametrize("kind", PROBLEMS)
@effort(1.5)
@given(data=st.data())
def test_status_value_and_evidence(kind, data):
    check(data.draw(PROBLEMS[kind]))


@pytest.mark.parametrize(
    "bounds",
    [
        {"lower": [2, 0], "upper": 1},
        {"A": [[1, 1]], "row_lower": 2, "row_upper": 1},
        {"A": [[-1, 0]], "row_lower": 2, "row_upper": 1, "lower": None},
        {"A": [[1, 0], [-1, 0]], "row_lower": [2, -1]},
        {"A": [[0, 0]], "row_lower": 1},
    ],
    ids=["variable", "row", "singleton-row", "two-singleton-rows", "empty-row"],
)
def test_each_way_for_bounds_to_cross(bounds):
    check(from_arrays([1, -1], **bounds))


def check(problem):
    (objective,) = problem.objectives
    cost = [objective.sign * a for a in dense(objective.base.terms, len(problem.variables))]
    if not exists(problem, 1):
        status = "infeasible"
    else:
        status = "unbounded" if exists(problem, 0, cost, 0) else "optimal"

    for arithmetic in ("rational", "hybrid"):
        result = solve_lp(problem, arithmetic=arithmetic)
        assert result.status == status
        if status == "infeasible":
            check_farkas(problem, result)
            continue
        x = coordinates(problem, result.x)
        assert is_feasible(problem, x)
        if status == "unbounded":
            ray = coordinates(problem, result.ray)
            assert is_ray(problem, ray)
            assert objective.sign * along(objective.base, ray) < 0
        else:
            assert result.value == value_at(objective.base, x)
            assert not exists(problem, 1, cost, dot(cost, x))
            duals = [objective.sign * result.duals[row.name] for row in problem.constraints]
            assert implied_bound(problem, cost, duals) == dot(cost, x)


def exists(problem, scale, cost=None, limit=None):
    """Whether z3 finds a feasible point (scale 1) or a ray (scale 0) that costs below a limit."""
    x = z3.RealVector("x", len(problem.variables))

    def linear(row, constant):
        terms = (z3.RealVal(a) * unknown for a, unknown in zip(row, x, strict=True) if a)
        return z3.Sum(z3.RealVal(constant), *terms)

    solver = z3.SimpleSolver()
    solver.add(*(linear(h[:-1], scale * h[-1]) >= 0 for h in half_spaces(problem)))
    if cost is not None:
        solver.add(linear(cost, -limit) < 0)
    verdict = solver.check()
    assert verdict != z3.unknown
    return verdict == z3.sat


def implied_bound(problem, cost, multipliers):
    """The lower bound on cost·x that follows from these multiples of the constraints."""
    reduced = cost
    for y, row in zip(multipliers, problem.constraints, strict=True):
        reduced = minus(reduced, [y * a for a in dense(row.terms, len(cost))])
    factors = [*multipliers, *reduced]
    bounds = [
        0 if y == 0 else item.lower if y > 0 else item.upper
        for y, item in zip(factors, problem.constraints + problem.variables, strict=True)
    ]
    assert None not in bounds, "a multiplier relies on a bound that is not there"
    return dot(factors, bounds)


def check_farkas(problem, result):
    multipliers = [result.farkas[row.name] for row in problem.constraints]
    if any(multipliers):
        assert implied_bound(problem, [0] * len(problem.variables), multipliers) > 0
    else:
        assert any(
            None not in (item.lower, item.upper) and item.lower > item.upper
            for item in problem.constraints + problem.variables
        )
