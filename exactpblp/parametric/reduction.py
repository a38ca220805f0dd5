"""The lifted problem of a parametric problem, and the region of weights for a range of λ.

At λ, the weights (t, 1 − t) on the two objectives act as

    (t, 1 − t, λ(α₁t + α₂(1 − t)))   on (c₁, c₂, d),        if D = α·d with α ≥ 0,
    (t, 1 − t, λt, λ(1 − t))         on (c₁, c₂, d₁, d₂),   in general.

The paper's case 1 is α = (1, 0), and its case 2 is α = (1, 1). A problem with one objective uses
the first form, with the weights (1, λ) on (c, d). Constants in the slopes only shift images, so
they need not fit α.
"""

import math
from dataclasses import replace
from fractions import Fraction

from ..exact.rationals import Extended, Vector, Weight, common_denominator
from ..names import primed
from ..problem import NON_NEGATIVE, Affine, Objective, Problem, Range, require_fixed_sides


class Reduction:
    """Finds α and d if there are any, and translates between the two problems.

    With `general`, two objectives are lifted to four even if D = α·d. Tests use this to check the
    general method against the paper's.
    """

    def __init__(self, problem: Problem, *, general: bool = False) -> None:
        require_fixed_sides(problem, "this call", "fix λ with --at (at= in Python), or use solve")
        self.problem = problem
        objectives = problem.objectives
        self.k = len(objectives)
        slopes = [f.slope or Affine() for f in objectives]
        leader = next((i for i, slope in enumerate(slopes) if slope.terms), 0)
        d = slopes[leader]
        self._factors = [_factor(slope, d) for slope in slopes]
        pairs = list(zip(slopes, self._factors, strict=True))
        self._offsets = [slope.constant - factor * d.constant for slope, factor in pairs]
        alpha = tuple(
            factor * f.sign * objectives[leader].sign if d.terms else Fraction(1)
            for factor, f in zip(self._factors, objectives, strict=True)
        )
        multiples = all(_is_multiple(slope, factor, d) for slope, factor in pairs)
        fits = multiples and min(alpha) >= 0 and not general
        self.alpha = alpha if fits else None
        """The α of the objectives as minimised, scaled so that its first nonzero entry is 1."""
        self._shares: list[Vector] = [alpha] if fits else [_unit(0, 2), _unit(1, 2)]
        """For each objective that the lifted problem adds, its share in each slope."""
        self.integer_alpha = common_denominator(alpha)
        self.has_weights = fits and problem.range[0] >= 0
        """Whether all weights lie in the paper's triangle, so that results list them."""

        added = {"d": leader} if fits else {"d1": 0, "d2": 1}
        taken = {f.name for f in objectives}
        extra = [
            Objective(primed(name, taken), slopes[i], None, objectives[i].sense)
            for name, i in added.items()
        ]
        bases = [replace(f, slope=None) for f in objectives]
        self.lifted = replace(problem, objectives=(*bases, *extra), range=NON_NEGATIVE)
        """The problem without λ, in (c₁, c₂, d) or (c₁, c₂, d₁, d₂)."""

    def ranges(self) -> list[Range]:
        """Return the range, in two halves if it is the whole axis, whose cone is not pointed."""
        lower, upper = self.problem.range
        if isinstance(lower, float) and isinstance(upper, float):
            return [(lower, Fraction(0)), (Fraction(0), upper)]
        return [(lower, upper)]

    def normals(self, extent: Range) -> list[Vector]:
        """Return the g with w·g ≥ 0 that bound the least convex cone of a range's weights."""
        shares = self._shares
        normals = [_unit(i, self.k + len(shares)) for i in range(self.k)]
        for sign, end in zip((1, -1), extent, strict=True):
            if isinstance(end, Fraction):
                for i, share in enumerate(shares):
                    normal = (*(-end * a for a in share), *_unit(i, len(shares)))
                    normals.append(tuple(sign * g for g in normal))
        return normals

    def end_weights(self, value: Fraction) -> list[Weight]:
        """Return each objective at this λ as a weighted sum of the lifted problem's objectives."""
        rows = [(*_unit(i, self.k), *(value * s[i] for s in self._shares)) for i in range(self.k)]
        scale = math.lcm(*(a.denominator for row in rows for a in row))
        return [tuple(int(a * scale) for a in row) for row in rows]

    def parameter(self, weight: Weight) -> Extended | None:
        """For D = α·d, return the λ of a weight, or None for the apex, which has every λ."""
        alpha, scale = self.integer_alpha
        share = sum([a * w for a, w in zip(alpha, weight, strict=False)])
        if share:
            return Fraction(scale * weight[-1], share)
        return None if weight[-1] == 0 else math.inf if weight[-1] > 0 else -math.inf

    def split(self, image: Vector, constants: bool = True) -> tuple[Vector, Vector]:
        """Return the base and the slope of an image of the lifted problem, or of a direction."""
        if self.alpha is None:
            return image[: self.k], image[self.k :]
        slope = [image[-1] if factor == 1 else factor * image[-1] for factor in self._factors]
        if constants and any(self._offsets):
            slope = [value + offset for value, offset in zip(slope, self._offsets, strict=True)]
        return image[: self.k], tuple(slope)


def _factor(slope: Affine, d: Affine) -> Fraction:
    return slope.terms[0][1] / d.terms[0][1] if slope.terms else Fraction(0)


def _is_multiple(slope: Affine, factor: Fraction, d: Affine) -> bool:
    if factor in (0, 1):
        return not factor or slope.terms == d.terms
    return slope.terms == tuple((j, factor * a) for j, a in d.terms)


def _unit(i: int, size: int) -> Vector:
    return tuple(Fraction(int(i == j)) for j in range(size))
