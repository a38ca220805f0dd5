"""The adapted weight set algorithm (section 4.2 of the paper).

A component is convex, and λ is a ratio of linear functions of the weight. So the values of λ on a
component fill the interval between the least and the greatest at its extreme weights.
"""

from collections.abc import Iterable
from fractions import Fraction

from ..rationals import Extended
from ..results.parts import Interval


def interval_from_weights(parameters: Iterable[Extended | None]) -> Interval:
    """Return the interval of a component from the λ of each extreme weight, None at the apex.

    >>> interval_from_weights([Fraction(3), None, Fraction(1), Fraction(2)])
    (Fraction(1, 1), Fraction(3, 1))
    """
    values = [value for value in parameters if value is not None]
    lower = min(values)
    assert isinstance(lower, Fraction), "the weights with λ = ∞ have no interior"
    return lower, max(values)
