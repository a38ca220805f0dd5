"""Problems from the models of PuLP 3 and PuLP 4."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from ..errors import InputError, quoted
from ..exact.rationals import to_rational
from ..linear_forms import CONSTANT, Form
from ..preprocessing.varying import with_varying_side
from ..problem import Case, Problem, Variable
from .builder import Builder, in_order, library, reading, total
from .values import bound, finished

_Meaning = TypeVar("_Meaning")


def from_pulp(
    model: Any,
    objectives: object = None,
    *,
    case: Case | None = None,
    sense: str | Sequence[str] | None = None,
    relax: bool = False,
    snap: bool = False,
    vary: str | None = None,
) -> Problem:
    """Build a problem from the constraints of an `LpProblem` and some objectives.

    `objectives` is a list of expressions, or a dictionary by name; by default it is the model's
    own. `sense` is by default the model's. For a parametric problem give (c₁, c₂, d) and `case`.
    `relax`, `snap` and `vary` are as in `read`.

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
    if _has_sos(model):
        raise InputError("SOS constraints are not supported: the problem must be an LP or a MILP")
    reader = _Reader(pulp)
    for x in model.variables():
        reader.variable(x)
    if objectives is None:
        objectives = [] if model.objective is None else [model.objective]
    # In PuLP 3 an expression is itself a dictionary, of its terms.
    single = isinstance(objectives, pulp.LpAffineExpression | pulp.LpVariable | pulp.LpConstraint)
    for k, (name, f) in enumerate(in_order([objectives] if single else objectives), 1):
        with reading("objective", name or k):
            reader.builder.objectives.append((name, reader.objective(f)))
    # PuLP 3.3.1 made a method of what was a dictionary.
    rows = model.constraints() if callable(model.constraints) else model.constraints.values()
    for i, row in enumerate(rows, 1):
        with reading("constraint", row.name or i):
            reader.constrain(row)
    if sense is None:
        senses = {pulp.LpMinimize: "min", pulp.LpMaximize: "max"}
        sense = _recognised(model.sense, senses, "the model's sense")
    problem = finished(reader.builder.problem(sense, relax), case, snap)
    return problem if vary is None else with_varying_side(problem, vary)


def _has_sos(model: Any) -> bool:
    if hasattr(model, "has_sos"):  # PuLP 4
        return bool(model.has_sos())
    if hasattr(model, "sos1") and hasattr(model, "sos2"):
        return bool(model.sos1 or model.sos2)
    raise InputError("this version of PuLP does not show whether the model has SOS constraints")


def _recognised(value: Hashable, meanings: Mapping[Hashable, _Meaning], role: str) -> _Meaning:
    """Look up one of PuLP's constants. PuLP 3 stores whatever the user gives in their place."""
    if value not in meanings:
        known = " or ".join(map(repr, meanings))
        raise InputError(f"{role} is {value!r}, but must be {known}")
    return meanings[value]


class _Reader:
    def __init__(self, pulp: Any) -> None:
        self.pulp = pulp
        self.builder = Builder()

    def variable(self, x: Any) -> str:
        """Declare a variable, and return its name."""
        place = f"a bound of {x.name}"
        declared = Variable(x.name, bound(x.lowBound, -1, place), bound(x.upBound, 1, place))
        # PuLP stores a binary variable as an integer one with bounds.
        categories = {self.pulp.LpContinuous: False, self.pulp.LpInteger: True}
        integer = _recognised(x.cat, categories, f"the category of {quoted(declared.name)}")
        # In PuLP 4 the hash is only the position in a model, so it recurs in other models.
        self.builder.variable(declared, (hash(x), declared, integer), integer=integer)
        return declared.name

    def form(self, expression: Any) -> Form:
        terms = [{(self.variable(x), 0): to_rational(a)} for x, a in expression.items()]
        return total([*terms, {(CONSTANT, 0): to_rational(expression.constant)}])

    def objective(self, f: Any) -> Form:
        pulp = self.pulp
        # In PuLP 4 a comparison is an expression with a sense, until it is added to a model.
        if isinstance(f, pulp.LpConstraint) or getattr(f, "sense", None) is not None:
            raise InputError("this is a constraint, not an expression")
        if isinstance(f, pulp.LpAffineExpression | pulp.LpVariable):
            return self.form(f + 0)
        return {(CONSTANT, 0): to_rational(f)}

    def constrain(self, row: Any) -> None:
        pulp, zero = self.pulp, Fraction(0)
        sides: dict[Hashable, tuple[Fraction | None, Fraction | None]] = {
            pulp.LpConstraintLE: (None, zero),
            pulp.LpConstraintEQ: (zero, zero),
            pulp.LpConstraintGE: (zero, None),
        }
        lower, upper = _recognised(row.sense, sides, "its sense")
        self.builder.constrain(row.name, self.form(row), lower, upper)
