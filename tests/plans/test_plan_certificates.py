"""A plan's certificate proves each claim, about the user's own problem, and nothing false."""

import copy
import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

import exactpblp
from exactpblp import InputError, VerificationError, load, parse, solve_lp, to_json, verify

SAMPLES = Path(__file__).parent / "samples"
POWER = (SAMPLES / "power.pblp").read_text()
ENDLESS = "minimize\n f: x\n g: -y\nsubject to\n r: x + y >= 1\nend"
QUESTIONS = {
    "optimal": (POWER, {"at": 45, "weights": (1, 0), "limits": {"imports": 70}}),
    "tie": (POWER, {"at": 50, "weights": (1, 0)}),
    "positive": (POWER, {"at": 45, "weights": (1, 3)}),
    "impossible": (POWER, {"at": 45, "limits": {"imports": 5}}),
    "conflict": (POWER, {"at": 45, "limits": {"imports": 10, "cost": 6900}}),
    "inefficient": (ENDLESS, {"weights": (1, 0)}),
    "unbounded": (ENDLESS, {"weights": (1, 1), "limits": {"f": 3}}),
}


def answer(name, **changes):
    text, question = QUESTIONS[name]
    return solve_lp(parse(text), **question | changes, arithmetic="rational", certificate=True)


def data(name, **changes):
    return json.loads(to_json(answer(name, **changes)))


def check(result, problem=None):
    return verify(io.StringIO(json.dumps(result)), problem)


@pytest.mark.parametrize("name", ["optimal", "conflict", "inefficient"])
def test_a_saved_plan_opens_and_passes_the_checker_alone(name):
    path = SAMPLES / f"plan-{name}.json"
    assert json.loads(path.read_text())["version"] == 2
    assert str(load(path)) == str(answer(name))
    checker = Path(exactpblp.__file__).with_name("check.py")
    subprocess.run([sys.executable, "-I", "-S", checker, path], check=True, capture_output=True)


def test_it_is_about_the_users_problem_with_its_lambda():
    assert check(data("optimal"), parse(POWER)).endswith("It is about the given problem.")
    # At λ = 45 this problem is the same.
    other = POWER.replace("30 coal", "75 coal").replace("(coal + ", "(")
    with pytest.raises(VerificationError, match="objective 1 differs"):
        check(data("optimal"), parse(other))


def test_an_optimal_but_dominated_point_is_refused():
    result = data("tie")
    assert result["x"] == {"gas": "40", "wind": "60"}
    forged = result | {"x": {"gas": "100"}, "image": ["7000", "100"]}
    with pytest.raises(VerificationError, match="efficiency"):
        check(forged)
    # The proof of optimality is true, but its weight of 0 shows no efficiency.
    proof = {"weights": ["1", "0"], "limits": [], "proof": result["certificate"]["optimum"]}
    forged["certificate"]["efficiency"] = proof
    with pytest.raises(VerificationError, match="each must be positive"):
        check(forged)


def test_a_limit_cannot_be_blamed_on_the_problem():
    result = data("impossible") | {"impossible": []}
    del result["certificate"]["best"]
    with pytest.raises(VerificationError):
        check(result)


def leaves(item, path=()):
    if isinstance(item, dict | list) and item:
        for key in item if isinstance(item, dict) else range(len(item)):
            yield from leaves(item[key], (*path, key))
    else:
        yield path, item


STILL_TRUE = {
    "impossible": {"at", "weights", "limits", "farkas"},
    "conflict": {"weights", "limits"},
    "inefficient": {"ray", "weights", "duals"},
    "unbounded": {"weights", "limits", "x", "ray"},
}
"""Claims in which another number may be just as true."""


@pytest.mark.parametrize("name", QUESTIONS)
def test_no_field_can_be_changed(name):
    result = data(name)
    del result["fingerprint"]
    for path, value in leaves(result):
        for new in ("1234", "-1", not value, None, [["x"]], {"x": {}}):
            forged = parent = copy.deepcopy(result)
            for key in path[:-1]:
                parent = parent[key]
            parent[path[-1]] = new
            try:
                check(forged)
            except (VerificationError, InputError):
                continue
            # Another certificate may prove the same claims.
            assert new == value or path[0] in {"certificate", *STILL_TRUE.get(name, ())}, path
