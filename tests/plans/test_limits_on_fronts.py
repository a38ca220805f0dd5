"""`--limit` on solve and decompose, and a variable as an objective."""

import io
import json
from fractions import Fraction
from pathlib import Path

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, VerificationError, check, decompose, parse, solve, verify

MODEL = """
minimize
  cost: 4 a + b + 2 c + lambda b
  waste: a + 5 b + 2 c + 1
subject to
  need: a + b + c >= 10
  {}
end
"""
POWER = Path(__file__).parent / "samples" / "power.pblp"


def model(row=""):
    return parse(MODEL.format(row))


@pytest.mark.parametrize("value", [60, 31, 16, 11, 10])
@pytest.mark.parametrize("call", [solve, decompose])
def test_a_limit_acts_as_a_constraint_on_the_user_s_own_problem(call, value):
    result = call(model(), limits={"waste": value}, certificate=True)
    assert result.fingerprint == call(model(f"a + 5 b + 2 c <= {value - 1}")).fingerprint
    data = json.loads(result.to_json())
    assert (data["version"], data["limits"]) == (3, [{"objective": "waste", "value": str(value)}])
    assert exactpblp.load(io.StringIO(result.to_json())) == result
    assert f"Only points with waste ≤ {value} are considered." in str(result)
    summary = verify(result, model())
    assert f'under the limit "waste" <= {value}.' in summary
    assert "It is about the given problem" in summary


def test_a_limit_on_a_maximised_objective_of_an_integer_model():
    problem = parse("max\nf: x\ng: y\nst 2 x + 2 y <= 9\ngeneral x y\nend")
    result = decompose(problem, limits={"g": "1.5"}, certificate=True)
    assert [c.image for c in result.components] == [(0, 4), (2, 2)]
    assert '"g" >= 3/2' in verify(result, problem)


def test_both_algorithms_agree_under_a_limit():
    first, second = (
        solve(model(), limits={"waste": 31}, algorithm=name)
        for name in ("weight-set", "enumeration")
    )
    assert first == second


@pytest.mark.parametrize(
    "limits",
    [
        None,
        [{"objective": "waste", "value": "30"}],
        [{"objective": "waste", "value": "32"}],
        [{"objective": "waste", "value": "31"}, {"objective": "cost", "value": "1000"}],
        [{"objective": "nothing", "value": "31"}],
    ],
)
def test_the_checker_rejects_other_limits(limits):
    data = json.loads(solve(model(), limits={"waste": 31}, certificate=True).to_json())
    with pytest.raises(check.Rejected):
        check.check(data | {"limits": limits})


def test_limits_do_not_count_before_version_3():
    text = solve(model(), limits={"waste": 31}, certificate=True).to_json()
    with pytest.raises(VerificationError):
        verify(io.StringIO(text.replace('"version": 3', '"version": 2')))


@pytest.mark.parametrize("call", [solve, decompose])
def test_limits_that_are_refused(call):
    with pytest.raises(InputError, match="'cost' contains λ"):
        call(model(), limits={"cost": 30})
    with pytest.raises(InputError, match="did you mean 'waste'"):
        call(model(), limits={"wast": 30})
    oracle = exactpblp.from_oracle(lambda _: ((0, 0, 0), {}), objectives=3, case=1)
    with pytest.raises(InputError, match="a limit needs a model"):
        call(oracle, limits={oracle.objectives[1].name: 1})


def test_a_checkpoint_serves_only_the_same_limits(tmp_path):
    path = tmp_path / "run.checkpoint"
    first = solve(model(), limits={"waste": 31}, checkpoint=path)
    assert solve(model(), limits={"waste": 31}, checkpoint=path) == first
    with pytest.raises(InputError, match="checkpoint is of another problem"):
        solve(model(), limits={"waste": 30}, checkpoint=path)


def test_the_commands_take_limits_and_verify_reports_them(tmp_path):
    saved = tmp_path / "result.json"
    command("solve", POWER, "--limit", "imports=70", "--certificate", "-o", saved)
    checked = command("verify", saved, "--problem", POWER)
    assert checked.exit_code == 0
    assert '"imports" <= 70' in checked.stdout
    assert "contains λ" in refusal("decompose", POWER, "--limit", "cost=1")


def test_a_variable_can_be_an_objective():
    text = "Maximize\n obj: x + 2 y\nSubject To\n c: x + y <= 4\nEnd"
    problem = exactpblp.read(io.StringIO(text), format="lp", objectives="obj,x")
    assert [(f.name, f.sense) for f in problem.objectives] == [("obj", "max"), ("x", "max")]
    assert [c.image for c in decompose(problem).components] == [(4, 4), (Fraction(8), 0)]
    with pytest.raises(InputError, match="no objective or constraint, and no variable"):
        exactpblp.read(io.StringIO(text), format="lp", objectives="obj,z")
