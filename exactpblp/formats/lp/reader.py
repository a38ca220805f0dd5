"""Reads LP and .pblp text, section by section."""

import re
from collections import Counter
from collections.abc import Collection

from ...errors import InputError, quoted
from ...forms import affine, has_parameter
from ...names import distinct_names
from ...problem import Constraint, Objective, Problem, sparse
from ..draft import Draft, Notes
from .bounds import Bounds
from .constraints import Constraints, Row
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
_GLUED = re.compile(r"(?:lambda|λ)(.*)|(.+)(?:lambda|/[0-9.]+)", re.IGNORECASE)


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
    reader.check_names()
    reader.check_rows()
    return Draft(reader.problem(), reader.notes, reader.bounds.integers)


class _Reader:
    def __init__(self, text: str, pblp: bool) -> None:
        self.notes = Notes()
        self.tokens = Tokens(text, self.notes, pblp=pblp)
        self.expressions = Expressions(self.tokens)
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
        count = _announced_objectives(rows)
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

    def check_names(self) -> None:
        """Point out the names that were probably not meant as variables."""
        variables = self.expressions.variables
        for name, line in self.constraints.opposite.items():
            if name not in self.bounds.stated:
                cause = (
                    f"{quoted(name)} stands only on the right of a constraint: "
                    "if it is a variable, move it to the left or give it bounds"
                )
                raise InputError(cause, line=line)
        if not _numbered(variables):
            for name, line in self.bounds.unused.items():
                self.notes.add("has bounds but is in no objective or constraint", line, about=name)
        for name, line in variables.items():
            if (glued := _GLUED.fullmatch(name)) and (
                (rest := glued[1] or glued[2]) is None or rest in variables
            ):
                self.notes.add("is read as the name of one variable", line, about=name)

    def check_rows(self) -> None:
        """Point out the constraints that probably mean something else."""
        rows = self.constraints.rows
        uses = Counter(row.label for row in rows if row.label)
        for row in rows:
            if row.label and uses.pop(row.label, 0) > 1:
                self.notes.add("labels several constraints", row.line, about=row.label)
            if self.tokens.pblp and list(row.coefficients.values()) == [1]:
                [name] = row.coefficients
                if (row.lower or row.upper or 0) < 0 and -1 not in self.bounds.stated.get(name, {}):
                    remark = "stays non-negative: only the bounds section can change that"
                    self.notes.add(remark, row.line, about=name)
        if (_announced_objectives(rows) or 0) > 1 and not any(
            a for goal in self.goals for a in goal.form.values()
        ):
            remark = "the objective is 0; if the last constraints are objectives, use --format moip"
            self.notes.add(remark, self.goals[0].line)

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
        return Problem(objectives, constraints, tuple(map(self.bounds.variable, names)))


def _announced_objectives(rows: list[Row]) -> int | None:
    """The last right-hand side, if it can be a number of rows."""
    count = (rows[-1].lower or rows[-1].upper) if rows else None
    return int(count) if count and count.denominator == 1 and 0 < count <= len(rows) else None


def _numbered(names: Collection[str]) -> list[str] | None:
    """The names in the order of their numbers, if they are one family such as x1, x2, ..."""
    matches = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    if len(matches) < len(names) or len({match[1] for match in matches}) > 1:
        return None
    return [match[0] for match in sorted(matches, key=lambda match: int(match[2]))]
