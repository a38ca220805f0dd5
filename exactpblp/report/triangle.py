"""The weight triangle, drawn over (w₁, w₂) as in the paper.

The weights of one λ form a segment, and a second axis gives the λ of the segment that ends above
it. What has no room inside the triangle goes into a key in the empty half of the panel.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from string import ascii_uppercase
from typing import TypeAlias

from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..problem import NON_NEGATIVE
from ..results.answers import DecompositionResult, ParametricResult
from ..results.layout import label
from ..results.triobjective import lifted_image
from . import frames
from .colouring import outline
from .lettering import Letterer, name, number, vector
from .scales import FEW, near, simplified
from .scene import BLUE, GREY, INK, RED, Area, Dot, Line, Panel, Position, Text

Cells: TypeAlias = Mapping[str, tuple[Vector, Sequence[Vector]]]
"""By name, an image and its extreme weights."""
Key: TypeAlias = list[tuple[str, str]]
"""Lines of text, with their colours."""

_TICKS = [(0.0, "0"), (1.0, "1"), (0.25, "1/4"), (0.5, "1/2"), (0.75, "3/4")]
_ROUND_VALUES = [Fraction(1, 5), Fraction(1, 2), Fraction(1), Fraction(2), Fraction(5)]
_TO_SCALE = (Fraction(1),) * 3
_MOST_UNEQUAL = 20
_MOST_DOTTED = 40
_RULER_OFFSET = 22.0


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    cells = {f"y{i}": (c.image, c.weights) for i, c in enumerate(result.components)}
    key = [("white: unbounded", GREY)] * bool(result.directions)
    _draw(panel, cells, colours, [name(objective, 10) for objective in result.objectives], key)


def parametric(
    panel: Panel, result: ParametricResult, colours: Sequence[str], at: Sequence[Real]
) -> None:
    """Draw the segments of the breakpoints, or of round values if they are many, and of `at`."""
    rates, few = segment_rates(result), len(result.breakpoints) <= FEW
    side = 0 if rates[0] else 1  # If λ is not in the first objective, all segments end at w₁ = 1.

    def ends(value: Real) -> list[Position]:
        w1, w2 = (float(1 / (1 + near(value) * rate)) for rate in rates)
        return [(w1, 0), (0, w2)]

    tied = [point.value for point in result.breakpoints if point.ties]
    ties = tied[:FEW]
    rounds = [simplified(value / rates[side], 1) for value in _ROUND_VALUES]
    others = [point.value for point in result.breakpoints] if few else rounds
    dashed = [value for value in others if value not in ties and value not in at]
    chosen = [value for value in at if value not in ties]
    panel.marks += [Line(ends(value), BLUE, 0.7, dashed=True) for value in dashed]
    panel.marks += [Line(ends(value), BLUE, 1.3) for value in chosen]
    panel.marks += [Line(ends(value), RED, 1.8 if few else 0.8) for value in ties]

    named = dict.fromkeys([*at, *ties * few, *dashed, Fraction(0)])
    ticks = [(ends(value)[side][side], number(value, 7)) for value in named]
    frames.ruler(panel, "λ", [*ticks, (0, "∞")], _RULER_OFFSET, upright=bool(side))
    key = [
        *[("red: a tie" if ties == tied else f"red: {FEW} of {len(tied)} ties", RED)] * bool(ties),
        *[(f"dashed: {'a breakpoint' if few else 'a round λ'}", BLUE)] * bool(dashed),
        *[("solid: a chosen λ", BLUE)] * bool(chosen),
        *[("white: unbounded", GREY)] * bool(result.directions and result.range == NON_NEGATIVE),
    ]
    _draw(panel, _cells(result), colours, ["c₁", "c₂", "d"], key)


def segment_rates(result: ParametricResult) -> Vector:
    """Return the r for which the segment of λ is drawn to end at 1 / (1 + λrₖ) on axis k."""
    assert result.alpha is not None
    units = _units(_cells(result))
    return tuple(a * units[2] / units[k] for k, a in enumerate(result.alpha))


def _cells(result: ParametricResult) -> Cells:
    return {label(i): (lifted_image(result, s), s.weights) for i, s in enumerate(result.solutions)}


def _units(cells: Cells) -> Vector:
    """Objectives of very different sizes would squeeze all cells against one side.

    So each is then measured by its spread. This projective map keeps straight lines straight.
    """
    columns = zip(*(image for image, _ in cells.values()), strict=True)
    spreads = tuple(simplified(max(column) - min(column), 2) for column in columns)
    return spreads if 0 < _MOST_UNEQUAL * min(spreads) < max(spreads) else _TO_SCALE


def _position(weight: Vector, units: Vector) -> Position:
    if units != _TO_SCALE:
        scaled = [w * unit for w, unit in zip(weight, units, strict=True)]
        weight = tuple(w / sum(scaled) for w in scaled)
    return float(weight[0]), float(weight[1])


def _draw(
    panel: Panel, cells: Cells, colours: Sequence[str], objectives: Sequence[str], key: Key
) -> None:
    units, few = _units(cells), len(cells) <= FEW
    places = {w: _position(w, units) for _, weights in cells.values() for w in weights}
    polygons = [[places[w] for w in weights] for _, weights in cells.values()]
    border = outline(len(cells))
    panel.marks += [Area(p, colour, border) for p, colour in zip(polygons, colours, strict=True)]
    if len(cells) <= _MOST_DOTTED:
        panel.marks += [Dot(at, INK, 1.5 if few else 0.8) for at in places.values()]
    _frame(panel, objectives, to_scale=units == _TO_SCALE)

    letterer = Letterer(panel)
    letters = _name_weights(letterer, places) if few else []
    for (text, (image, _)), polygon in zip(cells.items(), polygons, strict=True):
        if few and letterer.inside(polygon, f"{text}\n{vector(image)}", over_lines=False):
            continue
        if letterer.inside(polygon, text) and few:
            key.append((f"{text}: {vector(image)}", INK))
    for text, colour in key + letters:
        letterer.in_corner(text, colour)


def _frame(panel: Panel, objectives: Sequence[str], to_scale: bool) -> None:
    note = "w₁ on {}, w₂ on {}, w₃ on {}".format(*objectives)
    frames.title(panel, "Weight set components" + " (not to scale)" * (not to_scale), note)
    frames.horizontal_axis(panel, "", _TICKS if to_scale else _TICKS[:2])
    frames.vertical_axis(panel, "", _TICKS if to_scale else _TICKS[:2])
    panel.marks.append(Line([(1, 0), (0, 1)]))
    panel.marks.append(Text(panel.shifted((1, 0), 10, 2), "w₁"))
    panel.marks.append(Text(panel.shifted((0, 1), 0, 8), "w₂"))


def _name_weights(letterer: Letterer, places: Mapping[Vector, Position]) -> Key:
    """Write each extreme weight at its dot, or else a letter. Return the key to the letters."""
    inner = [weight for weight in places if 1 not in weight]
    key: Key = []
    for weight in inner if len(inner) <= FEW else []:
        at, text, letter = places[weight], vector(weight), ascii_uppercase[len(key)]
        if "≈" in text or letterer.beside(at, text, over_lines=False):
            continue
        if letterer.beside(at, letter):
            key.append((f"{letter} = {text}", INK))
    return key
