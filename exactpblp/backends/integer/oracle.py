"""Branch and bound as an oracle.

The witness of a point or a ray is its x, as numerators and a denominator. A proof is a complete
tree, as `proofs` writes it. A model with a feasible point has the rays of its relaxation
(Meyer, 1974), so a ray of any relaxation answers a call that has a hint.
"""

import math
import warnings
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from operator import mul
from typing import TYPE_CHECKING

from ...deadline import Deadline
from ...errors import InputWarning, quoted
from ...exact.rationals import Weight
from ...oracle import Answer, Infeasible, Optimal, Point, Ray
from ...problem import Problem
from ...simplex.basis import BasicSolution
from ...simplex.primal import Unbounded
from ...simplex.program import Sparse
from ..linear import Arithmetic
from . import proofs
from .branching import Pseudocosts
from .finiteness import cautious_priorities, unbounded_integer
from .goal import Goal
from .program import IntegerProgram
from .search import Search

if TYPE_CHECKING:
    from .highs import Proposer


class IntegerOracle:
    def __init__(self, problem: Problem, arithmetic: Arithmetic) -> None:
        self._problem, self._arithmetic = problem, arithmetic
        self.program = IntegerProgram(problem)
        self._pseudocosts: Pseudocosts | None = None
        self._paused: Search | None = None
        """The search that found the last point. It goes on if that point is to be beaten."""

    def minimise(self, weight: Weight, hint: Point | None, deadline: Deadline) -> Answer:
        if self._pseudocosts is None:
            # Workers are always given a hint, so the caller alone warns.
            self._pseudocosts = self._prepare(deadline, warn=hint is None)
        if hint is None:
            return self._any_point(deadline)
        value = Fraction(
            sum(map(mul, weight, hint.costs)) * self.program.cost_factor, hint.denominator
        )
        # A search that an exception has ended lacks a box, so it must not stay here.
        search, self._paused = self._paused, None
        if search is None or (search.goal.weight, search.goal.value) != (weight, value):
            search = self._search(weight, value)
        if (found := search.improve(deadline)) is None:
            return Optimal(self._proof(search))
        if isinstance(found, Unbounded):
            return self._ray(found.direction)
        self._paused = search
        return self._point(found)

    def _any_point(self, deadline: Deadline) -> Point | Infeasible:
        search = self._search((0,) * self.program.q, Fraction(1))  # Any point has 0·x < 1.
        found = search.improve(deadline)
        assert not isinstance(found, Unbounded)
        return self._point(found) if found else Infeasible(self._proof(search))

    def _search(self, weight: Weight, value: Fraction) -> Search:
        assert self._pseudocosts is not None
        goal = Goal(self.program, weight, value)
        return Search(self.program, goal, self._pseudocosts, self._proposer)

    def _prepare(self, deadline: Deadline, *, warn: bool) -> Pseudocosts:
        if (j := unbounded_integer(self.program, self._arithmetic, deadline)) is None:
            return Pseudocosts({})
        if warn:
            message = (
                f"nothing bounds the integer variable {quoted(self.program.names[j])}, so "
                "branching may go on for ever: give it bounds, or solve with --time-limit "
                "(in Python, time_limit=)"
            )
            warnings.warn(message, InputWarning, stacklevel=1)
        return Pseudocosts(cautious_priorities(self.program))

    @cached_property
    def _proposer(self) -> "Proposer | None":
        if self._arithmetic == "hybrid":
            from .highs import Proposer  # Loads NumPy and HiGHS.

            with suppress(OverflowError):
                return Proposer(self.program)
        return None

    def _proof(self, search: Search) -> bytes:
        return proofs.packed(proofs.statement(self._problem, self.program, search))

    def _point(self, point: BasicSolution) -> Point:
        costs, factor = self.program.costs_of(point.x), self.program.cost_factor
        return Point(costs, point.denominator * factor, (point.x, point.denominator))

    def _ray(self, direction: Sparse) -> Ray:
        """Scale a ray to the least step that changes integers, and objectives, by integers."""
        costs, factor = self.program.costs_of(direction), self.program.cost_factor
        g = math.gcd(*costs, *(direction.get(j, 0) * factor for j in self.program.integers))
        x = {j: value * factor for j, value in direction.items()}
        return Ray(tuple(cost // g for cost in costs), (x, g))
