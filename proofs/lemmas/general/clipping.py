"""What a cell holds of one segment, and which of these findings persist at nearby λ."""

from logic import Real, define, exists, for_all, lemma
from z3 import Abs, And, If, Implies, Not

from ..margins import keeps_sign, margin, radius, small_change, smaller
from .cells import (
    alone,
    better_tangent,
    cell_within_the_cone,
    in_cell,
    is_side,
    point,
    sides_of,
    wide,
)
from .surface import (
    Vector,
    drift,
    linear_in_lambda,
    linear_in_t,
    slope,
    start,
    value,
    vanishes,
    vector,
)


@define
def root(g: Vector, lam: Real):
    """The t at which the line of the segment crosses the plane of g."""
    return -start(g, lam) / slope(g, lam)


@define
def opening(g: Vector, h: Vector, lam: Real):
    """A quadratic in λ, which is positive if the bounds of g and h leave room for t."""
    return slope(g, lam) * start(h, lam) - start(g, lam) * slope(h, lam)


def opposed(y, g, h, lam):
    """g bounds t from below, and h from above."""
    return And(is_side(y, g), is_side(y, h), slope(g, lam) > 0, slope(h, lam) < 0)


@exists
def meets(y: Vector, lam: Real, *, t: Real):
    return in_cell(y, t, lam)


@exists
def cut_off(y: Vector, lam: Real, *, g: Vector):
    """One side excludes both ends of the segment."""
    return And(is_side(y, g), value(g, 0, lam) < 0, value(g, 1, lam) < 0)


@for_all
def tightest(y: Vector, g: Vector, lam: Real, sign: Real, *, h: Vector):
    rival = And(is_side(y, h), sign * slope(h, lam) > 0)
    return Implies(rival, sign * root(h, lam) <= sign * root(g, lam))


@for_all
def clipped_by(y: Vector, g: Vector, h: Vector, lam: Real, *, t: Real):
    between = And(root(g, lam) <= t, t <= root(h, lam))
    return in_cell(y, t, lam) == And(between, Not(cut_off(y, lam)))


@for_all
def in_interior(y: Vector, t: Real, lam: Real, *, g: Vector):
    return Implies(is_side(y, g), value(g, t, lam) > 0)


@exists
def enters(y: Vector, lam: Real, *, t: Real):
    return in_interior(y, t, lam)


@exists
def lies_in_a_side(y: Vector, lam: Real, *, g: Vector):
    return And(is_side(y, g), vanishes(g, lam))


@for_all
def enters_within(y: Vector, lam: Real, bound: Real, *, mu: Real):
    return Implies(Abs(mu - lam) <= bound, enters(y, mu))


@for_all
def misses_within(y: Vector, lam: Real, bound: Real, *, mu: Real):
    return Implies(Abs(mu - lam) <= bound, Not(meets(y, mu)))


@lemma
def side_as_bound(g: Vector, t: Real, lam: Real):
    at, rate, beyond = value(g, t, lam), slope(g, lam), t - root(g, lam)
    rising, falling = (
        Implies(sign * rate > 0, And(keeps_sign(sign * beyond, at), keeps_sign(at, sign * beyond)))
        for sign in (1, -1)
    )
    yield [], And(rising, falling, Implies(rate == 0, at == start(g, lam)))
    linear_in_t(g, t, lam)
    root.unfold(g, lam)


@lemma
def order_of_bounds(g: Vector, h: Vector, lam: Real):
    room = root(h, lam) - root(g, lam)
    same = And(keeps_sign(room, opening(g, h, lam)), keeps_sign(opening(g, h, lam), room))
    yield [slope(g, lam) > 0, slope(h, lam) < 0], same
    opening.unfold(g, h, lam)
    root.unfold(g, lam)
    root.unfold(h, lam)


@lemma
def within_bounds(y: Vector, g: Vector, h: Vector, t: Real, lam: Real):
    yield [opposed(y, g, h, lam), in_cell(y, t, lam)], And(root(g, lam) <= t, t <= root(h, lam))
    for side in g, h:
        in_cell.at(y, t, lam, side)
        side_as_bound(side, t, lam)


