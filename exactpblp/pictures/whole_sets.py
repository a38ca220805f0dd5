"""An integer model's nondominated set: its points, and where its solutions are efficient."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise

from ..exact.quadratic import Real
from ..results.answers import Result
from ..results.layout import label
from ..results.nondominated import (
    NondominatedResult,
    ParametricNondominatedResult,
    Support,
    front_owners,
)
from ..results.parts import Piece
from . import axes
from .fronts import spread_values
from .labels import equation, name
from .parameter_axis import ParameterAxis
from .placement import LabelPlacer
from .scales import Linear
from .scene import BLUE, FEW, INK, LINE_HEIGHT, MANY, RED, WHITE, Dot, Line, Panel

Image = tuple[Real, ...]

MOST_OBJECTIVES = 6
"""Each pair of objectives takes a panel."""

_LIGHT_BLUE = "#88BBEE"  # The key would show any of the solutions' colours as grey.
_FILLS = {Support.UNSUPPORTED: WHITE, Support.SUPPORTED: _LIGHT_BLUE, Support.EXTREME: RED}


def pairs(result: Result) -> list[tuple[int, int]]:
    return [*combinations(range(len(result.objectives)), 2)]


def points(panel: Panel, result: NondominatedResult, pair: tuple[int, int]) -> None:
    """Draw the points in the plane of two objectives, each in the colour of its support."""
    images = {f"y{i}": point.image for i, point in enumerate(result.points)}
    places = _plane(panel, result, images, pair)
    if pair == (0, 1):
        axes.title(panel, "Nondominated points")
    if len(result.objectives) == 2:
        corners = [places[f"y{i}"] for i, p in enumerate(result.points) if p.support == "extreme"]
        panel.add([Line(corners, BLUE, 0.6, True)] * (len(corners) > 1), "front of the convex hull")
    for support, fill in _FILLS.items():
        chosen = [f"y{i}" for i, point in enumerate(result.points) if point.support == support]
        panel.add([Dot(places[text], fill, _radius(len(places))) for text in chosen], str(support))
    _name(panel, places)


def front(panel: Panel, result: ParametricNondominatedResult, value: Real) -> None:
    """Draw every nondominated image at one λ."""
    images = {" = ".join(map(label, group)): y for y, group in front_owners(result, value).items()}
    axes.title(panel, f"Front at {equation(value, panel.digits)}")
    places = _plane(panel, result, images, (0, 1))
    dots = [Dot(at, _LIGHT_BLUE, _radius(len(places))) for at in places.values()]
    panel.add(dots, "nondominated image")
    _name(panel, places)


def default_values(result: ParametricNondominatedResult) -> list[Real]:
    """Choose up to three short λ with different fronts: near each end, and in the middle."""
    ends = [result.range[0], *_changes(result), result.range[1]]
    pieces = [Piece(lower, upper, lower == ends[0], False, ()) for lower, upper in pairwise(ends)]
    return sorted({*spread_values(pieces)})


def intervals(panel: Panel, result: ParametricNondominatedResult, linear: bool) -> None:
    """Give each solution a row, in the order in which they become efficient."""
    solutions, axis = result.solutions, ParameterAxis(result.range, _changes(result), linear)
    order = sorted(range(len(solutions)), key=lambda i: solutions[i].efficient[0].lower)
    heights = {i: 0.99 - 0.98 * (row + 0.7) / (len(order) + 0.4) for row, i in enumerate(order)}
    detailed = len(order) <= MANY
    if detailed:
        panel.height = max(panel.height, (len(order) + 1) * (LINE_HEIGHT - 1))
    pitch = panel.height / (len(order) + 0.4)
    bars, ends = [], {True: list[Dot](), False: list[Dot]()}
    for i, y in heights.items():
        for part in solutions[i].efficient:
            places = [(axis.position(part.lower), y), (axis.position(part.upper), y)]
            bars.append(Line(places, BLUE, min(max(pitch * 0.3, 0.5), 2.5)))
            sides = (part.lower, part.includes_lower), (part.upper, part.includes_upper)
            for at, (end, included) in zip(places, sides, strict=True):
                if detailed and not isinstance(end, float):
                    ends[included].append(Dot(at, INK if included else WHITE))
    panel.add(bars, "where a solution is efficient")
    panel.add(ends[True], "end included")
    panel.add(ends[False], "end not included")

    axes.title(panel, "Where each solution is efficient")
    axis.draw(panel)
    step = 1 if detailed else math.ceil(2 * LINE_HEIGHT / pitch)
    axes.vertical(panel, "", [(heights[i], label(i)) for i in order[::step]])
    panel.report_unlabelled(len(order) - len(order[::step]), "solution")


def _changes(result: ParametricNondominatedResult) -> list[Real]:
    parts = [part for solution in result.solutions for part in solution.efficient]
    ends = {end for part in parts for end in (part.lower, part.upper)} - {*result.range}
    return sorted(end for end in ends if not isinstance(end, float))


def _plane(
    panel: Panel, result: Result, images: Mapping[str, Image], pair: Sequence[int]
) -> dict[str, tuple[float, float]]:
    """Draw the axes of two objectives, and return the places of the images."""
    scales = [Linear.around((y[k] for y in images.values()), 12, 22) for k in pair]
    across, up = (f"{name(result.objectives[k])} ({result.senses[k]})" for k in pair)
    axes.horizontal(panel, across, scales[0].ticks())
    axes.vertical(panel, up, scales[1].ticks())
    return {
        text: (scales[0].position(y[pair[0]]), scales[1].position(y[pair[1]]))
        for text, y in images.items()
    }


def _name(panel: Panel, places: Mapping[str, tuple[float, float]]) -> None:
    """Label the images. This comes last, so that the labels can avoid the dots and lines."""
    if len(places) > 2 * FEW:
        panel.remark("With so many images, none is named.")
    elif LabelPlacer(panel).name_points([*places.items()], len(places)):
        panel.remark("Images that lie too close together are not named.")


def _radius(count: int) -> float:
    return 3 if count <= FEW else 2.2 if count <= MANY else 1.4
