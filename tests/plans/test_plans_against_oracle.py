"""Chosen plans against every vertex and ray of the problem with its limits."""

import io
from dataclasses import replace
from fractions import Fraction

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot
from oracle.dominance import changes, critical_values, is_dominated
from oracle.feasible import coordinates, dense, is_feasible, is_ray, points_and_rays

from exactpblp import load, solve_lp, to_json, verify
from exactpblp.problem import Constraint, sparse
from exactpblp.testing import hard_numbers, parametric_problems, problems

SMALL = {"max_variables": 4, "max_constraints": 3}
PROBLEMS = {
    "proportional": parametric_problems(**SMALL),
    "general": parametric_problems("general", any_range=True, **SMALL),
    "one-objective": parametric_problems(objectives=1, **SMALL),
    "three-objectives": problems(3, **SMALL),
    "four-objectives": problems(4, max_variables=3),
    "hard-numbers": problems(2, coefficients=hard_numbers(), max_variables=3),
}


class Fixed:
    """A problem at one λ. Each cost is an objective as minimised, with its constant last."""

    def __init__(self, problem, at):
        self.problem, n = problem, len(problem.variables)
        self.costs = []
        for f in problem.objectives:
            base, slope = ((*dense(g.terms, n), g.constant) for g in (f.base, f.slope or f.base))
            self.costs.append([f.sign * (b + at * s) for b, s in zip(base, slope, strict=True)])

    def image(self, x):
        objectives = zip(self.problem.objectives, self.costs, strict=True)
        return tuple(f.sign * dot(cost, (*x, 1)) for f, cost in objectives)

    def within(self, limits):
        rows = [
            Constraint(f.name, sparse(dict(enumerate(cost))), None, f.sign * limits[f.name] - c)
            for f, (*cost, c) in zip(self.problem.objectives, self.costs, strict=True)
            if f.name in limits
        ]
        return replace(self.problem, constraints=(*self.problem.constraints, *rows))

    def least(self, weights, limits):
        """The status and the least weighted sum of the costs."""
        points, rays = points_and_rays(self.within(limits))
        total = [dot(weights, column) for column in zip(*self.costs, strict=True)]
        if not points or any(dot(total, (*ray, 0)) < 0 for ray in rays):
            return "unbounded" if points else "infeasible", None
        return "optimal", min(dot(total, (*point, 1)) for point in points)


def draw_question(data, problem):
    """Prefer a λ at which something changes, weights of 0, and limits that a vertex just meets."""
    points, _ = points_and_rays(problem)
    at = None
    if problem.parametric:
        lower, upper = problem.range
        values = {lower, upper, Fraction(1, 3), Fraction(7), Fraction(-5)}
        values |= critical_values(changes(problem, points[0])) if points else set()
        rational = [v for v in values if isinstance(v, Fraction) and lower <= v <= upper]
        at = data.draw(st.sampled_from(sorted(rational)))
    k, fixed = len(problem.objectives), Fixed(problem, at or 0)
    weight = st.sampled_from([0, 0, 1, 2, Fraction(1, 3)])
    weights = data.draw(st.lists(weight, min_size=k, max_size=k).filter(any))
    limits = {}
    for i, f in enumerate(problem.objectives):
        if data.draw(st.booleans()):
            level = fixed.image(data.draw(st.sampled_from(points)))[i] if points else 0
            limits[f.name] = level + data.draw(st.sampled_from([0, 0, 1, Fraction(-1, 2)]))
    return fixed, at, weights, limits


@pytest.mark.parametrize("kind", PROBLEMS)
@effort(0.7)
@given(data=st.data())
def test_a_plan_is_optimal_efficient_and_proven(kind, data):
    problem = data.draw(PROBLEMS[kind])
    fixed, at, weights, limits = draw_question(data, problem)
    arithmetic = data.draw(st.sampled_from(["rational", "hybrid"]))
    result = solve_lp(
        problem, at=at, weights=weights, limits=limits, arithmetic=arithmetic, certificate=True
    )
    status, least = fixed.least(weights, limits)
    assert result.status == status
    assert verify(result, problem).startswith(f"Verified: {status}")
    assert load(io.StringIO(to_json(result))) == result
    assert str(result).startswith(status.capitalize())
    if status == "infeasible":
        check_impossible_limits(fixed, limits, result)
        return
    x = coordinates(problem, result.x)
    assert is_feasible(fixed.within(limits), x)
    if status == "unbounded":
        assert is_ray(fixed.within(limits), coordinates(problem, result.ray))
        return
    signs = [f.sign for f in problem.objectives]
    assert result.image == fixed.image(x)
    assert result.value == signs[0] * least
    assert least == sum(w * s * y for w, s, y in zip(weights, signs, result.image, strict=True))
    assert result.efficient != is_dominated(changes(problem, x), at or 0)
    if not result.efficient:
        points, _ = points_and_rays(fixed.within(limits))
        assert all(is_dominated(changes(problem, point), at or 0) for point in points)
    # The optimal value is convex in a limit, and its dual is a subgradient.
    for name in limits:
        for step in (1, Fraction(-1, 7)):
            _, moved = fixed.least(weights, limits | {name: limits[name] + step})
            assert moved is None or moved >= least + step * signs[0] * result.duals[name]


def check_impossible_limits(fixed, limits, result):
    objectives = fixed.problem.objectives

    def best(name, given):
        k = [f.name for f in objectives].index(name)
        unit = [int(i == k) for i in range(len(objectives))]
        _, least = fixed.least(unit, {other: limits[other] for other in given})
        fails = least is not None and least > objectives[k].sign * limits[name]
        return objectives[k].sign * least if fails else None

    assert bool(result.impossible) == bool(points_and_rays(fixed.problem)[0])
    for limit in result.impossible:
        assert limit.best == best(limit.objective, limit.given)
    alone = [name for name in limits if best(name, ()) is not None]
    assert [limit.objective for limit in result.impossible if not limit.given] == alone
