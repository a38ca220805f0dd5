"""A table as CSV, LaTeX or HTML. Users' names are escaped, so that none acts as code."""

import csv
import io
from collections.abc import Sequence
from html import escape
from itertools import chain, islice, repeat

from ..results.layout import decimal, exact, printable
from ..results.tables import Field, Table
from ..sheets.cells import escaped
from .short_numbers import number
from .tex import document, tex, tex_number

_WITH_LAMBDA = ("λ", "at λ", "from λ", "to λ")
_ROWS_OF_A_PAGE = 40
_WIDEST_UNBROKEN = 40


def plain_rows(table: Table) -> list[Sequence[Field]]:
    """Return the header and the rows, for a format that has no place for a remark.

    Our own words spell out λ: it is hard to type, and Excel misreads it in a CSV file. A gap takes
    two more columns, of which the second explains it in the first row.
    """
    header = [h.replace("λ", "lambda") if h in _WITH_LAMBDA else h for h in table.header]
    if table.gap is None:
        return [header, *table.rows()]
    value, sentence = table.gap
    meanings = chain([sentence.replace("·λ", " lambda")], repeat(""))
    rows = ([*row, value, meaning] for row, meaning in zip(table.rows(), meanings, strict=False))
    return [[*header, "gap", "meaning of the gap"], *rows]


def as_csv(table: Table, digits: int | None) -> str:
    def written(cell: Field) -> str:
        if isinstance(cell, float):
            return str(cell)
        text = _text(cell, digits)
        return escaped(text) if isinstance(cell, str) else text

    buffer = io.StringIO()
    rows = plain_rows(table)
    csv.writer(buffer, lineterminator="\n").writerows(map(written, row) for row in rows)
    return buffer.getvalue()


def as_latex(table: Table, digits: int | None) -> str:
    rows: list[Sequence[Field]] = [*table.rows()]
    columns = "".join(_alignment([row[j] for row in rows]) for j in range(len(table.header)))

    def written(cell: Field) -> str:
        text = _text(cell, digits)
        return tex(text) if isinstance(cell, str) else tex_number(text)

    header, *lines = (" & ".join(map(written, row)) + r" \\" for row in [table.header, *rows])
    long = len(rows) > _ROWS_OF_A_PAGE
    environment = "longtable" if long else "tabular"
    body = [
        rf"\begin{{{environment}}}{{{columns}}}",
        rf"\hline {header} \hline" + r"\endhead" * long,
        *lines,
        r"\hline",
        *_remark(table),
        rf"\end{{{environment}}}%",
    ]
    return document(body, "longtable", "a4paper, landscape, margin=15mm")


def _remark(table: Table) -> list[str]:
    """Return a last row of a LaTeX table that explains the gap, if there is one."""
    if table.gap is None:
        return []
    return [rf"\multicolumn{{{len(table.header)}}}{{p{{0.6\linewidth}}}}{{{tex(table.gap[1])}}} \\"]


def as_html(table: Table, most_rows: int | None = None, digits: int | None = None) -> str:
    """Write an HTML table. `most_rows` abbreviates it: later rows are cut, long numbers rounded."""

    def cell(value: Field) -> str:
        whole = most_rows is None
        return escape(
            _text(value, digits) if whole or isinstance(value, str) else number(value, room=15)
        )

    remaining = table.rows()
    lines = ["<tr>" + "".join(f"<th>{cell(name)}</th>" for name in table.header) + "</tr>"]
    for row in islice(remaining, most_rows):
        lines.append("<tr>" + "".join(f"<td>{cell(value)}</td>" for value in row) + "</tr>")
    if left := sum(1 for _ in remaining):
        lines.append(f'<tr><td colspan="{len(table.header)}">… {left} more rows</td></tr>')
    return "\n".join(["<table>", *lines, "</table>"])


def _text(cell: Field, digits: int | None = None) -> str:
    if isinstance(cell, str):
        return printable(cell)
    return exact(cell) if digits is None or isinstance(cell, float) else decimal(cell, digits)


def _alignment(cells: Sequence[Field]) -> str:
    lengths = [len(cell) for cell in cells if isinstance(cell, str)]
    if not lengths:
        return "r"
    return "l" if max(lengths) <= _WIDEST_UNBROKEN else r"p{0.3\linewidth}"
