"""The vertices of an envelope, in any dimension. Long coordinates are computed only when read.

Float data gives coordinates of hundreds of bits, and three vertices in four are cut off again.
Until then only the signs of their slacks matter. A rounded copy decides such a sign wherever a
proven bound on its error allows, and otherwise the exact integers do. No float is involved.

Write N for 2^BITS. A *rounded copy* x̂ of a vector has, for some positive multiple x of that vector,

    in a half-space:   |x[i] − x̂[i]| < 1     and   |x[i]|, |x̂[i]| ≤ N,
    in a vertex:       |x[i] − x̂[i]| < 19    and   |x[i]| ≤ 6N.

Coordinates are deferred only for three objectives, where a vertex is the cross product of three
half-spaces. With more objectives that product costs more than the exact coordinates from an edge.
"""

import math
from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import Any, TypeAlias

from flint import fmpz

from ..oracle import Point

HalfSpace: TypeAlias = tuple[int, ...]
"""The coefficients h of h·(w, t) ≥ 0."""

BITS = 180

_SLACK_ERROR_BITS = BITS + 7
"""The product of a rounded half-space and a rounded vertex is off by less than 2 to this power.

In h·x − ĥ·x̂ = (h − ĥ)·x + ĥ·(x − x̂), each of four coordinates adds less than 6N + 19N.
"""
_ACCURATE_BITS = 64
"""A rounded weight is used only if it exceeds its error by about so many bits."""
_SHORT = 180
"""Up to this many bits in a half-space, exact arithmetic is as quick as rounded arithmetic."""
_LONG = 600
"""The bits from which FLINT's faster arithmetic repays converting to it."""


class Plane:
    """A half-space, prepared for its products with many vertices."""

    __slots__ = ("exact", "rounded")

    def __init__(self, exact: HalfSpace) -> None:
        self.exact = exact
        self.rounded = _rounded(exact) if len(exact) == 4 and _length(exact) > _SHORT else None
        """None if all work with this half-space is exact."""


class Vertex:
    """An extreme ray of the cone, with the numbers of all half-spaces that are tight on it."""

    __slots__ = ("_exact", "_planes", "_rounded", "neighbours", "tight")

    def __init__(
        self,
        coordinates: tuple[int, ...],
        tight: set[int],
        rounded: tuple[int, ...] = (),
        planes: tuple[HalfSpace, ...] = (),
    ) -> None:
        """If the coordinates are empty, they are computed on demand from the three planes."""
        self._exact, self._rounded, self._planes = coordinates, rounded, planes
        self.tight = tight
        self.neighbours: dict[Vertex, None] = {}  # An ordered set, so that runs repeat exactly.

    @property
    def coordinates(self) -> tuple[int, ...]:
        """The coprime integers (w, t)."""
        return self._exact or self._make_exact()

    @property
    def weight(self) -> tuple[int, ...]:
        return (self._exact or self._make_exact())[:-1]

    @property
    def rough_weight(self) -> tuple[int, ...]:
        """Nearly a positive multiple of the weight. It costs nothing, and may only propose."""
        return (self._exact or self._rounded)[:-1]

    def is_cut_off_by(self, point: Point) -> bool:
        return self.side(Plane((*point.costs, -point.denominator))) < 0

    def slack(self, half_space: HalfSpace) -> int:
        return sum(map(mul, half_space, self._exact or self._make_exact()))

    def side(self, plane: Plane) -> int:
        """Return a number with the sign of the slack: the slack, unless the plane is rounded."""
        if plane.rounded:
            if not self._rounded:
                self._rounded = _rounded(self._exact)
            estimate: int = sum(map(mul, plane.rounded, self._rounded))
            if estimate.bit_length() > _SLACK_ERROR_BITS:
                return estimate
        return sum(map(mul, plane.exact, self._exact or self._make_exact()))

    def _make_exact(self) -> tuple[int, ...]:
        if _length(self._planes[0]) < _LONG:
            self._exact = primitive(_cross(*self._planes))
        else:
            self._exact = _long_primitive(_cross(*([*map(fmpz, h)] for h in self._planes)))
        self._planes = ()
        return self._exact

    def __reduce__(self) -> tuple[type["Vertex"], tuple[tuple[int, ...], set[int]]]:
        # The envelope restores the edges. Following them here would overflow the stack.
        return Vertex, (self.coordinates, self.tight)


