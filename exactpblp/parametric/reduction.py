"""The triobjective problem (c₁, c₂, d) behind a parametric one with D = α·d and α ≥ 0.

Weights (t, 1 − t) at λ act as the weight (t, 1 − t, λ(α₁t + α₂(1 − t))) on (c₁, c₂, d), so a
weight w of the triangle belongs to λ = w₃ / (α₁w₁ + α₂w₂). The paper's case 1 is α = (1, 0), and
its case 2 is α = (1, 1). Constants in the slopes only shift images, so they need not fit α.
"""

import math
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError
from ..lp.program import Weight
from ..problem import Affine, Objective, Problem
from ..rationals import Extended, Vector, common_denominator


class Reduction:
    """Finds α and d, and translates between the two problems."""

    def __init__(self, problem: Problem) -> None:
        if len(problem.objectives) != 2:
            raise InputError("one objective with λ is not supported: give two, even if one is 0")
        self.problem = problem
        slopes = [f.slope or Affine() for f in problem.objectives]
        leader = 1 if slopes[1].terms and not slopes[0].terms else 0
        d, carrier = slopes[leader], problem.objectives[leader]
        self._factors = [_ratio(slope, d) for slope in slopes]
        self._offsets = [
            slope.constant - factor * d.constant
            for slope, factor in zip(slopes, self._factors, strict=True)
        ]
        self.alpha = tuple(
            factor * f.sign * carrier.sign if d.terms else Fraction(1)
            for factor, f in zip(self._factors, problem.objectives, strict=True)
        )
        """For the objectives as minimised. Its first entry that is not 0 is 1."""
        if min(self.alpha) < 0:
            raise InputError(_GENERAL)
        self.integer_alpha = common_denominator(self.alpha)

        name = "d"
        while any(f.name == name for f in problem.objectives):
            name += "'"
        bases = [replace(f, slope=None) for f in problem.objectives]
        self.triobjective = replace(
            problem, objectives=(*bases, Objective(name, d, None, carrier.sense))
        )

    def parameter(self, weight: Weight) -> Extended | None:
        """Return the λ of a weight, or None for the apex, which lies on the segment of every λ."""
        (a1, a2), scale = self.integer_alpha
        denominator = a1 * weight[0] + a2 * weight[1]
        if denominator:
            return Fraction(scale * weight[2], denominator)
        return math.inf if weight[2] else None

    def slope(self, d_value: Fraction) -> Vector:
        """Return the slope of a point from its value of d."""
        pairs = zip(self.direction_slope(d_value), self._offsets, strict=True)
        return tuple([value + offset if offset else value for value, offset in pairs])

    def direction_slope(self, d_value: Fraction) -> Vector:
        """Return the slope of a ray, in which constants play no part."""
        return tuple([d_value if factor == 1 else factor * d_value for factor in self._factors])


_GENERAL = (
    "general D is not supported: λ must multiply the same expression d in both objectives, "
    "up to factors α ≥ 0 (the paper's cases 1 and 2)"
)


def _ratio(slope: Affine, d: Affine) -> Fraction:
    factor = slope.terms[0][1] / d.terms[0][1] if slope.terms else Fraction(0)
    if factor and slope.terms != tuple((j, factor * a) for j, a in d.terms):
        raise InputError(_GENERAL)
    return factor
