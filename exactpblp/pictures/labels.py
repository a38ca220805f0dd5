"""The text of labels, and its size."""

import unicodedata
from collections.abc import Iterable
from fractions import Fraction

from ..exact.quadratic import ExtendedReal, Real
from ..export.short_numbers import number
from ..results.answers import Result
from ..results.layout import printable
from .scene import FONT, LINE_HEIGHT, Panel, Text


def parameter(value: ExtendedReal, digits: int | None = None) -> str:
    """Write a value of λ like `number`, but as a decimal if a short decimal is exact."""
    if isinstance(value, Fraction) and not digits and "≈" not in (text := number(value, 7)):
        return text
    return number(value, digits, room=7)


def vector(values: Iterable[Real], digits: int | None = None) -> str:
    text = ", ".join(number(value, digits) for value in values)
    return f"≈({text.replace('≈', '')})" if "≈" in text else f"({text})"


def equation(value: Real, digits: int | None = None) -> str:
    return f"λ = {parameter(value, digits)}".replace("= ≈", "≈ ")


def name(text: str, room: int = 24) -> str:
    text = printable(text)
    return text if len(text) <= room else text[: room - 1] + "…"


def extent(text: str) -> tuple[float, float]:
    """Estimate the width and height of a label, generously enough for every font that we use."""
    lines = text.split("\n")
    return FONT * max(sum(map(_advance, line)) for line in lines), LINE_HEIGHT * len(lines)


def _advance(c: str) -> float:
    """The width of a character, as a share of the font's size."""
    if c in " ,.()/-:;ijlft":
        return 0.38
    if c in "mwMW@%…" or unicodedata.east_asian_width(c) in "WF":
        return 1.0
    return 0.86 if c in "=+≈∞√<>#&" else 0.76 if c.isupper() else 0.64


def bounds(panel: Panel, mark: Text) -> tuple[float, float, float, float]:
    """Return the left, bottom, right and top of a text, in points from the panel's corner."""
    across, up = extent(mark.text)[:: -1 if mark.upright else 1]
    left = mark.at[0] * panel.width - across * {"left": 0, "center": 0.5, "right": 1}[mark.align]
    bottom = mark.at[1] * panel.height - up / 2
    return left, bottom, left + across, bottom + up


def between_images(result: Result, part: str) -> str:
    """Name a line or face between images. For an integer model it belongs to the convex hull."""
    return f"{part} of the convex hull" if result.integers or result.oracle else part
