"""Branch and bound as an oracle.

The witness of a point or a ray is its x, as numerators and a denominator. A proof is a complete
`Tree`. A model with a feasible point has the rays of its relaxation (Meyer, 1974), so a ray of any
relaxation answers a call that has a hint.
"""

import copy
import math
import warnings
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING, Self

from ... import kernel
from ...deadline import Deadline, Stopped
from ...derived import Limits
from ...errors import InputWarning, quoted
from ...exact.rationals import Weight, format_rational
from ...oracle import Answer, Infeasible, Json, Optimal, Point, Ray, optimum
from ...problem import Problem
from ...simplex.basis import BasicSolution
from ...simplex.primal import Unbounded
from ...simplex.program import Sparse
from ..linear import Arithmetic, oracle_for
from ..unfinished import Unfinished
from .branching import Pseudocosts
from .finiteness import cautious_priorities, unbounded_integer
from .goal import Goal
from .kernel import MOST_ROWS
from .program import Box, IntegerProgram
from .search import Search
from .trees import Tree

if TYPE_CHECKING:
    from .highs import Proposer

_KEPT_RELAXATIONS = 64
_LAST_SECONDS = 0.5
"""A search that is stopped without any bound may spend so long on the LP relaxation."""


class _Relaxation:
    """A program, and HiGHS on that program once a search asks for it."""

    def __init__(self, program: IntegerProgram, arithmetic: Arithmetic) -> None:
        self.program, self._arithmetic = program, arithmetic

    @cached_property
    def proposer(self) -> "Proposer | None":
        if self._arithmetic == "hybrid":
            from .highs import Proposer  # Loads NumPy and HiGHS.

            with suppress(OverflowError):
                return Proposer(self.program)
        return None


class _Model:
    """What all searches on one problem share, whatever their weights and limits."""

    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self.problem, self._arithmetic = problem, arithmetic
        self.program = IntegerProgram(problem)
        self._kernel = arithmetic == "hybrid" and kernel.is_built()
        self._pseudocosts = Pseudocosts(self.program.priorities)
        self._relaxations: dict[tuple[tuple[int, int], ...], _Relaxation] = {}
        self._prepared = False

    def prepare(self, deadline: Deadline, *, warn: bool) -> None:
        """Before the first search, find out whether branching must end."""
        if self._prepared:
            return
        if (j := unbounded_integer(self.program, self._arithmetic, deadline)) is not None:
            self.program.priorities |= cautious_priorities(self.program)
            if warn:
                message = (
                    f"nothing bounds the integer variable {quoted(self.problem.variables[j].name)}"
                    ", so branching may go on for ever: give it bounds, or set --time-limit "
                    "(in Python, time_limit=), which solve, decompose, nondominated and lp take"
                )
                warnings.warn(message, InputWarning, stacklevel=1)
        self._prepared = True

    def search(self, weight: Weight, value: Fraction, limits: Limits) -> Search:
        """Begin a search for a point within the limits whose w·Cx is below the value."""
        relaxation, root = self._relaxation(limits)
        program = relaxation.program
        return Search(
            program,
            root,
            Goal(program, weight, value),
            self._pseudocosts,
            lambda: relaxation.proposer,
            kernel=self._kernel and program.m <= MOST_ROWS,
        )

    def relaxed_bound(self, weight: Weight, limits: Limits, deadline: Deadline) -> Fraction | None:
        """Return the LP relaxation's lower bound on w·Cx, if it exists and is found in time."""
        relaxation, root = self._relaxation(limits)
        with suppress(Stopped):
            oracle = oracle_for(relaxation.program.within(root), self._arithmetic)
            outcome = optimum(oracle, weight, deadline)
            if not isinstance(outcome, Infeasible) and isinstance(outcome[1], Optimal):
                point = outcome[0]
                value = Fraction(sum(map(mul, weight, point.costs)), point.denominator)
                return Goal(self.program, weight, value).attainable_from(value)
        return None

    def _relaxation(self, limits: Limits) -> tuple[_Relaxation, Box]:
        """Limits that differ only in whole values have the same rows, and share one relaxation."""
        bounds = {k: limits[k] * self.program.cost_factor for k in sorted(limits)}
        factors = {k: bound.denominator for k, bound in bounds.items()}
        key = tuple(factors.items())
        if key not in self._relaxations:
            if len(self._relaxations) >= _KEPT_RELAXATIONS:
                del self._relaxations[next(iter(self._relaxations))]
            program = self.program.limited(factors) if factors else self.program
            self._relaxations[key] = _Relaxation(program, self._arithmetic)
        relaxation = self._relaxations[key]
        return relaxation, relaxation.program.root([bound.numerator for bound in bounds.values()])


