"""The (λ, weight) plane: where each solution minimises t·f₁ + (1 − t)·f₂.

At each λ, the solutions of the front divide 0 ≤ t ≤ 1 into intervals, in their order along the
front. The weights near either end may be unbounded instead. So a solution's region is bounded by
the curves on which it ties with its neighbours on the front.
"""

import itertools
import operator
from collections.abc import Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from ..exact.quadratic import Real
from ..exact.rationals import common_denominator
from ..results.answers import ParametricResult
from ..results.layout import label
from ..results.weighted import bounded_weights, minimised
from . import axes
from .colouring import outline
from .labels import name
from .parameter_axis import ParameterAxis, mark_values
from .placement import LabelPlacer
from .scales import WeightScale, near, units
from .scene import WHITE, Area, Line, Panel, Position

_BITS = 64
_COLUMNS = 80
"""Borders are sampled at so many evenly spaced places along the λ axis."""
_INSET = Fraction(1, 10**9)
"""A border is sampled this far inside its ends, where equal images may leave t undefined."""


class Region(NamedTuple):
    solution: int
    corners: list[Position]
    neighbours: set[int]


def draw(
    panel: Panel,
    result: ParametricResult,
    axis: ParameterAxis,
    polygons: Sequence[Region],
    colours: Sequence[str],
    at: Sequence[Real],
) -> None:
    scale = weight_scale(result)
    areas = [Area(r.corners, colours[r.solution], outline(len(polygons))) for r in polygons]
    panel.add(areas, "where one solution is optimal")
    if result.directions:
        panel.key.append((Area([], WHITE), "no optimum"))
    mark_values(panel, axis, result, at)
    isolated = [
        (i, [(axis.position(piece.lower), scale.position(t)) for t in span])
        for piece in result.pieces
        if piece.lower == piece.upper and not isinstance(piece.lower, float)
        for i, span in _isolated(result, piece.solutions, near(piece.lower))
    ]
    panel.add([Line(ends, colours[i], 4) for i, ends in isolated], "optimal at this λ alone")
    first, second = (name(objective, 12) for objective in result.objectives)
    axes.title(panel, "The best solution for each λ and weight", f"t on {first}, 1 - t on {second}")
    axis.draw(panel)
    axes.vertical(panel, "weight t" + " (not to scale)" * (not scale.to_scale), scale.ticks())
    named = [*((r.solution, r.corners) for r in polygons), *isolated]
    LabelPlacer(panel).name_regions([(label(i), corners) for i, corners in named], len(named))


def weight_scale(result: ParametricResult) -> WeightScale:
    """Return the scale of t. The objectives' units come from the images at the axis's middle λ."""
    middle = ParameterAxis.of(result).value(Fraction(1, 2))
    return WeightScale(*units((s.image(middle) for s in result.solutions), most_unequal=10))


def regions(result: ParametricResult, axis: ParameterAxis) -> list[Region]:
    """Return a polygon for each interval of each solution."""
    scale = weight_scale(result)
    sides: dict[tuple[int, int], tuple[list[Position], list[Position], set[int]]] = {}
    for pair, start, end in sorted(_borders(result, axis), key=lambda border: border[1]):
        values = _samples(axis, start, end)
        heights = map(scale.position, _weights(result, *pair, values))
        curve = [*zip(map(axis.position, values), heights, strict=True)]
        for side, i in enumerate(pair):
            if i is not None:
                spans = result.solutions[i].intervals
                k = next(k for k, span in enumerate(spans) if (start + end) / 2 <= span[1])
                lower, upper, neighbours = sides.setdefault((i, k), ([], [], set()))
                (upper if side else lower).extend(curve)
                neighbours.update(j for j in pair if j is not None and j != i)
    return [Region(i, low + high[::-1], others) for (i, _), (low, high, others) in sides.items()]


def _borders(
    result: ParametricResult, axis: ParameterAxis
) -> Iterator[tuple[tuple[int | None, int | None], Fraction, Fraction]]:
    """Yield each pair of neighbours on the front, with the interval of λ on which they are so.

    The solution with the larger t comes first. None stands for an end of the front.
    """
    sign = 1 if result.senses[0] == "min" else -1
    lines = [(_decimal(sign * s.base[0]), _decimal(sign * s.slope[0])) for s in result.solutions]
    since: dict[tuple[int | None, int | None], Fraction] = {}
    reached = Fraction(0)
    for piece in result.pieces:
        start, end = (
            axis.value(Fraction(side)) if isinstance(value, float) else near(value)
            for side, value in enumerate((piece.lower, piece.upper))
        )
        if start >= end:
            continue
        middle = _decimal((start + end) / 2)
        with localcontext(prec=60, Emin=MIN_EMIN, Emax=MAX_EMAX):
            heights = {i: lines[i][0] + middle * lines[i][1] for i in piece.solutions}
        order = sorted(heights, key=heights.__getitem__)
        pairs = dict.fromkeys(itertools.pairwise([None, *order, None]) if order else ())
        for pair in [pair for pair in since if pair not in pairs]:
            yield pair, since.pop(pair), reached
        since = {pair: since.get(pair, start) for pair in pairs}
        reached = end
    yield from ((pair, start, reached) for pair, start in since.items())


def _decimal(value: Fraction) -> Decimal:
    with localcontext(prec=60, Emin=MIN_EMIN, Emax=MAX_EMAX):
        return Decimal(value.numerator) / value.denominator


def _samples(axis: ParameterAxis, start: Fraction, end: Fraction) -> list[Fraction]:
    first, last = (int(axis.position(value) * _COLUMNS) for value in (start, end))
    inner = [axis.value(Fraction(k, _COLUMNS)) for k in range(first + 1, last + 1)]
    inner = [value for value in inner if start < value < end]
    stops = [start, *inner, end]
    return [start + (stops[1] - start) * _INSET, *inner, end - (end - stops[-2]) * _INSET]


def _weights(
    result: ParametricResult, above: int | None, below: int | None, values: Sequence[Fraction]
) -> Iterator[Fraction]:
    """Yield, for each λ, the t of the border between two neighbours on the front."""
    if above is None or below is None:
        yield from (bounded_weights(result, value)[above is None] for value in values)
        return
    a, b = result.solutions[above], result.solutions[below]
    base = minimised(result, tuple(map(operator.sub, a.base, b.base)))
    slope = minimised(result, tuple(map(operator.sub, a.slope, b.slope)))
    (b1, b2, s1, s2), _ = common_denominator([*base, *slope])
    for value in values:
        numerator, denominator = value.as_integer_ratio()
        p, q = b1 * denominator + s1 * numerator, b2 * denominator + s2 * numerator
        # Reducing a long fraction is slow, and a picture needs only the leading bits of p and q.
        excess = max(min(p.bit_length(), q.bit_length()) - _BITS, 0)
        p, q = p >> excess, q >> excess
        yield min(max(Fraction(q, q - p), Fraction(0)), Fraction(1)) if p != q else Fraction(1, 2)


def _isolated(
    result: ParametricResult, serving: Sequence[int], value: Fraction
) -> Iterator[tuple[int, tuple[Fraction, Fraction]]]:
    """Yield the solutions that are needed at this λ alone, each with its interval of t."""
    isolated = {i for i in serving if (value, value) in result.solutions[i].intervals}
    if isolated:
        order = sorted(serving, key=lambda i: minimised(result, result.solutions[i].image(value)))
        pairs = itertools.pairwise([None, *order, None])
        weights = [t for pair in pairs for t in _weights(result, *pair, [value])]
        for i, span in zip(order, itertools.pairwise(weights), strict=True):
            if i in isolated:
                yield i, span
