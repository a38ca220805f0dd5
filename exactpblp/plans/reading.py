"""A user's own plan: names and values from a mapping, a JSON object, or a table of text."""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ..errors import InputError, quoted
from ..exact.numerals import Mark, decimal_mark, looks_numeric, parse_numeral
from ..exact.rationals import to_rational
from ..io.files import Source, blamed_on, read_text, source_name
from ..results.encoding import FORMAT
from .naming import position

Positions: TypeAlias = Mapping[str, int]

_DELIMITERS = ",;\t|=: "
_COMMENT = re.compile(r"#[ #]")
_AMOUNT = re.compile(r"\W*\d")  # With any sign of a currency, which is then refused.
_VALUE_HEADINGS = ("value", "values", "amount", "level", "quantity", "activity")


class _Entry(NamedTuple):
    name: object
    value: object
    line: int | None = None


class _Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_plan(
    plan: Mapping[str, object] | Source, variables: Positions, mark: Mark | None = None
) -> dict[int, Fraction]:
    """Return the values that a plan gives, by column.

    >>> read_plan(io.StringIO("Source;Value\\ngas;1.250,5\\n"), {"coal": 0, "gas": 1})
    {1: Fraction(2501, 2)}
    """
    if mark not in (None, ".", ","):
        raise InputError(f"the decimal mark is '.' or ',', not {mark!r}")
    if hasattr(plan, "items"):  # A pandas Series is no Mapping.
        return _by_column((_Entry(*item) for item in plan.items()), variables)
    if not isinstance(plan, str | os.PathLike) and not hasattr(plan, "read"):
        raise InputError(
            f"a plan is a mapping from names to values, or its file, not a {type(plan).__name__}"
        )
    with blamed_on(source_name(plan)):
        text = read_text(plan)
        if re.match(r'\s*(\{|\[\s*[\[{"\d-])', text):
            return _by_column(_json_entries(text), variables)
        return _from_table(text, variables, mark)


def _by_column(
    entries: Iterable[_Entry], variables: Positions, mark: Mark | None = None
) -> dict[int, Fraction]:
    """With a decimal mark, the values are cells of a table."""
    values: dict[int, Fraction] = {}
    for name, value, line in entries:
        try:
            if (j := position(name, variables, "variable")) in values:
                raise InputError(f"{quoted(str(name))} is given twice")
            values[j] = _number(str(name), value, mark)
        except InputError as error:
            raise InputError(error.cause, line=line) from None
    return values


def _number(name: str, value: object, mark: Mark | None) -> Fraction:
    if value is None or (isinstance(value, str) and not value):
        raise InputError(f"{quoted(name)} has no value: write 0, or leave the name out")
    try:
        return parse_numeral(str(value), mark) if mark else to_rational(value)
    except InputError as error:
        raise InputError(f"bad value of {quoted(name)}: {error.cause}") from None


def _json_entries(text: str) -> list[_Entry]:
    """Read an object of names and values, or the x of a result."""
    try:
        # Numbers stay text, to keep every digit. Objects stay pairs, to keep a repeated name.
        data: Any = json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=tuple)
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is damaged: {error.msg}", line=error.lineno) from None
    except RecursionError:
        data = None
    is_result = isinstance(data, tuple) and ("format", FORMAT) in data
    if is_result and (data := dict(data).get("x")) is None:
        raise InputError("this result holds no single x")
    if not isinstance(data, tuple) or any(isinstance(value, tuple | list) for _, value in data):
        raise InputError('a plan in JSON is one object of names and values, like {"gas": 100}')
    return [_Entry(*pair) for pair in data]


def _from_table(text: str, variables: Positions, mark: Mark | None) -> dict[int, Fraction]:
    """Read names down a column with their values beside them, or along a row with values below."""

    def fit(delimiter: str) -> tuple[int, int]:
        rows = tables[delimiter]
        known = sum(cell in variables for row in rows for cell in row.cells)
        return known, 0 if known else sum(map(_has_value, rows))

    stated = re.match(r'"?sep=(.)"?\n', text)
    text = text[stated.end() - 1 :] if stated else text
    tables = {d: _rows(text, d) for d in (stated[1] if stated else _DELIMITERS)}
    rows = tables[delimiter := max(tables, key=fit)]
    entries = _along_a_row(rows, variables) or _down_a_column(rows, variables)
    mark = mark or decimal_mark(((e.line or 0, str(e.value)) for e in entries), delimiter)
    return _by_column(entries, variables, mark)


