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
from ..results.scores import Score
from . import claims
from .notebook import summary
from .page import page
from .scene import Scene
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
def plot(result: Result | Score, **arguments: Unpack[_Arguments]) -> "Figure": ...
@overload
def plot(result: Result | Score, path: FilePath, **arguments: Unpack[_Arguments]) -> None: ...
def plot(
    result: Result | Score,
    path: FilePath | None = None,
    *,
    view: View | Iterable[View] = (),
    at: Iterable[object] = (),
    weights: Iterable[object] | None = None,
    variables: str | Iterable[str] = (),
    digits: int | None = None,
    linear: bool = False,
) -> "Figure | None":
    """Draw a result or a score into a file, or else return it as a Matplotlib figure.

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
    require_digits(digits)
    views = [view] if isinstance(view, str) else list(view)
    extension = require_picture(path)
    if isinstance(result, Score):
        has_options = bool(views) or bool(list(at)) or weights is not None or variables or linear
        if has_options or extension == ".html":
            raise InputError("a score has one picture, which takes only digits, and it has no page")
        return _written(claims.scene(result, digits), str(result).partition("\n")[0], path)

    values = parameter_values(result, at)
    names = chosen_variables(variables, result.variables)
    options = Options(values, weight_vector(result, weights), names, digits, linear)
    if path is not None and extension == ".html":
        if views or len(values) > 1:
            raise InputError("the page has every view, and opens at one value of λ")
        write_atomically(path, page(result, options))
        return None
    return _written(scene_of(result, options, views), summary(result), path)


def require_picture(path: FilePath | None) -> str:
    """Require that a picture can be made at this path, or as a figure. Return its extension."""
    extension = "" if path is None else os.path.splitext(path)[1].lower()
    if path is not None and extension not in _PICTURES:
        raise InputError(f"a picture's name ends in {', '.join(_PICTURES)}", os.fspath(path))
    if extension in ("", ".png", ".pdf"):
        _require_matplotlib()
    return extension


def _written(scene: Scene, description: str, path: FilePath | None) -> "Figure | None":
    """Write a scene in the format of the path, or without a path return it as a figure."""
    if path is None:
        from .mpl import figure

        return figure(scene)
    extension = os.path.splitext(path)[1].lower()
    content: str | bytes
    if extension == ".svg":
        content = svg(scene, description)
    elif extension == ".tex":
        content = tikz(scene)
    else:
        from .mpl import encoded

        content = encoded(scene, extension[1:])
    write_atomically(path, content)
    return None


def _require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            'PNG, PDF and figures need Matplotlib: run pip install ".[plot]" in the checkout, '
            "or write .svg, .tex or .html, which need nothing"
        )
