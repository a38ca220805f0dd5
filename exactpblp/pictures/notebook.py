"""A result in Jupyter: its picture and the first rows of its tables, without Matplotlib."""

from html import escape

from ..export.tables import named_table
from ..export.typesetting import as_html
from ..results.answers import DecompositionResult, ParametricResult, Result
from ..results.layout import Layout
from ..results.nondominated import NondominatedResult, ParametricNondominatedResult
from ..results.parts import Status
from .svg import svg
from .views import Options, available, scene_of

_MOST_ROWS = 12


def summary(result: Result) -> str:
    """Return the lines of the report that come before its tables."""
    return "\n".join(result._opening(Layout(abbreviate=True)))


def html(result: Result) -> str | None:
    """Return HTML, or None for a result that Jupyter should show as plain text."""
    if result.status == Status.STOPPED:
        return None
    if isinstance(result, ParametricResult) and result.solutions:
        shown = ["solutions", "breakpoints"] if result.breakpoints else ["solutions"]
    elif isinstance(result, DecompositionResult) and result.components:
        shown = ["components"]
    elif isinstance(result, NondominatedResult) and result.points:
        shown = ["images", "faces", "extremes"] if result.faces else ["images", "extremes"]
    elif isinstance(result, ParametricNondominatedResult) and result.solutions:
        shown = ["solutions"]
    else:
        return None
    parts = [
        f"<p>{escape(summary(result))}</p>",
        *(as_html(named_table(result, n), _MOST_ROWS) for n in shown),
    ]
    if available(result):
        parts.append(svg(scene_of(result, Options()), summary(result)))
    # These classes stop MathJax from typesetting a name that has dollar signs in it.
    return "\n".join(['<div class="tex2jax_ignore mathjax_ignore">', *parts, "</div>"])
