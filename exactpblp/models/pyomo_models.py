"""Problems from Pyomo models.

Pyomo's own linear representation multiplies and adds in floating point, so expressions are
walked here instead.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from typing import Any

from ..errors import InputError, quoted
from ..exact.rationals import to_rational
from ..io.limits import MAX_EXPONENT
from ..linear_forms import CONSTANT, Form, multiply, variables_of
from ..problem import Case, Problem, Variable
from .builder import Builder, in_order, library, negated, reading, total
from .values import bound, finished

_ZERO = Fraction(0)
_VALUE, _SLOPE = (CONSTANT, 0), (CONSTANT, 1)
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
    for λ, in the objectives or else in right-hand sides and bounds. By default a component keeps
    its sense, and an expression has that of the model's first active objective, or is minimised.
    `case`, `relax` and `snap` are as in `read`.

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
        self._constrain(row.name, self.form(body), self._bounds(lower, -1), self._bounds(upper, 1))

    def _constrain(self, name: str, form: Form, lowers: list[Form], uppers: list[Form]) -> None:
        """Keep a form between bounds. It takes one constraint, unless a side has several bounds."""
        for pair in zip_longest(lowers, uppers):
            lower, upper = (None if b is None else b.get(_VALUE, _ZERO) for b in pair)
            lower_slope, upper_slope = (b.get(_SLOPE, _ZERO) if b else _ZERO for b in pair)
            moves = any(b and _SLOPE in b for b in pair)
            slopes = (lower_slope, upper_slope) if moves else None
            self.builder.constrain(name, form, lower, upper, slopes)
        if not lowers and not uppers:
            self.builder.constrain(name, form, None, None)

    def _bounds(self, value: Any, side: int) -> list[Form]:
        """Return the finite bounds that an expression sets on one side. They may contain λ."""
        if isinstance(value, self.nodes.MaxExpression if side < 0 else self.nodes.MinExpression):
            # Pyomo joins a variable's own bound with the bound of its domain in this way.
            return [b for part in value.args for b in self._bounds(part, side)]
        if not hasattr(value, "is_expression_type"):
            number = bound(value, side, "a bound")
        elif value is not self.parameter and value.is_parameter_type():
            number = bound(self._value(value), side, value.name)
        elif variables_of(form := self.form(value)):
            raise InputError("a bound or a right-hand side must not depend on a variable")
        else:
            return [form]
        return [] if number is None else [{_VALUE: number}]

    def _declare(self, x: Any) -> Form:
        """Declare a variable. Its bounds that contain λ become a constraint."""
        if not (x.is_continuous() or x.is_integer()):
            raise InputError(f"the domain of {quoted(x.name)} is not an interval")
        lowers, uppers = self._bounds(x.lower, -1), self._bounds(x.upper, 1)
        lower = max((b[_VALUE] for b in lowers if _SLOPE not in b), default=None)
        upper = min((b[_VALUE] for b in uppers if _SLOPE not in b), default=None)
        form = self.builder.variable(Variable(x.name, lower, upper), id(x), integer=x.is_integer())
        lowers, uppers = ([b for b in side if _SLOPE in b] for side in (lowers, uppers))
        if lowers or uppers:
            self._constrain(f"{x.name}_bound", form, lowers, uppers)
        return form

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
            self._variables[id(node)] = self._declare(node)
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
