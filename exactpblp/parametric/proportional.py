"""The tracks of a problem with D = α·d, by either of the paper's algorithms.

The weights of one λ form a segment of the triangle. Inside its interval a component is crossed by
that segment. At an end it is on the front only if it has an edge on the segment.
"""

from collections.abc import Hashable
from fractions import Fraction
from typing import Literal, TypeAlias

from ..lp.arithmetic import Arithmetic
from ..problem import Range
from ..rationals import Vector
from ..weights.components import Cell, WeightSet
from .enumeration import interval_from_programs
from .lone import lone_tracks
from .reduction import Reduction
from .timeline import Track, key
from .weight_set import interval_from_weights

Algorithm: TypeAlias = Literal["weight-set", "enumeration"]


class Triangle:
    """The weight set of (c₁, c₂, d) for one range of λ."""

    def __init__(
        self, reduction: Reduction, extent: Range, arithmetic: Arithmetic, algorithm: Algorithm
    ) -> None:
        self._reduction, self._extent = reduction, extent
        self._arithmetic, self._algorithm = arithmetic, algorithm
        self.weight_set = WeightSet(reduction.lifted, arithmetic, reduction.region(extent))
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
        if self.weight_set.cells:
            return [self._track(cell) for cell in self.weight_set.cells]
        # The bounded weights have no interior, so at most one λ has a front.
        values = set(self._parameters.values()) - {None}
        if len(values) == 1 and isinstance(value := values.pop(), Fraction):
            return lone_tracks(self._reduction, value, self._arithmetic)
        return []

    def _track(self, cell: Cell) -> Track:
        values = [self._parameters[v] for v in cell.vertices]
        if self._algorithm == "weight-set":
            interval: Range | None = interval_from_weights(values)
        else:
            program = self.weight_set.scaling.program
            interval = interval_from_programs(
                self._reduction, self._extent, program, cell.point, self._arithmetic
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
