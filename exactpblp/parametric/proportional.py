"""The tracks of a problem with D = α·d, by either of the paper's algorithms.

The weights of one λ form a segment of the triangle. Inside its interval a component is crossed by
that segment. At an end it is on the front only if it has an edge on the segment.
"""

from collections.abc import Hashable
from fractions import Fraction
from functools import cache, partial

from ..exact.rationals import Vector
from ..lp.arithmetic import Arithmetic
from ..mapping import Mapper
from ..problem import Range
from ..weights.components import Cell, WeightSet
from ..weights.envelope import Vertex
from .enumeration import intervals_from_programs
from .reduction import Reduction
from .timeline import Track, key
from .weight_set import Place, interval_from_weights, place


class Triangle:
    """Reads weight sets of (c₁, c₂, d) for one range of λ."""

    def __init__(self, reduction: Reduction, extent: Range) -> None:
        self._reduction, self._extent = reduction, extent

        @cache
        def place_of(vertex: Vertex) -> Place | None:
            value = reduction.parameter(vertex.weight)
            return None if value is None else place(value)

        self._place_of = place_of

    def has_optimum(self, weight_set: WeightSet) -> bool:
        """Whether some weighted sum has an optimum at some λ."""
        places = map(self._place_of, weight_set.weights)
        return any(p is None or not isinstance(p[1], float) for p in places)

    def weights(self, weight_set: WeightSet) -> dict[Hashable, list[Vector]]:
        """Return the extreme weights by the key of their λ."""
        weights: dict[Hashable, list[Vector]] = {}
        for vertex, weight in weight_set.weights.items():
            if (p := self._place_of(vertex)) and not isinstance(p[1], float):
                weights.setdefault(key(p[1]), []).append(weight)
        return weights

    def track(self, cell: Cell) -> Track:
        """Return the track of a component, by the weight set algorithm."""
        places = [*map(self._place_of, cell.vertices)]
        return self._track(cell, places, *interval_from_weights(places))

    def enumerated_tracks(
        self, weight_set: WeightSet, arithmetic: Arithmetic, mapper: Mapper
    ) -> list[Track]:
        """Return those of all components, by the enumeration algorithm."""
        cells, program = weight_set.cells, weight_set.scaling.program
        job = partial(intervals_from_programs, self._reduction, self._extent, program, arithmetic)
        tracks = []
        for cell, interval in zip(cells, mapper(job, [cell.point for cell in cells]), strict=True):
            assert interval, "a component has weights with a finite λ"
            places = [*map(self._place_of, cell.vertices)]
            tracks.append(self._track(cell, places, *map(place, interval)))
        return tracks

    def lone_value(self, weight_set: WeightSet) -> Fraction | None:
        """Where the bounded weights have no interior, return the one λ that may have a front."""
        values = {p[1] for p in map(self._place_of, weight_set.weights) if p}
        return value if len(values) == 1 and isinstance(value := values.pop(), Fraction) else None

    def _track(self, cell: Cell, places: list[Place | None], lower: Place, upper: Place) -> Track:
        reduction, component = self._reduction, cell.component
        on_edge = reduction.k - places.count(None)
        present = [
            end[1]
            for end in (lower, upper)
            if places.count(end) == on_edge and not isinstance(end[1], float)
        ]
        weights = component.weights if reduction.has_weights else ()
        base, slope = reduction.split(component.image)
        return Track(base, slope, component.x, [(lower[1], upper[1])], present, weights)
