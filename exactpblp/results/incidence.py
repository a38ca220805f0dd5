"""The faces of the upper image, as far as a finished decomposition lists them.

The points and directions of the upper image generate a pointed cone, one dimension higher. That
cone has a facet for each extreme weight, and a facet at infinity that contains the directions. The
edges follow from which generator lies on which facet.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from ..cone_edges import neighbours
from ..exact.rationals import Vector, common_denominator
from ..problem import Sense
from .parts import Component

_MOST_BITS = 2**28
"""The size up to which the whole incidence matrix is kept as bit sets."""


class Incidence:
    """Which generators lie on which facets.

    The generators are the directions, followed by the points. Facet 0 is the facet at infinity.
    """

    def __init__(
        self, components: Sequence[Component], directions: Sequence[Vector], senses: Sequence[Sense]
    ) -> None:
        self.weights: list[Vector] = []
        """The weight of each facet, starting with facet 1."""
        self.generators_on = [list(range(len(directions)))]
        """For each facet, the generators on it, in ascending order."""
        self._count = len(directions) + len(components)
        costs = [
            [
                (k, a if senses[k] == "min" else -a)
                for k, a in enumerate(common_denominator(d)[0])
                if a
            ]
            for d in directions
        ]
        numbers: dict[object, int] = {}
        for i, component in enumerate(components, len(directions)):
            for weight in component.weights:
                key = tuple(map(Fraction.as_integer_ratio, weight))  # Fractions hash slowly.
                if key not in numbers:
                    numbers[key] = len(self.generators_on)
                    self.weights.append(weight)
                    w, _ = common_denominator(weight)
                    self.generators_on.append(
                        [j for j, d in enumerate(costs) if not sum(w[k] * a for k, a in d)]
                    )
                self.generators_on[numbers[key]].append(i)

    @cached_property
    def facets_through(self) -> list[list[int]]:
        """For each generator, the facets through it, in ascending order."""
        through: list[list[int]] = [[] for _ in range(self._count)]
        for facet, generators in enumerate(self.generators_on):
            for generator in generators:
                through[generator].append(facet)
        return through

    def adjacent_generators(self) -> list[list[int]]:
        return _adjacent(self.facets_through, self.generators_on)

    def adjacent_components(self) -> tuple[tuple[int, ...], ...]:
        first = len(self.generators_on[0])
        lists = self.adjacent_generators()[first:] if self.weights else []
        return tuple(tuple(j - first for j in others if j >= first) for others in lists)

    def adjacent_facets(self) -> list[list[int]]:
        return _adjacent(self.generators_on, self.facets_through)


def _adjacent(through: list[list[int]], on: list[list[int]]) -> list[list[int]]:
    """Return the neighbours of each ray of a cone.

    `through` lists the facets through each ray, and `on` lists the rays on each facet.
    """
    if len(through) * len(on) <= _MOST_BITS:
        bits, every = [sum(1 << v for v in rays) for rays in on], (1 << len(through)) - 1
        return [
            sorted(neighbours(every ^ 1 << u, [bits[h] for h in hs]))
            for u, hs in enumerate(through)
        ]
    adjacent = []
    for u, hs in enumerate(through):  # Bit sets of only the rays that share a facet with u.
        near = sorted({v for h in hs for v in on[h]} - {u})
        place = {v: 1 << i for i, v in enumerate(near)} | {u: 0}
        facets = [sum(map(place.__getitem__, on[h])) for h in hs]
        adjacent.append(sorted(near[i] for i in neighbours((1 << len(near)) - 1, facets)))
    return adjacent
