"""The commands lp and assess, and their calls, on examples that can be checked by hand."""

import io
import json
from fractions import Fraction
from pathlib import Path

import pytest
from commanding import command, refusal

from exactpblp import InputError, Quadratic, assess, example, load, parse, solve_lp, to_frame

POWER = (Path(__file__).parent / "samples" / "power.pblp").read_text()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("power.pblp").write_text(POWER)
    Path("gas.csv").write_text("gas,100\n")


def answer(*arguments, input=None):
    run = command(*arguments, "--json", input=input)
    assert (run.exit_code, run.stderr) == (0, "")
    return json.loads(run.stdout)


def intervals(problem, plan, **options):
    return [*map(str, assess(problem, plan, **options).efficient)]


def test_one_plan_with_a_limit():
    plan = answer("lp", "power.pblp", "--at", 45, "--weights", "1,0", "--limit", "imports=70")
    assert (plan["version"], plan["value"], plan["image"]) == (2, "6860", ["6860", "70"])
    assert (plan["x"], plan["efficient"]) == ({"gas": "70", "wind": "30"}, True)
    assert plan["duals"] == {"demand": "70", "imports": "-2"}


def test_weights_by_name_and_by_default():
    power = parse(POWER)
    assert solve_lp(power, at=45, weights={"imports": 2}).value == 16
    assert solve_lp(power, at=45).weights == (1, 0)
    plan = solve_lp(power, at=45, limits={"cost": 6860})
    assert (plan.weights, plan.value) == ((0, 1), 70)
    assert to_frame(plan, "objectives")["value"].tolist() == [6860, 70]


def test_the_sum_has_the_sense_of_the_first_objective():
    problem = parse("maximize\n gain: 3 x + 1\nminimize\n risk: x + 2\nsubject to\n x <= 5\nend")
    plan = solve_lp(problem, weights=(1, 2), limits={"risk": 6})
    assert (plan.value, plan.image, plan.duals["risk"]) == (13 - 2 * 6, (13, 6), 1)


def test_a_limit_keeps_its_dual_apart_from_a_row_of_its_name():
    problem = parse("minimize\n gain: -x\n use: x\nsubject to\n use: x <= 5\nend")
    assert dict(solve_lp(problem, limits={"use": 3}).duals) == {"use": 0, "use limit": -1}


def test_a_sum_without_a_minimum_does_not_hide_an_efficient_plan():
    # With f = 0, g + h falls for ever, but only at the cost of h.
    problem = parse("minimize\n f: x\n g: -2 y + z\n h: y\nsubject to\n z <= 1\nend")
    plan = solve_lp(problem, weights=(1, 0, 0))
    assert (plan.efficient, plan.x["x"], plan.x["z"]) == (True, 0, 0)


def test_no_optimum_is_efficient():
    text = "minimize\n f: x\n g: -y\nsubject to\n x + y >= 1\nend"
    plan = answer("lp", "-", "--weights", "1,0", input=text)
    assert (plan["status"], plan["value"], plan["efficient"]) == ("optimal", "0", False)
    assert "No plan is efficient" in command("lp", "-", "--weights", "1,0", input=text).stdout
    assert assess(parse(text), {"y": 1}).better_image == (0, -2)


def test_impossible_limits_are_named():
    alone = command("lp", "power.pblp", "--at", 45, "--limit", "imports=5")
    assert alone.exit_code == 0
    assert "The limit of 5 on imports is impossible: the best value is 8." in alone.stdout
    both = solve_lp(parse(POWER), at=45, limits={"imports": 10, "cost": 6900})
    assert "imports is impossible: within the limit on cost, the best value is 50." in str(both)


def test_a_case_is_read_and_recognised():
    Path("three.pblp").write_text("minimize\n x\n y\n z\nsubject to\n x + y + z >= 1\nend")
    command("lp", "three.pblp", "--case", 1, "--at", 2, "--certificate", "-o", "plan.json")
    assert "read as case 1" in command("verify", "plan.json", "--problem", "three.pblp").stdout
    assert answer("assess", "three.pblp", "plan.json", "--case", 1)["feasible"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "--at"),
        ("--weights 1,0", "--at"),
        ("--at -1", "outside the range"),
        ("--at x", "bad value of λ"),
        ("--at 1 --at 2", "takes one value of λ"),
        ("--at 1 --weights 1", "2 in all, not 1"),
        ("--at 1 --weights 1,-1", "is negative"),
        ("--at 1 --weights 0,0", "at least one must be positive"),
        ("--at 1 --weights 1,", "bad weight"),
        ("--at 1 --limit import=3", "did you mean 'imports'"),
        ("--at 1 --limit imports", "NAME=VALUE"),
        ("--at 1 --limit imports<=3", "NAME=VALUE"),
        ("--at 1 --limit imports=a", "bad limit of 'imports'"),
        ("--at 1 --limit imports=3 --limit imports=4", "two limits"),
    ],
)
def test_a_bad_question_is_refused(options, message):
    assert message in refusal("lp", "power.pblp", *options.split())


