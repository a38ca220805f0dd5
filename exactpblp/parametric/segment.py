"""The weights of one λ form a segment. This finds the part of it that some inequalities leave."""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

Ratio: TypeAlias = tuple[Any, Any]
"""A weight (w₁, w₂) ≥ 0 of the two objectives. Weights are ordered by w₁ / w₂, from 0 to ∞.

The entries are exact numbers of one field: integers, fractions or quadratic irrationals.
"""


class Clipped(NamedTuple):
    """The weights from `least` to `greatest`, of which there is at least one."""

    least: Ratio
    greatest: Ratio

    @property
    def has_length(self) -> bool:
        return _before(self.least, self.greatest)

    @property
    def has_positive_weight(self) -> bool:
        """Whether one of the weights has w₁ > 0 and w₂ > 0."""
        return bool(self.greatest[0] > 0 and self.least[1] > 0)


def clip(inequalities: Iterable[tuple[Any, Any]]) -> Clipped | None:
    """Return the weights with a·w₁ + b·w₂ ≥ 0 for each pair (a, b), or None if there is none.

    >>> clip([(2, -1), (-1, 3)])
    Clipped(least=(1, 2), greatest=(3, 1))
    >>> clip([(1, -2), (-1, 1)]) is None
    True
    """
    least, greatest = (0, 1), (1, 0)
    for a, b in inequalities:
        if b < 0:
            if a < 0:
                return None
            if _before(least, (-b, a)):
                least = -b, a
        elif a < 0 and _before((b, -a), greatest):
            greatest = b, -a
    return None if _before(greatest, least) else Clipped(least, greatest)


def _before(first: Ratio, second: Ratio) -> bool:
    return bool(first[0] * second[1] < second[0] * first[1])
