"""Exact proofs that bases are feasible, or optimal, for many bases at once.

Both are one computation. For an integer matrix G, there are lines G·u + offsets·multipliers, in
unknowns u of which only the kernel's are not zero, and the kernel's lines must vanish:

                  G     unknowns   lines                    multipliers
    feasibility   A, C  x          activities and costs     1
    optimality    Aᵀ    prices     reduced costs            the weight

`lifting` proposes the digits of D·u, for some denominator D. The lines are then computed place by
place, without rounding (see `digits`), so their signs are exact: zero on the kernel, and whatever
the proof asks for elsewhere. What is not proven here is left to the rational simplex.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..basis import BasicSolution, Basis
from ..program import Weight
from .approximation import Approximation, Flags, Floats, Indices, coordinates
from .digits import EXACT_BELOW, EXACT_BITS, join, signed, split
from .lifting import Systems
from .stack import Stacker

_LARGEST_BITS = 44
_NARROWEST_DIGIT = 6


@dataclass(frozen=True, slots=True)
class _Solved:
    """Exact digits for some bases of a stack. All are multiplied by the basis's denominator."""

    places: Indices
    width: int
    denominators: list[int]
    multipliers: Floats
    unknowns: Floats
    """Those of the kernel, in its order."""
    lines: Floats


class _Side:
    """One of the two proofs. It learns how long its denominators are."""

    def __init__(self, matrix: Floats, least_size: float = 1) -> None:
        self._matrix = np.asfortranarray(matrix)
        self._sizes = abs(self._matrix)
        self._bits_of_lines = np.log2(np.maximum(1, self._sizes.sum(1)))
        self._least_size = least_size
        """A number by which the caller will multiply a digit of the multipliers."""
        self._bits = 32

    def solve(
        self, systems: Systems, unknown: Indices, equation: Indices, offsets: Floats
    ) -> Iterator[_Solved]:
        """Solve what can be solved. Systems with longer denominators come in later portions."""
        places, growth = np.arange(len(unknown)), systems.growth()
        growth *= unknown < self._matrix.shape[1] - 1  # Not for the padding.
        sizes = (self._apply(self._sizes, growth[None], unknown)[0] + abs(offsets).sum(2)).max(1)
        sizes = np.maximum(sizes, 8 * systems.amplification(growth))
        widths = EXACT_BITS - np.frexp(np.maximum(sizes, self._least_size))[1]
        pending = np.isfinite(sizes) & (widths >= _NARROWEST_DIGIT)
        hadamard = self._bits_of_lines[equation].sum(1)
        bits, longest = self._bits, 0
        while pending.any():
            if not pending.all():
                places, systems = places[pending], systems[pending]
            width = int(widths[places].min())
            denominators = systems.denominators(width, bits)
            pairs = zip(systems.multipliers, denominators, strict=True)
            multipliers = split([[d * w for w in row] for row, d in pairs], width)
            digits = np.rint(systems.lift(multipliers, width))
            lines, exact = self._lines(digits, multipliers, unknown[places], offsets[places])
            residuals = signed(lines[:, np.arange(len(places))[:, None], equation[places]], width)
            good = exact & (residuals == 0).all(1)
            denominators = [d for d, keep in zip(denominators, good, strict=True) if keep]
            if denominators:
                longest = max(longest, max(denominators).bit_length())
                arrays = multipliers[:, good], digits[:, good], lines[:, good]
                yield _Solved(places[good], width, denominators, *arrays)
            pending = ~good & (bits < hadamard[places])
            bits = 2 * bits + 16
        self._bits = longest or self._bits

    def _lines(
        self, digits: Floats, multipliers: Floats, unknown: Indices, offsets: Floats
    ) -> tuple[Floats, Flags]:
        """Return the digits of the lines, and for which bases they are free of rounding."""
        lines = self._apply(self._matrix, digits, unknown)
        lines += (offsets @ multipliers.transpose(1, 2, 0)).transpose(2, 0, 1)
        largest = abs(digits).max(0)
        sizes = self._apply(self._sizes, largest[None], unknown)[0]
        sizes += (abs(offsets) @ abs(multipliers).max(0)[:, :, None])[:, :, 0]
        return lines, np.maximum(sizes.max(1), largest.max(1)) < EXACT_BELOW  # False of a NaN.

    @staticmethod
    def _apply(matrix: Floats, digits: Floats, unknown: Indices) -> Floats:
        places, count, _ = digits.shape
        used = np.zeros(matrix.shape[1], dtype=bool)  # Nearby bases share most of their unknowns.
        used[unknown] = True
        ranks = used.cumsum() - 1
        vectors = np.zeros((places, count, ranks[-1] + 1))
        vectors[:, np.arange(count)[:, None], ranks[unknown]] = digits
        return (vectors.reshape(places * count, -1) @ matrix.T[used]).reshape(places, count, -1)


