"""Branch and bound for one weight. Floats steer it, and only exact bounds close a box.

A box is first tried with duals from floating point, rounded. The kernel does that for a whole
subtree at a time, and without the kernel HiGHS does it for one box. Where rounded duals neither
close a box nor leave it clearly open, as at a tie, the rational simplex decides. This is the hybrid
scheme of Cook, Koch, Steffy and Wolter, Math. Prog. Comp. 5 (2013).
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

from ...deadline import Deadline
from ...simplex.basis import BasicSolution, Basis
from ...simplex.elimination import SingularBasis
from ...simplex.primal import Farkas, Simplex, Unbounded
from ...simplex.program import Sparse
from .agenda import Agenda, OpenBox, Subtree
from .branching import ONE, Estimate, Pseudocosts
from .goal import Bound, Duals, Goal
from .kernel import Explorer, Left
from .program import Box, IntegerProgram
from .rounding import rounded
from .trees import Block, Record, packed

if TYPE_CHECKING:
    from .highs import Proposer

_TRUSTED_BITS = 24
"""The accuracy assumed of HiGHS. It only chooses what to try next on a box."""


class Search:
    """The tree of a goal. Once it is complete, it proves that no point meets the goal."""

    def __init__(
        self,
        program: IntegerProgram,
        root: Box,
        goal: Goal,
        pseudocosts: Pseudocosts,
        proposer: "Callable[[], Proposer | None]",
        kernel: bool,
    ) -> None:
        """`proposer` is called only if HiGHS is needed, since loading it takes a while."""
        self.program, self.goal, self._root = program, goal, root
        self._pseudocosts, self._get_proposer = pseudocosts, proposer
        self._explorer = Explorer(program, goal, pseudocosts) if kernel else None
        self.best: BasicSolution | None = None
        """The last point that met the goal. The goal then became to beat this point."""
        self._tree: Subtree = []
        self._scales = Counter[int]()
        """How many nodes have duals with each scale."""
        self._open = Agenda(program.layer_depth)
        self._visiting: OpenBox | None = None

        if program.first_split:
            variable, at = program.first_split
            parts = [OpenBox([], box, exact=True) for box in root.split(variable, at)]
            self._tree += [(variable, at, None, 1), *(part.subtree for part in parts)]
            for part in parts:
                self._open.push(part)
        else:
            self._open.push(OpenBox(self._tree, root))

    def improve(self, deadline: Deadline) -> BasicSolution | Unbounded | None:
        """Return a ray, or a point that meets the goal. The goal then becomes to beat that point.

        None means that the tree is complete. After a ray or an exception it never will be.
        """
        known = self.best
        while self._open and self.best is known and not self.goal.is_void:
            deadline.check()
            item = self._visiting = self._open.pop()
            item = item._replace(box=item.box.changed(item.changes), changes={})
            if ray := self._visit(item, deadline):
                return ray
            self._visiting = None
        return None if self.best is known else self.best

    def lower_bound(self) -> Fraction | None:
        """Return the best bound proven so far on the value of any feasible point."""
        items = [*self._open, self._visiting] if self._visiting else [*self._open]
        bounds = [item.bound for item in items if item.bound is not None]
        if len(bounds) < len(items):
            return None
        return self.goal.attainable_from(min([self.goal.value, *bounds]))

    def proof(self) -> tuple[tuple[Block, ...], int]:
        """Return the nodes of the complete tree, and the scale that most of their duals have."""
        if self.goal.is_void:
            return tuple(packed([(None, 0, {}, 1)])), 1
        parts = (*self.program.prologue, *_flattened(self._tree), *self.program.epilogue)
        scales = (scale for scale, _ in self._scales.most_common() if scale)
        return tuple(packed(parts)), next(scales, 1)

    def _visit(self, item: OpenBox, deadline: Deadline) -> Unbounded | None:
        """Close a box or divide it, unless it has a ray."""
        if self._explorer and not item.exact:
            try:
                self._explore(self._explorer, item, deadline)
                return None
            except OverflowError:  # The kernel's exact bounds hold only up to a size.
                self._explorer = None
        proposer = None if item.exact else self._get_proposer()
        if proposer and self._visit_roughly(proposer, item, deadline):
            return None
        return self._visit_exactly(item, proposer, deadline)

    # With the kernel.

    def _explore(self, explorer: Explorer, item: OpenBox, deadline: Deadline) -> None:
        """Let the kernel work on a subtree, and take over the boxes that it leaves open."""

        def offer(values: Sparse, basis: bytes) -> None:
            self._complete(values, basis, deadline)

        known = self.best
        parts = [*explorer.explore(item.box, offer, deadline)]
        if self.best is not known and any(isinstance(p, Left) and p.basis for p in parts):
            # Against the better point, a new subtree leaves fewer boxes to the rational simplex.
            self._open.push(item)
            return
        for part in parts:
            if isinstance(part, Block):
                item.subtree.append(part)
                self._scales[explorer.scale] += part.length
                continue
            bound = _greater(item.bound, part.bound)
            value = item.parent_value if bound is None else bound * ONE // self.goal.size
            left = OpenBox([], item.box, part.changes, item.depth + part.depth, bound, value)
            item.subtree.append(left.subtree)
            if part.basis is not None:
                self._open.push(left._replace(basis=part.basis, exact=True))
            else:
                self._open.postpone(left)

    def _complete(self, values: Sparse, basis: bytes, deadline: Deadline) -> None:
        """Offer the best point whose integer variables have these values. The basis is a start."""
        program = self.program
        if len(program.integers) == program.n:
            self._offer(values, 1)
            return
        box = self._root.changed({j: (values.get(j, 0),) * 2 for j in program.integers})
        outcome = self._solve(box, basis, None, deadline)
        if not isinstance(outcome, Unbounded) and (point := outcome[0]):
            self._offer(point.x, point.denominator)

    # With HiGHS.

    def _visit_roughly(self, proposer: "Proposer", item: OpenBox, deadline: Deadline) -> bool:
        """Return whether rounded duals close the box, or it is clearly open and has been split."""
        if (relaxed := proposer.relax(self.goal, item.box, deadline)) is None:
            return False
        duals, estimate = relaxed
        level = self._level()
        worth_rounding = item.depth == 0 or not estimate.fractional
        if worth_rounding and estimate.value <= level + _noise(level) and (x := proposer.x()):
            self._offer_rounded(*x)

        bound, level = self.goal.bound(duals, item.box), self._level()
        if bound and bound.room < 0:
            self._close(item.subtree, duals)
        elif estimate.fractional and estimate.value <= level - _noise(level):
            self._branch(item, estimate, bound)
        else:
            return False
        self._learn(item, estimate.value)
        return True

    def _level(self) -> int:
        """Return the value above which a box is closed, in the units of an `Estimate`."""
        goal = self.goal
        return (goal.ceiling(ONE) + (goal.step * ONE) // 2) // goal.size

    # With the rational simplex.

    def _visit_exactly(
        self, item: OpenBox, proposer: "Proposer | None", deadline: Deadline
    ) -> Unbounded | None:
        outcome = self._solve(item.box, item.basis, proposer, deadline)
        if isinstance(outcome, Unbounded):
            return outcome
        point, duals = outcome
        if point is None:
            self._learn(item, self._level())
            self._close(item.subtree, duals)
            return None

        values, denominator = self.program.activities(point.x), point.denominator
        fractional = {
            variable: values[variable] * ONE // denominator
            for variable in self.program.priorities
            if values[variable] % denominator
        }
        if item.depth == 0 or not fractional:
            self._offer_rounded(point.x, denominator)
        value = self.goal.value_of(point.x, denominator)
        estimate = Estimate(value * ONE // self.goal.size, fractional)
        self._learn(item, estimate.value)
        bound = self.goal.bound(duals, item.box)
        assert bound is not None, "optimal duals give the optimal value"
        if bound.room < 0:
            self._close(item.subtree, duals)
        else:
            self._branch(item._replace(basis=point.basis), estimate, bound)
        return None

    def _solve(
        self, box: Box, start: Basis | bytes, proposer: "Proposer | None", deadline: Deadline
    ) -> tuple[BasicSolution | None, Duals] | Unbounded:
        """Solve a relaxation exactly. Start from HiGHS's last basis, from `start`, or afresh."""
        relaxation = self.program.within(box)
        simplex = Simplex(relaxation)
        if isinstance(start, bytes):
            start = Basis.unpacked(relaxation, start)
        start = start._replace(raised=start.raised & relaxation.boxed)
        proposed = proposer.basis(relaxation) if proposer else None
        for basis in (proposed or start, start, Basis()):
            with suppress(SingularBasis):  # The last of these bases is never singular.
                point = simplex.restore(basis, deadline)
                break
        if isinstance(point, Farkas):
            return None, self._duals(point.prices, 0)
        best = simplex.minimise(self.goal.weight, point, deadline)
        if isinstance(best, Unbounded):
            return best
        return best, self._duals(*simplex.algebra(best.basis, deadline).prices(self.goal.weight))

    def _duals(self, prices: Sparse, scale: int) -> Duals:
        return Duals({i: -p for i, p in prices.items() if p and i < self.program.m}, scale)

    # Nodes and points, from any source.

    def _close(self, subtree: Subtree, duals: Duals) -> None:
        subtree.append((None, 0, *duals))
        self._scales[duals.scale] += 1

    def _branch(self, item: OpenBox, estimate: Estimate, bound: Bound | None) -> None:
        branches = self._pseudocosts.choose(estimate.fractional)
        variable = branches[0].variable
        at = estimate.fractional[variable] // ONE
        box = self.goal.tightened(item.box, bound) if bound else item.box
        if bound and box != item.box:
            item.subtree.append((variable, at, *bound.duals))
            self._scales[bound.duals.scale] += 1
        else:
            item.subtree.append((variable, at, None, 1))

        least = _greater(item.bound, bound.value if bound else None)
        # A thin sum is nearly parallel to an equation, and HiGHS's tolerance hides a bound on it.
        exact = variable in self.program.thin and not self._explorer
        children = [
            OpenBox([], part, {}, item.depth + 1, least, estimate.value, branch, item.basis, exact)
            for part, branch in zip(box.split(variable, at), branches, strict=True)
        ]
        item.subtree.extend(child.subtree for child in children)
        # The nearer child is pushed last, to be visited first.
        down, up = branches
        for child in children if up.distance <= down.distance else reversed(children):
            self._open.push(child)

    def _learn(self, item: OpenBox, value: int) -> None:
        if item.branch:
            self._pseudocosts.record(item.branch, min(value, self._level()) - item.parent_value)

    def _offer_rounded(self, x: Sparse, denominator: int) -> None:
        whole = rounded(self.program, self._root, self.goal.costs, x, denominator)
        if whole is not None:
            self._offer(whole, denominator)

    def _offer(self, x: Sparse, denominator: int) -> None:
        """Keep a point whose integer variables are whole, if it is feasible and meets the goal."""
        value = self.goal.value_of(x, denominator)
        if value < self.goal.value and self._root.holds(self.program.activities(x), denominator):
            self.goal.value = value
            self.best = BasicSolution.of(Basis(), x, denominator)


def _flattened(tree: Subtree) -> Iterator[Record | Block]:
    waiting: Subtree = [tree]
    while waiting:
        if isinstance(part := waiting.pop(), list):
            assert part, "a proof has no open box"
            waiting += reversed(part)
        else:
            yield part


def _greater(first: Fraction | None, second: Fraction | None) -> Fraction | None:
    """Return the better of two lower bounds, where None stands for no bound."""
    return second if first is None else first if second is None else max(first, second)


def _noise(value: int) -> int:
    return (abs(value) + ONE) >> _TRUSTED_BITS
