"""Problems with λ in the constraints whose answers are known."""

import io
import json
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest
from commanding import command

from exactpblp import load, parse, read, save, solve, verify

CASES = Path(__file__).parents[1] / "cases" / "right-side"


@pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])
@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.json")))
def test_a_known_answer(name, arithmetic):
    expected, path = json.loads((CASES / f"{name}.json").read_text()), CASES / f"{name}.pblp"
    at = [word for front in expected["fronts"] for word in ("--at", front["lambda"])]
    text = command("solve", path, "--json", "--certificate", "--arithmetic", arithmetic, *at).stdout
    found = json.loads(text)
    # The known answers leave out the solutions of a single λ.
    lasting = [s for s in found["solutions"] if s["intervals"][0][0] != s["intervals"][0][1]]
    assert (found["version"], found["status"]) == (3, expected["status"])
    assert found["fronts"] == expected["fronts"]
    for ours, key in ((lasting, "solutions"), (found["breakpoints"], "breakpoints")):
        for item, known in zip(ours, expected[key], strict=True):
            assert item.items() >= known.items()
    assert verify(io.StringIO(text), path).startswith("Verified")
    assert load(io.StringIO(text)).to_json() == text


def test_one_feasible_value_has_solutions_that_do_not_move():
    result = solve(read(CASES / "one-feasible-value.pblp"))
    assert result.feasible == (2, 2)
    assert [(s.base, s.slope, s.intervals) for s in result.solutions] == [
        ((0, 2), (0, 0), ((2, 2),)),
        ((2, 0), (0, 0), ((2, 2),)),
    ]
    assert "The problem is feasible for λ = 2 only." in str(result)


@pytest.mark.parametrize(("bounds", "bends"), [("", True), ("x free", False)])
def test_a_path_along_the_whole_axis(bounds, bends):
    result = solve(
        parse(f"min x - y st x - y = lambda\nbounds lambda free\n{bounds}\nend"), certificate=True
    )
    [path] = result.solutions
    assert (path.intervals, result.breakpoints) == (((-math.inf, math.inf),), ())
    assert (path.x_slope_negative is not None) == bends
    for value in -5, 0, Fraction(7, 2):
        point = path.point(value)
        assert point["x"] - point["y"] == value
        assert point["y"] >= 0
        assert point["x"] >= 0 or not bends
    assert verify(result).startswith("Verified")
    assert load(io.StringIO(result.to_json())) == result


def test_a_direction_that_is_the_sum_of_two_rays():
    text = "min x + y\n -3 x + y\nst x - y = lambda\nbounds lambda free\nend"
    result = solve(parse(text), certificate=True)
    [direction] = result.directions
    assert direction.x["x"] == direction.x["y"] > 0
    assert direction.base == (2 * direction.x["x"], -2 * direction.x["x"])
    assert verify(result).startswith("Verified")


def test_problems_and_results_pickle():
    problem = read(CASES / "carbon-cap.pblp")
    result = solve(problem)
    assert pickle.loads(pickle.dumps((problem, result))) == (problem, result)


def test_a_stored_result_opens_and_verifies_in_both_forms(tmp_path):
    stored = Path(__file__).parent / "samples" / "carbon-cap.json"
    problem, compact = read(CASES / "carbon-cap.pblp"), tmp_path / "compact.json"
    save(solve(problem, certificate=True), compact, compact=True)
    for path in stored, compact:
        assert load(path).fingerprint == solve(problem).fingerprint
        assert verify(path, problem).startswith("Verified: optimal; solutions: 10; breakpoints: 6.")
