"""One self-contained HTML page, on which a slider moves λ. Its script is `page.js`."""

import base64
import hashlib
import json
from bisect import bisect_left, bisect_right
from fractions import Fraction
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from ..exact.quadratic import ExtendedReal, Real, between, sort_key, surd
from ..exact.rationals import format_rational
from ..results.answers import ParametricResult, Result
from ..results.encoding import encode
from ..results.layout import exact, printable
from ..results.triobjective import has_triangle
from .exports import named_table
from .notebook import summary
from .scales import parameter_scale, simplified
from .scene import Panel, arranged
from .svg import svg
from .triangle import segment_rates
from .typesetting import as_html
from .views import Painter, View, available

_SIDE = 215.0
_STEPS = 48


def page(result: Result, start: Real | None) -> str:
    painter, script = Painter(result), ""
    if isinstance(result, ParametricResult):
        views: list[View] = [view for view in available(result) if view != "fronts"]
        panels = {view: painter.panel(view, _SIDE) for view in views}
        pictures = [svg(arranged([[panel]]), f"The {view}") for view, panel in panels.items()]
        data = _data(result, panels, painter.colours, start)
        body = Template(_asset("explorer.html")).substitute(
            pictures="".join(f"<figure>{picture}</figure>" for picture in pictures),
            # No name can end the element that holds the data, once every < is escaped.
            data=json.dumps(data, separators=(",", ":")).replace("<", r"\u003c"),
        )
        script = _asset("exact.js") + _asset("page.js")
    else:
        table = as_html(named_table(result, "components"))
        body = f"<figure>{svg(painter.scene(), summary(result))}</figure>\n{table}"
    return Template(_asset("page.html")).substitute(
        title=escape(", ".join(map(printable, result.objectives))),
        summary=escape(summary(result)),
        body=body,
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _asset(name: str) -> str:
    return (files("exactpblp.report") / "assets" / name).read_text(encoding="utf-8")


def _data(
    result: ParametricResult, panels: dict[View, Panel], colours: list[str], start: Real | None
) -> dict[str, Any]:
    scale, stops = parameter_scale(result), _stops(result, start)
    scales = {"values": parameter_scale(result, linear=True)}
    pieces, before = [], set[int]()
    for piece in result.pieces:
        # Listing every piece's set would be quadratic, so the script replays the changes.
        toggled = sorted(before.symmetric_difference(piece.solutions))
        pieces.append([_number(piece.upper), piece.includes_upper, toggled])
        before = set(piece.solutions)
    return {
        "objectives": [*map(printable, result.objectives)],
        "senses": result.senses,
        "range": [*map(_number, result.range)],
        "rates": encode(segment_rates(result)) if has_triangle(result) else None,
        "solutions": [
            {
                "base": encode(s.base),
                "slope": encode(s.slope),
                "x": [[printable(name), exact(value)] for name, value in s.x.nonzero().items()],
                "colour": colour,
            }
            for s, colour in zip(result.solutions, colours, strict=True)
        ],
        "breakpoints": [
            [_number(b.value), b.belongs, b.leaving, b.entering, b.ties] for b in result.breakpoints
        ],
        "pieces": pieces,
        "stops": [*map(_number, stops)],
        "start": 0 if start is None else stops.index(start),
        "panels": [
            {
                "triangle": view == "weights" and has_triangle(result),
                "frame": [panel.left, panel.bottom, panel.width],
                "positions": [round(scales.get(view, scale).position(v), 5) for v in stops],
            }
            for view, panel in panels.items()
        ],
    }


def _stops(result: ParametricResult, start: Real | None) -> list[Real]:
    """The values of the slider: ends, breakpoints, round numbers, and a value in every piece."""
    scale, (lowest, highest) = parameter_scale(result), result.range
    steps = (simplified(scale.value(Fraction(k, _STEPS)), 2) for k in range(1, _STEPS))
    stops: set[Real] = {value for value in steps if lowest <= value <= highest}
    stops.update(end for end in result.range if not isinstance(end, float))
    stops.update([] if start is None else [start])
    rounds = sorted(stops, key=sort_key)
    for piece in result.pieces:
        if piece.lower < piece.upper and (
            bisect_right(rounds, piece.lower) == bisect_left(rounds, piece.upper)
        ):
            stops.add(between(piece.lower, piece.upper))
    return sorted(stops.union(point.value for point in result.breakpoints), key=sort_key)


def _number(value: ExtendedReal) -> list[str] | None:
    """Return the integers of (a + b√d)/c, or None for an infinity."""
    return None if isinstance(value, float) else [*map(format_rational, surd(value))]
