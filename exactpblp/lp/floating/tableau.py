"""Bases proposed by a few pivots on a dense tableau.

Neighbouring weights have optimal bases a few pivots apart. Those pivots cost less here than one
call of HiGHS does, and the tableau of any recent basis is at hand to start from.
"""

from collections import OrderedDict
from dataclasses import dataclass

import numpy as np

from ..basis import Basis
from ..program import Weight
from .approximation import Approximation, Floats, Indices

_COST_TOLERANCE = 1e-10
_BOUND_TOLERANCE = 1e-11
_PIVOT_TOLERANCE = 1e-9
_PIVOTS_BEFORE_REBUILD = 400
_CACHED_ENTRIES = 4_000_000


@dataclass(slots=True)
class _Tableau:
    """The basic variables, and below them the objectives, as `matrix` times the nonbasic ones."""

    matrix: Floats
    basic: Indices
    nonbasic: Indices
    values: Floats
    """Of the basic variables."""
    moves: Floats
    """For each nonbasic variable: +1 if it can rise, −1 if it can only fall, 0 if fixed."""
    age: int = 0

    def fork(self) -> "_Tableau":
        arrays = self.basic.copy(), self.nonbasic.copy(), self.values.copy(), self.moves.copy()
        return _Tableau(self.matrix.copy(), *arrays, self.age)


class TableauProposer:
    """The primal simplex in NumPy, with steepest-edge pricing."""

    def __init__(self, approximation: Approximation) -> None:
        self._approximation = approximation
        program = self._program = approximation.program
        self._matrix = np.zeros((len(program.rows), program.n))
        self._matrix[approximation.rows, approximation.columns] = approximation.values
        lower, upper = self._lower, self._upper = approximation.lower, approximation.upper
        self._free = np.isinf(lower) & np.isinf(upper)
        self._any_free = bool(self._free.any())
        self._rest = np.where(self._free, 0.0, np.where(np.isinf(lower), upper, lower))
        self._moves = np.where(np.isinf(lower) & ~self._free, -1.0, 1.0) * (lower < upper)
        self._cache: OrderedDict[Basis, _Tableau] = OrderedDict()
        self._capacity = max(2, _CACHED_ENTRIES // (self._matrix.size + 1000))

    def propose(self, weight: Weight, start: Basis) -> Basis | None:
        """Pivot from a feasible basis to one that looks optimal or unbounded."""
        with np.errstate(all="ignore"):
            try:
                origin = self._recall(start)
            except np.linalg.LinAlgError:
                return None
            w, tableau = self._approximation.weight(weight), origin
            for _ in range(100 + 2 * sum(self._matrix.shape)):
                choice = self._price(tableau, w)
                if choice is None:
                    break
                if tableau is origin:
                    tableau = origin.fork()
                if not self._step(tableau, *choice):
                    break
            else:
                return None
        if tableau.age == origin.age:
            return start
        basis = self._basis(tableau)
        self._remember(basis, tableau)
        return basis

    def _price(self, tableau: _Tableau, w: Floats) -> tuple[int, float] | None:
        """Choose the position of the entering variable, and the sign of its move."""
        m = self._program.m
        costs = w @ tableau.matrix[m:]
        slopes = costs * tableau.moves
        if self._any_free:
            slopes = np.where(self._free[tableau.nonbasic], -abs(costs), slopes)
        (candidates,) = (slopes < -_COST_TOLERANCE).nonzero()
        if not len(candidates):
            return None
        best = candidates[0]
        if len(candidates) > 1:
            edges = tableau.matrix[:m, candidates]
            lengths = np.sqrt(1 + np.einsum("ij,ij->j", edges, edges))
            best = candidates[(slopes[candidates] / lengths).argmin()]
        return int(best), 1.0 if costs[best] < 0 else -1.0

    def _step(self, tableau: _Tableau, j: int, sign: float) -> bool:
        """Move along an edge and pivot. Return False, having changed nothing, on a ray."""
        m, matrix, basic, values = self._program.m, tableau.matrix, tableau.basic, tableau.values
        entering = tableau.nonbasic[j]
        column = matrix[:, j].copy()
        rates = sign * column[:m]
        width = step = self._upper[entering] - self._lower[entering]
        if m:
            room = np.where(rates > 0, self._upper[basic] - values, values - self._lower[basic])
            # The tolerance breaks ties between degenerate rows in favour of a large pivot.
            ratios = (np.maximum(room, 0) + _BOUND_TOLERANCE) / abs(rates)
            ratios[abs(rates) < _PIVOT_TOLERANCE] = np.inf
            i = ratios.argmin()
            if ratios[i] < width:
                step = max(room[i], 0) / abs(rates[i])
        if not step < np.inf:
            return False
        tableau.age += 1
        values += step * rates
        if step == width:
            tableau.moves[j] = -sign
            return True

        origin = self._upper[entering] if tableau.moves[j] < 0 else self._rest[entering]
        values[i] = origin + sign * step
        tableau.moves[j] = abs(self._moves[basic[i]]) * (-1 if rates[i] > 0 else 1)
        tableau.nonbasic[j], basic[i] = basic[i], entering
        row = matrix[i] / -column[i]
        (touched,) = column.nonzero()
        if 3 * len(touched) < m:
            matrix[touched] += column[touched, None] * row
        else:
            matrix += np.dot(column[:, None], row[None, :])
        matrix[i] = row
        matrix[:, j] = column / column[i]
        matrix[i, j] = 1 / column[i]
        return True

    def _basis(self, tableau: _Tableau) -> Basis:
        n, basic, nonbasic = self._program.n, tableau.basic, tableau.nonbasic
        return Basis(
            tuple(basic[basic < n].tolist()),
            tuple((nonbasic[nonbasic >= n] - n).tolist()),
            self._program.boxed.intersection(nonbasic[tableau.moves < 0].tolist()),
        )

    def _recall(self, basis: Basis) -> _Tableau:
        tableau = self._cache.pop(basis, None)
        if tableau is None or tableau.age > _PIVOTS_BEFORE_REBUILD:
            tableau = self._build(basis)
        self._remember(basis, tableau)
        return tableau

    def _remember(self, basis: Basis, tableau: _Tableau) -> None:
        self._cache[basis] = tableau
        if len(self._cache) > self._capacity:
            self._cache.popitem(last=False)

    def _build(self, basis: Basis) -> _Tableau:
        """Exchange the tight rows for the basic columns, in one block pivot."""
        n, m = self._program.n, self._program.m
        rows = np.array(basis.rows, dtype=np.intp)
        columns = np.array(basis.columns, dtype=np.intp)
        tight = self._matrix[rows]
        inverse = np.linalg.inv(tight[:, columns])
        solved = -inverse @ tight
        solved[:, columns] = inverse
        matrix = self._matrix.copy()
        matrix[:, columns] = 0
        matrix += self._matrix[:, columns] @ solved
        matrix[rows] = solved

        basic, nonbasic = np.arange(n, n + m), np.arange(n)
        basic[rows], nonbasic[columns] = columns, rows + n
        raised = np.array(list(basis.raised), dtype=np.intp)
        positions, moves = self._rest.copy(), self._moves.copy()
        positions[raised], moves[raised] = self._upper[raised], -1
        return _Tableau(matrix, basic, nonbasic, matrix[:m] @ positions[nonbasic], moves[nonbasic])
