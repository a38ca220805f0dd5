"""MPS and MOP, above all where solvers disagree."""

from fractions import Fraction as F

import pytest

from exactpblp import parse
from exactpblp.errors import InputError, InputWarning
from exactpblp.problem import Affine, Constraint

pytestmark = pytest.mark.filterwarnings("error")

FIXED = """\
NAME          A FIXED FILE
ROWS
 N  COST      $ a comment
 G  ROW 1
COLUMNS
    X 1       COST               1.5
              ROW 1               2.
RHS
              ROW 1            1.0D1
ENDATA
"""
THREE = "ROWS\n N a\n L r\n N b\n N d\nCOLUMNS\n x a 1 b 2\n x d 3 r 4\nRHS\n s b 5 r 6\nENDATA"


def mps(tail="", *, head="", kind="G", columns=" x c 1 r 1", **options):
    text = f"{head}\nROWS\n N c\n {kind} r\nCOLUMNS\n{columns}\n{tail}\nENDATA"
    return parse(text, format="mps", **options)


def bounds(*records, **options):
    [x] = mps("\n ".join(["BOUNDS", *records]), **options).variables
    return x.lower, x.upper


def test_the_fixed_layout_is_found_or_forced():
    problem = parse(FIXED, format="mps")
    assert problem.constraints == (Constraint("ROW 1", ((0, 2),), 10, None),)
    assert problem.variables[0].name == "X 1"
    assert parse(FIXED, format="mps", layout="fixed") == problem
    with pytest.raises(InputError, match="line 4"):
        parse(FIXED, format="mps", layout="free")


def test_an_error_comes_from_the_layout_that_was_meant():
    with pytest.raises(InputError, match="line 9: '1,0' has a decimal comma"):
        parse(FIXED.replace("1.0D1", "  1,0"), format="mps")


@pytest.mark.parametrize(
    ("kind", "width", "expected"),
    [("G", -4, (1, 5)), ("L", 4, (-3, 1)), ("E", 4, (1, 5)), ("E", -4, (-3, 1)), ("E", 0, (1, 1))],
)
def test_ranges(kind, width, expected):
    [row] = mps(f"RHS\n r 1\nRANGES\n set r {width} c 9 $ comment", kind=kind).constraints
    assert (row.lower, row.upper) == expected


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        (["UP b x 0"], (0, 0)),
        (["UP b x -1", "LO b x 0"], (0, -1)),
        (["MI x", "UP x 1/3"], (None, F(1, 3))),
        (["LO b x -Inf", "PL b x"], (None, None)),
        (["FR x 0"], (None, None)),
        (["fx b x 2"], (2, 2)),
        (["BV b x 1"], (0, 1)),
        (["LI b x 2", "UI b x 5"], (2, 5)),
    ],
)
def test_bounds(records, expected):
    assert bounds(*records, relax=True) == expected


@pytest.mark.parametrize(
    ("records", "expected", "remark"),
    [
        (["UP b x -1"], (None, -1), "negative upper bound"),
        (["UP b x 1e30"], (0, None), "infinite"),
        (["UP b x 1", "LO other x 1"], (0, 1), "only the first"),
    ],
)
def test_bounds_with_a_warning(records, expected, remark):
    with pytest.warns(InputWarning, match=remark):
        assert bounds(*records) == expected


def test_a_marked_column_is_binary_unless_it_has_bounds():
    marked = " m 'MARKER' 'INTORG'\n x c 1\n m 'MARKER' 'INTEND'"
    assert bounds(columns=marked, relax=True) == (0, 1)
    assert bounds("LO b x 2", columns=marked, relax=True) == (2, None)
    assert bounds(columns=marked) == (0, 1)


@pytest.mark.parametrize("head", ["OBJSENSE MAX", "OBJSENSE\n MAXIMIZE", "OBJSEN\nmax\nNAME"])
def test_the_sense(head):
    assert mps(head=head).objectives[0].sense == "max"


def test_the_comment_of_pulp_counts_only_without_objsense():
    with pytest.warns(InputWarning, match="PuLP"):
        assert mps(head="*SENSE:Maximize").objectives[0].sense == "max"
    assert mps(head="*SENSE:Maximize\nOBJSENSE MIN").objectives[0].sense == "min"


def test_a_right_side_on_the_objective_is_minus_its_constant():
    assert mps("RHS\n s c -7.113").objectives[0].base.constant == F("7.113")


@pytest.mark.parametrize(
    ("text", "options", "names"),
    [
        (THREE, {"format": "mps"}, "a"),
        ("OBJNAME\n b\n" + THREE, {"format": "mps"}, "b"),
        (THREE, {"format": "mop"}, "abd"),
        (THREE, {"format": "mps", "multiobjective": True}, "abd"),
        (THREE, {"format": "mps", "case": 1}, "ab"),
    ],
)
def test_which_n_rows_are_objectives(text, options, names):
    with pytest.warns(InputWarning, match=f"taken as objectives: '{names[0]}'"):
        assert [f.name for f in parse(text, **options).objectives] == list(names)


def test_weights_mark_objectives_and_give_senses():
    text = THREE.replace("N a", "N a 2 1 0 0").replace("N d", "N d 1 -1 0 0")
    with pytest.warns(InputWarning):
        problem = parse(text, format="mps")
    assert [(f.name, f.sense) for f in problem.objectives] == [("a", "min"), ("d", "max")]


def test_objectives_are_picked_by_name_or_number():
    picked = parse(THREE, format="mps", objectives=["d", 2, "1", "d"])
    assert [f.name for f in picked.objectives] == ["d", "b", "a", "d_2"]
    assert picked.objectives[1].base == Affine(((0, 2),), F(-5))
    with pytest.raises(InputError, match=r"'4' is no objective .* 1 'a', 2 'b', 3 'd'"):
        parse(THREE, format="mps", objectives=[4])


def test_a_constraint_can_be_d():
    with pytest.warns(InputWarning, match="'r' is taken as an objective and stays a constraint"):
        problem = parse(THREE, format="mps", objectives=["a", "b", "r"], case=1)
    assert problem.objectives[0].slope == Affine(((0, 4),))
    assert problem.constraints[0].upper == 6


@pytest.mark.parametrize(
    ("tail", "cause"),
    [
        (" x r 2", "given twice"),
        (" y r 2\n x c 1", "given twice"),
        (" y c 2\n z c 1\n y r 1", "resumed"),
        (" y q 2", "'q' is not declared"),
        (" y r nan", "not a number"),
        ("RHS\n s r 1\n s r 2", "given twice"),
        ("RHS\n s r inf", "cannot be inf"),
        ("BOUNDS\n UP b x 1\n UP b x 1", "given twice"),
        ("BOUNDS\n FR b x\n LO b x 1", "given twice"),
        ("BOUNDS\n SC b x 1", "semi-continuous"),
        ("QUADOBJ\n x x 1", "quadratic"),
        ("ENDATA\nNAME\nQSECTION c", "quadratic"),
        ("SOS\n S1 SOS s 1", "SOS"),
        ("FOO", "'FOO' is unknown"),
    ],
)
def test_refusals(tail, cause):
    with pytest.raises(InputError, match=cause):
        mps(tail)


def test_a_file_that_is_cut_short_is_refused():
    with pytest.raises(InputError, match="no ENDATA"):
        parse(THREE.removesuffix("ENDATA"), format="mps")
