"""The weight triangle, drawn over (w₁, w₂) as in the paper.

The weights of one λ form a segment, and a second axis gives the λ of the segment that ends above
it. What has no room inside the triangle goes into a key in the empty half of the panel.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from string import ascii_uppercase

from ..problem import NON_NEGATIVE
from ..quadratic import Real
from ..rationals import Vector
from ..results.answers import DecompositionResult, ParametricResult
from ..results.layout import label
from ..results.triobjective import lifted_image
from . import frames
from .colouring import outline
from .lettering import Letterer, extent, name, number, vector
from .scales import FEW, near
from .scene import BLUE, GREY, INK, LINE_HEIGHT, RED, Area, Dot, Line, Panel, Position, Text

_TICKS = [(0.0, "0"), (0.25, "1/4"), (0.5, "1/2"), (0.75, "3/4"), (1.0, "1")]
_ROUND_VALUES = [Fraction(1, 5), Fraction(1, 2), Fraction(1), Fraction(2), Fraction(5)]
_MOST_DOTTED = 40
_RULER_OFFSET = 22.0


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    cells = {f"y{i}": (c.image, c.weights) for i, c in enumerate(result.components)}
    _components(panel, cells, colours, [("white: unbounded", GREY)] * bool(result.directions))
    _title(panel, [name(objective, 10) for objective in result.objectives])


def parametric(
    panel: Panel, result: ParametricResult, colours: Sequence[str], at: Sequence[Real]
) -> None:
    """Draw the segments of the breakpoints, or of round values if they are many, and of `at`."""
    assert result.alpha is not None
    alpha, few = result.alpha, len(result.breakpoints) <= FEW

    def ends(value: Real) -> list[Position]:
        w1, w2 = (float(1 / (1 + near(value) * a)) for a in alpha)
        return [(w1, 0), (0, w2)]

    ties = [point.value for point in result.breakpoints if point.ties][:FEW]
    others = [point.value for point in result.breakpoints] if few else _ROUND_VALUES
    dashed = [value for value in others if value not in ties and value not in at]
    chosen = [value for value in at if value not in ties]
    panel.marks += [Line(ends(value), BLUE, 0.7, dashed=True) for value in dashed]
    panel.marks += [Line(ends(value), BLUE, 1.3) for value in chosen]
    panel.marks += [Line(ends(value), RED, 1.8) for value in ties]

    side = 0 if alpha[0] else 1  # If λ is not in the first objective, all segments end at w₁ = 1.
    named = dict.fromkeys([*at, *ties, *dashed, Fraction(0)])
    ticks = [(ends(value)[side][side], number(value, 7)) for value in named]
    frames.ruler(panel, "λ", [*ticks, (0, "∞")], _RULER_OFFSET, upright=bool(side))

    cells = {label(i): (lifted_image(result, s), s.weights) for i, s in enumerate(result.solutions)}
    key = [
        *[("red: a tie", RED)] * bool(ties),
        *[(f"dashed: {'a breakpoint' if few else 'a round λ'}", BLUE)] * bool(dashed),
        *[("solid: a chosen λ", BLUE)] * bool(chosen),
        *[("white: unbounded", GREY)] * bool(result.directions and result.range == NON_NEGATIVE),
    ]
    _components(panel, cells, colours, key)
    _title(panel, ["c₁", "c₂", "d"])


def _title(panel: Panel, objectives: Sequence[str]) -> None:
    frames.title(panel, "Weight set components", "w₁ on {}, w₂ on {}, w₃ on {}".format(*objectives))


def _components(
    panel: Panel,
    cells: Mapping[str, tuple[Vector, Sequence[Vector]]],
    colours: Sequence[str],
    key: list[tuple[str, str]],
) -> None:
    """Draw and name the cells, each an image with its extreme weights."""
    polygons = [[*map(_position, weights)] for _, weights in cells.values()]
    border, few = outline(len(cells)), len(cells) <= FEW
    panel.marks += [Area(p, colour, border) for p, colour in zip(polygons, colours, strict=True)]
    if len(cells) <= _MOST_DOTTED:
        corners = sorted({at for polygon in polygons for at in polygon})
        panel.marks += [Dot(at, INK, 1.5 if few else 0.8) for at in corners]
    panel.marks.append(Line([(1, 0), (0, 1)]))
    frames.horizontal_axis(panel, "", _TICKS)
    frames.vertical_axis(panel, "", _TICKS)
    panel.marks.append(Text(panel.shifted((1, 0), 4, 2), "w₁", align="left"))
    panel.marks.append(Text(panel.shifted((0, 1), 4, 4), "w₂", align="left"))

    letterer = Letterer(panel)
    letters = _name_weights(letterer, [w for _, weights in cells.values() for w in weights if few])
    for (text, (image, _)), polygon in zip(cells.items(), polygons, strict=True):
        if few and letterer.inside(polygon, f"{text}\n{vector(image)}", over_lines=False):
            continue
        if letterer.inside(polygon, text) and few:
            key.append((f"{text}: {vector(image)}", INK))
    _write_key(panel, key + letters)


def _name_weights(letterer: Letterer, weights: Sequence[Vector]) -> list[tuple[str, str]]:
    """Write each extreme weight at its dot, or else a letter. Return the key to the letters."""
    inner = [w for w in dict.fromkeys(weights) if 1 not in w]
    key: list[tuple[str, str]] = []
    for weight in inner if len(inner) <= FEW else []:
        at, text, letter = _position(weight), vector(weight), ascii_uppercase[len(key)]
        if "≈" in text or letterer.beside(at, text, over_lines=False):
            continue
        if letterer.beside(at, letter):
            key.append((f"{letter} = {text}", INK))
    return key


def _write_key(panel: Panel, key: Sequence[tuple[str, str]]) -> None:
    """Fill the corner from the top, with the lines that stay clear of the triangle."""
    depth = 0.0
    for text, colour in key:
        if depth + extent(text)[0] + LINE_HEIGHT <= panel.width:
            panel.marks.append(Text(panel.shifted((1, 1), 8, -depth), text, colour, align="right"))
            depth += LINE_HEIGHT


def _position(weight: Vector) -> Position:
    return float(weight[0]), float(weight[1])
