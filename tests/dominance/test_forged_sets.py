"""The checker rejects a nondominated set that claims anything false."""

import json
from functools import cache
from pathlib import Path

import pytest

import exactpblp
from exactpblp import check

CASES = Path(__file__).parents[1] / "cases" / "nondominated"
PICK = "max f: 3 x + y  g: 3 z + y  st x + y + z <= 1  binary x y z end"


@cache
def _text(source, at):
    known = (CASES / f"{source}.pblp").exists()
    problem = exactpblp.read(CASES / f"{source}.pblp") if known else exactpblp.parse(source)
    return exactpblp.to_json(exactpblp.nondominated(problem, at=at, certificate=True))


def certified(source, *at):
    """Without the fingerprint, so that the hash is not what catches a change."""
    data = json.loads(_text(source, at))
    del data["fingerprint"]
    return data


def failure(data):
    with pytest.raises(check.Rejected) as rejection:
        check.check(data)
    return str(rejection.value)


@pytest.mark.parametrize("case", ["integer-3-objectives-1", "mixed-0"])
def test_a_missing_point_or_tree(case):
    whole = certified(case)
    assert check.check(whole).startswith("Verified")
    for i in range(len(whole["points"])):
        del (data := certified(case))["points"][i]
        assert "a point may be missing" in failure(data)
    needed = 0
    for i in range(len(whole["certificate"]["boxes"])):
        del (data := certified(case))["certificate"]["boxes"][i]
        try:
            check.check(data)  # Another box may hold the same zones.
        except check.Rejected as rejection:
            needed += "no tree rules out" in str(rejection)
    assert needed > len(whole["points"]) / 2


def test_every_tree_of_two_objectives_is_needed():
    assert len(certified(PICK)["certificate"]["boxes"]) == 4
    for i in range(4):
        del (data := certified(PICK))["certificate"]["boxes"][i]
        assert "no tree rules out" in failure(data)


@pytest.mark.parametrize("case", [PICK, "integer-3-objectives-1", "mixed-0"])
def test_a_tree_cannot_be_stretched_over_a_point(case):
    """Each side of a zone has a point, so a box that reaches further is not empty."""
    for i, box in enumerate(certified(case)["certificate"]["boxes"]):
        if set(box["weight"]) != {"0"}:
            (data := certified(case))["certificate"]["boxes"][i]["bound"] = str(10**40)
            assert f"boxes[{i}]" in failure(data)
        elif box["limits"]:
            (data := certified(case))["certificate"]["boxes"][i]["limits"] = []
            assert f"boxes[{i}]" in failure(data)


def test_a_tree_that_proves_nothing_covers_nothing():
    data = certified(PICK)
    del data["points"][1]
    idle = {"limits": [], "weight": ["0", "0"], "bound": "0", "tree": [{"duals": {}}]}
    data["certificate"]["boxes"].append(idle)
    assert "with a weight of 0 it must be positive" in failure(data)
    idle |= {"weight": ["-1", "0"], "bound": "0"}
    assert "weight: it must be on one objective" in failure(data)


def test_a_limit_on_a_continuous_objective_gains_no_step():
    text = "min f: u  g: - x  st 2 u >= x  binary x end"
    data = certified(text)
    del data["points"][1]  # This is (1/2, −1). Nothing beats g = 0 while f ≤ 0.
    tree = [{"duals": {"f": "-2", data["certificate"]["problem"]["constraints"][0]["name"]: "1"}}]
    limits = [{"objective": "f", "value": "0"}]
    data["certificate"]["boxes"].append(
        {"limits": limits, "weight": ["0", "1"], "bound": "0", "tree": tree}
    )
    assert "a point may be missing" in failure(data)
    problem = check.read_problem(data["certificate"]["problem"])
    box = check.read_box(data["certificate"]["boxes"][-1])
    assert check.prove_box(problem, box, None) == (0, 0)


