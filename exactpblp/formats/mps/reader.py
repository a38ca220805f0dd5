"""Reads MPS and MOP text.

A file does not state its layout. It is first read strictly as free MPS, and if that fails, as fixed
MPS.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, TypeAlias

from ...errors import InputError, quoted
from ...exact.rationals import Extended
from ...io.decoding import numbered_lines, words_of
from ...problem import Affine, Constraint, Objective, Problem, Sense, sparse
from ..draft import (
    UNUSED_ATTRIBUTES,
    Draft,
    Notes,
    note_commented_constant,
    note_huge_side,
    read_bound,
    read_number,
)
from ..origin import Writer, writer_of
from .bounds import IMPLIED, SIDES, Bounds
from .pulp import negates_costs
from .records import fixed_fields, free_fields, header

Layout: TypeAlias = Literal["free", "fixed"]

_SENSE = re.compile(r"(min|max)(?:imi[sz]e|imum)?", re.IGNORECASE)
_INFINITY = re.compile(r"([+-]?)inf(?:inity)?", re.IGNORECASE)
_FORTRAN = re.compile(r"([-+−0-9.]+)[dD]([+-]?[0-9]+)")


def read_mps(text: str, *, layout: Layout | None, every_objective: bool, announce: bool) -> Draft:
    """Read MPS text. With `announce`, note which N rows were taken if there are several."""
    errors = []
    for attempt in (layout,) if layout else ("free", "fixed"):
        reader = _Reader(fixed=attempt == "fixed")
        try:
            reader.read(text)
        except InputError as error:
            errors.append(error)
        else:
            return reader.draft(every_objective, announce, text)
    # Report the error of the layout that read further, since the author probably meant that layout.
    raise max(errors, key=lambda error: error.line or 0)


@dataclass
class _Row:
    name: str
    kind: str
    line: int
    weight: Fraction | None = None
    coefficients: dict[int, Fraction] = field(default_factory=dict)
    values: dict[str, Extended] = field(default_factory=dict)
    """Its entries in RHS and RANGES, by section."""


class _Reader:
    def __init__(self, *, fixed: bool) -> None:
        self.fixed = fixed
        self.notes = Notes()
        self.line = 1
        self.sections: list[str] = []
        self.sense: str | None = None
        self.commented_maximum: int | None = None
        self.objective_name: tuple[str, int] | None = None
        self.rows: dict[str, _Row] = {}
        self.columns: dict[str, int] = {}
        self.bounds = Bounds(self.notes)
        self.marked = False
        self.owner = ""
        """The column or set named in the previous record. An empty name field means the same."""
        self.first_set: str | None = None

    def read(self, text: str) -> None:
        lines = self._without_comments(text)
        for content in lines:
            current = self.sections[-1] if self.sections else None
            section = header(content, current, self.line)
            if section == "ENDATA":
                break
            if section:
                self._open(section, content)
            else:
                self._record(current, content)
        else:
            raise self._error("there is no ENDATA: the file is cut short")
        for section in ("ROWS", "COLUMNS"):
            if section not in self.sections:
                raise self._error(f"there is no {section} section")
        for content in lines:
            # Some writers append the quadratic part, which `header` refuses.
            header(content, "OBJNAME", self.line)
            self.notes.add_once("the text after ENDATA is ignored", self.line)

    def _without_comments(self, text: str) -> Iterator[str]:
        for self.line, content in numbered_lines(text):
            if content[0] != "*":
                yield content
            elif content.lower().startswith("*sense:max"):
                self.commented_maximum = self.line
            else:
                note_commented_constant(content, self.line, self.notes)

    def _error(self, cause: str) -> InputError:
        return InputError(cause, line=self.line)

    def _open(self, section: str, content: str) -> None:
        if section in self.sections:
            raise self._error(f"there is a second {section} section")
        self.sections.append(section)
        self.owner, self.first_set = "", None
        rest = words_of(content)[1:]
        if section == "NAME" or not rest or rest[0][0] in "$*":
            return
        if section in ("OBJSENSE", "OBJNAME"):
            self._record(section, content.split(maxsplit=1)[1])
        elif len(rest) > 1:
            raise self._error(f"the header {section} stands alone on its line")

    def _record(self, section: str | None, content: str) -> None:
        if section in (None, "NAME"):
            found = quoted(content.strip())
            raise self._error(f"expected a section such as ROWS, unindented, found {found}")
        if section == "OBJSENSE":
            self._read_sense(words_of(content))
        elif section == "OBJNAME":
            if self.objective_name:
                raise self._error("OBJNAME takes one name")
            self.objective_name = content.strip(), self.line
        elif fields := self._fields(section, content):
            if section in ("ROWS", "LAZYCONS"):
                self._read_row(fields)
            elif section == "COLUMNS":
                self._read_entries(fields)
            elif section == "BOUNDS":
                self._read_bound(fields)
            else:
                self._read_values(section, fields)

    def _fields(self, section: str, content: str) -> list[str]:
        """The fields that the section uses, with an empty one for a name that is left out."""
        if not self.fixed:
            fields = free_fields(content, lambda name: name in self.rows or name in self.columns)
            if section in ("RHS", "RANGES") and len(fields) % 2 == 0:
                fields.insert(0, "")
            elif section == "BOUNDS" and self._lacks_set(fields):
                fields.insert(1, "")
            return fields
        fields = fixed_fields(content, self.line)
        if section in ("COLUMNS", "RHS", "RANGES") and fields.pop(0):
            raise self._error(f"columns 2 and 3 are blank in the {section} section")
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def _lacks_set(self, fields: list[str]) -> bool:
        if len(fields) == 3 and fields[0].upper() in IMPLIED:
            return fields[2] not in self.columns and fields[1] in self.columns
        if len(fields) == 3 and fields[1] not in self.columns:
            return fields[1] != self.first_set and fields[2] not in self.columns
        return len(fields) in (2, 3)

    def _number(self, text: str) -> Fraction:
        if fortran := _FORTRAN.fullmatch(text):
            text = f"{fortran[1]}e{fortran[2]}"
        return read_number(text, self.line)

    def _extended(self, text: str) -> Extended:
        if infinity := _INFINITY.fullmatch(text):
            return -math.inf if infinity[1] == "-" else math.inf
        return self._number(text)

    def _read_sense(self, words: list[str]) -> None:
        match = _SENSE.fullmatch(words[0])
        if not match or self.sense or (words[1:] and words[1][0] not in "$*"):
            raise self._error(f"OBJSENSE takes one MAX or MIN, found {quoted(' '.join(words))}")
        self.sense = match[1].lower()

    def _read_row(self, fields: list[str]) -> None:
        kind = fields[0].upper()
        if kind not in ("N", "L", "G", "E"):
            raise self._error(f"the type of a row is N, L, G or E, not {quoted(fields[0])}")
        if len(fields) != 2 and (kind, len(fields)) != ("N", 6):
            raise self._error("expected a type and a name, and after an N row four numbers or none")
        row = _Row(fields[1], kind, self.line)
        if self.rows.setdefault(row.name, row) is not row:
            raise self._error(f"the row {quoted(row.name)} is declared twice")
        if fields[2:]:
            _, row.weight, _, _ = map(self._number, fields[2:])
            self.notes.add_once(UNUSED_ATTRIBUTES, self.line)

    def _pairs(self, fields: list[str]) -> Iterator[tuple[_Row, str]]:
        if len(fields) not in (3, 5):
            raise self._error("expected a name, then one or two pairs of a row and a value")
        for name, value in zip(fields[1::2], fields[2::2], strict=True):
            if name not in self.rows:
                raise self._error(f"the row {quoted(name)} is not declared in ROWS")
            yield self.rows[name], value

    def _read_entries(self, fields: list[str]) -> None:
        if len(fields) > 2 and fields[1].upper() == "'MARKER'":
            self._read_marker(fields[-1].upper())
            return
        name = fields[0] or self.owner
        if not name:
            raise self._error("the name of the column is missing")
        column = self.columns.setdefault(name, len(self.columns))
        for row, value in self._pairs(fields):
            if column in row.coefficients:
                pair = f"{quoted(name)} in the row {quoted(row.name)}"
                raise self._error(f"the coefficient of {pair} is given twice")
            row.coefficients[column] = self._number(value)
        if column != len(self.columns) - 1:
            raise self._error(f"the column {quoted(name)} is resumed after another")
        self.owner = name
        if self.marked:
            self.bounds.integers.setdefault(name, self.line)

    def _read_marker(self, marker: str) -> None:
        if marker.startswith("'SOS"):
            raise self._error(
                "SOS constraints are not supported: the problem must be an LP or a MILP"
            )
        if marker not in ("'INTORG'", "'INTEND'"):
            raise self._error(f"a marker is 'INTORG' or 'INTEND', not {quoted(marker)}")
        self.marked = marker == "'INTORG'"

    def _in_first_set(self, name: str) -> bool:
        self.owner = name or self.owner
        if self.first_set is None:
            self.first_set = self.owner
        if self.owner != self.first_set:
            remark = f"is a further {self.sections[-1]} set and is ignored: only the first is read"
            self.notes.add(remark, self.line, about=self.owner)
        return self.owner == self.first_set

    def _read_values(self, section: str, fields: list[str]) -> None:
        pairs = [(row, self._extended(text)) for row, text in self._pairs(fields)]
        if not self._in_first_set(fields[0]):
            return
        for row, value in pairs:
            if section in row.values:
                raise self._error(f"the {section} value of {quoted(row.name)} is given twice")
            if section == "RHS" and isinstance(value, float):
                if row.kind != ("L" if value > 0 else "G"):
                    raise self._error(f"the RHS value of {quoted(row.name)} cannot be {value}")
            elif row.kind != "N":
                note_huge_side(value, row.name, self.line, self.notes)
            row.values[section] = value

    def _read_bound(self, fields: list[str]) -> None:
        kind = fields[0].upper()
        if kind in ("SC", "SI"):
            raise self._error("semi-continuous variables are not supported in an LP")
        if kind not in SIDES and kind not in IMPLIED:
            raise self._error(f"the type of bound {quoted(fields[0])} is unknown")
        if len(fields) != 4 and (kind in SIDES or len(fields) != 3):
            raise self._error("expected a type, a set, a column and a value")
        if not fields[2]:
            raise self._error("the name of the column is missing")
        values = [self._extended(text) for text in fields[3:]]
        if self._in_first_set(fields[1]):
            if fields[2] not in self.columns:
                self.columns[fields[2]] = len(self.columns)
                remark = "is not in COLUMNS, so it is a new column that only has bounds"
                self.notes.add(remark, self.line, about=fields[2])
            limits = IMPLIED.get(kind) or dict.fromkeys(SIDES[kind], values[0])
            self.bounds.set(kind, fields[2], limits, self.line)

    def draft(self, every_objective: bool, announce: bool, text: str) -> Draft:
        rows = self._objective_rows(every_objective, announce)
        maximise = self.sense == "max"
        if self.sense is None and self.commented_maximum:
            maximise = True
            self._follow_pulp_comment(rows, text, self.commented_maximum)
        objectives = tuple(self._objective(row, maximise, writer_of(text)) for row in rows)
        constraints = tuple(_constraint(row) for row in self.rows.values() if row.kind != "N")
        problem = Problem(objectives, constraints, tuple(map(self.bounds.variable, self.columns)))
        return Draft(problem, self.notes, self.bounds.integers)

    def _follow_pulp_comment(self, objectives: list[_Row], text: str, line: int) -> None:
        remark = "maximising, as PuLP's comment says"
        if negates_costs(text, line):
            remark += ", and with the signs of the costs restored, which PuLP 4 reverses"
            for row in objectives:
                row.coefficients = {j: -a for j, a in row.coefficients.items()}
        self.notes.add(remark, line)

    def _objective_rows(self, every_objective: bool, announce: bool) -> list[_Row]:
        free = [row for row in self.rows.values() if row.kind == "N"]
        main = free[:1]
        if self.objective_name:
            name, line = self.objective_name
            if not (main := [row for row in free if row.name == name]):
                raise InputError(f"OBJNAME is {quoted(name)}, which is no N row", line=line)
        if not free:
            self.notes.add("there is no N row, so the objective is 0")
            return [_Row("objective", "N", self.line)]
        taken = free if every_objective else [r for r in free if r.weight is not None] or main
        if announce and len(free) > 1:
            names = ", ".join(quoted(row.name) for row in taken[:8]) + ", ..." * (len(taken) > 8)
            self.notes.add(f"of the {len(free)} N rows, taken as objectives: {names}")
        return taken

    def _objective(self, row: _Row, maximise: bool, writer: Writer | None) -> Objective:
        sense: Sense = "max" if maximise != ((row.weight or 0) < 0) else "min"
        constant = -Fraction(row.values.get("RHS", 0))
        if constant and writer is Writer.GLPK:
            constant = -constant
            remark = "has its RHS as its constant, as GLPK writes it; other programs negate it"
            self.notes.add(remark, row.line, about=row.name)
        return Objective(row.name, Affine(sparse(row.coefficients), constant), None, sense)


def _constraint(row: _Row) -> Constraint:
    value = row.values.get("RHS", Fraction(0))
    width = row.values.get("RANGES", Fraction(0) if row.kind == "E" else math.inf)
    # The right-hand side is one end of the range. `side` tells whether the other end is above (1)
    # or below (-1).
    side = 1 if row.kind == "G" or (row.kind == "E" and width >= 0) else -1
    near = read_bound(value, -side, row.name, row.line)
    far = None if near is None or isinstance(width, float) else near + side * abs(width)
    lower, upper = (near, far) if side > 0 else (far, near)
    return Constraint(row.name, sparse(row.coefficients), lower, upper)
