"""Problems from SymPy expressions and relations."""

import re
import warnings
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from ..errors import InputError, InputWarning, quoted
from ..exact.rationals import to_rational
from ..linear_forms import CONSTANT, Form, has_parameter, multiply, variables_of
from ..problem import Case, Problem, Variable
from .builder import Builder, in_order, library, named, negated, reading, total
from .values import finished

_PARAMETER_NAMES = ("lambda", "Lambda", "lamda", "λ", "\\lambda")
_ZERO = Fraction(0)


def from_sympy(
    objectives: object,
    constraints: object = (),
    *,
    parameter: object = None,
    case: Case | None = None,
    sense: str | Sequence[str] = "min",
    relax: bool = False,
    snap: bool = False,
) -> Problem:
    """Build a problem from SymPy expressions, and relations made with <=, >= or `Eq`.

    Either may be a list, or a dictionary by name. `parameter` is the symbol for λ; by default
    it is the one named lambda, if there is one. It may stand in the objectives, or else in the
    right-hand sides. As in SymPy, a variable may have either sign unless a relation or an
    assumption such as `nonnegative=True` says otherwise. `case`, `relax` and `snap` are as in
    `read`.

    >>> from sympy import symbols
    >>> x, y, t = symbols("x y t", nonnegative=True)
    >>> from_sympy([x + t * y, y], [x + y / 3 >= 1], parameter=t)
    <parametric Problem: objectives 2, constraints 1, variables 2>
    """
    reader = _Reader(parameter, relax)
    builder = reader.builder
    for k, (name, expression) in enumerate(in_order(_entries(objectives)), 1):
        with reading("objective", name or k):
            builder.objectives.append((name, reader.form(expression)))
    for i, (name, relation) in enumerate(named(_entries(constraints)), 1):
        with reading("constraint", name or i):
            reader.constrain(name, relation)
        if loss := reader.loss(relation):
            place = quoted(name) if name else i
            warnings.warn(f"constraint {place}: {loss}", InputWarning, stacklevel=2)
    for symbol in reader.parameters:
        if symbol.is_integer or symbol.is_extended_nonpositive:
            remark = "are not used: λ takes every value in its range, which by default is λ ≥ 0"
            warnings.warn(f"the assumptions on {symbol} {remark}", InputWarning, stacklevel=2)
    builder.variables = dict(sorted(builder.variables.items(), key=lambda item: _order(item[0])))
    return finished(builder.problem(sense, relax, parametric=parameter is not None), case, snap)


def _entries(given: Any) -> Any:
    """Return the entries of a SymPy matrix as a list, and anything else as it is."""
    return list(given) if getattr(given, "is_Matrix", False) else given


