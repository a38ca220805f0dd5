"""Subtrees by the compiled kernel, which runs the loop over nodes for a search."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ...deadline import Deadline
from ...simplex.program import Sparse
from .branching import Pseudocosts
from .goal import Goal
from .program import Box, IntegerProgram
from .trees import Block, packed

MOST_ROWS = 400
"""The kernel keeps a dense inverse of the basis. With more rows, HiGHS's sparse factors win."""

_RESOLVED_BITS = 32
"""Values that differ by less than the largest cost over 2 to this power count as a tie."""
_GUARD_BITS = 9
"""Rounding a dual costs a bound about this many bits less than the least difference of values."""
_WIDEST_RANGE = 2**20
"""The range assumed of a variable that has a wider one, or none."""
_FLOAT_BITS = 44
"""The accuracy of a dual in floating point. Rounding it more finely would gain nothing."""
_COST_BITS = 96
"""Scaled costs of this length leave room for sums in the kernel's 128 bits."""

_FIRST_BUDGET, _FIRST_WORK = 2000, 2**25
"""The most nodes of a first call, and the most nodes times entries of the inverse."""
_MOST_DUALS = 2**21
"""The most duals that one call holds before they are compressed."""


class Left(NamedTuple):
    """A box that the kernel left open."""

    changes: dict[int, tuple[int | None, int | None]]
    """Its bounds, where they differ from those of the box that was explored."""
    depth: int
    bound: Fraction | None
    basis: bytes | None
    """The last basis, if floating point could not decide the box. None if it was not tried."""


class Explorer:
    """Calls the kernel for one goal. All duals that the kernel gives are integers over `scale`."""

    def __init__(self, program: IntegerProgram, goal: Goal, pseudocosts: Pseudocosts) -> None:
        self._program, self._goal, self._pseudocosts = program, goal, pseudocosts
        self._visited = 0
        # Short duals make short proofs, so take the least scale at which rounding costs little.
        # A dual that is off by 1 costs a bound about an entry times the range of a column.
        resolution = max(Fraction(goal.step), Fraction(goal.size, 2**_RESOLVED_BITS))
        entry, width = _largest_entry(program), _widest_range(program)
        fine = (entry * width << _GUARD_BITS) // resolution
        finest = (entry << _FLOAT_BITS) // goal.size
        self.scale = 1 << min(fine, finest, 2**_COST_BITS // goal.size).bit_length()
        self._noise = resolution * self.scale // 8
        self._costs = [cost * self.scale for cost in goal.costs]

    def explore(
        self, box: Box, offer: Callable[[Sparse, bytes], None], deadline: Deadline
    ) -> Iterator[Block | Left]:
        """Work on a box for a while, and yield its subtree in the order of a proof.

        `offer` gets values of the integer variables that seem to give a better point, and a basis.
        It may lower the goal's value. Raises OverflowError, before it yields anything, if the
        numbers are too long for the kernel.
        """
        from ...kernel._native import explore

        def offered(values: Sparse, basis: bytes) -> int:
            offer(values, basis)
            return goal.ceiling(scale)

        program, goal, scale = self._program, self._goal, self.scale
        records, open_boxes = explore(
            rows=program.rows[: program.m],
            lower=box.lower,
            upper=box.upper,
            priorities=program.priorities,
            costs=self._costs,
            scale=scale,
            ceiling=goal.ceiling(scale),
            step=goal.step * scale,
            noise=self._noise,
            pseudocosts=self._pseudocosts.of_kernel,
            budget=self._budget(),
            depth=program.layer_depth,
            offer=offered,
            check=deadline.check,
        )
        self._visited += len(records)
        start = 0
        for place, changes, depth, halves, basis in open_boxes:
            yield from packed(records[start:place])
            bound = None if halves is None else Fraction((halves[0] << 64) + halves[1], scale)
            yield Left(changes, depth, bound, basis)
            start = place
        yield from packed(records[start:])

    def _budget(self) -> int:
        """Return the number of nodes for the next call.

        Between calls the search can turn to the box with the lowest bound. But each call leaves a
        few dozen boxes, so the calls grow longer as the tree grows.
        """
        m = self._program.m
        first = min(_FIRST_BUDGET, _FIRST_WORK // m**2)
        return max(first, min(self._visited // 8, _MOST_DUALS // m))


def _largest_entry(program: IntegerProgram) -> int:
    return max(max(map(abs, row.values()), default=1) for row in program.rows[: program.m])


def _widest_range(program: IntegerProgram) -> int:
    sides = zip(program.lower[: program.n], program.upper, strict=False)
    widths = {_WIDEST_RANGE if lo is None or hi is None else hi - lo for lo, hi in sides}
    return min(max(1, *widths), _WIDEST_RANGE)
