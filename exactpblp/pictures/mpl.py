"""A scene as a Matplotlib figure, and from that as PNG or PDF."""

import io
from itertools import groupby
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from .scene import FONT, INK, Area, Dot, Line, Scene, Text, layered

_POINTS_IN_AN_INCH = 72
_DPI = 200
_SCREEN_DPI = 115
_BACKGROUND = {"boxstyle": "round,pad=0.12", "facecolor": "white", "linewidth": 0, "alpha": 0.85}


class _NotebookFigure(Figure):
    """A Figure that shows itself in Jupyter. A plain Figure does so only after pyplot is used."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=_DPI)
        return buffer.getvalue(), {"width": round(self.get_figwidth() * _SCREEN_DPI)}


def figure(scene: Scene) -> Figure:
    """Return a figure with one Axes for each panel, whose coordinates run from 0 to 1."""
    width, height = scene.width, scene.height
    result = _NotebookFigure(figsize=(width / _POINTS_IN_AN_INCH, height / _POINTS_IN_AN_INCH))
    for p in scene.panels:
        axes = result.add_axes(
            (p.left / width, p.bottom / height, p.width / width, p.height / height)
        )
        axes.set(xlim=(0, 1), ylim=(0, 1), autoscale_on=False)
        axes.set_axis_off()
        for kind, marks in groupby(layered(p), type):
            _PAINTERS[kind](axes, list(marks))
    return result


def encoded(scene: Scene, format: str) -> bytes:
    """Return the bytes of a PNG or PDF file. It has no date, so the bytes are reproducible."""
    buffer = io.BytesIO()
    metadata = {"CreationDate": None} if format == "pdf" else None
    with matplotlib.rc_context({"pdf.fonttype": 42}):  # Publishers refuse Type 3 fonts.
        figure(scene).savefig(buffer, format=format, dpi=_DPI, metadata=metadata)
    return buffer.getvalue()


def _areas(axes: Axes, marks: list[Area]) -> None:
    corners, fills, outlines = zip(*marks, strict=True)
    shapes = PolyCollection(corners, facecolors=fills, edgecolors=INK, linewidths=outlines)
    shapes.set(clip_on=False, joinstyle="round", zorder=1)
    axes.add_collection(shapes)


def _lines(axes: Axes, marks: list[Line]) -> None:
    points, colours, widths, _ = zip(*marks, strict=True)
    # Matplotlib measures dashes in line widths.
    styles: list[Any] = [(0, (3 / m.width, 2 / m.width)) if m.dashed else "solid" for m in marks]
    lines = LineCollection(points, colors=colours, linewidths=widths, linestyles=styles)
    lines.set(clip_on=False, joinstyle="round", zorder=2)
    axes.add_collection(lines)


def _dots(axes: Axes, marks: list[Dot]) -> None:
    places, fills, radii, borders = zip(*marks, strict=True)
    xs, ys = zip(*places, strict=True)
    sizes = [(2 * radius) ** 2 for radius in radii]
    axes.scatter(xs, ys, sizes, fills, edgecolors=borders, linewidths=0.5, zorder=3, clip_on=False)


def _texts(axes: Axes, marks: list[Text]) -> None:
    for mark in marks:
        axes.text(
            *mark.at,
            mark.text,
            color=mark.colour,
            fontsize=FONT,
            ha=mark.align,
            va="center",
            rotation=90 * mark.upright,
            bbox=_BACKGROUND if mark.backed else None,
            parse_math=False,
            usetex=False,
            zorder=4,
        )


_PAINTERS: dict[type, Any] = {Area: _areas, Line: _lines, Dot: _dots, Text: _texts}
