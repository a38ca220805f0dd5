"""A decomposition in the user's terms: components, directions and extreme weights."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from ..lp.basis import BasicSolution
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas
from ..problem import Problem
from ..quadratic import Real, sort_key
from ..rationals import Vector
from ..results.answers import DecompositionResult, heading
from ..results.parts import Component, Direction, Progress, Reason, Status
from .decomposition import Decomposition
from .envelope import Vertex, around
from .region import Region
from .tiles import seams


class Cell(NamedTuple):
    """A component, and what stands behind it in the envelope and the simplex."""

    component: Component
    number: int
    vertices: list[Vertex]
    point: BasicSolution


Outcome: TypeAlias = Decomposition | Farkas


class Reader:
    """Turns vertices and cells into fractions, once each. That is much of the work left over."""

    def __init__(self, scaling: Scaling, region: Region) -> None:
        self.scaling, self.region = scaling, region
        self._weights: dict[Vertex, Vector] = {}
        self._cells: dict[BasicSolution, tuple[list[Vertex], Component]] = {}

    def read(self, outcome: Outcome) -> "WeightSet":
        """Of a tile this reads the cells off its seams, which gluing will leave as they are."""
        return WeightSet(self, outcome)

    def weight(self, vertex: Vertex) -> Vector:
        if (weight := self._weights.get(vertex)) is None:
            weight = self._weights[vertex] = self.region.normalised(vertex.weight)
        return weight

    def cell(self, number: int, vertices: list[Vertex], point: BasicSolution) -> Cell:
        known = self._cells.get(point)
        if known is None or known[0][0] not in vertices:  # The envelope may have been built anew.
            known = self._cells[point] = self._read(vertices, point)
        return Cell(known[1], number, known[0], point)

    def _read(self, vertices: list[Vertex], point: BasicSolution) -> tuple[list[Vertex], Component]:
        """Put the least weight first, then go round a polygon, or else ascend."""
        if self.region.q == 3:
            cycle = around(vertices)
            first = cycle.index(min(cycle, key=self.weight))
            vertices = cycle[first:] + cycle[:first]
        else:
            vertices = sorted(vertices, key=self.weight)
        weights = tuple(map(self.weight, vertices))
        return vertices, Component(self.scaling.image(point), self.scaling.point(point), weights)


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
        across = seams(outcome)
        self.weights = {
            v: reader.weight(v)
            for v in envelope.vertices
            if v in outcome.proofs and across.isdisjoint(v.tight)
        }
        facets, is_proven = envelope.facets(), self.weights.__contains__
        for number, vertices in facets.items():
            if number in points and all(map(is_proven, vertices)):
                self.cells.append(reader.cell(number, vertices, points[number]))
            elif number not in points and number not in rays and number not in across:
                wall = zip(self.problem.objectives, envelope.half_spaces[number], strict=False)
                self.cone_directions.append(tuple(Fraction(f.sign * g) for f, g in wall))
        self.cells.sort(key=lambda cell: ascending(cell.component.image))
        self.cone_directions.sort()
        # Without facets no set of directions is the least, so all that were found are given.
        needed = [ray for number, ray in rays.items() if number in facets or not facets]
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


def ascending(image: Vector) -> tuple[tuple[int, Real], Vector]:
    """A key for the lexicographic order that is quick to compare."""
    return sort_key(image[0]), image