def _order(name: str) -> str:
    """Sort x2 before x10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), name)


def _as_real(symbol: Any) -> Any:
    """Return a symbol with the same assumptions that is also real, as each variable of an LP is.

    Only then does SymPy conclude `nonnegative` from `extended_nonnegative` or `negative=False`.
    """
    stated = symbol.assumptions0
    for assumption in ("commutative", "finite", "complex", "real", "algebraic", "rational"):
        if stated.get(assumption) is False:
            raise InputError(f"{quoted(str(symbol))} is assumed not to be {assumption}")
    if stated.get("integer") is False:
        raise InputError(f"{quoted(str(symbol))} is noninteger, which bounds cannot express")
    try:
        return library("sympy").Symbol(str(symbol), **stated | {"real": True})
    except ValueError:
        raise InputError(f"the assumptions on {quoted(str(symbol))} fit no real number") from None


def _require_consecutive(symbol: Any) -> None:
    """Refuse an integer symbol whose assumptions leave gaps between its values."""
    may_be_positive = not symbol.is_nonpositive
    gaps = {
        "prime": symbol.is_prime,
        "composite": symbol.is_composite,
        "odd": symbol.is_odd,
        "even": symbol.is_even and not symbol.is_zero,
        "nonzero": symbol.is_nonzero and not (symbol.is_positive or symbol.is_negative),
        "not prime": symbol.is_prime is False and may_be_positive,
        "not composite": symbol.is_composite is False and may_be_positive,
    }
    if assumption := next(filter(gaps.get, gaps), None):
        raise InputError(f"{quoted(str(symbol))} is {assumption}, which bounds cannot express")


def _least_size(symbol: Any) -> Fraction:
    """Return the least absolute value of an integer symbol that is positive or negative."""
    if symbol.is_composite:
        return Fraction(4)
    return Fraction(2 if symbol.is_even or symbol.is_prime else 1)


class _Reader:
    def __init__(self, parameter: object, relax: bool) -> None:
        self.sympy, self.relax = library("sympy"), relax
        if parameter is not None and not isinstance(parameter, self.sympy.Symbol):
            raise InputError(f"parameter must be a SymPy symbol, not {quoted(str(parameter))}")
        self.parameter_names = _PARAMETER_NAMES if parameter is None else (str(parameter),)
        self.builder = Builder()
        self.parameters: set[Any] = set()
        """The symbols met so far that stand for λ."""
        self._variables: dict[Any, Form] = {}

    def form(self, expression: Any) -> Form:
        sympy = self.sympy
        if not isinstance(expression, sympy.Basic) or expression.is_Number:
            return {(CONSTANT, 0): to_rational(expression)}
        if isinstance(expression, sympy.Symbol | sympy.Indexed):
            return self._symbol(expression)
        if isinstance(expression, sympy.Add):
            return total(map(self.form, expression.args))
        if isinstance(expression, sympy.Mul):
            return reduce(multiply, map(self.form, expression.args))
        if (evaluated := expression.doit()) != expression:
            return self.form(evaluated)
        fault = "a rational number" if expression.is_number else "linear"
        raise InputError(f"{quoted(str(expression))} is not {fault}")

    def _symbol(self, symbol: Any) -> Form:
        if str(symbol) in self.parameter_names:
            self.parameters.add(symbol)
            return {(CONSTANT, 1): Fraction(1)}
        if symbol not in self._variables:
            self._variables[symbol] = self._declare(symbol)
        return self._variables[symbol]

    def _declare(self, symbol: Any) -> Form:
        name = str(symbol)
        if any(index.free_symbols for index in getattr(symbol, "indices", ())):
            raise InputError(f"{quoted(name)} has an index without a value")
        real = _as_real(symbol)
        lower = _ZERO if real.is_nonnegative else None
        upper = _ZERO if real.is_nonpositive else None
        if integer := bool(real.is_integer):
            if not self.relax:
                _require_consecutive(real)
            # Keep these bounds in a relaxation too. If the user also stated them as relations,
            # SymPy has evaluated those to True, so they would be lost.
            lower = _least_size(real) if real.is_positive else lower
            upper = -_least_size(real) if real.is_negative else upper
        return self.builder.variable(Variable(name, lower, upper), symbol, integer=integer)

    def constrain(self, name: str | None, relation: Any) -> None:
        sympy = self.sympy
        if isinstance(relation, bool):
            raise InputError(f"Python has evaluated it to {relation}; write an equation with Eq")
        if isinstance(relation, sympy.And):
            for part in relation.args:
                self.constrain(name, part)
        elif relation is sympy.false:
            self.builder.constrain(name, {}, Fraction(1), None)
        elif isinstance(relation, sympy.Eq):
            self._compare(name, relation.lhs, relation.rhs, _ZERO, _ZERO)
        elif isinstance(relation, sympy.Le | sympy.Ge):
            if relation.lts != -sympy.oo and relation.gts != sympy.oo:
                sides = (None, _ZERO) if isinstance(relation, sympy.Le) else (_ZERO, None)
                self._compare(name, relation.lhs, relation.rhs, *sides)
        elif relation is not sympy.true:
            raise InputError(f"{quoted(str(relation))} is not a relation with <=, >= or Eq")

    def loss(self, relation: Any) -> str | None:
        """Say what may be lost if SymPy has evaluated a relation before we could read it."""
        advice = "to keep it, make it with evaluate=False, or use symbols without assumptions"
        if relation is self.sympy.false:
            return f"SymPy has evaluated it to False, so the problem is infeasible; {advice}"
        if relation is self.sympy.true and self.relax:
            return (
                "SymPy has evaluated it to True, so the relaxation has only the bounds that the "
                f"assumptions give; {advice}"
            )
        return None

    def _compare(
        self,
        name: str | None,
        left: Any,
        right: Any,
        lower: Fraction | None,
        upper: Fraction | None,
    ) -> None:
        # SymPy would subtract floats in floating point.
        form = total([self.form(left), negated(self.form(right))])
        names = variables_of(form)
        if name or has_parameter(form) or len(names) != 1 or form[names[0], 0] != 1:
            self.builder.constrain(name, form, lower, upper)
            return
        # `x >= 0` is a bound, unless it was given a name.
        x, value = self.builder.variables[names[0]], -form.get((CONSTANT, 0), _ZERO)
        lowers = [b for b in (x.lower, None if lower is None else value) if b is not None]
        uppers = [b for b in (x.upper, None if upper is None else value) if b is not None]
        bounded = Variable(x.name, max(lowers, default=None), min(uppers, default=None))
        self.builder.variables[x.name] = bounded
