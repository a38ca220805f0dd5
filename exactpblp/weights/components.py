"""A decomposition in the user's terms: components, directions and extreme weights."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from ..lp.basis import BasicSolution
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas
from ..quadratic import Real, sort_key
from ..rationals import Vector
from ..results.answers import DecompositionResult, heading
from ..results.parts import Component, Direction, Progress, Reason, Status
from .decomposition import Decomposition
from .envelope import Vertex, around
from .region import Region


@dataclass(frozen=True, slots=True)
class Cell:
    """A component, and what stands behind it in the envelope and the simplex."""

    component: Component
    number: int
    vertices: list[Vertex]
    point: BasicSolution


Outcome: TypeAlias = Decomposition | Farkas | None
"""None if the work was stopped before its first point."""


class WeightSet:
    """What is proven of the weight set of a problem without λ."""

    def __init__(self, scaling: Scaling, region: Region, outcome: Outcome) -> None:
        self.problem = scaling.problem
        self.scaling, self.region, self.outcome = scaling, region, outcome
        self.weights: dict[Vertex, Vector] = {}
        """Each proven extreme weight. Without a focus, their hull is the set of bounded weights."""
        self.cells: list[Cell] = []
        """By ascending image."""
        self.directions: list[Direction] = []
        self.cone_directions: list[Vector] = []
        if isinstance(outcome, Decomposition):
            self._read(outcome)

    def _read(self, outcome: Decomposition) -> None:
        envelope, points, rays = outcome.envelope, outcome.points, outcome.rays
        self.weights = {
            v: self.region.normalised(v.weight) for v in envelope.vertices if v in outcome.proofs
        }
        facets = envelope.facets()
        for number, vertices in facets.items():
            if number in points and all(v in self.weights for v in vertices):
                self.cells.append(self._cell(number, vertices, points[number]))
            elif number not in points and number not in rays:
                wall = zip(self.problem.objectives, envelope.half_spaces[number], strict=False)
                self.cone_directions.append(tuple(Fraction(f.sign * g) for f, g in wall))
        self.cells.sort(key=lambda cell: ascending(cell.component.image))
        self.cone_directions.sort()
        # Without facets no set of directions is the least, so all that were found are given.
        needed = [ray for number, ray in rays.items() if number in facets or not facets]
        self.directions = sorted(map(self.scaling.direction, needed), key=lambda d: d.image)

    def _cell(self, number: int, vertices: list[Vertex], point: BasicSolution) -> Cell:
        """Put the least weight first, then go round a polygon, or else ascend."""
        if len(self.problem.objectives) == 3:
            cycle = around(vertices)
            first = cycle.index(min(cycle, key=self.weights.__getitem__))
            vertices = cycle[first:] + cycle[:first]
        else:
            vertices = sorted(vertices, key=self.weights.__getitem__)
        weights = tuple([self.weights[v] for v in vertices])
        component = Component(self.scaling.image(point), self.scaling.point(point), weights)
        return Cell(component, number, vertices, point)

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

    def stopped(self, progress: Progress) -> DecompositionResult:
        """Return the components that are proven whole. Which directions are extreme is open."""
        return DecompositionResult(
            status=Status.STOPPED,
            progress=progress,
            **heading(self.problem),
            components=tuple(cell.component for cell in self.cells),
            interior=self.region.interior,
        )


def ascending(image: Vector) -> tuple[tuple[int, Real], Vector]:
    """A key for the lexicographic order that is quick to compare."""
    return sort_key(image[0]), image
