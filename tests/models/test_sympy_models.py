from fractions import Fraction as F

import pytest
import sympy as sp

import exactpblp
from exactpblp import InputError, InputWarning, from_sympy, parse, solve_lp, to_sympy

x1, x2, x3 = sp.symbols("x1:4", nonnegative=True)
y, t = sp.symbols("y t")
TIE = [
    2 * x1 + 3 * x2 + 5 * x3 >= 40,
    2 * x1 + 15 * x2 >= 15 * x3,
    2 * x1 - x2 + x3 >= 0,
    2 * x1 - x2 - 15 * x3 <= 0,
    x1 >= 0,
]


@pytest.mark.parametrize(("symbol", "parameter"), [(t, t), (sp.Symbol("lambda"), None)])
def test_the_tie_example(symbol, parameter):
    objectives = sp.Matrix([x1 + symbol * x3, x2 + symbol * x3])
    assert from_sympy(objectives, TIE, parameter=parameter) == exactpblp.example("tie-case2")


def test_names_bounds_and_exact_numbers():
    problem = from_sympy(
        {"cost": (1 + t) * (y / 3 + 0.1)},
        {"cap": sp.Eq(0.3 * y + x1, 0.1 * y + 2), "top": x1 <= 4},
        parameter=t,
        sense="max",
    )
    assert problem == parse("""max cost: 0 x1 + (1 + λ) (y/3 + 0.1)
        st cap: 0.2 y + x1 = 2; top: x1 <= 4
        bounds y free end""")


def test_plain_relations_on_one_variable_are_bounds():
    problem = from_sympy(y, [sp.And(y >= -2, y <= sp.Rational(1, 3)), y >= -5, y <= sp.oo])
    assert (problem.variables[0].lower, problem.variables[0].upper) == (-2, F(1, 3))
    assert not problem.constraints


def test_a_relation_that_sympy_finds_false_is_infeasible():
    with pytest.warns(InputWarning, match="evaluated it to False"):
        problem = from_sympy(x1, [x1 <= -1])
    assert exactpblp.solve_lp(problem).status == "infeasible"


def test_indexed_variables_and_sums():
    z, i = sp.IndexedBase("z"), sp.Symbol("i", integer=True)
    problem = from_sympy(sp.Sum(i * z[i], (i, 9, 10)))
    assert [x.name for x in problem.variables] == ["z[9]", "z[10]"]
    assert problem.objectives[0].base.terms == ((0, 9), (1, 10))


@pytest.mark.parametrize(
    ("objective", "constraint", "cause"),
    [
        (x1 * y, sp.true, "objective 1: a product of variables"),
        (t**2 * y, sp.true, "not linear"),
        (sp.sqrt(2) * y, sp.true, "not a rational number"),
        (y, y * t >= 1, "constraint 1: λ in a constraint"),
        (y, y > 1, "not a relation with"),
        (y, y == 1, "Eq"),
        (x1 + sp.Symbol("x1"), sp.true, "two different variables"),
    ],
)
def test_refusals(objective, constraint, cause):
    with pytest.raises(InputError, match=cause):
        from_sympy([objective], [constraint], parameter=t)


def test_results_come_back_in_the_callers_symbols():
    objectives = sp.Matrix([x1 + t * x3, x2 + t * x3])
    result = exactpblp.solve(from_sympy(objectives, TIE, parameter=t))
    answer = to_sympy(result, [x1, x2, x3], parameter=t)
    assert answer["breakpoints"] == [1, 5]
    assert [s["intervals"] for s in answer["solutions"]] == [
        sp.Interval(0, 1),
        sp.Interval(1, sp.oo),
        sp.Interval(0, 5),
    ]
    assert all(objectives.subs(s["x"]) == s["image"] for s in answer["solutions"])


def test_other_results_come_back_too():
    third = sp.Rational(1, 3)
    answer = to_sympy(exactpblp.solve_lp(from_sympy(y, 3 * y >= 1)))
    assert answer == {"status": "optimal", "value": third, "x": {y: third}}
    [first, *_] = to_sympy(exactpblp.decompose(from_sympy([x1, x2, x3], TIE)))["components"]
    assert first["image"] == sp.Matrix([0, 5, 5])
    assert sp.Matrix([1, 0, 0]) in first["weights"]


@pytest.mark.parametrize(("assumption", "least"), [({}, 1), ({"even": True}, 2)])
def test_a_relaxation_keeps_the_bound_that_an_assumption_gives(assumption, least):
    n = sp.Symbol("n", positive=True, integer=True, **assumption)
    with pytest.warns(InputWarning, match="constraint 1: SymPy has evaluated it to True"):
        problem = from_sympy([n], [n >= 1, n <= 3], relax=True)
    assert solve_lp(problem).value == least


def test_a_constraint_that_sympy_has_made_false_is_reported():
    n = sp.Symbol("n", integer=True)
    with pytest.warns(InputWarning, match="constraint 'half': SymPy has evaluated it to False"):
        from_sympy([n], {"half": sp.Eq(2 * n, 1)}, relax=True)
    kept = from_sympy([n], [sp.Eq(2 * n, 1, evaluate=False)], relax=True)
    assert solve_lp(kept).value * 2 == 1


@pytest.mark.parametrize(
    ("assumptions", "bounds"),
    [
        ({"extended_nonnegative": True}, (0, None)),
        ({"negative": False}, (0, None)),
        ({"extended_negative": True, "integer": True}, (None, -1)),
        ({"zero": True}, (0, 0)),
    ],
)
def test_each_assumption_on_the_sign_is_a_bound(assumptions, bounds):
    for symbol in sp.Symbol("s", **assumptions), sp.IndexedBase("s", **assumptions)[1]:
        [variable] = from_sympy([symbol]).variables
        assert (variable.lower, variable.upper) == bounds


@pytest.mark.parametrize(
    "assumptions",
    [
        {"imaginary": True},
        {"infinite": True},
        {"irrational": True},
        {"noninteger": True},
        {"commutative": False},
        {"integer": True, "prime": False},
    ],
)
def test_assumptions_that_an_lp_cannot_hold_are_refused(assumptions):
    with pytest.raises(InputError, match="objective 1: 's' is"):
        from_sympy([sp.Symbol("s", **assumptions)])


def test_assumptions_on_the_parameter_are_not_dropped_silently():
    s = sp.Symbol("s", negative=True)
    with pytest.warns(InputWarning, match="the assumptions on s are not used"):
        from_sympy([x1 + s * x2], parameter=s)
