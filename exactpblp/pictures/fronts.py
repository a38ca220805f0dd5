"""Fronts in the space of two objectives."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ..exact.quadratic import Real, between
from ..exact.rationals import Vector
from ..export.short_numbers import number
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.axis import front_owners
from ..results.layout import label
from ..results.parts import Piece
from ..results.right_side import RightSideResult
from ..results.weighted import bounded_weights
from . import axes
from .labels import between_images, equation, name, vector
from .parameter_axis import tied_values
from .placement import LabelPlacer
from .scales import Linear, near, round_between
from .scene import BLUE, FEW, GREY, MANY, WHITE, Dot, Line, Panel, Position, Text

Image: TypeAlias = tuple[Real, ...]

_MOST_OFF_FRONT = 6
_FLAT = Fraction(1, 12)
"""A front that spans less than this share of an axis is drawn on scales of its own."""


class _Front(NamedTuple):
    title: str
    points: dict[Image, tuple[str, str]]
    """The images in their order along the front, each with its name and colour."""
    others: dict[Image, str]
    """The images of the other solutions, with their names. Empty if there are many solutions."""
    rays: Sequence[tuple[Fraction, Fraction]]
    """The directions of the unbounded edges from the first and the last point."""


def default_values(result: ParametricResult) -> list[Real]:
    """Choose up to three λ with different fronts: near each end, and at a tie or in the middle."""
    first, middle, last = spread_values([piece for piece in result.pieces if piece.solutions])
    ties = [v for v in tied_values(result) if first < v < last and "≈" not in number(v)]
    return sorted({first, ties[len(ties) // 2] if ties else middle, last})


def spread_values(served: Sequence[Piece]) -> tuple[Real, Real, Real]:
    """Return a short λ from an early, a middle and a late piece. Long pieces are preferred."""
    long = [piece for piece in served if piece.lower < piece.upper]
    pieces = long if len(long) > 1 else served
    # With many pieces, the first and last often lie far out. On shared scales, their fronts would
    # flatten the other fronts.
    outer = len(pieces) // 10 * (len(pieces) > FEW)
    return _inside(pieces[outer]), _inside(pieces[len(pieces) // 2]), _inside(pieces[-1 - outer])


def _inside(piece: Piece) -> Real:
    """Return a value of the piece that is short to write."""
    lower, upper = piece.lower, piece.upper
    if not isinstance(lower, float) and lower == upper:
        return lower
    if lower < 0 < upper or (lower == 0 and piece.includes_lower):
        return Fraction(0)
    if isinstance(upper, float):
        assert not isinstance(lower, float)
        return round_between(near(lower), 3 * near(lower) / 2 or Fraction(2))
    if isinstance(lower, float):
        return round_between(3 * near(upper) / 2 or Fraction(-2), near(upper))
    start, end = near(lower), near(upper)
    candidate = round_between(start, end) if start < end else start
    return candidate if lower < candidate < upper else between(lower, upper)


def parametric(
    panels: Sequence[Panel], result: ParametricResult, at: Sequence[Real], colours: Sequence[str]
) -> None:
    """Draw the front at each λ in a panel of its own, on shared scales unless these flatten it."""
    _draw(panels, result, [_front_at(result, value, colours, panels[0].digits) for value in at])


def _front_at(
    result: ParametricResult, value: Real, colours: Sequence[str], digits: int | None
) -> _Front:
    owners = front_owners(result.solutions, value)
    others: dict[Image, list[int]] = {}
    # Off its interval, a path need not be feasible, so it has no image to show.
    are_points = not isinstance(result, RightSideResult)
    for i, solution in enumerate(result.solutions):
        if owners and are_points and len(result.solutions) <= _MOST_OFF_FRONT:
            others.setdefault(solution.image(value), []).append(i)
    lowest, highest = bounded_weights(result, near(value))
    rays = _rays(result, (highest, 1 - highest), (lowest, 1 - lowest))
    return _Front(
        f"Front at {equation(value, digits)}",
        {y: (" = ".join(map(label, group)), colours[group[0]]) for y, group in owners.items()},
        {y: ", ".join(map(label, group)) for y, group in others.items() if y not in owners},
        rays if result.senses[0] == "min" else rays[::-1],
    )


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    # Sort the images by the angle of their weights, which is monotone along the front for any
    # ordering cone.
    c1, c2 = result.interior or (1, 1)
    spans = [sorted((w[1] * c1 - w[0] * c2, w) for w in c.weights) for c in result.components]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    (_, first), (_, last) = spans[order[0]][0], spans[order[-1]][-1]
    points: dict[Image, tuple[str, str]]
    points = {result.components[i].image: (f"y{i}", colours[i]) for i in order}
    front = _Front("Extreme nondominated images", points, {}, _rays(result, first, last))
    _draw([panel], result, [front])


def _rays(result: Result, first: Vector, last: Vector) -> list[tuple[Fraction, Fraction]]:
    """The unbounded edges of the upper image are normal to its outermost weights."""
    s1, s2 = (1 if sense == "min" else -1 for sense in result.senses)
    return [(-s1 * first[1], s2 * first[0]), (s1 * last[1], -s2 * last[0])]


def _draw(panels: Sequence[Panel], result: Result, fronts: Sequence[_Front]) -> None:
    images = [y for front in fronts for y in [*front.points, *front.others]]
    shared = _scales(images) if images else []
    for panel, front in zip(panels, fronts, strict=True):
        if not front.points:
            axes.title(panel, front.title)
            panel.marks.append(Text((0.5, 0.5), "The front is empty.", GREY))
            continue
        scales, drawn = shared, front
        if _is_flattened(front, scales):
            scales = _scales([*front.points, *front.others])
        if _is_flattened(front, scales):
            scales, drawn = _scales([*front.points]), front._replace(others={})
            panel.remark("Other images are left out where they would flatten the front.")
        own = len(fronts) > 1 and scales is not shared
        axes.title(panel, front.title, "on its own scales" * own)
        across, up = (f"{name(result.objectives[k])} ({result.senses[k]})" for k in (0, 1))
        axes.horizontal(panel, across, scales[0].ticks())
        axes.vertical(panel, up, scales[1].ticks())
        _draw_front(panel, result, drawn, *scales)


def _scales(images: Sequence[Image]) -> list[Linear]:
    return [Linear.around((y[k] for y in images), 12, 22) for k in (0, 1)]


def _is_flattened(front: _Front, scales: Sequence[Linear]) -> bool:
    """Whether a front of several points spans only a small share of one of these scales."""
    values = [[near(y[k]) for y in front.points] for k in (0, 1)]
    shares = (scale.share(max(ys) - min(ys)) for scale, ys in zip(scales, values, strict=True))
    return any(0 < share < _FLAT for share in shares)


def _draw_front(panel: Panel, result: Result, front: _Front, across: Linear, up: Linear) -> None:
    points, others = front.points, front.others
    places = {y: (across.position(y[0]), up.position(y[1])) for y in [*points, *others]}
    chain = [places[y] for y in points]
    rays = [
        Line([start, _to_border(start, across.share(dx), up.share(dy))], BLUE, 0.6, True)
        for start, (dx, dy) in zip((chain[0], chain[-1]), front.rays, strict=True)
    ]
    radius = 3 if len(points) <= FEW else 1.8 if len(points) <= MANY else 1
    dots = [Dot(places[y], colour, radius) for y, (_, colour) in points.items()]
    panel.add(dots, "extreme image, in the colour of its solution")
    panel.add([Line(chain, BLUE, 1.2)], between_images(result, "front"))
    panel.add(rays, "unbounded edge")
    panel.add([Dot(places[y], WHITE, 2, GREY) for y in others], "no vertex of the front")

    placer, unnamed = LabelPlacer(panel), []
    for y, (text, _) in points.items():
        long = f"{text}\n{vector(y, panel.digits)}"
        roomy = len(points) * 30 <= panel.width and placer.stands_alone(places[y])
        if not (roomy and placer.beside(places[y], long, over_lines=False)):
            unnamed.append((text, places[y]))
    if placer.name_points(unnamed, len(points)):
        panel.remark("Images that lie too close together are not named.")
    placed = [placer.beside(places[y], text, GREY) for y, text in others.items()]
    if not all(placed):
        panel.remark("Images that lie too close together are not named.")


def _to_border(start: Position, dx: Fraction, dy: Fraction) -> Position:
    reach = min(((d > 0) - Fraction(at)) / d for at, d in zip(start, (dx, dy), strict=True) if d)
    return start[0] + float(reach * dx), start[1] + float(reach * dy)
