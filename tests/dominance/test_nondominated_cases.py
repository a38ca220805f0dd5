"""Nondominated sets with known answers: small cases, published sets, and models at the edges."""

import json
import math
from dataclasses import replace
from fractions import Fraction as F
from pathlib import Path

import pytest
from commanding import command, refusal

import exactpblp
from exactpblp import InputError, InputWarning, nondominated, parse, verify
from exactpblp.problem import Cone

CASES = sorted((Path(__file__).parents[1] / "cases" / "nondominated").glob("*.pblp"))
QUICK = ["partitioning-2x197", "knapsack-2x50", "knapsack-3x20", "knapsack-4x20", "knapsack-5x10"]
SLOW = [
    *("assignment-2x25", "assignment-3x10", "assignment-3x20", "knapsack-2x100"),
    *("knapsack-3x30", "knapsack-3x50", "knapsack-3x70"),
]
PICK = "max f: 3 x + y  g: 3 z + y  st x + y + z <= 1  binary x y z end"


def within(expected, found):
    """Keep of JSON data only the keys that the expected data have."""
    if isinstance(expected, dict):
        return {key: within(value, found[key]) for key, value in expected.items()}
    if isinstance(expected, list) and len(expected) == len(found):
        return [*map(within, expected, found)]
    return found


def certified(problem, **options):
    result = nondominated(problem, certificate=True, **options)
    assert verify(result, problem).startswith(f"Verified: {result.status}")
    return result


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_command_gives_the_known_answer_with_a_proof(path, tmp_path):
    expected, saved = json.loads(path.with_suffix(".json").read_text()), tmp_path / "result.json"
    at = [f"--at={front['lambda']}" for front in expected.get("fronts", ())]
    assert command("nondominated", path, *at, "--certificate", "-o", saved).exit_code == 0
    found = json.loads(saved.read_text())
    assert within(expected, found) == expected
    assert (found["version"], found["kind"]) == (3, "nondominated")
    check = command("verify", saved, "--problem", path)
    assert check.exit_code == 0
    assert "not checked" not in check.stdout
    assert json.loads(exactpblp.to_json(exactpblp.load(saved))) == found


@pytest.mark.parametrize("name", ["mixed-0", "lambda-case1-11", "continuous-3-objectives-2"])
def test_the_compact_form_holds_the_same_result(name, tmp_path):
    result = certified(exactpblp.read(CASES[0].with_name(f"{name}.pblp")))
    exactpblp.save(result, saved := tmp_path / "result", compact=True)
    assert verify(saved).startswith("Verified: optimal")
    assert exactpblp.load(saved) == result


@pytest.mark.parametrize("name", QUICK + SLOW)
def test_published_sets(request, reference, name):
    if name in SLOW and not request.config.getoption("--whole-bench"):
        pytest.skip("a slow problem: pass --whole-bench")
    path = reference / "bench" / "nondominated" / f"{name}.pblp"
    lines = path.with_suffix(".txt").read_text().splitlines()
    published = sorted(tuple(map(F, line.split())) for line in lines if line.strip())
    result = (certified if name in QUICK else nondominated)(exactpblp.read(path))
    assert [point.image for point in result.points] == published


def test_unbounded_faces_have_directions_and_an_infinite_nadir():
    result = certified(parse("min f: x - z  g: y + 2 z  st x + y >= 1 end"))
    assert [point.image for point in result.points] == [(0, 1), (1, 0)]
    assert (result.faces, result.face_directions) == (((0,), (0, 1)), ((0,), ()))
    assert [(d.image[1] / d.image[0], d.x.nonzero().keys()) for d in result.directions] == [
        (-2, {"z"})
    ]
    assert (result.ideal, result.nadir) == ((-math.inf, 0), (1, math.inf))


def test_an_ordering_cone_decides_which_faces_are_nondominated():
    problem = parse("min f: x  g: y  st a: x + 3 y >= 4  b: 3 x + y >= 4 end")
    assert certified(problem).faces == ((0, 1), (1, 2))
    wider = Cone(((F(1), F(0)), (F(-1), F(2))))
    result = certified(replace(problem, cone=wider))
    assert ([p.image for p in result.points], result.faces) == ([(1, 1), (4, 0)], ((0, 1),))


