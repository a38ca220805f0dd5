"""Bases proposed by the primal simplex in NumPy, for many weights at once.

Neighbouring weights have optimal bases a few pivots apart, which cost far less than a call of
HiGHS. Let column j of E be the edge along which the nonbasic variable j rises, or zero if j is
basic. When e enters and i leaves, E loses (column e)·(row i − unit i) / E[i, e]. So a run of
pivots needs only the inverse of its first kernel and one such pair of vectors for each pivot.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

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
    basic: Flags
    at_upper: Flags
    edges: Floats
    rows: Floats

    def __getitem__(self, chosen: Flags) -> "_Walks":
        return _Walks(*(getattr(self, field.name)[chosen] for field in fields(self)))


class PivotingProposer:
    def __init__(self, approximation: Approximation, stacker: Stacker) -> None:
        self._approximation, self._stacker = approximation, stacker
        self._n = approximation.program.n
        self._matrix = stacker.matrix[:-1, :-1].copy()
        lower = self._lower = np.append(approximation.lower, 0)
        upper = self._upper = np.append(approximation.upper, 0)
        self._rest = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0))
        self._rises, self._falls = self._rest < upper, self._rest > lower
        self._loose = np.isfinite(upper - lower) & self._rises
        """Boxed columns in no row, which all go to their better bound before the first pivot."""
        self._loose[: self._n] &= ~self._matrix.any(0)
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
        costs = self._reduce(first, costs)
        improves = self._loose & (abs(costs) > _COST_TOLERANCE)
        basic, at_upper = first.basic.copy(), np.where(improves, costs < 0, first.raised)
        values = self._complete(first, np.where(at_upper, self._upper, self._rest) * ~basic)
        none = np.zeros((len(first), 0, self._stacker.size))
        walks = _Walks(np.arange(len(first)), first, values, costs, basic, at_upper, none, none)
        for _ in range(_PIVOTS_IN_A_RUN):
            rises = self._rises & ~walks.at_upper
            movable = np.where(walks.costs < 0, rises, self._falls | walks.at_upper) & ~walks.basic
            gains = abs(walks.costs) * movable
            going = gains.max(1) > _COST_TOLERANCE
            if not going.all():
                walks, gains = walks[going], gains[going]
            if not going.any():
                break
            self._pivot(walks, gains.argmax(1))
            basic[walks.places], at_upper[walks.places] = walks.basic, walks.at_upper
        return basic, at_upper, walks.places

    def _pivot(self, walks: _Walks, entering: Indices) -> None:
        each = np.arange(len(entering))
        unit = np.zeros_like(walks.values)
        unit[each, entering] = ~walks.first.basic[each, entering]
        edge = self._complete(walks.first, unit)
        edge -= np.einsum("bp,bpn->bn", walks.rows[each, :, entering], walks.edges)
        cost = walks.costs[each, entering]
        rates = edge * -np.sign(cost)[:, None]

        room = (np.where(rates > 0, self._upper, self._lower) - walks.values) / rates
        speed = abs(rates)
        # The tolerance breaks ties between degenerate rows in favour of a large pivot.
        ratios = np.maximum(room, 0) + _BOUND_TOLERANCE / speed
        # Rounding can give a rate to a tight row, which must not leave a basis that it is not in.
        moves = walks.basic.copy()
        moves[each, entering] = True
        ratios[~(moves & (speed > _PIVOT_TOLERANCE))] = np.inf
        leaving = ratios.argmin(1)
        on_ray = ~(ratios[each, leaving] < np.inf)

        unit = np.zeros_like(walks.values)
        unit[each, leaving] = 1
        row = self._reduce(walks.first, unit) - unit
        row -= np.einsum("bp,bpn->bn", walks.edges[each, :, leaving], walks.rows)
        row /= edge[each, leaving, None]
        walks.values += np.maximum(room[each, leaving, None], 0) * rates
        walks.costs -= cost[:, None] * row
        walks.edges = np.concatenate([walks.edges, edge[:, None]], axis=1)
        walks.rows = np.concatenate([walks.rows, row[:, None]], axis=1)
        if on_ray.any():  # Such a walk keeps its basis, and ends.
            walks.costs[on_ray] = 0
            each, entering, leaving = each[~on_ray], entering[~on_ray], leaving[~on_ray]
        walks.basic[each, entering], walks.at_upper[each, entering] = True, False
        walks.basic[each, leaving] = False
        walks.at_upper[each, leaving] = (rates[each, leaving] > 0) & self._rises[leaving]

    def _complete(self, stack: Stack, values: Floats) -> Floats:
        """Fill in the basic variables, given as zeros, from the nonbasic ones: E·values."""
        n, each = self._n, stack.each
        values[:, n:-1] -= values[:, :n] @ self._matrix.T
        values[each, stack.columns] = (stack.inverse @ values[each, stack.tight, None])[:, :, 0]
        values[:, n:-1] = values[:, :n] @ self._matrix.T
        return values

    def _reduce(self, stack: Stack, costs: Floats) -> Floats:
        """Express costs on all variables by the nonbasic ones alone: costs·E."""
        n, each = self._n, stack.each
        reduced = np.zeros_like(costs)
        reduced[:, :n] = costs[:, :n] + costs[:, n:-1] @ self._matrix
        reduced[each, stack.tight] = (reduced[each, stack.columns][:, None] @ stack.inverse)[:, 0]
        reduced[:, :n] -= reduced[:, n:-1] @ self._matrix
        return reduced