class IntegerOracle:
    """Limits are in the terms of any oracle: on objectives as minimised, and without constants."""

    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self._model = _Model(problem, arithmetic)
        self.program = self._model.program
        self._limits: Limits = {}
        self._paused: Search | None = None
        """The search that found the last point. It resumes if that point is the next hint."""

    def limited(self, limits: Limits) -> Self:
        """Return the oracle of the points within further limits. Nothing is built again."""
        oracle = copy.copy(self)
        oracle._limits, oracle._paused = self._with(limits), None
        return oracle

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        # Only the first call has no hint, and the main process makes it. So workers never warn.
        self._model.prepare(deadline, warn=hint is None)
        if hint is None:
            try:
                found = self._any_point(self._limits, deadline)
            except Stopped:
                raise self._unfinished(weight, None, None) from None
            return found if isinstance(found, Point) else Infeasible(found)
        value = self._value(weight, hint)
        # Take the search out while it runs. If an exception ends it, it has lost an open box, and
        # must not be resumed.
        search, self._paused = self._paused, None
        if search is None or (search.goal.weight, search.goal.value) != (weight, value):
            search = self._model.search(weight, value, self._limits)
        try:
            better = search.improve(deadline)
        except Stopped:
            best = self._point(search.best) if search.best else hint
            raise self._unfinished(weight, best, search.lower_bound()) from None
        if better is None:
            return Optimal(self._tree(search))
        if isinstance(better, Unbounded):
            return self._ray(better.direction)
        self._paused = search
        return self._point(better)

    def least(
        self,
        weight: Weight,
        deadline: Deadline,
        *,
        limits: Limits | None = None,
        below: Fraction | None = None,
        start: Point | None = None,
    ) -> tuple[Point | None, Tree | Ray]:
        """Minimise a weighted sum over the points within the limits whose sum is `below` a value.

        Return the optimum, or None if there is no such point. Its tree proves the optimal value,
        or else `below`, as a lower bound. If no point meets the limits, the tree may show just that
        instead, by a weight of 0. `start` is a known point within the limits. An unbounded sum
        gives a ray instead of a tree, with any point within the limits.
        """
        self._model.prepare(deadline, warn=start is None)
        limits = self._with(limits or {})
        if start is None and below is None:
            if isinstance(found := self._any_point(limits, deadline), Tree):
                return None, found
            start = found
        cutoff = None if below is None else Fraction(below) * self.program.cost_factor
        best = None
        if start is not None and (cutoff is None or self._value(weight, start) < cutoff):
            best, cutoff = start, self._value(weight, start)
        assert cutoff is not None

        search = self._model.search(weight, cutoff, limits)
        while isinstance(better := search.improve(deadline), BasicSolution):
            best = self._point(better)
        if better is None:
            return best, self._tree(search)
        # A ray of the relaxation counts only if some integer point meets the limits.
        found = best or start or self._any_point(limits, deadline)
        if isinstance(found, Tree):
            return None, found
        return found, self._ray(better.direction)

    def sums(self) -> list[Json]:
        """Return the rows, beyond constraints and limits, that trees may name, as JSON data."""
        names = self.program.legend.variables
        return [
            {"name": name, "terms": {names[j]: format_rational(a) for j, a in terms.items()}}
            for name, terms in self.program.sums.items()
        ]

    def _unfinished(self, weight: Weight, best: Point | None, bound: Fraction | None) -> Unfinished:
        if bound is None:
            bound = self._model.relaxed_bound(weight, self._limits, Deadline(_LAST_SECONDS))
        return Unfinished(best, None if bound is None else bound / self.program.cost_factor)

    def _with(self, limits: Limits) -> Limits:
        return {**self._limits} | {k: min(v, self._limits.get(k, v)) for k, v in limits.items()}

    def _value(self, weight: Weight, point: Point) -> Fraction:
        """Return w·Cx."""
        total = sum(map(mul, weight, point.costs))
        return Fraction(total * self.program.cost_factor, point.denominator)

    def _any_point(self, limits: Limits, deadline: Deadline) -> Point | Tree:
        search = self._model.search((0,) * self.program.q, Fraction(1), limits)  # 0·x < 1 anywhere.
        found = search.improve(deadline)
        assert not isinstance(found, Unbounded)
        return self._point(found) if found else self._tree(search)

    def _tree(self, search: Search) -> Tree:
        """Put a complete tree into the user's terms, at a scale that makes most duals integers."""
        blocks, scale = search.proof()
        if search.goal.value > 0 and not any(search.goal.costs):
            # Any point would have met the goal, so the tree shows that there is no point.
            zero = (Fraction(0),) * self.program.q
            return Tree(zero, Fraction(1), search.program.legend, blocks, scale)
        weight = tuple(Fraction(w * scale * self.program.cost_factor) for w in search.goal.weight)
        constants = [f.sign * f.base.constant for f in self._model.problem.objectives]
        bound = search.goal.value * scale + sum(map(mul, weight, constants))
        return Tree(weight, bound, search.program.legend, blocks, scale)

    def _point(self, point: BasicSolution) -> Point:
        costs, factor = self.program.costs_of(point.x), self.program.cost_factor
        return Point(costs, point.denominator * factor, (point.x, point.denominator))

    def _ray(self, direction: Sparse) -> Ray:
        """Scale a ray to the least step that changes integers, and objectives, by integers."""
        costs, factor = self.program.costs_of(direction), self.program.cost_factor
        g = math.gcd(*costs, *(direction.get(j, 0) * factor for j in self.program.integers))
        x = {j: value * factor for j, value in direction.items()}
        return Ray(tuple(cost // g for cost in costs), (x, g))
