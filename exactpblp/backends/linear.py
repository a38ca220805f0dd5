"""A continuous problem, behind the oracle of its integer program."""

from contextlib import suppress
from functools import partial
from typing import Any, Literal, TypeAlias

from .. import kernel
from ..deadline import Deadline
from ..exact.rationals import Weight, hexadecimal
from ..oracle import Point, Ray
from ..problem import Problem
from ..results.parts import DeferredVector, NamedVector, Names
from ..simplex.program import Program, Sparse
from ..simplex.scaling import Scaling
from .highs import HighsOracle
from .rational import RationalOracle

Arithmetic: TypeAlias = Literal["hybrid", "rational"]


def oracle_for(program: Program, arithmetic: Arithmetic, scale: int = 1) -> RationalOracle:
    if arithmetic == "rational":
        return RationalOracle(program, scale)
    if kernel.is_built():
        from .kernel import KernelOracle

        with suppress(OverflowError):  # The kernel's proofs hold only up to a size.
            return KernelOracle(program, scale)
    return HighsOracle(program, scale)


class LinearBackend:
    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self.problem, self.arithmetic = problem, arithmetic
        scaling = self.scaling = Scaling(problem)
        self.oracle = oracle_for(scaling.program, arithmetic, scaling.unit * scaling.cost_factor)
        self._names = Names(tuple(x.name for x in problem.variables))

    def __reduce__(self) -> tuple[type["LinearBackend"], tuple[object, ...]]:
        return LinearBackend, (self.problem, self.arithmetic)

    def x(self, found: Point | Ray) -> NamedVector:
        if isinstance(found, Point):
            # Making every x would cost more than the solve, so each waits until it is read.
            return DeferredVector(self._names, partial(self._solution, found.witness))
        x, denominator = found.witness
        return NamedVector(self._names, x, denominator * self.scaling.unit)

    def duals(self, proof: bytes, weight: Weight, deadline: Deadline) -> tuple[Sparse, int]:
        """Return the duals of a proof by constraint, as numerators and their denominator."""
        return self.scaling.duals(*self.oracle.prices(proof, weight, deadline))

    def encode(self, witness: bytes | tuple[Sparse, int]) -> object:
        if isinstance(witness, bytes):
            return self.scaling.statuses(witness)
        x, denominator = witness
        return [[*x], hexadecimal(x.values()), f"{denominator * self.scaling.unit:x}"]

    def decode(self, data: Any) -> bytes | tuple[Sparse, int]:
        if isinstance(data, str):
            return self.scaling.packed(data)
        columns, numerators, denominator = data
        valid, unit = range(len(self.problem.variables)), self.scaling.unit
        x = {valid[j]: int(a, 16) * unit for j, a in zip(columns, numerators, strict=True)}
        return x, int(denominator, 16)

    def _solution(self, basis: bytes) -> tuple[Sparse, int]:
        x, denominator = self.oracle.solution(basis, Deadline())
        return x, denominator * self.scaling.unit
