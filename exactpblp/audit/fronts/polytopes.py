"""Two exact computations on small polytopes, in homogeneous integer coordinates."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from flint import fmpq, fmpz_mat

from ...deadline import Deadline
from ...exact.rationals import Vector, common_denominator, dot
from ...weights.envelope import Envelope, below
from ...weights.region import Region


def volume_in_orthant(simplex: list[list[int]], axis: int = 0) -> Iterator[fmpq]:
    """Yield volumes that add up to that of a pyramid, as far as it lies in the orthant z ≥ 0.

    The apex is the origin, and the base is a simplex of q corners (z, d) that stand for z / d. A
    corner with d = 0 is a direction. The part of the base in the orthant must be bounded.
    The base is known to meet z ≥ 0 on the axes before `axis`.

    >>> [*volume_in_orthant([[2, 0, 1], [0, 2, 1]])], [*volume_in_orthant([[2, 0, 1], [-1, 1, 0]])]
    ([2], [2])
    """
    q = len(simplex)
    for k in range(axis, q):
        inside = max(range(q), key=lambda i: simplex[i][k] > 0)
        outside = max(range(q), key=lambda i: simplex[i][k] < 0)
        u, v = simplex[inside], simplex[outside]
        if u[k] <= 0:
            return
        if v[k] < 0:
            # Split the base where the edge uv crosses zₖ = 0. Each half loses one of u and v.
            crossing = [u[k] * b - v[k] * a for a, b in zip(u, v, strict=True)]
            divisor = math.gcd(*crossing)
            crossing = [a // divisor for a in crossing]
            for lost in (inside, outside):
                yield from volume_in_orthant([*simplex[:lost], crossing, *simplex[lost + 1 :]], k)
            return
    if determinant := abs(fmpz_mat([corner[:-1] for corner in simplex]).det()):
        yield fmpq(determinant, math.prod(corner[-1] for corner in simplex) * math.factorial(q))


def facets_at_vertices(
    normals: Sequence[Vector], levels: Sequence[Fraction], low: Vector, high: Vector
) -> Iterator[list[int]]:
    """For each vertex of {y in the box : w·y ≥ b for all facets}, yield the facets through it.

    The vertices are the extreme rays (z, d) of a cone in the orthant, where y = high − z / d.
    That cone is the envelope of the single image 0.
    """
    q = len(low)
    sides = [[*(-Fraction(i == k) for i in range(q)), high[k] - low[k]] for k in range(q)]
    facets = [[*(-a for a in w), dot(w, high) - b] for w, b in zip(normals, levels, strict=True)]
    rows = [common_denominator(row)[0] for row in facets + sides]
    cone = Envelope(Region.orthant(q + 1), below([0] * (q + 1), 1))
    for row in rows:
        half_space = below(row, 0)
        if outside := cone.excluded_by(half_space):
            cone.cut(half_space, outside, Deadline())
    for vertex in cone.vertices:
        yield [i for i in range(len(facets)) if not sum(map(mul, rows[i], vertex.weight))]