def test_a_continuous_problem_with_lambda_is_solved_at_one_value():
    problem = exactpblp.example("tie-case2")
    result = certified(problem, at=1)
    assert [point.image for point in result.points] == exactpblp.solve(problem).at(1)
    assert (result.at, result.faces) == (1, ((0, 1),))
    for at in ((), (1, 2)):
        with pytest.raises(InputError, match="use solve for every λ, or give one value"):
            nondominated(problem, at=at)


def test_lambda_in_the_constraints_is_solved_at_one_value():
    problem = parse("min f: x  g: y  st x + y >= 1 + lambda end")
    assert [point.image for point in certified(problem, at=2).points] == [(0, 3), (3, 0)]


def test_limits_cut_the_set():
    result = certified(parse(PICK), limits={"g": "1/2"})
    assert [(p.image, p.support) for p in result.points] == [
        ((0, 3), "extreme"),
        ((1, 1), "extreme"),
    ]
    assert "g ≥ 1/2" in str(result)
    assert certified(parse(PICK), limits={"f": 2, "g": 2}).status == "infeasible"


@pytest.mark.parametrize("names", [("sum", "c"), ("c", "c limit"), ("x", "sum")])
def test_objectives_may_have_the_names_of_rows(names):
    problem = parse(PICK.replace("st ", "st c: "))
    objectives = tuple(replace(f, name=n) for f, n in zip(problem.objectives, names, strict=True))
    assert len(certified(replace(problem, objectives=objectives)).points) == 3


def test_an_infeasible_model_has_a_proof_and_a_conflict():
    result = certified(parse("min f: x  g: y  st c: x + y >= 3  binary x y end"))
    assert (result.status, result.points, result.ideal) == ("infeasible", (), None)
    assert "c" in result.conflict.constraints


def test_an_unbounded_objective_is_named():
    with pytest.warns(InputWarning):
        result = certified(parse("min cost: x  loss: - x  st x >= 0  general x end"))
    assert (result.status, result.reason) == ("unbounded", "unbounded-objective")
    assert "improves loss without end" in str(result)


def test_with_lambda_only_the_range_decides_whether_an_objective_is_unbounded():
    problem = parse("min f: x - lambda x + y  g: - y  st y <= 1  general x y end")
    with pytest.warns(InputWarning):
        assert certified(problem).status == "unbounded"
    with pytest.warns(InputWarning):
        assert certified(problem, range=(0, 1)).at(1) == [(0, 0), (1, -1)]


def test_a_range_of_one_value_lists_the_solutions_there():
    problem = parse(PICK.replace("3 x + y", "3 x + lambda y"))
    result = certified(problem, range=(2, 2))
    assert result.at(2) == [(0, 3), (2, 1), (3, 0)]
    assert {str(part) for s in result.solutions for part in s.efficient} == {"{2}"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("min f: x + u  g: v - x  st u + v >= 1  binary x end", "in 'f' and 'g'"),
        (
            "min f: u + lambda v  g: x  st u + v >= x  binary x end",
            "the base of 'f' and the slope of 'f'",
        ),
    ],
)
def test_two_continuous_objectives_are_refused_by_name(tmp_path, text, words):
    (path := tmp_path / "mixed.pblp").write_text(text)
    assert words in refusal("nondominated", path)


def test_other_refusals():
    cone = Cone(((F(1), F(0)), (F(-1), F(2))))
    with pytest.raises(InputError, match="ordering cone"):
        nondominated(replace(parse(PICK), cone=cone))
    with pytest.raises(InputError, match="only an oracle"):
        nondominated(exactpblp.from_oracle(lambda _: ((0, 0), {}), objectives=2))
    with pytest.raises(InputError, match="contain no λ"):
        nondominated(parse(PICK), at=1)
    with pytest.raises(InputError, match="outside the range"):
        nondominated(parse(PICK.replace("3 x", "lambda x")), at=[-1])
