"""The open boxes of a search, and the order in which they are visited."""

import heapq
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import count
from typing import NamedTuple, TypeAlias

from ...simplex.basis import Basis
from .branching import Branch
from .program import Box
from .trees import Block, Record

_SHORTEST_DIVE = 50

Subtree: TypeAlias = list["Record | Block | Subtree"]
"""The nodes below a box, in the order of a proof. The list is empty while the box is open."""


class OpenBox(NamedTuple):
    """A box that is neither closed nor split yet."""

    subtree: Subtree
    box: Box
    changes: Mapping[int, tuple[int | None, int | None]] = {}
    """Bounds that replace those of `box`. Many open boxes share one `box` this way."""
    depth: int = 0
    bound: Fraction | None = None
    """A proven lower bound on the value of any point in the box."""
    parent_value: int = 0
    """The optimum of the parent's relaxation, in the units of an `Estimate`."""
    branch: Branch | None = None
    basis: Basis | bytes = Basis()
    """Where the rational simplex may start. The kernel gives it packed."""
    exact: bool = False
    """Whether floating point is known to be of no use on this box."""


class Agenda:
    """Goes depth first for a while, and then begins another dive at the most promising box.

    Each dive leaves a few boxes waiting. Dives grow longer as the tree grows, so those stay few.
    """

    def __init__(self, layer_depth: int) -> None:
        self._layer_depth = layer_depth
        self._dive: list[OpenBox] = []
        self._waiting: list[tuple[int, int, int, OpenBox]] = []
        self._numbers = count()
        self._visits, self._end_of_dive = 0, _SHORTEST_DIVE

    def __bool__(self) -> bool:
        return bool(self._dive or self._waiting)

    def __iter__(self) -> Iterator[OpenBox]:
        yield from self._dive
        yield from (entry[-1] for entry in self._waiting)

    def push(self, item: OpenBox) -> None:
        """Add a box that is to be visited next."""
        self._dive.append(item)

    def postpone(self, item: OpenBox) -> None:
        """Add a box at which a later dive may begin."""
        # Shallow layers go first, so that no endless descent keeps the search from other boxes.
        layer = item.depth // self._layer_depth
        heapq.heappush(self._waiting, (layer, item.parent_value, -next(self._numbers), item))

    def pop(self) -> OpenBox:
        self._visits += 1
        if self._dive and self._visits <= self._end_of_dive:
            return self._dive.pop()
        for item in self._dive:
            self.postpone(item)
        self._dive.clear()
        self._end_of_dive = self._visits + max(_SHORTEST_DIVE, self._visits // 16)
        return heapq.heappop(self._waiting)[-1]
