"""Names and values from a table of text, as a spreadsheet or a script saves it.

The known names tell where the plan is. A row with an unknown name and a number is part of it too,
so that a mistyped name is an error and never passes for a title.
"""

import re
from collections.abc import Set
from typing import NamedTuple

from ..errors import InputError, quoted
from ..results.layout import printable
from ..sheets.cells import cleaned, escaped
from ..sheets.numerals import looks_numeric
from ..sheets.rows import Row, split_sheet

_OUR_HEADINGS = ["point", "variable", "value"]
_AMOUNT = re.compile(r"\W*\d")  # Perhaps with the sign of a currency, which is then refused.
_VALUE_HEADINGS = {"value", "values", "amount", "level", "quantity", "activity"}


class Entry(NamedTuple):
    name: object
    value: object
    line: int | None = None


def read_sheet(text: str, names: Set[str]) -> tuple[list[Entry], str]:
    """Return the entries of a table, and its delimiter."""
    spellings = _spellings(names)
    delimiter, rows, _ = split_sheet(text, known := spellings.keys())
    if rows and rows[0].folded == _OUR_HEADINGS:
        entries = _of_our_table(rows[1:])
    else:
        entries = _along_a_row(rows, known) or _down_a_column(rows, known)
    return [_with_own_name(entry, spellings) for entry in entries], delimiter


def _spellings(names: Set[str]) -> dict[str, set[str]]:
    """Map a cell to the names that give it, as a person types them or as our tables write them."""
    spellings: dict[str, set[str]] = {}
    for name in names:
        for text in (name, escaped(printable(name))):
            spellings.setdefault(cleaned(text), set()).add(name)
    return spellings


def _with_own_name(entry: Entry, spellings: dict[str, set[str]]) -> Entry:
    """Replace the spelling of a name by the name. An unknown name is reported later."""
    name, *others = sorted(spellings.get(str(entry.name), [str(entry.name)]))
    if others:
        cause = (
            f"a table cannot tell {quoted(name)} from {quoted(others[0])}: give the plan as JSON"
        )
        raise InputError(cause, line=entry.line)
    return entry._replace(name=name)


def _of_our_table(rows: list[Row]) -> list[Entry]:
    """Read the rows of our table of points. A point that is all zeros has no variable there."""
    for row in rows:
        if row.cells[0] != rows[0].cells[0]:
            points = f"{quoted(rows[0].cells[0])} and {quoted(row.cells[0])}"
            cause = f"a plan is one point, but the table has {points}: keep the rows of one"
            raise InputError(cause, line=row.line)
        if any(row.cells[len(_OUR_HEADINGS) :]):
            raise InputError("the row has more cells than there are headings", line=row.line)
    return [Entry(row.cell(1), row.cell(2), row.line) for row in rows if any(row.cells[1:])]


def _has_value(row: Row) -> bool:
    """Tell whether a row has a number and another cell that is not empty."""
    return sum(map(bool, row.cells)) > 1 and any(map(_AMOUNT.match, row.cells))


def _along_a_row(rows: list[Row], names: Set[str]) -> list[Entry]:
    """Read a row of names over a row of values. Return nothing if the table has another form."""
    # Case is ignored here, so that a name in the wrong case is reported as an unknown name.
    folded = {name.casefold() for name in names}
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
    """Read a column of names beside a column of values."""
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
    """Return the headings, or none if no heading means "value", and the rows of the plan."""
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
    # A number without a heading may be the decimals of a number that was split at its comma.
    unheaded = [j for j in numeric if not any(headings[j : j + 1])]
    if len(headed) == 1 and max(unheaded, default=0) <= headed[0]:
        return headed[0]
    # Numbers before the names are an index, unless nothing follows the names.
    is_last = all(len(row.cells) <= name_column + 1 for row in body)
    candidates = sorted(j for j in numeric if j > name_column or is_last)
    if len(candidates) > 1:
        raise InputError(
            "there are several columns of numbers: head the plan's column 'value', and put quotes "
            "round a number with a comma",
            line=numeric[candidates[1]].line,
        )
    return candidates[0] if candidates else name_column + 1
