"""Writes MPS and MOP text: free in layout, and fixed too where names and numbers are short."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from ...names import Namespace
from ...problem import Constraint, Problem, Variable
from ..decimals import format_decimal
from ..draft import Notes
from ..rewriting import for_other_solvers, with_legal_names, without_infinite_sides
from .records import SECTIONS

_NAME = re.compile(r"(?![$*'])[!-~]{1,255}")


def mps_lines(problem: Problem, notes: Notes, *, mop: bool) -> Iterator[str]:
    problem = without_infinite_sides(for_other_solvers(problem, notes), notes)
    problem = with_legal_names(problem, notes, is_legal_in_mps)
    rows = problem.constraints
    # Name the sets unlike any row or column. Otherwise a reader would conclude that the record
    # omits the name of its set.
    sets = Namespace([x.name for x in problem.variables] + [row.name for row in rows])
    rhs, ranges, bounds = map(sets.fresh, ("RHS1", "RNG1", "BND1"))

    yield "NAME          PROBLEM"
    yield from _rows(problem, mop)
    yield from _columns(problem)
    yield "RHS"
    for row in rows:
        if side := row.upper if row.lower is None else row.lower:
            yield _record("", rhs, row.name, side)
    widths = {
        row.name: row.upper - row.lower
        for row in rows
        if row.lower is not None and row.upper is not None and row.lower != row.upper
    }
    if widths:
        yield "RANGES"
        yield from (_record("", ranges, name, width) for name, width in widths.items())
    if records := [_record(k, bounds, x.name, v) for x in problem.variables for k, v in _bounds(x)]:
        yield "BOUNDS"
        yield from records
    yield "ENDATA"


def is_legal_in_mps(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and name.upper() not in (*SECTIONS, "ENDATA")


def _record(kind: str, owner: str, name: str, value: Fraction | None) -> str:
    number = "" if value is None else format_decimal(value)
    return f" {kind:2} {owner:8}  {name:8}  {number:>12}".rstrip()


def _rows(problem: Problem, mop: bool) -> Iterator[str]:
    objectives = problem.objectives
    first, count = objectives[0], len(objectives)
    if first.sense == "max":
        yield "OBJSENSE"
        yield "    MAX"
    yield "ROWS"
    # In MPS, an N row is an objective if it has a priority, a weight and tolerances. The sign of
    # the weight gives each objective its own sense.
    weighted = count > 1 and (not mop or any(f.sense != first.sense for f in objectives))
    for k, f in enumerate(objectives):
        yield f" N  {f.name}" + f" {count - k} {f.sign * first.sign} 0 0" * weighted
    for row in problem.constraints:
        yield f" {_kind(row)}  {row.name}"


def _kind(row: Constraint) -> str:
    return "L" if row.lower is None else "E" if row.lower == row.upper else "G"


def _columns(problem: Problem) -> Iterator[str]:
    columns: list[list[tuple[str, Fraction]]] = [[] for _ in problem.variables]
    rows = [(f.name, f.base.terms) for f in problem.objectives]
    for name, terms in rows + [(row.name, row.terms) for row in problem.constraints]:
        for j, a in terms:
            columns[j].append((name, a))
    yield "COLUMNS"
    marker = Namespace(x.name for x in problem.variables).fresh("MARKER")
    pairs = zip(problem.variables, columns, strict=True)
    for integer, run in groupby(pairs, key=lambda pair: pair[0].integer):
        if integer:
            yield f"    {marker:8}  'MARKER'                 'INTORG'"
        for x, entries in run:
            for name, a in entries or [(problem.objectives[0].name, Fraction(0))]:
                yield _record("", x.name, name, a)
        if integer:
            yield f"    {marker:8}  'MARKER'                 'INTEND'"


def _bounds(x: Variable) -> Iterator[tuple[str, Fraction | None]]:
    if x.lower == x.upper:
        yield "FR" if x.lower is None else "FX", x.lower
        return
    if x.lower != 0:
        yield "MI" if x.lower is None else "LO", x.lower
    if x.upper is not None:
        yield "UP", x.upper
    elif x.integer:  # Readers disagree on whether such a column is binary by default.
        yield "PL", None
