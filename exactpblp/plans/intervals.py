"""The values of λ at which a cone of weights holds a positive weight of the two objectives.

At λ, the weight (s, 1) meets each inequality of the cone in the form a(λ)·s + b(λ) ≥ 0, with a
and b linear. Whether some s > 0 meets them all can change only where an a or a b changes sign, or
where the bounds on s from two adjacent inequalities cross, at a root of a quadratic. So a test at
each of these values, irrational ones included, and one between each two, decide every λ.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from ..exact.quadratic import ExtendedReal, Real, between, real_roots, sort_key
from ..parametric.segment import clip
from ..problem import Range
from ..results.verdict import ParameterInterval

Linear: TypeAlias = tuple[int, int]
"""The p and q of p + qλ."""


class Inequality(NamedTuple):
    a: Linear
    b: Linear


Pairs: TypeAlias = set[tuple[Inequality, Inequality]]
"""A cone, as the pairs of its inequalities that are tight on a common extreme ray.

An empty set stands for a cone without any weight.
"""


def intervals_with_positive_weight(cones: Mapping[Range, Pairs]) -> Iterator[ParameterInterval]:
    """Yield the intervals in order, given a cone for each of some consecutive ranges of λ.

    Here s ≥ λ and s ≤ 2 − λ:

    >>> from fractions import Fraction
    >>> pair = Inequality((1, 0), (0, -1)), Inequality((-1, 0), (2, -1))
    >>> [*map(str, intervals_with_positive_weight({(Fraction(-3), Fraction(3)): {pair}}))]
    ['[-3, 1]']
    """
    tested = (item for extent, pairs in cones.items() for item in _tested_parts(pairs, extent))
    for holds, group in groupby(tested, itemgetter(1)):
        if holds:
            parts = [part for part, _ in group]
            yield replace(parts[0], upper=parts[-1].upper, includes_upper=parts[-1].includes_upper)


def _tested_parts(pairs: Pairs, extent: Range) -> Iterator[tuple[ParameterInterval, bool]]:
    inequalities = {inequality for pair in pairs for inequality in pair}
    roots = {root for pair in pairs for root in _critical_values(*pair)}
    inner = sorted((root for root in roots if root > extent[0] and root < extent[1]), key=sort_key)
    for part in _parts([extent[0], *inner, extent[1]]):
        yield part, bool(pairs) and _has_weight(inequalities, _sample(part))


def _critical_values(first: Inequality, second: Inequality) -> Iterator[Real]:
    for constant, slope in (*first, *second):
        yield from real_roots(0, slope, constant)
    ((a, b), (c, d)), ((e, f), (g, h)) = first, second
    # The determinant (a + bλ)(g + hλ) − (c + dλ)(e + fλ).
    yield from real_roots(b * h - d * f, a * h + b * g - c * f - d * e, a * g - c * e)


def _parts(values: Sequence[ExtendedReal]) -> Iterator[ParameterInterval]:
    """Split the range into the finite values and the open intervals between them."""
    if not isinstance(values[0], float):
        yield ParameterInterval(values[0], values[0], True, True)
    for lower, upper in pairwise(values):
        if lower != upper:
            yield ParameterInterval(lower, upper, False, False)
            if not isinstance(upper, float):
                yield ParameterInterval(upper, upper, True, True)


def _sample(part: ParameterInterval) -> Real:
    if part.includes_lower and not isinstance(part.lower, float):
        return part.lower
    return between(part.lower, part.upper)


def _has_weight(inequalities: Iterable[Inequality], value: Real) -> bool:
    part = clip((value * a[1] + a[0], value * b[1] + b[0]) for a, b in inequalities)
    return part is not None and part.has_positive_weight
