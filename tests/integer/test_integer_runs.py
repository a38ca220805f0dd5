"""What surrounds an integer solve: awkward models, limits, checkpoints, workers and audits."""

import json
import math
import os
import signal
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction as F
from itertools import product

import pytest
from commanding import command, refusal
from highspy.highs import HighsCallbackEvent

import exactpblp
from exactpblp import (
    InputError,
    InputWarning,
    compare,
    decompose,
    generate,
    parse,
    solve,
    solve_lp,
    verify,
)
from exactpblp.backends.integer.program import IntegerProgram
from exactpblp.backends.integer.search import Search
from exactpblp.deadline import Deadline
from exactpblp.simplex.highs import HighsProposer

arithmetics = pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])
KNAPSACK = generate("knapsack", seed=2, columns=10)
ENDLESS = """\
minimize
  x
  y
subject to
  3 x - 3 y + s >= 2
  3 x - 3 y - s <= 1
  s <= 1
general x y
end
"""


@arithmetics
@pytest.mark.parametrize(
    ("text", "status", "value"),
    [
        ("max x + y st 2 x + 2 y <= 3 \n general x y", "optimal", 1),
        ("max x + y + 1/2 st 3 x + 6 y <= 7 \n bounds y <= 1/7 \n general x", "optimal", F(37, 14)),
        ("max x st x <= 5/2 \n bounds x >= 1/3 \n general x", "optimal", 2),
        ("min 0 x st 3 x = 6 \n general x", "optimal", 0),
        ("max x st x - 1e9 y <= 0 \n y <= 1e-8 \n binary y", "optimal", 0),
        ("max x st 1e20 x <= 99999999999999999999 \n binary x", "optimal", 0),
        ("max x st 100000000 x <= 99999999 \n binary x", "optimal", 0),
        ("max x + y st x <= 1 \n y <= 1e-8 \n general x", "optimal", F(10**8 + 1, 10**8)),
        ("max x + y st 1e400 x + y <= 1e400 \n binary x y", "optimal", 1),
        ("max sum st 2 sum + 2 y <= 3 \n general sum y", "optimal", 1),
        ("min x st 2 x + 2 y = 3 \n general x y", "infeasible", None),
        ("min x st x >= 0 \n bounds 0.3 <= x <= 0.7 \n general x", "infeasible", None),
        ("max y st 3 x = 1 \n general x", "infeasible", None),
        ("max y st 3 x <= 4 \n y >= x \n general x", "unbounded", None),
    ],
)
def test_one_objective(text, status, value, arithmetic):
    problem = parse(text + "\nend")
    result = solve_lp(problem, arithmetic=arithmetic, certificate=True)
    assert (result.status, result.value, result.duals, result.farkas) == (status, value, None, None)
    assert verify(result, problem).startswith(f"Verified: {status}")


@arithmetics
def test_a_ray_moves_integers_by_integers(arithmetic):
    problem = parse("maximize x + lambda y \n - y\nsubject to 2 x - 3 y = 2\ngeneral x y\nend")
    with pytest.warns(InputWarning, match="nothing bounds the integer variable 'x'"):
        result = solve(
            problem, range=(-math.inf, math.inf), arithmetic=arithmetic, certificate=True
        )
    assert [dict(d.x) for d in result.directions] == [{"x": 3, "y": 2}]
    assert [dict(s.x) for s in result.solutions] == [{"x": 1, "y": 0}]
    assert verify(result).startswith("Verified")


@pytest.mark.parametrize(
    "arguments", [["decompose"], ["lp", "--objectives", "1"], ["lp", "--weights", "1,1"]]
)
@pytest.mark.filterwarnings("default")
def test_endless_branching_warns_and_obeys_the_time_limit(arguments):
    run = command(arguments[0], "-", *arguments[1:], "--time-limit", 0.2, "--json", input=ENDLESS)
    assert (run.exit_code, json.loads(run.stdout)["status"]) == (3, "stopped")
    with pytest.warns(InputWarning, match="may go on for ever"):
        decompose(parse("minimize\n x\n y\nsubject to\n x + y >= 1\ngeneral x y\nend"))


def test_a_stopped_lp_claims_nothing_and_loads(tmp_path):
    result = solve_lp(parse("max x st 2 x <= 3 \n general x \nend"), time_limit=0, certificate=True)
    assert (result.status, result.value, result.certificate) == ("stopped", None, None)
    assert str(result).startswith("Stopped: the time limit")
    exactpblp.save(result, tmp_path / "result.json")
    assert exactpblp.load(tmp_path / "result.json") == result
    with pytest.raises(InputError, match="the time limit is a number"):
        solve_lp(KNAPSACK, weights=(1, 1, 1), time_limit=-1)


