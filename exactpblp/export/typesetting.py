"""A table as CSV, LaTeX or HTML. Users' names are escaped, so that none acts as code."""

import csv
import io
from collections.abc import Sequence
from html import escape
from itertools import islice

from ..results.layout import decimal, exact, printable
from ..results.tables import Field, Table
from ..sheets.cells import escaped
from .short_numbers import number
from .tex import document, tex, tex_number

_WITH_LAMBDA = ("λ", "at λ", "from λ", "to λ")
_ROWS_OF_A_PAGE = 40
_WIDEST_UNBROKEN = 40


def ascii_header(table: Table) -> list[str]:
    """Spell out λ in our own headings: it is hard to type, and Excel misreads it in a CSV file."""
    return [name.replace("λ", "lambda") if name in _WITH_LAMBDA else name for name in table.header]


def as_csv(table: Table, digits: int | None) -> str:
    def written(cell: Field) -> str:
        if isinstance(cell, float):
            return str(cell)
        text = _text(cell, digits)
        return escaped(text) if isinstance(cell, str) else text

    buffer = io.StringIO()
    rows: list[Sequence[Field]] = [ascii_header(table), *table.rows()]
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
        rf"\end{{{environment}}}%",
    ]
    return document(body, "longtable", "a4paper, landscape, margin=15mm")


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
