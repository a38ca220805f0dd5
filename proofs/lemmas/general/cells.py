"""Steps 1 and 2: the front, in terms of cells. Y is any rational polyhedron of lifted images."""

import z3
from logic import Finite, Real, assumed, exists, for_all, lemma, symbol
from z3 import And, Implies, Not, Or

from ..margins import margin, smaller
from ..sources import FACES, MINKOWSKI
from .surface import (
    NORMALS,
    Vector,
    all_rational,
    entries,
    has_entries,
    in_range,
    is_normal,
    is_zero,
    linear_in_t,
    lower,
    one_segment_in_a_plane,
    rational,
    rational_plane,
    slope,
    start,
    upper,
    value,
    vanishes,
    vector,
)

point = symbol("point", Vector, z3.BoolSort())
tangent = symbol("tangent", Vector, Vector, z3.BoolSort())
"""With Y = conv(V) + cone(R) for rational V and R, the tangents at y are V − y and R, without 0."""

solid = symbol("solid", Vector, z3.BoolSort())
"""It is a point of Y, and its cell has dimension 3."""

has_interior = z3.Bool("the bounded weights have an interior")


def is_side(y, g):
    """The cell of y is the set of weights with g·w ≥ 0 for all its sides g."""
    return Or(tangent(y, g), is_normal(g))


def sides_of(y):
    return Finite(MINKOWSKI, Vector, lambda g: is_side(y, g))


def same_image(y, z, lam):
    return And(start(y, lam) == start(z, lam), slope(y, lam) == slope(z, lam))


@for_all
def optimal_at(y: Vector, t: Real, lam: Real, *, z: Vector):
    return Implies(point(z), value(y, t, lam) <= value(z, t, lam))


@for_all
def exposed_at(y: Vector, t: Real, lam: Real, *, z: Vector):
    return Implies(point(z), Or(same_image(y, z, lam), value(y, t, lam) < value(z, t, lam)))


@exists
def on_front(y: Vector, lam: Real, *, t: Real):
    """The image of y at λ is a vertex of the upper image."""
    return And(t > 0, t < 1, exposed_at(y, t, lam))


@for_all
def alone(y: Vector, lam: Real, *, z: Vector):
    return Implies(And(point(z), same_image(y, z, lam)), z == y)


@for_all
def in_cell(y: Vector, t: Real, lam: Real, *, g: Vector):
    return Implies(is_side(y, g), value(g, t, lam) >= 0)


@exists
def wide(y: Vector, lam: Real, *, s: Real, t: Real):
    """The cell holds more than one weight of the segment."""
    return And(s < t, in_cell(y, s, lam), in_cell(y, t, lam))


@for_all
def bounded_within(h: Vector, *, y: Vector, t: Real, lam: Real):
    return Implies(And(point(y), in_cell(y, t, lam)), value(h, t, lam) == 0)


@assumed(MINKOWSKI)
def along_tangent(y: Vector, g: Vector, *, z: Vector):
    """y + g lies in Y."""
    total = has_entries(z, [a + b for a, b in zip(entries(y), entries(g), strict=True)])
    yield [point(y), tangent(y, g)], And(point(z), total)


@assumed(MINKOWSKI)
def tangents_are_proper(y: Vector, g: Vector):
    yield [tangent(y, g)], And(Not(is_zero(g)), Implies(all_rational(y), all_rational(g)))


@assumed(MINKOWSKI)
def better_tangent(y: Vector, z: Vector, t: Real, lam: Real, *, g: Vector):
    """z − y is a combination of tangents, with coefficients ≥ 0."""
    gain, along = value(z, t, lam) - value(y, t, lam), value(g, t, lam)
    claim = And(tangent(y, g), along <= 0, Implies(gain < 0, along < 0))
    yield [point(y), point(z), z != y, gain <= 0], claim


@assumed(FACES)
def solid_optimum(z: Vector, t: Real, lam: Real, *, y: Vector):
    """The cones of a normal fan that have an interior cover it, if it has one."""
    yield [has_interior, point(z), in_cell(z, t, lam)], And(point(y), solid(y), in_cell(y, t, lam))


@assumed(MINKOWSKI)
def plane_of_bounded_weights(*, h: Vector):
    """They are a rational polyhedral cone. Without an interior, it lies in a rational plane."""
    given = [Not(has_interior), rational(lower), rational(upper)]
    yield given, And(Not(is_zero(h)), all_rational(h), bounded_within(h))


@lemma
def tangent_point(y: Vector, g: Vector, lam: Real, *, z: Vector):
    sums = [f(z, lam) == f(y, lam) + f(g, lam) for f in (start, slope)]
    yield [point(y), tangent(y, g)], And(point(z), *sums)
    z = along_tangent(y, g)
    for v in y, g, z:
        start.unfold(v, lam)
        slope.unfold(v, lam)
    return z


