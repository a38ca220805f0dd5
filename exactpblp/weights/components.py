"""A decomposition in the user's terms: components, directions and extreme weights."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ..exact.quadratic import Real, sort_key
from ..exact.rationals import Vector
from ..lp.basis import BasicSolution
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas
from ..problem import Problem
from ..results.answers import DecompositionResult, heading
from ..results.parts import Component, Direction, Progress, Reason, Status
from .decomposition import Decomposition
from .envelope import Envelope, HalfSpace, Vertex, around
from .region import Region
from .tiles import seams

Order: TypeAlias = tuple[tuple[int, Real], Vector]


class Cell(NamedTuple):
    """A component, and what stands behind it in the envelope and the simplex."""

    envelope: Envelope
    number: int
    vertices: list[Vertex]
    point: BasicSolution
    component: Component
    order: Order


Outcome: TypeAlias = Decomposition | Farkas


class Reader:
    """Turns vertices and cells into fractions, once each. That is much of the work left over."""

    def __init__(self, scaling: Scaling, region: Region) -> None:
        self.scaling, self.region = scaling, region
        self._weights: dict[Vertex, Vector] = {}
        self._cells: dict[HalfSpace, Cell] = {}

    def read(self, outcome: Outcome) -> "WeightSet":
        return WeightSet(self, outcome)

    def cells(self, tile: Decomposition) -> Iterator[Cell]:
        """Read the proven cells off the seams, which gluing will leave as they are."""
        envelope, unread = tile.envelope, set()
        for number in tile.points:
            known = self._cells.get(envelope.half_spaces[number])
            if known and known.vertices[0] in envelope.vertices:  # It may have been built anew.
                yield Cell(envelope, number, *known[2:])
            else:
                unread.add(number)
        unread.difference_update(*(v.tight for v in _provisional(tile)))
        for number, vertices in envelope.facets(unread).items():
            cell = self._read(envelope, number, vertices, tile.points[number])
            self._cells[envelope.half_spaces[number]] = cell
            yield cell

    def weight(self, vertex: Vertex) -> Vector:
        if (weight := self._weights.get(vertex)) is None:
            weight = self._weights[vertex] = self.region.normalised(vertex.weight)
        return weight

    def _read(
        self, envelope: Envelope, number: int, vertices: list[Vertex], point: BasicSolution
    ) -> Cell:
        """Put the least weight first, then go round a polygon, or else ascend."""
        if self.region.q == 3:
            cycle = around(vertices)
            first = cycle.index(min(cycle, key=self.weight))
            vertices = cycle[first:] + cycle[:first]
        else:
            vertices = sorted(vertices, key=self.weight)
        image, weights = self.scaling.image(point), tuple(map(self.weight, vertices))
        component = Component(image, self.scaling.point(point), weights)
        return Cell(envelope, number, vertices, point, component, ascending(image))


class WeightSet:
    """What is proven of the weight set of a problem without λ."""

    def __init__(self, reader: Reader, outcome: Outcome) -> None:
        self.problem = reader.scaling.problem
        self.scaling, self.region, self.outcome = reader.scaling, reader.region, outcome
        self.weights: dict[Vertex, Vector] = {}
        """Each proven extreme weight. Without a focus, their hull is the set of bounded weights."""
        self.cells: list[Cell] = []
        """By ascending image."""
        self.directions: list[Direction] = []
        self.cone_directions: list[Vector] = []
        if isinstance(outcome, Decomposition):
            self._read(reader, outcome)

    def _read(self, reader: Reader, outcome: Decomposition) -> None:
        envelope, points, rays = outcome.envelope, outcome.points, outcome.rays
        self.cells = sorted(reader.cells(outcome), key=lambda cell: cell.order)
        provisional = _provisional(outcome)
        self.weights = {v: reader.weight(v) for v in envelope.vertices if v not in provisional}
        facets = envelope.facets(envelope.half_spaces.keys() - points.keys())
        for number in facets.keys() - rays.keys() - seams(outcome):
            wall = zip(self.problem.objectives, envelope.half_spaces[number], strict=False)
            self.cone_directions.append(tuple(Fraction(f.sign * g) for f, g in wall))
        self.cone_directions.sort()
        # Without facets no set of directions is the least, so all that were found are given.
        needed = [ray for number, ray in rays.items() if number in facets or envelope.flat]
        self.directions = sorted(map(self.scaling.direction, needed), key=lambda d: d.image)

    @property
    def feasible(self) -> bool:
        return not isinstance(self.outcome, Farkas)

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
            **heading(self.problem),
            components=tuple(cell.component for cell in self.cells),
            directions=tuple(self.directions),
            cone_directions=tuple(self.cone_directions),
            interior=self.region.interior,
        )


def _provisional(tile: Decomposition) -> set[Vertex]:
    """Return the vertices that are unproven or on a seam."""
    across, vertices = seams(tile), tile.envelope.vertices
    on_seams = [v for v in vertices if not across.isdisjoint(v.tight)] if across else []
    return {*tile.unproven(), *on_seams}


def stopped_decomposition(
    problem: Problem, region: Region, parts: Iterable[WeightSet], progress: Progress
) -> DecompositionResult:
    """Return the components that are proven whole. Which directions are extreme is open."""
    components = [cell.component for part in parts for cell in part.cells]
    return DecompositionResult(
        status=Status.STOPPED,
        progress=progress,
        **heading(problem),
        components=tuple(sorted(components, key=lambda component: ascending(component.image))),
        interior=region.interior,
    )


def ascending(image: Vector) -> Order:
    """A key for the lexicographic order that is quick to compare."""
    return sort_key(image[0]), image
