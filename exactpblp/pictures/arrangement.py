"""Rows of panels on a page, each with its key below it. The page grows to hold all text."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from .labels import bounds, extent
from .scene import (
    LINE_HEIGHT,
    MARGIN_ABOVE,
    MARGIN_BELOW,
    MARGIN_LEFT,
    MARGIN_RIGHT,
    Area,
    Dot,
    KeyEntry,
    Line,
    Mark,
    Panel,
    Position,
    Scene,
    Text,
)

_PADDING = 5.0
_SAMPLE = 14.0
_BETWEEN_ENTRIES = 12.0
_KEY_LINE = LINE_HEIGHT + 1.5
_KEY_INDENT = 14.0


def arranged(rows: Sequence[Sequence[Panel]]) -> Scene:
    """Lay out the rows from the top down. A key may extend under later panels that have no key."""
    edges = [_set_side_by_side(row) for row in rows]
    width, height = max(row[-1] for row in edges), 0.0
    for row, starts in zip(reversed(rows), reversed(edges), strict=True):
        if len(row) == 1:
            row[0].left += (width - starts[-1]) / 2
        keyed = [k for k, panel in enumerate(row) if panel.key]
        ends = [*(starts[k] for k in keyed[1:]), width]
        depths = [panel.height + _margins(panel)[1] for panel in row]
        for k, end in zip(keyed, ends, strict=False):
            depths[k] += _set_key(row[k], starts[k] + _KEY_INDENT, end - _PADDING)
        top = height + max(depths) + _PADDING
        for panel in row:
            panel.bottom = top - panel.height
        height = top + max(_margins(panel)[3] for panel in row)
    return Scene(width, height, [panel for row in rows for panel in row])


def share_key(rows: Sequence[Sequence[Panel]]) -> None:
    """Merge the keys of all these panels into one key, below the last row."""
    panels = [panel for row in rows for panel in row]
    merged = [entry for panel in panels for entry in panel.key]
    for panel in panels:
        panel.key = merged if panel is rows[-1][0] else []


def _set_side_by_side(row: Sequence[Panel]) -> list[float]:
    """Place the panels. Return the left edge of each, with its margin, and the row's right edge."""
    edges = [0.0]
    for panel in row:
        left, _, right, _ = _margins(panel)
        panel.left = edges[-1] + left
        edges.append(panel.left + panel.width + right)
    return edges


def _set_key(panel: Panel, left: float, right: float) -> float:
    """Draw a panel's key below it, from `left` to `right` on the page. Return the key's height."""
    lines = [*_flowed({text: (sample, text) for sample, text in panel.key}.values(), right - left)]
    below = _margins(panel)[1]
    panel.key_marks = [
        mark
        for k, line in enumerate(lines)
        for x, entry in line
        for mark in _entry(panel, entry, (left - panel.left + x, -below - (k + 0.5) * _KEY_LINE))
    ]
    return len(lines) * _KEY_LINE


def _margins(panel: Panel) -> tuple[float, float, float, float]:
    """Return the room that a panel needs to its left, below it, to its right and above it."""
    boxes = [bounds(panel, mark) for mark in panel.marks if isinstance(mark, Text)]
    left, bottom, right, top = zip(*boxes, strict=True)
    return (
        max(MARGIN_LEFT, _PADDING - min(left)),
        max(MARGIN_BELOW, _PADDING - min(bottom)),
        max(MARGIN_RIGHT, _PADDING + max(right) - panel.width),
        max(MARGIN_ABOVE, _PADDING + max(top) - panel.height),
    )


def _flowed(entries: Iterable[KeyEntry], width: float) -> Iterator[list[tuple[float, KeyEntry]]]:
    """Break a key into lines, and give each entry its offset. Remarks come last."""
    line: list[tuple[float, KeyEntry]] = []
    x = 0.0
    for sample, whole in sorted(entries, key=lambda entry: entry[0] is None):
        indent = (_SAMPLE + 4) * (sample is not None)
        characters = int(len(whole) * min(1, (width - indent) / extent(whole)[0]))
        parts = textwrap.wrap(whole, characters - 3) if characters < len(whole) else [whole]
        for k, text in enumerate(parts):
            size = indent + extent(text)[0]
            if line and (len(parts) > 1 or x + size > width):
                yield line
                line, x = [], 0.0
            line.append((x + indent, (None, text)) if k else (x, (sample, text)))
            x += size + _BETWEEN_ENTRIES
    if line:
        yield line


def _entry(panel: Panel, entry: KeyEntry, start: Position) -> list[Mark]:
    """Draw an entry of a key at `start`, which is in points from the panel's lower left corner."""

    def at(right: float, up: float = 0) -> Position:
        return panel.shifted((0, 0), start[0] + right, start[1] + up)

    sample, text = entry
    if sample is None:
        return [Text(at(0), text, align="left")]
    if isinstance(sample, Area):
        sample = Area(
            [at(3, -3.5), at(_SAMPLE, -3.5), at(_SAMPLE, 3.5), at(3, 3.5)], sample.fill, 0.5
        )
    elif isinstance(sample, Line):
        sample = Line([at(0), at(_SAMPLE)], sample.colour, max(sample.width, 0.6), sample.dashed)
    else:
        sample = Dot(at(_SAMPLE - 3), sample.fill, max(sample.radius, 1.5), sample.border)
    return [sample, Text(at(_SAMPLE + 4), text, align="left")]
