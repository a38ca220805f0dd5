"""The adapted weight set algorithm (section 4.2 of the paper).

A component is convex, and λ is a ratio of linear functions of the weight. So the values of λ on a
component fill the interval between the least and the greatest at its extreme weights.
"""

from collections.abc import Iterable
from typing import TypeAlias

from ..exact.quadratic import sort_key
from ..exact.rationals import Extended

Keyed: TypeAlias = tuple[int | float, Extended]
"""A short sort key and a value of λ. The key alone decides nearly every comparison."""


def keyed(value: Extended) -> Keyed:
    return (value if isinstance(value, float) else sort_key(value)[0]), value


def interval_from_weights(parameters: Iterable[Keyed | None]) -> tuple[Keyed, Keyed]:
    """Return the interval of a component from the λ of each extreme weight, None at the apex.

    >>> from fractions import Fraction
    >>> parameters = [keyed(Fraction(3)), None, keyed(Fraction(1)), keyed(Fraction(2))]
    >>> [value for _, value in interval_from_weights(parameters)]
    [Fraction(1, 1), Fraction(3, 1)]
    """
    values = [*filter(None, parameters)]
    return min(values), max(values)