@lemma
def cell_within_the_cone(y: Vector, t: Real, lam: Real):
    yield [in_cell(y, t, lam)], And(t >= 0, t <= 1, in_range(lam))
    for _, normal in NORMALS:
        g = vector(*normal)
        in_cell.at(y, t, lam, g)
        value.unfold(g, t, lam)


@lemma
def normals_hold(g: Vector, t: Real, lam: Real):
    yield [is_normal(g), t >= 0, t <= 1, in_range(lam)], value(g, t, lam) >= 0
    value.unfold(g, t, lam)


@lemma
def cell_is_optimal(y: Vector, t: Real, lam: Real):
    yield [point(y), in_cell(y, t, lam)], optimal_at(y, t, lam)
    in_cell.at(y, t, lam, better_tangent(y, optimal_at.pick(y, t, lam), t, lam))


@lemma
def exposed_tangent(y: Vector, g: Vector, t: Real, lam: Real):
    given = [point(y), tangent(y, g), exposed_at(y, t, lam)]
    yield given, Or(vanishes(g, lam), value(g, t, lam) > 0)
    z = tangent_point(y, g, lam)
    exposed_at.at(y, t, lam, z)
    for v in y, g, z:
        linear_in_t(v, t, lam)


@lemma
def cell_around(y: Vector, t: Real, lam: Real, *, other: Real):
    claim = And(other > t, in_cell(y, t, lam), in_cell(y, other, lam))
    yield [point(y), in_range(lam), t >= 0, t < 1, exposed_at(y, t, lam)], claim
    bound, keep = margin(sides_of(y), lambda g: value(g, t, lam), lambda g: slope(g, lam))
    step = smaller(bound, 1 - t)
    for share in t, t + step:
        g = in_cell.pick(y, share, lam)
        normals_hold(g, share, lam)
        exposed_tangent(y, g, t, lam)
        linear_in_t(g, t, lam)
        linear_in_t(g, share, lam)
    keep(g, step)
    return t + step


@lemma
def exposed_between(y: Vector, z: Vector, s: Real, t: Real, lam: Real):
    given = [s < t, *(value(y, share, lam) <= value(z, share, lam) for share in (s, t))]
    middle = (s + t) / 2
    yield given, Or(same_image(y, z, lam), value(y, middle, lam) < value(z, middle, lam))
    for v in y, z:
        for share in s, middle, t:
            linear_in_t(v, share, lam)


@lemma
def step_1(y: Vector, lam: Real):
    yield [point(y), in_range(lam)], on_front(y, lam) == wide(y, lam)
    share = on_front.pick(y, lam)
    wide.at(y, lam, share, cell_around(y, share, lam))

    s, t = wide.pick(y, lam)
    middle = (s + t) / 2
    on_front.at(y, lam, middle)
    z = exposed_at.pick(y, middle, lam)
    for share in s, t:
        cell_within_the_cone(y, share, lam)
        cell_is_optimal(y, share, lam)
        optimal_at.at(y, share, lam, z)
    exposed_between(y, z, s, t, lam)


@lemma
def same_front(y: Vector, z: Vector, lam: Real):
    yield [same_image(y, z, lam), on_front(z, lam)], on_front(y, lam)
    t = on_front.pick(z, lam)
    on_front.at(y, lam, t)
    exposed_at.at(z, t, lam, exposed_at.pick(y, t, lam))
    for v in y, z:
        linear_in_t(v, t, lam)


@lemma
def step_2(z: Vector, lam: Real, *, y: Vector):
    claim = And(point(y), solid(y), same_image(z, y, lam), on_front(y, lam))
    yield [has_interior, point(z), in_range(lam), on_front(z, lam)], claim
    t = on_front.pick(z, lam)
    cell_around(z, t, lam)
    y = solid_optimum(z, t, lam)
    cell_is_optimal(y, t, lam)
    optimal_at.at(y, t, lam, z)
    exposed_at.at(z, t, lam, y)
    same_front(y, z, lam)
    return y


@lemma
def front_in_the_plane(h: Vector, y: Vector, lam: Real):
    yield [bounded_within(h), point(y), in_range(lam), on_front(y, lam)], vanishes(h, lam)
    step_1(y, lam)
    for share in wide.pick(y, lam):
        bounded_within.at(h, y, share, lam)
        linear_in_t(h, share, lam)


@lemma
def step_2_without_interior(y: Vector, lam: Real, z: Vector, mu: Real):
    fronts = [And(point(v), in_range(at), on_front(v, at)) for v, at in [(y, lam), (z, mu)]]
    given = [Not(has_interior), rational(lower), rational(upper), *fronts]
    yield given, And(lam == mu, rational(lam))
    h = plane_of_bounded_weights()
    front_in_the_plane(h, y, lam)
    front_in_the_plane(h, z, mu)
    one_segment_in_a_plane(h, lam, mu)
    rational_plane(h, lam)
