"""Points from a table of text, as a spreadsheet or a script saves it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import InputError, quoted
from ..exact.rationals import Vector
from ..sheets.numerals import Mark, decimal_mark, looks_numeric, parse_numeral
from ..sheets.rows import Row, split_rows, stated_delimiter

_INDEX_HEADINGS = ("", "#", "id", "index", "no", "no.", "nr", "point", "row")
_COMMENT = re.compile(r"#\s|##")
_NO_VALUE = re.compile(r"#?n/?a|null|none|#[\w/]+[!?]|err:[0-9]+", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)
_ONE_NUMBER = re.compile(r"[+-]?[0-9]+(,[0-9]+)?([eE][+-]?[0-9]+)?")


class Expected(NamedTuple):
    """What a table may hold."""

    namings: Sequence[tuple[str, ...]]
    """Headings by which the columns are recognised, in any order and among any others."""
    widths: Sequence[int]
    description: str


def read_sheet(
    text: str, expected: Expected, columns: Sequence[str] | None, mark: Mark | None
) -> list[Vector]:
    """Read a point from each row, after any title and headings."""
    stated, text = stated_delimiter(text)
    delimiter = stated or _delimiter(text, expected, mark)
    rows = _rows(text, delimiter)
    start = next((i for i, row in enumerate(rows) if _is_data(row, delimiter)), len(rows))
    body = rows[start:]
    if not body:
        if len(rows) > 1:
            raise InputError(f"no line holds numbers, but {expected.description} are needed")
        return []
    if _TOTAL.fullmatch(body[-1].cells[0]):
        raise InputError("the last row is a total, not a point: delete it", line=body[-1].line)
    chosen = _choose(rows[start - 1].cells if start else [], body, expected, columns)
    mark = mark or decimal_mark(((r.line, r.cell(j)) for r in body for j in chosen), delimiter)
    return [_point(row, chosen, mark) for row in body]


def _delimiter(text: str, expected: Expected, mark: Mark | None) -> str | None:
    """None stands for blanks."""
    unquoted = re.sub(r'"[^"\n]*"', "0", text)
    lines = [line for line in unquoted.split("\n") if re.search(r"\d", line) and line[0] != "#"]
    for delimiter in "\t;,":
        if 2 * sum(delimiter in line for line in lines) > len(lines):
            break
    else:
        return None
    if delimiter == "," and 1 in expected.widths and _one_column(text, mark):
        return ";"
    return delimiter


def _one_column(text: str, mark: Mark | None) -> bool:
    """A single column has no delimiter, so its decimal commas look like one."""
    lines = [line.strip() for line in text.split("\n") if line.strip()]
    if mark == "." or not all(_ONE_NUMBER.fullmatch(line) for line in lines[1:]):
        return False
    return mark == "," or any("," not in line for line in lines)


def _rows(text: str, delimiter: str | None) -> list[Row]:
    # Without a delimiter, this still takes the quotes off a single column.
    rows = [*split_rows(text, delimiter or "\t")]
    if delimiter is None:
        words = ((row.line, re.split(r"[ \t]+", " ".join(row.cells).strip())) for row in rows)
        rows = [Row(line, [*map(str.strip, cells)]) for line, cells in words if cells[0] != "#"]
    return [row for row in rows if not _COMMENT.match(row.cells[0])]


def _is_data(row: Row, delimiter: str | None) -> bool:
    if all(_NO_VALUE.fullmatch(cell) for cell in row.cells if cell):
        return True  # A failed value, which must not pass for a heading.
    numeric = [*map(looks_numeric, row.cells)]
    # A title that is split at blanks may well have a year in it.
    return any(numeric) if delimiter else numeric[0] or all(numeric[1:] or [False])


def _choose(
    headings: list[str], body: list[Row], expected: Expected, columns: Sequence[str] | None
) -> list[int]:
    """Return the positions of the columns that hold the coordinates."""
    names = [heading.casefold() for heading in headings]
    if columns is not None:
        chosen = [_column(column, names) for column in columns]
    else:
        for naming in expected.namings:
            if all(names.count(name.casefold()) == 1 for name in naming):
                chosen = [names.index(name.casefold()) for name in naming]
                _require_headed(body, len(names))
                return chosen
        chosen = sorted({j for r in body for j, c in enumerate(r.cells) if looks_numeric(c)})
        if len(chosen) not in expected.widths and names and names[0] in _INDEX_HEADINGS:
            chosen = [j for j in chosen if j]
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


def _column(column: str, names: list[str]) -> int:
    if (name := column.strip().casefold()) in names:
        return names.index(name)
    if re.fullmatch(r"[1-9][0-9]{0,5}", name):
        return int(name) - 1
    raise InputError(f"no column has the heading {quoted(column)}; columns are numbered from 1")


def _point(row: Row, chosen: list[int], mark: Mark) -> Vector:
    try:
        for j in chosen:
            if not row.cell(j):
                raise InputError(f"column {j + 1} is empty")
        return tuple(parse_numeral(row.cell(j), mark) for j in chosen)
    except InputError as error:
        raise InputError(error.cause, line=row.line) from None