def test_ctrl_c_in_a_tree_leaves_a_checkpoint_that_resumes_to_a_certificate(tmp_path, monkeypatch):
    improve, outcomes = Search.improve, []

    def interrupting(search, deadline):
        if outcomes.count(None) == 2:  # Two trees are complete.
            outcomes.append(None)
            os.kill(os.getpid(), signal.SIGINT)
        outcomes.append(improve(search, deadline))
        return outcomes[-1]

    monkeypatch.setattr(Search, "improve", interrupting)
    with pytest.raises(exactpblp.Interrupted):
        decompose(KNAPSACK, checkpoint=tmp_path / "saved")
    assert '"proof"' in (tmp_path / "saved").read_text()
    resumed = decompose(KNAPSACK, checkpoint=tmp_path / "saved", certificate=True)
    assert resumed.fingerprint == decompose(KNAPSACK).fingerprint
    assert verify(resumed, KNAPSACK).startswith("Verified")
    relaxed = parse(
        command("generate", "knapsack", "--seed", 2, "--columns", 10).stdout, relax=True
    )
    with pytest.raises(InputError, match="another problem"):
        decompose(relaxed, checkpoint=tmp_path / "saved")


def test_ctrl_c_inside_highs_is_not_lost(monkeypatch):
    """HiGHS discards what a callback raises, and that is where Python handles the signal."""
    interrupt = HighsCallbackEvent.interrupt

    def interrupting(event, stop):
        monkeypatch.setattr(HighsCallbackEvent, "interrupt", interrupt)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(HighsCallbackEvent, "interrupt", interrupting)
    program = IntegerProgram(generate("knapsack", seed=1, rows=3, columns=30))
    with pytest.raises(KeyboardInterrupt):
        HighsProposer(program).propose((1, 1, 1), None, Deadline())
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_an_assignment_needs_no_branch_and_no_rational_simplex(monkeypatch):
    relaxed = generate("assignment", seed=1, size=5)
    binary = tuple(replace(x, upper=F(1), integer=True) for x in relaxed.variables)
    for step in "_branch", "_solve":
        monkeypatch.delattr(Search, step)
    result = decompose(problem := replace(relaxed, variables=binary), certificate=True)
    assert result.fingerprint == decompose(relaxed).fingerprint
    assert verify(result, problem).startswith("Verified")


def test_workers_give_the_same_answer_with_its_proof():
    problem = generate("knapsack", seed=1, columns=22, case=2)
    result = solve(problem, jobs=2, certificate=True)
    assert result.fingerprint == solve(problem).fingerprint
    assert verify(result, problem).startswith("Verified")


def test_rational_arithmetic_loads_no_floating_point_library():
    script = (
        "import sys, exactpblp as e\n"
        "e.decompose(e.generate('integer', seed=1, rows=2, columns=3), arithmetic='rational')\n"
        "assert not {'numpy', 'highspy'} & sys.modules.keys()"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_the_enumeration_algorithm_refuses(tmp_path):
    exactpblp.write(problem := KNAPSACK.as_case(2), tmp_path / "p.pblp")
    assert "LP duality" in refusal("solve", tmp_path / "p.pblp", "--algorithm", "enumeration")
    with pytest.raises(InputError, match="LP duality"):
        exactpblp.parameter_interval(problem, (0, 0, 0))
    with pytest.raises(InputError, match="LP duality"):
        solve(problem, images=[(0, 0, 0)])


@pytest.mark.parametrize("format", ["svg", "tex", "html"])
def test_pictures_are_drawn(format, tmp_path):
    exactpblp.save(solve(KNAPSACK.as_case(2)), tmp_path / "result.json")
    assert command("plot", tmp_path / "result.json", "-o", tmp_path / f"p.{format}").exit_code == 0


def efficient_images(problem):
    (row,), images = problem.constraints, set()
    for x in product((0, 1), repeat=len(problem.variables)):
        if sum(int(a) * x[j] for j, a in row.terms) <= row.upper:
            sums = (sum(int(a) * x[j] for j, a in f.base.terms) for f in problem.objectives)
            images.add(tuple(sums))
    return [y for y in images if not any(z != y and all(map(int.__le__, z, y)) for z in images)]


def test_unsupported_efficient_points_are_not_extreme_but_no_fault():
    problem = generate("knapsack", seed=5, columns=10)
    efficient, result = efficient_images(problem), decompose(problem)
    assert "extreme supported points" in str(result)
    for exact in problem, result, solve(problem.as_case(2)):
        found = compare(exact, efficient)
        assert found.agrees
        assert len(found.not_extreme) == len(efficient) - len(result.components) > 0
        assert {reason.cause for reason in found.reasons.values()} == {"not-extreme"}
        assert "not extreme" in str(found)
        assert " dominated" not in str(found)

    found = compare(result, [*efficient, (0, 0, 0), (-(10**6),) * 3])
    causes = [found.reasons[len(efficient) + i].cause for i in (0, 1)]
    assert (found.agrees, causes) == (False, ["dominated", "unattainable"])
