"""Which panels a result has, and their layout on the page."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

from ..errors import InputError
from ..exact.quadratic import Real, between
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.triobjective import has_triangle
from . import fronts, intervals, plane, triangle
from .colouring import colours
from .lettering import number
from .scales import parameter_scale, simplified
from .scene import MARGIN_LEFT, MARGIN_RIGHT, Panel, Scene, arranged

View: TypeAlias = Literal["weights", "intervals", "fronts", "values"]

_PAGE = 540.0
_ALONE = 300.0
_FRONTS_IN_A_ROW = 3
_MOST_FRONTS = 24


def available(result: Result) -> tuple[View, ...]:
    """Return the views of a result. `refusal` says why there are none."""
    count = len(result.objectives)
    if isinstance(result, ParametricResult) and result.solutions:
        return ("weights", "intervals", "fronts") if count == 2 else ("values", "intervals")
    if isinstance(result, DecompositionResult) and result.components:
        if count == 3 and result.interior is None:
            return ("weights",)
        if count == 2:
            return ("fronts",)
    return ()


def refusal(result: Result) -> InputError:
    if isinstance(result, DecompositionResult) and result.components:
        return InputError(
            "a decomposition is drawn for two objectives, or for three without an ordering cone: "
            "write this one as a table, with --table components"
        )
    if isinstance(result, DecompositionResult | ParametricResult):
        return InputError(f"there is nothing to draw: the problem is {result.status}")
    return InputError("there is nothing to draw in the result of a single LP")


class Painter:
    """Draws the panels of one result, in the same colours."""

    def __init__(self, result: Result) -> None:
        if not available(result):
            raise refusal(result)
        assert isinstance(result, ParametricResult | DecompositionResult)
        self._result = result

    def scene(self, views: Sequence[str] = (), at: Sequence[Real] = ()) -> Scene:
        """Lay out these views, or all. The fronts go below the others."""
        known = available(self._result)
        for view in views:
            if view not in known:
                raise InputError(f"this result has the views {', '.join(known)}, but not {view!r}")
        chosen = [view for view in known if view in views or not views]
        if at and not {"weights", "fronts"}.intersection(chosen):
            raise InputError("values of λ apply only to the views weights and fronts")
        if len(at) > _MOST_FRONTS:
            raise InputError(f"a picture holds at most {_MOST_FRONTS} fronts, not {len(at)}")
        upper = [view for view in chosen if view != "fronts"]
        side = _side(len(upper))
        rows = [[self.panel(view, side, at) for view in upper]] if upper else []
        if "fronts" in chosen:
            lower = self._fronts(at)
            rows += [
                lower[k : k + _FRONTS_IN_A_ROW] for k in range(0, len(lower), _FRONTS_IN_A_ROW)
            ]
        return arranged(rows)

    def panel(self, view: View, side: float, at: Sequence[Real] = ()) -> Panel:
        result, panel = self._result, Panel(side, side)
        if isinstance(result, DecompositionResult):
            draw = triangle.decomposition if view == "weights" else fronts.decomposition
            draw(panel, result, self.colours)
        elif view == "intervals":
            intervals.draw(panel, result, self.colours)
        elif view == "values":
            fronts.value_function(panel, result, self.colours)
        elif has_triangle(result):
            triangle.parametric(panel, result, self.colours, at)
        else:
            plane.draw(panel, result, self._regions, self.colours, at)
        return panel

    def _fronts(self, at: Sequence[Real]) -> list[Panel]:
        if isinstance(self._result, DecompositionResult):
            return [self.panel("fronts", _ALONE)]
        values = (
            at or [f.value for f in self._result.fronts[:_MOST_FRONTS]] or _telling(self._result)
        )
        side = min(_side(min(len(values), _FRONTS_IN_A_ROW)), _side(2))
        panels = [Panel(side, side) for _ in values]
        for panel, value in zip(panels, values, strict=True):
            fronts.parametric(panel, self._result, value, self.colours)
        return panels

    @cached_property
    def colours(self) -> list[str]:
        result = self._result
        if isinstance(result, DecompositionResult):
            return colours([c.weights for c in result.components])
        if has_triangle(result):
            return colours([s.weights for s in result.solutions])
        if len(result.objectives) == 1:
            return colours([[end for i in s.intervals for end in i] for s in result.solutions])
        contacts: list[set[frozenset[int]]] = [set() for _ in result.solutions]
        for region in self._regions:
            contacts[region.solution] |= region.neighbours
        return colours(contacts)

    @cached_property
    def _regions(self) -> list[plane.Region]:
        assert isinstance(self._result, ParametricResult)
        return plane.regions(self._result)


def _side(count: int) -> float:
    return _PAGE / count - MARGIN_LEFT - MARGIN_RIGHT if count > 1 else _ALONE


def _telling(result: ParametricResult) -> list[Real]:
    """Choose up to three λ that have a front: an end, a tie or the first breakpoint, and more."""
    scale, (lowest, highest) = parameter_scale(result), result.range
    points = sorted(result.breakpoints, key=lambda point: not point.ties)
    values: list[Real] = [end for end in result.range if not isinstance(end, float)]
    del values[1:]
    values += [point.value for point in points[:1] if "≈" not in number(point.value)]
    for share in (Fraction(1, 3), Fraction(2, 3), Fraction(9, 10)):
        value = simplified(scale.value(share), 1)
        if lowest <= value <= highest and value not in values:
            values.append(value)
    # Where the problem is mostly unbounded, some solution's own interval has a front.
    inner = between(*span) if (span := result.solutions[0].intervals[0])[0] < span[1] else span[0]
    assert not isinstance(inner, float)
    return sorted([value for value in values if result.at(value)][:3]) or [inner]
