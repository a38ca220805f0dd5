"""Reads LP and .pblp text, section by section."""

import re
from fractions import Fraction
from itertools import chain

from ...errors import InputError, quoted
from ...linear_forms import affine, has_parameter, parameter_limits
from ...names import distinct_names
from ...problem import (
    BOTH_WITH_PARAMETER,
    NON_NEGATIVE,
    Constraint,
    Objective,
    Problem,
    RightSideProblem,
    SideSlopes,
    Terms,
)
from ..draft import Draft, Notes
from ..origin import Writer, writer_of
from . import slips
from .bounds import PARAMETER, Bounds
from .comments import without_comments
from .constraints import Constraints, announced_objectives
from .domains import Domains
from .expressions import Expressions
from .families import by_number
from .keywords import Section, section_at
from .latex import Translation, is_latex
from .latex_rows import LINE_MARK
from .lexer import INDEX_SETS, Kind, Tokens
from .objectives import Goal, Objectives
from .symbols import plain
from .vocabulary import parameter_name
from .whole_names import plain_except_names, whole_names

_UNSUPPORTED = {
    Section.SEMI_CONTINUOUS: "semi-continuous variables",
    Section.SOS: "SOS constraints",
    Section.NONLINEAR: "general and piecewise-linear constraints",
    Section.USER_CUTS: "user cuts",
}
_LP_SOLVE_START = re.compile(r"\s*+(/[*/]|(max|min)[a-z]*+\s*+:)", re.IGNORECASE)
_CONSTRAINTS_KEYWORD = re.compile(r"\b(subject\s+to|such\s+that|st|s\.t)\b", re.IGNORECASE)


def read_lp(
    text: str, *, pblp: bool, parameter: str | None = None, objectives_last: bool = False
) -> Draft:
    """Read LP or .pblp text.

    `parameter` is the name that stands for λ in .pblp text. `objectives_last` asks for the
    convention of moip_aira.
    """
    if _LP_SOLVE_START.match(text) and ";" in text and not _CONSTRAINTS_KEYWORD.search(text):
        raise InputError(
            "this is lp_solve's LP format, not that of CPLEX; lp_solve can write it as MPS",
            line=text.count("\n", 0, text.index(";")) + 1,
        )
    name = "λ" if parameter is None else parameter_name(parameter)
    reader = _Reader(text, name if pblp else None)
    try:
        reader.read_sections()
    except InputError as error:
        if pblp and reader.tokens.near_index_set():
            raise InputError(INDEX_SETS, line=error.line) from None
        raise
    reader.domains.apply()
    reader.take_rows_of_the_parameter_as_its_range()
    if not pblp:
        # moip_aira reads its files with CPLEX.
        reader.bounds.settle_unbounded_integers(as_cplex=objectives_last)
    if parameter is not None and not (reader.in_objectives or reader.line_in_sides):
        raise InputError(f"the parameter {quoted(parameter)} is in no objective or constraint")
    if objectives_last:
        reader.take_last_rows_as_objectives()
    reader.check()
    return Draft(reader.problem(), reader.notes, reader.bounds.integers)


