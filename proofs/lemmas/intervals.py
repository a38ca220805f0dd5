"""The interval of an extreme image: its inside, its ends, and the extreme weights at its ends."""

import z3
from logic import Finite, Real, assumed, exists, for_all, lemma, symbol
from z3 import And, If, Implies, Not, Or

from .components import (
    adding_keeps_optimum,
    cut_out,
    extreme,
    extreme_is_full_dimensional,
    full_dimensional,
    in_component,
    in_hyperplane,
    inner_weight,
    only_optimum,
    proposition_9_i,
    proposition_9_ii,
)
from .objectives import Vector, add, adding_keeps_signs, dot, ones, positive, zero
from .segments import (
    alone_on_front,
    case_2,
    entries_of,
    excess,
    on_front,
    on_segment,
    own_value,
    reaches,
    setting,
    signs,
    sum_of_three,
    three,
    unshared,
    vector,
)
from .sources import FINITE, MINKOWSKI

SIDES = -1, 1
"""Towards smaller and towards greater λ."""


def is_side(side):
    return Or([side == sign for sign in SIDES])


@exists
def passes(y: Vector, lam: Real, side: Real, *, w: Vector):
    """The component of y has a weight on this side of the segment."""
    return And(in_component(y, w), side * excess(w, lam) > 0)


def inside(y, lam):
    return And([passes(y, lam, side) for side in SIDES])


@for_all
def goes_no_further(y: Vector, lam: Real, side: Real, *, mu: Real):
    return Implies(reaches(y, mu), side * (mu - lam) <= 0)


def is_end(y, lam, side):
    """λ is the least or the greatest value of the program P_wsc for y."""
    return And(reaches(y, lam), goes_no_further(y, lam, side))


corner = symbol("corner", Vector, Vector, z3.BoolSort())
"""The second vector is an extreme point of the section at Σw = 1 of the component of the first."""


@exists
def extreme_weight(u: Vector, *, y: Vector):
    return And(extreme(y), corner(y, u))


EXTREME_WEIGHTS = Finite(FINITE, Vector, extreme_weight)


@assumed(MINKOWSKI)
def corner_beyond(y: Vector, w: Vector, g: Vector, h: Vector, *, u: Vector):
    """A section that finitely many inequalities cut out is the hull of its extreme points.

    So if (g·w, h·w) is lexicographically positive, it is so at one of them.
    """

    def beyond(v):
        return Or(dot(g, v) > 0, And(dot(g, v) == 0, dot(h, v) > 0))

    claim = And(corner(y, u), in_component(y, u), dot(ones, u) == 1, beyond(u))
    yield [cut_out(y), in_component(y, w), beyond(w)], claim


@lemma
def balance(y: Vector, w: Vector, lam: Real, side: Real, *, mixed: Vector):
    """Mixed with a weight from the other side, an inner weight reaches the segment."""
    given = [positive(w), only_optimum(y, w), side * excess(w, lam) < 0, passes(y, lam, side)]
    yield given, And(positive(mixed), only_optimum(y, mixed), excess(mixed, lam) == 0)
    u = passes.pick(y, lam, side)
    a = -excess(w, lam) / excess(u, lam)
    adding_keeps_signs(w, a, u)
    adding_keeps_optimum(y, w, a, u)
    return add(w, a, u)


@lemma
def needed_inside(y: Vector, lam: Real):
    """Inside its interval, y is on the front, and no other point of Y has its image."""
    yield [three, extreme(y), inside(y, lam)], And(on_front(y, lam), unshared(y, lam))
    w = inner_weight(y)
    for inner in w, *(balance(y, w, lam, side) for side in SIDES):
        alone_on_front(y, inner, lam)


@lemma
def passing_is_going_further(y: Vector, lam: Real, side: Real):
    yield [three, reaches(y, lam)], goes_no_further(y, lam, side) == Not(passes(y, lam, side))
    passes.at(y, lam, side, reaches.pick(y, goes_no_further.pick(y, lam, side)))

    w, u = reaches.pick(y, lam), passes.pick(y, lam, side)
    total = add(w, 1, u)
    proposition_9_ii(y, w, 1, u)
    signs(u)
    mu = own_value(total)
    reaches.at(y, mu, total)
    goes_no_further.at(y, lam, side, mu)


def normal(lam, side):
    return vector(-side * lam, If(case_2, -side * lam, 0), side)


@lemma
def excess_as_product(lam: Real, side: Real, w: Vector):
    yield [three], dot(normal(lam, side), w) == side * excess(w, lam)
    entries_of(*normal(lam, side).children())
    sum_of_three(normal(lam, side), w)


@lemma
def passes_at_a_corner(y: Vector, lam: Real, side: Real, *, u: Vector):
    claim = And(corner(y, u), in_component(y, u), side * excess(u, lam) > 0)
    yield [setting, passes(y, lam, side)], claim
    w = passes.pick(y, lam, side)
    proposition_9_i(y)
    u = corner_beyond(y, w, normal(lam, side), zero)
    for v in w, u:
        excess_as_product(lam, side, v)
    return u


@lemma
def reaches_at_a_corner(y: Vector, lam: Real, side: Real, *, u: Vector):
    """One extreme weight of y is on the segment, or on this side of it."""
    far_enough = Or(side * excess(u, lam) > 0, on_segment(u, lam))
    claim = And(corner(y, u), in_component(y, u), far_enough)
    yield [setting, is_side(side), reaches(y, lam)], claim
    w = reaches.pick(y, lam)
    proposition_9_i(y)
    parts = 1, If(case_2, 1.0, 0.0), 0
    entries_of(*parts)
    u = corner_beyond(y, w, normal(lam, side), vector(*parts))
    for v in w, u:
        excess_as_product(lam, side, v)
        sum_of_three(vector(*parts), v)
    return u


@lemma
def end_at_a_corner(y: Vector, lam: Real, side: Real, *, u: Vector):
    """Section 4.2: each end of an interval is the λ of an extreme weight of its component."""
    yield [setting, is_side(side), is_end(y, lam, side)], And(corner(y, u), on_segment(u, lam))
    u = reaches_at_a_corner(y, lam, side)
    passes.at(y, lam, side, u)
    passing_is_going_further(y, lam, side)
    return u


@lemma
def more_than_a_point(y: Vector, lam: Real):
    yield [setting, extreme(y)], Or([passes(y, lam, side) for side in SIDES])
    h = normal(lam, 1)
    extreme_is_full_dimensional(y)
    full_dimensional.at(y, h)
    entries_of(*h.children())
    signs(zero)
    w = in_hyperplane.pick(y, h)
    excess_as_product(lam, 1, w)
    for side in SIDES:
        passes.at(y, lam, side, w)
