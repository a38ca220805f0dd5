"""Bases proposed by the primal simplex in NumPy, for many weights at once.

Neighbouring weights have optimal bases a few pivots apart, which cost far less than a call of
HiGHS. Let column j of E be the edge along which the nonbasic variable j rises, or zero if j is
basic. When e enters and i leaves, E loses (column e)·(row i − unit i) / E[i, e]. So a run of
pivots needs only the inverse of its first kernel and one such pair of vectors for each pivot.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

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
    members: Indices
    """The basic variables, and a last slot for the one that enters."""
    values: Floats
    """Of the members."""
    costs: Floats
    """The reduced costs."""
    lengths: Floats
    """Devex estimates of the lengths of the edges (Harris, Math. Program. 5, 1973)."""
    basic: Flags
    at_upper: Flags
    pairs: Floats
    """Room for the column and the row of each pivot of the run."""

    def keep(self, going: Flags, pivots: int) -> None:
        """Drop the other walks. The last ones move into the gaps, so little is copied."""
        count = np.count_nonzero(going)
        gaps, last = np.flatnonzero(~going[:count]), count + np.flatnonzero(going[count:])

        def kept(array: NDArray[Any]) -> NDArray[Any]:
            array[gaps] = array[last]
            return array[:count]

        kept(self.pairs[:, :pivots])
        self.first, self.pairs = Stack(*map(kept, self.first)), self.pairs[:count]
        self.places, self.members, self.values = map(kept, (self.places, self.members, self.values))
        self.costs, self.lengths = kept(self.costs), kept(self.lengths)
        self.basic, self.at_upper = kept(self.basic), kept(self.at_upper)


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
        self._pairs: Floats = np.empty(0)
        """Kept from run to run, since fresh memory of this size is slow."""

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
            was_basic, was_raised = first.basic.copy(), first.raised.copy()
            basic, at_upper, unfinished = self._run(first, costs[pending])
            moved = ((basic != was_basic) | (at_upper != was_raised)).any(1)
            reached = self._stacker.unstack(basic[moved], at_upper[moved])
            for place, basis in zip(pending[moved], reached, strict=True):
                bases[place] = basis
            pending = pending[unfinished]
            if not len(pending):
                break
        return bases

    def _run(self, first: Stack, costs: Floats) -> tuple[Flags, Flags, Indices]:
        """Return the basic and the raised variables after a run, and the unfinished walks."""
        walks = self._begin(first, costs)
        basic, at_upper = walks.basic.copy(), walks.at_upper.copy()
        entering = np.empty_like(walks.places)
        for pivots in range(_PIVOTS_IN_A_RUN):
            rises = (walks.costs < -_COST_TOLERANCE) & self._rises & ~walks.at_upper
            falls = (walks.costs > _COST_TOLERANCE) & (self._falls | walks.at_upper)
            movable = (rises | falls) & ~walks.basic
            going: Flags = np.logical_or.reduce(movable, axis=1)
            if not going.any():
                return basic, at_upper, walks.places[:0]
            entering[walks.places] = (abs(walks.costs) / walks.lengths * movable).argmax(1)
            if not going.all():
                walks.keep(going, pivots)
            self._pivot(walks, entering[walks.places], pivots)
            basic[walks.places], at_upper[walks.places] = walks.basic, walks.at_upper
        return basic, at_upper, walks.places

    def _begin(self, first: Stack, costs: Floats) -> _Walks:
        """Set up the walks. They take over the stack and the costs, and will change both."""
        n, (count, size) = self._n, costs.shape
        self._reduce(first, costs)
        improves = self._loose & (abs(costs) > _COST_TOLERANCE)
        at_upper = np.where(improves, costs < 0, first.raised)
        values = np.where(at_upper, self._upper, self._rest) * ~first.basic
        values[:, n:] -= self._activities(values)
        self._complete(first, values)
        members = np.zeros((count, size - n), dtype=np.intp)
        members[:, :-1] = (np.flatnonzero(first.basic) % size).reshape(count, -1)
        if len(self._pairs) < count:
            self._pairs = np.empty((count, _PIVOTS_IN_A_RUN, 2, size))
        return _Walks(
            places=np.arange(count),
            first=first,
            members=members,
            values=values[first.each, members],
            costs=costs,
            lengths=np.ones_like(costs),
            basic=first.basic.copy(),
            at_upper=at_upper,
            pairs=self._pairs[:count],
        )

    def _pivot(self, walks: _Walks, entering: Indices, pivots: int) -> None:
        each, members, values = np.arange(len(entering)), walks.members, walks.values
        edges, rows = walks.pairs[:, :pivots, 0], walks.pairs[:, :pivots, 1]
        edge = self._first_edge(walks.first, entering)
        if pivots:
            edge -= (rows[each, None, :, entering] @ edges)[:, 0]
        cost = walks.costs[each, entering]
        members[:, -1] = entering
        raised = walks.at_upper[each, entering]
        values[:, -1] = np.where(raised, self._upper[entering], self._rest[entering])
        rates = edge[each[:, None], members] * -np.sign(cost)[:, None]

        room = (np.where(rates > 0, self._upper[members], self._lower[members]) - values) / rates
        room, speed = np.maximum(room, 0), abs(rates)
        # The tolerance breaks ties between degenerate rows in favour of a large pivot.
        ratios = np.where(speed > _PIVOT_TOLERANCE, room + _BOUND_TOLERANCE / speed, np.inf)
        slot = ratios.argmin(1)
        leaving, on_ray = members[each, slot], ~(ratios[each, slot] < np.inf)
        values += room[each, slot, None] * rates
        members[each, slot], values[each, slot] = entering, values[:, -1]

        row = self._first_row(walks.first, leaving)
        if pivots:
            row -= (edges[each, None, :, leaving] @ rows)[:, 0]
        row /= edge[each, leaving, None]
        walks.costs -= cost[:, None] * row
        np.maximum(walks.lengths, abs(row) * walks.lengths[each, entering, None], out=walks.lengths)
        walks.pairs[:, pivots, 0], walks.pairs[:, pivots, 1] = edge, row
        if on_ray.any():  # Such a walk keeps its basis, and ends.
            walks.costs[on_ray] = 0
            each, entering, leaving, slot = (a[~on_ray] for a in (each, entering, leaving, slot))
        walks.basic[each, entering], walks.at_upper[each, entering] = True, False
        walks.basic[each, leaving] = False
        walks.at_upper[each, leaving] = (rates[each, slot] > 0) & self._rises[leaving]

    def _first_edge(self, first: Stack, variables: Indices) -> Floats:
        """Return one column of each E as it was at the start of the run."""
        n, each = self._n, np.arange(len(variables))
        edge = np.zeros(first.basic.shape)
        edge[each, variables] = 1
        edge[:, n:] -= self._columns[np.minimum(variables, n)]
        edge[first.basic[each, variables]] = 0
        self._complete(first, edge)
        return edge

    def _first_row(self, first: Stack, variables: Indices) -> Floats:
        """Return one row of each E as it was at the start of the run, less the unit row."""
        n, each = self._n, np.arange(len(variables))
        row = np.zeros(first.basic.shape)
        row[:, :n] = self._rows[np.where(variables < n, -1, variables - n)]
        row[each, variables] = variables < n
        self._reduce(first, row)
        row[each, variables] -= 1
        return row

    def _complete(self, stack: Stack, values: Floats) -> None:
        """Fill in the basic variables, given the nonbasic columns x and, for the rows, r − Ax."""
        n, each = self._n, stack.each
        values[each, stack.columns] = (stack.inverse @ values[each, stack.tight, None])[:, :, 0]
        values[:, n:] = self._activities(values)

    def _activities(self, values: Floats) -> Floats:
        """Return Ax. Nearby bases use few of the columns between them."""
        used = np.flatnonzero(values[:, : self._n].any(0))
        return values[:, used] @ self._columns[used]

    def _reduce(self, stack: Stack, costs: Floats) -> None:
        """Express costs on the columns by the nonbasic variables alone, in place: costs·E."""
        n, each = self._n, stack.each
        costs[each, stack.tight] = (costs[each, stack.columns][:, None] @ stack.inverse)[:, 0]
        costs[:, :n] -= costs[:, n:] @ self._rows
