"""The λ axis of a panel: its scale, its ticks, and the lines that mark values on it."""

import itertools
from collections.abc import Sequence
from fractions import Fraction

from ..exact.quadratic import Real
from ..problem import Range
from ..results.answers import ParametricResult
from ..results.layout import exact
from ..results.right_side import RightSideResult
from . import axes
from .labels import parameter
from .scales import Linear, Piecewise, Tick, near, round_between, tick_text
from .scene import BLUE, FEW, GREY, RED, Area, Line, Panel

_INFEASIBLE = "#fbeee0"
_KNOTS = 6
_LONGEST_TICK = 9
_MOST_DIGITS = 12


class ParameterAxis:
    """An axis that shows a finite range of λ whole, and an infinite range up to the last change.

    `changes` are the values of λ at which the picture changes. If they would crowd together, they
    are spaced evenly, unless the axis must be `linear`.
    """

    def __init__(self, extent: Range, changes: Sequence[Real], linear: bool = False) -> None:
        self._ends = [end for end in extent if not isinstance(end, float)]
        self._infinite_ends = [exact(end) for end in extent if isinstance(end, float)]
        self.changes = changes
        inner = sorted({*map(near, changes)}.difference(self._ends))
        self.scale: Linear | Piecewise = _linear(extent, inner)
        if not linear and _crowded([*map(self.scale.position, inner)], len(self._ends)):
            self.scale = _piecewise(extent, inner)
        self.position, self.value = self.scale.position, self.scale.value

    @classmethod
    def of(cls, result: ParametricResult, linear: bool = False) -> "ParameterAxis":
        return cls(result.range, [point.value for point in result.breakpoints], linear)

    def draw(self, panel: Panel) -> None:
        """Draw the axis, with ticks at its ends, and at the changes or at round values."""
        if self._infinite_ends:
            panel.remark(f"λ goes on to {' and '.join(self._infinite_ends)}.")
        few = 0 < len(self.changes) <= FEW
        if isinstance(self.scale, Piecewise):
            first, *inner, last = self.scale.knots
            rounds = [(self.position(knot), tick_text(knot)) for knot in ([] if few else inner)]
            ticks = self._named([first, *(self.changes if few else ()), last], panel.digits)
            label = "λ (not to scale: linear between ticks)"
            left_out = axes.horizontal(panel, label, sorted(ticks + rounds), rows=3)
        elif few:
            ticks = self._named([*self._ends, *self.changes], panel.digits)
            left_out = axes.horizontal(panel, "λ", ticks, rows=3)
        else:
            axes.horizontal(panel, "λ", self._named(self._ends, panel.digits) + self.scale.ticks())
            left_out = []  # The numbers of round ticks follow from those of their neighbours.
        axes.report_left_out(panel, left_out)

    def _named(self, values: Sequence[Real], digits: int | None) -> list[Tick]:
        """Return ticks for the values. Without `digits`, use enough digits to tell them apart."""
        for count in [digits] if digits else [None, *range(5, _MOST_DIGITS + 1)]:
            texts = [parameter(value, count) for value in values]
            if len({text.lstrip("≈") for text in texts}) == len(set(values)):
                break
        else:
            texts = [parameter(value, digits) for value in values]
        return [*dict.fromkeys(zip(map(self.position, values), texts, strict=True))]

    def lines(self, values: Sequence[Real], colour: str, width: float, dashed: bool) -> list[Line]:
        return [Line([(x, 0), (x, 1)], colour, width, dashed) for x in map(self.position, values)]


def tied_values(result: ParametricResult) -> list[Real]:
    """Return the λ of the ties. With one objective there are none: a breakpoint is a kink."""
    return [point.value for point in result.breakpoints if point.ties and len(result.senses) > 1]


def tie_meaning(count: int) -> str:
    return "λ of a tie" if count <= FEW else f"λ of a tie (the first {FEW} of {count})"


def mark_values(
    panel: Panel, axis: ParameterAxis, result: ParametricResult, chosen: Sequence[Real] = ()
) -> None:
    """Mark the infeasible λ, the breakpoints if they are few, the first ties, and `chosen`."""
    shade_infeasible(panel, axis, result)
    tied = tied_values(result)
    if len(result.breakpoints) <= FEW:
        others = [point.value for point in result.breakpoints if point.value not in tied]
        panel.add(axis.lines(others, GREY, 0.5, dashed=True), "breakpoint")
    panel.add(axis.lines(tied[:FEW], RED, 0.5, dashed=True), tie_meaning(len(tied)))
    visible = [v for v in chosen if axis.value(Fraction(0)) <= v <= axis.value(Fraction(1))]
    panel.add(axis.lines(visible, BLUE, 1.3, dashed=False), "chosen λ")


def shade_infeasible(panel: Panel, axis: ParameterAxis, result: ParametricResult) -> None:
    """Shade the parts of the range of λ in which no point is feasible."""
    if isinstance(result, RightSideResult) and result.feasible:
        outside = [(result.range[0], result.feasible[0]), (result.feasible[1], result.range[1])]
        spans = [map(axis.position, span) for span in outside if span[0] < span[1]]
        areas = [Area([(a, 0), (b, 0), (b, 1), (a, 1)], _INFEASIBLE) for a, b in spans]
        panel.add(areas, "no feasible point")


def _linear(extent: Range, inner: Sequence[Fraction]) -> Linear:
    ends = [end for end in extent if not isinstance(end, float)]
    shown = [*ends, *inner] or [Fraction(0)]
    lowest, highest = min(shown), max(shown)
    room = (highest - lowest) / 5 or Fraction(1)
    single = extent[0] == extent[1]
    before, after = (room * (single or isinstance(end, float)) for end in extent)
    return Linear(lowest - before, highest + after)


def _crowded(positions: Sequence[float], ends: int) -> bool:
    """Whether positions on a linear axis are too close to be read.

    A few positions are too close if two of them nearly meet. Many are too close if half of them lie
    within a sixth of the axis.
    """
    if len(positions) <= FEW:
        stops = [0, *positions, 1]
        return len(positions) + ends > 2 and min(b - a for a, b in itertools.pairwise(stops)) < 0.03
    half = len(positions) // 2
    return min(b - a for a, b in zip(positions, positions[half:], strict=False)) < 1 / 6


def _piecewise(extent: Range, inner: Sequence[Fraction]) -> Piecewise:
    """Return a scale with knots at the changes, or at round values near their quantiles."""
    knots = list(inner)
    if len(inner) > FEW:
        reach = len(inner) // (4 * _KNOTS) + 1
        starts = [(len(inner) - 1 - reach) * k // (_KNOTS - 1) for k in range(_KNOTS)]
        rounds = [round_between(inner[k], inner[k + reach]) for k in starts]
        knots = [knot for knot in rounds if len(tick_text(knot)) <= _LONGEST_TICK]
    margin = (inner[-1] - inner[0]) / 8 or abs(inner[0]) or Fraction(1)
    lower, upper = extent
    if isinstance(lower, float):
        lower = round_between(inner[0] - 2 * margin, inner[0] - margin)
    if isinstance(upper, float):
        upper = round_between(inner[-1] + margin, inner[-1] + 2 * margin)
    return Piecewise([lower, *knots, upper])
