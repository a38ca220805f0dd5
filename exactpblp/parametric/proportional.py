"""The candidates of a problem with D = α·d, by either of the paper's algorithms.

The weights of one λ form a segment of the triangle. For a λ strictly inside a solution's interval,
the segment crosses the solution's component. At an end of the interval, the solution is on the
front only if an edge of its component lies on the segment.
"""

from collections.abc import Hashable, Mapping
from fractions import Fraction

from ..deadline import Deadline
from ..exact.rationals import Vector
from ..oracle import Point
from ..problem import Range
from ..weights.components import Cell, WeightSet
from .reduction import Reduction
from .sweep import Candidate, key
from .weight_set import Keyed, interval_from_weights, keyed


class Triangle:
    """Reads the candidates off a weight set of (c₁, c₂, d)."""

    def __init__(self, reduction: Reduction, weight_set: WeightSet, deadline: Deadline) -> None:
        self._reduction, self._weight_set, self._deadline = reduction, weight_set, deadline
        self._parameters = {
            vertex: None if (value := reduction.parameter(vertex.weight)) is None else keyed(value)
            for vertex in deadline.over(weight_set.weights)
        }
        """The λ of each extreme weight, and None for the apex, which has every λ."""

    def has_optimum(self) -> bool:
        """Whether some weighted sum has an optimum at some λ."""
        return any(p is None or not isinstance(p[1], float) for p in self._parameters.values())

    def weights(self) -> dict[Hashable, list[Vector]]:
        """Return the extreme weights by the key of their λ."""
        weights: dict[Hashable, list[Vector]] = {}
        for vertex, weight in self._deadline.over(self._weight_set.weights.items()):
            if (p := self._parameters[vertex]) and not isinstance(p[1], float):
                weights.setdefault(key(p[1]), []).append(weight)
        return weights

    def candidates(self) -> list[Candidate]:
        """Return a candidate for each component, by the weight set algorithm."""
        return [self._candidate(cell, None) for cell in self._weight_set.cells]

    def enumerated_candidates(self, intervals: Mapping[Point, Range]) -> list[Candidate]:
        """Return a candidate for each component, with the enumeration algorithm's interval."""
        return [self._candidate(cell, intervals[cell.point]) for cell in self._weight_set.cells]

    def isolated_value(self) -> Fraction | None:
        """Where the bounded weights have no interior, return the one λ that may have a front."""
        values = {p[1] for p in self._parameters.values() if p}
        return value if len(values) == 1 and isinstance(value := values.pop(), Fraction) else None

    def _candidate(self, cell: Cell, interval: Range | None) -> Candidate:
        self._deadline.check()
        reduction, component = self._reduction, cell.component
        parameters: list[Keyed | None] = [self._parameters[v] for v in cell.vertices]
        lower, upper = map(keyed, interval) if interval else interval_from_weights(parameters)
        on_edge = reduction.k - parameters.count(None)
        present = [
            end[1]
            for end in (lower, upper)
            if parameters.count(end) == on_edge and not isinstance(end[1], float)
        ]
        weights = component.weights if reduction.has_weights else ()
        base, slope = reduction.split(component.image)
        return Candidate(base, slope, component.x, [(lower[1], upper[1])], present, weights)
