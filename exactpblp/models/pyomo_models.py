"""Problems from Pyomo models.

Pyomo's own linear representation multiplies and adds in floating point, so expressions are
walked here instead.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from ..errors import InputError, quoted
from ..exact.rationals import to_rational
from ..io.limits import MAX_EXPONENT
from ..linear_forms import CONSTANT, Form, multiply
from ..problem import Case, Problem, Variable
from .builder import Builder, in_order, library, negated, reading, total
from .values import bound, finished

_LINEAR_COMPONENTS = {
    *("Block", "BuildAction", "BuildCheck", "Constraint", "Expression", "Objective"),
    *("Param", "RangeSet", "Set", "SetOf", "Suffix", "Var", "Port"),
}


def from_pyomo(
    model: Any,
    objectives: object = None,
    *,
    parameter: object = None,
    case: Case | None = None,
    sense: str | Sequence[str] | None = None,
    relax: bool = False,
    snap: bool = False,
) -> Problem:
    """Build a problem from the active constraints of a concrete model and some objectives.

    `objectives` is a list of expressions or `Objective` components, or a dictionary by name; by
    default it is the model's active objectives. `parameter` is the mutable `Param` that stands
    for λ. By default a component keeps its sense, and an expression has that of the model's
    first active objective, or is minimised. `case`, `relax` and `snap` are as in `read`.

    >>> import pyomo.environ as pyo
    >>> m = pyo.ConcreteModel()
    >>> m.x = pyo.Var([1, 2], domain=pyo.NonNegativeReals)
    >>> m.t = pyo.Param(mutable=True)
    >>> m.demand = pyo.Constraint(expr=m.x[1] + m.x[2] >= 1)
    >>> from_pyomo(m, [m.x[1] + m.t * m.x[2], m.x[2]], parameter=m.t)
    <parametric Problem: objectives 2, constraints 1, variables 2>
    """
    pyo = library("pyomo.environ")
    _check(model, parameter)
    reader = _Reader(parameter)
    own = list(model.component_data_objects(pyo.Objective, active=True))
    senses = []
    for k, (name, f) in enumerate(_objectives(own if objectives is None else objectives), 1):
        is_component = getattr(f, "ctype", None) is pyo.Objective
        with reading("objective", name or k):
            reader.builder.objectives.append(
                (name or (f.name if is_component else None), reader.form(f))
            )
        leader = f if is_component else next(iter(own), None)
        senses.append("min" if leader is None or leader.is_minimizing() else "max")
    for row in model.component_data_objects(pyo.Constraint, active=True):
        with reading("constraint", row.name):
            reader.constrain(row)
    sense = senses if sense is None else sense
    problem = reader.builder.problem(sense, relax, parametric=parameter is not None)
    return finished(problem, case, snap)


def _check(model: Any, parameter: Any) -> None:
    pyo = library("pyomo.environ")
    if getattr(model, "ctype", None) is not pyo.Block or not model.is_constructed():
        raise InputError("the model must be a ConcreteModel, or an instance of an AbstractModel")
    if model.is_indexed():
        raise InputError(f"{quoted(model.name)} needs an index")
    if not model.active:
        raise InputError(f"{quoted(model.name)} is deactivated, and so are all its constraints")
    for component in model.component_objects(active=True):
        if (kind := component.ctype.__name__) not in _LINEAR_COMPONENTS:
            raise InputError(f"{quoted(component.name)} is a {kind}, which an LP cannot have")
        if kind == "Suffix" and component.local_name == "sosno" and len(component):
            raise InputError("the suffix 'sosno' declares SOS constraints, which an LP cannot have")
    if parameter is None:
        return
    is_param = getattr(parameter, "ctype", None) is pyo.Param
    if not is_param or parameter.is_indexed() or parameter.is_constant():
        raise InputError("parameter must be a single Param with mutable=True")
    if parameter.model() not in (None, model.model()):
        raise InputError(
            f"the parameter {quoted(parameter.name)} belongs to another model: "
            "a clone or an instance has a Param of its own"
        )


def _objectives(given: Any) -> list[tuple[str | None, Any]]:
    if hasattr(given, "is_indexed") and given.is_indexed():
        return in_order(list(given.values()))
    return in_order([given] if hasattr(given, "is_expression_type") else given)


class _Reader:
    def __init__(self, parameter: object) -> None:
        self.nodes = library("pyomo.core.expr")
        self.parameter = parameter
        self.builder = Builder()
        self._variables: dict[int, Form] = {}
        self._walker = self.nodes.StreamBasedExpressionVisitor(exitNode=self._combine)

    def form(self, expression: Any) -> Form:
        if hasattr(expression, "is_indexed") and expression.is_indexed():
            raise InputError(f"{quoted(expression.name)} needs an index")
        if not hasattr(expression, "is_expression_type"):
            return {(CONSTANT, 0): to_rational(expression)}
        form: Form = self._walker.walk_expression(expression)
        return form

    def constrain(self, row: Any) -> None:
        is_range = isinstance(row.expr, self.nodes.RangedExpression)
        if is_range and any(row.expr.strict):
            raise InputError("an LP cannot have a strict inequality")
        lower, body, upper = row.expr.args if is_range else row.to_bounded_expression()
        form = self.form(body)
        self.builder.constrain(row.name, form, self._bound(lower, -1), self._bound(upper, 1))

    def _bound(self, value: Any, side: int) -> Fraction | None:
        if not hasattr(value, "is_expression_type"):
            return bound(value, side, "a bound")
        if isinstance(value, self.nodes.MaxExpression if side < 0 else self.nodes.MinExpression):
            # Pyomo joins a variable's own bound with the bound of its domain in this way.
            bounds = [b for part in value.args if (b := self._bound(part, side)) is not None]
            return max(bounds, key=lambda b: -side * b, default=None)
        if value is not self.parameter and value.is_parameter_type():
            return bound(self._value(value), side, value.name)
        return _constant(self.form(value), "a bound or a right-hand side")

    def _value(self, leaf: Any) -> object:
        value = self.nodes.value(leaf, exception=False)
        if value is None:
            raise InputError(f"{quoted(leaf.name)} has no value")
        return value

    def _combine(self, node: Any, parts: list[Form]) -> Form:
        nodes = self.nodes
        if not hasattr(node, "is_expression_type") or not node.is_expression_type():
            return self._leaf(node)
        if node.is_named_expression_type() or isinstance(node, nodes.SumExpression):
            return total(parts)
        if isinstance(node, nodes.ProductExpression):
            return reduce(multiply, parts)
        if isinstance(node, nodes.NegationExpression):
            return negated(parts[0])
        if isinstance(node, nodes.DivisionExpression):
            return multiply(parts[0], _power(parts[1], Fraction(-1)))
        if isinstance(node, nodes.PowExpression):
            return _power(parts[0], _constant(parts[1], "an exponent"))
        raise InputError(f"{quoted(str(node))} is not a linear expression with rational numbers")

    def _leaf(self, node: Any) -> Form:
        if node is self.parameter:
            return {(CONSTANT, 1): Fraction(1)}
        if not hasattr(node, "is_variable_type"):
            return {(CONSTANT, 0): to_rational(node)}
        if not node.is_variable_type() or node.fixed:
            return {(CONSTANT, 0): to_rational(self._value(node))}
        if id(node) not in self._variables:
            if not (node.is_continuous() or node.is_integer()):
                raise InputError(f"the domain of {quoted(node.name)} is not an interval")
            variable = Variable(node.name, self._bound(node.lower, -1), self._bound(node.upper, 1))
            form = self.builder.variable(variable, id(node), integer=node.is_integer())
            self._variables[id(node)] = form
        return self._variables[id(node)]


def _constant(form: Form, role: str) -> Fraction:
    if form.keys() != {(CONSTANT, 0)}:
        raise InputError(f"{role} must not depend on a variable or on λ")
    return form[CONSTANT, 0]


def _power(base: Form, exponent: Fraction) -> Form:
    if exponent == 1:
        return base
    if base.keys() != {(CONSTANT, 0)}:
        raise InputError("a power of, or a division by, a variable or λ is not linear")
    if exponent.denominator != 1 or abs(exponent) > MAX_EXPONENT:
        raise InputError(f"an exponent must be a whole number of size {MAX_EXPONENT} or less")
    if exponent < 0 and not base[CONSTANT, 0]:
        raise InputError("there is a division by zero")
    return {(CONSTANT, 0): base[CONSTANT, 0] ** int(exponent)}
