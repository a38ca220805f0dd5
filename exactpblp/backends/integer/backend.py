"""The backend of a problem with integer variables. Its oracle is branch and bound."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from ...deadline import Deadline
from ...derived import Limits, limited
from ...exact.rationals import Weight, hexadecimal
from ...oracle import AnyResult, Infeasible, Json, Point, Ray
from ...problem import Problem
from ...results.conflict import Conflict
from ...results.lazy import LazyList
from ...results.parts import NamedVector, Names
from ...simplex.program import Sparse
from ..linear import Arithmetic, LinearBackend
from .oracle import IntegerOracle
from .program import names_in
from .trees import Node, Tree


class IntegerBackend:
    """Every proof is a complete tree, which takes the place of duals or a Farkas vector."""

    gains_from_kernel = True

    def __init__(
        self, problem: Problem, arithmetic: Arithmetic, oracle: IntegerOracle | None = None
    ) -> None:
        self.problem, self.arithmetic = problem, arithmetic
        self.oracle = oracle or IntegerOracle(problem, arithmetic)
        self._names = Names(tuple(x.name for x in problem.variables))
        self._recipe: tuple[Callable[..., IntegerBackend], tuple[object, ...]]
        self._recipe = IntegerBackend, (problem, arithmetic)
        """A copy must be made in the same way, so that its trees name the same sums."""

    def __reduce__(self) -> tuple[Callable[..., "IntegerBackend"], tuple[object, ...]]:
        return self._recipe

    def limited(self, limits: Limits) -> "IntegerBackend":
        problem = limited(self.problem, limits)
        names = [row.name for row in problem.constraints[len(self.problem.constraints) :]]
        if names != [self.oracle.program.limit_names[k] for k in limits]:
            # The oracle has one row for each objective, so a second limit needs a new oracle.
            return IntegerBackend(problem, self.arithmetic)
        objectives = {k: problem.objectives[k] for k in limits}
        minimised = {k: f.sign * (limits[k] - f.base.constant) for k, f in objectives.items()}
        backend = IntegerBackend(problem, self.arithmetic, self.oracle.limited(minimised))
        backend._recipe = IntegerBackend.limited, (self, limits)
        return backend

    def x(self, found: Point | Ray) -> NamedVector:
        return NamedVector(self._names, *found.witness)

    def with_variables(self, result: AnyResult) -> AnyResult:
        return result

    def duals(self, proof: Tree, weight: Weight, deadline: Deadline) -> None:
        return None

    def farkas(self, proof: Tree) -> None:
        return None

    def conflict(self, proof: Tree) -> Conflict | None:
        """A tree explains nothing to a reader, so explain the relaxation if it is infeasible."""
        relaxation = LinearBackend(self.problem, self.arithmetic)
        zero = (0,) * len(self.problem.objectives)
        answer = relaxation.oracle.minimise(zero, None, Deadline())
        return relaxation.conflict(answer.proof) if isinstance(answer, Infeasible) else None

    def optimality(self, proof: Tree, weight: Weight, deadline: Deadline) -> Json:
        return {"weight": proof.weight, "bound": proof.bound, "tree": _nodes(proof)}

    def infeasibility(self, proof: Tree) -> Json:
        return self.definitions() | {"tree": _nodes(proof)}

    def definitions(self) -> Json:
        return {"sums": self.oracle.sums()}

    def encode(self, witness: Tree | tuple[Sparse, int]) -> object:
        if isinstance(witness, Tree):
            return witness.statement()
        x, denominator = witness
        return [[*x], hexadecimal(x.values()), f"{denominator:x}"]

    def decode(self, data: Any) -> Tree | tuple[Sparse, int]:
        if isinstance(data, dict):
            return Tree.from_statement(data, self._renamed)
        columns, numerators, denominator = data
        valid = range(len(self.problem.variables))
        x = {valid[j]: int(a, 16) for j, a in zip(columns, numerators, strict=True)}
        return x, int(denominator, 16)

    @cached_property
    def _renamed(self) -> dict[str, str]:
        """Older checkpoints may call the count of the integers by the name of an objective."""
        program = self.oracle.program
        return {names_in(self.problem).fresh("sum"): program.legend.variables[program.count]}


def _nodes(tree: Tree) -> LazyList:
    return LazyList(len(tree), lambda: map(Node.statement, tree.nodes()), plain=True)
