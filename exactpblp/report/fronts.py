"""Objective space: the front at one λ, and the optimal value function of one objective."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.axis import on_front
from ..results.layout import label
from . import frames
from .intervals import breakpoint_lines, parameter_axis
from .lettering import Letterer, equation, name, number, vector
from .plane import bounded_weights
from .scales import FEW, Linear, near, parameter_scale
from .scene import BLUE, GREY, INK, WHITE, Dot, Line, Panel, Position, Text

_MOST_OFF_FRONT = 6


def parametric(panel: Panel, result: ParametricResult, value: Real, colours: Sequence[str]) -> None:
    owners: dict[tuple[Real, ...], list[int]] = {image: [] for image in result.at(value)}
    others: dict[tuple[Real, ...], list[int]] = {}
    for i, solution in enumerate(result.solutions):
        if on_front(solution, value):
            owners[solution.image(value)].append(i)
        elif len(result.solutions) <= _MOST_OFF_FRONT and solution.image(value) not in owners:
            others.setdefault(solution.image(value), []).append(i)
    frames.title(panel, f"Front at {equation(value)}")
    if not owners:
        panel.marks.append(Text((0.5, 0.5), "The front is empty.", GREY))
        return
    lowest, highest = bounded_weights(result, near(value))
    rays = _rays(result, (highest, 1 - highest), (lowest, 1 - lowest))
    _front(
        panel,
        result,
        {y: (" = ".join(map(label, group)), colours[group[0]]) for y, group in owners.items()},
        {y: ", ".join(map(label, group)) for y, group in others.items()},
        rays if result.senses[0] == "min" else rays[::-1],
    )


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    # Along the front the weights turn one way, whatever the ordering cone.
    c1, c2 = result.interior or (1, 1)
    spans = [sorted((w[1] * c1 - w[0] * c2, w) for w in c.weights) for c in result.components]
    order = sorted(range(len(spans)), key=spans.__getitem__)
    (_, first), (_, last) = spans[order[0]][0], spans[order[-1]][-1]
    points: dict[tuple[Real, ...], tuple[str, str]]
    points = {result.components[i].image: (f"y{i}", colours[i]) for i in order}
    frames.title(panel, "Extreme nondominated images")
    _front(panel, result, points, {}, _rays(result, first, last))


def _rays(result: Result, first: Vector, last: Vector) -> list[tuple[Fraction, Fraction]]:
    """The unbounded edges of the upper image are normal to its outermost weights."""
    s1, s2 = (1 if sense == "min" else -1 for sense in result.senses)
    return [(-s1 * first[1], s2 * first[0]), (s1 * last[1], -s2 * last[0])]


def _front(
    panel: Panel,
    result: ParametricResult | DecompositionResult,
    points: Mapping[tuple[Real, ...], tuple[str, str]],
    others: Mapping[tuple[Real, ...], str],
    rays: Sequence[tuple[Fraction, Fraction]],
) -> None:
    """Draw named and coloured points in order, and the rays from the first and the last."""
    across, up = (Linear.around((y[k] for y in [*points, *others]), 12, 22) for k in (0, 1))
    places = {y: (across.position(y[0]), up.position(y[1])) for y in [*points, *others]}
    chain = [places[y] for y in points]
    for start, (dx, dy) in zip((chain[0], chain[-1]), rays, strict=True):
        end = _to_border(start, across.share(dx), up.share(dy))
        panel.marks.append(Line([start, end], BLUE, 0.6, True))
    panel.marks.append(Line(chain, BLUE, 1.2))
    radius = 3 if len(points) <= FEW else 1.8 if len(points) <= 60 else 1
    panel.marks += [Dot(places[y], WHITE, 2, GREY) for y in others]
    panel.marks += [Dot(places[y], colour, radius) for y, (_, colour) in points.items()]
    for axis, scale, objective, sense in zip(
        (frames.horizontal_axis, frames.vertical_axis),
        (across, up),
        result.objectives,
        result.senses,
        strict=True,
    ):
        axis(panel, f"{name(objective)} ({sense})", scale.ticks())
    letterer = Letterer(panel)
    for y, (text, _) in points.items() if len(points) <= FEW else ():
        at = places[y]
        if sum(math.dist(at, other) * panel.width < 2 * radius for other in chain) > 1:
            continue  # A name would not tell which of the dots it means.
        roomy = len(points) * 30 <= panel.width and "≈" not in vector(y)
        if not (roomy and letterer.beside(at, f"{text}\n{vector(y)}", over_lines=False)):
            letterer.beside(at, text)
    for y, text in others.items():
        letterer.beside(places[y], text, GREY, over_lines=False)


def _to_border(start: Position, dx: Fraction, dy: Fraction) -> Position:
    reach = min(((d > 0) - Fraction(at)) / d for at, d in zip(start, (dx, dy), strict=True) if d)
    return start[0] + float(reach * dx), start[1] + float(reach * dy)


def value_function(panel: Panel, result: ParametricResult, colours: Sequence[str]) -> None:
    scale = parameter_scale(result, linear=True)
    stretches = []
    for i, solution in enumerate(result.solutions):
        for span in solution.intervals:
            ends = [scale.value(Fraction(e > 0)) if isinstance(e, float) else e for e in span]
            stretches.append((i, [(end, solution.image(end)[0]) for end in ends]))
    up = Linear.around((y for _, ends in stretches for _, y in ends), 12, 15)

    def place(corner: tuple[Real, Real]) -> Position:
        return scale.position(corner[0]), up.position(corner[1])

    breakpoint_lines(panel, result, scale)
    panel.marks += [Line([*map(place, ends)], colours[i], 2.5) for i, ends in stretches]
    marked = {*result.range, *(point.value for point in result.breakpoints)}
    corners = sorted({end for _, ends in stretches for end in ends if end[0] in marked})
    few = len(result.breakpoints) <= FEW
    panel.marks += [Dot(place(corner), INK, 2 if few else 0.5) for corner in corners]
    frames.title(panel, "Optimal value function")
    parameter_axis(panel, result, scale)
    frames.vertical_axis(panel, f"{name(result.objectives[0])} ({result.senses[0]})", up.ticks())
    letterer = Letterer(panel)
    for corner in corners if few else ():
        letterer.beside(place(corner), number(corner[1]))
    for i, stretch in stretches if few else ():
        a, b = map(place, stretch)
        letterer.beside(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), label(i), GREY)
