"""The text of labels, and places for them where they cover nothing."""

import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..exact.quadratic import ExtendedReal, Quadratic, Real
from ..results.layout import decimal, exact, printable
from .scene import FONT, INK, LINE_HEIGHT, MARGIN_RIGHT, Area, Dot, Line, Panel, Position, Text

_AROUND = [(1, 1), (0, 1), (1, 0), (-1, 1), (1, -1), (-1, 0), (0, -1), (-1, -1)]
_MOST_LINES_AVOIDED = 400
_GRID = 20


def number(value: ExtendedReal, room: int = 9) -> str:
    """Write a number exactly if it fits, and else rounded, with a sign that says so."""
    text = exact(value)
    if isinstance(value, float) or len(text) <= room + 5 * isinstance(value, Quadratic):
        return text
    return f"≈{decimal(value, 4)}"


def vector(values: Iterable[Real]) -> str:
    return f"({', '.join(map(number, values))})"


def equation(value: Real) -> str:
    return f"λ = {number(value)}".replace("= ≈", "≈ ")


def name(text: str, room: int = 16) -> str:
    text = printable(text)
    return text if len(text) <= room else text[: room - 1] + "…"


def extent(text: str) -> tuple[float, float]:
    """Estimate the width and height of a label, generously enough for every font that we use."""
    lines = text.split("\n")
    widths = (
        sum(0.36 if c in " ,.()/-:il" else 0.86 if c in "=+≈∞√" else 0.64 for c in line)
        for line in lines
    )
    return FONT * max(widths), LINE_HEIGHT * len(lines)


class _Box(NamedTuple):
    """A centre and half sizes, in points from the corner of the panel."""

    x: float
    y: float
    across: float
    up: float

    def meets(self, other: "_Box") -> bool:
        return (
            abs(self.x - other.x) < self.across + other.across
            and abs(self.y - other.y) < self.up + other.up
        )

    def crossed_by(self, a: Position, b: Position) -> bool:
        dx, dy = b[0] - a[0], b[1] - a[1]
        hull = _Box(a[0] + dx / 2, a[1] + dy / 2, abs(dx) / 2, abs(dy) / 2)
        offset = abs(dx * (self.y - a[1]) - dy * (self.x - a[0]))
        return self.meets(hull) and offset < abs(dx) * self.up + abs(dy) * self.across


class Letterer:
    """Adds labels to a finished panel, in turn. One that fits nowhere is dropped."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._taken = [
            _Box(*self._points(mark.at), mark.radius, mark.radius)
            for mark in panel.marks
            if isinstance(mark, Dot)
        ]
        self._taken += [
            _Box(*self._points(mark.at), *(size / 2 for size in extent(mark.text)))
            for mark in panel.marks
            if isinstance(mark, Text) and not mark.upright and mark.align == "center"
        ]
        paths = [m.points for m in panel.marks if isinstance(m, Line)]
        paths += [[*m.corners, m.corners[0]] for m in panel.marks if isinstance(m, Area)]
        segments = (s for path in paths for s in itertools.pairwise(map(self._points, path)))
        self._segments = list(itertools.islice(segments, _MOST_LINES_AVOIDED))

    def beside(
        self, anchor: Position, text: str, colour: str = INK, over_lines: bool = True
    ) -> bool:
        """Put a label next to a point, across as few lines as can be."""
        (x, y), (across, up) = self._points(anchor), (size / 2 for size in extent(text))
        boxes = [
            _Box(x + i * (across + gap), y + j * (up + gap), across, up)
            for i, j in _AROUND
            for gap in [3.0 if i and j else 4.5]
        ]
        return self._put(boxes, text, colour, over_lines)

    def above(self, position: float, text: str, colour: str) -> bool:
        """Put a label over the upper edge of the panel."""
        across, up = (size / 2 for size in extent(text))
        box = _Box(position * self._panel.width, self._panel.height + up + 1, across, up)
        return self._put([box], text, colour, over_lines=True)

    def in_corner(self, text: str, colour: str) -> None:
        """Put a line flush right, as high up as it stays clear of all else."""
        panel, (across, up) = self._panel, (size / 2 for size in extent(text))
        for row in range(int(panel.height / 2 / LINE_HEIGHT)):
            box = _Box(panel.width - across, panel.height - row * LINE_HEIGHT, across, up - 0.5)
            if not any(box.meets(other) for other in self._taken) and not self._crossings(box):
                self._taken.append(box)
                panel.marks.append(Text((1, box.y / panel.height), text, colour, align="right"))
                return

    def inside(self, corners: Sequence[Position], text: str, over_lines: bool = True) -> bool:
        """Put a label into a polygon, as near to its middle as can be."""
        points = [*map(self._points, corners)]
        xs, ys = zip(*points, strict=True)
        x0, y0, width, height = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
        across, up = (size / 2 + 0.5 for size in extent(text))
        if width < 2 * across or height < 2 * up:
            return False
        edges = [*itertools.pairwise([*points, points[0]])]
        grid = itertools.product(range(1, _GRID), repeat=2)
        spots = [(x0 + width * i / _GRID, y0 + height * j / _GRID) for i, j in grid]
        boxes = [
            box
            for box in (_Box(*spot, across, up) for spot in spots if _encloses(edges, spot))
            if not any(box.crossed_by(*edge) for edge in edges)
        ]
        x, y = (sum(box[k] for box in boxes) / (len(boxes) or 1) for k in (0, 1))
        boxes.sort(key=lambda box: (self._crowded(box), (box.x - x) ** 2 + (box.y - y) ** 2))
        return self._put(boxes, text, INK, over_lines)

    def _put(self, boxes: Sequence[_Box], text: str, colour: str, over_lines: bool) -> bool:
        panel = self._panel
        free = [
            box
            for box in boxes
            if box.across <= box.x <= panel.width + MARGIN_RIGHT - box.across
            and box.up <= box.y <= panel.height + LINE_HEIGHT + 2 - box.up
            and not any(box.meets(other) for other in self._taken)
        ]
        clear = next((box for box in free if not self._crossings(box)), None)
        if clear is None and not (free and over_lines):
            return False
        box = clear or min(free, key=self._crossings)
        self._taken.append(box)
        at = box.x / panel.width, box.y / panel.height
        panel.marks.append(Text(at, text, colour, backed=clear is None))
        return True

    def _crowded(self, box: _Box) -> bool:
        """Whether it would be read as one with a label nearby."""
        padded = box._replace(across=box.across + FONT, up=box.up + FONT)
        return any(padded.meets(other) for other in self._taken)

    def _crossings(self, box: _Box) -> int:
        return sum(box.crossed_by(a, b) for a, b in self._segments)

    def _points(self, position: Position) -> Position:
        return position[0] * self._panel.width, position[1] * self._panel.height


def _encloses(edges: Sequence[tuple[Position, Position]], spot: Position) -> bool:
    x, y = spot
    crossings = (
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in edges
    )
    return sum(crossings) % 2 == 1