class _Reader:
    def __init__(self, text: str, parameter: str | None) -> None:
        self.notes = notes = Notes()
        self.parameter = parameter
        self.writer = writer_of(text)
        pblp = parameter is not None
        self.latex = Translation(text, notes) if pblp and is_latex(text) else None
        if self.latex:
            tokens = Tokens(self.latex.text, parameter, (), LINE_MARK)
        else:
            text = without_comments(text, notes, pblp=pblp)
            exported = self.writer and not pblp
            text, names = plain_except_names(text, notes) if exported else (plain(text), set())
            if self.writer or not pblp:
                names |= whole_names(text, self.writer, notes, names)
            tokens = Tokens(text, parameter, names, "\n")
        self.tokens = tokens
        self.expressions = expressions = Expressions(tokens, notes)
        self.constraints = Constraints(tokens, expressions, notes, self.writer)
        self.bounds = Bounds(tokens, expressions, notes, self.writer)
        self.domains = Domains(tokens, expressions, self.bounds, notes)
        self.objectives = Objectives(
            tokens, expressions, self.domains, notes, typeset=bool(self.latex)
        )
        self.goals: list[Goal] = []

    def read_sections(self) -> None:
        tokens = self.tokens
        self.goals = self.objectives.read()
        while (section := section_at(tokens)) is not Section.END:
            keyword = tokens.take()
            tokens.skip(":")
            if section is Section.CONSTRAINTS:
                self.constraints.read_section(self.domains.read_among_constraints)
            elif section is Section.BOUNDS:
                self.bounds.read_section(self.domains.read_among_bounds)
            elif section in (Section.INTEGER, Section.BINARY):
                if tokens.pblp and not keyword.opens_line and section_at(tokens) is Section.END:
                    raise tokens.error_before(f"name the variables that are {keyword.text}")
                self.bounds.read_integers(keyword.text, binary=section is Section.BINARY)
            elif section not in _UNSUPPORTED:
                raise tokens.error_before(f"{quoted(keyword.text)} must come before other sections")
            elif section_at(tokens) is None:
                cause = "are not supported: the problem must be an LP or a MILP"
                raise tokens.error_before(f"{_UNSUPPORTED[section]} {cause}")
        self._read_end()
        if self.writer is Writer.OR_TOOLS:
            self.bounds.free_below()

    def _read_end(self) -> None:
        tokens = self.tokens
        if tokens.take().kind is Kind.END:
            if not (self.latex and self.latex.closed):
                self.notes.add("there is no 'end': is the file complete?", tokens.previous.line)
        elif tokens.current.kind is not Kind.END:
            if tokens.pblp:
                raise tokens.unexpected("nothing after 'end'")
            self.notes.add("the text after 'end' is ignored", tokens.current.line)

    @property
    def in_objectives(self) -> bool:
        """Whether λ is written in an objective."""
        return any(has_parameter(goal.form) for goal in self.goals)

    @property
    def line_in_sides(self) -> int | None:
        """The first line that has λ in a constraint, or else a line that has it in a bound."""
        in_rows = (row.line for row in self.constraints.rows if row.slopes)
        return next(chain(in_rows, map(self.bounds.line_of, self.bounds.slopes)), None)

    def take_rows_of_the_parameter_as_its_range(self) -> None:
        """Take a constraint such as `2 λ <= 10` as `λ <= 5` is taken."""
        rows = []
        for row in self.constraints.rows:
            ends = None
            if row.slopes and not row.coefficients:
                ends = parameter_limits(row.lower, row.upper, *row.slopes)
            if ends is None:
                rows.append(row)
            for side, end in ends or ():
                self.bounds.narrow(PARAMETER, {side: end}, row.line)
        self.constraints.rows = rows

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
        if self.objectives.defined:
            slips.refuse_objectives_as_variables(self.objectives.defined, variables)
        if self.tokens.pblp or not self.writer:
            parameter, typeset = self.parameter or "λ", bool(self.latex)
            slips.note_compound_names(variables, rows, parameter, self.notes, typeset=typeset)
            slips.note_similar_names(variables, self.goals, rows, self.notes)
            slips.note_generic_names(variables, self.goals, rows, self.notes)
        slips.note_repeated_labels(rows, self.notes)
        slips.note_hidden_objectives(self.goals, rows, self.notes)
        if self.tokens.pblp:
            slips.note_misplaced_bounds(rows, variables, self.bounds.stated, self.notes)
            slips.note_defined_objectives(self.goals, rows, self.bounds.stated, self.notes)
            slips.note_missing_signs(rows, variables, self.bounds.stated, self.notes)
        if self.bounds.unused and not by_number(variables):
            for name, line in self.bounds.unused.items():
                self.notes.add("has bounds but is in no objective or constraint", line, about=name)

    def problem(self) -> Problem:
        names = by_number(self.expressions.variables) or list(self.expressions.variables)
        column = {name: j for j, name in enumerate(names)}
        rows, goals = self.constraints.rows, self.goals
        parametric, line_in_sides = self.in_objectives, self.line_in_sides
        if parametric and line_in_sides:
            raise InputError(BOTH_WITH_PARAMETER, line=line_in_sides)
        if (parametric or line_in_sides) and len(goals) > 2:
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
            Constraint(name, _terms(r.coefficients, column), r.lower, r.upper)
            for r, name in zip(rows, distinct_names([r.label for r in rows], "r"), strict=True)
        )
        extent = self.bounds.range()
        if extent != NON_NEGATIVE and not (parametric or line_in_sides):
            cause = "λ has bounds, but is in no objective or constraint"
            raise InputError(cause, line=self.bounds.range_line)
        variables = tuple(map(self.bounds.variable, names))
        if not line_in_sides:
            return Problem(objectives, constraints, variables, range=extent)
        zero = Fraction(0)
        of_rows = [SideSlopes(i, *row.slopes) for i, row in enumerate(rows) if row.slopes]
        of_variables = [
            SideSlopes(column[name], slopes.get(-1, zero), slopes.get(1, zero))
            for name, slopes in self.bounds.slopes.items()
        ]
        at_zero = Problem(objectives, constraints, variables)
        return RightSideProblem.of(at_zero, of_rows, of_variables, extent)


def _terms(coefficients: dict[str, Fraction], column: dict[str, int]) -> Terms:
    return tuple(sorted([(column[name], a) for name, a in coefficients.items() if a]))
