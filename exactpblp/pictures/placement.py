"""Finding places for labels where they cover nothing else."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .labels import bounds, extent
from .scene import (
    FEW,
    FONT,
    INK,
    LINE_HEIGHT,
    MANY,
    MARGIN_RIGHT,
    Area,
    Dot,
    Line,
    Panel,
    Position,
    Text,
)

_AROUND = [(1, 1), (0, 1), (1, 0), (-1, 1), (1, -1), (-1, 0), (0, -1), (-1, -1)]
_MOST_LINES_AVOIDED = 400
_GRID = 20
_LEADER_LENGTHS = (9, 15, 23, 33)
_LEADER_ANGLES = [math.pi / 4 + k * math.pi / 8 for k in sorted(range(-7, 9), key=abs)]
_DISTINCT = 3.0
"""The least distance at which a reader can tell which of two points a label means."""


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


class LabelPlacer:
    """Adds labels to a finished panel, in turn. Each method returns whether it found room."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        texts = (bounds(panel, mark) for mark in panel.marks if isinstance(mark, Text))
        self._texts = [
            _Box((x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / 2, (y1 - y0) / 2)
            for x0, y0, x1, y1 in texts
        ]
        self._dots = [
            _Box(*self._points(mark.at), mark.radius, mark.radius)
            for mark in panel.marks
            if isinstance(mark, Dot)
        ]
        paths = [m.points for m in panel.marks if isinstance(m, Line)]
        paths += [[*m.corners, m.corners[0]] for m in panel.marks if isinstance(m, Area)]
        segments = (s for path in paths for s in itertools.pairwise(map(self._points, path)))
        self._segments = list(itertools.islice(segments, _MOST_LINES_AVOIDED))
        self._leaders: list[tuple[Position, Position]] = []

    def beside(
        self, anchor: Position, text: str, colour: str = INK, over_lines: bool = True
    ) -> bool:
        """Put a label next to a point, where it crosses the fewest lines."""
        (x, y), (across, up) = self._points(anchor), (size / 2 for size in extent(text))
        boxes = [
            _Box(x + i * (across + gap), y + j * (up + gap), across + 1, up)
            for i, j in _AROUND
            for gap in [3.0 if i and j else 4.5]
        ]
        return self._put(boxes, text, colour, over_lines) is not None

    def above(self, position: float, text: str, colour: str = INK) -> bool:
        """Put a label over the upper edge of the panel."""
        across, up = (size / 2 for size in extent(text))
        box = _Box(position * self._panel.width, self._panel.height + up + 1, across + 1, up)
        return self._put([box], text, colour, over_lines=True) is not None

    def with_leader(self, anchor: Position, text: str) -> bool:
        """Put a label some way from a point, with a line that leads to it."""
        start, (across, up) = self._points(anchor), (size / 2 + 1 for size in extent(text))
        ends = {}
        for length, angle in itertools.product(_LEADER_LENGTHS, _LEADER_ANGLES):
            dx, dy = math.cos(angle), math.sin(angle)
            end = start[0] + length * dx, start[1] + length * dy
            to_centre = 1 / max(abs(dx) / across, abs(dy) / up)
            if not any(box.crossed_by(start, end) for box in self._texts):
                ends[_Box(end[0] + to_centre * dx, end[1] + to_centre * dy, across, up)] = end
        if (box := self._put([*ends], text, INK, over_lines=True, backed=True)) is None:
            return False
        self._leaders.append((start, ends[box]))
        self._panel.marks += [
            Line([anchor, self._position(ends[box])], INK, 0.4),
            Dot(anchor, INK, 0.5),
        ]
        return True

    def inside(self, corners: Sequence[Position], text: str, over_lines: bool = True) -> bool:
        """Put a label into a polygon, as near to its middle as can be."""
        points = [*map(self._points, corners)]
        xs, ys = zip(*points, strict=True)
        x0, y0, width, height = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
        across, up = (size / 2 + 0.5 for size in extent(text))
        if width < 2 * across or height < 2 * up:
            return False
        edges = [*itertools.pairwise([*points, points[0]])]
        boxes = [
            box
            for x in (x0 + width * i / _GRID for i in range(1, _GRID))
            for low, high in _chords(points, x)
            for y in (y0 + height * j / _GRID for j in range(1, _GRID))
            if low + up <= y <= high - up
            for box in [_Box(x, y, across, up)]
            if not any(box.crossed_by(*edge) for edge in edges)
        ]
        x, y = (sum(box[k] for box in boxes) / (len(boxes) or 1) for k in (0, 1))
        boxes.sort(key=lambda box: (self._crowded(box), (box.x - x) ** 2 + (box.y - y) ** 2))
        return self._put(boxes, text, INK, over_lines) is not None

    def name_regions(self, regions: Sequence[tuple[str, Sequence[Position]]], total: int) -> None:
        """Label regions inside or by a leader line, and say in the key how many have no label.

        `total` also counts the regions of the panel that are already labelled.
        """
        small = [(text, corners) for text, corners in regions if not self.inside(corners, text)]
        anchors = [(text, _inner_point(corners)) for text, corners in small]
        unnamed = len(small)
        if total <= MANY:
            unnamed -= sum(
                self.with_leader(at, text) for text, at in self._distinct(anchors, total)
            )
        if unnamed:
            self._panel.remark(f"Too small to name: {unnamed} of {total} regions.")

    def name_points(self, points: Sequence[tuple[str, Position]], total: int) -> int:
        """Label dots, of which the panel has `total`. Return how many are left without a label."""
        named, room_for_leaders = 0, total <= min(MANY, self._panel.width / 5)
        for text, at in self._distinct(points, total):
            named += (self.stands_alone(at) and self.beside(at, text, over_lines=False)) or (
                room_for_leaders and self.with_leader(at, text)
            )
        return len(points) - named

    def stands_alone(self, at: Position) -> bool:
        """Whether a label beside this dot could not be taken for another dot's."""
        return sum(math.dist(self._points(at), dot[:2]) < 2 * _DISTINCT for dot in self._dots) <= 1

    def _distinct(
        self, named: Sequence[tuple[str, Position]], total: int
    ) -> list[tuple[str, Position]]:
        """Return the points that are far enough from the others to be labelled; if few, all."""
        if total <= FEW or total > 5 * MANY:
            return list(named) if total <= FEW else []
        places = [self._points(at) for _, at in named]
        return [
            entry
            for entry, place in zip(named, places, strict=True)
            if sum(math.dist(place, other) < _DISTINCT for other in places) == 1
        ]

    def _put(
        self, boxes: Sequence[_Box], text: str, colour: str, over_lines: bool, backed: bool = False
    ) -> _Box | None:
        panel = self._panel
        free = [
            box
            for box in boxes
            if box.across <= box.x <= panel.width + MARGIN_RIGHT - box.across
            and box.up <= box.y <= panel.height + LINE_HEIGHT + 2 - box.up
            and not any(map(box.meets, itertools.chain(self._texts, self._dots)))
            and not any(box.crossed_by(*leader) for leader in self._leaders)
        ]
        clear = next((box for box in free if not any(self._crossings(box))), None)
        if clear is None and not (free and over_lines):
            return None
        box = clear or min(free, key=lambda box: sum(self._crossings(box)))
        self._texts.append(box)
        panel.marks.append(Text(self._position(box[:2]), text, colour, backed or clear is None))
        return box

    def _crowded(self, box: _Box) -> bool:
        """Whether a label in this box would seem to belong to a label or dot nearby."""
        padded = box._replace(across=box.across + FONT, up=box.up + FONT)
        return any(map(padded.meets, itertools.chain(self._texts, self._dots)))

    def _crossings(self, box: _Box) -> Iterator[bool]:
        return itertools.starmap(box.crossed_by, self._segments)

    def _points(self, position: Position) -> Position:
        return position[0] * self._panel.width, position[1] * self._panel.height

    def _position(self, point: Position) -> Position:
        return point[0] / self._panel.width, point[1] / self._panel.height


def _chords(corners: Sequence[Position], x: float) -> list[tuple[float, float]]:
    """Return the stretches of the upright line through x that lie inside a polygon."""
    heights = sorted(
        y0 + (x - x0) * (y1 - y0) / (x1 - x0)
        for (x0, y0), (x1, y1) in itertools.pairwise([*corners, corners[0]])
        if (x0 > x) != (x1 > x)
    )
    return [*zip(heights[::2], heights[1::2], strict=True)]


def _inner_point(corners: Sequence[Position]) -> Position:
    """Return the middle of a long upright chord, or a corner if the polygon has no width."""
    left, right = min(corners)[0], max(corners)[0]
    columns = [left + (right - left) * k / 6 for k in (3, 2, 4, 1, 5)]
    chords = [(x, *chord) for x in columns for chord in _chords(corners, x)]
    if not chords:
        return left, (min(corners)[1] + max(corners)[1]) / 2
    x, low, high = max(chords, key=lambda chord: chord[2] - chord[1])
    return x, (low + high) / 2
