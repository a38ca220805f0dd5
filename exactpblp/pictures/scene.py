"""A picture as plain shapes. Positions run from 0 to 1 across a panel, and sizes are in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

Position: TypeAlias = tuple[float, float]

FONT = 8.0
LINE_HEIGHT = 1.25 * FONT
MARGIN_LEFT, MARGIN_RIGHT, MARGIN_BELOW, MARGIN_ABOVE = 48.0, 18.0, 32.0, 28.0
"""The least room round a panel, for its axes and title."""

INK = "#222222"
GREY = "#707070"
PALE = "#D4D4D4"
WHITE = "#FFFFFF"
# From Paul Tol's schemes for colour-blind readers.
BLUE = "#004488"
RED = "#BB5566"
FILLS = ("#77AADD", "#EE8866", "#EEDD88", "#44BB99", "#FFAABB", "#99DDFF", "#BBCC33", "#BA8DB4")

FEW = 12
"""Up to so many breakpoints or solutions are each marked and described."""
MANY = 60
"""Up to so many solutions are each named, if they can be told apart."""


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
    """Whether it has a white background, to be read over lines."""
    upright: bool = False
    align: Literal["left", "center", "right"] = "center"


Mark: TypeAlias = Area | Line | Dot | Text
KeyEntry: TypeAlias = tuple[Area | Line | Dot | None, str]
"""A sample mark, whose position is ignored, and its meaning. Without a sample it is a remark."""


@dataclass
class Panel:
    width: float
    height: float
    digits: int | None = None
    """The significant digits of its labels, if the user chose them."""
    marks: list[Mark] = field(default_factory=list)
    key: list[KeyEntry] = field(default_factory=list)
    # These three are set when the panel is put on a page.
    left: float = 0.0
    bottom: float = 0.0
    key_marks: list[Mark] = field(default_factory=list)

    def on_page(self, position: Position) -> Position:
        return self.left + position[0] * self.width, self.bottom + position[1] * self.height

    def shifted(self, position: Position, right: float, up: float) -> Position:
        return position[0] + right / self.width, position[1] + up / self.height

    def add(self, marks: Sequence[Area | Line | Dot], meaning: str) -> None:
        """Add marks of one style, and explain them in the key if there are any."""
        self.marks += marks
        for sample in marks[:1]:
            # The key shows the sample in grey: in a solution's colour it would seem to mean only
            # that solution.
            if isinstance(sample, Line) and sample.colour in FILLS:
                sample = sample._replace(colour=PALE)
            elif not isinstance(sample, Line) and sample.fill in FILLS:
                sample = sample._replace(fill=PALE)
            self.key.append((sample, meaning))

    def remark(self, text: str) -> None:
        self.key.append((None, text))

    def report_unlabelled(self, count: int, noun: str) -> None:
        """Say in the key how many marks of one kind found no room for their label, if any."""
        if count:
            self.remark(f"No room to label {counted(count, noun)}.")


class Scene(NamedTuple):
    width: float
    height: float
    panels: Sequence[Panel]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def layered(panel: Panel) -> list[Mark]:
    """Return the marks in the order of painting: areas, lines, dots, text."""
    marks = [*panel.marks, *panel.key_marks]
    return sorted(marks, key=lambda mark: (Area, Line, Dot, Text).index(type(mark)))
