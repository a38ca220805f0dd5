"""The weights w(t, λ) of four objectives, and the normals of the cone W of a range.

Each end of the range is finite or not, as its flag says. So every lemma covers [0, ∞) too.
"""

import z3
from logic import Real, assumed, define, lemma, symbol
from z3 import And, Implies, Not, Or

from ..sources import NOTATION

Vector = z3.DeclareSort("lifted")
ENTRIES = [symbol(f"entry_{k}", Vector, Real) for k in range(4)]

lower, upper = z3.Reals("LO HI")
has_lower, has_upper = z3.Bools("LO_is_finite HI_is_finite")
NORMALS = [
    (True, (1, 0, 0, 0)),
    (True, (0, 1, 0, 0)),
    (has_lower, (-lower, 0, 1, 0)),
    (has_lower, (0, -lower, 0, 1)),
    (has_upper, (upper, 0, -1, 0)),
    (has_upper, (0, upper, 0, -1)),
]


def entries(v):
    return [entry(v) for entry in ENTRIES]


def has_entries(v, values):
    return And([a == b for a, b in zip(entries(v), values, strict=True)])


def is_zero(v):
    return has_entries(v, [0] * 4)


def dot(left, right):
    return sum(a * b for a, b in zip(left, right, strict=True))


def weight(t, lam):
    return t, 1 - t, lam * t, lam * (1 - t)


def in_range(lam):
    return And(Implies(has_lower, lower <= lam), Implies(has_upper, lam <= upper))


def is_normal(g):
    return Or([And(present, has_entries(g, normal)) for present, normal in NORMALS])


def in_cone(w):
    return And([Implies(present, dot(normal, w) >= 0) for present, normal in NORMALS])


@assumed(NOTATION)
def vector(a: Real, b: Real, c: Real, d: Real, *, v: Vector):
    yield [], has_entries(v, (a, b, c, d))


@define
def start(g: Vector, lam: Real):
    return dot(entries(g), weight(0, lam))


@define
def slope(g: Vector, lam: Real):
    return dot(entries(g), weight(1, lam)) - dot(entries(g), weight(0, lam))


@define
def value(g: Vector, t: Real, lam: Real):
    """For a point, its weighted sum. For a side g·w ≥ 0, the left-hand side."""
    return dot(entries(g), weight(t, lam))


def vanishes(g, lam):
    """The plane g·w = 0 holds the whole segment of λ."""
    return And(start(g, lam) == 0, slope(g, lam) == 0)


def drift(g, t):
    return t * entries(g)[2] + (1 - t) * entries(g)[3]


@lemma
def linear_in_t(g: Vector, t: Real, lam: Real):
    yield [], value(g, t, lam) == start(g, lam) + t * slope(g, lam)
    value.unfold(g, t, lam)
    start.unfold(g, lam)
    slope.unfold(g, lam)


@lemma
def linear_in_lambda(g: Vector, t: Real, lam: Real, mu: Real):
    yield [], value(g, t, mu) == value(g, t, lam) + (mu - lam) * drift(g, t)
    value.unfold(g, t, lam)
    value.unfold(g, t, mu)


@lemma
def segment_within_the_cone(t: Real, lam: Real):
    yield [], in_cone(weight(t, lam)) == And(t >= 0, t <= 1, in_range(lam))


@lemma
def surface_is_the_segments(a: Real, b: Real, c: Real, d: Real):
    """A weight with w₁ + w₂ = 1 is on the surface exactly if it is w(w₁, w₃ + w₄)."""
    same = And([x == y for x, y in zip((a, b, c, d), weight(a, c + d), strict=True)])
    yield [a + b == 1], (a * d == b * c) == same


def _ring(x):
    """Numerals are rational, and so are sums and products of rational numbers."""
    if z3.is_rational_value(x):
        return [rational(x)]
    ring = x.decl().kind() in (z3.Z3_OP_ADD, z3.Z3_OP_SUB, z3.Z3_OP_MUL, z3.Z3_OP_UMINUS)
    return [Implies(And([rational(a) for a in x.children()]), rational(x))] if ring else []


rational = symbol("rational", Real, z3.BoolSort(), law=_ring)


@assumed(NOTATION)
def quotient(a: Real, b: Real, x: Real):
    yield [rational(a), rational(b), a != 0, a * x + b == 0], rational(x)


def all_rational(v):
    return And([rational(a) for a in entries(v)])


@lemma
def one_segment_in_a_plane(g: Vector, lam: Real, mu: Real):
    yield [Not(is_zero(g)), vanishes(g, lam), vanishes(g, mu)], lam == mu
    for at in lam, mu:
        start.unfold(g, at)
        slope.unfold(g, at)


@lemma
def rational_plane(g: Vector, lam: Real):
    """The λ of a segment in the plane is −g₁/g₃ or −g₂/g₄."""
    yield [Not(is_zero(g)), all_rational(g), vanishes(g, lam)], rational(lam)
    start.unfold(g, lam)
    slope.unfold(g, lam)
    a, b, c, d = entries(g)
    quotient(c, a, lam)
    quotient(d, b, lam)
