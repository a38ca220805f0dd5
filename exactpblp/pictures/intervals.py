"""The intervals of the solutions over the λ axis."""

import math
from collections.abc import Sequence

from ..results.answers import ParametricResult
from ..results.layout import label
from . import axes
from .parameter_axis import ParameterAxis, mark_values, tied_values
from .placement import LabelPlacer
from .scene import (
    BLUE,
    FEW,
    GREY,
    INK,
    LINE_HEIGHT,
    MANY,
    RED,
    WHITE,
    Dot,
    Line,
    Panel,
    Position,
    counted,
)


def draw(
    panel: Panel, result: ParametricResult, axis: ParameterAxis, colours: Sequence[str]
) -> None:
    """Give each solution a row, in the order of first use. Up to MANY rows are each labelled."""
    solutions = result.solutions
    order = sorted(range(len(solutions)), key=lambda i: solutions[i].intervals)
    heights = {i: 0.99 - 0.98 * (row + 0.7) / (len(order) + 0.4) for row, i in enumerate(order)}
    detailed = len(order) <= MANY
    if detailed:
        panel.height = max(panel.height, (len(order) + 1) * (LINE_HEIGHT - 1))
    pitch = panel.height / (len(order) + 0.4)

    # Hairlines in the pale colours of the solutions would vanish.
    bars = [
        Line(
            [(axis.position(lower), y), (axis.position(upper), y)],
            colours[i] if pitch >= 1.5 else BLUE,
            min(max(pitch * 0.6, 0.5), 5),
        )
        for i, y in heights.items()
        for lower, upper in solutions[i].intervals
    ]
    panel.add(bars, "where a solution is needed")
    mark_values(panel, axis, result)
    if detailed:
        _mark_ends(panel, axis, result, heights)
    if tied_values(result):
        _join_ties(panel, axis, result, heights, detailed)

    axes.title(panel, "Where each solution is needed")
    axis.draw(panel)
    step = 1 if detailed else math.ceil(2 * LINE_HEIGHT / pitch)
    side = "" if detailed else f"{len(order)} solutions, in the order of first use"
    axes.vertical(panel, side, [(heights[i], label(i)) for i in order[::step]])
    panel.report_unlabelled(len(order) - len(order[::step]), "solution")
    if len(result.objectives) > 1:
        _name_breakpoints(panel, axis, result)


def _mark_ends(
    panel: Panel, axis: ParameterAxis, result: ParametricResult, heights: dict[int, float]
) -> None:
    closed, idle = [], []
    for i, y in heights.items():
        solution = result.solutions[i]
        ends = {end for span in solution.intervals for end in span if not isinstance(end, float)}
        closed += [Dot((axis.position(v), y), INK) for v in sorted(ends - {*solution.idle})]
        idle += [Dot((axis.position(v), y), WHITE) for v in solution.idle]
    panel.add(closed, "end included")
    panel.add(idle, "no vertex of the front at this λ")


def _join_ties(
    panel: Panel,
    axis: ParameterAxis,
    result: ParametricResult,
    heights: dict[int, float],
    detailed: bool,
) -> None:
    arcs = []
    for point in result.breakpoints:
        for k, pair in enumerate(point.ties):
            a, b = ((axis.position(point.value), heights[i]) for i in pair)
            # Several ties at one λ bend to alternate sides, to show which solutions each joins.
            bulge = min(k // 2 + 1, 3) * 7 * (-1) ** k / panel.width
            bulge *= detailed and len(point.ties) > 1
            arcs.append(Line(_arc(a, b, bulge), RED, 1.3 if detailed else 0.6))
            panel.marks += [Dot(at, RED, 2.6, RED) for at in (a, b) if detailed]
    panel.add(arcs, "tie")


def _arc(a: Position, b: Position, bulge: float) -> list[Position]:
    steps = [k / 12 for k in range(13)] if bulge else [0, 1]
    return [(a[0] + 4 * bulge * t * (1 - t), a[1] + t * (b[1] - a[1])) for t in steps]


def _name_breakpoints(panel: Panel, axis: ParameterAxis, result: ParametricResult) -> None:
    """Write above each breakpoint which set of solutions serves at it. Ties have priority."""
    placer, few = LabelPlacer(panel), len(result.breakpoints) <= FEW
    ties = [placer.above(axis.position(v), "tie", RED) for v in tied_values(result)[:FEW]]
    others = [point for point in result.breakpoints if few and not point.ties]
    placed = [placer.above(axis.position(p.value), str(p.belongs), GREY) for p in others]
    if any(placed):
        panel.remark("before, after, neither: whose solutions serve at the breakpoint itself.")
    if missing := [*ties, *placed].count(False):
        panel.remark(f"No room to write the kind of {counted(missing, 'breakpoint')}.")
