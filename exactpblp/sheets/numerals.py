"""Numbers as spreadsheets write them: with either decimal mark, and with grouped digits."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, TypeAlias

from ..errors import InputError, quoted
from ..exact.rationals import parse_rational

Mark: TypeAlias = Literal[".", ","]

_NUMERIC = re.compile(r"[+-]?([.,]?\d|(nan|inf|infinity|∞)$)", re.IGNORECASE)
_TWO_READINGS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,'’\s])[0-9]{3}(\1[0-9]{3})*(?![0-9])")


def looks_numeric(cell: str) -> bool:
    """Whether a cell is meant as a number, even if it is a damaged one."""
    return _NUMERIC.match(cell) is not None


def decimal_mark(cells: Iterable[tuple[int, str]], delimiter: str | None) -> Mark:
    """Find the decimal mark of a table from its cells, each with its line.

    >>> decimal_mark([(1, "1.250"), (2, "0,5")], ";")
    ','
    """
    doubt = None
    for line, cell in cells:
        marks = [c for c in cell if c in ".,"]
        if _TWO_READINGS.fullmatch(cell):
            # Semicolons go with decimal commas, and any other delimiter with points.
            doubt = doubt or ((line, cell) if (marks == [","]) != (delimiter == ";") else None)
        elif marks:
            grouping = marks.count(marks[-1]) > 1
            return "," if (marks[-1] == ",") != grouping else "."
    if doubt:
        raise InputError(
            f"{quoted(doubt[1])} may have a decimal mark or a thousands separator: "
            "pass --decimal with '.' or ',' (decimal= in Python)",
            line=doubt[0],
        )
    return "," if delimiter == ";" else "."


def parse_numeral(cell: str, mark: Mark) -> Fraction:
    """Read a cell exactly.

    >>> parse_numeral("-1.234,5", ","), parse_numeral("1/6", ".")
    (Fraction(-2469, 2), Fraction(1, 6))
    """
    text = cell
    if (grouped := _GROUPED.match(text)) and grouped[1] != mark:
        text = grouped[0].replace(grouped[1], "") + text[grouped.end() :]
    if ("," if mark == "." else ".") in text:
        raise InputError(f"{quoted(cell)} is not a number with the decimal mark {mark!r}")
    return parse_rational(text.replace(",", "."))
