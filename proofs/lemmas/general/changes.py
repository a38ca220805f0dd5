"""Step 3: the front changes only at critical values."""

from logic import Real, for_all, lemma
from z3 import Abs, And, If, Implies, Not, Or

from .cells import (
    tangents_are_proper,
    wide,
)
from .clipping import (
    ends_of_the_clip,
    entering_is_wide,
    entering_persists,
    enters,
    enters_within,
    lies_in_a_side,
    meets,
    misses_within,
    missing_persists,
    opposed,
    opposed_within,
    root,
    side_as_bound,
    slopes_persist,
    wide_enters,
    wide_meets,
    within_bounds,
)
from .edges import at_an_edge, critical, is_polytope, not_parallel, tight_at_an_edge
from .surface import (
    Vector,
    drift,
    is_zero,
    linear_in_lambda,
    slope,
    start,
    value,
    vanishes,
)


@for_all
def narrow_within(y: Vector, lam: Real, bound: Real, *, mu: Real):
    return Implies(Abs(mu - lam) <= bound, Not(wide(y, mu)))


def settled_within(y, lam, bound):
    return And(bound > 0, Or(enters_within(y, lam, bound), narrow_within(y, lam, bound)))


@lemma
def no_drift_twice(g: Vector, s: Real, t: Real, lam: Real):
    yield [vanishes(g, lam), s < t, drift(g, s) == 0, drift(g, t) == 0], is_zero(g)
    start.unfold(g, lam)
    slope.unfold(g, lam)


@lemma
def in_a_facet_is_critical(y: Vector, lam: Real):
    """A segment in a facet crosses two of its edges, and they cannot both have a fixed t."""
    claim = And(critical(y, lam), at_an_edge(y, lam))
    yield [is_polytope(y), wide(y, lam), lies_in_a_side(y, lam)], claim
    k = lies_in_a_side.pick(y, lam)
    wide_meets(y, lam)
    ends = ends_of_the_clip(y, lam)
    for g in ends:
        not_parallel(g, k, lam)
        side_as_bound(k, root(g, lam), lam)
        tight_at_an_edge(y, g, k, root(g, lam), lam)
    no_drift_twice(k, *(root(g, lam) for g in ends), lam)
    tangents_are_proper(y, k)


@lemma
def touching(y: Vector, lam: Real, *, g: Vector, h: Vector, t: Real):
    tight = [value(k, t, lam) == 0 for k in (g, h)]
    level = And(drift(g, t) == 0, drift(h, t) == 0)
    claim = And(opposed(y, g, h, lam), *tight, at_an_edge(y, lam), Or(critical(y, lam), level))
    yield [is_polytope(y), meets(y, lam), Not(wide(y, lam))], claim
    g, h = ends_of_the_clip(y, lam)
    not_parallel(g, h, lam)
    tight_at_an_edge(y, g, h, root(g, lam), lam)
    return g, h, root(g, lam)


@lemma
def touching_persists(y: Vector, lam: Real, *, bound: Real):
    given = [is_polytope(y), meets(y, lam), Not(wide(y, lam)), Not(critical(y, lam))]
    yield given, And(bound > 0, narrow_within(y, lam, bound))
    g, h, t = touching(y, lam)
    bound = slopes_persist(y, g, h, lam)
    mu = narrow_within.pick(y, lam, bound)
    opposed_within.at(y, g, h, lam, bound, mu)
    for k in g, h:
        linear_in_lambda(k, t, lam, mu)
        side_as_bound(k, t, mu)
    for share in wide.pick(y, mu):
        within_bounds(y, g, h, share, mu)
    return bound


@lemma
def step_3(y: Vector, lam: Real, *, bound: Real):
    """Around any other λ, the segments all enter the interior, or none holds two weights."""
    yield [is_polytope(y), Not(critical(y, lam))], settled_within(y, lam, bound)
    in_a_facet_is_critical(y, lam)
    wide_enters(y, lam)
    missing = missing_persists(y, lam)
    mu = narrow_within.pick(y, lam, missing)
    misses_within.at(y, lam, missing, mu)
    wide_meets(y, mu)
    narrow = If(meets(y, lam), touching_persists(y, lam), missing)
    return If(wide(y, lam), entering_persists(y, lam), narrow)


@lemma
def settled(y: Vector, lam: Real, bound: Real, mu: Real):
    claim = And(wide(y, mu) == wide(y, lam), wide(y, mu) == enters(y, mu))
    yield [settled_within(y, lam, bound), Abs(mu - lam) <= bound], claim
    for at in lam, mu:
        enters_within.at(y, lam, bound, at)
        narrow_within.at(y, lam, bound, at)
        entering_is_wide(y, at)
