"""Points from a table of text, as a spreadsheet or a script saves it."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ..errors import InputError
from ..exact.rationals import Vector
from ..sheets.numerals import Mark, decimal_mark, looks_numeric, parse_numeral
from ..sheets.rows import Row, Sheet, split_sheet
from .headings import column_of, in_order, named_columns
from .surroundings import Parts, divide, is_default_header

Warn: TypeAlias = Callable[[str, int], None]
"""Takes a remark and the line that it is about."""

_INDEX_HEADINGS = ("", "#", "id", "index", "no", "no.", "nr", "point", "row")
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)
_ONE_NUMBER = re.compile(r"[+-]?[0-9]+(,[0-9]+)?([eE][+-]?[0-9]+)?")
_INTEGER = re.compile(r"[+-]?[0-9]+")
_NO_HEADINGS = Row(0, [])


class Expected(NamedTuple):
    """What a table may hold."""

    namings: Sequence[tuple[str, ...]]
    """Headings by which the columns are recognised, in any order and among any others."""
    widths: Sequence[int]
    description: str
    is_plausible: Callable[[Vector], bool] = lambda point: True
    """Tells whether a first row 0, 1, … could well be a point, and not pandas' default header."""


def read_sheet(
    text: str, expected: Expected, columns: Sequence[str] | None, mark: Mark | None, warn: Warn
) -> list[Vector]:
    """Read a point from each row, after any title, counts and headings, and before any report."""
    # A single column has no delimiter, so its decimal commas must not be taken for one.
    is_single = 1 in expected.widths and _is_one_column(text, mark)
    sheet = split_sheet(text, default=";" if is_single else None)
    parts = divide(sheet)
    body = parts.points
    if not body:
        if len(sheet.rows) > 1:
            raise InputError(f"no line holds numbers, but {expected.description} are needed")
        return []
    for row in (body[-1], *parts.below[:1]):
        if _TOTAL.fullmatch(row.cells[0]):
            raise InputError("the last row is a total, not a point: delete it", line=row.line)
    headings = _headings(sheet, parts)
    is_headed = sum(map(bool, headings.cells)) >= sum(map(bool, body[0].cells))
    if not is_headed and _has_default_header(body, expected, warn):
        headings, body = _default_headings(body), body[1:]
    chosen = _choose(headings, body, expected, columns, warn)
    cells = ((row.line, row.cell(j)) for row in body for j in chosen)
    mark = mark or decimal_mark(cells, sheet.delimiter)
    points = [_point(row, chosen, mark) for row in body]
    _note_passed_over(parts, warn)
    return points


def _is_one_column(text: str, mark: Mark | None) -> bool:
    """Tell whether each line after the first is one number, and some have a decimal comma."""
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if mark == "." or not all(_ONE_NUMBER.fullmatch(line) for line in lines[1:]):
        return False
    with_comma = sum("," in line for line in lines)
    return with_comma > 0 and (mark == "," or with_comma < len(lines))


def _headings(sheet: Sheet, parts: Parts) -> Row:
    """Return the row of text above the points, or else a comment there, as NumPy writes it."""
    first = parts.points[0]
    if parts.above and not any(map(looks_numeric, parts.above[-1].cells)):
        return parts.above[-1]
    for line, (opening, *others) in sheet.comments:
        cells = [*filter(None, [opening.lstrip("# ")]), *others]
        if line == first.line - 1 and len(cells) == len(first.cells):
            return Row(line, cells)
    return _NO_HEADINGS


def _has_default_header(body: list[Row], expected: Expected, warn: Warn) -> bool:
    """Tell whether the first row is 0, 1, …, as pandas heads columns that have no names."""
    first, *others = body
    has_index = not first.cells[0]
    labels = [*filter(None, first.cells)]
    if not others or not is_default_header(first):
        return False
    filled = [[*filter(None, row.cells)] for row in others]
    cells = [cell for row in filled for cell in row]
    # pandas writes each float with a decimal mark, even a whole one.
    are_floats = not any(map(_INTEGER.fullmatch, cells)) and any(
        cell.endswith((".0", ",0")) for cell in cells
    )
    if has_index:
        is_header = bool(others[0].cells[0])
    elif are_floats or len(filled[0]) > len(labels):
        is_header = True
    elif len(labels) == 1:
        is_header = False  # Many solvers list the end of the range of λ as a breakpoint.
    elif labels in filled:
        is_header = True
    else:
        point = tuple(map(Fraction, labels))
        is_header = len(point) not in expected.widths or not expected.is_plausible(point)
    shown = ", ".join(labels)
    if is_header:
        remark = "is read as pandas' default header; if it is a point, put headings above it"
    else:
        remark = "is read as a point; if it is pandas' default header, save with header=False"
    warn(f"the row {shown} {remark}", first.line)
    return is_header


def _default_headings(body: list[Row]) -> Row:
    """Return headings that name nothing, and an empty one over the index if there is one."""
    header, first = body[:2]
    names = ["unnamed" for label in header.cells if label]
    return Row(header.line, [""] * (sum(map(bool, first.cells)) - len(names)) + names)


def _choose(
    headings: Row, body: list[Row], expected: Expected, columns: Sequence[str] | None, warn: Warn
) -> list[int]:
    """Return the positions of the columns that hold the coordinates, in their order."""
    if columns is not None:
        return _of_expected_width([column_of(c, headings) for c in columns], body, expected)
    for naming in expected.namings:
        if named := named_columns(naming, headings):
            _require_headed(body, len(headings.cells))
            return named
    numeric = sorted({j for r in body for j, cell in enumerate(r.cells) if looks_numeric(cell)})
    if headings.cells and headings.folded[0] in _INDEX_HEADINGS:
        others = [j for j in numeric if j]
        is_index = all(row.cells[0].isdigit() for row in body) and len(others) in expected.widths
        if is_index or len(numeric) not in expected.widths:
            numeric = others
    chosen = _of_expected_width(numeric, body, expected)
    for naming in expected.namings:
        if len(naming) == len(chosen):
            return in_order(chosen, naming, headings, warn)
    return chosen


def _of_expected_width(chosen: list[int], body: list[Row], expected: Expected) -> list[int]:
    if len(chosen) not in expected.widths:
        widest = max(body, key=lambda row: sum(map(looks_numeric, row.cells)))
        raise InputError(
            f"there are {len(chosen)} columns of numbers, but {expected.description} are needed: "
            "pick them with --columns, or state a decimal comma with --decimal",
            line=widest.line,
        )
    return chosen


def _require_headed(body: list[Row], width: int) -> None:
    """A cell past the last heading means that a number was split, and the columns have shifted."""
    for row in body:
        if any(row.cells[width:]):
            raise InputError("the row has more cells than there are headings", line=row.line)


def _point(row: Row, chosen: list[int], mark: Mark) -> Vector:
    try:
        for j in chosen:
            if not row.cell(j):
                raise InputError(f"column {j + 1} is empty")
        return tuple(parse_numeral(row.cell(j), mark) for j in chosen)
    except InputError as error:
        raise InputError(error.cause, line=row.line) from None


def _note_passed_over(parts: Parts, warn: Warn) -> None:
    """Name the lines that were left out, except a title or headings without any number."""
    counts = [row for row in parts.above if any(map(looks_numeric, row.cells))]
    for rows, place in ((counts, "above"), (parts.below, "below")):
        if len(rows) == 1:
            warn(f"this line, {place} the points, is passed over", rows[0].line)
        elif rows:
            lines = f"lines {rows[0].line} to {rows[-1].line}"
            warn(f"{lines}, {place} the points, are passed over", rows[0].line)
