"""Putting λ in place of one side of a problem that has no λ."""

from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from ..errors import InputError, quoted
from ..names import Namespace
from ..problem import Constraint, Problem, RightSideProblem, SideSlopes, Variable

_Bounded = TypeVar("_Bounded", Constraint, Variable)
_SIDES = ("lower", "upper")
_ZERO = Fraction(0)


def with_varying_side(problem: Problem, choice: str) -> RightSideProblem:
    """Make λ the side of a constraint, the bound of a variable, or the limit of an objective.

    `choice` is its name, followed by `:lower` or `:upper` if the name alone leaves a doubt.

    >>> from exactpblp import parse
    >>> print(with_varying_side(parse("max x st cap: 2 x <= 70 end"), "cap"))
    maximize
      f1: x
    subject to
      cap: 2 x <= lambda
    end
    """
    if not isinstance(choice, str):
        raise InputError(f"vary is one name, not a {type(choice).__name__}")
    if problem.parametric:
        raise InputError("the problem already contains λ, so no side can be chosen to vary")
    rows = {row.name: i for i, row in enumerate(problem.constraints)}
    columns = {x.name: j for j, x in enumerate(problem.variables)}
    goals = {f.name: k for k, f in enumerate(problem.objectives)}
    name, _, side = choice.rpartition(":")
    if side not in _SIDES or choice in rows | columns | goals:
        name, side = choice, ""
    if name in rows:
        constraints, slopes = _with_slope(problem.constraints, rows[name], side)
        return RightSideProblem.of(replace(problem, constraints=constraints), [slopes])
    if name in columns:
        variables, slopes = _with_slope(problem.variables, columns[name], side)
        return RightSideProblem.of(replace(problem, variables=variables), [], [slopes])
    if choice in goals:
        return _with_limit(problem, goals[choice])
    raise InputError(f"no constraint, variable or objective is called {quoted(choice)}")


def _with_slope(
    items: tuple[_Bounded, ...], position: int, side: str
) -> tuple[tuple[_Bounded, ...], SideSlopes]:
    """Set the chosen sides of an item to 0 + 1·λ."""
    item = items[position]
    sides = (side,) if side else _evident_sides(item)
    lower = _ZERO if "lower" in sides else item.lower
    upper = _ZERO if "upper" in sides else item.upper
    changed = list(items)
    changed[position] = replace(item, lower=lower, upper=upper)
    slopes = SideSlopes(position, Fraction("lower" in sides), Fraction("upper" in sides))
    return tuple(changed), slopes


def _evident_sides(item: Constraint | Variable) -> tuple[str, ...]:
    """Return the only side of an item, or both sides of an equation."""
    if item.lower is not None and item.lower == item.upper:
        return _SIDES
    # The lower bound 0 of a variable is only the default.
    has_lower = item.lower is not None and not (isinstance(item, Variable) and item.lower == 0)
    if has_lower != (item.upper is not None):
        return ("lower",) if has_lower else ("upper",)
    choices = " or ".join(quoted(f"{item.name}:{side}") for side in _SIDES)
    raise InputError(f"say which side of {quoted(item.name)} varies: {choices}")


def _with_limit(problem: Problem, k: int) -> RightSideProblem:
    """Turn an objective into a constraint: it must be at least as good as λ."""
    f = problem.objectives[k]
    others = problem.objectives[:k] + problem.objectives[k + 1 :]
    if not others:
        raise InputError(f"{quoted(f.name)} is the only objective, so it cannot become a limit")
    name = Namespace(row.name for row in problem.constraints).fresh(f.name)
    position, at_zero, one = len(problem.constraints), -f.base.constant, Fraction(1)
    if f.sense == "min":
        row, slopes = (
            Constraint(name, f.base.terms, upper=at_zero),
            SideSlopes(position, _ZERO, one),
        )
    else:
        row, slopes = (
            Constraint(name, f.base.terms, lower=at_zero),
            SideSlopes(position, one, _ZERO),
        )
    limited = replace(problem, objectives=others, constraints=(*problem.constraints, row))
    return RightSideProblem.of(limited, [slopes])
