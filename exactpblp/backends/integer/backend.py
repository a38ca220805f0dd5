"""A problem with integer variables, behind branch and bound."""

from typing import Any

from ...exact.rationals import hexadecimal
from ...oracle import Point, Ray
from ...problem import Problem
from ...results.parts import NamedVector, Names
from ...simplex.program import Sparse
from ..linear import Arithmetic
from . import proofs
from .oracle import IntegerOracle


class IntegerBackend:
    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self.problem, self.arithmetic = problem, arithmetic
        self.oracle = IntegerOracle(problem, arithmetic)
        self._names = Names(tuple(x.name for x in problem.variables))

    def __reduce__(self) -> tuple[type["IntegerBackend"], tuple[object, ...]]:
        return IntegerBackend, (self.problem, self.arithmetic)

    def x(self, found: Point | Ray) -> NamedVector:
        return NamedVector(self._names, *found.witness)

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
