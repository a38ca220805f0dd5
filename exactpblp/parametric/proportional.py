"""The tracks of a problem with D = α·d, by either of the paper's algorithms.

The weights of one λ form a segment of the triangle. Inside its interval a component is crossed by
that segment. At an end it is on the front only if it has an edge on the segment.
"""

from collections.abc import Hashable
from fractions import Fraction
from functools import partial

from ..lp.arithmetic import Arithmetic
from ..mapping import Mapper
from ..problem import Range
from ..rationals import Vector
from ..weights.components import Cell, WeightSet
from .enumeration import intervals_from_programs
from .reduction import Reduction
from .timeline import Track, key
from .weight_set import interval_from_weights


class Triangle:
    """The weight set of (c₁, c₂, d) for one range of λ."""

    def __init__(self, reduction: Reduction, extent: Range, weight_set: WeightSet) -> None:
        self._reduction, self._extent, self.weight_set = reduction, extent, weight_set
        self._parameters = {v: reduction.parameter(v.weight) for v in self.weight_set.weights}

    def has_optimum(self) -> bool:
        """Whether some weighted sum has an optimum at some λ."""
        values = set(self._parameters.values())
        return any(not isinstance(value, float) for value in values)

    def weights(self) -> dict[Hashable, list[Vector]]:
        """Return the extreme weights by the key of their λ."""
        weights: dict[Hashable, list[Vector]] = {}
        for vertex, value in self._parameters.items():
            if isinstance(value, Fraction):
                weights.setdefault(key(value), []).append(self.weight_set.weights[vertex])
        return weights

    def tracks(self) -> list[Track]:
        """Return a track for each component, by the weight set algorithm."""
        return [self._track(cell, None) for cell in self.weight_set.cells]

    def enumerated_tracks(self, arithmetic: Arithmetic, mapper: Mapper) -> list[Track]:
        """Return the same by the enumeration algorithm."""
        cells, program = self.weight_set.cells, self.weight_set.scaling.program
        job = partial(intervals_from_programs, self._reduction, self._extent, program, arithmetic)
        intervals = mapper(job, [cell.point for cell in cells])
        assert all(intervals), "a component has weights with a finite λ"
        return [*map(self._track, cells, intervals)]

    def lone_value(self) -> Fraction | None:
        """Where the bounded weights have no interior, return the one λ that may have a front."""
        values = set(self._parameters.values()) - {None}
        return value if len(values) == 1 and isinstance(value := values.pop(), Fraction) else None

    def _track(self, cell: Cell, interval: Range | None) -> Track:
        values = [self._parameters[v] for v in cell.vertices]
        interval = interval or interval_from_weights(values)
        keys = [key(v) if isinstance(v, Fraction) else v for v in values]
        present = [
            end
            for end in interval
            if isinstance(end, Fraction)
            and keys.count(key(end)) + keys.count(None) == self._reduction.k
        ]
        base, slope = self._reduction.split(cell.component.image)
        return Track(base, slope, cell.component.x, [interval], present, cell.component.weights)
