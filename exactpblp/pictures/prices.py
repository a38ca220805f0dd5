"""The shadow price of λ: the slope of the optimal value, for λ in the constraints."""

from collections.abc import Sequence
from fractions import Fraction

from ..export.short_numbers import number
from ..results.right_side import RightSideResult
from . import axes
from .labels import extent, name
from .parameter_axis import ParameterAxis, mark_values
from .scales import Linear
from .scene import BLUE, GREY, LINE_HEIGHT, MANY, PALE, Line, Panel, Text


def draw(
    panel: Panel, result: RightSideResult, axis: ParameterAxis, colours: Sequence[str]
) -> None:
    """Draw a level line for each solution. The price jumps at each breakpoint."""
    axes.title(panel, "Shadow price of λ")
    steps = [
        (i, s) for i, s in enumerate(result.solutions) if s.intervals[0][0] < s.intervals[0][1]
    ]
    if not steps:
        panel.marks.append(Text((0.5, 0.5), "At a single λ the value has no slope.", GREY))
        return
    up = Linear.around([Fraction(0), *(s.slope[0] for _, s in steps)], 12, 15)
    mark_values(panel, axis, result)
    zero = up.position(Fraction(0))
    panel.marks.append(Line([(0, zero), (1, zero)], PALE, 0.4))

    named, lines = len(steps) <= MANY, []
    for i, solution in steps:
        (start, end), y = map(axis.position, solution.intervals[0]), up.position(solution.slope[0])
        lines.append(Line([(start, y), (end, y)], colours[i] if named else BLUE, 2.5))
        text = number(solution.slope[0], panel.digits)
        if extent(text)[0] + 2 < (end - start) * panel.width:
            above = panel.shifted(((start + end) / 2, y), 0, LINE_HEIGHT / 2 + 2)
            panel.marks.append(Text(above, text, backed=True))
        else:
            panel.remark("Prices are left out where a step is too narrow for its number.")
    panel.add(lines, "price, in the optimal solution's colour" if named else "price")
    axis.draw(panel)
    axes.vertical(panel, f"{name(result.objectives[0])} per unit of λ", up.ticks())
