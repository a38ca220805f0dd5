"""Claims that lie inside the convex hull of an integer model, where the hull decides nothing.

Such a claim may be an unsupported nondominated point. The model can tell, by an integer program
for each claim. Without the model, another claim can still show that a claim is dominated.
"""

from collections.abc import Sequence
from fractions import Fraction

from ..backends.choice import backend_of
from ..deadline import Deadline
from ..derived import flipped
from ..exact.rationals import Vector
from ..plans.choosing import improve
from ..problem import Problem, Sense
from ..results.comparison import Cause
from ..results.parts import Status
from .fronts.ranks import RankedPoints
from .matching import box_around, error

_SHARES_OF_TOLERANCE = (Fraction(0), Fraction(1, 1024), Fraction(1))
"""How far the limits are loosened, in turn. A rounded claim may lie just past its point."""


class ModelJudge:
    def __init__(self, problem: Problem, tolerance: Fraction) -> None:
        self._backend, self._tolerance = backend_of(problem, "hybrid"), tolerance
        self._senses = [f.sense for f in problem.objectives]

    def cause(self, claim: Vector) -> Cause:
        """Look for a nondominated point that is as good as the claim, within the tolerance."""
        cause = Cause.UNATTAINABLE
        for slack in dict.fromkeys(share * self._tolerance for share in _SHARES_OF_TOLERANCE):
            _, worst = box_around(flipped(self._senses, claim), slack)
            best = improve(self._backend, flipped(self._senses, worst), Deadline())
            if best.image is not None and error(claim, best.image) <= self._tolerance:
                return Cause.NOT_EXTREME
            if best.result.status != Status.INFEASIBLE:
                cause = Cause.DOMINATED
        return cause


def dominated_by_others(
    suspects: Sequence[Vector],
    others: Sequence[Vector],
    senses: Sequence[Sense],
    tolerance: Fraction,
) -> list[bool]:
    """Tell for each suspect whether another claim is as good, and better past the tolerance."""
    ranked = RankedPoints([flipped(senses, claim) for claim in others], len(senses))
    verdicts = []
    for claim in suspects:
        point = flipped(senses, claim)
        low, _ = box_around(point, tolerance)
        verdicts.append(bool((ranked.at_most(point) & ~ranked.at_least(low)).any()))
    return verdicts
