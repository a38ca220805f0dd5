"""The tracks of a problem with D = α·d, by either of the paper's algorithms.

The weights of one λ form a segment of the triangle. Inside its interval a component is crossed by
that segment. At an end it is on the front only if it has an edge on the segment.
"""

from collections.abc import Hashable
from fractions import Fraction

from ..lp.arithmetic import SimplexFactory
from ..problem import Range
from ..rationals import Vector
from ..weights.components import Cell, WeightSet
from .enumeration import interval_from_programs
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

    def tracks(self, enumerate_with: SimplexFactory | None = None) -> list[Track]:
        """Return a track for each component. With a simplex, find its interval by enumeration."""
        return [self._track(cell, enumerate_with) for cell in self.weight_set.cells]

    def lone_value(self) -> Fraction | None:
        """Where the bounded weights have no interior, return the one λ that may have a front."""
        values = set(self._parameters.values()) - {None}
        return value if len(values) == 1 and isinstance(value := values.pop(), Fraction) else None

    def _track(self, cell: Cell, enumerate_with: SimplexFactory | None) -> Track:
        values = [self._parameters[v] for v in cell.vertices]
        if enumerate_with is None:
            interval: Range | None = interval_from_weights(values)
        else:
            program = self.weight_set.scaling.program
            interval = interval_from_programs(
                self._reduction, self._extent, program, cell.point, enumerate_with
            )
        assert interval is not None, "a component has weights with a finite λ"
        keys = [key(v) if isinstance(v, Fraction) else v for v in values]
        present = [
            end
            for end in interval
            if isinstance(end, Fraction)
            and keys.count(key(end)) + keys.count(None) == self._reduction.k
        ]
        base, slope = self._reduction.split(cell.component.image)
        return Track(base, slope, cell.component.x, [interval], present, cell.component.weights)
