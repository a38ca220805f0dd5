"""The intervals of the solutions over the λ axis."""

from collections.abc import Sequence

from ..results.answers import ParametricResult
from ..results.layout import label
from . import frames
from .lettering import Letterer
from .scales import FEW, Compressed, Linear, parameter_scale, parameter_ticks
from .scene import GREY, INK, RED, WHITE, Dot, Line, Panel


def draw(panel: Panel, result: ParametricResult, colours: Sequence[str]) -> None:
    scale, solutions = parameter_scale(result), result.solutions
    spans = [[(scale.position(a), scale.position(b)) for a, b in s.intervals] for s in solutions]
    order = sorted(range(len(solutions)), key=spans.__getitem__)
    heights = {i: 1 - (row + 0.8) / (len(order) + 0.4) for row, i in enumerate(order)}
    pitch = panel.height / (len(order) + 0.4)
    detailed = pitch >= 5

    breakpoint_lines(panel, result, scale)
    for i, y in heights.items():
        width = min(max(pitch * 0.6, 0.3), 5)
        panel.marks += [Line([(a, y), (b, y)], colours[i], width) for a, b in spans[i]]
        ends = {end for span in solutions[i].intervals for end in span} if detailed else set()
        for end in sorted({*ends, *(solutions[i].idle if detailed else ())}):
            if not isinstance(end, float):
                fill = WHITE if end in solutions[i].idle else INK
                panel.marks.append(Dot((scale.position(end), y), fill, min(2.4, pitch * 0.33)))
    for point in result.breakpoints:
        for pair in point.ties:
            link = [(scale.position(point.value), heights[i]) for i in pair]
            panel.marks.append(Line(link, RED, 1.6 if detailed else 0.6))
            panel.marks += [Dot(at, RED, min(3, pitch * 0.4), RED) for at in link if detailed]

    letterer = Letterer(panel)
    for point in sorted(result.breakpoints, key=lambda point: not point.ties)[:FEW]:
        top = [panel.shifted((scale.position(point.value), 1), 0, 5)]
        if point.ties:
            letterer.at(top, "tie", RED)
        elif len(result.breakpoints) <= FEW:
            letterer.at(top, str(point.belongs), GREY)
    note = "a hollow dot is not on the front" if detailed else ""
    frames.title(panel, "Where each solution is needed", note)
    parameter_axis(panel, result, scale)
    if pitch >= 9:
        frames.vertical_axis(panel, "", [(y, label(i)) for i, y in heights.items()])
    else:
        frames.vertical_axis(panel, f"{len(order)} solutions, by first λ", [])


def breakpoint_lines(panel: Panel, result: ParametricResult, scale: Linear | Compressed) -> None:
    """Mark the breakpoints if they are few, and else the first few ties."""
    few = len(result.breakpoints) <= FEW
    for point in [point for point in result.breakpoints if few or point.ties][:FEW]:
        at = scale.position(point.value)
        panel.marks.append(Line([(at, 0), (at, 1)], RED if point.ties else GREY, 0.5, True))


def parameter_axis(panel: Panel, result: ParametricResult, scale: Linear | Compressed) -> None:
    label = "λ (not to scale)" if isinstance(scale, Compressed) else "λ"
    frames.horizontal_axis(panel, label, parameter_ticks(result, scale))