@lemma
def cut_off_misses(y: Vector, t: Real, lam: Real):
    yield [cut_off(y, lam)], Not(in_cell(y, t, lam))
    g = cut_off.pick(y, lam)
    in_cell.at(y, t, lam, g)
    cell_within_the_cone(y, t, lam)
    for share in 0, t, 1:
        linear_in_t(g, share, lam)


@lemma
def tightest_bounds(y: Vector, lam: Real, *, g: Vector, h: Vector):
    yield [], And(opposed(y, g, h, lam), tightest(y, g, lam, 1), tightest(y, h, lam, -1))

    def tightest_side(sign, normal):
        side, compare = sides_of(y).least(
            lambda k: -sign * root(k, lam), where=lambda k: sign * slope(k, lam) > 0
        )
        slope.unfold(normal, lam)
        compare(normal)
        compare(tightest.pick(y, side, lam, sign))
        return side

    return tightest_side(1, vector(1, 0, 0, 0)), tightest_side(-1, vector(0, 1, 0, 0))


@lemma
def clip(y: Vector, lam: Real, *, g: Vector, h: Vector):
    """Unless one side cuts it off, two sides decide what the cell holds of a segment."""
    yield [], And(opposed(y, g, h, lam), clipped_by(y, g, h, lam))
    g, h = tightest_bounds(y, lam)
    t = clipped_by.pick(y, g, h, lam)
    within_bounds(y, g, h, t, lam)
    cut_off_misses(y, t, lam)
    k = in_cell.pick(y, t, lam)
    tightest.at(y, g, lam, 1, k)
    tightest.at(y, h, lam, -1, k)
    cut_off.at(y, lam, k)
    for share in 0, t, 1:
        side_as_bound(k, share, lam)
    return g, h


@lemma
def wide_enters(y: Vector, lam: Real):
    yield [wide(y, lam), Not(lies_in_a_side(y, lam))], enters(y, lam)
    s, t = wide.pick(y, lam)
    middle = (s + t) / 2
    enters.at(y, lam, middle)
    g = in_interior.pick(y, middle, lam)
    lies_in_a_side.at(y, lam, g)
    for share in s, middle, t:
        in_cell.at(y, share, lam, g)
        side_as_bound(g, share, lam)


@lemma
def entering_is_wide(y: Vector, lam: Real):
    yield [enters(y, lam)], wide(y, lam)
    t = enters.pick(y, lam)
    step, keep = margin(sides_of(y), lambda g: value(g, t, lam), lambda g: slope(g, lam))
    wide.at(y, lam, t, t + step)
    for share in t, t + step:
        g = in_cell.pick(y, share, lam)
        in_interior.at(y, t, lam, g)
    keep(g, step)
    linear_in_t(g, t, lam)
    linear_in_t(g, t + step, lam)


@lemma
def entering_is_alone(y: Vector, lam: Real):
    yield [point(y), enters(y, lam)], alone(y, lam)
    t, z = enters.pick(y, lam), alone.pick(y, lam)
    in_interior.at(y, t, lam, better_tangent(y, z, t, lam))
    for v in y, z:
        linear_in_t(v, t, lam)


@lemma
def entering_persists(y: Vector, lam: Real, *, bound: Real):
    yield [enters(y, lam)], And(bound > 0, enters_within(y, lam, bound))
    t = enters.pick(y, lam)
    bound, keep = margin(sides_of(y), lambda g: value(g, t, lam), lambda g: drift(g, t))
    mu = enters_within.pick(y, lam, bound)
    enters.at(y, mu, t)
    g = in_interior.pick(y, t, mu)
    in_interior.at(y, t, lam, g)
    linear_in_lambda(g, t, lam, mu)
    keep(g, mu - lam)
    return bound


