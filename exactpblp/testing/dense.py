"""The matrices of a problem, for an algorithm that is written as in the paper."""

from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError
from ..problem import Affine, Problem, Terms, Variable


class Matrices(NamedTuple):
    """Minimise Cx + λ·Dx subject to Ax ≥ b and x ≥ 0. D is zero in a problem without λ."""

    C: list[list[Fraction]]
    D: list[list[Fraction]]
    A: list[list[Fraction]]
    b: list[Fraction]


def matrices(problem: Problem) -> Matrices:
    """Return the matrices of a problem in standard form, as drawn with `standard=True`.

    >>> from exactpblp import example
    >>> C, D, A, b = matrices(example("tie-case1"))
    >>> [int(a) for a in A[0]], int(b[0])
    ([2, 3, 5], 40)
    """
    bases = [f.base for f in problem.objectives]
    slopes = [f.slope or Affine() for f in problem.objectives]
    if (
        problem.cone is not None
        or any(f.sense != "min" for f in problem.objectives)
        or any(part.constant for part in bases + slopes)
        or any(x != Variable(x.name) for x in problem.variables)
    ):
        raise InputError(
            "the problem is not in standard form, which minimises, has no constants, "
            "and has no bounds but x ≥ 0: draw it with standard=True"
        )

    def dense(terms: Terms, sign: int = 1) -> list[Fraction]:
        entries = dict(terms)
        return [sign * entries.get(j, Fraction(0)) for j in range(len(problem.variables))]

    sides = [
        (dense(row.terms, sign), sign * bound)
        for row in problem.constraints
        for sign, bound in ((1, row.lower), (-1, row.upper))
        if bound is not None
    ]
    return Matrices(
        C=[dense(base.terms) for base in bases],
        D=[dense(slope.terms) for slope in slopes],
        A=[row for row, _ in sides],
        b=[bound for _, bound in sides],
    )
