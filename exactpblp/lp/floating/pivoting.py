"""Bases proposed by the primal simplex in NumPy, for many weights at once.

Neighbouring weights have optimal bases a few pivots apart, which cost far less than a call of
HiGHS. Let column j of E be the edge along which the nonbasic variable j rises, or zero if j is
basic. When e enters and i leaves, E loses (column e)·(row i − unit i) / E[i, e]. So a run of
pivots needs only the inverse of its first kernel and one such pair of vectors for each pivot.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..basis import Basis
from ..program import Weight
from .approximation import Approximation, Flags, Floats, Indices
from .stack import Stack, Stacker

_COST_TOLERANCE = 1e-10
_BOUND_TOLERANCE = 1e-11
_PIVOT_TOLERANCE = 1e-9
_PIVOTS_IN_A_RUN = 30


@dataclass(slots=True)
class _Walks:
    """The simplex runs that are still under way, one row each."""

    places: Indices
    first: Stack
    values: Floats
    costs: Floats
    """The reduced costs."""
    lengths: Floats
    """Devex estimates of the lengths of the edges (Harris, Math. Program. 5, 1973)."""
    basic: Flags
    at_upper: Flags
    pairs: Floats
    """Room for the column and the row of each pivot of the run."""

    def select(self, chosen: Indices, pivots: int) -> "_Walks":
        pairs = np.empty((len(chosen), *self.pairs.shape[1:]))
        pairs[:, :, :pivots] = self.pairs[chosen, :, :pivots]
        return _Walks(
            self.places[chosen],
            self.first[chosen],
            self.values[chosen],
            self.costs[chosen],
            self.lengths[chosen],
            self.basic[chosen],
            self.at_upper[chosen],
            pairs,
        )


class PivotingProposer:
    def __init__(self, approximation: Approximation, stacker: Stacker) -> None:
        self._approximation, self._stacker = approximation, stacker
        self._n = approximation.program.n
        self._rows = stacker.matrix[:, :-1].copy()
        self._columns = stacker.matrix.T.copy()
        lower = self._lower = np.append(approximation.lower, 0)
        upper = self._upper = np.append(approximation.upper, 0)
        self._rest = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0))
        self._rises, self._falls = self._rest < upper, self._rest > lower
        self._loose = np.isfinite(upper - lower) & self._rises
        """Boxed columns in no row, which all go to their better bound before the first pivot."""
        self._loose[: self._n] &= ~self._rows.any(0)
        self._loose[self._n :] = False

    def propose(self, weights: Sequence[Weight], starts: Sequence[Basis]) -> list[Basis]:
        """Pivot from each feasible basis to one that looks optimal or unbounded for its weight.

        A basis that already does is returned itself.
        """
        costs = np.zeros((len(weights), self._stacker.size))
        costs[:, : self._n] = (
            np.array([*map(self._approximation.weight, weights)]) @ self._stacker.costs
        )
        bases, pending = list(starts), np.arange(len(starts))
        for _ in range(4 + 4 * self._stacker.size // _PIVOTS_IN_A_RUN):  # A limit for cycles.
            first = self._stacker.stack([bases[place] for place in pending])
            basic, at_upper, unfinished = self._run(first, costs[pending])
            moved = ((basic != first.basic) | (at_upper != first.raised)).any(1)
            reached = self._stacker.unstack(basic[moved], at_upper[moved])
            for place, basis in zip(pending[moved], reached, strict=True):
                bases[place] = basis
            pending = pending[unfinished]
            if not len(pending):
                break
        return bases

    def _run(self, first: Stack, costs: Floats) -> tuple[Flags, Flags, Indices]:
        """Return the basic and the raised variables after a run, and the unfinished walks."""
        n, count = self._n, len(first)
        costs = self._reduce(first, costs)
        improves = self._loose & (abs(costs) > _COST_TOLERANCE)
        basic, at_upper = first.basic.copy(), np.where(improves, costs < 0, first.raised)
        values = np.where(at_upper, self._upper, self._rest) * ~basic
        values[:, n:] -= values[:, :n] @ self._columns[:n]
        self._complete(first, values)
        pairs = np.empty((count, 2, _PIVOTS_IN_A_RUN, self._stacker.size))
        lengths = np.ones_like(costs)
        walks = _Walks(np.arange(count), first, values, costs, lengths, basic, at_upper, pairs)
        for pivots in range(_PIVOTS_IN_A_RUN):
            rises = (walks.costs < -_COST_TOLERANCE) & self._rises & ~walks.at_upper
            falls = (walks.costs > _COST_TOLERANCE) & (self._falls | walks.at_upper)
            movable = (rises | falls) & ~walks.basic
            going = np.flatnonzero(movable.any(1))
            if not len(going):
                return basic, at_upper, going
            entering = (abs(walks.costs) / walks.lengths * movable).argmax(1)
            if len(going) < len(entering):
                walks = walks.select(going, pivots)
            self._pivot(walks, entering[going], pivots)
            basic[walks.places], at_upper[walks.places] = walks.basic, walks.at_upper
        return basic, at_upper, walks.places

    def _pivot(self, walks: _Walks, entering: Indices, pivots: int) -> None:
        n, each = self._n, np.arange(len(entering))
        edges, rows = walks.pairs[:, 0, :pivots], walks.pairs[:, 1, :pivots]
        edge = np.zeros(walks.values.shape)
        edge[each, entering] = 1
        edge[:, n:] -= self._columns[np.minimum(entering, n)]
        edge[walks.first.basic[each, entering]] = 0
        self._complete(walks.first, edge)
        if pivots:
            edge -= (rows[each, None, :, entering] @ edges)[:, 0]
        cost = walks.costs[each, entering]
        # Rounding must not let a nonbasic variable block, or the result would be no basis.
        walks.basic[each, entering] = True
        rates = edge * -np.sign(cost)[:, None] * walks.basic

        room = (np.where(rates > 0, self._upper, self._lower) - walks.values) / rates
        speed = abs(rates)
        # The tolerance breaks ties between degenerate rows in favour of a large pivot.
        ratios = np.maximum(room, 0) + _BOUND_TOLERANCE / speed
        ratios = np.where(speed > _PIVOT_TOLERANCE, ratios, np.inf)
        leaving = ratios.argmin(1)
        on_ray = ~(ratios[each, leaving] < np.inf)

        row = np.zeros(walks.values.shape)
        row[:, :n] = self._rows[np.where(leaving < n, -1, leaving - n)]
        row[each, leaving] = leaving < n
        row = self._reduce(walks.first, row)
        row[each, leaving] -= 1
        if pivots:
            row -= (edges[each, None, :, leaving] @ rows)[:, 0]
        row /= edge[each, leaving, None]
        walks.values += np.maximum(room[each, leaving, None], 0) * rates
        walks.costs -= cost[:, None] * row
        np.maximum(walks.lengths, abs(row) * walks.lengths[each, entering, None], out=walks.lengths)
        walks.pairs[:, 0, pivots], walks.pairs[:, 1, pivots] = edge, row
        if on_ray.any():  # Such a walk keeps its basis, and ends.
            walks.costs[on_ray] = 0
            walks.basic[on_ray, entering[on_ray]] = False
            each, entering, leaving = each[~on_ray], entering[~on_ray], leaving[~on_ray]
        walks.at_upper[each, entering] = walks.basic[each, leaving] = False
        walks.at_upper[each, leaving] = (rates[each, leaving] > 0) & self._rises[leaving]

    def _complete(self, stack: Stack, values: Floats) -> None:
        """Fill in the basic variables, given the nonbasic columns x and, for the rows, r − Ax."""
        n, each = self._n, stack.each
        values[each, stack.columns] = (stack.inverse @ values[each, stack.tight, None])[:, :, 0]
        values[:, n:] = values[:, :n] @ self._columns[:n]

    def _reduce(self, stack: Stack, costs: Floats) -> Floats:
        """Express costs on the columns by the nonbasic variables alone, in place: costs·E."""
        n, each = self._n, stack.each
        costs[each, stack.tight] = (costs[each, stack.columns][:, None] @ stack.inverse)[:, 0]
        costs[:, :n] -= costs[:, n:] @ self._rows
        return costs
