"""Long integers as arrays of floats, on which NumPy computes without rounding.

The digits d₀, d₁, …, along the first axis, stand for Σ dₜ·2^(β·(last − t)). They are integers of
either sign and may well exceed 2ᵝ, so a linear map applies to each place alone, with no carries.

Floats hold all integers up to 2⁵³. So an integer dot product is exact, in any order of summation
and with or without fused operations, if the absolute values of its terms sum to at most 2⁵³.
That sum is itself computed in floats, so it is compared with 2⁵², which covers its own rounding.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .approximation import Floats

EXACT_BITS = 52
EXACT_BELOW = 2.0**EXACT_BITS


def split(integers: Sequence[Sequence[int]], width: int) -> Floats:
    """Return the digits of a matrix of integers. None exceeds 2^width in absolute value."""
    bits = max(value.bit_length() for row in integers for value in row)
    shifts = np.arange(bits // width, -1, -1) * width
    digits: NDArray[np.object_] = (
        np.array(integers, dtype=object) >> shifts.astype(object)[:, None, None]
    )
    digits[1:] &= (1 << width) - 1
    return digits.astype(np.float64)


def join(digits: Floats | NDArray[np.int64], width: int) -> list[list[int]]:
    """Return the matrix of integers that has these digits."""
    _, rows, columns = digits.shape
    # Carry, least significant first, until each place but the last is in [0, 2^width).
    places = digits[::-1].reshape(len(digits), -1).astype("<i8")
    for place, higher in pairwise(places):
        higher += place >> width
    octets = np.ascontiguousarray(places.T)[:, :, None].view(np.uint8)
    low = np.unpackbits(octets[:, :-1], axis=2, count=width, bitorder="little")
    data = np.packbits(low.reshape(rows * columns, -1), axis=1, bitorder="little")
    size, shift, packed = data.shape[1], width * (len(places) - 1), data.tobytes()
    integers = places[-1].tolist()
    if shift:
        integers = [
            top << shift | int.from_bytes(packed[start : start + size], "little")
            for top, start in zip(integers, range(0, len(packed), size), strict=True)
        ]
    return [integers[start : start + columns] for start in range(0, rows * columns, columns)]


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
