"""The fast path: the compiled kernel proposes a basis in floating point, and proves it exactly."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from operator import mul
from typing import NamedTuple, TypeVar

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..kernel._native import Kernel
from ..oracle import Answer, Infeasible, LazyOracle, LazyVertex, Optimal, Point, Ray
from ..simplex.basis import BASIC, Basis
from ..simplex.elimination import SingularBasis
from ..simplex.program import Program, Sparse
from .highs import HighsOracle

T = TypeVar("T")


class _KnownVertex(NamedTuple):
    """A weight and the value of a hint at it, for callers that have the exact weight at hand."""

    weight: Weight
    hint: Point

    @property
    def rough_weight(self) -> Weight:
        return self.weight

    def is_cut_off_by(self, point: Point) -> bool:
        return point.beats(self.hint, self.weight)


class KernelOracle(HighsOracle, LazyOracle):
    """HiGHS finds a basis that is far away. The rational simplex proves what the kernel cannot.

    That includes the calls for which the kernel raises OverflowError, since a number has outgrown
    the bounds on which its proofs rest.
    """

    def __init__(self, program: Program, scale: int = 1) -> None:
        super().__init__(program, scale)
        self._kernel = Kernel(program.rows, [*program.lower], [*program.upper], program.q)

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        if hint is not None:
            return self.minimise_at(_KnownVertex(weight, hint), hint, deadline)
        deadline.check()
        answer = _or_none(self._first_answer, weight, deadline)
        return answer or super().minimise(weight, None, deadline)

    def minimise_at(self, vertex: LazyVertex, hint: Point, deadline: Deadline) -> Answer:
        deadline.check()
        answer = _or_none(self._next_answer, vertex, hint, deadline)
        return answer or super().minimise(vertex.weight, hint, deadline)

    def solution(self, basis: bytes, deadline: Deadline) -> tuple[Sparse, int]:
        x = _or_none(self._kernel.point, basis, deadline.check)
        return _sparse(*x) if x else super().solution(basis, deadline)

    def prices(self, basis: bytes, weight: Weight, deadline: Deadline) -> tuple[Sparse, int]:
        prices = _or_none(self._kernel.prices, basis, weight, deadline.check)
        return _sparse(*prices) if prices else super().prices(basis, weight, deadline)

    def _first_answer(self, weight: Weight, deadline: Deadline) -> Point | Infeasible | None:
        if self.program.has_crossed_bounds:  # The kernel checks only the bounds of basic variables.
            return None
        if point := self._feasible(Basis().packed(self.program), deadline):
            return point
        if (proposal := self._highs.propose(weight, None, deadline)) is None:
            return None
        basis = proposal.packed(self.program)
        return self._feasible(basis, deadline) or self._infeasible(basis, deadline)

    def _next_answer(self, vertex: LazyVertex, hint: Point, deadline: Deadline) -> Answer | None:
        """Try the basis that doubles propose, then a refined basis, and then rational pivots."""
        basis = hint.witness
        for refining in (False, True):
            if refining:
                proposal = self._kernel.refine(basis, vertex.weight, deadline.check)
            else:
                proposal = self._propose(basis, vertex.rough_weight, deadline)
            if proposal is None:
                return None
            basis, moved, ray = proposal
            if moved and (point := self._feasible(basis, deadline)) and vertex.is_cut_off_by(point):
                return point
            if self._proves(basis, vertex.weight, hint, deadline):
                return Optimal(basis)
            if ray >= 0:
                if found := self._ray_along(ray, basis, vertex.weight, deadline):
                    return found
                break
        with suppress(SingularBasis):
            start, advice = Basis.unpacked(self.program, basis), {ray: 1} if ray >= 0 else None
            return self._pivot_from(start, vertex.weight, hint, deadline, advice)
        return None

    def _propose(
        self, basis: bytes, weight: Weight, deadline: Deadline
    ) -> tuple[bytes, bool, int] | None:
        """Pivot from a basis. If that fails or is too long a way, pivot from HiGHS's optimum."""
        if proposal := self._kernel.propose(basis, weight, deadline.check):
            return proposal
        if (start := self._highs.propose(weight, None, deadline)) is None:
            return None
        proposal = self._kernel.propose(start.packed(self.program), weight, deadline.check)
        return proposal and (proposal[0], True, proposal[2])

    def _feasible(self, basis: bytes, deadline: Deadline) -> Point | None:
        costs = self._kernel.costs(basis, deadline.check)
        return costs and Point(costs[0], costs[1] * self._scale, basis)

    def _infeasible(self, basis: bytes, deadline: Deadline) -> Infeasible | None:
        """Prove that the basic variable to which HiGHS points cannot reach one of its bounds."""
        program, n, m = self.program, self.program.n, self.program.m
        advice = {v: size for v, size in self._highs.advice().items() if basis[v] == BASIC}
        if not advice:
            return None
        v = max(advice, key=advice.__getitem__)
        cost = {v: 1} if v < n else program.rows[v - n]
        kernel = Kernel([*program.rows[:m], cost], [*program.lower], [*program.upper], 1)
        for sign, limit in (1, program.upper[v]), (-1, program.lower[v]):
            if limit is None or not (least := kernel.bound(basis, (sign,), deadline.check)):
                continue
            beyond = least[0] > sign * limit * least[1]
            if beyond and (prices := kernel.prices(basis, (sign,), deadline.check)):
                *of_rows, of_cost = prices[0]
                if v >= n:
                    of_rows[v - n] = of_cost
                return Infeasible(_sparse(of_rows, 1)[0])
        return None

    def _ray_along(self, v: int, basis: bytes, weight: Weight, deadline: Deadline) -> Ray | None:
        """Prove a ray as a point of the recession cone, with the nonbasic variable v at ±1."""
        program = self.program
        lower = [None if bound is None else 0 for bound in program.lower]
        upper = [None if bound is None else 0 for bound in program.upper]
        for sign, limit in (1, program.upper[v]), (-1, program.lower[v]):
            if limit is not None:
                continue
            lower[v] = upper[v] = sign
            cone = Kernel(program.rows, lower, upper, program.q)
            costs = cone.costs(basis, deadline.check)
            falls = costs and sum(map(mul, weight, costs[0])) < 0
            if falls and (x := cone.point(basis, deadline.check)):
                return self._ray(_sparse(*x)[0])
        return None

    def _proves(self, basis: bytes, weight: Weight, hint: Point, deadline: Deadline) -> bool:
        """Whether the prices of a basis show that nothing beats the hint."""
        if not (bound := self._kernel.bound(basis, weight, deadline.check)):
            return False
        value: int = sum(map(mul, weight, hint.costs))
        return bound[0] * hint.denominator == value * bound[1] * self._scale


def _or_none(call: Callable[..., T], *arguments: object) -> T | None:
    try:
        return call(*arguments)
    except OverflowError:
        return None


def _sparse(numerators: Sequence[int], denominator: int) -> tuple[Sparse, int]:
    return {index: value for index, value in enumerate(numerators) if value}, denominator
