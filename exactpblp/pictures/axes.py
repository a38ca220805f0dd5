"""What surrounds a panel: its title, axes and ticks."""

from collections.abc import Iterator, Sequence

from .labels import extent
from .scales import Tick
from .scene import BLUE, GREY, LINE_HEIGHT, Line, Panel, Position, Text

_TICK = 3.0


def title(panel: Panel, text: str, note: str = "") -> None:
    """Write a title and a note. One line stays free between them and the panel, for labels."""
    lines = [Text((0.5, 1), note, GREY)] * bool(note) + [Text((0.5, 1), text)]
    for row, line in enumerate(lines):
        panel.marks.append(line._replace(at=panel.shifted(line.at, 0, 18 + row * LINE_HEIGHT)))


def horizontal(panel: Panel, label: str, ticks: Sequence[Tick], rows: int = 1) -> list[Tick]:
    """Draw the horizontal axis, and return the ticks that found no room for their number.

    The numbers take up to `rows` lines, and earlier ticks are served first.
    """
    panel.marks.append(Line([(0, 0), (1, 0)]))
    panel.marks += [Line([(at, 0), panel.shifted((at, 0), 0, -_TICK)]) for at, _ in ticks]
    lowest, left_out = 10.0, [*ticks]
    for at, text, drop in _staggered(ticks, panel.width, rows):
        panel.marks.append(Text(panel.shifted((at, 0), 0, -10 - drop), text))
        lowest = max(lowest, 10 + drop)
        left_out.remove((at, text))
    if label:
        panel.marks.append(Text(panel.shifted((0.5, 0), 0, -lowest - 13), label))
    return left_out


def report_left_out(panel: Panel, ticks: Sequence[Tick]) -> None:
    """List in the key the values of λ that found no room on their axis."""
    if ticks:
        panel.remark(f"No room on the axis for λ = {', '.join(text for _, text in ticks)}.")


def vertical(panel: Panel, label: str, ticks: Sequence[Tick]) -> None:
    panel.marks.append(Line([(0, 0), (0, 1)]))
    panel.marks += [Line([(0, at), panel.shifted((0, at), -_TICK, 0)]) for at, _ in ticks]
    panel.marks += [Text(panel.shifted((0, at), -5, 0), text, align="right") for at, text in ticks]
    if label:
        widest = max((extent(text)[0] for _, text in ticks), default=0)
        panel.marks.append(Text(panel.shifted((0, 0.5), -widest - 12, 0), label, upright=True))


def secondary(panel: Panel, label: str, ticks: Sequence[Tick], upright: bool) -> None:
    """Draw a second axis outside the first: below the panel, or to its left if `upright`."""
    numbers = [m.text for m in panel.marks if isinstance(m, Text) and m.align == "right"]
    offset = 13 + (max(extent(text)[0] for text in numbers) if upright else LINE_HEIGHT)

    def place(at: float, away: float) -> Position:
        gap = -offset - away
        return panel.shifted((0, at), gap, 0) if upright else panel.shifted((at, 0), 0, gap)

    panel.marks.append(Line([place(0, 0), place(1, 0)], BLUE))
    panel.marks.append(Text(place(1 + 10 / panel.width, -3), label, BLUE))
    left_out = [*ticks]
    for at, text, drop in _staggered(ticks, panel.width, 3):
        left_out.remove((at, text))
        turned = upright and text != "∞"  # A rotated ∞ would read as 8.
        panel.marks.append(Line([place(at, -_TICK), place(at, drop)], BLUE, 0.4))
        panel.marks.append(Text(place(at, 6 + drop), text, BLUE, backed=True, upright=turned))
    report_left_out(panel, left_out)


def _staggered(
    ticks: Sequence[Tick], length: float, rows: int
) -> Iterator[tuple[float, str, float]]:
    """Yield the ticks whose numbers fit beside those of earlier ticks, with their row's offset."""
    taken: list[list[tuple[float, float]]] = [[] for _ in range(rows)]
    for at, text in ticks:
        half = (extent(text)[0] / 2 + 2) / length
        for k, row in enumerate(taken):
            if all(abs(at - other) >= half + size for other, size in row):
                row.append((at, half))
                yield at, text, k * LINE_HEIGHT
                break
