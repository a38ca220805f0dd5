"""The bases of a solved problem, from which a result makes its x and duals on request."""

from functools import cached_property

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..results.statement import Json, describe
from ..simplex.basis import BASIC, RAISED
from ..simplex.program import Sparse, dot
from ..simplex.scaling import Scaling
from .rational import RationalOracle

_AS_COMPACT = bytes.maketrans(b"LZ", b"NN")


class SolvedModel:
    """The `BasisModel` of a linear backend. Its bases are packed, as the oracle's are."""

    def __init__(self, scaling: Scaling, oracle: RationalOracle) -> None:
        self._scaling, self._oracle = scaling, oracle

    def statement(self) -> Json:
        return describe(self._scaling.problem)

    def letters(self, basis: bytes, weight: Weight | None) -> bytes:
        if weight is not None and any(basis[j] != BASIC for j in self._pinned):
            basis = self._oriented(basis, weight)
        return self._scaling.statuses(basis).encode().translate(_AS_COMPACT)

    def point(self, basis: bytes) -> tuple[Sparse, int]:
        x, denominator = self._oracle.solution(basis, Deadline())
        return x, denominator * self._scaling.unit

    def duals(self, basis: bytes, weight: Weight) -> tuple[dict[str, int], int]:
        duals, denominator = self._scaling.duals(*self._oracle.prices(basis, weight, Deadline()))
        rows = self._scaling.problem.constraints
        return {rows[i].name: y for i, y in duals.items()}, denominator

    @cached_property
    def _pinned(self) -> list[int]:
        return self._scaling.pinned()

    def _oriented(self, basis: bytes, weight: Weight) -> bytes:
        """Put each pinned column whose reduced cost is negative at its upper bound."""
        prices, _ = self._oracle.prices(basis, weight, Deadline())
        oriented = bytearray(basis)
        for j in self._pinned:
            if basis[j] != BASIC and dot(self._scaling.program.columns[j], prices) < 0:
                oriented[j] = RAISED
        return bytes(oriented)
