"""The optimal value function of a problem with one objective."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..exact.quadratic import Real
from ..export.short_numbers import number
from ..results.answers import ParametricResult
from ..results.layout import label
from . import axes
from .labels import extent, name
from .parameter_axis import ParameterAxis, mark_values
from .placement import LabelPlacer
from .scales import Linear
from .scene import BLUE, FEW, GREY, INK, MANY, Dot, Line, Panel, Position


def draw(
    panel: Panel, result: ParametricResult, axis: ParameterAxis, colours: Sequence[str]
) -> None:
    segments = []
    for i, solution in enumerate(result.solutions):
        for span in solution.intervals:
            ends = [axis.value(Fraction(e > 0)) if isinstance(e, float) else e for e in span]
            segments.append((i, [(end, solution.image(end)[0]) for end in ends]))
    up = Linear.around((y for _, ends in segments for _, y in ends), 12, 15)

    def place(corner: tuple[Real, Real]) -> Position:
        return axis.position(corner[0]), up.position(corner[1])

    named = len(segments) <= MANY
    lines = [Line([*map(place, ends)], colours[i] if named else BLUE, 2.5) for i, ends in segments]
    panel.add(lines, "value, in the optimal solution's colour" if named else "value")
    mark_values(panel, axis, result)
    marked = {*result.range, *(point.value for point in result.breakpoints)}
    corners = sorted({end for _, ends in segments for end in ends if end[0] in marked})
    few = len(result.breakpoints) <= FEW
    if named:
        panel.add(
            [Dot(place(c), INK, 2 if few else 0.7) for c in corners], "kink, or end of the range"
        )
    axes.title(panel, "Optimal value function")
    axis.draw(panel)
    axes.vertical(panel, f"{name(result.objectives[0])} ({result.senses[0]})", up.ticks())

    placer = LabelPlacer(panel)
    placed = [placer.beside(place(c), number(c[1], panel.digits)) for c in corners if few]
    panel.report_unlabelled(placed.count(False), "value")
    unnamed = 0
    for (i, _), line in zip(segments, lines, strict=True):
        (x0, y0), (x1, y1) = line.points
        middle = (x0 + x1) / 2, (y0 + y1) / 2
        long = math.dist(*line.points) * panel.width > extent(label(i))[0]
        if not (long and placer.beside(middle, label(i), GREY)):
            unnamed += not (named and placer.with_leader(middle, label(i)))
    panel.report_unlabelled(unnamed, "solution")
