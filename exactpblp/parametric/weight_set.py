"""The adapted weight set algorithm (section 4.2 of the paper).

A component is convex, and λ is a ratio of linear functions of the weight. So the values of λ on a
component fill the interval between the least and the greatest at its extreme weights.
"""

from collections.abc import Iterable

from ..problem import Range
from ..rationals import Extended


def interval_from_weights(parameters: Iterable[Extended | None]) -> Range:
    """Return the interval of a component from the λ of each extreme weight, None at the apex.

    >>> from fractions import Fraction
    >>> interval_from_weights([Fraction(3), None, Fraction(1), Fraction(2)])
    (Fraction(1, 1), Fraction(3, 1))
    """
    values = [value for value in parameters if value is not None]
    return min(values), max(values)