def between(u: Vertex, u_slack: int, v: Vertex, v_slack: int) -> Vertex:
    """Return the point of the edge uv at which the slack is zero, given u_slack < 0 < v_slack.

    These are the exact slacks, so the coordinates of both ends have been computed.
    """
    pairs = zip(u._exact, v._exact, strict=True)
    if v_slack.bit_length() < _LONG:
        return Vertex(primitive([v_slack * a - u_slack * b for a, b in pairs]), u.tight & v.tight)
    s, t = fmpz(v_slack), fmpz(u_slack)
    return Vertex(_long_primitive([s * a - t * b for a, b in pairs]), u.tight & v.tight)


class Intersector:
    """Makes the vertices on rounded planes, and keeps the rounded copy of each half-space."""

    def __init__(self, gauge: Sequence[int]) -> None:
        """The gauge has a positive product with every weight of the region."""
        self._gauge = gauge
        self._enough = (19 * sum(map(abs, gauge))) << _ACCURATE_BITS
        self._copies = _RoundedCopies()

    def between(
        self, u: Vertex, v: Vertex, plane: Plane, half_spaces: dict[int, HalfSpace]
    ) -> Vertex:
        """Return the point of the edge uv on a plane that has u outside and v inside."""
        tight = u.tight & v.tight
        if len(tight) == 2:  # The half-spaces on an edge have rank 2, so these are independent.
            first, second = map(half_spaces.__getitem__, tight)
            # An entry of a cross product has six terms of three factors. So it is at most 6N³, and
            # rounding the factors changes it by less than 6·3·N². The floor below adds less than 1.
            rough = _cross(plane.rounded, self._copies[first], self._copies[second])
            rounded = tuple([a >> 2 * BITS for a in rough])
            # This product is off by far less than `_enough`, so its sign tells the direction.
            size = sum(map(mul, self._gauge, rounded))
            if size > self._enough:
                return Vertex((), tight, rounded, (plane.exact, first, second))
            if -size > self._enough:
                return Vertex((), tight, tuple([-a for a in rounded]), (plane.exact, second, first))
        return between(u, u.slack(plane.exact), v, v.slack(plane.exact))

    def __reduce__(self) -> tuple[type["Intersector"], tuple[Sequence[int]]]:
        return Intersector, (self._gauge,)


class _RoundedCopies(dict[HalfSpace, tuple[int, ...]]):
    def __missing__(self, half_space: HalfSpace) -> tuple[int, ...]:
        return self.setdefault(half_space, _rounded(half_space))


def primitive(vector: list[int]) -> tuple[int, ...]:
    g = math.gcd(*vector)
    return tuple(vector if g <= 1 else [a // g for a in vector])


def _long_primitive(vector: list[fmpz]) -> tuple[int, ...]:
    g = reduce(fmpz.gcd, vector)
    return tuple([int(a // g) for a in vector])


def _length(vector: Sequence[int]) -> int:
    return max(map(int.bit_length, vector))


def _rounded(vector: Sequence[int]) -> tuple[int, ...]:
    """Scale by a power of two to entries below N in size, and round those down."""
    shift = _length(vector) - BITS
    return tuple([a >> shift for a in vector] if shift > 0 else [a << -shift for a in vector])


def _cross(first: Any, second: Any, third: Any) -> list[Any]:
    """Return the signed 3×3 minors of three vectors of length 4, which are orthogonal to them."""
    (a, b, c, d), (e, f, g, h), (i, j, k, m) = first, second, third
    ab, ac, ad = a * f - b * e, a * g - c * e, a * h - d * e
    bc, bd, cd = b * g - c * f, b * h - d * f, c * h - d * g
    return [
        j * cd - k * bd + m * bc,
        k * ad - i * cd - m * ac,
        i * bd - j * ad + m * ab,
        j * ac - i * bc - k * ab,
    ]
