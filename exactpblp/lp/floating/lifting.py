"""Exact solutions of many small integer systems, proposed by numerical lifting.

An approximate inverse R of K gives the digits of K⁻¹b one after another: the digit is R times the
residual, rounded, and the next residual, an integer again, is shifted up by β bits. Continued
fractions on enough digits give the denominator D (Wan, J. Symbolic Comput. 41, 2006), and the
same lifting on D·b gives the numerators. Nothing here is trusted: `proving` checks the result.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from random import Random

import numpy as np

from .approximation import Flags, Floats
from .digits import join, split

_MIXTURES = 3
"""Random sums of the entries of a solution. Each lacks a prime p of D with chance 1/p."""
_MIXING_BITS = 8
_SMALL_FACTORS = 2520
"""What all the mixtures are most likely to lack."""
_CACHED_ENTRIES = 40_000
_ROUNDER = 1.5 * 2.0**52
"""Adding this and taking it away again rounds to an integer."""


@dataclass(frozen=True, slots=True)
class Systems:
    """The systems K·(units·u) = rights·multipliers, where only the multipliers are long integers.

    They are integer systems in u, with rows and columns scaled by powers of two.
    """

    kernels: Floats
    inverses: Floats
    units: Floats
    """One column for each system."""
    rights: Floats
    multipliers: Sequence[Sequence[int]]

    def __getitem__(self, chosen: Flags) -> "Systems":
        multipliers = [row for row, keep in zip(self.multipliers, chosen, strict=True) if keep]
        arrays = self.kernels[chosen], self.inverses[chosen], self.units[chosen]
        return Systems(*arrays, self.rights[chosen], multipliers)

    def growth(self) -> Floats:
        """Estimate by what factor each digit may exceed 2ᵝ: the last rounding, and a new feed."""
        sizes: Floats = 1 + abs(self.inverses @ self.rights / self.units).sum(2)
        return sizes

    def amplification(self, growth: Floats) -> Floats:
        """Estimate the error of a digit that the inverse causes, in units of 2ᵝ roundoffs."""
        # One trial, on a vector without structure.
        irregular = np.sin(np.arange(1, growth.shape[1] + 1) ** 2)
        probes = (growth * irregular)[:, :, None] * self.units
        errors = (self.inverses @ (self.kernels @ probes) - probes) / self.units
        largest: Floats = abs(errors).max((1, 2)) * 2.0**53
        return largest

    def lift(self, multipliers: Floats, width: int, fractional: int = 0) -> Floats:
        """Return the digits of u, given those of the multipliers. The last is not yet rounded."""
        feeds = self.rights @ multipliers[..., None]
        digits = np.empty((len(feeds) + fractional, *feeds.shape[1:]))
        # Each place goes through all the matrices, so take as many as stay in the cache.
        count = 1 + _CACHED_ENTRIES // self.kernels[0].size
        for start in range(0, len(self.kernels), count):
            part = slice(start, start + count)
            kernels, inverses = self.kernels[part], self.inverses[part]
            rounder = _ROUNDER * self.units[part]
            residual = np.zeros_like(rounder)
            for digit, feed in zip_longest(digits[:, part], feeds[:, part]):
                if feed is not None:
                    residual += feed
                np.subtract(inverses @ residual + rounder, rounder, out=digit)
                residual -= kernels @ digit
                residual *= 2.0**width
            # No later place mends the error of the last one.
            digits[-1, part] += inverses @ residual / 2.0**width
        digits /= self.units
        return digits[..., 0]

    def denominators(self, width: int, bits: int) -> list[int]:
        """Propose a common denominator for each solution, assuming one of at most so many bits."""
        size = self.kernels.shape[1]
        noise = size.bit_length() + _MIXING_BITS
        places = (2 * bits + noise) // width + 1
        fractions = self.lift(split(self.multipliers, width), width, places)[-places:]
        mixing = np.frombuffer(Random(bits).randbytes(size * _MIXTURES), np.int8)
        mixtures = join(fractions.astype(np.int64) @ mixing.reshape(size, _MIXTURES), width)
        return [_denominator(values, width * places, noise) * _SMALL_FACTORS for values in mixtures]


def _denominator(values: list[int], precision: int, noise: int) -> int:
    """Return the least common denominator of fractions near values / 2^precision.

    Each value is off by up to 2^noise.

    >>> _denominator([2**60 // 15, 2**60 // 21], 60, 1)
    105
    """
    modulus, denominator = 1 << precision, 1
    for value in values:
        # Euclid's algorithm, up to the convergent that leaves only the noise unexplained.
        enough = 1 << (precision + noise + denominator.bit_length()) // 2
        a, b, previous, current = modulus, value * denominator % modulus, 0, 1
        while b > enough:
            quotient, remainder = divmod(a, b)
            a, b, previous, current = b, remainder, current, previous + quotient * current
        denominator *= current
    return denominator
