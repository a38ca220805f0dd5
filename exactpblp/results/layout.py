"""Numbers, lists and aligned tables as text, whole or abbreviated."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ..quadratic import ExtendedReal, Quadratic, Real, rounded
from ..rationals import Vector, format_rational
from .parts import NamedVector

Row = TypeVar("Row")

_LONGEST_NUMBER = 24
_LONGEST_LIST = 12
_LONGEST_POINT = 6
_MOST_ROWS = 40
_WIDEST_ALIGNED = 200


class Layout:
    """Writes the parts of one report, and remembers whether it left anything out."""

    def __init__(self, abbreviate: bool) -> None:
        self._abbreviate = abbreviate
        self.abbreviated = False

    def _too_long(self, length: int, limit: int) -> bool:
        cut = self._abbreviate and length > limit
        self.abbreviated |= cut
        return cut

    def number(self, value: ExtendedReal) -> str:
        if isinstance(value, float):
            return "∞" if value > 0 else "-∞"
        text = value.formula if isinstance(value, Quadratic) else format_rational(value)
        return f"≈{rounded(value, 8)}" if self._too_long(len(text), _LONGEST_NUMBER) else text

    def number_and_decimal(self, value: Real) -> str:
        """Write a number, with a decimal beside it if it is irrational."""
        text = self.number(value)
        return f"{text} ≈ {rounded(value, 7)}" if "√" in text else text

    def vector(self, values: Vector) -> str:
        text = ", ".join(map(self.number, values))
        return text if len(values) == 1 else f"({text})"

    def vectors(self, vectors: Sequence[Vector]) -> str:
        return self._join(vectors, self.vector, " ", _LONGEST_POINT)

    def interval(
        self, lower: ExtendedReal, upper: ExtendedReal, closed: tuple[bool, bool] = (True, True)
    ) -> str:
        if lower == upper:
            return f"{{{self.number(lower)}}}"
        opening = "[" if closed[0] and not isinstance(lower, float) else "("
        closing = "]" if closed[1] and not isinstance(upper, float) else ")"
        return f"{opening}{self.number(lower)}, {self.number(upper)}{closing}"

    def labels(self, indices: Sequence[int]) -> str:
        return self._join(indices, label, " ", _LONGEST_LIST)

    def point(self, x: NamedVector) -> str:
        entries = list(x.nonzero().items())
        text = self._join(
            entries, lambda e: f"{printable(e[0])} = {self.number(e[1])}", ", ", _LONGEST_POINT
        )
        return text or "0"

    def _join(self, items: Sequence[Row], write: Callable[[Row], str], gap: str, limit: int) -> str:
        if not self._too_long(len(items), limit):
            return gap.join(map(write, items))
        shown = limit // 2
        return gap.join([*map(write, items[:shown]), f"… {len(items) - shown} more"])

    def table(
        self,
        title: str,
        header: Sequence[str],
        rows: Iterable[Row],
        cells: Callable[[Row], Sequence[str]],
    ) -> list[str]:
        """Return a titled table, or nothing if it has no rows. Only shown rows are written."""
        items = list(rows)
        if not items:
            return []
        half = _MOST_ROWS // 4
        cut = self._too_long(len(items), _MOST_ROWS)
        grid = [header, *map(cells, items[:half] + items[-half:] if cut else items)]
        lines = _align(grid)
        if cut:
            lines.insert(1 + half, f"  … {len(items) - 2 * half} more rows")
        return ["", title, *lines]


def label(index: int) -> str:
    """Name a solution by its index in the result, as in Python and JSON."""
    return f"s{index}"


def printable(name: str) -> str:
    """Escape what a terminal would act on instead of showing."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in name)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _align(grid: Sequence[Sequence[str]]) -> list[str]:
    # The last column is not padded, and one huge cell must not pad all the others.
    widths = [[_width(cell) for cell in row[:-1]] for row in grid]
    columns = [min(max(column), _WIDEST_ALIGNED) for column in zip(*widths, strict=True)]
    lines = []
    for row, sizes in zip(grid, widths, strict=True):
        padded = (c + " " * (w - n) for c, w, n in zip(row, columns, sizes, strict=False))
        lines.append("  ".join(["", *padded, row[-1]]).rstrip())
    return lines
