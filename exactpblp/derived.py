"""Problems that are derived from a problem: at one λ, under limits, or with one weighted sum."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias, TypeVar

from .exact.rationals import Vector
from .problem import (
    NON_NEGATIVE,
    Affine,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    Sense,
    SideSlopes,
    Variable,
    sparse,
)

_AnyProblem = TypeVar("_AnyProblem", bound=Problem)
_Bounded = TypeVar("_Bounded", Constraint, Variable)

Limits: TypeAlias = Mapping[int, Fraction]
"""The worst value allowed, by the position of the objective."""


def fixed(problem: Problem, value: Fraction | None) -> Problem:
    """Put a value in place of λ. None is for a problem without λ."""
    if value is None:
        return problem
    if isinstance(problem, RightSideProblem):
        constraints = _moved(problem.constraints, problem.constraint_slopes, value)
        variables = _moved(problem.variables, problem.variable_slopes, value)
        return Problem(problem.objectives, constraints, variables, problem.relaxed)
    objectives = (
        replace(f, base=combination([(1, f.base), (value, f.slope or Affine())]), slope=None)
        for f in problem.objectives
    )
    return replace(problem, objectives=tuple(objectives), range=NON_NEGATIVE)


def limited(problem: _AnyProblem, limits: Limits) -> _AnyProblem:
    """Append a constraint for each limit. It is named after its objective, if that name is free."""
    rows, taken = [*problem.constraints], {row.name for row in problem.constraints}
    for k, value in limits.items():
        f = problem.objectives[k]
        name, bound = f.name, value - f.base.constant
        while name in taken:
            name += " limit"
        taken.add(name)
        sides = (None, bound) if f.sense == "min" else (bound, None)
        rows.append(Constraint(name, f.base.terms, *sides))
    return replace(problem, constraints=tuple(rows))


def summed(problem: Problem, weights: Vector) -> Problem:
    """Make the weighted sum the only objective. It has the sense of the first objective."""
    bases = (f.base for f in problem.objectives)
    total = combination(zip(signed(problem, weights), bases, strict=True))
    objective = Objective("sum", total, None, problem.objectives[0].sense)
    return replace(problem, objectives=(objective,))


def signed(problem: Problem, weights: Vector) -> Vector:
    """Negate the weight of each objective whose sense differs from the first objective's."""
    first = problem.objectives[0].sign
    return tuple(first * f.sign * w for f, w in zip(problem.objectives, weights, strict=True))


def flipped(senses: Iterable[Sense], vector: Vector) -> Vector:
    """Negate the maximised objectives, which converts to minimised form, and also back."""
    return tuple(y if sense == "min" else -y for sense, y in zip(senses, vector, strict=True))


def image_of(problem: Problem, x: Mapping[int, Fraction]) -> Vector:
    """Return the value of each objective. A column that x lacks is 0."""
    return tuple(
        sum((a * x[j] for j, a in f.base.terms if j in x), f.base.constant)
        for f in problem.objectives
    )


def _moved(
    items: Sequence[_Bounded], slopes: Iterable[SideSlopes], value: Fraction
) -> tuple[_Bounded, ...]:
    """Return constraints or variables with the sides that they have at λ = value."""
    moved = list(items)
    for position, lower_slope, upper_slope in slopes:
        item = items[position]
        lower = None if item.lower is None else item.lower + value * lower_slope
        upper = None if item.upper is None else item.upper + value * upper_slope
        moved[position] = replace(item, lower=lower, upper=upper)
    return tuple(moved)


def combination(multiples: Iterable[tuple[Fraction | int, Affine]]) -> Affine:
    """Return the sum of factor·function over the pairs."""
    terms, constant = dict[int, Fraction](), Fraction(0)
    for factor, function in multiples:
        constant += factor * function.constant
        for j, a in function.terms:
            term = a if factor == 1 else factor * a
            terms[j] = terms[j] + term if j in terms else term
    return Affine(sparse(terms), constant)
