"""The call `plot`: it checks its arguments and chooses the format."""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, overload

from ..errors import InputError
from ..io.files import FilePath, write_atomically
from ..results.answers import Result
from .arguments import parameter_values
from .notebook import summary
from .page import page
from .svg import svg
from .tikz import tikz
from .views import Painter, View

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PICTURES = (".svg", ".png", ".pdf", ".tex", ".html")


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
    values = parameter_values(result, at)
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


def _require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            'PNG, PDF and figures need Matplotlib: run pip install ".[plot]" in the folder of '
            "exactpblp, or write .svg, .tex or .html, which need nothing"
        )
