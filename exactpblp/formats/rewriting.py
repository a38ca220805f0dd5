"""Restating a problem in the terms that a format has. No step changes its images."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError
from ..exact.rationals import format_rational, is_decimal
from ..names import Namespace
from ..problem import NON_NEGATIVE, Affine, Constraint, Objective, Problem, Terms, Variable
from .decimals import decimal_factor
from .draft import SOLVER_INFINITY, Notes

_ZERO, _ONE = Fraction(0), Fraction(1)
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
    if problem.range != NON_NEGATIVE:
        ends = " ".join(map(format_rational, problem.range))
        notes.add(f"the format has no range of λ: solve the file with --range {ends}")
    return replace(problem, objectives=tuple(objectives), range=NON_NEGATIVE)


def _with_decimal_objectives(problem: Problem, notes: Notes) -> Problem:
    """Replace each objective that has no decimal form by a new variable and an equation for it.

    The equation can be scaled to decimals. Scaling the objective would change its values.

    Multiples of one objective share its equation, so that D = α·d keeps that form.
    """
    objectives = list(problem.objectives)
    rows, variables = list(problem.constraints), list(problem.variables)
    names = _namespace(problem)
    for f in objectives:
        if all(is_decimal(a) for _, a in f.base.terms):
            continue
        remark = "has fractions, so it is written as a new variable and its equation"
        notes.add(remark, about=f.name)
        ratios = {
            k: r for k, g in enumerate(objectives) if (r := _ratio(g.base.terms, f.base.terms))
        }
        column, unit = len(variables), decimal_factor(ratios.values())
        variables.append(Variable(names.fresh(f"{f.name}_value"), None, None))
        terms = (*f.base.terms, (column, -unit))
        equation = Constraint(names.fresh(f"{f.name}_equation"), terms, _ZERO, _ZERO)
        rows.append(_scaled(equation, Notes()))
        for k, ratio in ratios.items():
            base = replace(objectives[k].base, terms=((column, ratio * unit),))
            objectives[k] = replace(objectives[k], base=base)
    return replace(
        problem, objectives=tuple(objectives), constraints=tuple(rows), variables=tuple(variables)
    )


def _ratio(terms: Terms, reference: Terms) -> Fraction | None:
    """The r with terms = r·reference, if there is one."""
    ratio = terms[0][1] / reference[0][1] if terms else _ZERO
    return ratio if terms == tuple((j, ratio * a) for j, a in reference) else None


def _without_constants(problem: Problem, notes: Notes) -> Problem:
    """Replace constants by a fixed column, since solvers disagree even on a constant's sign."""
    constants = [f.base.constant for f in problem.objectives]
    if problem.variables and not any(constants):
        return problem
    column, value = len(problem.variables), 1 / decimal_factor(constants)
    fixed = Variable(_namespace(problem).fresh("constant"), value, value)
    notes.add("is a new, fixed variable for the constants of objectives", about=fixed.name)
    objectives = tuple(
        replace(f, base=Affine((*f.base.terms, (column, constant / value)))) if constant else f
        for f, constant in zip(problem.objectives, constants, strict=True)
    )
    return replace(problem, objectives=objectives, variables=(*problem.variables, fixed))


def _with_plain_bounds(problem: Problem, notes: Notes) -> Problem:
    """Turn the bounds that a reader would round, reject or take for infinite into constraints."""
    rows, variables = list(problem.constraints), []
    names = _namespace(problem)
    for j, x in enumerate(problem.variables):
        lower, upper = (b if _is_plain(b, x.integer) else None for b in (x.lower, x.upper))
        if lower is not None and upper is not None and lower > upper:
            upper = None
        variables.append(replace(x, lower=lower, upper=upper))
        if variables[-1] != x:
            notes.add(
                "has a bound that the format cannot hold, so it is a constraint", about=x.name
            )
            moved = (x.lower if lower is None else None, x.upper if upper is None else None)
            rows.append(Constraint(names.fresh(f"{x.name}_bound"), ((j, _ONE),), *moved))
    return replace(problem, constraints=tuple(rows), variables=tuple(variables))


def _is_plain(bound: Fraction | None, integer: bool) -> bool:
    if bound is None or abs(bound) >= SOLVER_INFINITY:
        return False
    return bound.denominator == 1 if integer else is_decimal(bound)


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
    """Drop rows without bounds, and warn of bounds so large that solvers read them as infinite."""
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
    """Make all names legal, changing as few as possible. No two rows keep the same name."""
    row_names = [f.name for f in problem.objectives] + [row.name for row in problem.constraints]
    rows = iter(legal_names(row_names, notes, is_legal))
    columns = iter(legal_names([x.name for x in problem.variables], notes, is_legal))
    return replace(
        problem,
        objectives=tuple(replace(f, name=next(rows)) for f in problem.objectives),
        constraints=tuple(replace(row, name=next(rows)) for row in problem.constraints),
        variables=tuple(replace(x, name=next(columns)) for x in problem.variables),
    )


def legal_names(names: Sequence[str], notes: Notes, is_legal: Callable[[str], bool]) -> list[str]:
    """Keep the first use of each legal name, and respell the others."""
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


def _respelled(name: str, namespace: Namespace, is_legal: Callable[[str], bool]) -> str:
    name = name[:_LONGEST_STEM]
    bare = re.sub(r"[^A-Za-z0-9]", "_", name)
    spellings = (name.replace("[", "(").replace("]", ")"), bare)
    return namespace.fresh(next(filter(is_legal, spellings), f"_{bare}"))


def _namespace(problem: Problem) -> Namespace:
    parts: tuple[Objective | Constraint | Variable, ...]
    parts = (*problem.objectives, *problem.constraints, *problem.variables)
    return Namespace(part.name for part in parts)
