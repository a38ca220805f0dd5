"""The extreme images of three objectives: in space, and projected on each pair of objectives.

In space each axis points to its objective's better values, and the viewer stands beyond the best
corner. From there no nondominated face hides another.
"""

import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ..exact.rationals import Vector
from ..results.answers import DecompositionResult
from . import axes
from .colouring import adjacent_components
from .labels import between_images, extent, name, vector
from .placement import LabelPlacer
from .scales import Linear
from .scene import BLUE, FEW, GREY, INK, MANY, PALE, Area, Dot, Line, Panel, Position, Text

Point: TypeAlias = Sequence[float]
"""In the unit cube, whose corner (1, 1, 1) is the best."""

PAIRS = ((0, 1), (0, 2), (1, 2))
_ORIGIN = (0.44, 0.44)
_AXES = ((-0.44, -0.26), (0.56, -0.18), (0.0, 0.56))
"""The projections of the three unit vectors on the panel."""
_FACE = "#E6EEF7"


def in_space(
    panel: Panel, result: DecompositionResult, colours: Sequence[str], prefix: str
) -> None:
    """Draw the images, named by the prefix and their index, with the edges and faces between."""
    images, scales = [c.image for c in result.components], _scales(result)

    def towards_better(k: int, position: float) -> float:
        return position if result.senses[k] == "max" else 1 - position

    points = [[towards_better(k, scales[k].position(y[k])) for k in range(3)] for y in images]
    places = [*map(_projected, points)]
    for k in range(3):
        ticks = [(towards_better(k, at), text) for at, text in scales[k].ticks(5)]
        _axis(panel, k, _axis_name(result, k), ticks)
    if result.interior is None:  # With an ordering cone, faces may hide each other.
        faces = [Area(_in_turn([places[i] for i in face]), _FACE) for face in _faces(result)]
        panel.add(faces, between_images(result, "nondominated face"))
    edges = adjacent_components([c.weights for c in result.components])
    width = 0.8 if len(images) <= MANY else 0.25
    panel.add([Line([places[i], places[j]], BLUE, width) for i, j in edges], "edge")
    if len(images) <= FEW:
        drops = [Line([_projected(p), _projected((*p[:2], 0))], GREY, 0.5, True) for p in points]
        panel.add(drops, "down to the floor")
    if result.directions:
        panel.remark("Unbounded edges, and the unbounded parts of faces, are not drawn.")
    axes.title(panel, "Extreme nondominated images", "better is nearer and higher")
    _dots(panel, places, colours, prefix)
    if len(images) <= FEW:
        for i, (image, colour) in enumerate(zip(images, colours, strict=True)):
            panel.key.append((Area([], colour), f"{prefix}{i}: {vector(image, panel.digits)}"))


def projection(
    panel: Panel,
    result: DecompositionResult,
    colours: Sequence[str],
    prefix: str,
    pair: tuple[int, int],
) -> None:
    scales = _scales(result)
    places = [
        (scales[pair[0]].position(c.image[pair[0]]), scales[pair[1]].position(c.image[pair[1]]))
        for c in result.components
    ]
    across, up = pair
    axes.horizontal(panel, _axis_name(result, across), scales[across].ticks())
    axes.vertical(panel, _axis_name(result, up), scales[up].ticks())
    _dots(panel, places, colours, prefix)


def _scales(result: DecompositionResult) -> list[Linear]:
    return [Linear.around(c.image[k] for c in result.components) for k in range(3)]


def _axis_name(result: DecompositionResult, k: int) -> str:
    return f"{name(result.objectives[k])} ({result.senses[k]})"


def _projected(point: Point) -> Position:
    x, y = (_ORIGIN[d] + sum(p * a[d] for p, a in zip(point, _AXES, strict=True)) for d in (0, 1))
    return x, y


def _axis(panel: Panel, k: int, label: str, ticks: Sequence[tuple[float, str]]) -> None:
    """Draw axis k: grid lines on the two far sides of the cube, and numbers on an outer edge."""
    # Axis 0 has its numbers on the edge where objective 1 is best. Axes 1 and 2 have theirs on an
    # edge where objective 0 is best.
    outer, third = (1, 2) if k == 0 else (0, 3 - k)

    def place(along: float, best: int | None = None) -> Position:
        return _projected([along if d == k else float(d == best) for d in range(3)])

    for at in [0, 1, *(at for at, _ in ticks)]:
        panel.marks.insert(0, Line([place(at, outer), place(at), place(at, third)], PALE, 0.4))
    panel.marks.append(Line([place(0, outer), place(1, outer)]))
    right, up = ((5, -5), (-3, -7), (-5, 0))[k]
    for at, text in ticks:
        end = panel.shifted(place(at, outer), right, up)
        panel.marks.append(Text(end, text, align="left" if right > 0 else "right"))
    widest = max(extent(text)[0] for _, text in ticks)
    middle = panel.shifted(place(0.5, outer), math.copysign(widest + 12, right), 2.5 * up)
    if k == 2:
        panel.marks.append(Text(middle, label, upright=True))
    else:
        panel.marks.append(Text(middle, label, align="left" if right > 0 else "right"))


def _faces(result: DecompositionResult) -> Iterator[list[int]]:
    """The images that are optimal for the same positive weights span a nondominated face."""
    optimal: dict[Vector, list[int]] = {}
    for i, component in enumerate(result.components):
        for weight in component.weights:
            optimal.setdefault(weight, []).append(i)
    return (face for weight, face in optimal.items() if len(face) > 2 and all(weight))


def _in_turn(corners: Sequence[Position]) -> list[Position]:
    """Order the corners of a convex polygon round its centre."""
    x, y = (sum(corner[d] for corner in corners) / len(corners) for d in (0, 1))
    return sorted(corners, key=lambda corner: math.atan2(corner[1] - y, corner[0] - x))


def _dots(panel: Panel, places: Sequence[Position], colours: Sequence[str], prefix: str) -> None:
    radius = 3 if len(places) <= FEW else 2 if len(places) <= MANY else 0.9
    dots = [
        Dot(at, colour, radius, INK if len(places) <= MANY else colour)
        for at, colour in zip(places, colours, strict=True)
    ]
    panel.add(dots, "extreme image, in the colour of its solution")
    named = [(f"{prefix}{i}", at) for i, at in enumerate(places)]
    if LabelPlacer(panel).name_points(named, len(places)):
        panel.remark("Images that lie too close together are not named.")
