"""The weight triangle, drawn over (w₁, w₂) as in the paper.

The weights of one λ form a segment. A second axis shows, below the end of each segment, its λ.
Objectives of very unequal size are each divided by a unit of their own. On the triangle this is a
projective map, so straight lines stay straight.
"""

from collections.abc import Sequence
from fractions import Fraction
from string import ascii_uppercase

from ..exact.quadratic import Real
from ..exact.rationals import Vector
from ..problem import NON_NEGATIVE
from ..results.answers import DecompositionResult, ParametricResult
from ..results.triobjective import lifted, lifted_image
from . import axes
from .colouring import outline
from .labels import name, parameter, vector
from .parameter_axis import tie_meaning, tied_values
from .placement import LabelPlacer
from .scales import WeightScale, near, simplified, units
from .scene import BLUE, FEW, INK, RED, WHITE, Area, Dot, Line, Panel, Position, Text

_ROUND_VALUES = [Fraction(1, 5), Fraction(1, 2), Fraction(1), Fraction(2), Fraction(5)]


def decomposition(panel: Panel, result: DecompositionResult, colours: Sequence[str]) -> None:
    _frame(panel, result, [name(objective, 12) for objective in result.objectives])
    if result.directions:
        panel.key.append((Area([], WHITE), "no optimum"))
    _components(panel, result, colours, "y")


def parametric(
    panel: Panel, result: ParametricResult, colours: Sequence[str], at: Sequence[Real]
) -> None:
    """Draw the segments of the breakpoints, or of round values if they are many, and of `at`."""
    rates, few = segment_rates(result), len(result.breakpoints) <= FEW
    side = 0 if rates[0] else 1  # If λ is not in the first objective, all segments end at w₁ = 1.

    def ends(value: Real) -> list[Position]:
        w1, w2 = (float(1 / (1 + near(value) * rate)) for rate in rates)
        return [(w1, 0), (0, w2)]

    tied = tied_values(result)
    ties = tied[:FEW]
    rounds = [simplified(value / rates[side], 1) for value in _ROUND_VALUES]
    others = [point.value for point in result.breakpoints] if few else rounds
    dashed = [value for value in others if value not in ties and value not in at]
    chosen = [value for value in at if value not in ties]
    meaning = f"weights of a {'breakpoint' if few else 'round λ'}"
    panel.add([Line(ends(value), BLUE, 0.7, dashed=True) for value in dashed], meaning)
    panel.add([Line(ends(value), BLUE, 1.3) for value in chosen], "chosen λ")
    red = [Line(ends(value), RED, 1.8 if few else 0.8) for value in ties]
    panel.add(red, "tie" if ties == tied else f"weights of the {tie_meaning(len(tied))}")
    if result.range != NON_NEGATIVE:
        panel.key.append((Area([], WHITE), "no optimum, or outside the range of λ"))
    elif result.directions:
        panel.key.append((Area([], WHITE), "no optimum"))

    components = lifted(result)
    first, second = (name(objective, 12) for objective in result.objectives)
    _frame(panel, components, ["c₁", "c₂", "d"])
    panel.remark(f"c₁, c₂: {first} and {second} at λ = 0. d: the factor of λ.")
    named = dict.fromkeys([*at, *ties * few, *dashed, Fraction(0)])
    ticks = [(ends(value)[side][side], parameter(value, panel.digits)) for value in named]
    axes.secondary(panel, "λ", [*ticks, (0, "∞")], upright=bool(side))
    _components(panel, components, colours, "s")


def segment_rates(result: ParametricResult) -> Vector:
    """Return the vector r such that the segment of λ is drawn to end at 1/(1 + λrₖ) on axis k."""
    assert result.alpha is not None
    unit = units(lifted_image(result, solution) for solution in result.solutions)
    return tuple(a * unit[2] / unit[k] for k, a in enumerate(result.alpha))


def _frame(panel: Panel, result: DecompositionResult, objectives: Sequence[str]) -> None:
    unit = units(c.image for c in result.components)
    to_scale = len(set(unit)) == 1
    note = "w₁ on {}, w₂ on {}, w₃ on {}".format(*objectives)
    axes.title(panel, "Weight set components" + " (not to scale)" * (not to_scale), note)
    if not to_scale:
        panel.remark("Ticks give the true weights along their own axis.")
    axes.horizontal(panel, "", WeightScale(unit[0], unit[2]).ticks())
    axes.vertical(panel, "", WeightScale(unit[1], unit[2]).ticks())
    panel.marks.append(Line([(1, 0), (0, 1)]))
    panel.marks.append(Text(panel.shifted((1, 0), 10, 2), "w₁"))
    panel.marks.append(Text(panel.shifted((0, 1), 2, 8), "w₂"))


def _components(
    panel: Panel, result: DecompositionResult, colours: Sequence[str], prefix: str
) -> None:
    """Draw the components, named by the prefix and their index.

    If they are few, their images and extreme weights are written too: in place, or in the key.
    """
    components = result.components
    unit, few = units(c.image for c in components), len(components) <= FEW
    places = {w: _position(w, unit) for c in components for w in c.weights}
    polygons = [[places[w] for w in c.weights] for c in components]
    areas = [Area(p, c, outline(len(polygons))) for p, c in zip(polygons, colours, strict=True)]
    if few:
        panel.marks += areas
        panel.add([Dot(at, INK, 1.5) for at in places.values()], "extreme weight")
    else:
        panel.add(areas, "where one solution is optimal")

    placer, unnamed = LabelPlacer(panel), []
    inner = {vector(w, panel.digits): at for w, at in places.items() if few and 1 not in w}
    lettered = [
        (text, at)
        for text, at in inner.items()
        if len(inner) <= FEW and not placer.beside(at, text, over_lines=False)
    ]
    for i, area in enumerate(areas):
        text = f"{prefix}{i}"
        if few:
            image = vector(components[i].image, panel.digits)
            if placer.inside(area.corners, f"{text}\n{image}", over_lines=False):
                continue
            panel.key.append((area, f"{text}: {image}"))
        unnamed.append((text, area.corners))
    placer.name_regions(unnamed, len(areas))
    unlabelled = len(inner) if len(inner) > FEW else 0
    for letter, (text, at) in zip(ascii_uppercase, lettered, strict=False):
        if placer.beside(at, letter, over_lines=False) or placer.with_leader(at, letter):
            panel.key.append((None, f"{letter} = {text}".replace("= ≈", "≈ ")))
        else:
            unlabelled += 1
    panel.report_unlabelled(unlabelled, "extreme weight")


def _position(weight: Vector, unit: Vector) -> Position:
    w1, w2, w3 = (w * u for w, u in zip(weight, unit, strict=True))
    total = w1 + w2 + w3
    return float(w1 / total), float(w2 / total)
