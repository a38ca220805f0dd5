"""Plans and verdicts in integer models, against the list of all feasible points."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from operator import le

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.cones import dot
from oracle.feasible import coordinates, is_feasible, value_at

from exactpblp import InputError, assess, parse, solve_lp, verify
from exactpblp.problem import Variable
from exactpblp.testing import parametric_problems

# The middle item is efficient, though above the line through the other two.
CHOICE = """
minimize
  f: 3 b + 4 c + lambda b
  g: 4 a + 3 b
subject to
  a + b + c = 1
binary
  a b c
end
"""


def test_an_integer_plan_is_judged_among_integer_points():
    problem = parse(CHOICE)
    assert assess(problem, {"b": 1}, at=0).better is None
    assert assess(parse(CHOICE, relax=True), {"b": 1}, at=0).better is not None
    assert assess(problem, {"b": 1}, at=1).better.nonzero() == {"c": 1}
    with pytest.raises(InputError, match="integer model"):
        assess(problem, {"b": 1})
    halves = assess(problem, {"a": 0.5, "c": 0.5})
    assert [(v.kind, v.name) for v in halves.violations] == [("integrality", v) for v in "ca"]


def test_an_integer_plan_under_a_limit_has_no_duals():
    plan = solve_lp(parse(CHOICE), at=0, limits={"g": 3})
    assert (plan.x.nonzero(), plan.efficient, plan.duals) == ({"b": 1}, True, None)


@pytest.mark.filterwarnings("ignore:nothing bounds the integer variable")
def test_an_integer_ray_leaves_no_plan_efficient():
    problem = parse("minimize\n f: x\n g: -2 y\nsubject to\n 2 y - 3 z = 0\ngeneral\n y z\nend")
    plan = solve_lp(problem, weights=(1, 0), certificate=True)
    assert (plan.value, plan.efficient) == (0, False)
    assert "No plan is efficient" in verify(plan, problem)
    assert assess(problem, assess(problem, {}).better).feasible


@effort(0.6)
@given(
    problem=parametric_problems("general", max_variables=3, max_constraints=2),
    at=st.sampled_from([0, 1, Fraction(1, 2)]),
    weights=st.sampled_from([(1, 0), (0, 2), (Fraction(1, 3), 1)]),
    arithmetic=st.sampled_from(["rational", "hybrid"]),
    data=st.data(),
)
def test_against_all_points(problem, at, weights, arithmetic, data):
    boxed = (Variable(x.name, Fraction(-1), Fraction(2), integer=True) for x in problem.variables)
    problem = replace(problem, variables=tuple(boxed))
    objectives, options = problem.objectives, {"at": at, "arithmetic": arithmetic}
    costs = {
        x: tuple(f.sign * (value_at(f.base, x) + at * value_at(f.slope, x)) for f in objectives)
        for x in product(range(-1, 3), repeat=len(problem.variables))
        if is_feasible(problem, x)
    }

    def dominates(y, z):
        return y != z and all(map(le, y, z))

    def is_efficient(x):
        return not any(dominates(y, costs[x]) for y in costs.values())

    worst = data.draw(st.dictionaries(st.sampled_from([0, 1]), st.integers(-6, 6)))
    limits = {objectives[k].name: objectives[k].sign * value for k, value in worst.items()}
    allowed = [x for x, y in costs.items() if all(y[k] <= value for k, value in worst.items())]
    plan = solve_lp(problem, weights=weights, limits=limits, certificate=True, **options)
    assert verify(plan, problem).startswith(f"Verified: {'optimal' if allowed else 'infeasible'}")
    assert bool(plan.impossible) == bool(costs and not allowed)
    if allowed:
        x = coordinates(problem, plan.x)
        assert x in allowed
        assert (plan.efficient, is_efficient(x), plan.duals) == (True, True, None)
        least = min(dot(weights, costs[other]) for other in allowed)
        assert dot(weights, costs[x]) == least == objectives[0].sign * plan.value
    if costs:
        x = data.draw(st.sampled_from(sorted(costs)))
        verdict = assess(problem, dict(zip(plan.variables, x, strict=True)), **options)
        assert (verdict.better is None) == is_efficient(x)
        if verdict.better is not None:
            better = coordinates(problem, verdict.better)
            assert dominates(costs[better], costs[x])
            assert is_efficient(better)
