from fractions import Fraction as F

import pyomo.environ as pyo
import pytest

import exactpblp
from exactpblp import InputError, from_pyomo, parse


@pytest.fixture
def m():
    m = pyo.ConcreteModel()
    m.x = pyo.Var([1, 2], domain=pyo.NonNegativeReals, bounds=(-1, 2.5))
    m.y = pyo.Var(bounds=(None, float("inf")))
    m.t = pyo.Param(mutable=True)
    m.p = pyo.Param(mutable=True, initialize=3)
    m.total = pyo.Expression(expr=m.x[1] + m.x[2])
    m.cap = pyo.Constraint(expr=pyo.inequality(1 / m.p, m.total + 1, 4))
    m.link = pyo.Constraint(expr=m.y == 0.1 * m.x[1] + 0.2 * m.x[1])
    m.profit = pyo.Objective(expr=m.total / m.p - m.y + 2, sense=pyo.maximize)
    return m


def test_the_models_own_objective_without_rounding(m):
    assert from_pyomo(m) == parse("""max profit: (x[1] + x[2])/3 - y + 2
        st cap: -2/3 <= x[1] + x[2] <= 3; link: y = 0.3 x[1]
        bounds x[1], x[2] <= 2.5; y free end""")


def test_a_mutable_parameter_is_lambda(m):
    problem = from_pyomo(m, [(1 + m.t) * m.x[1], -m.x[2] + m.p**2], parameter=m.t, sense="min")
    assert problem.objectives == parse("min\n (1 + λ) x1\n 9 - x2\nend").objectives


def test_components_keep_their_senses(m):
    m.waste = pyo.Objective(expr=m.y)
    m.waste.deactivate()
    problem = from_pyomo(m, [m.profit, m.waste, m.y])
    assert [(f.name, f.sense) for f in problem.objectives] == [
        ("profit", "max"),
        ("waste", "min"),
        ("f3", "max"),
    ]


def test_fixed_variables_and_inactive_constraints(m):
    m.y.fix(0.5)
    m.link.deactivate()
    problem = from_pyomo(m)
    assert (len(problem.constraints), problem.objectives[0].base.constant) == (1, F(3, 2))


@pytest.mark.parametrize("format", ["lp", "mps"])
def test_the_files_that_pyomo_writes(m, tmp_path, format):
    m.p = 4
    m.link.set_value(m.y == 0.125 * m.x[1])
    path = tmp_path / f"m.{format}"
    m.write(str(path), io_options={"symbolic_solver_labels": True})
    for problem in (exactpblp.read(path), from_pyomo(m)):
        assert exactpblp.solve_lp(problem).value == F(43, 16)


def test_integers_are_kept_or_relaxed(m):
    m.y.domain = pyo.Binary
    assert from_pyomo(m).integers == ("y",)
    y = from_pyomo(m, relax=True).variables[2]
    assert (y.lower, y.upper) == (0, 1)


@pytest.mark.parametrize(
    ("component", "cause"),
    [
        (lambda m: pyo.Constraint(expr=m.y * m.x[1] <= 1), "constraint 'c': a product"),
        (lambda m: pyo.Constraint(expr=m.y**2 <= 1), "not linear"),
        (lambda m: pyo.Constraint(expr=pyo.exp(m.y) <= 1), "not a linear"),
        (lambda m: pyo.Constraint(expr=m.t * m.y <= 1), "λ in a constraint"),
        (lambda m: pyo.Constraint(expr=pyo.inequality(m.x[1], m.y, 1)), "must not depend"),
        (lambda m: pyo.SOSConstraint(var=m.x, sos=1), "SOSConstraint"),
    ],
)
def test_refusals(m, component, cause):
    m.c = component(m)
    with pytest.raises(InputError, match=cause):
        from_pyomo(m, parameter=m.t)


def test_a_parameter_needs_a_value_and_a_model_an_instance(m):
    with pytest.raises(InputError, match="'t' has no value"):
        from_pyomo(m, m.t * m.y)
    with pytest.raises(InputError, match="ConcreteModel"):
        from_pyomo(pyo.AbstractModel())


def test_what_would_be_lost_is_refused():
    m = pyo.ConcreteModel()
    m.x, m.t = pyo.Var(), pyo.Param(mutable=True)
    m.part = pyo.Block()
    m.part.deactivate()
    with pytest.raises(InputError, match="'part' is deactivated"):
        from_pyomo(m.part, [m.x])
    clone = m.clone()
    with pytest.raises(InputError, match="'t' belongs to another model"):
        from_pyomo(clone, [clone.t * clone.x], parameter=m.t)
    m.sosno = pyo.Suffix(direction=pyo.Suffix.EXPORT)
    m.sosno[m.x] = 1
    with pytest.raises(InputError, match="declares SOS constraints"):
        from_pyomo(m, [m.x])
