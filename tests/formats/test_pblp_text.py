"""The .pblp format: a problem typed as a paper prints it."""

from fractions import Fraction as F

import pytest

from exactpblp import example, from_arrays, parse
from exactpblp.errors import InputError, InputWarning
from exactpblp.problem import Affine

pytestmark = pytest.mark.filterwarnings("error")

TIE_ROWS = [[2, 3, 5], [2, 15, -15], [2, -1, 1], [2, -1, -15]]


def objective(text):
    return parse(f"min\n f: {text}\n g: 0 x1 + 0 x2\nend").objectives[0]


def rows(text):
    problem = parse(f"min x1 + x2 + x3\nsubject to\n{text}\nend")
    return [(dict(row.terms), row.lower, row.upper) for row in problem.constraints]


@pytest.mark.parametrize("case", [1, 2])
def test_the_examples_are_those_of_the_paper(case):
    unit = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    sides = {"row_lower": [40, 0, 0, None], "row_upper": [None, None, None, 0]}
    assert example(f"tie-case{case}") == from_arrays(unit, TIE_ROWS, **sides, case=case)
    assert example(f"four-components-case{case}") == from_arrays(
        [[-3, -1], [1, -2], [1, 1]], [[3, 2]], row_lower=6, upper=[10, 3], case=case
    )


def test_an_unknown_example_lists_the_known_ones():
    with pytest.raises(InputError, match="tie-case1, tie-case2"):
        example("tie")


@pytest.mark.parametrize(
    "text",
    [
        "x1 + 2 lambda x1 + LAMBDA x2 - 3 Lambda",
        "(1 + 2λ) x1 + λ(x2 - 3)",
        "x1(1+2λ)+λx2-3λ",
        "x1 + lambda*(2*x1 + x2 - 3)",
        "x1 + (4 x1 + 2 x2 - 6) λ / 2",
        "𝑥₁ + 𝜆 · (2𝑥₁\u00a0+\u2009𝑥₂ − 3)",
        "x1 + λ 2 x1 - -λ x2 +\n λ * -3",
        "x1 + ½ λ (4 x1 + 2 (x2 – 3))",
    ],
)
def test_spellings_of_one_objective(text):
    f = objective(text)
    assert (f.base, f.slope) == (Affine(((0, 1),)), Affine(((0, 2), (1, 1)), F(-3)))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1 x1", F(1, 10)),
        ("1/3 x1", F(1, 3)),
        ("x1/3", F(1, 3)),
        ("(1/3)x1", F(1, 3)),
        ("1.5/2 x1", F(3, 4)),
        ("1e-400x1", F(1, 10**400)),
        ("0.333333333333 x1", F(333333333333, 10**12)),
        pytest.param("7" + "0" * 5000 + " x1", 7 * 10**5000, id="5001 digits"),
    ],
)
def test_numbers_are_exact(text, value):
    assert objective(text).base.terms == ((0, value),)


def test_without_labels_there_is_one_objective_a_line():
    problem = parse("min x1 +\n x2\n - x1\n 2\n x2\nend")
    assert [f.base for f in problem.objectives] == [
        Affine(((0, 1), (1, 1))),
        Affine(((0, -1),)),
        Affine((), F(2)),
        Affine(((1, 1),)),
    ]


def test_a_labelled_objective_runs_on_and_may_have_its_own_sense():
    problem = parse("min a: x1\n - x2\nmax b: x2\nend")
    assert [(f.name, f.sense, len(f.base.terms)) for f in problem.objectives] == [
        ("a", "min", 2),
        ("b", "max", 1),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x1 + 1 ≤ 2 x2 + 4", [({0: 1, 1: -2}, None, 3)]),
        ("x1 <= 2 x2\n- x3 >= -1 - x1", [({0: 1, 1: -2}, None, 0), ({0: 1, 2: -1}, -1, None)]),
        ("x1 <= x2\n + x3", [({0: 1, 1: -1, 2: -1}, None, 0)]),
        ("3 >= x1 + x2", [({0: 1, 1: 1}, None, 3)]),
        ("c: 5 >= x1\n - x2 + 1 >= 2", [({0: 1, 1: -1}, 1, 4)]),
        ("x1 <= 10; x2 ⩾ 3.", [({0: 1}, None, 10), ({1: 1}, 3, None)]),
        ("x1, x2 >= 1", [({0: 1}, 1, None), ({1: 1}, 1, None)]),
        ("2 (x1 - x2) == 1/3", [({0: 2, 1: -2}, F(1, 3), F(1, 3))]),
        ("x1 <= ∞", [({0: 1}, None, None)]),
    ],
)
def test_constraints(text, expected):
    assert rows(text) == expected


