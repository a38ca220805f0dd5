"""Gathers the parts of a problem from a modelling library."""

import contextlib
import importlib
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ..errors import InputError, quoted
from ..linear_forms import (
    CONSTANT,
    PARAMETER_TIMES_VARIABLE,
    Form,
    affine,
    has_parameter,
    multiplies_parameter,
    parameter_limits,
    variables_of,
)
from ..names import distinct_names
from ..preprocessing.integrality import with_integers
from ..problem import (
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Variable,
    to_range,
)
from .values import senses

_ZERO = Fraction(0)


def library(module: str) -> Any:
    """Import an optional dependency, whose extra has the same name."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        extra = module.partition(".")[0]
        raise ImportError(
            f'this needs {extra}: run pip install ".[{extra}]" in the checkout'
        ) from error


def named(items: Any) -> list[tuple[str | None, Any]]:
    """Pair each item of a dictionary or a list, or a single item, with its name or with None."""
    if isinstance(items, Mapping):
        return [(str(name), item) for name, item in items.items()]
    if isinstance(items, str) or not isinstance(items, Iterable):
        return [(None, items)]
    return [(None, item) for item in items]


def in_order(objectives: Any) -> list[tuple[str | None, Any]]:
    """Return the objectives as `named` does. Their order gives them their meaning."""
    if isinstance(objectives, set | frozenset) and len(objectives) > 1:
        raise InputError("the objectives must be a list or a dictionary, as a set has no order")
    return named(objectives)


@contextlib.contextmanager
def reading(kind: str, name: str | int) -> Iterator[None]:
    """Say in which part of a model an error arises."""
    try:
        yield
    except InputError as error:
        place = quoted(name) if isinstance(name, str) else name
        raise InputError(f"{kind} {place}: {error.cause}") from None


def total(forms: Iterable[Form]) -> Form:
    result: Form = {}
    for form in forms:
        for key, a in form.items():
            result[key] = result.get(key, 0) + a
    return result


def negated(form: Form) -> Form:
    return {key: -a for key, a in form.items()}


class Builder:
    """Collects variables, objectives and constraints by name, and then makes the problem."""

    def __init__(self) -> None:
        self.variables: dict[str, Variable] = {}
        self.objectives: list[tuple[str | None, Form]] = []
        self._identities: dict[str, Hashable] = {}
        self._integers: dict[str, None] = {}
        self._rows: list[tuple[str | None, Form, Fraction | None, Fraction | None]] = []
        """Each name and form with its sides, from which the form's constant is already taken."""
        self._slopes: list[SideSlopes] = []
        self._limits: list[tuple[int, Fraction]] = []
        """The limits on λ, each with its side: -1 from below, 1 from above."""

    def variable(self, variable: Variable, identity: Hashable, *, integer: bool) -> Form:
        """Declare a variable, unless it is known, and return it as a form.

        `identity` tells apart two objects of the library that have the same name.
        """
        if self._identities.setdefault(variable.name, identity) != identity:
            raise InputError(f"two different variables are named {quoted(variable.name)}")
        if not variable.name:
            raise InputError("a variable has no name")
        self.variables.setdefault(variable.name, variable)
        if integer:
            self._integers[variable.name] = None
        return {(variable.name, 0): Fraction(1)}

    def constrain(
        self,
        name: str | None,
        form: Form,
        lower: Fraction | None,
        upper: Fraction | None,
        slopes: tuple[Fraction, Fraction] | None = None,
    ) -> None:
        """Require lower + λ·slopes[0] ≤ form ≤ upper + λ·slopes[1]. On λ alone, it is a range."""
        if multiplies_parameter(form):
            raise InputError(PARAMETER_TIMES_VARIABLE)
        constant, rate = form.get((CONSTANT, 0), _ZERO), form.get((CONSTANT, 1), _ZERO)
        lower, upper = (None if side is None else side - constant for side in (lower, upper))
        if slopes or has_parameter(form):
            lower_slope, upper_slope = slopes or (_ZERO, _ZERO)
            slopes = (
                _ZERO if lower is None else lower_slope - rate,
                _ZERO if upper is None else upper_slope - rate,
            )
            limits = None if variables_of(form) else parameter_limits(lower, upper, *slopes)
            if limits is not None:
                self._limits += limits
                return
            self._slopes.append(SideSlopes(len(self._rows), *slopes))
        self._rows.append((name, form, lower, upper))

    def problem(self, sense: str | Sequence[str], relax: bool, parametric: bool = False) -> Problem:
        """With `parametric`, a problem in which λ does not occur gets slopes of 0."""
        columns = {name: j for j, name in enumerate(self.variables)}
        forms = [form for _, form in self.objectives]
        sloped = any(map(has_parameter, forms)) or (parametric and not self._slopes)
        objectives = map(
            Objective,
            distinct_names([name for name, _ in self.objectives], "f"),
            [affine(form, 0, columns) for form in forms],
            [affine(form, 1, columns) if sloped else None for form in forms],
            senses(sense, len(forms)),
        )
        names = distinct_names([name for name, *_ in self._rows], "r")
        constraints = tuple(
            Constraint(name, affine(form, 0, columns).terms, lower, upper)
            for name, (_, form, lower, upper) in zip(names, self._rows, strict=True)
        )
        problem = Problem(tuple(objectives), constraints, tuple(self.variables.values()))
        if self._slopes:
            problem = RightSideProblem.of(problem, self._slopes)
        if self._limits:
            lower = max((end for side, end in self._limits if side < 0), default=_ZERO)
            upper = min((end for side, end in self._limits if side > 0), default=math.inf)
            problem = replace(problem, range=to_range(lower, upper))
        return with_integers(problem, self._integers, relax)
