import io
import json
import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

import exactpblp
from exactpblp import VerificationError, parse

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.InputWarning")

SHARES = """minimize
  cost: 4 a1 + 6 a2 + 5 b1 + 3 b2 + lambda (a1 + b2)
  time: 2 a1 + a2 + b1 + 4 b2
subject to
  supply_a: a1 + a2 = 0.7024691358024692
  supply_b: b1 + b2 = 0.2975308641975309
  demand_1: a1 + b1 = 0.4187319884726225
  demand_2: a2 + b2 = 0.5812680115273775
  spare: a1 <= 5
end"""
CALLS = {
    "solve": exactpblp.solve,
    "decompose": exactpblp.decompose,
    "lp": lambda problem, **options: exactpblp.solve_lp(
        parse(SHARES.replace("+ lambda (a1 + b2)", ""), objectives=["cost"]), **options
    ),
}


def solved(constraints, **options):
    return exactpblp.solve_lp(parse(f"min x st {constraints} end"), **options)


@pytest.mark.parametrize("arithmetic", ["hybrid", "rational"])
@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_shares_that_are_off_by_rounding(call, arithmetic):
    result = call(parse(SHARES), arithmetic=arithmetic, certificate=True)
    assert str(result).splitlines()[1:3] == [
        "These 4 constraints cannot hold together: supply_a, supply_b, demand_1, demand_2.",
        "The gap is 1/10000000000000000 (about 1e-16).",
    ]
    assert "Rounding is the likely cause" in str(result)
    assert exactpblp.verify(result).startswith("Verified: infeasible.")
    assert exactpblp.load(io.StringIO(exactpblp.to_json(result))).conflict == result.conflict
    assert result.version == 1


def test_snapping_removes_the_conflict():
    result = exactpblp.solve(parse(SHARES, snap=True))
    assert (result.status, result.conflict) == ("optimal", None)


@pytest.mark.parametrize(
    ("constraints", "rounding"),
    [
        ("x >= 2, x + y <= 1", False),
        ("x >= 1.000000001, x + y <= 1", False),
        (f"x >= 1.{'0' * 39}1, x + y <= 1", False),
        ("x >= 0.6666666666666666, x + y <= 0.3333333333333333", False),
        ("x >= 0.34, x + y <= 1/3", False),
        ("x >= 0.30000000000000004, x + y <= 0.3", True),
        ("x = 0.333333, y = 0.666665, x + y = 1", False),
        ("x = 0.333333, y = 0.333333, z = 0.333333, x + y + z = 1", True),
        ("0.333333333333 x = 1, x = 3", True),
        ("0.3333333333333333 x - y >= 0, x - 3 y <= 0, x >= 1000", True),
        ("x + y >= 0 bounds 0.30000000000000004 <= x <= 0.3", True),
        ("x + y >= 0 bounds 2 <= x <= 1", False),
    ],
)
def test_when_rounding_is_blamed(constraints, rounding):
    result = solved(constraints.replace(", ", "\n"), certificate=True)
    assert result.conflict.rounding == rounding == ("Rounding" in str(result))
    assert ("an estimate, and not checked" in exactpblp.verify(result)) == rounding


@pytest.mark.parametrize("call", [exactpblp.solve_lp, exactpblp.decompose])
def test_an_integer_model_has_the_conflict_of_its_relaxation(call):
    result = call(parse("min x st r: x + y <= -1 general x end"), certificate=True)
    assert (dict(result.conflict.constraints), result.conflict.gap) == ({"r": -1}, 1)
    assert exactpblp.verify(result).startswith("Verified: infeasible.")
    result = call(parse("min x st r: 2 x = 1 general x end"))
    assert (result.status, result.conflict) == ("infeasible", None)


def test_bounds_are_named():
    assert str(solved("r: 2 x + y >= 9 bounds x <= 1 y <= 2")).splitlines()[1:4] == [
        "This constraint cannot hold: r.",
        "The proof also uses the bounds of x, y.",
        "The gap is 5.",
    ]
    assert "The bounds of x cross.\nThe gap is 1/2." in str(solved("bounds 1 <= x <= 0.5"))


@pytest.mark.parametrize("seed", range(30))
def test_what_is_named_is_infeasible_by_itself(seed):
    draw = random.Random(seed).randint
    A = [[F(draw(-2, 2), draw(1, 3)) for _ in range(4)] for _ in range(12)]
    b = [draw(-1, 4) for _ in A]
    sides = {"row_lower": b, "row_upper": [side + draw(0, 2) for side in b]}
    problem = exactpblp.from_arrays([[1, 0, 0, 0], [0, 1, 0, 0]], A, lower=-1, upper=2, **sides)
    conflict = (result := exactpblp.decompose(problem, certificate=True)).conflict
    assert exactpblp.verify(result) == "Verified: infeasible."
    named = {*conflict.constraints, *conflict.bounds}
    part = replace(
        problem,
        constraints=tuple(row for row in problem.constraints if row.name in named),
        variables=tuple(
            x if x.name in named else replace(x, lower=None, upper=None) for x in problem.variables
        ),
    )
    assert exactpblp.decompose(part).status == "infeasible"


@pytest.mark.parametrize(
    "change",
    [
        {"gap": "4"},
        {"bounds": ["x"]},
        {"constraints": {"r": "2"}, "gap": "10"},
        {"constraints": {"r": "1", "s": "0"}},
        {"constraints": {"s": "1"}},
        {"constraints": {}, "bounds": ["x"], "gap": "-1"},
        {"rounding": "no"},
        {"other": 1},
    ],
    ids=str,
)
def test_a_false_conflict_is_rejected(change):
    result = solved("r: 2 x + y >= 9 s: x >= 0 bounds x <= 1 y <= 2", certificate=True)
    assert result.conflict.gap == F(5)
    data = json.loads(exactpblp.to_json(result))
    data["conflict"] |= change
    with pytest.raises(VerificationError, match=r"^conflict"):
        exactpblp.verify(io.StringIO(json.dumps(data)))
