"""The ways to state a problem with λ in its constraints, and what is refused."""

import math
from fractions import Fraction

import pulp
import pyomo.environ as pyo
import pytest
import sympy

from exactpblp import (
    InputError,
    InputWarning,
    from_arrays,
    from_pulp,
    from_pyomo,
    from_sympy,
    parse,
    solve,
    to_sympy,
    write,
)

pytestmark = pytest.mark.filterwarnings("error::exactpblp.InputWarning")

ROW = from_arrays([1, 2], [[1, 1]], row_upper=40, row_upper_slope=2, sense="max")
BOUND = from_arrays([1], lower=0, lower_slope=1, upper=10, upper_slope=-0.5, sense="max")


@pytest.mark.parametrize(
    "constraint",
    [
        "x1 + x2 <= 40 + 2 lambda",
        "x1 + x2 ≤ 2λ + 40",
        "x1 + x2 - 2*lambda <= 40",
        "40 + 2 lambda >= x1 + x2",
        "x1 - lambda <= 2 (20 + lambda/2) - x2",
        "-inf <= x1 + x2 <= 40 + 2 LAMBDA",
    ],
)
def test_spellings_of_a_constraint(constraint):
    assert parse(f"max x1 + 2 x2\nst\n {constraint}\nend") == ROW


def test_latex_and_another_parameter():
    latex = r"\begin{align} \max x_1 \\ \text{s.t.} x_1 \leq 4 + \frac{1}{2}\lambda \end{align}"
    assert parse(latex) == parse("max x_1 st x_1 <= 4 + lambda/2 end")
    assert parse("max x1 + 2 x2 st x1 + x2 <= 40 + 2 t end", parameter="t") == ROW


@pytest.mark.parametrize(
    "bounds",
    [
        "lambda <= x1 <= 10 - lambda/2",
        "x1 >= lambda\n x1 <= 10 - 0.5 λ",
        "(20 - λ)/2 >= x1 >= λ",
        "x1 <= 3 lambda\n x1 <= 10 - lambda/2; lambda <= x1",
    ],
)
def test_spellings_of_bounds(bounds):
    assert parse(f"max x1\nbounds\n {bounds}\nend") == BOUND


def test_a_later_bound_without_the_parameter_does_not_move():
    problem = parse("max x + y\nbounds\n x, y <= lambda\n x <= 4\nend")
    assert [tuple(slopes) for slopes in problem.variable_slopes] == [(1, 0, 1)]


@pytest.mark.parametrize(
    ("text", "extent"),
    [
        ("st x <= lambda\n lambda <= 5", (0, 5)),
        ("st x <= lambda\n 2 lambda + 1 <= 11\n -1 <= 2 lambda", (Fraction(-1, 2), 5)),
        ("bounds x <= lambda\n lambda <= 5", (0, 5)),
        ("bounds x <= lambda\n lambda free", (-math.inf, math.inf)),
    ],
)
def test_a_constraint_on_the_parameter_alone_is_its_range(text, extent):
    problem = parse(f"max x\n{text}\nend")
    assert problem.range == extent
    assert len(problem.constraints) == text.startswith("st")


def test_in_an_lp_file_lambda_is_a_variable():
    with pytest.warns(InputWarning, match="the name of one variable"):
        problem = parse("max x\nst\n x - lambda <= 1\nend", format="lp")
    assert (problem.parametric, [x.name for x in problem.variables]) == (False, ["x", "lambda"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max x\nst lambda x <= 1", "line 2: λ in a constraint must not multiply a variable"),
        ("max x\nst 1 >= (1 + lambda) x", "line 2: λ in a constraint must not multiply"),
        ("max lambda x\nst x <= lambda", "line 2: λ is in both the objectives and the constraints"),
        ("max lambda x\nbounds x <= lambda", "line 2: λ is in both"),
        ("max x\nst x <= lambda lambda", "λ² is not allowed"),
        ("max x\n y\n z\nst x + y + z <= lambda", "two objectives, or one, not 3"),
        ("max x\nst x <= lambda + mu", "'mu' stands only on the right"),
        ("max x\nbounds x <= lambda\nbinary x", "has a bound with λ and another"),
        ("max x\nst x ∈ [0, 1]\nbounds x <= lambda", "has a bound with λ and another"),
        ("max x\nbounds 0 <= lambda <= 2 lambda", "the ends of the range of λ must be numbers"),
    ],
)
def test_what_cannot_be_solved_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(f"{text}\nend")


