"""The front of a problem whose bounded weights have no interior.

The lifted problem then has no extreme image, though one λ may have some: the paper's
correspondence of solution sets needs boundedness. That λ is solved as a problem without λ.
"""

from dataclasses import replace
from fractions import Fraction

from ..exact.rationals import Vector
from ..lp.arithmetic import SimplexFactory
from ..lp.scaling import Scaling
from ..problem import NON_NEGATIVE, Affine, Problem, sparse
from ..results.parts import NamedVector
from ..weights.components import Reader
from ..weights.decomposition import Decomposition, begin, steps
from ..weights.region import Region
from .reduction import Reduction
from .timeline import Track


def lone_tracks(reduction: Reduction, value: Fraction, simplex_of: SimplexFactory) -> list[Track]:
    """Return a track for each point of the front at λ = value."""
    problem, alpha = reduction.problem, reduction.alpha
    scaling, region = Scaling(_fixed(problem, value)), Region.orthant(reduction.k)
    simplex = simplex_of(scaling.program)
    outcome = begin(simplex, region)
    assert isinstance(outcome, Decomposition), "the problem is known to be feasible"
    for _ in steps(simplex, outcome, None):
        pass
    tracks = []
    for cell in Reader(scaling, region).read(outcome).cells:
        x = cell.component.x
        base = tuple(_evaluate(problem, f.base, x) for f in problem.objectives)
        slope = tuple(_evaluate(problem, f.slope or Affine(), x) for f in problem.objectives)
        weights = []
        if alpha and reduction.has_weights:
            weights = [_lifted(alpha, value, w) for w in cell.component.weights]
        tracks.append(Track(base, slope, x, [], [value], tuple(sorted(weights))))
    return tracks


def _fixed(problem: Problem, value: Fraction) -> Problem:
    objectives = []
    for f in problem.objectives:
        slope, terms = f.slope or Affine(), dict(f.base.terms)
        for j, a in slope.terms:
            terms[j] = terms.get(j, 0) + value * a
        base = Affine(sparse(terms), f.base.constant + value * slope.constant)
        objectives.append(replace(f, base=base, slope=None))
    return replace(problem, objectives=tuple(objectives), range=NON_NEGATIVE)


def _evaluate(problem: Problem, function: Affine, x: NamedVector) -> Fraction:
    return sum((a * x[problem.variables[j].name] for j, a in function.terms), function.constant)


def _lifted(alpha: Vector, value: Fraction, weight: Vector) -> Vector:
    last = value * sum(a * w for a, w in zip(alpha, weight, strict=True))
    return tuple(w / (1 + abs(last)) for w in (*weight, last))
