"""A picture as plain shapes. Positions run from 0 to 1 across a panel, and sizes are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

Position: TypeAlias = tuple[float, float]

FONT = 8.0
LINE_HEIGHT = 1.25 * FONT

INK = "#222222"
GREY = "#707070"
WHITE = "#FFFFFF"
# From Paul Tol's schemes, which stay distinct under the common kinds of colour blindness.
BLUE = "#004488"
RED = "#BB5566"
FILLS = ("#77AADD", "#EE8866", "#EEDD88", "#44BB99", "#FFAABB", "#99DDFF", "#BBCC33", "#AAAA00")


class Area(NamedTuple):
    corners: Sequence[Position]
    fill: str
    outline: float = 0.0
    """The width of a dark border."""


class Line(NamedTuple):
    points: Sequence[Position]
    colour: str = INK
    width: float = 0.6
    dashed: bool = False


class Dot(NamedTuple):
    at: Position
    fill: str = INK
    radius: float = 2.0
    border: str = INK


class Text(NamedTuple):
    """Plain text, whose middle is level with its position."""

    at: Position
    text: str
    colour: str = INK
    backed: bool = False
    """Whether it has a white ground, to be read over lines."""
    upright: bool = False
    align: Literal["center", "right"] = "center"


Mark: TypeAlias = Area | Line | Dot | Text


@dataclass
class Panel:
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)
    left: float = 0.0
    bottom: float = 0.0

    def on_page(self, position: Position) -> Position:
        return self.left + position[0] * self.width, self.bottom + position[1] * self.height

    def shifted(self, position: Position, right: float, up: float) -> Position:
        return position[0] + right / self.width, position[1] + up / self.height


class Scene(NamedTuple):
    width: float
    height: float
    panels: Sequence[Panel]


MARGIN_LEFT, MARGIN_RIGHT, MARGIN_BELOW, MARGIN_ABOVE = 46.0, 18.0, 44.0, 36.0


def arranged(rows: Sequence[Sequence[Panel]]) -> Scene:
    """Set rows of panels on a page, the first at the top, each with room for its axes."""
    width = height = 0.0
    for row in reversed(rows):
        right = 0.0
        for panel in row:
            panel.left, panel.bottom = right + MARGIN_LEFT, height + MARGIN_BELOW
            right = panel.left + panel.width + MARGIN_RIGHT
        width = max(width, right)
        height += MARGIN_BELOW + max(panel.height for panel in row) + MARGIN_ABOVE
    return Scene(width, height, [panel for row in rows for panel in row])


def layered(panel: Panel) -> list[Mark]:
    """Return the marks in the order of painting: areas, lines, dots, text."""
    return sorted(panel.marks, key=lambda mark: (Area, Line, Dot, Text).index(type(mark)))