def test_bounds_are_taken_as_written():
    problem = parse("min x + y + z\nbounds\n x, y free\n -1/3 <= z <= 1e30\nend")
    assert [(x.lower, x.upper) for x in problem.variables] == [
        (None, None),
        (None, None),
        (F(-1, 3), 10**30),
    ]


def test_subscripts_belong_to_names():
    names = ["x(1,2)", "y[a-1]", "z_{3}", "lambda1", "größe", "a.b"]
    assert [x.name for x in parse(f"min {' + '.join(names)}\nend").variables] == names


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("min x\nst\n x + λ y >= 1", 3, "λ in a constraint"),
        ("min λ x\nst\n x >= 1 + lambda", 3, "λ is in both"),
        ("min x\nbounds\n 0 <= λ <= 1", 3, "λ has bounds, but is in no objective"),
        ("min λ (1 + λ) x", 1, "λ²"),
        ("min\n λ² x", 2, "λ²"),
        ("min x²", 1, "not linear"),
        ("min x y", 1, "product of variables, 'x' and 'y'"),
        ("min x / y", 1, "dividing by a variable"),
        ("min 3/0 x", 1, "zero denominator"),
        ("min 1,5 x", 1, "decimal comma"),
        ("min x\nst\n x <= 1_000", 3, "thousands separator"),
        ("min x\nst\n x <= 1 000", 3, "missing before '000'"),
        ("min 1½ x", 1, "missing before"),
        ("min x + λ2y", 1, "ambiguous"),
        ("min x + ? y", 1, "UTF-8"),
        ("min x\nst\n x <= 3   (2)", 3, "a label or a factor"),
        ("min x\nst\n (2) x <= 3", 3, "a label or a factor"),
        ("min x\nst\n x <= M", 3, "'M' stands only on the right"),
        ("min x + y\nst\n 0 <= x, y <= 5", 3, "ambiguous"),
        ("min x + y\nbounds\n 0 <= x, y <= 5", 3, "ambiguous"),
        ("min x\nst\n 1 <= x >= 2", 3, "a range reads"),
        ("min x\nst\n x >= 1\nbounds:\n x >= -3", 4, "no colon"),
        ("min x\nst\n 2 x free", 3, "bounds section"),
        ("min x\n x >= 1", 2, "subject to"),
        ("min x +\nsubject to\n x >= 1", 2, "found 'subject to'"),
        ("min (x + y\nst x >= 1", 2, "'\\(' on line 1"),
        ("min 2 (x, y)", 1, "list of all objectives"),
        ("min f: x\n y", 2, "missing before 'y'"),
        ("min f: x\n f: y", 2, "two objectives are labelled"),
        ("min\n λ x\n y\n z", 4, "two objectives, or one, not 3"),
        ("min x\nend\nbounds x <= 1", 3, "nothing after 'end'"),
        ("min x\nst\n x >=", 3, "the file ends"),
        ("x + y", 1, "'minimize' or 'maximize'"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        parse(text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("min x + lambdax\nend", "'lambdax' is read as the name of one variable"),
        ("min x\n + y\nend", "line 2: this line is an objective of its own"),
        ("min x\nst x >= -3\nend", "'x' stays non-negative"),
        ("min x1\nbounds y1 <= 3\nend", "'y1' has bounds but is in no objective"),
        ("min x1 + x2\nst x <= 5\nend", "'x' is a variable of its own"),
        ("min x + y + y(x)\nend", "is read as the name of one variable"),
        ("min f: x + 2\n y\nend", "line 2: 'y' multiplies the end of the line before"),
        ("min x", "no 'end'"),
    ],
)
def test_likely_slips_are_pointed_out(text, remark):
    with pytest.warns(InputWarning, match=remark):
        parse(text)
