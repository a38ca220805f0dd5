"""The problems without λ whose nondominated points give the front of an integer model at every λ.

Between two values of λ, each objective is a convex combination of what it is at those two ends. At
an infinite end its slope takes that place. So a point that is dominated in the objectives at both
ends is dominated, or at best tied, at every λ between.
"""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..derived import combination
from ..exact.rationals import Extended, format_rational
from ..problem import NON_NEGATIVE, Affine, Objective, Problem, Range, Terms
from .zones import Lattice

_ZERO = Fraction(0)


class Lifted(NamedTuple):
    """A problem without λ that stands for an interval of λ. Its objectives are minimised."""

    ends: Range
    problem: Problem


def liftings(problem: Problem) -> list[Lifted]:
    """Cover the range of λ with intervals whose ends give at most one continuous objective.

    The range itself gives the fewest points. But its ends mix each base with its slope, which may
    spread the continuous variables over several objectives. The half-axes keep the two apart.
    """
    lower, upper = problem.range
    if (lower, upper) != (-math.inf, math.inf):
        whole = _lifted(problem, (lower, upper))
        if len(Lattice(whole.problem).continuous) <= 1:
            return [whole]
    halves: list[Range] = [(-math.inf, _ZERO)] * (lower < 0) + [(_ZERO, math.inf)] * (upper > 0)
    return [_lifted(problem, half) for half in halves or [(_ZERO, _ZERO)]]


def factors_at(end: Extended) -> tuple[Fraction, Fraction]:
    """Return the multiples of a base and of its slope that make up an objective at this end."""
    if isinstance(end, Fraction):
        return Fraction(1), end
    return _ZERO, Fraction(1 if end > 0 else -1)


def _lifted(problem: Problem, ends: Range) -> Lifted:
    """Build a lifting, without objectives that are constant or positive multiples of others."""
    objectives: dict[Terms, Objective] = {}
    for end in ends:
        of_base, of_slope = factors_at(end)
        for f in problem.objectives:
            parts = [(f.sign * of_base, f.base), (f.sign * of_slope, f.slope or Affine())]
            terms = combination(parts).terms
            direction = tuple((j, a / abs(terms[0][1])) for j, a in terms)
            name = f"{f.name} at {format_rational(end)}"
            objectives.setdefault(direction, Objective(name, Affine(terms)))
    kept = tuple(f for f in objectives.values() if f.base.terms) or tuple(objectives.values())
    return Lifted(ends, replace(problem, objectives=kept, range=NON_NEGATIVE))
