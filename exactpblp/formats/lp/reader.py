"""Reads LP and .pblp text, section by section."""

import re
from collections.abc import Collection

from ...building.forms import affine, has_parameter
from ...building.names import distinct_names
from ...errors import InputError, quoted
from ...problem import NON_NEGATIVE, Constraint, Objective, Problem, sparse
from ..draft import Draft, Notes
from . import slips
from .bounds import Bounds
from .constraints import Constraints, announced_objectives
from .expressions import Expressions
from .keywords import Section, section_at
from .lexer import Kind, Tokens
from .objectives import Goal, read_objectives

_UNSUPPORTED = {
    Section.SEMI_CONTINUOUS: "semi-continuous variables",
    Section.SOS: "SOS constraints",
    Section.NONLINEAR: "general and piecewise-linear constraints",
    Section.USER_CUTS: "user cuts",
}
_LP_SOLVE_START = re.compile(r"\s*+(/[*/]|(max|min)[a-z]*+\s*+:)", re.IGNORECASE)
_CONSTRAINTS_KEYWORD = re.compile(r"\b(subject\s+to|such\s+that|st|s\.t)\b", re.IGNORECASE)
_NUMBERED = re.compile(r"([^0-9]+)([0-9]{1,18})")


def read_lp(text: str, *, pblp: bool, objectives_last: bool = False) -> Draft:
    """Read LP or .pblp text. `objectives_last` asks for the convention of moip_aira."""
    if _LP_SOLVE_START.match(text) and ";" in text and not _CONSTRAINTS_KEYWORD.search(text):
        raise InputError(
            "this is lp_solve's LP format, not that of CPLEX; lp_solve can write it as MPS",
            line=text.count("\n", 0, text.index(";")) + 1,
        )
    reader = _Reader(text, pblp)
    reader.read_sections()
    if objectives_last:
        reader.take_last_rows_as_objectives()
    reader.check()
    return Draft(reader.problem(), reader.notes, reader.bounds.integers)


class _Reader:
    def __init__(self, text: str, pblp: bool) -> None:
        self.notes = Notes()
        self.tokens = Tokens(text, self.notes, pblp=pblp)
        self.expressions = Expressions(self.tokens, self.notes)
        self.constraints = Constraints(self.tokens, self.expressions, self.notes)
        self.bounds = Bounds(self.tokens, self.expressions, self.notes)
        self.goals: list[Goal] = []

    def read_sections(self) -> None:
        tokens = self.tokens
        self.goals = read_objectives(tokens, self.expressions, self.notes)
        while (section := section_at(tokens)) is not Section.END:
            keyword = tokens.take()
            tokens.skip(":")
            if section is Section.CONSTRAINTS:
                self.constraints.read_section()
            elif section is Section.BOUNDS:
                self.bounds.read_section()
            elif section in (Section.INTEGER, Section.BINARY):
                self.bounds.read_integers(binary=section is Section.BINARY)
            elif section not in _UNSUPPORTED:
                raise tokens.error_before(f"{quoted(keyword.text)} must come before other sections")
            elif section_at(tokens) is None:
                cause = f"{_UNSUPPORTED[section]} are not supported: the problem must be an LP"
                raise tokens.error_before(cause)
        self._read_end()

    def _read_end(self) -> None:
        tokens = self.tokens
        if tokens.take().kind is Kind.END:
            self.notes.add("there is no 'end': is the file complete?", tokens.previous.line)
        elif tokens.current.kind is not Kind.END:
            if tokens.pblp:
                raise tokens.unexpected("nothing after 'end'")
            self.notes.add("the text after 'end' is ignored", tokens.current.line)

    def take_last_rows_as_objectives(self) -> None:
        rows = self.constraints.rows
        count = announced_objectives(rows)
        if count is None:
            raise InputError(
                "in the moip format the last right-hand side is the number of objectives",
                line=rows[-1].line if rows else None,
            )
        sense = self.goals[0].sense
        self.goals = [
            Goal(row.label, {(name, 0): a for name, a in row.coefficients.items()}, sense, row.line)
            for row in rows[-count:]
        ]
        del rows[-count:]

    def check(self) -> None:
        variables, rows = self.expressions.variables, self.constraints.rows
        slips.refuse_unknowns(self.constraints.opposite, self.bounds.stated)
        slips.note_glued_names(variables, self.notes)
        slips.note_repeated_labels(rows, self.notes)
        slips.note_hidden_objectives(self.goals, rows, self.notes)
        if self.tokens.pblp:
            slips.note_misplaced_bounds(rows, variables, self.bounds.stated, self.notes)
        if not _numbered(variables):
            for name, line in self.bounds.unused.items():
                self.notes.add("has bounds but is in no objective or constraint", line, about=name)

    def problem(self) -> Problem:
        names = _numbered(self.expressions.variables) or list(self.expressions.variables)
        column = {name: j for j, name in enumerate(names)}
        rows, goals = self.constraints.rows, self.goals
        parametric = any(has_parameter(goal.form) for goal in goals)
        if parametric and len(goals) > 2:
            cause = f"a problem with λ has two objectives, or one, not {len(goals)}"
            raise InputError(cause, line=goals[2].line)
        objectives = tuple(
            Objective(
                name,
                affine(f.form, 0, column),
                affine(f.form, 1, column) if parametric else None,
                f.sense,
            )
            for f, name in zip(goals, distinct_names([f.label for f in goals], "f"), strict=True)
        )
        constraints = tuple(
            Constraint(
                name, sparse({column[x]: a for x, a in r.coefficients.items()}), r.lower, r.upper
            )
            for r, name in zip(rows, distinct_names([r.label for r in rows], "r"), strict=True)
        )
        extent = self.bounds.range()
        if extent != NON_NEGATIVE and not parametric:
            raise InputError("λ has bounds, but is in no objective", line=self.bounds.range_line)
        variables = tuple(map(self.bounds.variable, names))
        return Problem(objectives, constraints, variables, range=extent)


def _numbered(names: Collection[str]) -> list[str] | None:
    """The names in the order of their numbers, if they are one family such as x1, x2, ..."""
    matches = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    if len(matches) < len(names) or len({match[1] for match in matches}) > 1:
        return None
    return [match[0] for match in sorted(matches, key=lambda match: int(match[2]))]
