"""The optimal values of some variables against λ, for fixed weights: a strip for each variable."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from ..exact.rationals import Vector
from ..export.short_numbers import number
from ..results.answers import ParametricResult
from ..results.layout import label
from ..results.parts import NamedVector
from ..results.right_side import PathSolution, RightSideResult
from ..results.weighted import Step, optimal_steps
from . import axes
from .labels import extent, name
from .parameter_axis import ParameterAxis, shade_infeasible
from .placement import LabelPlacer
from .scales import Linear
from .scene import FEW, GREY, INK, LINE_HEIGHT, PALE, Area, Dot, Line, Panel, Position, Text

_Ends: TypeAlias = tuple[NamedVector, NamedVector]

_ZERO = Fraction(0)
_BY_DEFAULT = 5
_LEAST_STRIP = 46.0
_HEADING = 2 * LINE_HEIGHT + 5
"""The room at the top of a strip: for the variable's name, and for the value of the highest bar."""


def draw(
    panel: Panel,
    result: ParametricResult,
    axis: ParameterAxis,
    colours: Sequence[str],
    weights: Vector,
    names: Sequence[str],
) -> None:
    """Draw the named variables, or by default the variables that change the most."""
    steps = optimal_steps(result, weights)
    terms = [
        f"{number(w, panel.digits)} on {name(f, 12)}"
        for w, f in zip(weights, result.objectives, strict=True)
    ]
    axes.title(panel, "The optimal variables", f"weight {', '.join(terms)}" * (len(terms) > 1))
    if not steps:
        panel.marks.append(Text((0.5, 0.5), "No λ has an optimum for these weights.", GREY))
        return
    ends = [_end_points(result, axis, step) for step in steps]
    if not names:
        names = _most_changing(result, ends)
        if len(names) < len(result.variables):
            panel.remark(f"The {len(names)} of {len(result.variables)} variables that change most.")
    panel.height = max(panel.height, len(names) * _LEAST_STRIP)

    shade_infeasible(panel, axis, result)
    spans = [(axis.position(step.lower), axis.position(step.upper)) for step in steps]
    fills = [colours[step.solution] for step in steps]
    ticks = []
    for row, variable in enumerate(names):
        values = [(first.get(variable, _ZERO), last.get(variable, _ZERO)) for first, last in ends]
        top, bottom = 1 - row / len(names), 1 - (row + 1) / len(names)
        ticks += _strip(panel, bottom, top, spans, values, fills)
        heading = panel.shifted((0, top), 4, -LINE_HEIGHT / 2 - 3)
        panel.marks.append(Text(heading, name(variable, 32), backed=True, align="left"))

    if len(axis.changes) <= FEW:
        panel.add(axis.lines(axis.changes, GREY, 0.5, dashed=True), "the optimal solution changes")
    # With λ in the constraints, the weights have an optimum at every feasible λ or at none.
    has_gaps = sum(end - start for start, end in spans) < 0.999
    if has_gaps and not isinstance(result, RightSideResult):
        panel.remark("Without a black line or a dot, the weighted sum has no optimum on the front.")
    axis.draw(panel)
    axes.vertical(panel, "", ticks)
    placer, named = LabelPlacer(panel), 0
    for (start, end), step in zip(spans, steps, strict=True):
        if len(steps) <= FEW or (end - start) * panel.width > extent(label(step.solution))[0]:
            named += placer.above((start + end) / 2, label(step.solution))
    panel.report_unlabelled(len(steps) - named, "solution")


def axis_of(result: ParametricResult, steps: Sequence[Step], linear: bool) -> ParameterAxis:
    ends = {end for step in steps for end in step[:2] if not isinstance(end, float)}
    return ParameterAxis(result.range, sorted(ends.difference(result.range)), linear)


def _end_points(result: ParametricResult, axis: ParameterAxis, step: Step) -> _Ends:
    """Return the optimal points at the two ends of a step, as far as the axis shows it."""
    solution = result.solutions[step.solution]
    if not isinstance(solution, PathSolution):
        return solution.x, solution.x
    first, last = (
        solution.point(axis.value(Fraction(end > 0)) if isinstance(end, float) else end)
        for end in (step.lower, step.upper)
    )
    return first, last


def _most_changing(result: ParametricResult, ends: Sequence[_Ends]) -> list[str]:
    """Return the variables with the widest ranges of values, in the order of the problem."""
    nonzero: dict[str, list[Fraction]] = {variable: [] for variable in result.variables}
    points = [point for pair in ends for point in pair]
    for point in points:
        for variable, value in point.nonzero().items():
            nonzero[variable].append(value)

    def spread(variable: str) -> tuple[Fraction, Fraction]:
        values = nonzero[variable] + [Fraction(0)] * (len(nonzero[variable]) < len(points))
        return max(values) - min(values), abs(values[0])

    ranked = sorted(result.variables, key=spread, reverse=True)
    return sorted(ranked[:_BY_DEFAULT], key=result.variables.index)


def _strip(
    panel: Panel,
    bottom: float,
    top: float,
    spans: Sequence[tuple[float, float]],
    values: Sequence[tuple[Fraction, Fraction]],
    fills: Sequence[str],
) -> list[tuple[float, str]]:
    """Draw a bar from 0 for each step, and return the ticks of the least and the greatest value.

    A step has a value at each end. These differ only if λ is in the constraints.
    """
    lowest, highest = min(_ZERO, *map(min, values)), max(_ZERO, *map(max, values))
    scale = Linear(lowest, highest if highest > lowest else lowest + 1)
    room = top - bottom - _HEADING / panel.height

    def height(value: Fraction) -> float:
        return bottom + room * scale.position(value)

    zero, bars = height(Fraction(0)), []
    outline: list[Position] = []
    for (start, end), pair, fill in zip(spans, values, fills, strict=True):
        y, last_y = map(height, pair)
        bars.append(Area([(start, zero), (end, zero), (end, last_y), (start, y)], fill))
        if outline and outline[-1][0] != start:
            panel.marks.append(Line(outline, INK, 1))
            outline = []
        outline += [(start, y), (end, last_y)]
        if start == end:
            panel.marks.append(Dot((start, y), fill))
    for start, end, value in _plateaus(spans, values):
        text = number(value, panel.digits)
        if extent(text)[0] + 2 < (end - start) * panel.width:
            at = (start + end) / 2, max(height(value), zero)
            panel.marks.append(Text(panel.shifted(at, 0, LINE_HEIGHT / 2 + 1), text, backed=True))
        elif value not in (lowest, highest):  # These two are on the vertical axis.
            panel.remark("Values are left out where a bar is too narrow for its number.")
    panel.marks += [Line([(0, zero), (1, zero)], PALE, 0.4), Line(outline, INK, 1)]
    panel.add(bars, "value, in the optimal solution's colour")
    return [(height(value), number(value, panel.digits)) for value in sorted({lowest, highest})]


def _plateaus(
    spans: Sequence[tuple[float, float]], values: Sequence[tuple[Fraction, Fraction]]
) -> list[tuple[float, float, Fraction]]:
    """Merge adjacent spans that have the same value throughout."""
    merged: list[tuple[float, float, Fraction]] = []
    for (start, end), (value, last) in zip(spans, values, strict=True):
        if value != last:
            continue
        same = merged and merged[-1][1:] == (start, value)
        merged.append((merged.pop()[0] if same else start, end, value))
    return merged
