"""Floats that stand for fractions, such as 0.3333333333333333: noticing and replacing them.

A decimal is a *rounded fraction* if it is as close to some p/q with q ≤ 10⁴ as a double would be,
or as a double printed with 15 digits. Nothing is replaced unless the user asks for it.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Context
from fractions import Fraction
from typing import Any

from ..errors import quoted
from ..exact.rationals import format_rational, is_decimal
from ..problem import Affine, Problem, RightSideProblem, SideSlopes, Terms

MAX_DENOMINATOR = 10**4

_CLOSENESS = 2 * 10**14
"""The inverse of the largest relative error of 15 digits."""
_LEAST_NUMERATOR = _CLOSENESS // MAX_DENOMINATOR
"""a/b ≠ p/q differ by 1/(bq) at least, so a number with a smaller numerator is never that close."""
_ULPS = 4
_SNAP_CHANCE = 1e-2
"""Every large number is near some fraction. Snap only if chance is less likely than this."""
_WARNING_CHANCE = 1e-6
"""About how often a problem of random numbers may get a warning."""
_FULLY_TRIED = 10_000
_SMALL_DENOMINATORS = math.lcm(*range(1, 17), 100)
"""In large data, a warning looks only for denominators that divide this number."""


def fraction_near(value: Fraction) -> Fraction | None:
    """Return the fraction of which a number is a rounding, or None.

    >>> [fraction_near(Fraction(str(x))) for x in (2 / 3, 0.1 + 0.2, 0.333333, math.pi)]
    [Fraction(2, 3), Fraction(3, 10), None, None]
    """
    a, b = value.as_integer_ratio()
    if (q := _close_denominator(abs(a), b)) is None or not is_decimal(value):
        return None
    fraction = Fraction(round(value * q), q)
    error = abs(value - fraction)
    if abs(value) > 2**53 or _chance(value, fraction) > _SNAP_CHANCE:
        return None
    if error * 2**64 < abs(value) and is_decimal(fraction):
        # No float has an error as small as in 1 + 10⁻³⁰, so such a number is deliberate.
        return None
    printed = Fraction(f"{float(fraction):.15g}")
    return fraction if error <= _ULPS * math.ulp(fraction) or value == printed else None


def with_fractions(problem: Problem, snap: bool, warn: Callable[[str], object]) -> Problem:
    """Replace the rounded fractions if `snap` is set, and otherwise point them out."""
    if snap:
        return _snapped(problem)
    if remark := _remark(problem):
        warn(remark)
    return problem


def _snapped(problem: Problem) -> Problem:
    fractions = {ratio: fraction for ratio, (fraction, _) in _rounded(problem, math.inf)[0].items()}
    if not fractions:
        return problem
    return _mapped(problem, lambda a: a and fractions.get(a.as_integer_ratio(), a))


def _remark(problem: Problem) -> str | None:
    """Point out rounded fractions, if they are too many or too simple to be chance.

    Let c be the probability that a random number is as near a fraction as the kth best found. Among
    n random numbers, k come that near with probability below (nc)ᵏ/k!.
    """
    found, n = _rounded(problem, _FULLY_TRIED)
    ranked = sorted((_chance(Fraction(*ratio), f), ratio) for ratio, (f, _) in found.items())
    logarithms = (k * math.log(n * c) - math.lgamma(k + 1) for k, (c, _) in enumerate(ranked, 1))
    if min(logarithms, default=0) > math.log(_WARNING_CHANCE):
        return None
    (_, ratio), more = ranked[0], len(ranked) - 1
    fraction, owner = found[ratio]
    written = Context(prec=25).divide(*ratio)
    return (
        f"{written:g} in {quoted(owner)} looks like a rounded {format_rational(fraction)}"
        + (f" (and {more} more like it)" if more else "")
        + ", but is read as written, which can break ties and equations; "
        "--snap (in Python, snap=True) reads such numbers as fractions"
    )


def _close_denominator(a: int, b: int) -> int | None:
    """Return the q of the last convergent p/q of a/b within the limit, if it is close but not a/b.

    In Euclid's algorithm each remainder is |aq − bp|, so the relative error is remainder/(aq).
    """
    previous, q, divisor, remainder = 0, 1, b, a % b
    while remainder:
        if (following := divisor // remainder * q + previous) > MAX_DENOMINATOR:
            return q if remainder * _CLOSENESS <= a * q else None
        previous, q, divisor, remainder = q, following, remainder, divisor % remainder
    return None


def _near_small_denominator(a: int, b: int) -> bool:
    remainder = (scaled := abs(a) * _SMALL_DENOMINATORS) % b
    return min(remainder, b - remainder) * _CLOSENESS <= scaled


def _chance(value: Fraction, fraction: Fraction) -> float:
    """Estimate the probability that a random number of this size is so near so simple a fraction.

    A unit interval holds about 0.3·q² fractions with denominators up to q.
    """
    return fraction.denominator**2 * max(float(abs(value - fraction)), math.ulp(fraction))


def _rounded(
    problem: Problem, fully_tried: float
) -> tuple[dict[tuple[int, int], tuple[Fraction, str]], int]:
    """Find each rounded fraction, with where it first occurs, and count the numbers tried.

    Past `fully_tried` numbers, only small denominators are looked for, which takes one division.
    """
    tried, found = set(), {}
    for owner, values in _numbers(problem):
        for value in values:
            ratio = value.as_integer_ratio()  # Quicker to hash than a Fraction.
            if abs(ratio[0]) >= _LEAST_NUMERATOR and ratio not in tried:
                tried.add(ratio)
                worth_trying = len(tried) <= fully_tried or _near_small_denominator(*ratio)
                if worth_trying and (fraction := fraction_near(value)):
                    found[ratio] = fraction, owner
    return found, len(tried)


def _numbers(problem: Problem) -> Iterator[tuple[str, list[Fraction]]]:
    """Yield the numbers of each part of a problem, with its name."""
    for f in problem.objectives:
        for part in filter(None, (f.base, f.slope)):
            yield f.name, [a for _, a in part.terms] + [part.constant]
    for row in problem.constraints:
        yield row.name, [a for _, a in row.terms] + [b for b in (row.lower, row.upper) if b]
    for x in problem.variables:
        yield x.name, [b for b in (x.lower, x.upper) if b]
    if isinstance(problem, RightSideProblem):
        for i, lower, upper in problem.constraint_slopes:
            yield problem.constraints[i].name, [lower, upper]
        for j, lower, upper in problem.variable_slopes:
            yield problem.variables[j].name, [lower, upper]
    yield "the range of λ", [end for end in problem.range if isinstance(end, Fraction)]
    if cone := problem.cone:
        yield "the cone", [a for vector in (*cone.generators, cone.interior or ()) for a in vector]


def _mapped(problem: Problem, change: Callable[[Any], Any]) -> Problem:
    """Apply a function to every number, to the finite ends of the range, and to absent bounds."""

    def terms(entries: Terms) -> Terms:
        return tuple((j, change(a)) for j, a in entries)

    def affine(part: Affine) -> Affine:
        return Affine(terms(part.terms), change(part.constant))

    def bounded(item: Any, **others: Terms) -> Any:
        return replace(item, lower=change(item.lower), upper=change(item.upper), **others)

    def moved(slopes: tuple[SideSlopes, ...]) -> tuple[SideSlopes, ...]:
        return tuple(SideSlopes(k, change(lower), change(upper)) for k, lower, upper in slopes)

    if isinstance(problem, RightSideProblem):
        rows, bounds = moved(problem.constraint_slopes), moved(problem.variable_slopes)
        problem = replace(problem, constraint_slopes=rows, variable_slopes=bounds)
    lower, upper = (change(end) if isinstance(end, Fraction) else end for end in problem.range)
    if cone := problem.cone:
        generators = tuple(tuple(map(change, g)) for g in cone.generators)
        interior = cone.interior and tuple(map(change, cone.interior))
        cone = replace(cone, generators=generators, interior=interior)
    return replace(
        problem,
        objectives=tuple(
            replace(f, base=affine(f.base), slope=f.slope and affine(f.slope))
            for f in problem.objectives
        ),
        constraints=tuple(bounded(row, terms=terms(row.terms)) for row in problem.constraints),
        variables=tuple(map(bounded, problem.variables)),
        cone=cone,
        range=(lower, upper),
    )
