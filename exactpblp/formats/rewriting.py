"""Restating a problem in the terms that a format has. No step changes its images."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError
from ..names import Namespace
from ..problem import Affine, Constraint, Objective, Problem, Variable
from .decimals import decimal_factor, is_decimal
from .draft import SOLVER_INFINITY, Notes

_ONE = Fraction(1)
_LONGEST_STEM = 240  # Solvers take names of up to 255 characters.


def for_other_solvers(problem: Problem, notes: Notes) -> Problem:
    """Restate without λ, constants, crossed bounds, or numbers that are no decimals."""
    problem = _without_parameter(problem, notes)
    problem = _with_decimal_objectives(problem, notes)
    problem = _without_constants(problem, notes)
    problem = _with_plain_bounds(problem, notes)
    problem = split_ranges(problem, notes, lambda lower, upper: lower > upper)
    return replace(problem, constraints=tuple(_scaled(row, notes) for row in problem.constraints))


def _without_parameter(problem: Problem, notes: Notes) -> Problem:
    if not problem.parametric:
        return problem
    if len(problem.objectives) == 1:
        raise InputError("only a .pblp file can hold a single objective with λ")
    first, second = problem.objectives
    d1, d2 = first.slope or Affine(), second.slope or Affine()
    case = "1" if d2 == Affine() else "2" if d2 == d1 else "general"
    slopes = {"d1": d1, "d2": d2} if case == "general" else {"d": d1}
    names = Namespace([first.name, second.name, *(row.name for row in problem.constraints)])
    objectives = [replace(f, slope=None) for f in problem.objectives]
    for (name, slope), f in zip(slopes.items(), problem.objectives, strict=False):
        objectives.append(Objective(names.fresh(name), slope, None, f.sense))
    notes.add(
        f"the format has no λ, so the objectives are (c1, c2, {', '.join(slopes)}): "
        f"read the file with --case {case}"
    )
    return replace(problem, objectives=tuple(objectives))


def _with_decimal_objectives(problem: Problem, notes: Notes) -> Problem:
    """An objective cannot be scaled without changing its value, but an equation for it can."""
    objectives, rows, variables = [], list(problem.constraints), list(problem.variables)
    names = _namespace(problem)
    for f in problem.objectives:
        if all(is_decimal(a) for _, a in f.base.terms) and is_decimal(f.base.constant):
            objectives.append(f)
            continue
        notes.add(
            "has fractions, so it is written as a new variable and its equation", about=f.name
        )
        column, side = len(variables), -f.base.constant
        variables.append(Variable(names.fresh(f"{f.name}_value"), None, None))
        terms = (*f.base.terms, (column, -_ONE))
        equation = Constraint(names.fresh(f"{f.name}_equation"), terms, side, side)
        rows.append(_scaled(equation, Notes()))
        objectives.append(replace(f, base=Affine(((column, _ONE),))))
    return replace(
        problem, objectives=tuple(objectives), constraints=tuple(rows), variables=tuple(variables)
    )


def _without_constants(problem: Problem, notes: Notes) -> Problem:
    """Solvers disagree on constants, down to their sign, but all read a column fixed at 1."""
    if problem.variables and not any(f.base.constant for f in problem.objectives):
        return problem
    one = Variable(_namespace(problem).fresh("constant"), _ONE, _ONE)
    notes.add("is a new variable, fixed at 1, for the constants of objectives", about=one.name)
    objectives = tuple(
        replace(f, base=Affine((*f.base.terms, (len(problem.variables), f.base.constant))))
        if f.base.constant
        else f
        for f in problem.objectives
    )
    return replace(problem, objectives=objectives, variables=(*problem.variables, one))


def _with_plain_bounds(problem: Problem, notes: Notes) -> Problem:
    """Turn the bounds that a reader would round, reject or take for infinite into constraints."""
    rows, variables = list(problem.constraints), []
    names = _namespace(problem)
    for j, x in enumerate(problem.variables):
        lower, upper = (
            b if b is not None and is_decimal(b) and abs(b) < SOLVER_INFINITY else None
            for b in (x.lower, x.upper)
        )
        if lower is not None and upper is not None and lower > upper:
            upper = None
        variables.append(Variable(x.name, lower, upper))
        if variables[-1] != x:
            notes.add(
                "has a bound that the format cannot hold, so it is a constraint", about=x.name
            )
            moved = (x.lower if lower is None else None, x.upper if upper is None else None)
            rows.append(Constraint(names.fresh(f"{x.name}_bound"), ((j, _ONE),), *moved))
    return replace(problem, constraints=tuple(rows), variables=tuple(variables))


def _scaled(row: Constraint, notes: Notes) -> Constraint:
    sides = (row.lower, row.upper)
    factor = decimal_factor([*(a for _, a in row.terms), *filter(None, sides)])
    if factor == 1:
        return row
    notes.add("is scaled, so that its fractions become exact decimals", about=row.name)
    lower, upper = (None if side is None else side * factor for side in sides)
    return Constraint(row.name, tuple((j, a * factor) for j, a in row.terms), lower, upper)


def split_ranges(
    problem: Problem, notes: Notes, should_split: Callable[[Fraction, Fraction], bool]
) -> Problem:
    rows = []
    names = _namespace(problem)
    for row in problem.constraints:
        if row.lower is None or row.upper is None or not should_split(row.lower, row.upper):
            rows.append(row)
        else:
            notes.add("is written as two constraints, one for each side", about=row.name)
            rows.append(replace(row, upper=None))
            rows.append(replace(row, name=names.fresh(f"{row.name}_upper"), lower=None))
    return replace(problem, constraints=tuple(rows))


def without_infinite_sides(problem: Problem, notes: Notes) -> Problem:
    """Drop the rows that bound nothing, and point out those that solvers will take for such."""
    rows = []
    for row in problem.constraints:
        sides = [side for side in (row.lower, row.upper) if side is not None]
        if not sides:
            notes.add("constrains nothing and is left out", about=row.name)
            continue
        if max(map(abs, sides)) >= SOLVER_INFINITY:
            remark = "has a side of size 1e20 or more, which other solvers read as infinite"
            notes.add(remark, about=row.name)
        rows.append(row)
    return replace(problem, constraints=tuple(rows))


def with_legal_names(problem: Problem, notes: Notes, is_legal: Callable[[str], bool]) -> Problem:
    """Change as few names as possible. Objectives and constraints get distinct ones."""

    def legal(names: Sequence[str]) -> list[str]:
        kept = {name for name in names if is_legal(name)}
        others = Namespace(kept)
        result = []
        for name in names:
            if name in kept:
                kept.remove(name)
                result.append(name)
            else:
                notes.add("is renamed, as the format cannot hold that name", about=name)
                result.append(_respelled(name, others, is_legal))
        return result

    rows = iter(legal([f.name for f in problem.objectives] + [r.name for r in problem.constraints]))
    columns = iter(legal([x.name for x in problem.variables]))
    return replace(
        problem,
        objectives=tuple(replace(f, name=next(rows)) for f in problem.objectives),
        constraints=tuple(replace(row, name=next(rows)) for row in problem.constraints),
        variables=tuple(replace(x, name=next(columns)) for x in problem.variables),
    )


def _respelled(name: str, namespace: Namespace, is_legal: Callable[[str], bool]) -> str:
    name = name[:_LONGEST_STEM]
    bare = re.sub(r"[^A-Za-z0-9]", "_", name)
    spellings = (name.replace("[", "(").replace("]", ")"), bare)
    return namespace.fresh(next(filter(is_legal, spellings), f"_{bare}"))


def _namespace(problem: Problem) -> Namespace:
    parts: tuple[Objective | Constraint | Variable, ...]
    parts = (*problem.objectives, *problem.constraints, *problem.variables)
    return Namespace(part.name for part in parts)
