"""Step 4: at an irrational λ, a point is on the front exactly when it is so on both sides."""

from logic import Real, define, exists, for_all, lemma
from z3 import Abs, And, If, Implies, Not, Or

from ..margins import radius, small_change, smaller
from .cells import alone, is_side, point, tangents_are_proper, wide
from .clipping import (
    ends_of_the_clip,
    entering_is_alone,
    entering_is_wide,
    entering_persists,
    enters,
    enters_within,
    lies_in_a_side,
    meets,
    misses_within,
    missing_persists,
    opening,
    opposed,
    opposed_within,
    order_of_bounds,
    slopes_persist,
    wide_enters,
    wide_meets,
    within_bounds,
)
from .surface import (
    NORMALS,
    Vector,
    all_rational,
    entries,
    is_zero,
    lower,
    quotient,
    rational,
    rational_plane,
    slope,
    start,
    upper,
)


def rational_cell(y):
    return And(all_rational(y), rational(lower), rational(upper))


@for_all
def wide_beside(y: Vector, lam: Real, bound: Real, *, mu: Real):
    return Implies(And(mu != lam, Abs(mu - lam) <= bound), wide(y, mu))


@exists
def wide_on_both_sides(y: Vector, lam: Real, *, bound: Real):
    return And(bound > 0, wide_beside(y, lam, bound))


def leading(g, h):
    """The coefficients of λ² and of λ in the opening."""
    (a, b, c, d), (p, q, r, s) = entries(g), entries(h)
    return c * s - d * r, a * s + c * q - b * r - d * p


@define
def leading_term(g: Vector, h: Vector):
    return leading(g, h)[0]


@define
def linear_term(g: Vector, h: Vector):
    return leading(g, h)[1]


@lemma
def opening_nearby(g: Vector, h: Vector, lam: Real, step: Real):
    a, b = leading_term(g, h), linear_term(g, h)
    change = step * (2 * a * lam + b + step * a)
    yield [], opening(g, h, lam + step) == opening(g, h, lam) + change
    leading_term.unfold(g, h)
    linear_term.unfold(g, h)
    for at in lam, lam + step:
        opening.unfold(g, h, at)
        for k in g, h:
            start.unfold(k, at)
            slope.unfold(k, at)


@lemma
def normals_are_rational():
    numbers = [Real.cast(a) for _, normal in NORMALS for a in normal]
    yield [rational(lower), rational(upper)], And([rational(a) for a in numbers])


@lemma
def sides_are_rational(y: Vector, g: Vector):
    yield [rational_cell(y), is_side(y, g)], And(all_rational(g), Not(is_zero(g)))
    tangents_are_proper(y, g)
    normals_are_rational()


@lemma
def double_root_is_rational(g: Vector, h: Vector, lam: Real):
    a, b = leading_term(g, h), linear_term(g, h)
    yield [all_rational(g), all_rational(h), a != 0, 2 * a * lam + b == 0], rational(lam)
    leading_term.unfold(g, h)
    linear_term.unfold(g, h)
    square, linear = leading(g, h)
    quotient(2 * square, linear, lam)


@lemma
def simple_root(rate: Real, a: Real, bound: Real, *, step: Real):
    """A quadratic is not positive on both sides of a root, unless that is a double one."""
    claim = And(step != 0, Abs(step) <= bound, step * (rate + step * a) <= 0)
    yield [bound > 0, Or(rate != 0, a == 0)], claim
    length = smaller(bound, radius(rate, a))
    step = If(rate > 0, -length, length)
    small_change(rate, a, step)
    return step


@lemma
def wide_is_open(y: Vector, g: Vector, h: Vector, lam: Real):
    yield [opposed(y, g, h, lam), wide(y, lam)], opening(g, h, lam) > 0
    for share in wide.pick(y, lam):
        within_bounds(y, g, h, share, lam)
    order_of_bounds(g, h, lam)


@lemma
def irrational_enters(y: Vector, lam: Real):
    yield [rational_cell(y), Not(rational(lam)), wide(y, lam)], enters(y, lam)
    g = lies_in_a_side.pick(y, lam)
    sides_are_rational(y, g)
    rational_plane(g, lam)
    wide_enters(y, lam)


@lemma
def both_sides_meet(y: Vector, lam: Real):
    yield [wide_on_both_sides(y, lam)], meets(y, lam)
    bound, limit = wide_on_both_sides.pick(y, lam), missing_persists(y, lam)
    mu = lam + smaller(bound, limit)
    wide_beside.at(y, lam, bound, mu)
    misses_within.at(y, lam, limit, mu)
    wide_meets(y, mu)


@lemma
def pinch_is_rational(y: Vector, lam: Real):
    yield [rational_cell(y), wide_on_both_sides(y, lam), Not(wide(y, lam))], rational(lam)
    both_sides_meet(y, lam)
    g, h = ends_of_the_clip(y, lam)
    order_of_bounds(g, h, lam)
    bound, limit = wide_on_both_sides.pick(y, lam), slopes_persist(y, g, h, lam)
    a, b = leading_term(g, h), linear_term(g, h)
    step = simple_root(2 * a * lam + b, a, smaller(bound, limit))
    wide_beside.at(y, lam, bound, lam + step)
    opposed_within.at(y, g, h, lam, limit, lam + step)
    wide_is_open(y, g, h, lam + step)
    opening_nearby(g, h, lam, step)
    sides_are_rational(y, g)
    sides_are_rational(y, h)
    double_root_is_rational(g, h, lam)


@lemma
def step_4(y: Vector, lam: Real):
    claim = And(wide(y, lam) == wide_on_both_sides(y, lam), Implies(wide(y, lam), alone(y, lam)))
    yield [point(y), rational_cell(y), Not(rational(lam))], claim
    pinch_is_rational(y, lam)
    irrational_enters(y, lam)
    entering_is_alone(y, lam)
    bound = entering_persists(y, lam)
    wide_on_both_sides.at(y, lam, bound)
    mu = wide_beside.pick(y, lam, bound)
    enters_within.at(y, lam, bound, mu)
    entering_is_wide(y, mu)
