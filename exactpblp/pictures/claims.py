"""The claims of a score over the true front, for each pair of objectives."""

from itertools import combinations

from ..errors import InputError
from ..exact.rationals import Vector
from ..results.layout import Layout
from ..results.limits import limits_sentence
from ..results.scores import ClaimVerdict, Score
from . import axes
from .arrangement import arranged, share_key
from .labels import equation, name
from .scales import Linear
from .scene import BLUE, GREY, INK, MANY, RED, WHITE, Dot, Line, Panel, Position, Scene

_MOST_OBJECTIVES = 6
_PANELS_PER_ROW = 3
_SIDE_ALONE, _SIDE_IN_A_ROW = 300.0, 150.0
_LIGHT_GREEN = "#CCDDAA"
_STYLES = {
    ClaimVerdict.DOMINATED: (WHITE, GREY),
    ClaimVerdict.NONDOMINATED: (_LIGHT_GREEN, INK),
    ClaimVerdict.UNATTAINABLE: (RED, INK),
}
"""The fill and the border of a claim's dot, in the order of painting."""


def scene(score: Score, digits: int | None) -> Scene:
    count = len(score.objectives)
    if not 2 <= count <= _MOST_OBJECTIVES:
        raise InputError(f"a score is drawn for 2 to {_MOST_OBJECTIVES} objectives, not {count}")
    if not score.front:
        raise InputError("there is nothing to draw: the problem is infeasible")
    shown = [*score.front, *score.claims, score.reference]
    scales = [Linear.around((point[k] for point in shown), 6, 6) for k in range(count)]
    side = _SIDE_ALONE if count == 2 else _SIDE_IN_A_ROW
    panels = []
    for pair in combinations(range(count), 2):
        panels.append(Panel(side, side, digits))
        _draw(panels[-1], score, pair, scales)
    at = "" if score.at is None else f" at {equation(score.at, digits)}"
    axes.title(panels[count > 2], f"Claims and the front{at}")
    rows = [panels[k : k + _PANELS_PER_ROW] for k in range(0, len(panels), _PANELS_PER_ROW)]
    share_key(rows)
    if score.limits:
        out = Layout(abbreviate=True, digits=digits)
        keyed = next(panel for panel in panels if panel.key)
        keyed.remark(limits_sentence(out, score.limits, score.objectives, score.senses))
    return arranged(rows)


def _draw(panel: Panel, score: Score, pair: tuple[int, int], scales: list[Linear]) -> None:
    def place(point: Vector) -> Position:
        across, up = (scales[k].position(point[k]) for k in pair)
        return across, up

    across, up = (f"{name(score.objectives[k])} ({score.senses[k]})" for k in pair)
    axes.horizontal(panel, across, scales[pair[0]].ticks())
    axes.vertical(panel, up, scales[pair[1]].ticks())

    corners = [*map(place, score.front)]
    few = len(corners) <= MANY
    edges = [Line([corners[i], corners[j]], BLUE, 1 if few else 0.4) for i, j in score.edges]
    panel.add(edges, "bounded edge of the front")
    # A claim's dot is larger than a point of the front, so that the point shows inside it.
    radius = 3.2 if len(score.claims) <= MANY else 2
    for verdict, (fill, border) in _STYLES.items():
        claims = [c for c, v in zip(score.claims, score.verdicts, strict=True) if v == verdict]
        panel.add([Dot(place(c), fill, radius, border) for c in claims], f"{verdict} claim")
    meaning = "extreme image" if score.continuous else "nondominated point"
    panel.add([Dot(at, BLUE, 1.5 if few else 0.8, BLUE) for at in corners], meaning)
    panel.add([Dot(place(score.reference), INK, 2.5)], "reference point")
