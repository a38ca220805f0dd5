"""A decomposition in the user's terms: components, directions and extreme weights."""

from fractions import Fraction

from ..lp.arithmetic import Arithmetic, simplex_for
from ..lp.basis import BasicSolution
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas
from ..problem import Problem
from ..rationals import Vector, sort_key
from ..results.answers import DecompositionResult
from ..results.parts import Component, Direction, Reason, Status
from .decomposition import decompose_weights
from .envelope import Vertex, around


class WeightSet:
    """The solved weight set of a problem without λ."""

    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self.problem = problem
        self.scaling = Scaling(problem)
        self.simplex = simplex_for(self.scaling.program, arithmetic)
        self.outcome = decompose_weights(self.simplex)
        self.weights: dict[Vertex, Vector] = {}
        """Each extreme weight, with sum 1. Their convex hull is the set of bounded weights."""
        self.components: list[Component] = []
        self.vertices: list[list[Vertex]] = []
        """For each component, the vertices that have its weights."""
        self.points: list[BasicSolution] = []
        """For each component, its x as the simplex knows it."""
        self.directions: list[Direction] = []
        if isinstance(self.outcome, Farkas):
            return

        envelope, points, rays = self.outcome.envelope, self.outcome.points, self.outcome.rays
        self.weights = {v: _normalised(v.weight) for v in envelope.vertices}
        facets = envelope.facets()
        images = {
            number: self.scaling.image(points[number]) for number in facets if number in points
        }
        for number in sorted(images, key=lambda number: _order(images[number])):
            vertices = self._arranged(facets[number])
            weights = tuple([self.weights[v] for v in vertices])
            self.components.append(
                Component(images[number], self.scaling.point(points[number]), weights)
            )
            self.vertices.append(vertices)
            self.points.append(points[number])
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
        elif not self.components:
            status = Status.UNBOUNDED
            reason = Reason.NO_EXTREME_IMAGE if self.weights else Reason.NO_OPTIMUM
        return DecompositionResult(
            status=status,
            reason=reason,
            objectives=tuple(f.name for f in self.problem.objectives),
            variables=self.scaling.variables.names,
            relaxed=self.problem.relaxed,
            components=tuple(self.components),
            directions=tuple(self.directions),
        )

    def _arranged(self, vertices: list[Vertex]) -> list[Vertex]:
        """Put the least weight first, then go round a polygon, or else ascend."""
        if len(self.problem.objectives) != 3:
            return sorted(vertices, key=self.weights.__getitem__)
        cycle = around(vertices)
        first = cycle.index(min(cycle, key=self.weights.__getitem__))
        return cycle[first:] + cycle[:first]


def _normalised(weight: tuple[int, ...]) -> Vector:
    total = sum(weight)
    return tuple([Fraction(w, total) for w in weight])


def _order(image: Vector) -> tuple[object, ...]:
    return sort_key(image[0]), image
