"""The intervals of the solutions over the λ axis."""

from collections.abc import Sequence

from ..results.answers import ParametricResult
from ..results.layout import label
from . import frames
from .lettering import Letterer
from .scales import FEW, Compressed, Linear, parameter_scale, parameter_ticks
from .scene import BLUE, GREY, INK, RED, WHITE, Dot, Line, Panel, Position


def draw(panel: Panel, result: ParametricResult, colours: Sequence[str]) -> None:
    scale, solutions = parameter_scale(result), result.solutions
    spans = [[(scale.position(a), scale.position(b)) for a, b in s.intervals] for s in solutions]
    order = sorted(range(len(solutions)), key=spans.__getitem__)
    heights = {i: 1 - (row + 0.8) / (len(order) + 0.4) for row, i in enumerate(order)}
    pitch = panel.height / (len(order) + 0.4)
    detailed = pitch >= 5

    breakpoint_lines(panel, result, scale)
    for i, y in heights.items():
        # Pale hairlines would vanish.
        colour, width = colours[i] if pitch >= 1.5 else BLUE, min(max(pitch * 0.6, 0.25), 5)
        panel.marks += [Line([(a, y), (b, y)], colour, width) for a, b in spans[i]]
        ends = {end for span in solutions[i].intervals for end in span} if detailed else set()
        for end in sorted({*ends, *(solutions[i].idle if detailed else ())}):
            if not isinstance(end, float):
                fill = WHITE if end in solutions[i].idle else INK
                panel.marks.append(Dot((scale.position(end), y), fill, min(2.4, pitch * 0.33)))
    for point in result.breakpoints:
        for k, pair in enumerate(point.ties):
            a, b = ((scale.position(point.value), heights[i]) for i in pair)
            # Several ties at one λ bow out to alternate sides, to show who is tied with whom.
            bulge = min(k // 2 + 1, 3) * 7 * (-1) ** k / panel.width
            bulge *= detailed and len(point.ties) > 1
            panel.marks.append(Line(_bow(a, b, bulge), RED, 1.3 if detailed else 0.6))
            panel.marks += [Dot(at, RED, min(3, pitch * 0.4), RED) for at in (a, b) if detailed]

    letterer = Letterer(panel)
    for point in sorted(result.breakpoints, key=lambda point: not point.ties)[:FEW]:
        if point.ties:
            letterer.above(scale.position(point.value), "tie", RED)
        elif len(result.breakpoints) <= FEW:
            letterer.above(scale.position(point.value), str(point.belongs), GREY)
    hollow = detailed and any(solution.idle for solution in solutions)
    note = "at a hollow dot it is not on the front" if hollow else ""
    frames.title(panel, "Where each solution is needed", note)
    parameter_axis(panel, result, scale)
    if pitch >= 9:
        frames.vertical_axis(panel, "", [(y, label(i)) for i, y in heights.items()])
    else:
        frames.vertical_axis(panel, f"{len(order)} solutions, by first λ", [])


def _bow(a: Position, b: Position, bulge: float) -> list[Position]:
    steps = [k / 12 for k in range(13)] if bulge else [0, 1]
    return [(a[0] + 4 * bulge * t * (1 - t), a[1] + t * (b[1] - a[1])) for t in steps]


def breakpoint_lines(panel: Panel, result: ParametricResult, scale: Linear | Compressed) -> None:
    """Mark the breakpoints if they are few, and else the first few ties."""
    few = len(result.breakpoints) <= FEW
    for point in [point for point in result.breakpoints if few or point.ties][:FEW]:
        at = scale.position(point.value)
        panel.marks.append(Line([(at, 0), (at, 1)], RED if point.ties else GREY, 0.5, True))


def parameter_axis(panel: Panel, result: ParametricResult, scale: Linear | Compressed) -> None:
    label = "λ (not to scale)" if isinstance(scale, Compressed) else "λ"
    rows = 2 if 0 < len(result.breakpoints) <= FEW else 1
    frames.horizontal_axis(panel, label, parameter_ticks(result, scale), rows)
