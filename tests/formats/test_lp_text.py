"""The CPLEX LP format, as solvers and modelling tools write it."""

from fractions import Fraction as F

import pytest

from exactpblp import parse
from exactpblp.errors import InputError, InputWarning
from exactpblp.problem import Affine, Constraint

pytestmark = pytest.mark.filterwarnings("error")


def lp(text, **options):
    return parse(text, format="lp", **options)


def bounds(text, **options):
    [x] = lp(f"min x\nst\nbounds\n{text}\nend", **options).variables
    return x.lower, x.upper


def test_an_objective_without_a_label_runs_over_lines():
    [f] = lp("MAXIMISE\n 2e1x + 3\n e1\n - x + 4 + -1/2\nS.T.\nEND").objectives
    assert (f.sense, f.base) == ("max", Affine(((0, 19), (1, 3)), F(7, 2)))


@pytest.mark.parametrize(
    ("text", "terms", "lower", "upper"),
    [
        ("c: 2x+3y=>1", ((0, 2), (1, 3)), 1, None),
        ("c:\n+1 x\n-1 y\n<\n- 998.5", ((0, 1), (1, -1)), None, F(-1997, 2)),
        ("c: x - 1 >= 2", ((0, 1),), 3, None),
        ("c: -1 <= x\n - y <= 3/7", ((0, 1), (1, -1)), -1, F(3, 7)),
        ("c: -inf <= x <= 4", ((0, 1),), None, 4),
        ("c: >= 1", (), 1, None),
        ("lazy constraints\nc: x = 1", ((0, 1),), 1, 1),
    ],
)
def test_constraints(text, terms, lower, upper):
    problem = lp(f"min x + y\nsuch that\n{text}\nend")
    assert problem.constraints == (Constraint("c", terms, lower, upper),)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x <= 4", (0, 4)),
        ("-2 <= x", (-2, None)),
        ("4 >= x >= -Infinity", (None, 4)),
        ("x = 1/3", (F(1, 3), F(1, 3))),
        ("x FREE\nx <= 3", (None, 3)),
        ("x <= 1\nx <= +inf", (0, None)),
    ],
)
def test_bounds(text, expected):
    assert bounds(text) == expected


def test_bounds_that_may_surprise():
    with pytest.warns(InputWarning, match="line 4: 'x' has a negative upper bound"):
        assert bounds("x <= -2") == (0, -2)
    with pytest.warns(InputWarning, match="read as infinite"):
        assert bounds("-1e20 <= x <= 1e30") == (None, None)


def test_integers_are_kept_or_relaxed():
    assert lp("min x + y + z\ngenerals x\nbin z\nend").integers == ("x", "z")
    assert not lp("min x\ngenerals x\nend", relax=True).integers
    assert bounds("x <= 7\ngenerals\nx", relax=True) == (0, 7)
    assert bounds("-3 <= x <= 0.5\nbinary x\nsemis", relax=True) == (0, F(1, 2))
    assert lp("min x\nbin x\nend", relax=True).relaxed
    assert not lp("min x\nbin\nend", relax=True).relaxed


def test_names_may_spell_keywords():
    text = "min 2 gen + lambda2 + st\nst\n end: gen >= 1\n gen + st <= 3\nbounds\n gen <= 2\n"
    problem = lp(text + "end")
    assert [x.name for x in problem.variables] == ["gen", "lambda2", "st"]
    assert [row.name for row in problem.constraints] == ["end", "r2"]
    assert problem.variables[0].upper == 2
    assert lp(text + "general\n gen\nend").integers == ("gen",)


def test_names_hold_signs():
    names = ["x(0)#0", "y[1,-2]", "Route_('A',_1)", "~r_1", "a/b", "x.1"]
    assert [x.name for x in lp(f"min {' + '.join(names)}\nend").variables] == names


def test_a_negative_weight_reverses_the_sense():
    text = """Maximize multi-objectives
     profit: Priority=1 Weight=1 AbsTol=0 RelTol=0
      3 x
     waste: Priority=2 Weight=-2 AbsTol=1e-06
      - x + 1
     rest:
      x
    End"""
    with pytest.warns(InputWarning, match="priorities"):
        objectives = lp(text).objectives
    assert [(f.name, f.sense) for f in objectives] == [
        ("profit", "max"),
        ("waste", "min"),
        ("rest", "max"),
    ]
    assert objectives[1].base == Affine(((0, -1),), F(1))


def test_the_last_constraints_are_objectives_only_on_request():
    text = "max 0\nst\n x + y <= 9\n 2 x > 1\n 3 y > 2\nend"
    with pytest.warns(InputWarning, match="--format moip"):
        assert len(lp(text).constraints) == 3
    problem = parse(text, format="moip")
    assert [(f.sense, f.base.terms) for f in problem.objectives] == [
        ("max", ((0, 2),)),
        ("max", ((1, 3),)),
    ]
    assert len(problem.constraints) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("min x + [ x^2 ]/2", "quadratic"),
        ("min x\nst\n c: b = 1 -> x >= 1", "indicator"),
        ("min x\nst\nsos\n s1: S1:: x:1", "SOS"),
        ("min x\nst\nsemi-continuous\n x", "semi-continuous"),
        ("min x\nst\nGeneral Constraints\n g: x = ABS ( y )", "general"),
        ("min x\nst\n x <= 2 y\n - x >= 1", "right-hand side is one number"),
        ("min x\nst\n x <= y", "right-hand side is one number"),
        ("min x\nst\n x <= 1 + 2", "right-hand side is one number"),
        ("min 2 (x + y)", "no brackets"),
        ("min x + lambda y", "no parameter"),
        ("min x\nbounds\n x >= inf", "lower bound of inf"),
        ("/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;", "lp_solve"),
        ("max: 3x + 2y;", "lp_solve"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        lp(text)
