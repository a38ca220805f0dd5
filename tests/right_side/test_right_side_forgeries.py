"""The checker rejects each false claim about a problem with λ in its constraints."""

import io
import json
from pathlib import Path

import pytest

from exactpblp import VerificationError, parse, read, solve, solve_lp, verify

CAP = read(Path(__file__).parents[1] / "cases" / "right-side" / "carbon-cap.pblp")
RAYS = parse("min x + y\n -3 x + y\nst x - y = lambda\nbounds lambda free\nend")
BENT = parse("min x - y st x - y = lambda\nbounds lambda free\nend")
ENDLESS, SEGMENT = 0, 4
"""The positions of two solutions of CAP."""


def put(*path, value):
    def change(data):
        for key in path[:-1]:
            data = data[key]
        if value is None:
            del data[path[-1]]
        else:
            data[path[-1]] = value

    return change


def without_a_cell(data):
    data["certificate"]["envelopes"][0]["cells"].pop(0)


def with_a_shorter_range(data):
    data["range"] = data["certificate"]["problem"]["range"] = ["0", "50"]


@pytest.mark.parametrize(
    ("problem", "change", "failure"),
    [
        (CAP, put("solutions", SEGMENT, "x_slope", value={}), 'its point at λ = "70"'),
        (CAP, put("solutions", SEGMENT, "x", "x3", value="1"), "violates the constraint"),
        (CAP, put("solutions", ENDLESS, "x_slope", "x4", value="1"), "violates the constraint"),
        (CAP, put("solutions", ENDLESS, "x", "lambda", value="1"), "no such name"),
        (CAP, put("solutions", ENDLESS, "x_slope_negative", value={}), "no meaning here"),
        (CAP, put("solutions", SEGMENT, "intervals", value=[["70", "81"]]), "intervals"),
        (CAP, put("solutions", SEGMENT, "slope", value=["-25", "2"]), "it is not needed"),
        (CAP, put("solutions", -1, value=None), "solutions: the list lacks 1"),
        (CAP, put("feasible", value=["17", "inf"]), "feasible"),
        (CAP, put("feasible", value=["16", "100"]), "feasible"),
        (CAP, put("feasible", value=["0", "inf"]), "feasible"),
        (CAP, put("feasible", value=None), "feasible: it is missing"),
        (CAP, put("breakpoints", 0, "belongs", value="after"), "belongs"),
        (CAP, put("breakpoints", 1, "ties", value=[]), "ties"),
        (CAP, put("breakpoints", -1, value=None), "breakpoints"),
        (CAP, put("fronts", 0, "images", value=[["7250", "0"]]), "fronts"),
        (CAP, put("status", value="infeasible"), "status"),
        (CAP, put("version", value=2), "version 3"),
        (CAP, put("certificate", "kind", value="solve"), "x_slope"),
        (CAP, put("certificate", "envelopes", 1, value=None), "there must be 2"),
        (
            CAP,
            put("certificate", "problem", "constraints", 5, "upper_slope", value="2"),
            "envelopes",
        ),
        (
            CAP,
            put("certificate", "problem", "constraints", 5, "lower_slope", value="1"),
            "no lower",
        ),
        (CAP, put("certificate", "problem", "variables", 0, "integer", value=True), "integer"),
        (CAP, without_a_cell, "do not close up"),
        (CAP, with_a_shorter_range, "envelopes"),
        (RAYS, put("directions", value=[]), "directions: one is missing"),
        (RAYS, put("directions", 0, "x", value={"x": "1"}), "violates the constraint"),
        (BENT, put("solutions", 0, "x_slope_negative", value=None), "its ray to λ"),
    ],
)
def test_a_false_claim_is_rejected(problem, change, failure):
    data = json.loads(solve(problem, at=[0], certificate=True).to_json())
    del data["fingerprint"]
    assert verify(io.StringIO(json.dumps(data))).startswith("Verified")
    change(data)
    with pytest.raises(VerificationError, match=failure):
        verify(io.StringIO(json.dumps(data)))


def test_a_plan_is_checked_at_its_own_value():
    data = json.loads(solve_lp(CAP, at=50, weights=(1, 1), certificate=True).to_json())
    assert data["version"] == 3
    with pytest.raises(VerificationError):
        verify(io.StringIO(json.dumps(data | {"at": "49"})))
    with pytest.raises(VerificationError, match="version 3"):
        verify(io.StringIO(json.dumps(data | {"version": 2})))


def test_another_slope_is_another_problem():
    result = solve(parse("max x st x <= 1 + lambda end"), certificate=True)
    for other in "max x st x <= 1 + 2 lambda end", "max x st x <= 1 end":
        with pytest.raises(VerificationError, match="is not about"):
            verify(result, parse(other))
