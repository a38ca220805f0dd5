"""From exact numbers of any size to positions between 0 and 1, with ticks."""

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ..exact.quadratic import ExtendedReal, Quadratic, Real, rounded
from ..formats.decimals import format_decimal
from ..results.answers import ParametricResult
from ..results.layout import decimal
from .lettering import number

Tick: TypeAlias = tuple[float, str]

FEW = 12
"""Up to so many breakpoints or points are each marked and named."""

_OUTLIER = 8


def near(value: Real, digits: int = 40) -> Fraction:
    """Return a rational as it is, and an irrational closer than any picture can tell."""
    return Fraction(Decimal(rounded(value, digits))) if isinstance(value, Quadratic) else value


def simplified(value: Real, digits: int) -> Fraction:
    return Fraction(Decimal(rounded(value, digits)))


class Linear:
    def __init__(self, lowest: Fraction, highest: Fraction) -> None:
        self._lowest, self._span = lowest, highest - lowest

    @classmethod
    def around(cls, values: Iterable[Real], below: int = 10, above: int = 10) -> "Linear":
        """Hold the values, with margins in percent of their spread."""
        lowest, *_, highest = sorted(2 * [*map(near, values)])
        if lowest == highest:
            lowest, highest = lowest - 1, highest + 1
        margin = (highest - lowest) / 100
        return cls(lowest - below * margin, highest + above * margin)

    def position(self, value: ExtendedReal) -> float:
        """Values that are out of sight stay at the border."""
        share = value if isinstance(value, float) else (near(value) - self._lowest) / self._span
        return float(min(max(share, 0), 1))

    def share(self, difference: Fraction) -> Fraction:
        return difference / self._span

    def value(self, position: Fraction) -> Fraction:
        return self._lowest + position * self._span

    def ticks(self) -> list[Tick]:
        unit = Fraction(10) ** Decimal(rounded(self._span / 6, 3)).adjusted()
        step = next(unit * k for k in (1, 2, 5, 10) if unit * k * 6 >= self._span)
        first, last = math.ceil(self._lowest / step), (self._lowest + self._span) // step
        return [(self.position(k * step), _round(k * step)) for k in range(first, last + 1)]


class Compressed:
    """Shows all of a long range, by x / (|x| + unit) for the distance x from an origin."""

    def __init__(self, origin: Fraction, unit: Fraction, ends: Iterable[ExtendedReal]) -> None:
        self._origin, self._unit = origin, unit
        self._inner = Linear(*map(self._squeezed, ends))

    def _squeezed(self, value: ExtendedReal) -> Fraction:
        if isinstance(value, float):
            return Fraction(1 if value > 0 else -1)
        return (x := near(value) - self._origin) / (abs(x) + self._unit)

    def position(self, value: ExtendedReal) -> float:
        return self._inner.position(self._squeezed(value))

    def value(self, position: Fraction) -> Fraction:
        share = self._inner.value(position)
        return self._origin + self._unit * share / max(1 - abs(share), Fraction(1, 10**6))

    def ticks(self) -> list[Tick]:
        steps = (self.value(Fraction(k, 12)) - self._origin for k in range(1, 12))
        values = [simplified(self._origin + simplified(step, 1), 12) for step in steps]
        return [(at, _round(value)) for value in values if 0 < (at := self.position(value)) < 1]


def _round(value: Fraction) -> str:
    """Write a short decimal in full."""
    text = format_decimal(value)
    digits = len(text.partition("e")[0].replace(".", "").strip("-0"))
    return text if len(text) <= 6 else min(text, decimal(value, digits), key=len)


def parameter_scale(result: ParametricResult, linear: bool = False) -> Linear | Compressed:
    """Show every breakpoint. Unless it must be linear, a few far ones do not crowd the rest."""
    ends = [end for end in result.range if not isinstance(end, float)]
    origin = ends[0] if ends else Fraction(0)
    values = [near(point.value) for point in result.breakpoints]
    distances = sorted(abs(value - origin) for value in values if value != origin)
    if distances and not linear:
        middle = distances[(len(distances) - 1) // 2]
        if max([*distances, *(end - origin for end in ends)]) > _OUTLIER * middle:
            return Compressed(origin, middle, result.range)
    shown = [*ends, *values] or [origin]
    lowest, highest = min(shown), max(shown)
    room = (highest - lowest) / 5 or Fraction(1)
    flat = lowest == highest and len(ends) == 2
    before, after = (room * (flat or isinstance(end, float)) for end in result.range)
    return Linear(lowest - before, highest + after)


def parameter_ticks(result: ParametricResult, scale: Linear | Compressed) -> list[Tick]:
    """Name the ends and, if they are few, the breakpoints. Earlier ticks win over later ones."""
    ends = [e for e in result.range if isinstance(scale, Compressed) or not isinstance(e, float)]
    few = 0 < len(result.breakpoints) <= FEW
    points = sorted(result.breakpoints, key=lambda point: not point.ties) if few else []
    named = [(scale.position(v), number(v, 7)) for v in [*ends, *(p.value for p in points)]]
    return named if few else named + scale.ticks()
