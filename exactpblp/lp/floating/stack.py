"""Many bases of one program side by side, so that one call of NumPy serves them all.

Arrays have one row for each basis. A vector over the variables (x, r) has one more entry at its
end, always zero, at which the index lists of smaller kernels are padded to a common size.
"""

from collections import OrderedDict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basis import Basis
from .approximation import Approximation, Flags, Floats, Indices

_CACHED_ENTRIES = 3_000_000


class Stack(NamedTuple):
    columns: Indices
    """The basic columns."""
    tight: Indices
    """The variables of the tight rows."""
    inverse: Floats
    """Of the scaled kernel; NaN if floating point finds it singular."""
    basic: Flags
    raised: Flags

    @property
    def each(self) -> Indices:
        """The index that pairs each row of an array with its own row of indices."""
        return np.arange(len(self.columns))[:, None]


class _Factor(NamedTuple):
    """One basis's part of a stack, without the padding."""

    variables: Indices
    """The basic columns, and below them the variables of the tight rows."""
    kernel: Floats
    inverse: Floats


class Stacker:
    """Stacks bases and unstacks them. It keeps the latest kernels and their inverses."""

    def __init__(self, approximation: Approximation) -> None:
        self.program = program = approximation.program
        self.size = program.n + program.m + 1
        self.matrix, self.costs = approximation.dense(approximation.values)
        self._boxed = np.zeros(self.size, dtype=bool)
        self._boxed[list(program.boxed)] = True
        self._cache: OrderedDict[Basis, _Factor] = OrderedDict()
        self._cached_entries = 0

    def stack(self, bases: Sequence[Basis]) -> Stack:
        factors = self._factors(bases)
        inverse = _padded([factor.inverse for factor in factors])
        variables = np.full((2, *inverse.shape[:2]), self.size - 1)
        basic, raised = np.zeros((2, len(bases), self.size), dtype=bool)
        for place, (basis, factor) in enumerate(zip(bases, factors, strict=True)):
            variables[:, place, : len(basis.rows)] = factor.variables
            if basis.raised:
                raised[place, list(basis.raised)] = True
        columns, tight = variables
        each = np.arange(len(bases))[:, None]
        basic[:, self.program.n :] = basic[each, columns] = True
        basic[each, tight] = basic[:, -1] = False
        return Stack(columns, tight, inverse, basic, raised)

    def kernels(self, bases: Sequence[Basis]) -> Floats:
        """Return the scaled kernels, padded with zeros like the inverses."""
        return _padded([factor.kernel for factor in self._factors(bases)])

    def unstack(self, basic: Flags, at_upper: Flags) -> list[Basis]:
        """Return the bases with these basic variables. Equal bases become one object."""
        n = self.program.n
        raised = at_upper & self._boxed
        keys = [row.tobytes() for row in np.packbits([basic, raised], axis=2).swapaxes(0, 1)]
        parts = _members(basic[:, :n]), _members(~basic[:, n:-1]), _members(raised)
        bases = {
            key: Basis(tuple(columns), tuple(rows), frozenset(upper))
            for key, columns, rows, upper in zip(keys, *parts, strict=True)
        }
        return [bases[key] for key in keys]

    def _factors(self, bases: Sequence[Basis]) -> list[_Factor]:
        cache = self._cache
        for basis in bases:
            if basis in cache:
                cache.move_to_end(basis)
            else:
                cache[basis] = self._factor(basis)
                self._cached_entries += cache[basis].kernel.size + 100
        factors = [cache[basis] for basis in bases]
        while self._cached_entries > _CACHED_ENTRIES:
            self._cached_entries -= cache.popitem(last=False)[1].kernel.size + 100
        return factors

    def _factor(self, basis: Basis) -> _Factor:
        variables = np.array([basis.columns, basis.rows], dtype=np.intp)
        kernel = self.matrix.take(variables[1], 0).take(variables[0], 1)
        variables[1] += self.program.n
        try:
            return _Factor(variables, kernel, np.linalg.inv(kernel).astype(np.float64, copy=False))
        except np.linalg.LinAlgError:
            return _Factor(variables, kernel, np.full_like(kernel, np.nan))


def _padded(squares: list[Floats]) -> Floats:
    size = max(1, *map(len, squares))
    stacked = np.zeros((len(squares), size, size))
    for place, square in enumerate(squares):
        stacked[place, : len(square), : len(square)] = square
    return stacked


def _members(flags: Flags) -> list[list[int]]:
    """Return the positions of the true entries of each row."""
    positions = (np.flatnonzero(flags) % max(1, flags.shape[1])).tolist()
    ends = np.count_nonzero(flags, 1).cumsum().tolist()
    return [positions[start:end] for start, end in zip([0, *ends], ends, strict=False)]
