"""The VLP format."""

from fractions import Fraction as F

import pytest

from exactpblp import parse
from exactpblp.errors import InputError, InputWarning
from exactpblp.problem import Cone

pytestmark = pytest.mark.filterwarnings("error")

BODY = "a 1 1 .5\no 1 1 1\no 2 2 -1/3\nj 1 u 5\nJ 2 D 1 2\n"


def vlp(tail="e", header="p vlp max 2 2 1 2 2", **options):
    return parse(f"c a comment\n{header}\n{BODY}{tail}", format="vlp", **options)


def test_entries_and_bounds():
    problem = vlp("i 1 s 3\ne")
    assert [(row.terms, row.lower, row.upper) for row in problem.constraints] == [
        (((0, F(1, 2)),), 3, 3),
        ((), None, None),
    ]
    assert [(x.name, x.lower, x.upper) for x in problem.variables] == [
        ("x1", None, 5),
        ("x2", 1, 2),
    ]
    assert [(f.sense, f.base.terms) for f in problem.objectives] == [
        ("max", ((0, 1),)),
        ("max", ((1, F(-1, 3)),)),
    ]


def test_a_column_without_bounds_is_fixed_at_zero():
    with pytest.warns(InputWarning, match="'x3' has no 'j' line"):
        x3 = vlp("a 1 3 1\ne", "p vlp min 2 3 0 2 0").variables[2]
    assert (x3.lower, x3.upper) == (0, 0)


def test_a_cone_is_kept():
    text = ("k 1 1 2\nk 2 1 -1\nk 2 2 1\nk 1 0 1\nk 2 0 3\ne", "p vlp min 2 2 1 2 2 dualcone 2 3")
    assert vlp(*text).cone == Cone(((2, -1), (0, 1)), dual=True, interior=(1, 3))
    with pytest.raises(InputError, match="ordering cone"):
        vlp(*text, objectives=[2, 1])


def test_a_cone_that_only_reverses_objectives_gives_their_senses():
    problem = vlp("k 1 1 1\nk 2 2 -1\ne", "p vlp max 2 2 1 2 2 cone 2 2")
    assert ([f.sense for f in problem.objectives], problem.cone) == (["max", "min"], None)


@pytest.mark.parametrize(
    ("tail", "remark"),
    [("", "no 'e' line"), ("a 2 1 1\ne", "declares 1 'a' lines"), ("e\ni 1 f", "ignored")],
)
def test_warnings(tail, remark):
    with pytest.warns(InputWarning, match=remark):
        vlp(tail)


@pytest.mark.parametrize(
    ("tail", "cause"),
    [
        ("a 1 1 2", "given twice"),
        ("j 1 f", "given twice"),
        ("a 3 1 2", "row '3' is out of range"),
        ("o 1 0 2", "column '0' is out of range"),
        ("a 2 1", "two indices and a value"),
        ("a 2 1 1,5", "decimal comma"),
        ("i 1 d 1", "d LO HI"),
        ("k 1 1 1", "needs 'cone'"),
        ("x 1", "not with 'x'"),
    ],
)
def test_refusals(tail, cause):
    with pytest.raises(InputError, match=f"line 8: .*{cause}"):
        vlp(tail)


@pytest.mark.parametrize(
    ("header", "cause"),
    [("p vlp max 2 2 5 2 2", "cut short"), ("p lp max 2 2 1 2 2", "starts with 'p vlp")],
)
def test_refused_headers(header, cause):
    with pytest.raises(InputError, match=cause):
        vlp("", header)
