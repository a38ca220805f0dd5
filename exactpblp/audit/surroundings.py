"""Where the points of a table start and end. Counts may stand above them, and a report below.

A damaged point must stay among the points, where it is an error. So a line is passed over only if
its form is plainly not that of a point.
"""

import re
from collections import Counter
from typing import NamedTuple

from ..sheets.numerals import looks_numeric
from ..sheets.rows import BLANKS, Row, Sheet

_NO_VALUE = re.compile(r"#?n/?a|null|none|#[\w/]+[!?]|err:[0-9]+", re.IGNORECASE)
_RULE = re.compile(r"[-=_*]{3,}")
_WORD = re.compile(r"(?<!\S)[^\W\d_]\S*")


class Parts(NamedTuple):
    above: list[Row]
    """The title, counts and headings."""
    points: list[Row]
    below: list[Row]


def divide(sheet: Sheet) -> Parts:
    """Divide the rows of a table into the points, and what stands above and below them."""
    rows = sheet.rows
    data = [i for i, row in enumerate(rows) if _is_data(row, sheet.delimiter)]
    if not data:
        return Parts(rows, [], [])
    widths = Counter(width for i in data if (width := len(_numeric_columns(rows[i]))) > 1)
    width = max(widths, key=lambda width: (widths[width], width), default=1)
    first = next((i for i in data if len(_numeric_columns(rows[i])) >= width), data[0])
    end = first + _count_points(rows[first:])
    points, short = rows[first:end], {i for i in data if i < first}
    damaged = [
        i
        for i in short
        if not _is_count(rows[i], rows[i - 1] if i and i - 1 not in short else None, points)
    ]
    start = min(damaged, default=first)
    return Parts(rows[:start], rows[start:end], rows[end:])


def is_default_header(row: Row) -> bool:
    """Tell whether a row is 0, 1, …, perhaps after the empty heading of an index."""
    labels = [*filter(None, row.cells)]
    return labels == [str(j) for j in range(len(labels))]


def _numeric_columns(row: Row) -> list[int]:
    """Return the positions of the numbers in a row. A cell such as `3 points` is text."""
    return [j for j, cell in enumerate(row.cells) if looks_numeric(cell) and not _words(cell)]


def _words(cell: str) -> list[str]:
    """Return the words of a cell, except those that stand for a failed value."""
    words = _WORD.findall(cell)
    return [word for word in words if not (looks_numeric(word) or _NO_VALUE.fullmatch(word))]


def _is_data(row: Row, delimiter: str) -> bool:
    if all(_NO_VALUE.fullmatch(cell) for cell in row.cells if cell):
        return True  # A failed value must not pass for a heading.
    numeric = [*map(looks_numeric, row.cells)]
    if delimiter != BLANKS:
        return any(numeric)
    # A title that is split at blanks may well have a year in it.
    return numeric[0] or all(numeric[1:] or [False])


def _is_count(row: Row, text_above: Row | None, points: list[Row]) -> bool:
    """Tell whether a short row above the first whole point holds a count or a time."""
    numbers = [row.cells[j] for j in _numeric_columns(row)]
    if any(map(_NO_VALUE.fullmatch, row.cells)):
        return False
    if row.line == points[0].line - 1 and is_default_header(row):
        return False
    # Under the headings of the columns, a short row is a damaged point.
    is_headed = text_above is not None and sum(map(bool, text_above.cells)) == len(points[0].cells)
    if is_headed and len(row.cells) > 1:
        return False
    # The counts may or may not include a header of numbers among the points.
    counts = {str(len(points)), str(len(points) - 1)}
    return (len(numbers) <= 1 and not is_headed) or not counts.isdisjoint(numbers)


def _count_points(rows: list[Row]) -> int:
    """Return how many rows come before the report. The first row is a whole point."""
    columns = _numeric_columns(rows[0])
    text_columns = {j for j, cell in enumerate(rows[0].cells) if _words(cell)}

    def stray_words(row: Row) -> int:
        return sum(len(_words(cell)) for j, cell in enumerate(row.cells) if j not in text_columns)

    def is_whole(row: Row) -> bool:
        return set(columns) <= set(_numeric_columns(row))

    def is_report(row: Row, previous: Row) -> bool:
        if is_whole(row):
            return False
        words = stray_words(row)
        stands_apart = row.line > previous.line + 1 or len(row.cells) != len(rows[0].cells)
        return words > 1 or (words == 1 and stands_apart) or (stands_apart and _is_text(row))

    end = len(rows)
    for i in range(len(rows) - 1, 0, -1):
        if is_whole(rows[i]) and not stray_words(rows[i]):
            break
        is_rule = _RULE.fullmatch("".join(rows[i].cells))
        if is_rule or (end == i + 1 and is_report(rows[i], rows[i - 1])):
            end = i
    return end


def _is_text(row: Row) -> bool:
    """Tell whether a row is one cell of several words, such as a remark under named points."""
    filled = [cell for cell in row.cells if cell]
    return len(filled) == 1 and len(_words(filled[0])) > 1
