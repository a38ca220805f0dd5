"""Many bases of one program side by side, so that one call of NumPy serves them all.

Arrays have one row for each basis. A vector over the variables (x, r) has one more entry at its
end, always zero, at which the index lists of smaller kernels are padded to a common size.
"""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..basis import Basis
from .approximation import Approximation, Flags, Floats, Indices

_CACHED_ENTRIES = 6_000_000


@dataclass(frozen=True, slots=True)
class Stack:
    columns: Indices
    """The basic columns."""
    tight: Indices
    """The variables of the tight rows."""
    inverse: Floats
    """Of the scaled kernel; NaN if floating point finds it singular."""
    basic: Flags
    raised: Flags

    def __getitem__(self, chosen: Indices | Flags) -> "Stack":
        arrays = self.columns, self.tight, self.inverse, self.basic, self.raised
        return Stack(*(array[chosen] for array in arrays))  # type: ignore[arg-type]

    def __len__(self) -> int:
        return len(self.columns)

    @property
    def each(self) -> Indices:
        """The index that pairs each row of an array with its own row of indices."""
        return np.arange(len(self))[:, None]

    def kernels(self, matrix: Floats) -> Floats:
        """Return the kernels in a dense A that has a zero row and column for the padding."""
        return _kernels(matrix, self.columns, self.tight)


class Stacker:
    """Stacks bases and unstacks them. It keeps the latest inverses."""

    def __init__(self, approximation: Approximation) -> None:
        self.program = program = approximation.program
        self.size = program.n + program.m + 1
        self.matrix, self.costs = approximation.dense(approximation.values)
        self._boxed = np.zeros(self.size, dtype=bool)
        self._boxed[list(program.boxed)] = True
        self._inverses: OrderedDict[Basis, Floats] = OrderedDict()
        self._cached_entries = 0

    def stack(self, bases: Sequence[Basis]) -> Stack:
        n, m, count = self.program.n, self.program.m, len(bases)
        k = max(1, *(len(basis.rows) for basis in bases))
        columns = np.array([b.columns + (n + m,) * (k - len(b.columns)) for b in bases])
        tight = np.array([b.rows + (m,) * (k - len(b.rows)) for b in bases]) + n
        each = np.arange(count)[:, None]
        basic, raised = np.zeros((2, count, self.size), dtype=bool)
        basic[:, n:] = basic[each, columns] = True
        basic[each, tight] = basic[:, -1] = False
        for place, basis in enumerate(bases):
            if basis.raised:
                raised[place, list(basis.raised)] = True
        return Stack(columns, tight, self._inverse(bases, columns, tight), basic, raised)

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

    def _inverse(self, bases: Sequence[Basis], columns: Indices, tight: Indices) -> Floats:
        cache = self._inverses
        missing = {basis: place for place, basis in enumerate(bases) if basis not in cache}
        if missing:
            places = list(missing.values())
            kernels = _kernels(self.matrix, columns[places], tight[places])
            for basis, inverse in zip(missing, _invert(kernels), strict=True):
                k = len(basis.rows)
                cache[basis] = inverse[:k, :k].copy()
                self._cached_entries += k * k + 100
        result = np.zeros((*columns.shape, columns.shape[1]))
        for place, basis in enumerate(bases):
            k = len(basis.rows)
            result[place, :k, :k] = cache[basis]
            cache.move_to_end(basis)
        while self._cached_entries > _CACHED_ENTRIES:
            self._cached_entries -= cache.popitem(last=False)[1].size + 100
        return result


def _kernels(matrix: Floats, columns: Indices, tight: Indices) -> Floats:
    width = matrix.shape[1]
    n = width - 1
    kernels: Floats = matrix.take(
        (tight[:, :, None] - n) * width + np.minimum(columns, n)[:, None, :]
    )
    diagonal = np.arange(columns.shape[1])
    kernels[:, diagonal, diagonal] += columns >= n
    return kernels


def _invert(matrices: Floats) -> Floats:
    try:
        return np.linalg.inv(matrices).astype(np.float64, copy=False)
    except np.linalg.LinAlgError:
        if len(matrices) == 1:
            return np.full_like(matrices, np.nan)
        return np.concatenate([_invert(half) for half in np.array_split(matrices, 2)])


def _members(flags: Flags) -> list[list[int]]:
    """Return the positions of the true entries of each row."""
    positions = flags.nonzero()[1].tolist()
    ends = flags.sum(1).cumsum().tolist()
    return [positions[start:end] for start, end in zip([0, *ends], ends, strict=False)]
