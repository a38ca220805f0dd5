"""The choice of a variable to branch on, by pseudocosts (Bénichou et al., 1971).

The choice never affects the answer. Even so the numbers are integers, in fixed point, so that a
solve in rational arithmetic uses no floats.
"""

from array import array
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

ONE = 2**40
"""The fixed-point unit: it stands for 1 in x, and for the largest cost of a weighted sum."""


class Estimate(NamedTuple):
    """The optimum of an LP relaxation, roughly."""

    value: int
    fractional: Mapping[int, int]
    """The integer variables whose values are not integers."""


class Branch(NamedTuple):
    variable: int
    up: bool
    distance: int
    """How far the branch moves the variable from its value in the parent."""


class Pseudocosts:
    """The mean rise of the bound for a unit step of each variable. All weights share them."""

    def __init__(self, priorities: Mapping[int, int]) -> None:
        self._priorities = priorities
        """A higher priority outranks any pseudocost."""
        self.of_kernel = array("d", bytes(32 * (max(priorities) + 1)))
        """The kernel keeps its own totals and counts here: four doubles for each variable."""
        self._totals: dict[tuple[int, bool], int] = defaultdict(int)
        self._counts: dict[tuple[int, bool], int] = defaultdict(int)

    def record(self, branch: Branch, rise: int) -> None:
        self._totals[branch[:2]] += max(rise, 0) * ONE // branch.distance
        self._counts[branch[:2]] += 1

    def choose(self, fractional: Mapping[int, int]) -> tuple[Branch, Branch]:
        """Return the branches down and up that promise the greatest product of rises."""
        options = (_branches(j, value % ONE) for j, value in fractional.items())
        return max(options, key=self._score)

    def _score(self, pair: tuple[Branch, Branch]) -> tuple[int, int, int]:
        """Where no branch raises the bound, the variables take turns."""
        down, up = pair
        uses = self._counts[down[:2]] + self._counts[up[:2]]
        return self._priorities[down.variable], self._rise(down) * self._rise(up), -uses

    def _rise(self, branch: Branch) -> int:
        count = self._counts[branch[:2]]
        mean = self._totals[branch[:2]] // count if count else ONE
        return mean * branch.distance // ONE + (ONE >> 20)


def _branches(variable: int, part: int) -> tuple[Branch, Branch]:
    return Branch(variable, False, part or 1), Branch(variable, True, ONE - part)
