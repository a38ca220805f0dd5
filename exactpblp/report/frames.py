"""What surrounds a panel: its title, axes and ticks."""

from collections.abc import Iterator, Sequence

from .lettering import extent
from .scales import Tick
from .scene import BLUE, GREY, LINE_HEIGHT, MARGIN_LEFT, MARGIN_RIGHT, Line, Panel, Position, Text

_TICK = 3.0


def title(panel: Panel, text: str, note: str = "") -> None:
    """Leave one line free above the panel, for labels."""
    lines = [Text((0.5, 1), note, GREY)] * bool(note) + [Text((0.5, 1), text)]
    for row, line in enumerate(lines):
        panel.marks.append(line._replace(at=panel.shifted(line.at, 0, 18 + row * LINE_HEIGHT)))


def horizontal_axis(panel: Panel, label: str, ticks: Sequence[Tick], rows: int = 1) -> None:
    panel.marks.append(Line([(0, 0), (1, 0)]))
    panel.marks += [Line([(at, 0), panel.shifted((at, 0), 0, -_TICK)]) for at, _ in ticks]
    lowest = 10.0
    for at, text, drop in _staggered(ticks, panel.width, rows):
        panel.marks.append(Text(panel.shifted((at, 0), 0, -10 - drop), text))
        lowest = max(lowest, 10 + drop)
    if label:
        panel.marks.append(Text(panel.shifted((0.5, 0), 0, -lowest - 13), label))


def vertical_axis(panel: Panel, label: str, ticks: Sequence[Tick]) -> None:
    panel.marks.append(Line([(0, 0), (0, 1)]))
    panel.marks += [Line([(0, at), panel.shifted((0, at), -_TICK, 0)]) for at, _ in ticks]
    widest = max((extent(text)[0] for _, text in ticks), default=0)
    if widest <= MARGIN_LEFT - LINE_HEIGHT - 6:
        panel.marks += [Text(panel.shifted((0, at), -5, 0), t, align="right") for at, t in ticks]
    else:  # Numbers that are too long to lie across the margin stand along the axis.
        widest = LINE_HEIGHT
        for at, text, _ in _staggered(ticks, panel.height, 1):
            panel.marks.append(Text(panel.shifted((0, at), -10, 0), text, upright=True))
    if label:
        panel.marks.append(Text(panel.shifted((0, 0.5), -widest - 14, 0), label, upright=True))


def ruler(panel: Panel, label: str, ticks: Sequence[Tick], offset: float, upright: bool) -> None:
    """Draw a second axis below the panel, or to the left of it."""

    def place(at: float, away: float) -> Position:
        gap = -offset - away
        return panel.shifted((0, at), gap, 0) if upright else panel.shifted((at, 0), 0, gap)

    panel.marks.append(Line([place(0, 0), place(1, 0)], BLUE))
    panel.marks += [Line([place(at, -_TICK), place(at, 0)], BLUE) for at, _ in ticks]
    panel.marks.append(Text(place(1 + 8 / panel.width, -1), label, BLUE))
    for at, text, drop in _staggered(ticks, panel.width, 2):
        turned = upright and text != "∞"  # Or it reads as 8.
        panel.marks.append(Text(place(at, 6 + drop), text, BLUE, upright=turned))


def _staggered(
    ticks: Sequence[Tick], length: float, rows: int
) -> Iterator[tuple[float, str, float]]:
    """Yield the ticks that leave room for those before them, each with the offset of its row."""
    taken: list[list[tuple[float, float]]] = [[] for _ in range(rows)]
    for at, text in ticks:
        half = (extent(text)[0] / 2 + 1.5) / length
        if (at + half - 1) * length > MARGIN_RIGHT + 1.5:
            continue
        for k, row in enumerate(taken):
            if all(abs(at - other) >= half + size for other, size in row):
                row.append((at, half))
                yield at, text, k * (LINE_HEIGHT - 1)
                break