def test_both_commands_take_every_objective_of_an_mps_file():
    rows = "NAME\nROWS\n N f\n N g\n G r\nCOLUMNS\n x g 1 r 1\n y g 2 r 1\nRHS\n B r 1\nENDATA\n"
    Path("two.mps").write_text(rows)
    assert json.loads(command("lp", "two.mps", "--weights", "1,0", "--json").stdout)["x"] == {
        "x": "1"
    }
    assert "is dominated" in command("assess", "two.mps", "-", input="y,1").stdout


def test_a_time_limit_stops_a_plan():
    run = command("lp", "power.pblp", "--at", 45, "--time-limit", 0, "--json")
    stopped = json.loads(run.stdout)
    assert (run.exit_code, stopped["status"], stopped["at"]) == (3, "stopped", "45")
    assert str(load(io.StringIO(run.stdout))).startswith("Stopped")


VERDICT = {
    "format": "exactpblp-result",
    "version": 3,
    "kind": "assess",
    "feasible": True,
    "objectives": ["cost", "imports"],
    "range": ["0", "inf"],
}


def test_a_time_limit_leaves_efficiency_open():
    run = command("assess", "power.pblp", "gas.csv", "--time-limit", 0, "--json")
    assert run.exit_code == 3
    assert json.loads(run.stdout) == VERDICT | {"efficient": None, "stopped": True}


def test_lambda_needs_a_problem_with_lambda():
    problem = parse("minimize x subject to x >= 1 end")
    with pytest.raises(InputError, match="contain no λ"):
        solve_lp(problem, at=1)
    with pytest.raises(InputError, match="contain no λ"):
        assess(problem, {}, at=1)


def test_where_my_plan_is_efficient():
    ends = {"lower": "100/3", "upper": "50", "includes_lower": False, "includes_upper": False}
    assert answer("assess", "power.pblp", "gas.csv") == VERDICT | {"efficient": [ends]}
    rounded = command("assess", "power.pblp", "gas.csv", "--digits", 3).stdout
    assert rounded.startswith("Feasible: the plan is efficient for λ in (33.3, 50).")
    narrow = command("assess", "power.pblp", "gas.csv", "--range", 40, "inf").stdout
    assert narrow == "Feasible: the plan is efficient for λ in [40, 50).\n"


def test_a_dominated_plan_is_shown_a_better_one():
    verdict = answer("assess", "power.pblp", "gas.csv", "--at", 50)
    assert (verdict["dominated"], verdict["image"]) == (True, ["7000", "100"])
    assert verdict["better"] == {"x": {"gas": "40", "wind": "60"}, "image": ["7000", "40"]}


def test_efficient_at_one_irrational_value():
    # In a triangle, an inner point is efficient only where the images are collinear: λ² = 2.
    problem = parse(
        "minimize\n lambda x + 2 y\n -x - lambda y\nsubject to\n x + y <= 1\nend",
    )
    (only,) = assess(problem, {"x": "1/3", "y": "1/3"}).efficient
    assert only.lower == only.upper == Quadratic((1, 0, -2), 1)
    assert only.includes_lower
    assert only.includes_upper


def test_the_ends_of_the_papers_example():
    # This solution is needed on [1, 3], but is dominated at both ends.
    assert intervals(example("four-components-case1"), {"x1": 10}) == ["(1, 3)"]


@pytest.mark.parametrize(
    ("plan", "violations"),
    [
        ({"coal": 80, "gas": 10}, [("demand", 10, False), ("coal", 10, False)]),
        ({"coal": 33.33, "gas": 33.33, "wind": 33.33}, [("demand", Fraction(1, 100), True)]),
        ({"coal": 33.5, "gas": 33.5, "wind": 33.5}, [("demand", Fraction(1, 2), False)]),
        ({"coal": 33, "gas": 33, "wind": 33}, [("demand", 1, False)]),
        ({"gas": 100.00000000000001}, [("demand", Fraction(1, 10**14), True)]),
        ({"gas": "100.0000001", "wind": -1e-7}, [("wind", Fraction(1, 10**7), True)]),
    ],
)
def test_violations_and_rounding(plan, violations):
    verdict = assess(parse(POWER), plan)
    assert (verdict.feasible, verdict.efficient) == (False, ())
    assert [(v.name, v.amount, v.rounding) for v in verdict.violations] == violations
    assert ("rounding" in str(verdict)) == violations[0][2]


def test_an_infeasible_plan_is_an_answer_and_an_unknown_name_is_not():
    assert not answer("assess", "power.pblp", "-", input="gas;99")["feasible"]
    Path("typo.csv").write_text("gas,40\nwnid,60\n")
    message = refusal("assess", "power.pblp", "typo.csv")
    assert "typo.csv, line 2: no variable is called 'wnid': did you mean 'wind'?" in message


def test_snap_reads_the_plan_too():
    Path("thirds.json").write_text(json.dumps(dict.fromkeys(["coal", "gas", "wind"], 100 / 3)))
    assert answer("assess", "power.pblp", "thirds.json")["violations"][0]["rounding"]
    # In the middle of the triangle, a plan is efficient only where one weight ties all three.
    (only,) = answer("assess", "power.pblp", "thirds.json", "--snap")["efficient"]
    assert only["lower"] == only["upper"] == "900/23"
