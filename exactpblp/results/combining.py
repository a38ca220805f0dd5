"""Sums of multiples of named vectors."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from ..errors import InputError
from .parts import DeferredVector, NamedVector, Names

Multiples: TypeAlias = Sequence[tuple[Fraction, NamedVector]]


def deferred_combination(names: Names, multiples: Callable[[], Multiples]) -> NamedVector:
    """Return a sum that is computed when it is first read.

    The vectors start with these names. Any entries after them are left out.
    """
    return DeferredVector(names, lambda: _sum(multiples(), len(names.names)))


class SegmentPart(DeferredVector):
    """The x or the x_slope of the path through two points, whose last entries are their λ."""

    __slots__ = ("ends", "is_slope")

    def __init__(self, names: Names, ends: tuple[NamedVector, NamedVector], is_slope: bool) -> None:
        super().__init__(names, partial(_segment_part, *ends, is_slope))
        self.ends, self.is_slope = ends, is_slope


def _segment_part(
    first: NamedVector, last: NamedVector, is_slope: bool
) -> tuple[dict[int, int], int]:
    *names, parameter = first
    start, end = first[parameter], last[parameter]
    if start == end:
        raise InputError("the result is damaged: the two ends of a path have the same λ")
    a, b = (-1, 1) if is_slope else (end, -start)
    return _sum([(a / (end - start), first), (b / (end - start), last)], len(names))


def moved(x: NamedVector, step: Fraction, direction: NamedVector) -> NamedVector:
    """Return x + step·direction."""
    return NamedVector(x._names, *_sum([(Fraction(1), x), (step, direction)], len(x)))


def _sum(multiples: Multiples, length: int) -> tuple[dict[int, int], int]:
    """Return the numerators by position, and their denominator."""
    scales = [(factor / vector._denominator, vector) for factor, vector in multiples if factor]
    denominator = math.lcm(*(scale.denominator for scale, _ in scales))
    numerators: dict[int, int] = {}
    for scale, vector in scales:
        multiplier = scale.numerator * (denominator // scale.denominator)
        for j, value in vector._numerators.items():
            if j < length:
                numerators[j] = numerators.get(j, 0) + multiplier * value
    return numerators, denominator
