"""What surrounds a panel: its title, axes and ticks."""

from collections.abc import Sequence

from .lettering import extent
from .scales import Tick
from .scene import GREY, LINE_HEIGHT, MARGIN_ABOVE, MARGIN_LEFT, Line, Panel, Text

_TICK = 3.0


def title(panel: Panel, text: str, note: str = "") -> None:
    top = MARGIN_ABOVE - LINE_HEIGHT
    panel.marks.append(Text(panel.shifted((0.5, 1), 0, top), text))
    if note:
        panel.marks.append(Text(panel.shifted((0.5, 1), 0, top - LINE_HEIGHT), note, GREY))


def horizontal_axis(panel: Panel, label: str, ticks: Sequence[Tick]) -> None:
    """Draw the ticks, and name those that leave room for the ones before them."""
    panel.marks += [Line([(0, 0), (1, 0)]), Text(panel.shifted((0.5, 0), 0, -24), label)]
    named: list[tuple[float, float]] = []
    for at, text in ticks:
        panel.marks.append(Line([(at, 0), panel.shifted((at, 0), 0, -_TICK)]))
        half = (extent(text)[0] / 2 + 2) / panel.width
        if all(abs(at - other) >= half + size for other, size in named):
            named.append((at, half))
            panel.marks.append(Text(panel.shifted((at, 0), 0, -10), text))


def vertical_axis(panel: Panel, label: str, ticks: Sequence[Tick]) -> None:
    panel.marks.append(Line([(0, 0), (0, 1)]))
    room = MARGIN_LEFT - LINE_HEIGHT - 6
    if any(extent(text)[0] > room for _, text in ticks):
        # Numbers that are too long to lie across the margin stand along the axis.
        two = len(ticks) > 3 and extent(ticks[-1][1])[0] < panel.height / 3
        for at, text in [ticks[1], ticks[-1]] if two else ticks[1:2]:
            panel.marks.append(Line([(0, at), panel.shifted((0, at), -_TICK, 0)]))
            panel.marks.append(Text(panel.shifted((0, at), -10, 0), text, upright=True))
        ticks = []
    widest = max((extent(text)[0] for _, text in ticks), default=LINE_HEIGHT)
    panel.marks.append(Text(panel.shifted((0, 0.5), -widest - 13, 0), label, upright=True))
    for at, text in ticks:
        panel.marks.append(Line([(0, at), panel.shifted((0, at), -_TICK, 0)]))
        panel.marks.append(Text(panel.shifted((0, at), -5 - extent(text)[0] / 2, 0), text))
