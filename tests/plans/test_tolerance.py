"""`assess` with a tolerance, for plans that come from floating point."""

import io
import json
from dataclasses import replace
from fractions import Fraction as F

import pytest
from commanding import command, refusal
from effort import effort
from hypothesis import given
from hypothesis import strategies as st
from oracle.feasible import coordinates, is_feasible, points_and_rays

import exactpblp
from exactpblp import InputError, assess, parse, solve
from exactpblp.problem import Constraint
from exactpblp.testing import parametric_problems, problems

THIRDS = "max\nf: x\ng: y\nst\nroom: 3 x + 3 y <= 1\nend"
NOISE = st.sampled_from([F(0), F(1, 10**12), F(-1, 10**12), F(3, 10**15)])


@effort(0.5)
@given(problem=parametric_problems(), data=st.data())
def test_a_blurred_vertex_gets_the_verdict_of_the_vertex(problem, data):
    names = [x.name for x in problem.variables]
    points, rays = points_and_rays(problem)
    has_line = any(tuple(-a for a in ray) in rays for ray in rays)
    for point in points[:3]:
        exact = dict(zip(names, point, strict=True))
        blurred = {name: value + data.draw(NOISE) for name, value in exact.items()}
        verdict = assess(problem, blurred, tolerance=1e-9)
        assert verdict.efficient == assess(problem, exact).efficient
        assert verdict.moved_to == exact or has_line


@effort(1)
@given(problem=problems(2, max_variables=3), data=st.data())
def test_a_plan_is_moved_exactly_if_a_feasible_point_is_within_the_tolerance(problem, data):
    tolerance = data.draw(st.sampled_from([F(0), F(1, 10), F(1, 2), F(9, 10)]))
    values = st.sampled_from([F(0), F(1, 3), F(1), F(-1, 2), F(2)])
    plan = {x.name: data.draw(values) for x in problem.variables}
    box = [
        Constraint(f"box {j}", ((j, F(1)),), v - (r := tolerance * max(1, abs(v))), v + r)
        for j, v in enumerate(plan.values())
    ]
    boxed = replace(problem, constraints=(*problem.constraints, *box))
    verdict = assess(problem, plan, tolerance=tolerance)
    assert verdict.feasible == (verdict.moved_to is not None) == bool(points_and_rays(boxed)[0])
    if verdict.feasible:
        assert is_feasible(boxed, coordinates(problem, verdict.moved_to))
        assert verdict.efficient == assess(problem, verdict.moved_to).efficient
    else:
        assert verdict.violations == assess(problem, plan).violations
        assert "No feasible point is within the tolerance" in str(verdict)
    assert exactpblp.load(io.StringIO(verdict.to_json())) == verdict


def test_the_solutions_of_a_model_with_float_data_survive_rounding():
    problem = exactpblp.generate("energy", seed=1, size=6, case=2)
    refused = 0
    for solution in solve(problem, gap="1/20").solutions:
        floats = {name: float(value) for name, value in solution.x.items()}
        refused += not assess(problem, floats).feasible
        assert assess(problem, floats, tolerance=1e-9).moved_to == solution.x
    assert refused


def test_a_plan_just_inside_a_row_is_moved_onto_it_and_no_further():
    plan = {"x": "0.1333333333", "y": "0.2"}
    assert assess(parse(THIRDS), plan).dominated
    verdict = assess(parse(THIRDS), plan, tolerance="1e-9")
    assert (verdict.dominated, dict(verdict.moved_to)) == (False, {"x": F(2, 15), "y": F(1, 5)})


def test_integer_variables_are_rounded():
    problem = parse("max x + y st 3 x + y <= 7 \nbounds\n y <= 2\ngeneral y\nend")
    verdict = assess(problem, {"x": 1.6666666667, "y": 1.9999999999}, tolerance=1e-6)
    assert (verdict.dominated, dict(verdict.moved_to)) == (False, {"x": F(5, 3), "y": 2})
    assert assess(problem, {"x": 1, "y": 1.5}, tolerance=1e-6).moved_to is None


def test_with_a_parameter_in_the_constraints_the_plan_is_moved_at_one_value():
    problem = parse("max x st 3 x <= 1 + lambda end")
    assert assess(problem, {"x": 0.6666666667}, at=1, tolerance=1e-9).moved_to == {"x": F(2, 3)}
    with pytest.raises(InputError, match="give --at"):
        assess(problem, {"x": 0.6666666667}, tolerance=1e-9)


def test_the_command_offers_the_tolerance_and_takes_it(tmp_path):
    (model := tmp_path / "thirds.pblp").write_text(THIRDS)
    (plan := tmp_path / "plan.json").write_text('{"x": 0.33333333334, "y": -1e-12}')
    assert "--tolerance 1e-6" in command("assess", model, plan).stdout
    data = json.loads(command("assess", model, plan, "--tolerance", "1e-6", "--json").stdout)
    assert (data["feasible"], data["moved_to"]) == (True, {"x": "1/3"})
    for wrong in ("-1", "1", "nan", "abc"):
        assert "tolerance" in refusal("assess", model, plan, "--tolerance", wrong)
