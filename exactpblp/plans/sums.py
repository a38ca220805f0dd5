"""Weighted sums of the objectives of a problem without λ, under limits on those objectives."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ..backends.linear import Arithmetic
from ..backends.single import backend_of, signed, solve_sum
from ..deadline import Deadline
from ..exact.rationals import Vector
from ..oracle import Point
from ..problem import NON_NEGATIVE, Affine, Constraint, Objective, Problem, sparse
from ..results.answers import LPResult
from ..results.parts import Status

Limits: TypeAlias = Mapping[int, Fraction]
"""The worst value allowed, by the position of the objective."""


class Solver(NamedTuple):
    arithmetic: Arithmetic
    deadline: Deadline


class Solved(NamedTuple):
    """The answer to one sum. It has an image if it is optimal."""

    weights: Vector
    limits: Limits
    result: LPResult
    image: Vector | None
    tree: dict[str, Any] | None


class WeightedSums:
    """Solves one sum after another under the same limits, each from the optimum before it."""

    def __init__(self, problem: Problem, limits: Limits, solver: Solver) -> None:
        self.problem, self._limits, self._solver = limited(problem, limits), limits, solver
        self._backend = backend_of(self.problem, solver.arithmetic)
        self._start: Point | None = None

    def solve(self, weights: Vector) -> Solved:
        result, point, tree = solve_sum(self._backend, weights, self._solver.deadline, self._start)
        self._start = point
        image = point.image(self.problem) if point and result.status == Status.OPTIMAL else None
        return Solved(weights, self._limits, result, image, tree)


def fixed(problem: Problem, value: Fraction | None) -> Problem:
    """Put a value in place of λ. None is for a problem without λ."""
    if value is None:
        return problem
    objectives = (
        replace(f, base=_combination([(1, f.base), (value, f.slope or Affine())]), slope=None)
        for f in problem.objectives
    )
    return replace(problem, objectives=tuple(objectives), range=NON_NEGATIVE)


def limited(problem: Problem, limits: Limits) -> Problem:
    """Add a constraint for each limit, with the name of its objective if no other has that."""
    rows, taken = [*problem.constraints], {row.name for row in problem.constraints}
    for k, value in limits.items():
        f = problem.objectives[k]
        name, bound = f.name, value - f.base.constant
        while name in taken:
            name += " limit"
        taken.add(name)
        sides = (None, bound) if f.sense == "min" else (bound, None)
        rows.append(Constraint(name, f.base.terms, *sides))
    return replace(problem, constraints=tuple(rows))


def summed(problem: Problem, weights: Vector) -> Problem:
    """Make the weighted sum the only objective."""
    bases = (f.base for f in problem.objectives)
    total = _combination(zip(signed(problem, weights), bases, strict=True))
    return replace(
        problem, objectives=(Objective("sum", total, None, problem.objectives[0].sense),)
    )


def _combination(multiples: Iterable[tuple[Fraction | int, Affine]]) -> Affine:
    terms, constant = dict[int, Fraction](), Fraction(0)
    for factor, function in multiples:
        constant += factor * function.constant
        for j, a in function.terms:
            term = a if factor == 1 else factor * a
            terms[j] = terms[j] + term if j in terms else term
    return Affine(sparse(terms), constant)


def image_of(problem: Problem, x: Mapping[int, Fraction]) -> Vector:
    """Return the value of each objective. A column that x lacks is 0."""
    return tuple(
        sum((a * x[j] for j, a in f.base.terms if j in x), f.base.constant)
        for f in problem.objectives
    )
