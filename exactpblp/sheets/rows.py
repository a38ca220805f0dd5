"""The rows of a table of text, as a spreadsheet or a script saves it."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import InputError


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def folded(self) -> list[str]:
        return [cell.casefold() for cell in self.cells]


def stated_delimiter(text: str) -> tuple[str | None, str]:
    """Return the delimiter of Excel's first line `sep=;`, and the text with that line blank."""
    stated = re.match(r'"?sep=(.)"?\n', text)
    return (stated[1], text[stated.end() - 1 :]) if stated else (None, text)


def split_rows(text: str, delimiter: str) -> Iterator[Row]:
    """Yield the rows that are not empty, with stripped cells and plain minus signs."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for record in reader:
            cells = [cell.replace("\u200b", "").strip().replace("−", "-") for cell in record]
            if any(cells):
                yield Row(reader.line_num, cells)
    except csv.Error as error:
        raise InputError(f"the table is damaged: {error}", line=reader.line_num) from None
