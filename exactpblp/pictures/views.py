"""Which views a result has, and which of them go side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias

from ..errors import InputError
from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..results.answers import (
    DecompositionResult,
    LPResult,
    ParametricResult,
    Result,
    WeightSetResult,
)
from ..results.layout import Layout
from ..results.nondominated import (
    NondominatedResult,
    ParametricNondominatedResult,
    decomposition_of,
)
from ..results.right_side import RightSideResult
from ..results.triobjective import has_triangle, lifted
from ..results.weighted import optimal_steps
from . import fronts, images, intervals, plane, prices, triangle, values, variables, whole_sets
from .arrangement import arranged, share_key
from .colouring import adjacent_components, colours
from .labels import equation, name
from .parameter_axis import ParameterAxis
from .scene import MARGIN_LEFT, MARGIN_RIGHT, Panel, Scene

View: TypeAlias = Literal[
    "weights", "intervals", "fronts", "values", "prices", "plane", "variables", "images"
]

_ON_REQUEST = ("plane", "variables", "images")
_PAGE = 540.0
"""The width, in points, that the panels of a row share."""
_ALONE = 300.0
"""The side of a panel that has its row to itself."""
_MOST_FRONTS = 24
MOST_VARIABLES = 12


@dataclass(frozen=True)
class Options:
    """The checked arguments of `plot`."""

    at: Sequence[Real] = ()
    weights: Vector | None = None
    variables: Sequence[str] = ()
    digits: int | None = None
    linear: bool = False


def available(result: Result) -> tuple[View, ...]:
    """Return the views of a result. `refusal` says why there are none."""
    count = len(result.objectives)
    if isinstance(result, NondominatedResult) and result.faces is not None:
        result = decomposition_of(result)
    if isinstance(result, NondominatedResult) and result.points:
        if count == 2:
            return ("fronts",)
        return ("images",) if 2 < count <= whole_sets.MOST_OBJECTIVES else ()
    if isinstance(result, ParametricNondominatedResult) and result.solutions:
        return ("intervals", "fronts") if count == 2 else ("intervals",)
    if isinstance(result, ParametricResult) and result.solutions:
        if count == 1:
            if isinstance(result, RightSideResult):
                return "values", "prices", "intervals", "variables"
            return "values", "intervals", "variables"
        views: tuple[View, ...] = ("weights", "intervals", "fronts", "plane", "variables")
        return (*views, "images") if has_triangle(result) else views
    if isinstance(result, DecompositionResult) and result.components:
        if count == 3:
            return ("images",) if result.interior else ("weights", "images")
        if count == 2:
            return ("fronts",)
    return ()


def refusal(result: Result) -> InputError:
    if isinstance(result, DecompositionResult) and result.components:
        return InputError(
            "a decomposition is drawn for two or three objectives: "
            "write this one as a table, with --table components"
        )
    if isinstance(result, NondominatedResult) and result.points:
        most = whole_sets.MOST_OBJECTIVES if result.faces is None else 3
        return InputError(
            f"such a nondominated set is drawn for 2 to {most} objectives: "
            "write this one as a table, with --table images"
        )
    if not isinstance(result, LPResult):
        return InputError(f"there is nothing to draw: the problem is {result.status}")
    return InputError("there is nothing to draw in the result of a single LP")


def scene_of(result: Result, options: Options, views: Sequence[str] = ()) -> Scene:
    """Lay out these views of any result, or its default views."""
    if not available(result):
        raise refusal(result)
    assert isinstance(result, WeightSetResult | NondominatedResult | ParametricNondominatedResult)
    # A picture may be shown alone, so it names the gap, the limits and a fixed λ.
    remarks = result._conditions(Layout(abbreviate=True))
    if not isinstance(result, NondominatedResult | ParametricNondominatedResult):
        return Views(result, options).scene(views, remarks)
    if isinstance(result, NondominatedResult) and result.faces is not None:
        if result.at is not None:
            remarks.append(f"This is the front at {equation(result.at, options.digits)}.")
        if not views and "images" in available(result):
            views = ["images"]  # The faces are the answer here, and the weights are not.
        return Views(decomposition_of(result), options).scene(views, remarks)

    def blanks(count: int) -> list[Panel]:
        side = _side(min(count, 3))
        return [Panel(side, side, options.digits) for _ in range(count)]

    chosen, large, small = _chosen(result, options, views), [], []
    if isinstance(result, NondominatedResult):
        small = blanks(len(pairs := whole_sets.pairs(result)))
        for panel, pair in zip(small, pairs, strict=True):
            whole_sets.points(panel, result, pair)
    elif "fronts" in chosen:
        solved_at = [front.value for front in result.fronts[:_MOST_FRONTS]]
        at = options.at or solved_at or whole_sets.default_values(result)
        small = blanks(len(at))
        for panel, value in zip(small, at, strict=True):
            whole_sets.front(panel, result, value)
    if isinstance(result, ParametricNondominatedResult) and "intervals" in chosen:
        large = blanks(1)
        whole_sets.intervals(large[0], result, options.linear)
    share_key(rows := _rows(small, 3))
    return _with_remarks(_rows(large, 1) + rows, remarks)


def _with_remarks(rows: list[list[Panel]], remarks: Sequence[str]) -> Scene:
    """Lay out the rows, with remarks on the whole picture in the first key."""
    keyed = next((panel for row in rows for panel in row if panel.key), rows[0][0])
    for remark in remarks:
        keyed.remark(remark)
    return arranged(rows)


def _chosen(result: Result, options: Options, views: Sequence[str]) -> list[View]:
    known = available(result)
    for_variables = options.weights is not None or bool(options.variables)
    if not views and for_variables:
        views = ["variables"]
    for view in views:
        if view not in known:
            raise InputError(f"this result has the views {', '.join(known)}, but not {view!r}")
    views = views or [view for view in known if view not in _ON_REQUEST] or known
    chosen = [view for view in known if view in views]
    if options.at and not {"weights", "fronts", "plane"}.intersection(chosen):
        raise InputError("values of λ apply only to the views weights and fronts, and to plane")
    if for_variables and "variables" not in chosen:
        raise InputError("weights and variables apply only to the view variables")
    if (count := len(options.variables)) > MOST_VARIABLES:
        raise InputError(f"a picture holds at most {MOST_VARIABLES} variables, not {count}")
    if len(options.at) > _MOST_FRONTS:
        raise InputError(f"a picture holds at most {_MOST_FRONTS} fronts, not {len(options.at)}")
    return chosen


class Views:
    """Draws the views of one result, in the same colours."""

    def __init__(self, result: Result, options: Options | None = None) -> None:
        if not available(result):
            raise refusal(result)
        assert isinstance(result, ParametricResult | DecompositionResult)
        self._result, self._options = result, options or Options()

    def scene(self, views: Sequence[str] = (), remarks: Sequence[str] = ()) -> Scene:
        """Lay out these views, or the default views: two to a row, with smaller panels below."""
        chosen = self.distinct(_chosen(self._result, self._options, views))
        large = [view for view in chosen if view != "fronts"]
        rows = _rows([self.panel(view, _side(min(len(large), 2))) for view in large], 2)
        small = []
        if "images" in chosen:
            small.append([self._blank(_side(3)) for _ in images.PAIRS])
            for panel, pair in zip(small[0], images.PAIRS, strict=True):
                images.projection(panel, *self._images, pair)
        if "fronts" in chosen:
            small += _rows(self._fronts(), 3)
        share_key(small)
        return _with_remarks(rows + small, remarks)

    def distinct(self, views: Sequence[View]) -> list[View]:
        """Drop the view "plane" if "weights" shows the same, as it does without a triangle."""
        twice = "weights" in views and "images" not in available(self._result)
        return [view for view in views if not (twice and view == "plane")]

    def panel(self, view: View, side: float) -> Panel:
        result, panel, at = self._result, self._blank(side), self._options.at
        if view == "images":
            images.in_space(panel, *self._images)
        elif isinstance(result, DecompositionResult):
            draw = triangle.decomposition if view == "weights" else fronts.decomposition
            draw(panel, result, self.colours)
        elif view == "intervals":
            intervals.draw(panel, result, self.axis(view), self.colours)
        elif view == "values":
            values.draw(panel, result, self.axis(view), self.colours)
        elif view == "prices":
            assert isinstance(result, RightSideResult)
            prices.draw(panel, result, self.axis(view), self.colours)
        elif view == "variables":
            names = self._options.variables
            variables.draw(panel, result, self.axis(view), self.colours, self._weights, names)
        elif view == "weights" and has_triangle(result):
            triangle.parametric(panel, result, self.colours, at)
        else:
            plane.draw(panel, result, self.axis(view), self._regions, self.colours, at)
        return panel

    def axis(self, view: View) -> ParameterAxis:
        """Return the λ axis that this view has."""
        assert isinstance(self._result, ParametricResult)
        linear = self._options.linear or view in ("values", "prices")
        if view == "variables":
            # A point that moves in a straight line must be drawn so.
            linear |= isinstance(self._result, RightSideResult)
            steps = optimal_steps(self._result, self._weights)
            return variables.axis_of(self._result, steps, linear)
        return ParameterAxis.of(self._result, linear)

    def _blank(self, side: float) -> Panel:
        return Panel(side, side, self._options.digits)

    def _fronts(self) -> list[Panel]:
        result = self._result
        if isinstance(result, DecompositionResult):
            return [self.panel("fronts", _ALONE)]
        solved_at = [front.value for front in result.fronts[:_MOST_FRONTS]]
        at = self._options.at or solved_at or fronts.default_values(result)
        panels = [self._blank(_side(2 if len(at) <= 2 else 3)) for _ in at]
        fronts.parametric(panels, result, at, self.colours)
        return panels

    @property
    def _weights(self) -> Vector:
        return self._options.weights or (Fraction(1),) * len(self._result.objectives)

    @property
    def _images(self) -> tuple[DecompositionResult, list[str], str]:
        """The images of three objectives, their colours, and the letter of their names."""
        if isinstance(self._result, DecompositionResult):
            return self._result, self.colours, "y"
        names = (
            *(f"{name(f, 12)} at λ = 0" for f in self._result.objectives),
            "d, the factor of λ",
        )
        return replace(lifted(self._result), objectives=names), self.colours, "s"

    @cached_property
    def colours(self) -> list[str]:
        result = self._result
        if isinstance(result, DecompositionResult):
            weights = [c.weights for c in result.components]
            return colours(len(weights), adjacent_components(weights))
        pairs = [pair for point in result.breakpoints for pair in point.ties]
        if has_triangle(result):
            pairs += adjacent_components([s.weights for s in result.solutions])
        elif len(result.objectives) == 2:
            pairs += [(r.solution, other) for r in self._regions for other in r.neighbours]
        return colours(len(result.solutions), pairs)

    @cached_property
    def _regions(self) -> list[plane.Region]:
        assert isinstance(self._result, ParametricResult)
        return plane.regions(self._result, self.axis("plane"))


def _side(count: int) -> float:
    return _PAGE / count - MARGIN_LEFT - MARGIN_RIGHT if count > 1 else _ALONE


def _rows(panels: list[Panel], length: int) -> list[list[Panel]]:
    return [panels[k : k + length] for k in range(0, len(panels), length)]
