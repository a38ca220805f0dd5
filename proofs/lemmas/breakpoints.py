"""Theorem 28 and its converse, Proposition 24 and Corollary 26.

A breakpoint is a λ > 0 around which no single set serves. This includes those of the paper, whose
minimal solution sets at λ − ε and λ + ε differ for small ε.
"""

from logic import Real, assumed, exists, for_all, lemma
from z3 import Abs, And, Implies, Not

from .components import extreme
from .intervals import (
    EXTREME_WEIGHTS,
    SIDES,
    end_at_a_corner,
    extreme_weight,
    goes_no_further,
    inside,
    is_end,
    is_side,
    more_than_a_point,
    needed_inside,
    passes,
    passes_at_a_corner,
    passing_is_going_further,
    reaches_at_a_corner,
)
from .margins import keeps_sign, margin, smaller
from .objectives import Vector
from .segments import (
    excess,
    front_is_covered,
    front_points_reach,
    level,
    on_front,
    on_segment,
    reaches,
    same_image,
    setting,
    signs,
    unshared,
)
from .solution_sets import Set, member, represented, unshared_is_member
from .sources import NOTATION


@for_all
def serves(S: Set, lam: Real, *, y: Vector, z: Vector):
    """The images of S at λ are the front, one to one."""
    return And(
        Implies(member(S, y), on_front(y, lam)),
        Implies(And(member(S, y), member(S, z), same_image(y, z, lam)), y == z),
        Implies(on_front(z, lam), represented(S, z, lam)),
    )


@for_all
def serves_within(S: Set, lam: Real, bound: Real, *, mu: Real):
    return Implies(And(mu >= 0, Abs(mu - lam) <= bound), serves(S, mu))


@exists
def steady(lam: Real, *, S: Set, bound: Real):
    return And(bound > 0, serves_within(S, lam, bound))


def is_breakpoint(lam):
    return And(lam > 0, Not(steady(lam)))


@exists
def ends_an_interval(lam: Real, *, y: Vector, side: Real):
    """λ is among the values that Algorithm 1 returns."""
    return And(extreme(y), is_side(side), is_end(y, lam, side))


@for_all
def same_sides(lam: Real, mu: Real, *, u: Vector):
    """No extreme weight changes its side of the segment between λ and μ, unless it starts on it."""
    return Implies(extreme_weight(u), keeps_sign(excess(u, lam), excess(u, mu)))


@for_all
def same_sides_within(lam: Real, bound: Real, *, mu: Real):
    return Implies(Abs(mu - lam) <= bound, same_sides(lam, mu))


@for_all
def those_inside(S: Set, lam: Real, *, y: Vector):
    return member(S, y) == And(extreme(y), inside(y, lam))


@assumed(NOTATION)
def set_of_those_inside(lam: Real, *, S: Set):
    yield [], those_inside(S, lam)


@lemma
def sides_persist(lam: Real, *, bound: Real):
    yield [], And(bound > 0, same_sides_within(lam, bound))
    bound, keep = margin(EXTREME_WEIGHTS, lambda u: excess(u, lam), lambda u: -level(u))
    mu = same_sides_within.pick(lam, bound)
    keep(same_sides.pick(lam, mu), mu - lam)
    return bound


@lemma
def passing_persists(y: Vector, lam: Real, mu: Real, side: Real):
    yield [setting, extreme(y), same_sides(lam, mu), passes(y, lam, side)], passes(y, mu, side)
    u = passes_at_a_corner(y, lam, side)
    extreme_weight.at(u, y)
    same_sides.at(lam, mu, u)
    passes.at(y, mu, side, u)


@lemma
def reaching_near_is_inside(y: Vector, lam: Real, mu: Real):
    given = [setting, extreme(y), Not(ends_an_interval(lam)), same_sides(lam, mu), reaches(y, mu)]
    yield given, inside(y, lam)
    for side in SIDES:
        u = reaches_at_a_corner(y, mu, side)
        extreme_weight.at(u, y)
        same_sides.at(lam, mu, u)
        passes.at(y, lam, side, u)
        signs(u)
        reaches.at(y, lam, u)
        passing_is_going_further(y, lam, side)
        ends_an_interval.at(lam, y, side)


@lemma
def those_inside_serve(S: Set, lam: Real, mu: Real):
    given = [setting, those_inside(S, lam), Not(ends_an_interval(lam)), same_sides(lam, mu)]
    yield [*given, mu >= 0], serves(S, mu)
    y, z = serves.pick(S, mu)
    cover = front_is_covered(z, mu)
    for point in y, z, cover:
        those_inside.at(S, lam, point)
    for side in SIDES:
        passing_persists(y, lam, mu, side)
    needed_inside(y, mu)
    unshared.at(y, mu, z)
    reaching_near_is_inside(cover, lam, mu)
    represented.at(S, z, mu, cover)


@lemma
def theorem_28(lam: Real):
    yield [setting, is_breakpoint(lam)], ends_an_interval(lam)
    S, bound = set_of_those_inside(lam), sides_persist(lam)
    steady.at(lam, S, bound)
    mu = serves_within.pick(S, lam, bound)
    same_sides_within.at(lam, bound, mu)
    those_inside_serve(S, lam, mu)


@lemma
def proposition_24(lam: Real, *, u: Vector):
    yield [setting, is_breakpoint(lam)], And(extreme_weight(u), on_segment(u, lam))
    theorem_28(lam)
    y, side = ends_an_interval.pick(lam)
    u = end_at_a_corner(y, lam, side)
    extreme_weight.at(u, y)
    return u


@for_all
def only_value(u: Vector, lam: Real, *, mu: Real):
    return Implies(on_segment(u, mu), mu == lam)


@lemma
def corollary_26(lam: Real, *, u: Vector):
    """The breakpoints map one to one into the extreme weights, which are finitely many."""
    claim = And(extreme_weight(u), on_segment(u, lam), only_value(u, lam))
    yield [setting, is_breakpoint(lam)], claim
    u = proposition_24(lam)
    only_value.pick(u, lam)
    return u


@lemma
def inside_next_to_an_end(y: Vector, lam: Real, side: Real, bound: Real, *, step: Real):
    given = [setting, extreme(y), is_side(side), is_end(y, lam, side), bound > 0]
    yield given, And(step > 0, step <= bound, inside(y, lam - side * step))
    passing_is_going_further(y, lam, side)
    more_than_a_point(y, lam)
    limit = sides_persist(lam)
    step = smaller(bound, limit)
    mu = lam - side * step
    same_sides_within.at(lam, limit, mu)
    passing_persists(y, lam, mu, -side)
    passes.at(y, mu, side, reaches.pick(y, lam))
    return step


@lemma
def ends_are_breakpoints(lam: Real):
    """An image is needed just inside an end, and is not on the front just outside."""
    yield [setting, lam > 0, ends_an_interval(lam)], is_breakpoint(lam)
    y, side = ends_an_interval.pick(lam)
    S, bound = steady.pick(lam)
    step = inside_next_to_an_end(y, lam, side, smaller(bound, lam))
    within, beyond = lam - side * step, lam + side * step
    for mu in within, beyond:
        serves_within.at(S, lam, bound, mu)
        serves.at(S, mu, y, y)
    needed_inside(y, within)
    unshared_is_member(S, y, within)
    front_points_reach(y, beyond)
    goes_no_further.at(y, lam, side, beyond)
