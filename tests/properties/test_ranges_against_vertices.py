"""The ranges of variables against an enumeration of the points with the same image."""

import io
import math
from dataclasses import replace
from fractions import Fraction as F
from itertools import product

import pytest
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.feasible import along, coordinates, is_feasible, points_and_rays

from exactpblp import decompose, load, solve, solve_lp, verify
from exactpblp.derived import fixed
from exactpblp.problem import Constraint, Variable
from exactpblp.testing import parametric_problems, problems

# Few distinct coefficients make equal columns, and so points with the same image.
TIED = {"coefficients": st.sampled_from([0, 1, 1, -1, 2]), "max_constraints": 3}
ARITHMETICS = st.sampled_from(["hybrid", "rational"])


def enumerated(problem, x):
    """The ranges over all points at which every base and slope is as at x."""
    point = coordinates(problem, x)
    functions = [part for f in problem.objectives for part in (f.base, f.slope) if part]
    rows = [
        Constraint(f"same {k}", f.terms, along(f, point), along(f, point))
        for k, f in enumerate(functions)
    ]
    same = replace(problem, constraints=(*problem.constraints, *rows))
    if problem.integers:
        grid = product(range(-1, 3), repeat=len(point))
        points, rays = [p for p in grid if is_feasible(same, p)], []
    else:
        points, rays = points_and_rays(same)
    ends = {
        variable.name: (
            -math.inf if any(r[j] < 0 for r in rays) else min(p[j] for p in points),
            math.inf if any(r[j] > 0 for r in rays) else max(p[j] for p in points),
        )
        for j, variable in enumerate(problem.variables)
    }
    return {name: pair for name, pair in ends.items() if pair[0] < pair[1]}


def integer(problem):
    variables = (Variable(x.name, F(-1), F(2), integer=True) for x in problem.variables)
    return replace(problem, variables=tuple(variables))


KINDS = {
    "lp": (solve_lp, problems(1, **TIED)),
    "decompose": (decompose, problems(2, **TIED)),
    "solve": (solve, parametric_problems(objectives=1, any_range=True, **TIED)),
    "two-objectives": (solve, parametric_problems(max_variables=6, **TIED)),
    "integer": (decompose, problems(2, max_variables=4, **TIED).map(integer)),
}


@pytest.mark.parametrize("kind", KINDS)
@effort(0.5)
@given(data=st.data(), arithmetic=ARITHMETICS)
def test_the_ranges_are_those_of_the_vertices(kind, data, arithmetic):
    call, strategy = KINDS[kind]
    problem = data.draw(strategy)
    result = call(problem, ranges=True, arithmetic=arithmetic, certificate=True)
    points = getattr(result, "solutions", None) or getattr(result, "components", [result])
    for point in points if result.status == "optimal" else ():
        assert point.ranges == enumerated(problem, point.x)
    assert result.version == 3
    assert load(io.StringIO(result.to_json())) == result
    assert "The ranges of x are not checked." in verify(result, problem)


@effort(0.5)
@given(problem=parametric_problems(bounded=True, **TIED))
def test_a_plan_keeps_its_image_at_its_own_value_for_the_chosen_variables(problem):
    chosen = [x.name for x in problem.variables[::2]]
    plan = solve_lp(problem, at=1, ranges=chosen)
    expected = enumerated(fixed(problem, F(1)), plan.x)
    assert plan.ranges == {name: ends for name, ends in expected.items() if name in chosen}
    assert plan.ranged == tuple(chosen)
