"""One self-contained HTML page, on which a slider moves λ. Its script is in `assets`."""

import base64
import hashlib
import json
from bisect import bisect_left, bisect_right
from dataclasses import replace
from fractions import Fraction
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from ..exact.quadratic import ExtendedReal, Real, between, sort_key, surd
from ..exact.rationals import format_rational
from ..export.short_numbers import number
from ..export.tables import named_table
from ..export.typesetting import as_html
from ..results.answers import ParametricResult, Result
from ..results.encoding import encode
from ..results.layout import exact, printable
from ..results.parts import Solution
from ..results.right_side import PathSolution, RightSideResult
from ..results.triobjective import has_triangle
from .arrangement import arranged
from .notebook import summary
from .parameter_axis import ParameterAxis
from .scene import Line, Panel
from .svg import svg
from .triangle import segment_rates
from .views import MOST_VARIABLES, Options, View, Views, available, scene_of

_SIDE = 215.0
_FOLDED_DIGITS = 6
_ROUND_STOPS = 100
"""The slider has up to so many round values, besides the breakpoints."""
_BESIDE_THE_FRONT = ("weights", "intervals", "values", "prices")


def page(result: Result, options: Options) -> str:
    script = ""
    if isinstance(result, ParametricResult):
        # The list has every chosen variable, and the picture as many as it can hold.
        views = Views(result, replace(options, at=(), variables=options.variables[:MOST_VARIABLES]))
        shown = views.distinct([view for view in available(result) if view != "fronts"])
        panels = {view: views.panel(view, _SIDE) for view in shown}
        for view in panels.keys() - {"images"}:
            panels[view].key.append((Line([], "#000000", 2), "the slider's λ"))
        figures = {
            view: f'<figure id="{view}">{svg(arranged([[panel]]), f"The {view}")}</figure>'
            for view, panel in panels.items()
        }
        data = _data(result, views, panels, options)
        body = Template(_asset("explorer.html")).substitute(
            pictures="".join(figures[view] for view in shown if view in _BESIDE_THE_FRONT),
            more="".join(figures[view] for view in shown if view not in _BESIDE_THE_FRONT),
            # No name can end the element that holds the data, once every < is escaped.
            data=json.dumps(data, separators=(",", ":")).replace("<", r"\u003c"),
        )
        script = "".join(map(_asset, ["exact.js", "model.js", "drawing.js", "page.js"]))
    else:
        scene = scene_of(result, replace(options, variables=()), available(result))
        listed = named_table(result, None, variables=options.variables)
        table = as_html(listed, digits=options.digits)
        body = f'<figure>{svg(scene, summary(result))}</figure>\n<div class="wide">{table}</div>'
    return Template(_asset("page.html")).substitute(
        title=escape(", ".join(map(printable, result.objectives))),
        summary=escape(summary(result)),
        body=body,
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _asset(name: str) -> str:
    return (files("exactpblp.pictures") / "assets" / name).read_text(encoding="utf-8")


def _data(
    result: ParametricResult, views: Views, panels: dict[View, Panel], options: Options
) -> dict[str, Any]:
    start = options.at[0] if options.at else None
    stops = _stops(result, views.axis("intervals"), start)
    pieces, before = [], set[int]()
    for piece in result.pieces:
        # Listing every piece's set would be quadratic, so the script replays the changes.
        toggled = sorted(before.symmetric_difference(piece.solutions))
        pieces.append([_number(piece.upper), piece.includes_upper, toggled])
        before = set(piece.solutions)
    return {
        "objectives": [*map(printable, result.objectives)],
        "digits": options.digits,
        "senses": result.senses,
        "hull": bool(result.integers or result.oracle),
        "approximate": result.gap is not None,
        "movingSides": isinstance(result, RightSideResult),
        "range": [*map(_number, result.range)],
        "rates": encode(segment_rates(result)) if has_triangle(result) else None,
        "solutions": [
            {
                "base": encode(s.base),
                "slope": encode(s.slope),
                **_variables(s, options),
                "colour": colour,
            }
            for s, colour in zip(result.solutions, views.colours, strict=True)
        ],
        "directions": [
            {"base": encode(d.base), "slope": encode(d.slope)} for d in result.directions
        ],
        "breakpoints": [
            [_number(b.value), b.belongs, b.leaving, b.entering, b.ties] for b in result.breakpoints
        ],
        "pieces": pieces,
        "stops": [*map(_number, stops)],
        "start": 0 if start is None else stops.index(start),
        "panels": [
            {
                "view": view,
                "triangle": view == "weights" and has_triangle(result),
                "frame": [panel.left, panel.bottom, panel.width, panel.height],
                "knots": encode(tuple(views.axis(view).scale.knots)),
            }
            for view, panel in panels.items()
            if view != "images"
        ],
    }


def _variables(solution: Solution, options: Options) -> dict[str, Any]:
    """Return the chosen variables of a solution, or by default all that are not 0.

    A point is given as text. If it has few variables they are also given rounded, to be shown while
    long exact values are folded. A path is given as numbers, for the script to evaluate at each λ:
    the name, the value at λ = 0, and the slopes for positive and for negative λ.
    """
    if not isinstance(solution, PathSolution):
        values = {name: solution.x[name] for name in options.variables} or solution.x.nonzero()
        written = {"x": [_equation(name, value, options.digits) for name, value in values.items()]}
        if len(values) <= MOST_VARIABLES and not options.digits:
            written["rounded"] = [_equation(name, v, _FOLDED_DIGITS) for name, v in values.items()]
        return written
    negative = solution.x_slope if solution.x_slope_negative is None else solution.x_slope_negative
    parts = solution.x, solution.x_slope, negative
    used = {name for part in parts for name in part.nonzero()}
    names = options.variables or filter(used.__contains__, solution.x)
    return {"path": [[printable(n), *(format_rational(part[n]) for part in parts)] for n in names]}


def _equation(name: str, value: Fraction, digits: int | None) -> str:
    text = number(value, digits) if digits else exact(value)
    return printable(name) + f" = {text}".replace("= ≈", "≈ ")


def _stops(result: ParametricResult, axis: ParameterAxis, start: Real | None) -> list[Real]:
    """Return the slider's values: ends, breakpoints, round numbers, and a value in each piece."""
    lowest, highest = result.range
    steps = axis.scale.round_values(_ROUND_STOPS)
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
