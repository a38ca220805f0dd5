"""The weight triangle, drawn over (w₁, w₂) as in the paper."""

from collections.abc import Sequence
from fractions import Fraction

from ..rationals import Vector
from ..results.answers import DecompositionResult, ParametricResult
from ..results.layout import label
from ..results.parts import Breakpoint
from ..results.triobjective import lifted_image
from . import frames
from .colouring import outline
from .lettering import Letterer, equation, name, vector
from .scales import FEW, near
from .scene import BLUE, INK, RED, Area, Dot, Line, Panel, Position

_TICKS = [(0.0, "0"), (0.25, "1/4"), (0.5, "1/2"), (0.75, "3/4"), (1.0, "1")]
_MOST_DOTTED = 40
_SEGMENT_GAP = 0.12
_ALONG = (0.35, 0.5, 0.25, 0.65, 0.15, 0.8, 0.08)


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    cells = [c.weights for c in result.components]
    _cells(panel, cells, colours, result.objectives)
    letterer = Letterer(panel)
    for i, component in enumerate(result.components):
        _name_cell(letterer, component.weights, f"y{i}", component.image)
    _name_weights(letterer, [w for cell in cells for w in cell])
    frames.title(panel, "Weight set components", "w₃ = 1 - w₁ - w₂")


def parametric(panel: Panel, result: ParametricResult, colours: Sequence[str]) -> None:
    cells = [s.weights for s in result.solutions]
    _cells(panel, cells, colours, result.objectives)
    shown = _spread(result)
    for point, ends in shown:
        panel.marks.append(Line(ends, RED, 1.6) if point.ties else Line(ends, BLUE, 0.8, True))

    letterer = Letterer(panel)
    for i, solution in enumerate(result.solutions):
        _name_cell(letterer, solution.weights, label(i), lifted_image(result, solution))
    for point, (a, b) in shown:
        along = [(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in _ALONG]
        text = equation(point.value) + ", tie" * bool(point.ties)
        colour = RED if point.ties else BLUE
        if not letterer.at(along, text, colour):
            letterer.beside(along, text, colour)
    decisive = [w for point, _ in shown for w in point.weights]
    _name_weights(letterer, decisive + [w for cell in cells for w in cell])

    total = len(result.breakpoints)
    note = f"segments of {len(shown)} of the {total} breakpoints"
    frames.title(panel, "Weights of (c₁, c₂, d)", note if len(shown) < total else "")


def _cells(
    panel: Panel, cells: Sequence[Sequence[Vector]], colours: Sequence[str], names: Sequence[str]
) -> None:
    for weights, colour in zip(cells, colours, strict=True):
        panel.marks.append(Area([*map(_position, weights)], colour, outline(len(cells))))
    if len(cells) <= _MOST_DOTTED:
        corners = sorted({_position(w) for cell in cells for w in cell})
        panel.marks += [Dot(at, INK, 1.5 if len(cells) <= FEW else 0.8) for at in corners]
    panel.marks.append(Line([(1, 0), (0, 1)]))
    frames.horizontal_axis(panel, f"w₁, the weight of {name(names[0])}", _TICKS)
    frames.vertical_axis(panel, f"w₂, the weight of {name(names[1])}", _TICKS)


def _spread(result: ParametricResult) -> list[tuple[Breakpoint, list[Position]]]:
    """Return the segments to draw: all of a few, and else some that keep apart, ties first."""
    assert result.alpha is not None
    shown: list[tuple[Breakpoint, list[Position]]] = []
    for point in sorted(result.breakpoints, key=lambda point: not point.ties):
        w1, w2 = (float(1 / (1 + near(point.value) * a)) for a in result.alpha)
        gaps = (max(abs(w1 - a[0]), abs(w2 - b[1])) for _, (a, b) in shown)
        if len(result.breakpoints) <= FEW or min(gaps, default=1) >= _SEGMENT_GAP:
            shown.append((point, [(w1, 0), (0, w2)]))
    return shown


def _name_cell(letterer: Letterer, weights: Sequence[Vector], text: str, image: Vector) -> None:
    letterer.inside([*map(_position, weights)], [f"{text}\n{vector(image)}", text])


def _name_weights(letterer: Letterer, weights: Sequence[Vector]) -> None:
    inner = [w for w in dict.fromkeys(weights) if Fraction(1) not in w]
    for weight in inner if len(inner) <= FEW else []:
        if "≈" not in (text := vector(weight)):
            letterer.beside([_position(weight)], text)


def _position(weight: Vector) -> Position:
    return float(weight[0]), float(weight[1])