class Prover:
    @staticmethod
    def fits(approximation: Approximation) -> bool:
        """Whether floats hold the program's integers exactly, with room for digits."""
        return approximation.exact and approximation.program.bits <= _LARGEST_BITS

    def __init__(self, approximation: Approximation, stacker: Stacker) -> None:
        program = self._program = approximation.program
        self._stacker = stacker
        self._scales = np.append(approximation.scales, 1)
        entries = np.array(coordinates(program)[2], dtype=np.float64)
        self._matrix, costs = approximation.dense(entries)
        self._costs = np.pad(costs, ((0, 0), (0, 1)))
        self._rows = np.concatenate([self._matrix, self._costs])
        bounds = [[*side, 0] for side in (program.lower, program.upper)]
        self._bounded = np.array([[b is not None for b in side] for side in bounds])
        self._bounds = np.array([[b or 0 for b in side] for side in bounds], dtype=np.float64)
        self._rest = np.array([*program.rest, 0], dtype=np.float64)
        self._rises, self._falls = (~self._bounded | (self._bounds != self._rest))[::-1]
        self._primal = _Side(self._rows, max(1, abs(self._bounds).max()))
        self._dual = _Side(self._matrix.T)

    def feasible_points(self, bases: Sequence[Basis]) -> dict[Basis, BasicSolution]:
        """Return the points of the bases that are proven regular and feasible."""
        n, m = self._program.n, self._program.m
        stack = self._stacker.stack(bases)
        columns, rows = np.minimum(stack.columns, n), stack.tight - n
        kernels = self._stacker.kernels(bases)
        positions = np.where(stack.raised, self._bounds[1], self._rest) * ~stack.basic
        x = positions[:, :n]
        offsets = x @ self._rows[:, :n].T
        offsets[:, : m + 1] -= positions[:, n:]
        exact = (abs(x) @ abs(self._rows[:, :n].T)).max(1) < EXACT_BELOW / 2
        # The kernels are scaled, which keeps regularity, and not rounded, as `fits` has checked.
        sound = exact & proves_regular(kernels, stack.inverse, columns < n)

        rights = -offsets[stack.each, rows, None] / self._scales[stack.tight, None]
        units = 1 / self._scales[stack.columns, None]
        systems = Systems(kernels, stack.inverse, units, rights, [(1,)] * len(bases))
        points = {}
        for solved in self._primal.solve(systems, columns, rows, offsets[:, :, None]):
            places, width = solved.places, solved.width
            values = np.zeros((len(solved.lines), len(places), self._stacker.size))
            values[:, np.arange(len(places))[:, None], stack.columns[places]] = solved.unknowns
            values[:, :, n:] = solved.lines[:, :, : m + 1]
            # Both terms of each difference are integers of at most 2⁵², so it is exact.
            low, high = (signed(values - solved.multipliers * b, width) for b in self._bounds)
            outside = (low < 0) & self._bounded[0] | (high > 0) & self._bounded[1]
            feasible = sound[places] & ~(outside & stack.basic[places]).any(1)
            numerators, costs = (
                join(solved.unknowns, width),
                join(solved.lines[:, :, m + 1 :], width),
            )
            for i in feasible.nonzero()[0].tolist():
                basis, denominator = bases[places[i]], solved.denominators[i]
                point = {j: v * denominator for j, v in basis.fixed(self._program).items()}
                point.update(zip(basis.columns, numerators[i], strict=False))
                points[basis] = BasicSolution(basis, point, denominator, tuple(costs[i]))
        return points

    def optimal(self, bases: Sequence[Basis], weights: Sequence[Weight]) -> list[bool]:
        """Return for each basis whether its reduced costs are proven to allow no improvement."""
        n = self._program.n
        stack = self._stacker.stack(bases)
        columns, rows = np.minimum(stack.columns, n), stack.tight - n
        offsets = np.broadcast_to(self._costs.T, (len(bases), *self._costs.T.shape))
        kernels, inverses = (
            self._stacker.kernels(bases).swapaxes(1, 2),
            stack.inverse.swapaxes(1, 2),
        )
        rights = -self._costs.T[columns] * self._scales[stack.columns, None]
        systems = Systems(kernels, inverses, self._scales[stack.tight, None], rights, weights)
        rises = self._rises & ~stack.raised & ~stack.basic
        falls = (self._falls | stack.raised) & ~stack.basic
        proven = np.zeros(len(bases), dtype=bool)
        for solved in self._dual.solve(systems, rows, columns, offsets):
            places = solved.places
            costs = np.zeros((len(places), self._stacker.size))
            costs[:, :n] = signed(solved.lines[:, :, :n], solved.width)
            each = np.arange(len(places))[:, None]
            costs[each, stack.tight[places]] = -signed(solved.unknowns, solved.width)
            proven[places] = ~(rises[places] & (costs < 0) | falls[places] & (costs > 0)).any(1)
        return proven.tolist()


def proves_regular(matrices: Floats, inverses: Floats, used: Flags) -> Flags:
    """Return for which matrices K the approximate inverse R shows ‖I − K·R‖ < 1.

    Rows and columns that are not used hold zeros, and do not count. In Frobenius norms, with
    u = 2⁻⁵³, the computed K·R is within 2ku·‖K‖·‖R‖ of the true one. Asking both terms to be below
    1/4 leaves room for the rounding of the norms. Underflow takes less than 2⁻¹⁰⁰⁰ from a product
    or a squared norm; the first is nothing beside 1/4, and the second is added back.
    """
    count, k = used.shape
    defects = matrices @ inverses
    defects[:, np.arange(k), np.arange(k)] -= used
    defect, matrix, inverse = (
        np.sqrt((a.reshape(count, 1, -1) @ a.reshape(count, -1, 1))[:, 0, 0] + 2.0**-1000)
        for a in (defects, matrices, inverses)
    )
    regular: Flags = (defect < 0.25) & (k * 2.0**-52 * matrix * inverse < 0.25)
    return regular
