"""Numbers, lists and aligned tables as text: whole, rounded, or abbreviated to fit a terminal."""

import shutil
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TypeAlias, TypeVar

from ..errors import InputError
from ..exact.quadratic import ExtendedReal, Quadratic, Real, rounded
from ..exact.rationals import format_rational
from .parts import NamedVector
from .sharing import by_identity

Item = TypeVar("Item")

_MOST_DIGITS = 20  # Irrationals are rounded from 80 bits.
_LONGEST_FRACTION = 15
_LONGEST_FORMULA = 24
_LONGEST_LIST = 60
_MOST_ROWS = 40
_WIDEST_ALIGNED = 200
_DEFAULT_TERMINAL = (100, 24)
_NARROWEST_TERMINAL = 20
_GAP = "  "
_CONTINUATION = 2 * _GAP


@dataclass(frozen=True)
class Span:
    """An interval of λ, and whether its ends belong to it."""

    lower: ExtendedReal
    upper: ExtendedReal
    closed: tuple[bool, bool] = (True, True)


Entry: TypeAlias = str | ExtendedReal | Span | tuple[Real, ...]
Cell: TypeAlias = Entry | list[Entry] | NamedVector
"""A list or a NamedVector has several entries, which an abbreviated table may cut short."""


class Layout:
    """Writes the parts of one report, and remembers whether it rounded or left out anything.

    Args:
        abbreviate: Round long numbers, cut long lists and tables, and fit the terminal's width.
        digits: Write every number with at most so many significant digits.
        variables: The only variables that tables show. If empty, tables show all nonzero values.
    """

    def __init__(
        self, abbreviate: bool, digits: int | None = None, variables: Sequence[str] = ()
    ) -> None:
        require_digits(digits)
        self.variables = variables
        self._abbreviate, self.digits = abbreviate, digits
        self._width = max(shutil.get_terminal_size(_DEFAULT_TERMINAL).columns, _NARROWEST_TERMINAL)
        self._abbreviated = self._rounded = False
        self._shared_vector = by_identity(self.vector)

    def _too_long(self, length: int, limit: int) -> bool:
        cut = self._abbreviate and length > limit
        self._abbreviated |= cut
        return cut

    def number(self, value: ExtendedReal) -> str:
        if isinstance(value, float):
            return exact(value)
        if self.digits:
            text = decimal(value, self.digits)
            self._rounded |= Fraction(Decimal(text)) != value
            return text
        text = exact(value)
        limit = _LONGEST_FORMULA if isinstance(value, Quadratic) else _LONGEST_FRACTION
        return f"≈{decimal(value, 6)}" if self._too_long(len(text), limit) else text

    def vector(self, values: Sequence[Real]) -> str:
        text = ", ".join(map(self.number, values))
        return text if len(values) == 1 else f"({text})"

    def interval(
        self, lower: ExtendedReal, upper: ExtendedReal, closed: tuple[bool, bool] = (True, True)
    ) -> str:
        if lower == upper:
            return f"{{{self.number(lower)}}}"
        opening = "[" if closed[0] and not isinstance(lower, float) else "("
        closing = "]" if closed[1] and not isinstance(upper, float) else ")"
        return f"{opening}{self.number(lower)}, {self.number(upper)}{closing}"

    def cell(self, cell: Cell, room: int = _LONGEST_LIST) -> str:
        """Write a cell. An abbreviated list shows what fits `room`, and at least one entry."""
        if isinstance(cell, NamedVector):
            return self._join([*cell.nonzero().items()], self._equation, ", ", room) or "0"
        if isinstance(cell, list):
            return self._join(cell, self.cell, " ", room)
        if isinstance(cell, Span):
            return self.interval(cell.lower, cell.upper, cell.closed)
        if isinstance(cell, tuple):
            return self._shared_vector(cell)
        if isinstance(cell, str):
            return printable(cell)
        text = self.number(cell)
        if isinstance(cell, Quadratic) and "√" in text:
            return f"{text} ≈ {rounded(cell, 7)}"
        return text

    def names(self, names: Sequence[str]) -> str:
        return self._join(names, printable, ", ", 2 * _LONGEST_LIST)

    def _equation(self, entry: tuple[str, Fraction]) -> str:
        name, value = printable(entry[0]), self.number(entry[1])
        return f"{name} ≈ {value[1:]}" if value.startswith("≈") else f"{name} = {value}"

    def _join(
        self, items: Sequence[Item], write: Callable[[Item], str], gap: str, room: int
    ) -> str:
        if not self._abbreviate:
            return gap.join(map(write, items))
        # Each entry takes at least two characters, so no more than these can fit.
        shown = [*map(write, items[: room // 2 + 1])]
        while True:
            left = len(items) - len(shown)
            text = gap.join([*shown, f"… {left} more"] if left else shown)
            if len(shown) <= 1 or _width(text) <= room:
                self._abbreviated |= left > 0
                return text
            shown.pop()

    def table(
        self,
        title: str,
        header: Sequence[str],
        rows: Iterable[Item],
        cells: Callable[[Item], Sequence[Cell]],
    ) -> list[str]:
        """Return a titled table, or nothing if it has no rows. Only shown rows are written."""
        items = list(rows)
        if not items:
            return []
        half = _MOST_ROWS // 4
        cut = self._too_long(len(items), _MOST_ROWS)
        grid = [header, *map(cells, items[:half] + items[-half:] if cut else items)]
        columns = list(zip(*grid, strict=True))
        if self._abbreviate:
            blocks = [_aligned(group) for group in self._fitted(columns)]
        else:
            blocks = [_aligned([[*map(self.cell, column)] for column in columns])]
        # With several blocks, each row takes a line in each of them.
        texts = [
            "\n".join([_GAP + first, *(_CONTINUATION + line for line in others)]).rstrip()
            for first, *others in zip(*blocks, strict=True)
        ]
        if cut:
            texts.insert(1 + half, f"{_GAP}… {len(items) - 2 * half} more rows")
        return ["", title, *"\n".join(texts).split("\n")]

    def _fitted(self, columns: Sequence[Sequence[Cell]]) -> Iterator[list[list[str]]]:
        """Group the columns into as few lines as can hold them, and write each group to fit."""
        # Measure with a separate Layout, so that trial cuts are not reported as abbreviations.
        trial = Layout(abbreviate=True, digits=self.digits)

        def size(column: Sequence[Cell], room: int) -> int:
            return max(_width(trial.cell(cell, room)) for cell in column)

        least, most = ([size(c, room) for c in columns] for room in (0, _LONGEST_LIST))
        least = [*map(min, least, most)]
        start = 0
        while start < len(columns):
            spare = self._width - len(_CONTINUATION if start else _GAP) - least[start]
            end = start + 1
            while end < len(columns) and spare >= len(_GAP) + least[end]:
                spare -= len(_GAP) + least[end]
                end += 1
            rooms = {j: least[j] for j in range(start, end)}
            for _ in range(spare):  # Give each spare character to the narrowest column that is cut.
                if short := [j for j in rooms if rooms[j] < most[j]]:
                    rooms[min(short, key=rooms.__getitem__)] += 1
            yield [[*map(partial(self.cell, room=rooms[j]), columns[j])] for j in rooms]
            start = end

    def text(self, lines: list[str], hint: str | None) -> str:
        """Join the lines of a report, and end it by saying what was rounded or left out."""
        notes = []
        if self._rounded:
            notes.append(f"Rounded to {self.digits} significant digit{'s' * (self.digits != 1)}.")
        if self._abbreviated:
            key = "… leaves out" if self.digits else "≈ is rounded, … leaves out"
            notes.append(f"Abbreviated ({key}). {hint}")
        lines = [*lines, "", *notes] if notes else lines
        return "\n".join(map(self._wrapped, lines) if self._abbreviate else lines)

    def _wrapped(self, line: str) -> str:
        if _width(line) <= self._width:
            return line
        # textwrap counts characters, but some take two columns of a terminal.
        room = max(self._width - max(_width(line) - len(line), 0), self._width // 2)
        indent = _CONTINUATION if line.startswith(_GAP) else ""
        return textwrap.fill(line, room, subsequent_indent=indent, break_on_hyphens=False)


def require_digits(digits: int | None) -> None:
    if digits is not None and not (isinstance(digits, int) and 1 <= digits <= _MOST_DIGITS):
        raise InputError(f"digits is a whole number from 1 to {_MOST_DIGITS}, not {digits!r}")


def exact(value: ExtendedReal) -> str:
    if isinstance(value, float):
        return "∞" if value > 0 else "-∞"
    return value.formula if isinstance(value, Quadratic) else format_rational(value)


def decimal(value: Real, digits: int) -> str:
    """Round, and use an exponent only where it is shorter."""
    number = Decimal(rounded(value, digits))
    scientific = f"{number:e}".replace("e+", "e")
    return min(f"{number:f}", scientific, key=len) if abs(number.adjusted()) > 3 else f"{number:f}"


def label(index: int) -> str:
    """Name a solution by its index in the result, as in Python and JSON."""
    return f"s{index}"


def printable(name: str) -> str:
    """Escape control characters, which a terminal would obey instead of showing."""
    if name.isprintable():
        return name
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in name)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _aligned(columns: Sequence[Sequence[str]]) -> list[str]:
    """Return the rows. The last column is not padded, and one huge cell does not pad the others."""
    padded = []
    for column in columns[:-1]:
        widths = [*map(_width, column)]
        widest = min(max(widths), _WIDEST_ALIGNED)
        padded.append([cell + " " * (widest - n) for cell, n in zip(column, widths, strict=True)])
    return [_GAP.join(row).rstrip() for row in zip(*padded, columns[-1], strict=True)]
