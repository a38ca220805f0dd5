"""Names and values from a table of text, as a spreadsheet or a script saves it.

The known names tell where the plan is. A row with an unknown name and a number is part of it too,
so that a mistyped name is an error and never passes for a title.
"""

import re
from collections.abc import Set
from typing import NamedTuple

from ..errors import InputError
from ..sheets.numerals import looks_numeric
from ..sheets.rows import Row, split_rows, stated_delimiter

_DELIMITERS = ",;\t|=: "
_COMMENT = re.compile(r"#[ #]")
_AMOUNT = re.compile(r"\W*\d")  # Perhaps with the sign of a currency, which is then refused.
_VALUE_HEADINGS = {"value", "values", "amount", "level", "quantity", "activity"}


class Entry(NamedTuple):
    name: object
    value: object
    line: int | None = None


def read_sheet(text: str, names: Set[str]) -> tuple[list[Entry], str]:
    """Return the entries, and the delimiter: the one that leaves the most names whole."""

    def fit(delimiter: str) -> tuple[int, int]:
        rows = tables[delimiter]
        known = sum(cell in names for row in rows for cell in row.cells)
        return known, 0 if known else sum(_has_value(row) for row in rows)

    stated, text = stated_delimiter(text)
    tables = {d: _rows(text, d) for d in stated or _DELIMITERS}
    rows = tables[delimiter := max(tables, key=fit)]
    return _along_a_row(rows, names) or _down_a_column(rows, names), delimiter


def _rows(text: str, delimiter: str) -> list[Row]:
    """Split a table, without its empty rows and its comments."""
    if delimiter == " ":
        text = text.replace("\t", " ")
    rows = split_rows(text, delimiter)
    return [row for row in rows if not _COMMENT.match(delimiter.join(row.cells))]


def _has_value(row: Row) -> bool:
    """Whether it has a number and something else."""
    return sum(map(bool, row.cells)) > 1 and any(map(_AMOUNT.match, row.cells))


def _along_a_row(rows: list[Row], names: Set[str]) -> list[Entry]:
    """Return nothing unless the first row with names has no value, and numbers lie below them."""
    folded = {name.casefold() for name in names}  # So that a wrong case is the error reported.
    start = next((i for i, row in enumerate(rows) if folded.intersection(row.folded)), len(rows))
    if len(rows) < start + 2 or _has_value(rows[start]):
        return []
    heads, values, *others = rows[start:]
    if not any(looks_numeric(values.cell(j)) for j, c in enumerate(heads.folded) if c in folded):
        return []
    if others:
        raise InputError("a plan has one row of values, but here is another", line=others[0].line)
    # A first column without a heading is an index, as pandas writes one.
    columns = range(0 if heads.cells[0] else 1, max(len(heads.cells), len(values.cells)))
    pairs = ((heads.cell(j), values.cell(j)) for j in columns)
    return [Entry(*pair, values.line) for pair in pairs if any(pair)]


def _down_a_column(rows: list[Row], names: Set[str]) -> list[Entry]:
    headings, body = _split(rows, names)
    if not body:
        raise InputError("no row holds the name of a variable and its value")

    def fit(j: int) -> tuple[int, bool]:
        cells = [row.cell(j) for row in body]
        is_text = any(cell and not looks_numeric(cell) for cell in cells)
        return sum(cell in names for cell in cells), is_text

    name_column = max(range(len(body[0].cells)), key=fit)
    value_column = _value_column(headings, body, name_column)
    return [Entry(row.cell(name_column), row.cell(value_column), row.line) for row in body]


def _split(rows: list[Row], names: Set[str]) -> tuple[list[str], list[Row]]:
    """Return the headings, if one of them is that of values, and the rows of the plan."""
    headings, start = [], None
    for i, row in enumerate(rows):
        if not _has_value(row) and _VALUE_HEADINGS.intersection(row.folded):
            headings, start = row.folded, None  # Whatever came before is a title.
        elif not names.isdisjoint(row.cells):
            return headings, rows[i if start is None else start :]
        elif _has_value(row) and start is None:
            start = i
    return headings, [] if start is None else rows[start:]


def _value_column(headings: list[str], body: list[Row], name_column: int) -> int:
    """Choose the column headed as values, or else the only one with numbers beside the names."""
    numeric = {j: row for row in body for j, cell in enumerate(row.cells) if looks_numeric(cell)}
    numeric.pop(name_column, None)
    headed = [j for j, head in enumerate(headings) if head in _VALUE_HEADINGS and j != name_column]
    # A number without a heading may be the decimals of the one before it.
    unheaded = [j for j in numeric if not any(headings[j : j + 1])]
    if len(headed) == 1 and max(unheaded, default=0) <= headed[0]:
        return headed[0]
    # Numbers before the names are an index, unless nothing follows the names.
    is_last = all(len(row.cells) <= name_column + 1 for row in body)
    candidates = sorted(j for j in numeric if j > name_column or is_last)
    if len(candidates) > 1:
        raise InputError(
            "there are several columns of numbers: head the plan's one 'value', and put quotes "
            "round a number with a comma",
            line=numeric[candidates[1]].line,
        )
    return candidates[0] if candidates else name_column + 1
