"""The breakpoint enumeration algorithm (Algorithm 1 of the paper): two LPs for each image.

A feasible x is optimal for the weight w exactly when w·C = yᵀA + z, with multipliers y and z that
vanish on the bounds that x does not meet, and are ≥ 0 on lower and ≤ 0 on upper ones. This is the
paper's description of the component, with complementary slackness in place of bᵀv = yᵀw, which
keeps the long numbers of an image out of the LPs. Scaling to α·w = 1 makes w₃ equal to λ, so one
pair of programs serves both cases: minimise and maximise w₃. No other image is looked at.
"""

import math
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from fractions import Fraction

from ..errors import InputError
from ..exact.rationals import Extended, Vector, format_rational
from ..lp.arithmetic import Arithmetic, simplex_for
from ..lp.basis import BasicSolution
from ..lp.program import Program
from ..lp.scaling import Scaling
from ..lp.simplex import Farkas, Ray, Simplex
from ..lp.single import solve_single
from ..problem import Affine, Constraint, Objective, Range
from .reduction import Reduction


def intervals_from_programs(
    reduction: Reduction,
    extent: Range,
    program: Program,
    arithmetic: Arithmetic,
    points: Sequence[BasicSolution],
) -> Iterator[Range | None]:
    """Yield the least and the greatest λ of a range at which each point is optimal, if any."""
    for point in points:
        yield _extremes(
            simplex_for(_optimal_weights(reduction, extent, program, point), arithmetic)
        )


def _extremes(simplex: Simplex) -> Range | None:
    least = simplex.solve((1,))
    if isinstance(least, Farkas):
        return None
    start = least.point if isinstance(least, Ray) else least
    greatest = simplex.minimise((-1,), simplex.guess((-1,), start))
    return _parameter(least, -math.inf), _parameter(greatest, math.inf)


def interval_of_image(reduction: Reduction, image: Vector, arithmetic: Arithmetic) -> Range | None:
    """Find a point with this image (c₁x, c₂x, dx), and return its interval."""
    problem = reduction.lifted
    # Numbers for names cannot collide with each other.
    rows = [replace(row, name=str(i)) for i, row in enumerate(problem.constraints)]
    for f, y in zip(problem.objectives, image, strict=True):
        level = y - f.base.constant
        rows.append(Constraint(str(len(rows)), f.base.terms, level, level))
    search = replace(problem, objectives=(Objective("zero", Affine()),), constraints=tuple(rows))
    x = solve_single(search, arithmetic).x
    if x is None:
        raise InputError(f"no feasible point has the image {_text(image)}")
    scaling, extent = Scaling(problem), reduction.problem.range
    points = [scaling.scaled(x)]
    return next(intervals_from_programs(reduction, extent, scaling.program, arithmetic, points))


def require_extreme(images: Sequence[Vector], extreme: Set[Vector]) -> None:
    """Refuse a caller's list unless it is that of the extreme images, in any order."""
    if wrong := [image for image in images if image not in extreme]:
        raise InputError(f"{_text(wrong[0])} is not an extreme nondominated image of (c1, c2, d)")
    if missing := extreme - set(images):
        raise InputError(
            f"the list lacks {len(missing)} of the {len(extreme)} extreme nondominated images, "
            f"such as {_text(min(missing))}"
        )


def _text(image: Vector) -> str:
    return f"({', '.join(map(format_rational, image))})"


def _parameter(outcome: BasicSolution | Ray, unbounded: float) -> Extended:
    if isinstance(outcome, Ray):
        return unbounded
    return Fraction(outcome.costs[0], outcome.denominator)


def _optimal_weights(
    reduction: Reduction, extent: Range, program: Program, point: BasicSolution
) -> Program:
    """Return the program in (w, y) with the cost w₃, and a row z = w·C − yᵀA for each column."""
    n, m = program.n, program.m
    signs = [
        tuple(
            None if bound is not None and value == bound * point.denominator else 0
            for bound in (upper, lower)
        )
        for value, lower, upper in zip(
            program.activities(point.x), program.lower, program.upper, strict=True
        )
    ]
    active = [i for i in range(m) if signs[n + i] != (0, 0)]
    q = program.q
    places = {m + k: (k, 1) for k in range(q)} | {i: (k, -1) for k, i in enumerate(active, q)}
    rows = [
        {places[i][0]: places[i][1] * a for i, a in column.items() if i in places}
        for column in program.columns
    ]
    bounds = [*[(0, None)] * (q - 1), (None, None), *(signs[n + i] for i in active), *signs[:n]]
    alpha, scale = reduction.integer_alpha
    rows.append({k: a for k, a in enumerate(alpha) if a})
    bounds.append((scale, scale))
    for sign, end in zip((1, -1), extent, strict=True):
        if isinstance(end, Fraction):
            rows.append({q - 1: sign * end.denominator})
            bounds.append((sign * end.numerator, None))
    return Program(rows, [{q - 1: 1}], [lo for lo, _ in bounds], [hi for _, hi in bounds])
