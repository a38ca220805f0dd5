"""The lines and extreme rays of a polyhedral cone, by Fourier–Motzkin elimination."""

import math
from itertools import product
from operator import le, mul


def dot(u, v):
    return sum(map(mul, u, v))


def minus(u, v):
    return tuple(a - b for a, b in zip(u, v, strict=True))


def negated(u):
    return tuple(-a for a in u)


def units(n):
    return [tuple(int(i == j) for j in range(n)) for i in range(n)]


def primitive(vector):
    """The positive multiple of a rational vector that has coprime integers."""
    scale = math.lcm(*(a.denominator for a in vector))
    integers = [a.numerator * (scale // a.denominator) for a in vector]
    divisor = math.gcd(*integers) or 1
    return tuple(a // divisor for a in integers)


def undominated(vectors):
    """Those that are not at least as great as another in every entry, in order."""
    least = []
    for vector in sorted(set(vectors)):
        if not any(all(map(le, other, vector)) for other in least):
            least.append(vector)
    return least


def rank(vectors, n):
    lines, _ = generators(n, vectors)
    return n - len(lines)


def generators(n, inequalities):
    """Return the lines and the extreme rays of the cone of z with a·z ≥ 0 for each given a.

    >>> generators(3, [(1, 0, 0), (-1, 2, 0)])
    ([(0, 0, 1)], [(0, 1, 0), (2, 1, 0)])
    """
    lines, rays, seen = units(n), [], []
    for row in dict.fromkeys(map(primitive, inequalities)):
        seen.append(row)
        if crossing := next((line for line in lines if dot(row, line)), None):
            lines.remove(crossing)
            inward = crossing if dot(row, crossing) > 0 else negated(crossing)
            lines = [_onto(row, line, inward) for line in lines]
            rays = [inward, *(_onto(row, ray, inward) for ray in rays)]
        elif outside := [ray for ray in rays if dot(row, ray) < 0]:
            kept = [ray for ray in rays if ray not in outside]
            inside = [ray for ray in kept if dot(row, ray) > 0]
            rays = _extreme(kept + [_onto(row, *pair) for pair in product(outside, inside)], seen)
    return lines, sorted(rays)


def _onto(row, vector, inward):
    """Move a vector along another until the row vanishes on it."""
    p, q = dot(row, inward), dot(row, vector)
    return primitive([p * a - q * b for a, b in zip(vector, inward, strict=True)])


def _extreme(rays, rows):
    """A ray is extreme if no other is tight on the same rows and more."""
    tight = {frozenset(i for i, row in enumerate(rows) if not dot(row, z)): z for z in rays}
    return [z for rows_of_z, z in tight.items() if not any(map(rows_of_z.__lt__, tight))]
