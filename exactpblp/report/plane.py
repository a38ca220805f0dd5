"""The (λ, weight) plane: where each solution minimises t·f₁ + (1 − t)·f₂.

At one λ the solutions of the front share 0 ≤ t ≤ 1 in their order, and directions cut off its ends.
So a region is bounded by the curves on which its solution ties with a neighbour.
"""

import itertools
from collections.abc import Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Decimal, localcontext
from fractions import Fraction
from typing import NamedTuple

from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..results.answers import ParametricResult
from ..results.layout import label
from . import frames
from .colouring import outline
from .intervals import breakpoint_lines, parameter_axis
from .lettering import Letterer, name
from .scales import Compressed, Linear, near, parameter_scale
from .scene import BLUE, Area, Line, Panel, Position

_COLUMNS = 80
_INSET = Fraction(1, 10**9)  # Where two images coincide, their curve has only a limit.


class Region(NamedTuple):
    solution: int
    corners: list[Position]
    neighbours: set[frozenset[int]]


def draw(
    panel: Panel,
    result: ParametricResult,
    cells: Sequence[Region],
    colours: Sequence[str],
    at: Sequence[Real],
) -> None:
    scale = parameter_scale(result)
    panel.marks += [Area(c.corners, colours[c.solution], outline(len(cells))) for c in cells]
    lone = [
        (i, scale.position(piece.lower), low, high)
        for piece in result.pieces
        if piece.lower == piece.upper and not isinstance(piece.lower, float)
        for i, low, high in _lone_spans(result, piece.solutions, near(piece.lower))
    ]
    breakpoint_lines(panel, result, scale)
    upright = [x for x in map(scale.position, at) if 0 < x < 1]
    panel.marks += [Line([(x, 0), (x, 1)], BLUE, 1.3) for x in upright]
    panel.marks += [Line([(x, low), (x, high)], colours[i], 4) for i, x, low, high in lone]
    letterer = Letterer(panel)
    for cell in cells:
        letterer.inside(cell.corners, label(cell.solution))
    for i, x, low, high in lone:
        letterer.beside((x, (low + high) / 2), label(i))
    first, second = (name(objective, 10) for objective in result.objectives)
    note = f"t on {first}, 1 - t on {second}" + "; white: none" * bool(result.directions)
    frames.title(panel, "The best solution for each λ and weight", note)
    parameter_axis(panel, result, scale)
    frames.vertical_axis(panel, "weight t", [(0, "0"), (0.5, "1/2"), (1, "1")])


def regions(result: ParametricResult) -> list[Region]:
    """Return a polygon for each interval of each solution."""
    scale = parameter_scale(result)
    sides: dict[tuple[int, int], tuple[list[Position], list[Position], set[frozenset[int]]]] = {}
    for pair, start, end in sorted(_borders(result, scale), key=lambda border: border[1]):
        curve = [
            (scale.position(value), _weight(result, *pair, value))
            for value in _samples(scale, start, end)
        ]
        for side, i in enumerate(pair):
            if i is not None:
                spans = result.solutions[i].intervals
                k = next(k for k, span in enumerate(spans) if (start + end) / 2 <= span[1])
                lower, upper, neighbours = sides.setdefault((i, k), ([], [], set()))
                (upper if side else lower).extend(curve)
                neighbours.add(frozenset(j for j in pair if j is not None))
    return [Region(i, low + high[::-1], others) for (i, _), (low, high, others) in sides.items()]


def _borders(
    result: ParametricResult, scale: Linear | Compressed
) -> Iterator[tuple[tuple[int | None, int | None], Fraction, Fraction]]:
    """Yield neighbours on the front, the one with the larger t first, and for how long they are.

    None is the neighbour beyond either end of the front.
    """
    sign = 1 if result.senses[0] == "min" else -1
    lines = [(_decimal(sign * s.base[0]), _decimal(sign * s.slope[0])) for s in result.solutions]
    since: dict[tuple[int | None, int | None], Fraction] = {}
    reached = Fraction(0)
    for piece in result.pieces:
        start, end = (
            scale.value(Fraction(side)) if isinstance(value, float) else near(value)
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


def _samples(scale: Linear | Compressed, start: Fraction, end: Fraction) -> list[Fraction]:
    first, last = (int(scale.position(value) * _COLUMNS) for value in (start, end))
    inner = [scale.value(Fraction(k, _COLUMNS)) for k in range(first + 1, last + 1)]
    inner = [value for value in inner if start < value < end]
    stops = [start, *inner, end]
    return [start + (stops[1] - start) * _INSET, *inner, end - (end - stops[-2]) * _INSET]


def _weight(
    result: ParametricResult, above: int | None, below: int | None, value: Fraction
) -> float:
    if above is None or below is None:
        return float(bounded_weights(result, value)[above is None])
    a, b = (result.solutions[i].image(value) for i in (above, below))
    p, q = _minimised(result, (a[0] - b[0], a[1] - b[1]))
    return float(min(max(q / (q - p), Fraction(0)), Fraction(1))) if p != q else 0.5


def bounded_weights(result: ParametricResult, value: Fraction) -> tuple[Fraction, Fraction]:
    """Return the least and the greatest t whose weighted sum has an optimum at this λ."""
    lowest, highest = Fraction(0), Fraction(1)
    for ray in result.directions:
        image = tuple(b + value * s for b, s in zip(ray.base, ray.slope, strict=True))
        p, q = _minimised(result, image)
        if q < 0 <= p:
            lowest = max(lowest, q / (q - p))
        elif p < 0 <= q:
            highest = min(highest, q / (q - p))
    return lowest, highest


def _minimised(result: ParametricResult, image: Vector) -> Vector:
    return tuple(y if sense == "min" else -y for y, sense in zip(image, result.senses, strict=True))


def _lone_spans(
    result: ParametricResult, serving: Sequence[int], value: Fraction
) -> Iterator[tuple[int, float, float]]:
    """A solution that is needed at one λ alone has an upright line for its region."""
    lone = {i for i in serving if (value, value) in result.solutions[i].intervals}
    if lone:
        order = sorted(serving, key=lambda i: _minimised(result, result.solutions[i].image(value)))
        weights = [
            _weight(result, *pair, value) for pair in itertools.pairwise([None, *order, None])
        ]
        for i, (high, low) in zip(order, itertools.pairwise(weights), strict=True):
            if i in lone:
                yield i, low, high
