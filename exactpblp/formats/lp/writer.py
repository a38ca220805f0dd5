"""Writes .pblp text, which holds any problem as it is, and LP text for other solvers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from textwrap import wrap
from typing import TypeAlias

from ...errors import InputError
from ...problem import (
    Affine,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Variable,
)
from ..decimals import format_decimal, format_shortest
from ..draft import Notes
from ..rewriting import for_other_solvers, split_ranges, with_legal_names, without_infinite_sides
from .keywords import is_reserved
from .lexer import is_name

_Sides: TypeAlias = tuple[str | None, str | None]
"""A lower and an upper side as they are written. None is infinite."""

_WIDTH = 100
_KEYWORDS = {"min": "minimize", "max": "maximize"}
# The names that every solver reads. HiGHS takes a name that starts with inf or nan for a number.
_PORTABLE_NAME = re.compile(r"(?!(?i:inf|nan))[A-Za-z_][\w.,()#@$%&'~!?{}]{0,254}", re.ASCII)


def pblp_lines(problem: Problem, notes: Notes) -> Iterator[str]:
    problem = with_legal_names(problem, notes, lambda name: is_legal_in_lp(name, pblp=True))
    printer = _Printer(problem, format_shortest)
    sense = None
    for f in problem.objectives:
        if f.sense != sense:
            sense = f.sense
            yield _KEYWORDS[sense]
        yield from _wrapped(f"  {f.name}:", printer.objective(f))
    yield from printer.constraints_and_bounds()


def lp_lines(problem: Problem, notes: Notes) -> Iterator[str]:
    problem = for_other_solvers(problem, notes)
    problem = split_ranges(without_infinite_sides(problem, notes), notes, Fraction.__ne__)
    if not problem.constraints:
        notes.add("GLPK needs a constraint, so 0 >= 0 is added")
        problem = replace(problem, constraints=(Constraint("always", (), Fraction(0)),))
    problem = with_legal_names(problem, notes, lambda name: is_legal_in_lp(name, pblp=False))
    printer = _Printer(problem, format_decimal)
    first, count = problem.objectives[0], len(problem.objectives)
    if count == 1:
        yield _KEYWORDS[first.sense]
        yield from _wrapped(f"  {first.name}:", printer.objective(first))
    else:
        yield f"{_KEYWORDS[first.sense]} multi-objectives"
        for k, f in enumerate(problem.objectives):
            yield f"  {f.name}: Priority={count - k} Weight={f.sign * first.sign} AbsTol=0 RelTol=0"
            yield from _wrapped("   ", printer.objective(f))
    yield from printer.constraints_and_bounds()


def is_legal_in_lp(name: str, *, pblp: bool) -> bool:
    portable = pblp or bool(_PORTABLE_NAME.fullmatch(name))
    return portable and is_name(name, pblp=pblp) and not is_reserved(name)


def _binary(x: Variable) -> bool:
    return x.integer and x.lower == 0 and x.upper == 1


def _listed(names: Iterable[str]) -> list[str]:
    lines = wrap(" ".join(names), _WIDTH - 2, break_long_words=False, break_on_hyphens=False)
    return [f"  {line}" for line in lines]


def _wrapped(line: str, pieces: Iterable[str]) -> Iterator[str]:
    for index, piece in enumerate(pieces):
        if index and piece[0] in "+-" and len(line) + len(piece) >= _WIDTH:
            yield line
            line = "   "
        line += f" {piece}"
    yield line


def _written_slopes(problem: Problem) -> tuple[dict[int, SideSlopes], dict[int, SideSlopes]]:
    """Return, by position, the constraints and the variables that are written with λ.

    If all slopes are 0, one is written all the same, so that the problem is read back with λ.
    """
    if not isinstance(problem, RightSideProblem):
        return {}, {}
    rows = {slopes.position: slopes for slopes in problem.constraint_slopes}
    bounds = {slopes.position: slopes for slopes in problem.variable_slopes}
    if rows or bounds:
        return rows, bounds
    zero = Fraction(0)
    for i, row in enumerate(problem.constraints):
        if row.lower is not None or row.upper is not None:
            return {i: SideSlopes(i, zero, zero)}, {}
    for j, x in enumerate(problem.variables):
        if x.lower is not None or x.upper is not None:
            return {}, {j: SideSlopes(j, zero, zero)}
    raise InputError("the problem has λ, but no constraint or bound in which to write it")


class _Printer:
    def __init__(self, problem: Problem, number: Callable[[Fraction], str]) -> None:
        self._problem = problem
        self._number = number
        self._row_slopes, self._bound_slopes = _written_slopes(problem)
        used = [row.terms for row in problem.constraints]
        used += [part.terms for f in problem.objectives for part in (f.base, f.slope) if part]
        self._unused = set(range(len(problem.variables))) - {j for row in used for j, _ in row}

    def objective(self, f: Objective) -> list[str]:
        base = f.base
        if f is self._problem.objectives[0]:
            # CPLEX drops a variable that it first meets among the bounds.
            zeros = ((j, Fraction(0)) for j in self._unused)
            base = Affine(tuple(sorted((*base.terms, *zeros))), base.constant)
        pieces = self._sum(base)
        if f.slope == Affine():
            if not any(other.slope != Affine() for other in self._problem.objectives):
                pieces.append("+ 0 lambda")
        elif f.slope:
            slope = self._sum(f.slope)
            slope[0] = f"+ lambda ({slope[0]}"
            slope[-1] += ")"
            pieces += slope
        return pieces

    def constraints_and_bounds(self) -> Iterator[str]:
        yield "subject to"
        for i, row in enumerate(self._problem.constraints):
            sides = self._sides(row, self._row_slopes.get(i))
            yield from _wrapped(f"  {row.name}:", self._constraint(row, *sides))
        lower, upper = (b if isinstance(b, Fraction) else None for b in self._problem.range)
        unknowns = (*self._problem.variables, Variable("lambda", lower, upper))
        binary = [_binary(x) and j not in self._bound_slopes for j, x in enumerate(unknowns)]
        bounds = [
            _bound(x.name, *self._sides(x, self._bound_slopes.get(j)))
            for j, x in enumerate(unknowns)
            if (x.lower != 0 or x.upper is not None or j in self._bound_slopes) and not binary[j]
        ]
        if bounds:
            yield "bounds"
            yield from (f"  {bound}" for bound in bounds)
        for section, wanted in (("general", False), ("binary", True)):
            if names := [
                x.name for j, x in enumerate(unknowns) if x.integer and binary[j] == wanted
            ]:
                yield section
                yield from _listed(names)
        yield "end"

    def _sum(self, function: Affine) -> list[str]:
        variables = self._problem.variables
        terms = [(a, variables[j].name) for j, a in function.terms]
        if function.constant:
            terms.append((function.constant, ""))
        pieces = []
        for a, name in terms or [(Fraction(0), variables[0].name if variables else "")]:
            size = "" if abs(a) == 1 and name else self._number(abs(a))
            pieces.append(" ".join(filter(None, ("-" if a < 0 else "+", size, name))))
        pieces[0] = pieces[0].removeprefix("+ ")
        return pieces

    def _sides(self, item: Constraint | Variable, slopes: SideSlopes | None) -> _Sides:
        if slopes is None:
            return self._side(item.lower, None), self._side(item.upper, None)
        # Beside a side that moves, a fixed side needs no `0 lambda`.
        moves = bool(slopes.lower or slopes.upper)
        lower, upper = (None if moves and not a else a for a in (slopes.lower, slopes.upper))
        return self._side(item.lower, lower), self._side(item.upper, upper)

    def _side(self, value: Fraction | None, slope: Fraction | None) -> str | None:
        if value is None or slope is None:
            return None if value is None else self._number(value)
        term = "lambda" if abs(slope) == 1 else f"{self._number(abs(slope))} lambda"
        if not value:
            return f"-{term}" if slope < 0 else term
        return f"{self._number(value)} {'-' if slope < 0 else '+'} {term}"

    def _constraint(self, row: Constraint, lower: str | None, upper: str | None) -> list[str]:
        pieces = self._sum(Affine(row.terms))
        if upper is None:
            return [*pieces, f">= {lower or '-inf'}"]
        if lower == upper:
            return [*pieces, f"= {upper}"]
        if lower is not None:
            pieces[0] = f"{lower} <= {pieces[0]}"
        return [*pieces, f"<= {upper}"]


def _bound(name: str, lower: str | None, upper: str | None) -> str:
    if upper is None:
        return f"{name} free" if lower is None else f"{name} >= {lower}"
    if lower == upper:
        return f"{name} = {upper}"
    return f"{lower or '-inf'} <= {name} <= {upper}"
