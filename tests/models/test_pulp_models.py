from fractions import Fraction

import pulp
import pytest

from exactpblp import InputError, from_pulp, parse, read, solve_lp

IS_PULP_3 = hasattr(pulp.LpProblem(), "sos1")


@pytest.fixture
def plan():
    model = pulp.LpProblem("plan", pulp.LpMaximize)
    x, y = model.add_variable("x", 0, 2.5), model.add_variable("y")
    model += 0.1 * x + y + 3
    model += x + 2 <= 4 - y, "cap"
    model += x - y == 0.3, "gap"
    return model, x, y


def test_the_models_own_objective(plan):
    assert from_pulp(plan[0]) == parse("""max 0.1 x + y + 3
        st cap: x + y <= 2; gap: x - y = 0.3
        bounds x <= 2.5, y free end""")


def test_objectives_may_bring_new_variables(plan):
    model, x, y = plan
    z = model.add_variable("z", 1)
    problem = from_pulp(model, {"a": x, "b": y - 1, "d": 2 * z}, case=1, sense="min")
    expected = parse("min a: x + 0 y + 2 λ z\n b: y - 1\nbounds z >= 1\nend")
    assert (problem.objectives, problem.variables[2]) == (
        expected.objectives,
        expected.variables[2],
    )


@pytest.mark.parametrize("writer", ["writeLP", "writeMPS"])
@pytest.mark.filterwarnings("ignore:.*PuLP's comment")
def test_the_files_that_pulp_writes(plan, tmp_path, writer):
    model, path = plan[0], tmp_path / f"plan.{writer[5:]}"
    getattr(model, writer)(str(path))
    theirs, ours = read(path), from_pulp(model)
    assert theirs.variables == ours.variables
    assert [(f.sense, f.base.terms) for f in theirs.objectives] == [
        (f.sense, f.base.terms) for f in ours.objectives
    ]
    assert {(r.terms, r.lower, r.upper) for r in theirs.constraints} == {
        (r.terms, r.lower, r.upper) for r in ours.constraints
    }


def test_integers_are_kept_or_relaxed(plan):
    model = plan[0]
    b = model.add_variable("b", cat="Binary")
    assert from_pulp(model, b).integers == ("b",)
    problem = from_pulp(model, b, relax=True)
    assert (problem.relaxed, problem.variables[-1].upper) == (True, 1)


def test_refusals(plan):
    model, x, _ = plan
    with pytest.raises(InputError, match="objective 1: this is a constraint"):
        from_pulp(model, [x <= 1])
    other = pulp.LpProblem("other")
    with pytest.raises(InputError, match="two different variables"):
        from_pulp(model, [other.add_variable("x")])
    with pytest.raises(InputError, match="a set has no order"):
        from_pulp(model, {x, plan[2]})
    if IS_PULP_3:
        model.sos1[0] = {x: 1}
    else:
        model.add_sos_group(pulp._rustcore.SosKind.Sos1, "s", {x: 1})
    with pytest.raises(InputError, match="SOS"):
        from_pulp(model)


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
@pytest.mark.parametrize("scale", [1, 0.001, 1e11])
@pytest.mark.parametrize(
    ("writer", "options"),
    [
        ("writeLP", {}),
        ("writeMPS", {}),
        ("writeMPS", {"with_objsense": True}),
        ("writeMPS", {"rename": True}),
    ],
)
@pytest.mark.filterwarnings("ignore:.*PuLP's comment")
def test_a_written_file_has_the_optimum_of_its_model(tmp_path, sense, scale, writer, options):
    model = pulp.LpProblem("mixed", sense)
    x, y = model.add_variable("x", 0, 10), model.add_variable("y", None, 3, "Integer")
    z, b = model.add_variable("z", 0, None, "Integer"), model.add_variable("b", cat="Binary")
    model += scale * (x + 2 * y + 3 * z - b)
    model += x + y + 2 * z <= 12.5
    model += y - b >= -4
    path = tmp_path / f"mixed.{writer[5:].lower()}"
    getattr(model, writer)(str(path), **options)
    optimum = Fraction(str(scale)) * (Fraction(39, 2) if sense == pulp.LpMaximize else -8)
    assert solve_lp(read(path)).value == solve_lp(from_pulp(model)).value == optimum


@pytest.mark.skipif(not IS_PULP_3, reason="PuLP 4 checks these values itself")
def test_what_pulp_stores_unchecked_is_refused(plan):
    model = plan[0]
    with pytest.raises(InputError, match="the category of 'w' is 'continuous'"):
        from_pulp(model, model.add_variable("w", cat="continuous"))
    model.sense = "max"
    with pytest.raises(InputError, match="the model's sense is 'max'"):
        from_pulp(model)