def test_a_dominated_or_infeasible_point():
    data = certified(PICK)
    data["points"].insert(0, {"image": ["0", "0"], "x": {}, "support": "unsupported"})
    assert failure(data) == "points[0]: another point dominates it"
    data = certified(PICK)
    data["points"][1] |= {"image": ["3/2", "3/2"], "x": {"x": "1/2", "z": "1/2"}}
    assert "is not an integer" in failure(data)


@pytest.mark.parametrize("case", ["integer-3-objectives-1", "continuous-3-objectives-2"])
def test_a_wrong_ideal_nadir_support_or_status(case):
    for key in ("ideal", "nadir"):
        (data := certified(case))[key][1] = "100"
        assert failure(data).startswith(f"{key}[1]: ")
        del data[key]
        assert failure(data) == f"{key}: it is missing"
    for i, point in enumerate(certified(case)["points"]):
        for word in {"extreme", "supported", "unsupported"} - {point["support"]}:
            (data := certified(case))["points"][i]["support"] = word
            assert failure(data).startswith(f"points[{i}]: support: ")
    for status in ("infeasible", "unbounded"):
        assert failure(certified(case) | {"status": status}).startswith("status: ")


def test_wrong_faces():
    case = "continuous-3-objectives-2"
    first, second = certified(case)["faces"]
    for faces in ([first], [first[:2], second], [first, [0, 2], second], [[*range(6)]]):
        changes = {"faces": faces, "face_directions": [[] for _ in faces]}
        assert failure(certified(case) | changes).startswith("faces")
    data = certified("min f: x - z  g: y + 2 z  st x + y >= 1 end")
    assert failure(data | {"face_directions": [[], []]}).startswith("face_directions[0]")
    assert failure(data | {"nadir": ["1", "1"]}).startswith("nadir[1]")
    assert 'not checked: ["faces"]' in check.check(certified(PICK) | {"faces": [[0, 1]]})


def test_a_wrong_end_of_an_interval():
    case = "lambda-case1-11"
    for i, solution in enumerate(certified(case)["solutions"]):
        for key, value in solution["efficient"][0].items():
            data = certified(case)
            data["solutions"][i]["efficient"][0][key] = "1/97" if type(value) is str else not value
            assert failure(data).startswith(f"solutions[{i}]: efficient[0]: {key}: ")


def test_a_missing_solution_or_image_or_a_wider_range():
    case = "lambda-general-0"
    for i in range(len(certified(case)["solutions"])):
        solution = (data := certified(case))["solutions"].pop(i)
        assert "a point may be missing" in failure(data)
        data["certificate"]["others"].append({"x": solution["x"]})
        assert failure(data) == "solutions: the list lacks 1"
    (data := certified(case, 1))["fronts"][0]["images"].pop()
    assert failure(data).startswith("fronts[0]: images")
    data = certified(case)
    data["range"][0] = data["certificate"]["problem"]["range"][0] = "-1"
    assert "they do not cover the range" in failure(data)


def test_a_whole_set_has_no_gap():
    assert failure(certified(PICK) | {"gap": {"value": "1", "scale": ["1", "1"]}}).startswith("gap")


def test_limits_must_be_those_of_the_proof():
    limits = [{"objective": "g", "value": "1"}]
    assert "it violates" in failure(certified(PICK) | {"limits": limits})
    result = exactpblp.nondominated(exactpblp.parse(PICK), limits={"g": 1}, certificate=True)
    data = json.loads(exactpblp.to_json(result))
    del data["limits"]
    assert failure(data).startswith("certificate: boxes[")


def test_a_ray_must_improve_an_objective():
    data = certified("min f: x  g: - u  st x + v >= 0  binary x end")
    assert check.check(data).startswith("Verified: unbounded")
    data["certificate"]["problem"]["objectives"][1]["sense"] = data["senses"][1] = "max"
    assert failure(data) == "directions[0]: it improves no objective"
