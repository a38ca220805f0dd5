"""From exact numbers of any size to positions between 0 and 1, with ticks."""

import itertools
import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ..exact.quadratic import ExtendedReal, Quadratic, Real, rounded
from ..formats.decimals import format_decimal
from ..results.layout import decimal

Tick: TypeAlias = tuple[float, str]


def near(value: Real, digits: int = 40) -> Fraction:
    """Return a rational unchanged, and round an irrational far more finely than a picture shows."""
    return simplified(value, digits) if isinstance(value, Quadratic) else value


def simplified(value: Real, digits: int) -> Fraction:
    return Fraction(Decimal(rounded(value, digits)))


def round_between(lower: Fraction, upper: Fraction) -> Fraction:
    """Return a decimal with few digits that lies strictly between two numbers.

    >>> round_between(Fraction(100, 3), Fraction(900, 23))
    Fraction(36, 1)
    """
    candidates = (simplified((lower + upper) / 2, digits) for digits in itertools.count(1))
    return next(value for value in candidates if lower < value < upper)


def tick_text(value: Fraction) -> str:
    """Write a terminating decimal in full."""
    text = format_decimal(value)
    digits = len(text.partition("e")[0].replace(".", "").strip("-0"))
    return text if len(text) <= 7 else min(text, decimal(value, digits), key=len)


class Linear:
    def __init__(self, lowest: Fraction, highest: Fraction) -> None:
        self.knots: Sequence[Fraction] = lowest, highest
        self._lowest, self._span = lowest, highest - lowest

    @classmethod
    def around(cls, values: Iterable[Real], below: int = 10, above: int = 10) -> "Linear":
        """Return a scale that contains the values, with margins in percent of their spread."""
        rationals = [*map(near, values)]
        lowest, highest = min(rationals), max(rationals)
        if lowest == highest:
            lowest, highest = lowest - 1, highest + 1
        margin = (highest - lowest) / 100
        return cls(lowest - below * margin, highest + above * margin)

    def position(self, value: ExtendedReal) -> float:
        """Return a position from 0 to 1. A value beyond the scale is put at the border."""
        share = value if isinstance(value, float) else (near(value) - self._lowest) / self._span
        return float(min(max(share, 0), 1))

    def share(self, difference: Fraction) -> Fraction:
        return difference / self._span

    def value(self, position: Fraction) -> Fraction:
        return self._lowest + position * self._span

    def ticks(self, most: int = 6) -> list[Tick]:
        return [(self.position(value), tick_text(value)) for value in self.round_values(most)]

    def round_values(self, most: int) -> list[Fraction]:
        """Return about `most` values or fewer, in steps of 1, 2 or 5 times a power of ten."""
        unit = Fraction(10) ** Decimal(rounded(self._span / most, 3)).adjusted()
        step = next(unit * k for k in (1, 2, 5, 10) if unit * k * most >= self._span)
        first, last = math.ceil(self._lowest / step), (self._lowest + self._span) // step
        return [k * step for k in range(first, last + 1)]


class Piecewise:
    """A scale that spaces its ascending knots evenly, and is linear between them."""

    def __init__(self, knots: Sequence[Fraction]) -> None:
        self.knots = knots
        self._parts = [Linear(*ends) for ends in itertools.pairwise(knots)]

    def position(self, value: ExtendedReal) -> float:
        value = value if isinstance(value, float) else near(value)
        k = bisect_right(self.knots, value, 1, len(self._parts)) - 1
        return (k + self._parts[k].position(value)) / len(self._parts)

    def value(self, position: Fraction) -> Fraction:
        scaled = position * len(self._parts)
        k = min(int(scaled), len(self._parts) - 1)
        return self._parts[k].value(scaled - k)

    def round_values(self, most: int) -> list[Fraction]:
        """Return about `most` round values or fewer, shared evenly among the linear parts."""
        each = most // len(self._parts)
        return [value for part in self._parts for value in part.round_values(each)]


def units(images: Iterable[Sequence[Fraction]], most_unequal: int = 20) -> tuple[Fraction, ...]:
    """Return a unit for each objective: its spread if the spreads are very unequal, or else 1.

    With very unequal objectives, all changes of the optimum happen at weights close to 0 or 1.
    """
    spreads = tuple(simplified(max(c) - min(c), 2) for c in zip(*images, strict=True))
    unequal = 0 < most_unequal * min(spreads) < max(spreads)
    return spreads if unequal else (Fraction(1),) * len(spreads)


class WeightScale:
    """Places the weights (w, 1 − w) as if each objective had been divided by its unit."""

    def __init__(self, own_unit: Fraction, other_unit: Fraction) -> None:
        self._ratio = own_unit / other_unit
        self.to_scale = self._ratio == 1

    def position(self, weight: Fraction) -> float:
        own = weight.numerator * self._ratio.numerator
        other = (weight.denominator - weight.numerator) * self._ratio.denominator
        return own / (own + other)

    def value(self, position: Fraction) -> Fraction:
        return position / (position + (1 - position) * self._ratio)

    def ticks(self) -> list[Tick]:
        """Return the true weights near the quarters of the axis. The ends come first."""
        ticks = [(0.0, "0"), (1.0, "1")]
        if self.to_scale:
            return [*ticks, (0.5, "1/2"), (0.25, "1/4"), (0.75, "3/4")]
        for weight in (self.value(Fraction(k, 4)) for k in (2, 1, 3)):
            if (small := simplified(min(weight, 1 - weight), 1)) < weight and 2 * weight > 1:
                text = tick_text(1 - small) if small > 1e-5 else f"1 - {tick_text(small)}"
                ticks.append((self.position(1 - small), text))
            else:
                ticks.append((self.position(small), tick_text(small)))
        return ticks
