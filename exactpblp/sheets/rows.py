"""The rows of a table of text, as a spreadsheet or a script saves it."""

import csv
import io
import re
from collections.abc import Set
from typing import NamedTuple

from ..errors import InputError
from .cells import cleaned

BLANKS = " "
"""As a delimiter, this stands for any run of spaces and tabs."""

# In order of preference. A tab or a semicolon comes before the comma, which may be a decimal mark.
_DELIMITERS = "\t;,|"
_AFTER_NAMES = "=:"
_COMMENT = re.compile(r"#\s|##")
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?\n')
_QUOTED = re.compile(r'"[^"\n]*"')
_TWO_NUMBERS = re.compile(r"\d[^\d\s;,|]*+[\s;,|]\D*+\d")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def folded(self) -> list[str]:
        return [cell.casefold() for cell in self.cells]


class Sheet(NamedTuple):
    delimiter: str
    rows: list[Row]
    """The rows that are neither empty nor comments."""
    comments: list[Row]


def split_sheet(text: str, names: Set[str] = frozenset(), default: str | None = None) -> Sheet:
    r"""Split a table at the delimiter that it states, or else at `default`, or else at a guess.

    The guess is the delimiter that gives the most cells equal to one of `names`. If several
    delimiters tie, the first that occurs in most lines of numbers wins. The last resort is to split
    at blanks.

    >>> split_sheet("2 points\n0,5;1\n2;3,5\n").delimiter
    ';'
    >>> split_sheet("gas 0,5\n", {"gas"}).rows
    [Row(line=1, cells=['gas', '0,5'])]
    """
    if stated := _STATED_DELIMITER.match(text):
        # Excel's first line `sep=;` is left blank, which keeps the numbers of the other lines.
        return _split(text[stated.end() - 1 :], stated[1])
    return _split(text, default or _guess_delimiter(text, names))


def _guess_delimiter(text: str, names: Set[str]) -> str:
    unquoted = [line for line in _QUOTED.sub("0", text).split("\n") if line.strip()]
    numeric = [line for line in unquoted if re.search(r"\d", line) and line[0] != "#"]
    # Counts and reports around a table have one number a line, and no delimiter.
    lines = [line for line in numeric if _TWO_NUMBERS.search(line)] or numeric or unquoted

    def fit(delimiter: str) -> tuple[int, bool]:
        rows = _split(text, delimiter).rows if names else []
        whole_names = sum(cell in names for row in rows for cell in row.cells)
        is_common = 2 * sum(delimiter in line for line in lines) > len(lines)
        return whole_names, is_common or delimiter == BLANKS

    return max(_DELIMITERS + (_AFTER_NAMES if names else "") + BLANKS, key=fit)


def _split(text: str, delimiter: str) -> Sheet:
    if delimiter == BLANKS:
        text = "\n".join(line.strip() for line in text.replace("\t", " ").split("\n"))
    sheet = Sheet(delimiter, [], [])
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for record in reader:
            cells = list(map(cleaned, record))
            if not any(cells):
                continue
            is_comment = _COMMENT.match(cells[0]) or (delimiter == BLANKS and cells[0] == "#")
            (sheet.comments if is_comment else sheet.rows).append(Row(reader.line_num, cells))
    except csv.Error as error:
        raise InputError(f"the table is damaged: {error}", line=reader.line_num) from None
    return sheet
