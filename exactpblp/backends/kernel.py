"""The fast path: the compiled kernel proposes a basis in floating point, and proves it exactly."""

from contextlib import suppress
from operator import mul

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..kernel._native import Kernel
from ..lp.basis import Basis
from ..lp.elimination import SingularBasis
from ..lp.program import Program, Sparse
from ..oracle import Answer, Optimal, Point
from .highs import HighsOracle


class KernelOracle(HighsOracle):
    """HiGHS finds the first basis. What the kernel cannot prove goes to the rational simplex."""

    def __init__(self, program: Program, scale: int = 1) -> None:
        super().__init__(program, scale)
        self._kernel = Kernel(program.rows, [*program.lower], [*program.upper], program.q)

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        deadline.check()
        if hint is None:
            return self._first_point(weight, deadline) or super().minimise(weight, None, deadline)
        basis = hint.witness
        for propose in (self._kernel.propose, self._kernel.refine):
            if not (proposal := propose(basis, weight, deadline.check)):
                return super().minimise(weight, hint, deadline)
            basis, moved, ray = proposal
            if moved and (point := self._feasible(basis, deadline)) and point.beats(hint, weight):
                return point
            if self._proves(basis, weight, hint, deadline):
                return Optimal(basis)
            if ray >= 0:
                break
        with suppress(SingularBasis):
            start, advice = Basis.unpacked(self.program, basis), {ray: 1} if ray >= 0 else None
            return self._pivot_from(start, weight, hint, deadline, advice)
        return super().minimise(weight, hint, deadline)

    def solution(self, basis: bytes, deadline: Deadline) -> tuple[Sparse, int]:
        x = self._kernel.point(basis, deadline.check)
        return _sparse(*x) if x else super().solution(basis, deadline)

    def prices(self, basis: bytes, weight: Weight, deadline: Deadline) -> tuple[Sparse, int]:
        prices = self._kernel.prices(basis, weight, deadline.check)
        return _sparse(*prices) if prices else super().prices(basis, weight, deadline)

    def _first_point(self, weight: Weight, deadline: Deadline) -> Point | None:
        if self.program.has_crossed_bounds:  # The kernel looks only at those of basic variables.
            return None
        if point := self._feasible(Basis().packed(self.program), deadline):
            return point
        basis = self._highs.propose(weight, None, deadline)
        return basis and self._feasible(basis.packed(self.program), deadline)

    def _feasible(self, basis: bytes, deadline: Deadline) -> Point | None:
        costs = self._kernel.costs(basis, deadline.check)
        return costs and Point(costs[0], costs[1] * self._scale, basis)

    def _proves(self, basis: bytes, weight: Weight, hint: Point, deadline: Deadline) -> bool:
        """Whether the prices of a basis show that nothing beats the hint."""
        if not (bound := self._kernel.bound(basis, weight, deadline.check)):
            return False
        value: int = sum(map(mul, weight, hint.costs))
        return bound[0] * hint.denominator == value * bound[1] * self._scale


def _sparse(numerators: tuple[int, ...], denominator: int) -> tuple[Sparse, int]:
    return {index: value for index, value in enumerate(numerators) if value}, denominator
