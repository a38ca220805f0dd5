"""The backend of a continuous problem. Its oracle works on a copy scaled to integers."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from .. import kernel
from ..deadline import Deadline
from ..derived import Limits, limited
from ..exact.rationals import Weight, format_rational, hexadecimal
from ..oracle import AnyResult, Json, Point, Ray
from ..problem import Problem
from ..results.conflict import Conflict, conflict_of
from ..results.lazy import BasicPoint, BasicVertex
from ..results.parts import NamedVector, Names
from ..simplex.program import Program, Sparse
from ..simplex.scaling import Scaling
from .bases import SolvedModel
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
    """A proof of optimality is a basis, and a proof of infeasibility is a vector of prices."""

    def __init__(
        self, problem: Problem, arithmetic: Arithmetic, scaling: Scaling | None = None
    ) -> None:
        self.problem, self.arithmetic = problem, arithmetic
        self.gains_from_kernel = arithmetic == "hybrid"
        scaling = self.scaling = scaling or Scaling(problem)
        self.oracle = oracle_for(scaling.program, arithmetic, scaling.unit * scaling.cost_factor)
        self._model = SolvedModel(scaling, self.oracle)
        self._names = Names(tuple(x.name for x in problem.variables))

    def __reduce__(self) -> tuple[type["LinearBackend"], tuple[object, ...]]:
        return LinearBackend, (self.problem, self.arithmetic)

    def limited(self, limits: Limits) -> "LinearBackend":
        problem = limited(self.problem, limits)
        return LinearBackend(problem, self.arithmetic, self.scaling.extended(problem))

    def x(self, found: Point | Ray) -> NamedVector:
        if isinstance(found, Point):
            # Making every x would cost more than the solve, so each waits until it is read.
            return BasicPoint(self._names, self._model, found.witness)
        x, denominator = found.witness
        return NamedVector(self._names, x, denominator * self.scaling.unit)

    def with_variables(self, result: AnyResult) -> AnyResult:
        return result

    def duals(self, proof: bytes, weight: Weight, deadline: Deadline) -> tuple[Sparse, int]:
        return self.scaling.duals(*self.oracle.prices(proof, weight, deadline))

    def farkas(self, proof: Sparse) -> dict[int, Fraction]:
        return self.scaling.farkas(proof)

    def conflict(self, proof: Sparse) -> Conflict:
        return conflict_of(self.problem, self.farkas(proof))

    def optimality(self, proof: bytes, weight: Weight, deadline: Deadline) -> BasicVertex:
        return BasicVertex(self._model, proof, weight)

    def infeasibility(self, proof: Sparse) -> Json:
        return {"farkas": self._by_constraint(self.farkas(proof))}

    def definitions(self) -> Json:
        return {}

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

    def _by_constraint(self, values: Mapping[int, Fraction | int]) -> Json:
        rows = self.problem.constraints
        return {rows[i].name: format_rational(y) for i, y in values.items()}
