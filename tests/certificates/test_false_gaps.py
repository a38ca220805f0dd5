"""The checker against results that claim more of a gap than they prove."""

import json
from fractions import Fraction as F
from functools import cache

import pytest
from forging import as_data, changed, failure, falsehoods

import exactpblp
from exactpblp import check, decompose, from_arrays, solve


def hull(points, **options):
    columns = [*zip(*points, strict=True)]
    return from_arrays(columns, [1] * len(points), row_lower=1, row_upper=1, **options)


@cache
def text_of(kind):
    problem = exactpblp.generate("dense", seed=3, rows=6, columns=10, case=KINDS[kind][0])
    call = solve if problem.parametric else decompose
    return json.dumps(as_data(call(problem, gap="1/20", certificate=True, **KINDS[kind][1])))


KINDS = {
    "decompose": (None, {}),
    "case-1": (1, {}),
    "general": ("general", {}),
    "whole-axis": (2, {"range": ("-inf", "inf")}),
}


@pytest.fixture(params=KINDS)
def data(request):
    data = json.loads(text_of(request.param))
    assert failure(data) is None
    return data


def test_the_least_gap_that_passes_is_the_true_one():
    """At the weight (1, 1) the listed ends have 10, the point left out has 8, and w·scale is 20."""
    result = decompose(hull([(0, 10), (4, 4), (10, 0)]), gap="1/5", certificate=True)
    data = as_data(result)
    assert ([c.image for c in result.components], result.gap.scale) == (
        [(0, 10), (10, 0)],
        (10, 10),
    )
    assert failure(changed(data, ("gap", "value"), "1/10")) is None
    smaller = str(F(1, 10) - F(1, 10**40))
    assert "larger than the gap claimed" in failure(changed(data, ("gap", "value"), smaller))
    narrower = str(10 - F(1, 10**40))
    gap = {"value": "1/10", "scale": ["10", narrower]}
    assert "larger than the gap claimed" in failure(data | {"gap": gap})


@pytest.mark.parametrize("value", ["1/100000", "0", "-1/20"])
def test_a_smaller_gap_is_rejected(data, value):
    assert failure(changed(data, ("gap", "value"), value))


def test_a_scale_of_another_length_is_rejected(data):
    assert failure(changed(data, ("gap", "scale"), [*data["gap"]["scale"], "1"]))


def test_a_gap_does_not_pass_for_exact(data):
    bare = {key: part for key, part in data["certificate"].items() if key != "supports"}
    assert failure(data | {"gap": None})
    assert failure(data | {"version": 1})
    assert "does not reach the bound" in failure(data | {"gap": None, "certificate": bare})
    assert "supports" in failure(data | {"certificate": bare})


def test_the_other_claims_are_checked_as_strictly_as_ever(data):
    forged = [(path, value) for path, value in falsehoods(data) if path[:1] != ("gap",)]
    assert len(forged) > 100
    sample = forged[:: len(forged) // 40]
    assert [path for path, value in sample if not failure(changed(data, path, value))] == []


def test_a_support_must_be_of_its_own_point(data):
    supports = data["certificate"]["supports"]
    for forged in (supports[::-1], supports[1:], [*supports, supports[0]]):
        assert "supports" in failure(changed(data, ("certificate", "supports"), forged))


def test_a_dominated_point_has_no_support():
    """The answer is made without the point (0, 9), which the certificate's problem then gets."""
    data = as_data(decompose(hull([(0, 10), (10, 0), (0, 11)]), gap="1/5", certificate=True))
    data["certificate"]["problem"]["objectives"][1]["base"]["terms"]["x3"] = "9"
    for vertex in data["certificate"]["envelopes"][0]["vertices"]:
        if vertex["weight"] == ["1", "1"]:
            vertex["duals"] = dict.fromkeys(vertex["duals"], "9")
    assert "supports[0]" in failure(data)
    data["certificate"]["supports"][0] = {"weight": ["1", "0"], "duals": {}}
    assert "may be dominated" in failure(data)


def test_cells_that_ignore_a_listed_point_are_rejected():
    """With a wide gap, the duals would allow a vertex above a listed point."""
    result = decompose(hull([(0, 10), (1, 1), (10, 0)]), gap="1/100", certificate=True)
    wide = as_data(decompose(hull([(0, 10), (1, 1), (10, 0)]), gap=1, certificate=True))
    inner = as_data(result)["components"][1]
    wide["certificate"]["envelopes"][0]["cells"].append({"x": inner["x"], "vertices": []})
    assert "does not reach the bound" in failure(wide)


def test_a_parameter_in_the_constraints_takes_no_gap():
    data = as_data(solve(exactpblp.parse("max x st x <= 1 + lambda end"), certificate=True))
    data["certificate"]["supports"] = []
    with pytest.raises(check.Rejected, match="no meaning"):
        check.check(data | {"gap": {"value": "1", "scale": ["1", "1"]}})
