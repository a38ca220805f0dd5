"""A decomposition in the user's terms: components, directions and extreme weights."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple, Self, TypeAlias

from ..deadline import Deadline, Stopped
from ..exact.quadratic import Real, sort_key
from ..exact.rationals import Vector
from ..oracle import Backend, Infeasible, Oracle, Point, Ray
from ..results.answers import DecompositionResult, heading
from ..results.parts import Component, Direction, Progress, Reason, Status
from .decomposition import Decomposition
from .envelope import Envelope, Vertex, around
from .findings import Optimum
from .mixtures import Mixtures
from .region import Region

Order: TypeAlias = tuple[tuple[int, Real], Vector]


class Cell(NamedTuple):
    """A component, together with its facet of the envelope."""

    envelope: Envelope
    number: int
    vertices: list[Vertex]
    point: Point
    component: Component


class WeightSet:
    """What is proven of the weight set of a problem without λ, on a region or a part of one."""

    def __init__(
        self,
        backend: Backend,
        region: Region,
        outcome: Decomposition | Infeasible,
        supports: Sequence[Optimum] | None = None,
    ) -> None:
        self.backend, self.region, self.outcome = backend, region, outcome
        self.supports = supports
        """Only if the envelope is within a gap: the optima that show its points nondominated."""
        self.weights: dict[Vertex, Vector] = {}
        """The weight of each proven vertex.

        Once all vertices are proven, these span the weights whose weighted sum is bounded.
        """
        self.cells: list[Cell] = []
        """The facets whose vertices are all proven, by ascending image."""
        self.directions: list[Direction] = []
        self.cone_directions: list[Vector] = []

    def read(self, deadline: Deadline) -> Self:
        """Fill in the weights, cells and directions from the decomposition."""
        if isinstance(outcome := self.outcome, Decomposition):
            self.cells = sorted(self._cells(outcome, deadline), key=_by_image)
            self._read_directions(outcome)
        return self

    def read_some(self, deadline: Deadline) -> Self:
        """For a stopped run: fill in proven cells until the deadline.

        Each cell's x is computed at once, so that writing the result later takes little time.
        """
        if isinstance(outcome := self.outcome, Decomposition):
            with suppress(Stopped):
                for cell in self._cells(outcome, deadline):
                    cell.component.x.nonzero()
                    self.cells.append(cell)
        return self

    @property
    def feasible(self) -> bool:
        return not isinstance(self.outcome, Infeasible)

    @property
    def oracle(self) -> Oracle:
        """The oracle of the problem of which this is the exact weight set."""
        if self.supports is None or isinstance(self.outcome, Infeasible):
            return self.backend.oracle
        return Mixtures(self.outcome)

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

    def _cells(self, outcome: Decomposition, deadline: Deadline) -> Iterator[Cell]:
        """Yield the proven cells, and record their weights in `self.weights`."""
        envelope, borders = outcome.envelope, outcome.borders()
        proven, incomplete = list[Vertex](), set[int]()
        for v in deadline.over(envelope.vertices):
            if v in outcome.proofs and borders.isdisjoint(v.tight):
                proven.append(v)
            else:
                incomplete |= v.tight
        facets = envelope.facets(outcome.points.keys() - incomplete)
        ranks = self._ranks(proven, deadline) if facets and self.region.q != 3 else None
        for number, vertices in deadline.over(facets.items()):
            self._note(vertices, deadline)
            ordered = sorted(vertices, key=ranks.__getitem__) if ranks else self._cycle(vertices)
            point, weights = outcome.points[number], tuple(map(self.weights.__getitem__, ordered))
            component = Component(point.image(self.backend.problem), self.backend.x(point), weights)
            yield Cell(envelope, number, ordered, point, component)
        self._note(proven, deadline)

    def _note(self, vertices: list[Vertex], deadline: Deadline) -> None:
        for v in vertices:
            if v not in self.weights:
                deadline.check()
                self.weights[v] = self.region.normalised(v.weight)

    def _cycle(self, polygon: list[Vertex]) -> list[Vertex]:
        """Return the vertices of a polygon in cyclic order, starting at the least weight."""
        cycle = around(polygon)
        first = cycle.index(min(cycle, key=self.weights.__getitem__))
        return cycle[first:] + cycle[:first]

    def _ranks(self, vertices: list[Vertex], deadline: Deadline) -> dict[Vertex, int]:
        """Rank the weights in ascending order, by integer keys, since fractions compare slowly."""
        sizes = {v: self.region.size(v.weight) for v in deadline.over(vertices)}
        # Unequal fractions whose denominators have at most b bits are more than 4⁻ᵇ apart.
        bits = 2 * max(sizes.values(), default=0).bit_length()
        keys = {v: [(w << bits) // sizes[v] for w in v.weight] for v in deadline.over(vertices)}
        return {v: rank for rank, v in enumerate(sorted(keys, key=keys.__getitem__))}

    def _read_directions(self, outcome: Decomposition) -> None:
        envelope, rays = outcome.envelope, outcome.rays
        facets = envelope.facets(envelope.half_spaces.keys() - outcome.points.keys())
        of_cone = facets.keys() - rays.keys() - outcome.borders()
        self.cone_directions = sorted(self._signed(envelope.half_spaces[n][:-1]) for n in of_cone)
        # A flat envelope has no facets, and then there is no unique minimal set of directions. In
        # that case every ray that was found is listed.
        needed = [ray for number, ray in rays.items() if number in facets or envelope.flat]
        self.directions = sorted(map(self.direction, needed), key=lambda d: d.image)

    def _signed(self, costs: Iterable[int]) -> Vector:
        objectives = self.backend.problem.objectives
        return tuple(Fraction(f.sign * c) for f, c in zip(objectives, costs, strict=True))


def stopped_decomposition(
    backend: Backend, region: Region, parts: Iterable[WeightSet], progress: Progress
) -> DecompositionResult:
    """Return the result of a stopped run: the components whose vertices are all proven.

    It lists no directions, since it is not yet known which of them are extreme.
    """
    components = [cell.component for part in parts for cell in part.cells]
    return DecompositionResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(backend.problem),
        components=tuple(sorted(components, key=lambda component: ascending(component.image))),
        interior=region.interior,
    )


def _by_image(cell: Cell) -> Order:
    return ascending(cell.component.image)


def ascending(image: Vector) -> Order:
    """A key for the lexicographic order that is quick to compare."""
    return sort_key(image[0]), image
