"""The candidates of a problem with any D. This goes beyond the paper; see docs/general.md.

The weights of all λ form the surface w₁w₄ = w₂w₃ among the weights of (c₁, c₂, d₁, d₂), and those
of one λ form a segment in it. A point is on the front at λ when its cell holds more than one
weight of that segment. This can change only where the segment passes an edge of the cell, which
is at a root of a quadratic. Between those roots one rational sample decides.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from ..deadline import Deadline
from ..exact.quadratic import ExtendedReal, Quadratic, Real, between, real_roots, sort_key
from ..exact.rationals import Weight
from ..problem import Range
from ..results.parts import Interval
from ..weights.components import Cell, WeightSet
from ..weights.decomposition import Decomposition
from ..weights.envelope import Vertex, edges
from ..weights.region import Region
from .reduction import Reduction
from .segment import clip
from .sweep import Candidate


class SurfaceRegion(Region):
    """Weights of (c₁, c₂, d₁, d₂), among which only the cells that meet the surface are needed."""

    needs_all = False

    def needs(self, cell: list[Vertex]) -> bool:
        return meets_surface(cell)


class Surface:
    """Reads the candidates of one range of λ off a weight set of (c₁, c₂, d₁, d₂).

    The weight set need only be proven on the cells for which `meets_surface` holds.
    """

    def __init__(
        self, reduction: Reduction, extent: Range, weight_set: WeightSet, deadline: Deadline
    ) -> None:
        self._reduction, self._extent, self._weight_set = reduction, extent, weight_set
        self._deadline = deadline

    def has_optimum(self) -> bool:
        """Whether some weighted sum has an optimum at some λ."""
        outcome = self._weight_set.outcome
        return isinstance(outcome, Decomposition) and meets_surface([*outcome.envelope.vertices])

    def isolated_value(self) -> Fraction | None:
        """Where no component meets the surface, return the one λ that may have a front."""
        if not isinstance(outcome := self._weight_set.outcome, Decomposition):
            return None
        # The bounded weights, if any, lie in a plane, and a plane contains the segment of at most
        # one λ.
        sides = [h[:-1] for h in outcome.envelope.half_spaces.values() if h[-1] == 0]
        values = self._critical([*outcome.envelope.vertices])
        return next((v for v in values if isinstance(v, Fraction) and has_segment(sides, v)), None)

    def candidates(self) -> list[Candidate]:
        return [*map(self._candidate, self._weight_set.cells)]

    def _candidate(self, cell: Cell) -> Candidate:
        sides, critical = _sides(cell), self._critical(cell.vertices)
        lower, upper = ([end] if isinstance(end, float) else [] for end in self._extent)
        points: list[ExtendedReal] = [*lower, *critical, *upper]
        spans: list[Interval] = []
        for start, end in pairwise(points):
            if has_segment(sides, between(start, end)):
                # An irrational root is a simple root. So if the point is on the front on both sides
                # of it, it is on the front at the root too, and the two spans join.
                if isinstance(start, Quadratic) and spans and spans[-1][1] is start:
                    start = spans.pop()[0]
                spans.append((start, end))
        present = [v for v in critical if isinstance(v, Fraction) and has_segment(sides, v)]
        return Candidate(
            *self._reduction.split(cell.component.image), cell.component.x, spans, present
        )

    def _critical(self, vertices: list[Vertex]) -> list[Real]:
        """Return a sorted list that includes each λ whose segment meets an edge of this face."""
        lower, upper = self._extent
        values: set[Real] = {end for end in self._extent if isinstance(end, Fraction)}
        for u, v in self._deadline.over(edges(vertices)):
            if _crosses(u.weight, v.weight) or not (_height(u.weight) and _height(v.weight)):
                roots = real_roots(*_meeting(u.weight, v.weight))
                values.update(root for root in roots if root > lower and root < upper)
        return sorted(values, key=sort_key)


def meets_surface(vertices: list[Vertex]) -> bool:
    """Whether a face holds a weight of some finite λ. Testing its edges is enough."""
    heights = [_height(v.weight) for v in vertices]
    if any(h == 0 and any(v.weight[:2]) for h, v in zip(heights, vertices, strict=True)):
        return True
    if min(heights, default=0) < 0 < max(heights, default=0):
        return True
    return any(_crosses(u.weight, v.weight) for u, v in edges(vertices))


def _height(w: Weight) -> int:
    """Return w₁w₄ − w₂w₃, which is zero on the surface."""
    return w[0] * w[3] - w[1] * w[2]


def _crosses(u: Weight, v: Weight) -> bool:
    """Whether the height of u + s·v, a quadratic in s, has an isolated root s > 0."""
    first, last = _height(u), _height(v)
    middle = u[0] * v[3] + v[0] * u[3] - u[1] * v[2] - v[1] * u[2]
    return first * last < 0 or (middle * (first + last) < 0 and middle**2 >= 4 * first * last)


def _meeting(u: Weight, v: Weight) -> tuple[int, int, int]:
    """Return the polynomial in λ that vanishes where the line uv meets w₃ = λw₁, w₄ = λw₂."""
    return (
        u[0] * v[1] - v[0] * u[1],
        v[0] * u[3] + v[2] * u[1] - u[0] * v[3] - u[2] * v[1],
        u[2] * v[3] - v[2] * u[3],
    )


def _sides(cell: Cell) -> list[Weight]:
    """Return the h with h·w ≥ 0 that bound a cell, by eliminating t from its neighbours."""
    half_spaces = cell.envelope.half_spaces
    *image, scale = half_spaces[cell.number]
    numbers = {number for u, v in edges(cell.vertices) for number in u.tight & v.tight}
    return [
        tuple([other[-1] * y - scale * h for y, h in zip(image, other, strict=False)])
        for other in (half_spaces[number] for number in numbers - {cell.number})
    ]


def has_segment(sides: Iterable[Weight], value: Fraction) -> bool:
    """Whether more than one t in [0, 1] has h·(t, 1 − t, λt, λ(1 − t)) ≥ 0 for each side h."""
    p, q = value.as_integer_ratio()
    part = clip([(q * h[0] + p * h[2], q * h[1] + p * h[3]) for h in sides])
    return part is not None and part.has_length
