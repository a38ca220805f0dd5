"""Writes .pblp text, which holds any problem as it is, and LP text for other solvers."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from textwrap import wrap

from ...problem import Affine, Constraint, Objective, Problem, Variable
from ..decimals import format_decimal, format_shortest
from ..draft import Notes
from ..rewriting import for_other_solvers, split_ranges, with_legal_names, without_infinite_sides
from .keywords import is_reserved
from .lexer import is_name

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


class _Printer:
    def __init__(self, problem: Problem, number: Callable[[Fraction], str]) -> None:
        self._problem = problem
        self._number = number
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
        for row in self._problem.constraints:
            yield from _wrapped(f"  {row.name}:", self._constraint(row))
        lower, upper = (b if isinstance(b, Fraction) else None for b in self._problem.range)
        unknowns = (*self._problem.variables, Variable("lambda", lower, upper))
        if bounded := [
            x for x in unknowns if (x.lower != 0 or x.upper is not None) and not _binary(x)
        ]:
            yield "bounds"
            yield from (f"  {self._bound(x)}" for x in bounded)
        for section, binary in (("general", False), ("binary", True)):
            if names := [x.name for x in unknowns if x.integer and _binary(x) == binary]:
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

    def _constraint(self, row: Constraint) -> list[str]:
        pieces = self._sum(Affine(row.terms))
        if row.upper is None:
            return [*pieces, f">= {self._lower(row.lower)}"]
        if row.lower == row.upper:
            return [*pieces, f"= {self._number(row.upper)}"]
        if row.lower is not None:
            pieces[0] = f"{self._number(row.lower)} <= {pieces[0]}"
        return [*pieces, f"<= {self._number(row.upper)}"]

    def _bound(self, x: Variable) -> str:
        if x.upper is None:
            return f"{x.name} free" if x.lower is None else f"{x.name} >= {self._number(x.lower)}"
        if x.lower == x.upper:
            return f"{x.name} = {self._number(x.upper)}"
        return f"{self._lower(x.lower)} <= {x.name} <= {self._number(x.upper)}"

    def _lower(self, bound: Fraction | None) -> str:
        return "-inf" if bound is None else self._number(bound)