@pytest.mark.parametrize("format", ["lp", "mps", "mop", "vlp"])
def test_only_pblp_holds_it(tmp_path, format):
    with pytest.raises(InputError, match=f"the {format} format cannot take λ in the constraints"):
        write(ROW, tmp_path / f"row.{format}")
    assert not list(tmp_path.iterdir())


PLAIN = "min f: x + y\n g: 2 y + 1\nst a: x + y >= 4\n b: 1 <= x - y <= 2\n c: x = 3\nbounds y <= 9"


@pytest.mark.parametrize(
    ("vary", "old", "new"),
    [
        ("a", ">= 4", ">= lambda"),
        ("b:lower", "1 <= x", "lambda <= x"),
        ("c", "= 3", "= lambda"),
        ("y", "<= 9", "<= lambda"),
        ("x:upper", "<= 9", "<= 9\n x <= lambda"),
    ],
)
def test_a_side_of_a_file_without_the_parameter_varies(vary, old, new):
    assert parse(f"{PLAIN}\nend", vary=vary) == parse(f"{PLAIN.replace(old, new)}\nend")


def test_an_objective_becomes_a_limit():
    found = parse("min f: x\nmax g: 2 x + 1\nend", vary="g")
    assert found == parse("min f: x\nst g: 2 x + 1 >= lambda\nend")


@pytest.mark.parametrize(
    ("vary", "cause"),
    [("b", "'b:lower' or 'b:upper'"), ("x", "which side"), ("z", "is called 'z'")],
)
def test_a_doubtful_choice_is_refused(vary, cause):
    with pytest.raises(InputError, match=cause):
        parse(f"{PLAIN}\nend", vary=vary)


def test_arrays_need_the_side_that_has_a_slope():
    with pytest.raises(InputError, match="'x1' has a slope for its upper side, but no such side"):
        from_arrays([1], upper_slope=1)
    with pytest.raises(InputError, match="λ is in both"):
        from_arrays([1], D=[1], upper=0, upper_slope=1)


def test_slopes_are_snapped():
    problem = from_arrays([1], upper=0, upper_slope=1 / 3, snap=True)
    assert problem.variable_slopes[0].upper == Fraction(1, 3)


def test_sympy():
    x1, x2, t = sympy.symbols("x1 x2 t", nonnegative=True)
    problem = from_sympy([x1 + 2 * x2], [x1 + x2 <= 40 + 2 * t], parameter=t, sense="max")
    assert problem == ROW
    [solution] = to_sympy(solve(problem), [x1, x2], parameter=t)["solutions"]
    assert solution["x"] == {x1: 0, x2: 40 + 2 * t}
    assert from_sympy([x1], [x1 <= t, t <= 5], parameter=t).range == (0, 5)
    with pytest.raises(InputError, match="λ is in both"):
        from_sympy([t * x1], [x1 <= t], parameter=t)


def test_pyomo():
    m = pyo.ConcreteModel()
    m.t = pyo.Param(mutable=True, initialize=1)
    m.x = pyo.Var(domain=pyo.NonNegativeReals, bounds=(m.t - 1, 10 - m.t / 2))
    m.y = pyo.Var()
    m.band = pyo.Constraint(expr=(2 * m.t, m.x + m.y, 7 + m.t))
    typed = "min x\n y\nst 2λ <= x + y <= 7 + λ\n λ - 1 <= x <= 10 - λ/2\nbounds y free\nend"
    found = solve(from_pyomo(m, [m.x, m.y], parameter=m.t))
    assert found.fingerprint == solve(parse(typed)).fingerprint
    assert found.feasible == (0, 7)


def test_pulp():
    model = pulp.LpProblem("plan", pulp.LpMaximize)
    x = model.add_variable("x", 0)
    model += 2 * x <= 70, "cap"
    assert from_pulp(model, [x], vary="cap") == parse("max x st cap: 2 x <= lambda end")