@for_all
def opposed_within(y: Vector, g: Vector, h: Vector, lam: Real, bound: Real, *, mu: Real):
    return Implies(Abs(mu - lam) <= bound, opposed(y, g, h, mu))


@lemma
def slopes_persist(y: Vector, g: Vector, h: Vector, lam: Real, *, bound: Real):
    yield [opposed(y, g, h, lam)], And(bound > 0, opposed_within(y, g, h, lam, bound))
    changes = [(slope(k, lam), drift(k, 1) - drift(k, 0)) for k in (g, h)]
    bound = smaller(*(radius(*change) for change in changes))
    mu = opposed_within.pick(y, g, h, lam, bound)
    for k, change in zip((g, h), changes, strict=True):
        small_change(*change, mu - lam)
        slope.unfold(k, lam)
        slope.unfold(k, mu)
    return bound


@lemma
def cutting_off_persists(y: Vector, lam: Real, *, bound: Real):
    yield [cut_off(y, lam)], And(bound > 0, misses_within(y, lam, bound))
    g = cut_off.pick(y, lam)
    changes = [(value(g, end, lam), drift(g, end)) for end in (0, 1)]
    bound = smaller(*(radius(*change) for change in changes))
    mu = misses_within.pick(y, lam, bound)
    for end, change in enumerate(changes):
        small_change(*change, mu - lam)
        linear_in_lambda(g, end, lam, mu)
    cut_off.at(y, mu, g)
    cut_off_misses(y, meets.pick(y, mu), mu)
    return bound


@lemma
def crossed_bounds_persist(y: Vector, g: Vector, h: Vector, lam: Real, *, bound: Real):
    """Both sides exclude a t between their bounds, and still do nearby."""
    given = [opposed(y, g, h, lam), root(h, lam) < root(g, lam)]
    yield given, And(bound > 0, misses_within(y, lam, bound))
    t = (root(g, lam) + root(h, lam)) / 2
    changes = [(value(k, t, lam), drift(k, t)) for k in (g, h)]
    limit = slopes_persist(y, g, h, lam)
    bound = smaller(limit, smaller(*(radius(*change) for change in changes)))
    mu = misses_within.pick(y, lam, bound)
    opposed_within.at(y, g, h, lam, limit, mu)
    within_bounds(y, g, h, meets.pick(y, mu), mu)
    for k, change in zip((g, h), changes, strict=True):
        small_change(*change, mu - lam)
        linear_in_lambda(k, t, lam, mu)
        side_as_bound(k, t, lam)
        side_as_bound(k, t, mu)
    return bound


@lemma
def missing_persists(y: Vector, lam: Real, *, bound: Real):
    yield [Not(meets(y, lam))], And(bound > 0, misses_within(y, lam, bound))
    g, h = clip(y, lam)
    clipped_by.at(y, g, h, lam, root(g, lam))
    meets.at(y, lam, root(g, lam))
    return If(cut_off(y, lam), cutting_off_persists(y, lam), crossed_bounds_persist(y, g, h, lam))


@lemma
def ends_of_the_clip(y: Vector, lam: Real, *, g: Vector, h: Vector):
    """If the cell meets the segment, it holds the weights at which g and h are tight."""
    ends = [And(in_cell(y, root(k, lam), lam), value(k, root(k, lam), lam) == 0) for k in (g, h)]
    s, t = root(g, lam), root(h, lam)
    yield [meets(y, lam)], And(opposed(y, g, h, lam), *ends, s <= t, wide(y, lam) == (s < t))
    g, h = clip(y, lam)
    s, t = root(g, lam), root(h, lam)
    for share in s, t, meets.pick(y, lam), *wide.pick(y, lam):
        clipped_by.at(y, g, h, lam, share)
    wide.at(y, lam, s, t)
    side_as_bound(g, s, lam)
    side_as_bound(h, t, lam)
    return g, h


@lemma
def wide_meets(y: Vector, lam: Real):
    yield [wide(y, lam)], meets(y, lam)
    meets.at(y, lam, wide.pick(y, lam)[0])
