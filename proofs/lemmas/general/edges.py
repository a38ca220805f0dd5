"""Where a segment meets an edge of a cell: the critical values."""

import z3
from logic import Real, assumed, exists, lemma, symbol
from z3 import And, Not, Or

from ..sources import FACES
from .cells import in_cell, is_side, solid
from .surface import (
    Vector,
    dot,
    drift,
    entries,
    has_entries,
    has_lower,
    has_upper,
    is_zero,
    slope,
    value,
    vector,
    weight,
)

edge = symbol("edge", Vector, Vector, Vector, z3.BoolSort())
"""The cell of the first has an edge between the other two, which have any positive scale."""


def is_polytope(y):
    """With a finite end of the range, W is pointed."""
    return And(solid(y), Or(has_lower, has_upper))


def coefficients(u, v):
    """Those of (λu₁ − u₃)(λv₂ − v₄) − (λu₂ − u₄)(λv₁ − v₃), from λ² down."""
    (a, b, c, d), (p, q, r, s) = entries(u), entries(v)
    return a * q - b * p, p * d + r * b - a * s - c * q, c * s - d * r


def always_zero(u, v):
    return And([c == 0 for c in coefficients(u, v)])


def is_sum(w, u, v):
    return has_entries(u, [a - b for a, b in zip(w, entries(v), strict=True)])


def on_edge(w, u, v):
    return Or(has_entries(u, w), is_sum(w, u, v))


def product(g, v):
    return dot(entries(g), entries(v))


def is_multiple(v, w):
    """For a w with w₁ + w₂ = 1."""
    return has_entries(v, [sum(entries(v)[:2]) * a for a in w])


@exists
def at_an_edge(y: Vector, lam: Real, *, u: Vector, v: Vector, t: Real):
    return And(edge(y, u, v), on_edge(weight(t, lam), u, v))


@exists
def critical(y: Vector, lam: Real, *, u: Vector, v: Vector, t: Real):
    return And(edge(y, u, v), on_edge(weight(t, lam), u, v), Not(always_zero(u, v)))


@exists
def parallel(g: Vector, h: Vector, *, factor: Real):
    return And(factor > 0, has_entries(h, [factor * a for a in entries(g)]))


def both_tight(y, g, h, t, lam):
    tight = [And(is_side(y, k), value(k, t, lam) == 0) for k in (g, h)]
    return And(in_cell(y, t, lam), *tight)


@assumed(FACES)
def two_tight_sides(
    y: Vector, g: Vector, h: Vector, t: Real, lam: Real, f: Vector, *, u: Vector, v: Vector
):
    """In a polytope of dimension 3, a point on two supporting planes is a vertex, or lies inside
    an edge that is in both. No plane f·w = 0 through a vertex holds all of its edges.
    """
    w = weight(t, lam)
    inside = And(is_sum(w, u, v), Not(is_multiple(v, w)), product(g, v) == 0, product(h, v) == 0)
    at_vertex = And(has_entries(u, w), product(f, v) != 0)
    through = And(Not(is_zero(f)), value(f, t, lam) == 0)
    given = [is_polytope(y), both_tight(y, g, h, t, lam), Not(parallel(g, h)), through]
    yield given, And(edge(y, u, v), Or(inside, at_vertex))


def has_share(v, t):
    a, b, c, d = entries(v)
    return And((1 - t) * a == t * b, (1 - t) * c == t * d)


def is_root(u, v, lam):
    a, b, c = coefficients(u, v)
    return a * lam * lam + b * lam + c == 0


@lemma
def meeting_is_a_root(u: Vector, v: Vector, t: Real, lam: Real):
    yield [on_edge(weight(t, lam), u, v)], is_root(u, v, lam)


@lemma
def critical_is_a_root(y: Vector, lam: Real, *, u: Vector, v: Vector):
    yield [critical(y, lam)], And(edge(y, u, v), Not(always_zero(u, v)), is_root(u, v, lam))
    u, v, t = critical.pick(y, lam)
    meeting_is_a_root(u, v, t, lam)
    return u, v


@lemma
def fixed_share(u: Vector, v: Vector, t: Real, lam: Real):
    """An edge that meets every segment does so at one t."""
    yield [on_edge(weight(t, lam), u, v), always_zero(u, v)], has_share(v, t)


@lemma
def holds_the_fixed_share(g: Vector, v: Vector, t: Real, lam: Real):
    given = [has_share(v, t), Not(is_multiple(v, weight(t, lam)))]
    yield [*given, value(g, t, lam) == 0, product(g, v) == 0], drift(g, t) == 0
    value.unfold(g, t, lam)


@lemma
def not_parallel(g: Vector, h: Vector, lam: Real):
    yield [slope(g, lam) != 0, slope(g, lam) * slope(h, lam) <= 0], Not(parallel(g, h))
    parallel.pick(g, h)
    slope.unfold(g, lam)
    slope.unfold(h, lam)


@lemma
def tight_at_an_edge(y: Vector, g: Vector, h: Vector, t: Real, lam: Real):
    """Unless λ is critical, both sides are tight at this t for every λ."""
    given = [is_polytope(y), both_tight(y, g, h, t, lam), Not(parallel(g, h))]
    level = And(drift(g, t) == 0, drift(h, t) == 0)
    yield given, And(at_an_edge(y, lam), Or(critical(y, lam), level))
    f = vector(1 - t, -t, 0, 0)
    value.unfold(f, t, lam)
    u, v = two_tight_sides(y, g, h, t, lam, f)
    at_an_edge.at(y, lam, u, v, t)
    critical.at(y, lam, u, v, t)
    fixed_share(u, v, t, lam)
    for k in g, h:
        holds_the_fixed_share(k, v, t, lam)
