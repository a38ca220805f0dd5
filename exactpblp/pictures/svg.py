"""A scene as SVG, for files, the page and notebooks. Labels are selectable text, not outlines."""

from collections.abc import Iterable
from html import escape

from .labels import extent
from .scene import FONT, INK, LINE_HEIGHT, Area, Dot, Line, Mark, Panel, Position, Scene, layered

_ZOOM = 1.6  # Pixels to a point, since screens are read from further away than paper.


def svg(scene: Scene, description: str) -> str:
    width, height = f"{scene.width:.0f}", f"{scene.height:.0f}"
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{scene.width * _ZOOM:.0f}" height="{scene.height * _ZOOM:.0f}" '
            f'role="img" aria-label="{escape(description)}" text-anchor="middle" '
            f'font-family="DejaVu Sans, Verdana, sans-serif" font-size="{FONT:g}" '
            'stroke-linejoin="round">',
            f'<rect width="{width}" height="{height}" fill="white"/>',
            *(_element(m, panel, scene.height) for panel in scene.panels for m in layered(panel)),
            "</svg>\n",
        ]
    )


def _element(mark: Mark, panel: Panel, height: float) -> str:
    def place(position: Position) -> Position:
        x, y = panel.on_page(position)
        return round(x, 2), round(height - y, 2)

    def listed(positions: Iterable[Position]) -> str:
        return " ".join(f"{x:g},{y:g}" for x, y in map(place, positions))

    if isinstance(mark, Area):
        border = f'stroke="{INK}" stroke-width="{mark.outline:g}"'
        return f'<polygon points="{listed(mark.corners)}" fill="{mark.fill}" {border}/>'
    if isinstance(mark, Line):
        stroke = f'stroke="{mark.colour}" stroke-width="{mark.width:.3g}"'
        dashes = ' stroke-dasharray="3 2"' * mark.dashed
        return f'<polyline points="{listed(mark.points)}" fill="none" {stroke}{dashes}/>'
    x, y = place(mark.at)
    if isinstance(mark, Dot):
        paint = f'fill="{mark.fill}" stroke="{mark.border}" stroke-width="0.5"'
        return f'<circle cx="{x:g}" cy="{y:g}" r="{mark.radius:.3g}" {paint}/>'
    across, up = extent(mark.text)
    left = x - across * {"left": 0, "center": 0.5, "right": 1}[mark.align]
    turn = f' transform="rotate(-90 {x:g} {y:g})"' * mark.upright
    background = (
        f'<rect x="{left:.2f}" y="{y - up / 2:.2f}" width="{across:.2f}" '
        f'height="{up:g}" rx="2" fill="white" opacity="0.85"{turn}/>'
    )
    style = {"left": ' text-anchor="start"', "center": "", "right": ' text-anchor="end"'}[
        mark.align
    ]
    baseline = y - (up - LINE_HEIGHT) / 2 + 0.35 * FONT
    return background * mark.backed + "".join(
        f'<text x="{x:g}" y="{baseline + k * LINE_HEIGHT:.2f}" fill="{mark.colour}"{style}{turn}>'
        f"{escape(line)}</text>"
        for k, line in enumerate(mark.text.split("\n"))
    )
