"""The front of a problem whose bounded weights all belong to one λ.

The triobjective problem then has no extreme image, though that λ may have some: the paper's
correspondence of solution sets needs boundedness. That λ is solved as a biobjective LP.
"""

from dataclasses import replace
from fractions import Fraction

from ..lp.arithmetic import Arithmetic
from ..problem import Affine, Problem, sparse
from ..rationals import Vector
from ..results.parts import NamedVector, Solution
from ..weights.components import WeightSet
from .reduction import Reduction


def lone_solutions(reduction: Reduction, value: Fraction, arithmetic: Arithmetic) -> list[Solution]:
    """Return a solution for each point of the front at λ = value, in order."""
    problem = reduction.problem
    solutions = [
        Solution(
            base=tuple(_evaluate(problem, f.base, c.x) for f in problem.objectives),
            slope=tuple(_evaluate(problem, f.slope or Affine(), c.x) for f in problem.objectives),
            x=c.x,
            intervals=((value, value),),
            weights=tuple(sorted(_on_segment(reduction.alpha, value, w) for w in c.weights)),
        )
        for c in WeightSet(_fixed(problem, value), arithmetic).components
    ]
    return sorted(solutions, key=lambda s: (s.base, s.slope))


def _fixed(problem: Problem, value: Fraction) -> Problem:
    objectives = []
    for f in problem.objectives:
        slope, terms = f.slope or Affine(), dict(f.base.terms)
        for j, a in slope.terms:
            terms[j] = terms.get(j, 0) + value * a
        base = Affine(sparse(terms), f.base.constant + value * slope.constant)
        objectives.append(replace(f, base=base, slope=None))
    return replace(problem, objectives=tuple(objectives))


def _evaluate(problem: Problem, function: Affine, x: NamedVector) -> Fraction:
    return sum((a * x[problem.variables[j].name] for j, a in function.terms), function.constant)


def _on_segment(alpha: Vector, value: Fraction, weight: Vector) -> Vector:
    third = value * (alpha[0] * weight[0] + alpha[1] * weight[1])
    return tuple(w / (1 + third) for w in (*weight, third))
