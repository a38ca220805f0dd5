"""Numbers, lists and aligned tables as text, whole or abbreviated."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TypeVar

from ..exact.quadratic import ExtendedReal, Quadratic, Real, rounded
from ..exact.rationals import Vector, format_rational
from .parts import NamedVector

Row = TypeVar("Row")

_LONGEST_FRACTION = 15
_LONGEST_FORMULA = 24
_LONGEST_LIST = 60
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
        if isinstance(value, Quadratic):
            text, limit = value.formula, _LONGEST_FORMULA
        else:
            text, limit = format_rational(value), _LONGEST_FRACTION
        return f"≈{rounded(value, 6)}" if self._too_long(len(text), limit) else text

    def number_and_decimal(self, value: Real) -> str:
        """Write a number, with a decimal beside it if it is irrational."""
        text = self.number(value)
        return f"{text} ≈ {rounded(value, 7)}" if "√" in text else text

    def vector(self, values: Vector) -> str:
        text = ", ".join(map(self.number, values))
        return text if len(values) == 1 else f"({text})"

    def vectors(self, vectors: Sequence[Vector]) -> str:
        return self._join(vectors, self.vector, " ")

    def interval(
        self, lower: ExtendedReal, upper: ExtendedReal, closed: tuple[bool, bool] = (True, True)
    ) -> str:
        if lower == upper:
            return f"{{{self.number(lower)}}}"
        opening = "[" if closed[0] and not isinstance(lower, float) else "("
        closing = "]" if closed[1] and not isinstance(upper, float) else ")"
        return f"{opening}{self.number(lower)}, {self.number(upper)}{closing}"

    def labels(self, indices: Sequence[int]) -> str:
        return self._join(indices, label, " ")

    def point(self, x: NamedVector) -> str:
        def equation(entry: tuple[str, Fraction]) -> str:
            name, value = printable(entry[0]), self.number(entry[1])
            return f"{name} ≈ {value[1:]}" if value.startswith("≈") else f"{name} = {value}"

        return self._join([*x.nonzero().items()], equation, ", ") or "0"

    def _join(self, items: Sequence[Row], write: Callable[[Row], str], gap: str) -> str:
        """Join the items, or as many as fit a line, but at least one."""
        shown: list[str] = []
        length = 0
        for item in items:
            text = write(item)
            length += len(text) + len(gap)
            if shown and self._too_long(length, _LONGEST_LIST):
                return gap.join([*shown, f"… {len(items) - len(shown)} more"])
            shown.append(text)
        return gap.join(shown)

    def text(self, lines: list[str], hint: str | None) -> str:
        """Join the lines of a report. If anything in them was abbreviated, end with the hint."""
        note = ["", f"Abbreviated (≈ is rounded, … leaves out). {hint}"]
        return "\n".join(lines + note if self.abbreviated else lines)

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
