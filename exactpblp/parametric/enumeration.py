"""The breakpoint enumeration algorithm (Algorithm 1 of the paper): two LPs for each image.

A feasible x is optimal for the weight w exactly when w·C = yᵀA + z, with multipliers y and z that
vanish on the bounds that x does not meet, and are ≥ 0 on lower and ≤ 0 on upper ones. This is the
paper's description of the component, with complementary slackness in place of bᵀv = yᵀw, which
keeps the long numbers of an image out of the LPs. Scaling to α·w = 1 makes w₃ equal to λ, so one
pair of programs serves both cases: minimise and maximise w₃. No other image is looked at.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..backends.linear import Arithmetic, LinearBackend, oracle_for
from ..backends.single import solve_single
from ..deadline import Deadline
from ..errors import InputError
from ..exact.rationals import Extended, Vector, common_denominator, format_rational
from ..oracle import Infeasible, Optimal, Point, Ray, optimum
from ..problem import Affine, Constraint, Objective, Range
from ..simplex.program import Program, Sparse
from ..simplex.scaling import Scaling
from ..weights.components import WeightSet
from .reduction import Reduction


def interval_of_point(
    alpha: Vector, extent: Range, backend: LinearBackend, point: Point, deadline: Deadline
) -> Range:
    """Return the least and the greatest λ of a range at which an extreme point is optimal."""
    x = backend.oracle.solution(point.witness, deadline)
    program = _optimal_weights(alpha, extent, backend.scaling.program, *x)
    interval = _extremes(program, backend.arithmetic, deadline)
    assert interval, "a component has weights with a finite λ"
    return interval


def _extremes(program: Program, arithmetic: Arithmetic, deadline: Deadline) -> Range | None:
    oracle = oracle_for(program, arithmetic)
    least = optimum(oracle, (1,), deadline)
    if isinstance(least, Infeasible):
        return None
    greatest = optimum(oracle, (-1,), deadline, start=least[0])
    assert not isinstance(greatest, Infeasible)
    return _parameter(*least, -math.inf), _parameter(*greatest, math.inf)


def interval_of_image(
    reduction: Reduction, image: Vector, arithmetic: Arithmetic, deadline: Deadline
) -> Range | None:
    """Find a point with this image (c₁x, c₂x, dx), and return its interval, if it has one."""
    assert reduction.alpha is not None
    problem = reduction.lifted
    # Name the rows by number, so that the new rows cannot collide with the user's names.
    rows = [replace(row, name=str(i)) for i, row in enumerate(problem.constraints)]
    for f, y in zip(problem.objectives, image, strict=True):
        level = y - f.base.constant
        rows.append(Constraint(str(len(rows)), f.base.terms, level, level))
    search = replace(problem, objectives=(Objective("zero", Affine()),), constraints=tuple(rows))
    x = solve_single(search, arithmetic, deadline).x
    if x is None:
        raise InputError(f"no feasible point has the image {_text(image)}")
    scaling = Scaling(problem)
    numerators, denominator = common_denominator(value * scaling.unit for value in x.values())
    point, extent = dict(enumerate(numerators)), reduction.problem.range
    program = _optimal_weights(reduction.alpha, extent, scaling.program, point, denominator)
    return _extremes(program, arithmetic, deadline)


def require_extreme(images: Sequence[Vector], weight_sets: Iterable[WeightSet]) -> None:
    """Refuse a caller's list unless it holds exactly the extreme images, in any order."""
    extreme = {cell.component.image for s in weight_sets for cell in s.cells}
    if wrong := [image for image in images if image not in extreme]:
        raise InputError(f"{_text(wrong[0])} is not an extreme nondominated image of (c1, c2, d)")
    if missing := extreme - set(images):
        raise InputError(
            f"the list lacks {len(missing)} of the {len(extreme)} extreme nondominated images, "
            f"such as {_text(min(missing))}"
        )


def _text(image: Vector) -> str:
    return f"({', '.join(map(format_rational, image))})"


def _parameter(point: Point, end: Ray | Optimal, unbounded: float) -> Extended:
    return unbounded if isinstance(end, Ray) else Fraction(point.costs[0], point.denominator)


def _optimal_weights(
    alpha: Vector, extent: Range, program: Program, x: Sparse, denominator: int
) -> Program:
    """Return the program in (w, y) with the cost w₃, and a row z = w·C − yᵀA for each column."""
    n, m = program.n, program.m
    signs = [
        tuple(
            None if bound is not None and value == bound * denominator else 0
            for bound in (upper, lower)
        )
        for value, lower, upper in zip(
            program.activities(x), program.lower, program.upper, strict=True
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
    shares, scale = common_denominator(alpha)
    rows.append({k: a for k, a in enumerate(shares) if a})
    bounds.append((scale, scale))
    for sign, end in zip((1, -1), extent, strict=True):
        if isinstance(end, Fraction):
            rows.append({q - 1: sign * end.denominator})
            bounds.append((sign * end.numerator, None))
    return Program(rows, [{q - 1: 1}], [lo for lo, _ in bounds], [hi for _, hi in bounds])
