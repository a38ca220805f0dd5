"""The values of λ at which a feasible point of a continuous problem is efficient.

A point of a linear program is efficient exactly when it minimises a sum with positive weights
(Isermann, Oper. Res. 22, 1974). So first find all weights of (c₁, c₂, d) or (c₁, c₂, d₁, d₂) that
it minimises, which form a cone, and then the λ that have a positive weight in that cone. Only this
one cone is computed, and not the components of other points.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import combinations_with_replacement

from ..deadline import Deadline
from ..derived import image_of
from ..exact.rationals import common_denominator
from ..oracle import Infeasible, Oracle, Point, Ray, optimum
from ..parametric.reduction import Reduction
from ..results.verdict import ParameterInterval
from ..weights.envelope import Envelope, HalfSpace, Vertex, below
from ..weights.region import Region
from .intervals import Inequality, Pairs, intervals_with_positive_weight


def efficient_intervals(
    reduction: Reduction, oracle: Oracle, x: Mapping[int, Fraction], deadline: Deadline
) -> tuple[ParameterInterval, ...]:
    """Return where a plan is efficient, given the oracle of the lifted problem."""
    lifted = reduction.lifted
    values = zip(lifted.objectives, image_of(lifted, x), strict=True)
    costs, denominator = common_denominator(f.sign * (y - f.base.constant) for f, y in values)
    plan = Point(tuple(costs), denominator, None)
    cones = {}
    for extent in reduction.ranges():
        cone = _weights_of(plan, Region(reduction.normals(extent)), oracle, deadline)
        cones[extent] = _adjacent_inequalities(cone, reduction)
    return tuple(intervals_with_positive_weight(cones))


def _weights_of(plan: Point, region: Region, oracle: Oracle, deadline: Deadline) -> Envelope:
    """Cut off each extreme weight at which something beats the plan, until none is left."""
    cone = Envelope(region, below(plan.costs, plan.denominator))
    proven, found = set[Vertex](), list[Point]()
    while vertex := next((v for v in cone.vertices if v not in proven), None):
        weight = vertex.weight
        start = min(found, key=lambda point: point.value(weight), default=None)
        outcome = optimum(oracle, weight, deadline, start)
        assert not isinstance(outcome, Infeasible), "the plan is feasible"
        point, end = outcome
        found.append(point)
        if isinstance(end, Ray):
            cone.cut(below(end.costs, 0), vertex, deadline)
        elif point.beats(plan, weight):
            pairs = zip(point.costs, plan.costs, strict=True)
            step = [a * plan.denominator - b * point.denominator for a, b in pairs]
            cone.cut(below(step, 0), vertex, deadline)
        else:
            proven.add(vertex)
    return cone


def _adjacent_inequalities(cone: Envelope, reduction: Reduction) -> Pairs:
    pairs: Pairs = set()
    for vertex in cone.vertices:
        tight = (cone.half_spaces[number] for number in sorted(vertex.tight))
        sides = [_inequality(h, reduction) for h in tight if h[-1] == 0]
        pairs.update(combinations_with_replacement(sides, 2))
    return pairs


def _inequality(h: HalfSpace, reduction: Reduction) -> Inequality:
    """Restate h·w ≥ 0 for the weight (s, 1) at λ. A single objective is taken twice."""
    if reduction.alpha is None:
        return Inequality((h[0], h[2]), (h[1], h[3]))
    (alpha, scale), k = reduction.integer_alpha, reduction.k
    return Inequality(*((scale * h[i], alpha[i] * h[k]) for i in (0, k - 1)))