def _rows(text: str, delimiter: str) -> list[_Row]:
    """Split a table, without its empty rows and its comments."""
    if delimiter == " ":
        text = text.replace("\t", " ")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for record in reader:
            cells = [cell.replace("\u200b", "").strip().replace("−", "-") for cell in record]
            if any(cells) and not _COMMENT.match(delimiter.join(cells)):
                rows.append(_Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"the table is damaged: {error}", line=reader.line_num) from None
    return rows


def _along_a_row(rows: list[_Row], variables: Positions) -> list[_Entry]:
    """Return nothing unless the first row with names has no value, and numbers lie below them."""
    start = _first_with_name(rows, variables)
    if len(rows) < start + 2 or _has_value(rows[start]):
        return []
    names, values, *others = rows[start:]
    if not any(looks_numeric(values.cell(j)) for j, c in enumerate(names.cells) if c in variables):
        return []
    if others:
        raise InputError("a plan has one row of values, but here is another", line=others[0].line)
    # A first column without a heading is an index, as pandas writes one.
    columns = range(not names.cells[0], max(len(names.cells), len(values.cells)))
    pairs = ((names.cell(j), values.cell(j)) for j in columns)
    return [_Entry(*pair, values.line) for pair in pairs if any(pair)]


def _down_a_column(rows: list[_Row], variables: Positions) -> list[_Entry]:
    start = _start_of_body(rows, variables)
    if not (body := rows[start:]):
        raise InputError("no row holds the name of a variable and its value")

    def fit(j: int) -> tuple[int, bool]:
        cells = [row.cell(j) for row in body]
        is_text = any(cell and not looks_numeric(cell) for cell in cells)
        return sum(cell in variables for cell in cells), is_text

    names = max(range(len(body[0].cells)), key=fit)
    headings = [cell.casefold() for cell in rows[start - 1].cells] if start else []
    values = _value_column(body, headings, names)
    return [_Entry(row.cell(names), row.cell(values), row.line) for row in body]


def _start_of_body(rows: list[_Row], variables: Positions) -> int:
    """Skip titles and headings, but never a row of the plan whose name is mistyped."""
    known = _first_with_name(rows, variables)
    for i, row in enumerate(rows[: known + 1]):
        if not _has_value(row) and any(cell.casefold() in _VALUE_HEADINGS for cell in row.cells):
            return i + 1
    return next((i for i in range(known) if _has_value(rows[i])), known)


def _first_with_name(rows: list[_Row], variables: Positions) -> int:
    return next((i for i, row in enumerate(rows) if variables.keys() & row.cells), len(rows))


def _has_value(row: _Row) -> bool:
    """Whether a row has a number and something else."""
    return sum(map(bool, row.cells)) > 1 and any(map(_AMOUNT.match, row.cells))


def _value_column(body: list[_Row], headings: list[str], names: int) -> int:
    """Choose the column headed as values, or else the only one with numbers after the names."""
    numeric = {j: row for row in body for j, cell in enumerate(row.cells) if looks_numeric(cell)}
    candidates = sorted(j for j in numeric if j > names) or sorted(numeric.keys() - {names})
    headed = [j for j, heading in enumerate(headings) if heading in _VALUE_HEADINGS and j != names]
    # A number without a heading may be the decimals of the one before it.
    if len(headed) == 1 and all(
        j < len(headings) and headings[j] for j in numeric if j > headed[0]
    ):
        return headed[0]
    if len(candidates) > 1:
        raise InputError(
            "there are several columns of numbers: give each a heading, and the plan's the "
            "heading 'value'; a number with a comma needs quotes",
            line=numeric[candidates[1]].line,
        )
    return candidates[0] if candidates else names + 1
