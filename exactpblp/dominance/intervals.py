"""The values of λ at which each of finitely many points is efficient.

One point is as good as another on a closed interval of λ with rational ends. It dominates the other
there, except at an end at which the two images are equal.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from ..deadline import Deadline
from ..exact.rationals import Extended, Vector, common_denominator
from ..problem import Range
from ..results.verdict import ParameterInterval
from .lifting import factors_at

_Lines: TypeAlias = Sequence[tuple[int, int]]
"""The base and the slope of each objective, as minimised."""
_Cut: TypeAlias = tuple[Extended, bool]
"""The place just before a value of λ, or with True just after it. Cuts compare as tuples."""
_Span: TypeAlias = tuple[_Cut, _Cut]
"""The values of λ between two cuts. It is empty unless the first cut is the lesser."""


def efficient_sets(
    images: Sequence[tuple[Vector, Vector]], extent: Range, deadline: Deadline
) -> Iterator[tuple[ParameterInterval, ...]]:
    """Yield the exact set of λ for each base and slope. These pairs are minimised and distinct.

    >>> images = [((0, 0), (1, 1)), ((2, 3), (0, 0))]
    >>> [[*map(str, parts)] for parts in efficient_sets(images, (0, 9), Deadline())]
    [['[0, 3)'], ['(2, 9]']]
    """
    numerators, _ = common_denominator(a for base, slope in images for a in (*base, *slope))
    entries = iter(numerators)
    points = []
    for base, _ in images:
        row = [next(entries) for _ in range(2 * len(base))]
        points.append([*zip(row[: len(base)], row[len(base) :], strict=True)])
    lower, upper = extent
    whole = ((lower, isinstance(lower, float)), (upper, not isinstance(upper, float)))
    for point in deadline.over(points):
        yield tuple(
            ParameterInterval(start, end, not after_start, after_end)
            for (start, after_start), (end, after_end) in _efficient(point, points, whole)
        )


def _efficient(point: _Lines, rivals: Sequence[_Lines], whole: _Span) -> list[_Span]:
    spans, (a, b, c, d) = [whole], _ends([whole])
    for rival in rivals:
        # Most rivals are worse in one objective at both ends of what is left, and so all along it.
        for (base, slope), (own_base, own_slope) in zip(rival, point, strict=True):
            excess, rate = base - own_base, slope - own_slope
            if a * excess + b * rate > 0 and c * excess + d * rate > 0:
                break
        else:
            if rival is not point:
                spans = _without(spans, _dominated(point, rival, whole))
                if not spans:
                    break
                a, b, c, d = _ends(spans)
    return spans


def _ends(spans: Sequence[_Span]) -> list[int]:
    """Return the multiples of a base and a slope at the least λ, and then at the greatest."""
    ends = spans[0][0][0], spans[-1][1][0]
    if all(isinstance(end, float) for end in ends):
        return [0] * 4  # The slopes alone say nothing of the values between.
    return [a for end in ends for a in common_denominator(factors_at(end))[0]]


def _dominated(point: _Lines, rival: _Lines, whole: _Span) -> _Span:
    """Return the span on which the rival dominates the point."""
    start, end = whole
    gaps = [(r[0] - p[0], r[1] - p[1]) for r, p in zip(rival, point, strict=True)]
    for excess, rate in gaps:
        if not rate:
            if excess > 0:
                return start, start
            continue
        root = Fraction(-excess, rate)
        equal = all(e * rate == excess * r for e, r in gaps)
        if rate > 0:
            end = min(end, (root, not equal))
        else:
            start = max(start, (root, equal))
    return start, end


def _without(spans: list[_Span], removed: _Span) -> list[_Span]:
    first, last = removed
    if first >= last:
        return spans
    parts = [part for a, b in spans for part in ((a, min(b, first)), (max(a, last), b))]
    return [(a, b) for a, b in parts if a < b]
