"""Branch and bound for one weight. Floats steer it, and only exact bounds close a box.

A box is first tried with HiGHS's duals, rounded. Where these neither close it nor leave it clearly
open, as at a tie, the rational simplex decides. This is the hybrid scheme of Cook, Koch, Steffy
and Wolter, Math. Prog. Comp. 5 (2013).
"""

import heapq
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from ...deadline import Deadline
from ...simplex.basis import BasicSolution, Basis
from ...simplex.elimination import SingularBasis
from ...simplex.primal import Farkas, Simplex, Unbounded
from ...simplex.program import Sparse
from .branching import ONE, Branch, Estimate, Pseudocosts
from .goal import Bound, Duals, Goal
from .program import Box, IntegerProgram

if TYPE_CHECKING:
    from .highs import Proposer

_TRUSTED_BITS = 24
"""The accuracy assumed of HiGHS. It only chooses what to try next on a box."""


@dataclass(slots=True, eq=False)
class Node:
    """A leaf's duals close its box. Those of an inner node tighten it, before it is split."""

    duals: Duals | None = None
    variable: int = 0
    at: int = 0
    children: tuple["Node", ...] = ()

    def preorder(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed(node.children)


class _Open(NamedTuple):
    node: Node
    box: Box
    depth: int = 0
    branch: Branch | None = None
    parent_value: int = 0
    basis: Basis = Basis()


class Search:
    """The tree of a goal. Once it is complete, it proves that no point meets the goal."""

    def __init__(
        self,
        program: IntegerProgram,
        goal: Goal,
        pseudocosts: Pseudocosts,
        proposer: "Proposer | None",
    ) -> None:
        self.goal, self.root = goal, Node()
        self._program, self._pseudocosts, self._proposer = program, pseudocosts, proposer
        self._open: list[tuple[int, int, _Open]] = []
        self._numbers = count()
        if any(goal.costs) or goal.value > 0:
            self._push(_Open(self.root, program.box))
        else:
            self.root.duals = Duals({}, 1)

    def improve(self, deadline: Deadline) -> BasicSolution | Unbounded | None:
        """Return a ray, or a point that meets the goal. The goal then becomes to beat that point.

        None means that the tree is complete. After a ray or an exception it never will be.
        """
        while self._open:
            deadline.check()
            *_, item = heapq.heappop(self._open)
            if found := self._visit(item, deadline):
                return found
        return None

    def _push(self, item: _Open) -> None:
        # Depth first, but in layers, so that no endless dive keeps the search from other boxes.
        layer = item.depth // (2 * len(self._program.integers) + 20)
        heapq.heappush(self._open, (layer, -next(self._numbers), item))

    def _visit(self, item: _Open, deadline: Deadline) -> BasicSolution | Unbounded | None:
        """Close a box or split it. Return what is found on the way."""
        if self._proposer and (relaxed := self._proposer.relax(self.goal, item.box, deadline)):
            duals, estimate = relaxed
            if point := self._rounded_point(self._proposer, estimate):
                self._push(item)  # It is still open, and closes only if the search goes on.
                return point
            if self._settle(item, duals, estimate):
                return None
        return self._visit_exactly(item, deadline)

    def _rounded_point(self, proposer: "Proposer", estimate: Estimate) -> BasicSolution | None:
        """Round an optimum that looks whole, and return it if it is feasible and better."""
        level = self._level()
        if estimate.fractional or estimate.value > level + _noise(level):
            return None
        if (x := proposer.whole_x()) is None:
            return None
        point = BasicSolution(Basis(), x, 1)
        feasible = self._program.box.holds(dict(enumerate(self._program.activities(x))))
        return point if feasible and self._improves(point) else None

    def _visit_exactly(self, item: _Open, deadline: Deadline) -> BasicSolution | Unbounded | None:
        goal, outcome = self.goal, self._solve(item.box, item.basis, deadline)
        if isinstance(outcome, Unbounded):
            return outcome
        point, item.node.duals = outcome
        if point is None:
            self._learn(item, self._level())
            return None
        x = {j: point.x.get(j, 0) for j in self._program.integers}
        x[self._program.sum] = sum(x.values())
        denominator, value = point.denominator, self._value(point)
        fractional = [j for j in x if x[j] % denominator]
        better = not fractional and self._improves(point)
        estimate = Estimate(
            value * ONE // goal.size, {j: x[j] * ONE // denominator for j in fractional}
        )
        self._learn(item, estimate.value)
        bound = goal.bound(item.node.duals, item.box)
        assert bound is not None, "optimal duals give the optimal value"
        if bound.room >= 0:
            self._branch(item._replace(basis=point.basis), estimate, bound)
        return point if better else None

    def _settle(self, item: _Open, duals: Duals, estimate: Estimate) -> bool:
        """Return whether rounded duals close the box, or it is clearly open and has been split."""
        bound, level = self.goal.bound(duals, item.box), self._level()
        if bound is None or bound.room >= 0:
            if not estimate.fractional or estimate.value > level - _noise(level):
                return False
            self._branch(item, estimate, bound)
        item.node.duals = duals if bound else None
        self._learn(item, estimate.value)
        return True

    def _branch(self, item: _Open, estimate: Estimate, bound: Bound | None) -> None:
        node, branches = item.node, self._pseudocosts.choose(estimate.fractional)
        node.variable = branches[0].variable
        node.at, node.children = estimate.fractional[node.variable] // ONE, (Node(), Node())
        box = self.goal.tightened(item.box, bound) if bound else item.box
        children = zip(node.children, box.split(node.variable, node.at), branches, strict=True)
        # The nearer child is pushed last, to be visited first.
        for child, part, branch in sorted(children, key=lambda child: -child[2].distance):
            self._push(_Open(child, part, item.depth + 1, branch, estimate.value, item.basis))

    def _learn(self, item: _Open, value: int) -> None:
        if item.branch:
            self._pseudocosts.record(item.branch, min(value, self._level()) - item.parent_value)

    def _solve(
        self, box: Box, start: Basis, deadline: Deadline
    ) -> tuple[BasicSolution | None, Duals] | Unbounded:
        """Solve a relaxation exactly, from HiGHS's last basis if that is of use."""
        relaxation = self._program.within(box)
        simplex, point = Simplex(relaxation), None
        if self._proposer and (proposed := self._proposer.basis(relaxation)):
            with suppress(SingularBasis):
                point = simplex.restore(proposed, deadline)
        if point is None:
            start = start._replace(raised=start.raised & relaxation.boxed)
            point = simplex.restore(start, deadline)
        if isinstance(point, Farkas):
            return None, self._duals(point.prices, 0)
        best = simplex.minimise(self.goal.weight, point, deadline)
        if isinstance(best, Unbounded):
            return best
        return best, self._duals(*simplex.algebra(best.basis, deadline).prices(self.goal.weight))

    def _improves(self, point: BasicSolution) -> bool:
        """Return whether a feasible point meets the goal, which is then to beat that point."""
        if better := (value := self._value(point)) < self.goal.value:
            self.goal.value = value
        return better

    def _duals(self, prices: Sparse, scale: int) -> Duals:
        return Duals({i: -p for i, p in prices.items() if p and i < self._program.m}, scale)

    def _value(self, point: BasicSolution) -> Fraction:
        total = sum([self.goal.costs[j] * a for j, a in point.x.items()])
        return Fraction(total, point.denominator)

    def _level(self) -> int:
        """Return the value above which a box is closed, as an `Estimate` has it."""
        goal, (numerator, denominator) = self.goal, self.goal.value.as_integer_ratio()
        return (numerator - goal.step * denominator) * ONE // (goal.size * denominator)


def _noise(value: int) -> int:
    return (abs(value) + ONE) >> _TRUSTED_BITS
