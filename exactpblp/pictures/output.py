"""The call `plot`: it checks its arguments and chooses the format."""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, TypedDict, Unpack, overload

from ..errors import InputError
from ..export.arguments import parameter_values, weight_vector
from ..io.files import FilePath, write_atomically
from ..results.answers import Result
from ..results.layout import require_digits
from ..results.naming import chosen_variables
from .notebook import summary
from .page import page
from .svg import svg
from .tikz import tikz
from .views import Options, View, scene_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PICTURES = (".svg", ".png", ".pdf", ".tex", ".html")


class _Arguments(TypedDict, total=False):
    view: View | Iterable[View]
    at: Iterable[object]
    weights: Iterable[object] | None
    variables: str | Iterable[str]
    digits: int | None
    linear: bool


@overload
def plot(result: Result, **arguments: Unpack[_Arguments]) -> "Figure": ...
@overload
def plot(result: Result, path: FilePath, **arguments: Unpack[_Arguments]) -> None: ...
def plot(
    result: Result,
    path: FilePath | None = None,
    *,
    view: View | Iterable[View] = (),
    at: Iterable[object] = (),
    weights: Iterable[object] | None = None,
    variables: str | Iterable[str] = (),
    digits: int | None = None,
    linear: bool = False,
) -> "Figure | None":
    """Draw a result into a file, or else return it as a Matplotlib figure.

    Args:
        path: A .svg, .png, .pdf, .tex (TikZ) or .html file. A figure, PNG and PDF need Matplotlib.
        view: One or more of "weights", "intervals", "fronts", "values", "prices", "plane",
            "variables" and "images". By default, those of the first five that the result has.
        at: The values of λ whose fronts and segments are drawn. The page opens at a single value.
        weights: A weight for each objective, for the view "variables". By default all are 1.
        variables: The names of the variables for that view, and for the page's list. By default
            the view has the five that change most. With `weights` or `variables`, "variables" is
            the default view.
        digits: Round the labels to so many significant digits.
        linear: Draw every λ axis to scale. By default crowded breakpoints are spaced evenly.

    >>> from exactpblp import example, solve
    >>> len(plot(solve(example("tie-case2")), view="fronts", at=[0, 1, 2]).axes)
    3
    """
    values = parameter_values(result, at)
    require_digits(digits)
    names = chosen_variables(variables, result.variables)
    options = Options(values, weight_vector(result, weights), names, digits, linear)
    views = [view] if isinstance(view, str) else list(view)
    if path is None:
        _require_matplotlib()
        from .mpl import figure

        return figure(scene_of(result, options, views))
    extension = os.path.splitext(path)[1].lower()
    if extension not in _PICTURES:
        raise InputError(f"a picture's name ends in {', '.join(_PICTURES)}", os.fspath(path))
    content: str | bytes
    if extension == ".html":
        if views or len(values) > 1:
            raise InputError("the page has every view, and opens at one value of λ")
        content = page(result, options)
    elif extension == ".svg":
        content = svg(scene_of(result, options, views), summary(result))
    elif extension == ".tex":
        content = tikz(scene_of(result, options, views))
    else:
        _require_matplotlib()
        from .mpl import encoded

        content = encoded(scene_of(result, options, views), extension[1:])
    write_atomically(path, content)
    return None


def _require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            'PNG, PDF and figures need Matplotlib: run pip install ".[plot]" in the checkout, '
            "or write .svg, .tex or .html, which need nothing"
        )
