"""The front of a problem whose bounded weights have no interior.

The lifted problem then has no extreme image, but the problem at one λ may still have extreme
images, since the paper's correspondence of solution sets needs boundedness. The problem at that λ
is solved directly.
"""

from fractions import Fraction
from operator import mul

from ..deadline import Deadline
from ..exact.rationals import Weight
from ..oracle import Answer, Oracle, Point, Ray
from ..weights.components import WeightSet
from ..weights.decomposition import Decomposition, begin, steps
from ..weights.region import Region
from .reduction import Reduction
from .sweep import Candidate


def isolated_candidates(
    reduction: Reduction, weight_set: WeightSet, value: Fraction, deadline: Deadline
) -> list[Candidate]:
    """Return a candidate for each point of the front at λ = value."""
    backend = weight_set.backend
    oracle = _FixedParameter(weight_set.oracle, reduction.end_weights(value))
    front = begin(oracle, Region.orthant(reduction.k), deadline)
    assert isinstance(front, Decomposition), "the problem is known to be feasible"
    for _ in steps(oracle, front, deadline):
        pass
    candidates = []
    for number, vertices in front.envelope.facets(set(front.points)).items():
        point = front.points[number].witness
        weights = sorted(weight_set.region.normalised(oracle.lifted(v.weight)) for v in vertices)
        base, slope = reduction.split(point.image(backend.problem))
        listed = tuple(weights) if reduction.has_weights else ()
        candidates.append(Candidate(base, slope, backend.x(point), [], [value], listed))
    return candidates


class _FixedParameter:
    """The oracle of the problem at one λ. Its witnesses are answers of the lifted problem."""

    def __init__(self, oracle: Oracle, end_weights: list[Weight]) -> None:
        self._oracle, self._ends = oracle, end_weights

    def lifted(self, weight: Weight) -> Weight:
        return tuple(sum(map(mul, weight, column)) for column in zip(*self._ends, strict=True))

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        answer = self._oracle.minimise(self.lifted(weight), hint and hint.witness, deadline)
        if not isinstance(answer, Point | Ray):
            return answer
        costs = tuple(sum(map(mul, end, answer.costs)) for end in self._ends)
        if isinstance(answer, Ray):
            return Ray(costs, answer)
        return Point(costs, answer.denominator, answer)
