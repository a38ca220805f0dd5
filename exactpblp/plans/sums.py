"""Weighted sums of the objectives of a problem without λ, under limits on those objectives."""

from typing import NamedTuple

from ..backends.single import Single, solve_sum
from ..deadline import Deadline
from ..derived import Limits
from ..exact.rationals import Vector
from ..oracle import Backend, Point
from ..results.answers import LPResult


class Solved(NamedTuple):
    """The answer to one weighted sum under limits."""

    single: Single
    limits: Limits
    image: Vector | None
    """The values of the objectives, if the sum has an optimum."""

    @property
    def weights(self) -> Vector:
        return self.single.weights

    @property
    def result(self) -> LPResult:
        return self.single.result


class WeightedSums:
    """Solves sums under the same limits. Each starts from the optimum of the sum before it."""

    def __init__(self, backend: Backend, limits: Limits, deadline: Deadline) -> None:
        self._backend = backend.limited(limits) if limits else backend
        self.problem, self._limits, self._deadline = self._backend.problem, limits, deadline
        self._start: Point | None = None

    def solve(self, weights: Vector) -> Solved:
        single = solve_sum(self._backend, weights, self._deadline, self._start)
        self._start = single.point
        return Solved(single, self._limits, single.image)
