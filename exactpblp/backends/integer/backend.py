"""The backend of a problem with integer variables. Its oracle is branch and bound."""

from typing import Any

from ...deadline import Deadline
from ...derived import Limits, limited
from ...exact.rationals import Weight, hexadecimal
from ...oracle import AnyResult, Infeasible, Json, Point, Ray
from ...problem import Problem
from ...results.conflict import Conflict
from ...results.parts import NamedVector, Names
from ...simplex.program import Sparse
from ..linear import Arithmetic, LinearBackend
from . import proofs
from .oracle import IntegerOracle


class IntegerBackend:
    """Every proof is a complete tree, which takes the place of duals or a Farkas vector."""

    gains_from_kernel = False

    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self.problem, self.arithmetic = problem, arithmetic
        self.oracle = IntegerOracle(problem, arithmetic)
        self._names = Names(tuple(x.name for x in problem.variables))

    def __reduce__(self) -> tuple[type["IntegerBackend"], tuple[object, ...]]:
        return IntegerBackend, (self.problem, self.arithmetic)

    def limited(self, limits: Limits) -> "IntegerBackend":
        return IntegerBackend(limited(self.problem, limits), self.arithmetic)

    def x(self, found: Point | Ray) -> NamedVector:
        return NamedVector(self._names, *found.witness)

    def with_variables(self, result: AnyResult) -> AnyResult:
        return result

    def duals(self, proof: bytes, weight: Weight, deadline: Deadline) -> None:
        return None

    def farkas(self, proof: bytes) -> None:
        return None

    def conflict(self, proof: bytes) -> Conflict | None:
        """A tree explains nothing to a reader, so explain the relaxation if it is infeasible."""
        relaxation = LinearBackend(self.problem, self.arithmetic)
        zero = (0,) * len(self.problem.objectives)
        answer = relaxation.oracle.minimise(zero, None, Deadline())
        return relaxation.conflict(answer.proof) if isinstance(answer, Infeasible) else None

    def optimality(self, proof: bytes, weight: Weight, deadline: Deadline) -> Json:
        return proofs.unpacked(proof)

    def infeasibility(self, proof: bytes) -> Json:
        return self.definitions() | {"tree": proofs.unpacked(proof)["tree"]}

    def definitions(self) -> Json:
        return {"sums": proofs.sums(self.problem)}

    def encode(self, witness: bytes | tuple[Sparse, int]) -> object:
        if isinstance(witness, bytes):
            return proofs.unpacked(witness)
        x, denominator = witness
        return [[*x], hexadecimal(x.values()), f"{denominator:x}"]

    def decode(self, data: Any) -> bytes | tuple[Sparse, int]:
        if isinstance(data, dict):
            return proofs.packed(data)
        columns, numerators, denominator = data
        valid = range(len(self.problem.variables))
        x = {valid[j]: int(a, 16) for j, a in zip(columns, numerators, strict=True)}
        return x, int(denominator, 16)
