"""The weights to be decomposed: a pointed cone, which is the orthant unless told otherwise."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul
from typing import Any, Self

from flint import fmpz_mat

from ..exact.rationals import Vector, Weight, common_denominator

_ZERO = Fraction()


class Region:
    """The weights w with w·g ≥ 0 for each normal g. The normals must span the space."""

    needs_all = True
    """Whether every cell must be proven, so that `needs` is always true."""

    def __init__(
        self, normals: Iterable[Sequence[Fraction | int]], interior: Vector | None = None
    ) -> None:
        integral = [tuple(common_denominator(map(Fraction, normal))[0]) for normal in normals]
        first = independent(integral)
        self.q = len(first)
        self.normals = first + [normal for normal in integral if normal not in first]
        """The integer normals, ordered so that the first q are linearly independent."""
        inverse, _ = fmpz_mat(first).transpose().inv().numer_denom()  # type: ignore[attr-defined]
        self.corners: list[Weight] = [tuple(map(int, row)) for row in inverse.tolist()]
        """The extreme rays of the cone of the first q normals.

        Corner k lies on all of those q planes except the kth.
        """
        self.interior = interior
        """A vector c with w·c > 0 on the region. The size of w is w·c, or Σ|wₖ| if c is None."""
        self._measure, self._factor = common_denominator(interior or ())
        self.gauge: Weight = tuple(map(sum, zip(*first, strict=True)))
        """The sum of the first q normals. Its product with any weight of the region is positive."""

    @classmethod
    def orthant(cls, q: int) -> Self:
        return cls([int(i == k) for i in range(q)] for k in range(q))

    def needs(self, cell: Any) -> bool:
        """Whether the cell with these vertices needs a proof. If not, no part of it does."""
        return True

    def position(self, weight: Weight, bits: int) -> list[int]:
        """Return the barycentric coordinates among the corners, rounded down to this many bits."""
        shares = [sum(map(mul, normal, weight)) for normal in self.normals[: self.q]]
        total = sum(shares)
        return [(share << bits) // total for share in shares]

    def size(self, weight: Weight) -> int:
        """Return the size of a weight, times a positive factor that is the same for all weights."""
        return sum(map(mul, weight, self._measure) if self._measure else map(abs, weight))

    def normalised(self, weight: Weight) -> Vector:
        """Return the multiple of a weight that has size 1."""
        size = self.size(weight)
        return tuple([Fraction(w * self._factor, size) if w else _ZERO for w in weight])


def independent(vectors: Sequence[Weight]) -> list[Weight]:
    """Return a basis of the span of the vectors, chosen greedily from the start of the list."""
    chosen: list[Weight] = []
    for vector in vectors:
        if len(chosen) < len(vector) and fmpz_mat([*chosen, vector]).rank() > len(chosen):
            chosen.append(vector)
    return chosen
