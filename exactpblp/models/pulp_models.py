"""Problems from PuLP models."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ..errors import InputError
from ..exact.rationals import to_rational
from ..linear_forms import CONSTANT, Form
from ..problem import Case, Problem, Variable
from .builder import Builder, library, named, reading
from .values import bound, finished


def from_pulp(
    model: Any,
    objectives: object = None,
    *,
    case: Case | None = None,
    sense: str | Sequence[str] | None = None,
    relax: bool = False,
    snap: bool = False,
) -> Problem:
    """Build a problem from the constraints of an `LpProblem` and some objectives.

    `objectives` is a list of expressions, or a dictionary by name; by default it is the model's
    own. `sense` is by default the model's. For a parametric problem give (c₁, c₂, d) and `case`.
    `relax` and `snap` are as in `read`.

    >>> import pulp
    >>> model = pulp.LpProblem("plan")
    >>> x, y = model.add_variable("x", 0), model.add_variable("y", 0)
    >>> model += x + y >= 1
    >>> from_pulp(model, [x, y, x + 2 * y], case=2)
    <parametric Problem: objectives 2, constraints 1, variables 2>
    """
    pulp = library("pulp")
    if not isinstance(model, pulp.LpProblem):
        raise InputError(f"the model must be an LpProblem, not a {type(model).__name__}")
    if model.has_sos() if hasattr(model, "has_sos") else model.sos1 or model.sos2:
        raise InputError("SOS constraints are not supported: the problem must be an LP or a MILP")
    builder = Builder()

    def variable(x: Any) -> str:
        place = f"a bound of {x.name}"
        declared = Variable(x.name, bound(x.lowBound, -1, place), bound(x.upBound, 1, place))
        builder.variable(declared, hash(x), integer=x.cat != pulp.LpContinuous)
        return declared.name

    def form(expression: Any) -> Form:
        terms = {(variable(x), 0): to_rational(a) for x, a in expression.items()}
        return terms | {(CONSTANT, 0): to_rational(expression.constant)}

    for x in model.variables():
        variable(x)
    if objectives is None:
        objectives = [] if model.objective is None else [model.objective]
    # An expression is itself a dictionary, of its terms.
    single = isinstance(objectives, pulp.LpAffineExpression | pulp.LpVariable)
    for k, (name, f) in enumerate(named([objectives] if single else objectives), 1):
        with reading("objective", name or k):
            if isinstance(f, pulp.LpConstraint):
                raise InputError("this is a constraint, not an expression")
            if isinstance(f, pulp.LpAffineExpression | pulp.LpVariable):
                builder.objectives.append((name, form(f + 0)))
            else:
                builder.objectives.append((name, {(CONSTANT, 0): to_rational(f)}))
    # PuLP 3.3.1 made a method of what was a dictionary.
    rows = model.constraints() if callable(model.constraints) else model.constraints.values()
    for i, row in enumerate(rows, 1):
        with reading("constraint", row.name or i):
            lower = None if row.sense == pulp.LpConstraintLE else Fraction(0)
            upper = None if row.sense == pulp.LpConstraintGE else Fraction(0)
            builder.constrain(row.name, form(row), lower, upper)
    own_sense = "max" if model.sense == pulp.LpMaximize else "min"
    return finished(builder.problem(own_sense if sense is None else sense, relax), case, snap)
