"""Each field of each kind of result is changed in turn. What the checker accepts must be true.

The truth comes from solving the problem that the changed result states, and from substitution.
"""

import json
from fractions import Fraction
from functools import cache

import pytest
from forging import SAMPLES, answer, as_data, changed, failure, places

import exactpblp
from exactpblp import check
from exactpblp.problem import (
    Affine,
    Cone,
    Constraint,
    Objective,
    Problem,
    Variable,
    sparse,
    to_range,
)

NAMES = sorted(path.stem for path in SAMPLES.glob("*.json"))
UNIQUE = ["kind", "status", "reason", "objectives", "senses", "variables", "constraints"]
UNIQUE += ["relaxed", "range", "alpha", "breakpoints", "value"]


def sample(name):
    data = json.loads((SAMPLES / f"{name}.json").read_text())
    del data["fingerprint"]
    return data


def variations(value):
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1]
    if isinstance(value, dict):
        return [{key: value[key] for key in value if key != lost} for lost in value]
    if isinstance(value, list):
        return [[], value[1:], value[:-1], value[::-1], value + value[:1]]
    if check.NUMBER.fullmatch(value):
        return ["0", str(-Fraction(value)), str(Fraction(value) + 1)]
    return {"min": ["max"], "max": ["min"], "inf": ["1"], "-inf": ["-1"]}.get(value, ["other"])


def stated_problem(stated):
    columns = {x["name"]: j for j, x in enumerate(stated["variables"])}

    def terms(item):
        return sparse({columns[name]: Fraction(a) for name, a in item["terms"].items()})

    def bounds(item):
        return [
            None if "inf" in item[side] else Fraction(item[side]) for side in ("lower", "upper")
        ]

    def affine(item):
        return item and Affine(terms(item), Fraction(item["constant"]))

    cone = stated.get("cone")
    return Problem(
        tuple(
            Objective(f["name"], affine(f["base"]), affine(f.get("slope")), f["sense"])
            for f in stated["objectives"]
        ),
        tuple(Constraint(row["name"], terms(row), *bounds(row)) for row in stated["constraints"]),
        tuple(Variable(x["name"], *bounds(x)) for x in stated["variables"]),
        relaxed=stated["relaxed"],
        cone=cone
        and Cone(tuple(tuple(map(Fraction, g)) for g in cone["generators"]), cone["dual"]),
        range=to_range(*stated.get("range", (0, "inf"))),
    )


@cache
def solved(problem, kind):
    call = {"solve": exactpblp.solve, "decompose": exactpblp.decompose, "lp": exactpblp.solve_lp}
    return call[kind](problem)


def substitute(problem, x, ray=False):
    """Require a feasible point or a ray, and return the bases and then the slopes there."""
    values = [Fraction(x.get(variable.name, 0)) for variable in problem.variables]

    def level(terms):
        return sum(a * values[j] for j, a in terms)

    rows = [(row, level(row.terms)) for row in problem.constraints]
    for item, value in [*rows, *zip(problem.variables, values, strict=True)]:
        assert item.lower is None or value >= (0 if ray else item.lower)
        assert item.upper is None or value <= (0 if ray else item.upper)
    parts = [f.base for f in problem.objectives] + [f.slope for f in problem.objectives]
    return [str(level(part.terms) + (0 if ray else part.constant)) for part in parts if part]


def image(item):
    return item.get("image") or item["base"] + item["slope"]


def without_weights(value):
    """Leave out what a result need not state, wherever it is."""
    if isinstance(value, dict):
        return {key: without_weights(item) for key, item in value.items() if key != "weights"}
    return [without_weights(item) for item in value] if isinstance(value, list) else value


def assert_true(data):
    problem = stated_problem(data["certificate"]["problem"])
    result = solved(problem, data["certificate"]["kind"])
    truth = as_data(result)
    for key in data.keys() & UNIQUE:
        assert without_weights(data[key]) == without_weights(truth[key])
    for key in data.keys() & {"solutions", "components"}:
        for item, true in zip(data[key], truth[key], strict=True):
            assert image(item) == substitute(problem, item["x"]) == image(true)
            assert item.get("intervals") == true.get("intervals")
            if "weights" in item:
                assert sorted(item["weights"]) == sorted(true["weights"])
    for item in data.get("directions", ()):
        assert image(item) == substitute(problem, item["x"], ray=True)
        assert set(image(item)) != {"0"}
    for front in data.get("fronts", ()):
        images = [[*map(Fraction, y)] for y in front["images"]]
        assert images == [list(y) for y in result.at(front["lambda"])]
    if "x" in data:
        assert substitute(problem, data["x"])[0] == data.get("value") or "value" not in data
    if "ray" in data:
        assert problem.objectives[0].sign * Fraction(*substitute(problem, data["ray"], True)) < 0


@pytest.mark.parametrize("name", NAMES)
def test_no_field_is_taken_on_trust(name):
    data = sample(name)
    assert_true(data)
    accepted = rejected = 0
    for path, value in places(data, skipped={"format", "version"}):
        for other in variations(value):
            forged = changed(data, path, other)
            if other == value or "certificate" not in forged:
                continue
            if failure(forged, both_forms=rejected % 16 == 0):
                rejected += 1
            else:
                assert_true(forged)
                accepted += 1
    assert 0 < accepted < rejected


def test_a_zero_ray_is_no_direction():
    problem = exactpblp.parse("min\n x\n y\nst\n x + y >= 1\nend")
    data, zero = as_data(answer(problem)), {"x": {}, "image": ["0", "0"]}
    data["certificate"]["envelopes"][0]["rays"].append({"x": {}, "vertices": [0]})
    assert failure(data | {"directions": [zero]}).endswith("a zero ray is no direction")


@pytest.mark.parametrize("x", [{}, {"z": "1"}], ids=["zero", "changes no objective"])
def test_a_zero_ray_is_no_direction_of_an_unbounded_problem(x):
    data = as_data(answer(exactpblp.parse("min\n - x + 0 z\n - y\nst\n x + y >= 1\nend")))
    data["directions"].append({"x": x, "image": ["0", "0"]})
    assert failure(data).endswith("x: a zero ray is no direction")


@pytest.mark.parametrize("name", NAMES)
def test_a_finished_result_has_no_progress(name):
    progress = {"found": "1", "proven": "1/2", "seconds": "1"}
    assert failure(sample(name) | {"progress": progress}).startswith("progress: ")
