"""Long integers as arrays of floats, on which NumPy computes without rounding.

The digits d₀, d₁, …, along the first axis, stand for Σ dₜ·2^(β·(last − t)). They are integers of
either sign and may well exceed 2ᵝ, so a linear map applies to each place alone, with no carries.

Floats hold all integers up to 2⁵³. So an integer dot product is exact, in any order of summation
and with or without fused operations, if the absolute values of its terms sum to at most 2⁵³.
That sum is itself computed in floats, so it is compared with 2⁵², which covers its own rounding.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .approximation import Floats

EXACT_BITS = 52
EXACT_BELOW = 2.0**EXACT_BITS


def split(integers: Sequence[Sequence[int]], width: int) -> Floats:
    """Return the digits of a matrix of integers. None exceeds 2^width in absolute value."""
    values = [value for row in integers for value in row]
    offsets = np.arange(max(map(int.bit_length, values)) // width, -1, -1) * width
    size = int(offsets[0]) // 8 + 8
    data = b"".join([value.to_bytes(size, "little", signed=True) for value in values])
    digits = _words(data, size)[offsets // 8] >> (offsets % 8)[:, None]
    digits[1:] &= (1 << width) - 1
    return digits.astype(np.float64).reshape(len(digits), len(integers), -1)


def join(digits: Floats | NDArray[np.int64], width: int) -> list[list[int]]:
    """Return the matrix of integers that has these digits, which are at most 2⁵⁵ in size."""
    places, rows, columns = digits.shape
    size = places * width // 8 + 8
    data = bytearray(rows * columns * size)
    words, carry = _words(data, size), np.zeros(rows * columns, dtype=np.int64)
    for t, place in enumerate(digits.reshape(places, -1)[::-1].astype(np.int64)):
        carry += place
        words[t * width // 8] |= (carry & (1 << width) - 1) << t * width % 8
        carry >>= width
    words[-1] |= carry << places * width % 8  # This brings the sign.
    integers = [
        int.from_bytes(octets, "little", signed=True)
        for octets in np.frombuffer(data, f"V{size}").tolist()
    ]
    return [integers[start : start + columns] for start in range(0, rows * columns, columns)]


def _words(data: bytes | bytearray, size: int) -> NDArray[np.int64]:
    """View integers of so many bytes each. Row i has the 64 bits that start at their byte i."""
    return np.ndarray((size - 7, len(data) // size), "<i8", data, strides=(1, size))


def signed(digits: Floats, width: int) -> Floats:
    """Return floats with exactly the signs of the integers, if every digit is at most 2⁵³.

    This is Horner's rule. Up to its first rounding it is exact. There the true and the computed
    value have one sign and at least the size 2⁵³, and a step v·2ᵝ + d keeps both facts, for
    β ≥ 1, even when it overflows.
    """
    total: Floats = digits[0].copy()
    for place in digits[1:]:
        total *= 2.0**width
        total += place
    return total
