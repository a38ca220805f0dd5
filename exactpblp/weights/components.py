"""A decomposition in the user's terms: components, directions and extreme weights."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ..exact.quadratic import Real, sort_key
from ..exact.rationals import Vector
from ..oracle import Backend, Infeasible, Point, Ray
from ..results.answers import DecompositionResult, heading
from ..results.parts import Component, Direction, Progress, Reason, Status
from .decomposition import Decomposition
from .envelope import Envelope, Vertex, around
from .region import Region

Order: TypeAlias = tuple[tuple[int, Real], Vector]


class Cell(NamedTuple):
    """A component, and the facet of the envelope that it is."""

    envelope: Envelope
    number: int
    vertices: list[Vertex]
    point: Point
    component: Component


class WeightSet:
    """What is proven of the weight set of a problem without λ, on a region or a part of one."""

    def __init__(
        self, backend: Backend, region: Region, outcome: Decomposition | Infeasible
    ) -> None:
        self.backend, self.region, self.outcome = backend, region, outcome
        self.weights: dict[Vertex, Vector] = {}
        """Each proven extreme weight. If all are proven, their hull is the bounded weights."""
        self.cells: list[Cell] = []
        """The facets whose vertices are all proven, by ascending image."""
        self.directions: list[Direction] = []
        self.cone_directions: list[Vector] = []
        if isinstance(outcome, Decomposition):
            self._read_cells(outcome)
            self._read_directions(outcome)

    @property
    def feasible(self) -> bool:
        return not isinstance(self.outcome, Infeasible)

    def direction(self, ray: Ray) -> Direction:
        return Direction(self._signed(ray.costs), self.backend.x(ray))

    def result(self) -> DecompositionResult:
        status, reason = Status.OPTIMAL, None
        if not self.feasible:
            status = Status.INFEASIBLE
        elif not self.cells:
            status = Status.UNBOUNDED
            reason = Reason.NO_EXTREME_IMAGE if self.weights else Reason.NO_OPTIMUM
        return DecompositionResult(
            status=status,
            reason=reason,
            **heading(self.backend.problem),
            components=tuple(cell.component for cell in self.cells),
            directions=tuple(self.directions),
            cone_directions=tuple(self.cone_directions),
            interior=self.region.interior,
        )

    def _read_cells(self, outcome: Decomposition) -> None:
        envelope, borders, incomplete = outcome.envelope, outcome.borders(), set[int]()
        for v in envelope.vertices:
            if v in outcome.proofs and borders.isdisjoint(v.tight):
                self.weights[v] = self.region.normalised(v.weight)
            else:
                incomplete |= v.tight
        for number, vertices in envelope.facets(outcome.points.keys() - incomplete).items():
            point, ordered = outcome.points[number], self._ordered(vertices)
            image, weights = (
                point.image(self.backend.problem),
                map(self.weights.__getitem__, ordered),
            )
            component = Component(image, self.backend.x(point), tuple(weights))
            self.cells.append(Cell(envelope, number, ordered, point, component))
        self.cells.sort(key=lambda cell: ascending(cell.component.image))

    def _ordered(self, vertices: list[Vertex]) -> list[Vertex]:
        """Put the least weight first, then go round a polygon, or else ascend."""
        if self.region.q != 3:
            return sorted(vertices, key=self._ranks.__getitem__)
        cycle = around(vertices)
        first = cycle.index(min(cycle, key=self.weights.__getitem__))
        return cycle[first:] + cycle[:first]

    @cached_property
    def _ranks(self) -> dict[Vertex, int]:
        """The place of each weight in ascending order. Fractions are slow to compare."""
        ratios = {v: [*map(Fraction.as_integer_ratio, w)] for v, w in self.weights.items()}
        # Unequal fractions whose denominators have at most b bits are more than 4⁻ᵇ apart.
        bits = 2 * max(q for weight in ratios.values() for _, q in weight).bit_length()
        ordered = sorted(ratios, key=lambda v: [(p << bits) // q for p, q in ratios[v]])
        return {v: rank for rank, v in enumerate(ordered)}

    def _read_directions(self, outcome: Decomposition) -> None:
        envelope, rays = outcome.envelope, outcome.rays
        facets = envelope.facets(envelope.half_spaces.keys() - outcome.points.keys())
        of_cone = facets.keys() - rays.keys() - outcome.borders()
        self.cone_directions = sorted(self._signed(envelope.half_spaces[n][:-1]) for n in of_cone)
        # Without facets no set of directions is the least, so all that were found are given.
        needed = [ray for number, ray in rays.items() if number in facets or envelope.flat]
        self.directions = sorted(map(self.direction, needed), key=lambda d: d.image)

    def _signed(self, costs: Iterable[int]) -> Vector:
        objectives = self.backend.problem.objectives
        return tuple(Fraction(f.sign * c) for f, c in zip(objectives, costs, strict=True))


def stopped_decomposition(
    backend: Backend, region: Region, parts: Iterable[WeightSet], progress: Progress
) -> DecompositionResult:
    """Return the components that are proven whole. Which directions are extreme is open."""
    components = [cell.component for part in parts for cell in part.cells]
    return DecompositionResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(backend.problem),
        components=tuple(sorted(components, key=lambda component: ascending(component.image))),
        interior=region.interior,
    )


def ascending(image: Vector) -> Order:
    """A key for the lexicographic order that is quick to compare."""
    return sort_key(image[0]), image
