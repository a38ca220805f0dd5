"""One plan: an optimum of a weighted sum under limits, which is efficient if any point is.

An optimum of a sum with positive weights is efficient, whatever the limits: a point that dominated
it would meet them too, and have a lower sum. So the work lies in the weights of 0.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from ..backends.single import StoppedSum
from ..deadline import Deadline, Stopped
from ..derived import Limits
from ..exact.rationals import Vector
from ..oracle import Backend
from ..results.parts import Status
from ..results.plans import ImpossibleLimit, PlanResult
from .question import Question
from .sums import Solved, WeightedSums

_MARGIN = Fraction(1, 2**10)
"""The size of the weight that replaces a 0, relative to the other weights.

A smaller weight is less likely to move the optimum, but floating point may not see it.
"""


class Choice(NamedTuple):
    """A plan, and the solved sums that prove it."""

    result: PlanResult
    optimum: Solved
    efficiency: Solved | None = None
    """A sum with positive weights that the plan minimises, if one of the user's weights is 0."""
    best: tuple[Solved, ...] = ()
    """For each impossible limit, the optimum of its objective."""


def choose(question: Question, backend: Backend, deadline: Deadline) -> Choice:
    """Answer a question, given the backend of its problem at its λ."""
    sums = WeightedSums(backend, question.limits, deadline)
    optimum = sums.solve(question.weights)
    try:
        return _completed(question, sums, optimum, backend, deadline)
    except StoppedSum:
        # The stop came in an auxiliary sum. The user's sum is solved, if it has an optimum.
        if (value := optimum.result.value) is None:
            raise Stopped from None
        raise StoppedSum(optimum.result.x, value, value) from None


def _completed(
    question: Question, sums: WeightedSums, optimum: Solved, backend: Backend, deadline: Deadline
) -> Choice:
    """Explain limits that are impossible, or make the optimum efficient."""
    weights, limits = question.weights, question.limits
    result = question.answered(optimum.result)
    if result.status == Status.INFEASIBLE and limits:
        best = tuple(_impossible_limits(backend, limits, deadline))
        if best[0].result.status == Status.INFEASIBLE:
            return Choice(question.answered(best[0].result), best[0])
        impossible = tuple(_impossible(result.objectives, solved) for solved in best)
        return Choice(replace(result, impossible=impossible, conflict=None), optimum, best=best)
    if optimum.image is None:
        return Choice(result, optimum)
    if all(weights):
        return Choice(replace(result, image=optimum.image, efficient=True), optimum)
    better = _perturbed(sums, optimum) or improve(backend, optimum.image, deadline)
    if better.image is None:
        result = replace(result, image=optimum.image, efficient=False, ray=better.result.ray)
        return Choice(result, optimum)
    result = replace(result, x=better.result.x, image=better.image, efficient=True)
    return Choice(result, optimum, better)


def improve(backend: Backend, image: Vector, deadline: Deadline) -> Solved:
    """Minimise the plain sum over the points that are at least as good as an image.

    An optimum is efficient. If there is none, no point at all is efficient, since some ray then
    improves an objective and worsens none (Benson, J. Optim. Theory Appl. 26, 1978).
    """
    return WeightedSums(backend, dict(enumerate(image)), deadline).solve(
        (Fraction(1),) * len(image)
    )


def _perturbed(sums: WeightedSums, optimum: Solved) -> Solved | None:
    """Replace each weight of 0 by a weight so small that the given sum stays at its optimum.

    This takes a few pivots, where `improve` starts anew. Return None on meeting a ray.
    """
    if sums.problem.integers:
        return None
    assert optimum.image is not None
    problem, weights = sums.problem, optimum.weights
    unweighted = [Fraction(not w) for w in weights]
    sizes = [_power_of_two_near(a for _, a in f.base.terms) for f in problem.objectives]
    ratio: Fraction = max(map(mul, unweighted, sizes)) / max(map(mul, weights, sizes))
    while True:
        small = _power_of_two_near([_MARGIN / ratio])  # This keeps the weights short.
        if (trial := sums.solve(tuple(w or small for w in weights))).image is None:
            return None
        pairs = zip(problem.objectives, trial.image, optimum.image, strict=True)
        change = [f.sign * (new - old) for f, new, old in pairs]
        if not (loss := sum(map(mul, weights, change))):
            return trial
        # Under any weight below loss / gain this vertex loses, so no vertex is found twice.
        ratio = -sum(map(mul, unweighted, change)) / loss


def _power_of_two_near(values: Iterable[Fraction]) -> Fraction:
    """Return a power of two near the largest magnitude, or 1 if there are no values."""
    exponents = (a.numerator.bit_length() - a.denominator.bit_length() for a in values)
    return Fraction(2) ** max(exponents, default=0)


def _impossible_limits(backend: Backend, limits: Limits, deadline: Deadline) -> list[Solved]:
    """Optimise each objective whose limit fails by itself, or else the first that fails in order.

    The limits together must be infeasible. If the problem is infeasible without them too, the
    returned sums have the status infeasible.
    """
    problem = backend.problem

    def fails(k: int, sums: WeightedSums) -> Solved | None:
        best = sums.solve(tuple(Fraction(i == k) for i in range(len(problem.objectives))))
        if best.image is not None and problem.objectives[k].sign * (best.image[k] - limits[k]) > 0:
            return best
        return best if best.result.status == Status.INFEASIBLE else None

    unlimited, order = WeightedSums(backend, {}, deadline), [*limits]
    if alone := [best for k in order if (best := fails(k, unlimited))]:
        return alone
    earlier = ({i: limits[i] for i in order[:count]} for count in range(1, len(order)))
    trials = (fails(order[len(given)], WeightedSums(backend, given, deadline)) for given in earlier)
    return [next(filter(None, trials))]


def _impossible(names: Sequence[str], best: Solved) -> ImpossibleLimit:
    assert best.image is not None
    k = best.weights.index(Fraction(1))
    return ImpossibleLimit(names[k], best.image[k], tuple(names[i] for i in best.limits))
