"""The calls `plot` and `table`: they check their arguments and choose the format."""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, Literal, overload

from ..errors import InputError
from ..exact.quadratic import Quadratic, Real
from ..io.files import FilePath, write_atomically
from ..problem import to_list
from ..results.answers import ParametricResult, Result, rational_parameter, require_in_range
from ..results.parts import Status
from .notebook import summary
from .page import page
from .svg import svg
from .tables import tables
from .tikz import tikz
from .typesetting import as_csv, as_latex
from .views import Painter, View

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PICTURES = (".svg", ".png", ".pdf", ".tex", ".html")
_MOST_DIGITS = 20  # Irrationals are rounded from 80 bits.


@overload
def plot(
    result: Result, *, view: View | Iterable[View] = (), at: Iterable[object] = ()
) -> "Figure": ...
@overload
def plot(
    result: Result, path: FilePath, *, view: View | Iterable[View] = (), at: Iterable[object] = ()
) -> None: ...
def plot(
    result: Result,
    path: FilePath | None = None,
    *,
    view: View | Iterable[View] = (),
    at: Iterable[object] = (),
) -> "Figure | None":
    """Draw a result into a file, or else return it as a Matplotlib figure.

    Args:
        path: A .svg, .png, .pdf, .tex (TikZ) or .html file. A figure, PNG and PDF need Matplotlib.
        view: One or more of "weights", "intervals", "fronts" and "values". By default, all that
            the result has.
        at: The values of λ whose fronts and segments are drawn, or the one at which the page opens.

    >>> from exactpblp import example, solve
    >>> len(plot(solve(example("tie-case2")), view="fronts", at=[0, 1, 2]).axes)
    3
    """
    values = _parameters(result, at)
    views = [view] if isinstance(view, str) else list(view)
    if path is None:
        _require_matplotlib()
        from .mpl import figure

        return figure(Painter(result).scene(views, values))
    extension = os.path.splitext(path)[1].lower()
    if extension not in _PICTURES:
        raise InputError(f"a picture's name ends in {', '.join(_PICTURES)}", os.fspath(path))
    content: str | bytes
    if extension == ".html":
        if views or len(values) > 1:
            raise InputError("the page has every view, and opens at one value of λ")
        content = page(result, values[0] if values else None)
    elif extension == ".svg":
        content = svg(Painter(result).scene(views, values), summary(result))
    elif extension == ".tex":
        content = tikz(Painter(result).scene(views, values))
    else:
        _require_matplotlib()
        from .mpl import encoded

        content = encoded(Painter(result).scene(views, values), extension[1:])
    write_atomically(path, content)
    return None


def table(
    result: Result,
    name: str | None = None,
    *,
    format: Literal["csv", "latex"] = "csv",
    digits: int | None = None,
    at: Iterable[object] = (),
) -> str:
    """Return one table of a result as text.

    Args:
        name: "solutions", "breakpoints", "pieces" or "fronts" for `solve`; "components" or
            "weights" for `decompose`; "points" or "directions" for both. By default, the first.
        digits: Round to so many significant digits. By default numbers are exact.
        at: The values of λ for the table of fronts.

    >>> from exactpblp import example, solve
    >>> print(table(solve(example("tie-case2")), "breakpoints"), end="")
    lambda,belongs to,leaving,entering,tied
    1,both,s0,s1,s0=s1
    5,after,s2,,
    """
    values = _parameters(result, at)
    found = tables(result, values)
    name = name or next(iter(found))
    if name not in found:
        raise InputError(f"this result has the tables {', '.join(found)}, but not {name!r}")
    if values and name != "fronts":
        raise InputError("values of λ apply only to the table of fronts")
    if name == "fronts" and isinstance(result, ParametricResult) and not (values or result.fronts):
        raise InputError("the table of fronts needs values of λ: pass --at (at= in Python)")
    if format not in ("csv", "latex"):
        raise InputError(f"the format is 'csv' or 'latex', not {format!r}")
    if digits is not None and digits not in range(1, _MOST_DIGITS + 1):
        raise InputError(f"digits is a whole number from 1 to {_MOST_DIGITS}, not {digits!r}")
    return (as_csv if format == "csv" else as_latex)(found[name], digits)


def _parameters(result: Result, at: Iterable[object]) -> list[Real]:
    if not isinstance(result, Result):
        raise InputError(f"a result is needed, not a {type(result).__name__}: solve it first")
    if result.status == Status.STOPPED:
        raise InputError("the result is partial, since its run was stopped: finish the run first")
    at = to_list(at, "at is a list of values of λ")
    values = [value if isinstance(value, Quadratic) else rational_parameter(value) for value in at]
    for value in values:
        if not isinstance(result, ParametricResult):
            raise InputError("this result has no λ")
        require_in_range(value, result.range)
    return values


def _require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            'PNG, PDF and figures need Matplotlib: run pip install ".[plot]" in the folder of '
            "exactpblp, or write .svg, .tex or .html, which need nothing"
        )
