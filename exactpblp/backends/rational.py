"""The rational simplex as an oracle.

The witness of a point is its packed basis, and so is a proof of optimality. The witness of a ray
is its direction, as numerators and a denominator. Infeasibility is proven by Farkas prices.
"""

import math

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Answer, Infeasible, Optimal, Point, Ray
from ..simplex.algebra import BasisAlgebra
from ..simplex.basis import BasicSolution, Basis
from ..simplex.primal import Advice, Farkas, Simplex, Unbounded
from ..simplex.program import Program, Sparse


class RationalOracle:
    """The oracle that uses no floating point. Its images are Cx / scale."""

    def __init__(self, program: Program, scale: int = 1) -> None:
        self.program, self._scale = program, scale
        self._simplex = Simplex(program)

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        start = Basis() if hint is None else Basis.unpacked(self.program, hint.witness)
        return self._pivot_from(start, weight, hint, deadline)

    def solution(self, basis: bytes, deadline: Deadline) -> tuple[Sparse, int]:
        """Return the x of a basis, as numerators and their denominator."""
        point = BasisAlgebra(self.program, Basis.unpacked(self.program, basis), deadline).point()
        return point.x, point.denominator

    def prices(self, basis: bytes, weight: Weight, deadline: Deadline) -> tuple[Sparse, int]:
        """Return the prices of a basis, as numerators and their denominator."""
        return self._simplex.algebra(Basis.unpacked(self.program, basis), deadline).prices(weight)

    def _pivot_from(
        self,
        start: Basis,
        weight: Weight,
        hint: Point | None,
        deadline: Deadline,
        advice: Advice | None = None,
    ) -> Answer:
        """Answer from any basis, or raise `SingularBasis`."""
        feasible = self._simplex.restore(start, deadline, advice)
        if isinstance(feasible, Farkas):
            return Infeasible(feasible.prices)
        point = self._point(feasible)
        if hint is None or point.beats(hint, weight):
            return point
        best = self._simplex.minimise(weight, feasible, deadline, advice)
        if isinstance(best, Unbounded):
            return self._ray(best.direction)
        point = point if best is feasible else self._point(best)
        return point if point.beats(hint, weight) else Optimal(point.witness)

    def _point(self, solution: BasicSolution) -> Point:
        costs, basis = self.program.costs_of(solution.x), solution.basis.packed(self.program)
        return Point(costs, solution.denominator * self._scale, basis)

    def _ray(self, direction: Sparse) -> Ray:
        costs = self.program.costs_of(direction)
        g = math.gcd(*costs)
        x = {j: value * self._scale for j, value in direction.items()}
        return Ray(tuple(cost // g for cost in costs), (x, g))
