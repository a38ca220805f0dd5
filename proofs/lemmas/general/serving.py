"""Around a λ that is critical for no cell, one set of points serves."""

from logic import Finite, Real, assumed, exists, for_all, lemma, symbol
from z3 import Abs, And, If, Implies, Not, Or

from ..sources import FINITE, NOTATION
from .cells import (
    alone,
    has_interior,
    on_front,
    point,
    same_image,
    solid,
    step_1,
    step_2,
    wide,
)
from .changes import settled, settled_within, step_3
from .clipping import (
    entering_is_alone,
)
from .edges import critical
from .surface import (
    Vector,
    has_lower,
    has_upper,
    in_range,
)

SOLID = Finite(FINITE, Vector, solid)
bound_of = symbol("bound_of", Vector, Real, Real)


@assumed(NOTATION)
def choose_bound(y: Vector, lam: Real, bound: Real):
    """`bound_of` names one such bound, if there is one."""
    yield [settled_within(y, lam, bound)], settled_within(y, lam, bound_of(y, lam))


@exists
def critical_for_some(lam: Real, *, y: Vector):
    return And(solid(y), critical(y, lam))


def needed(y, lam):
    return And(point(y), solid(y), wide(y, lam))


@exists
def supplied(z: Vector, lam: Real, mu: Real, *, y: Vector):
    return And(needed(y, lam), same_image(z, y, mu))


@for_all
def same_set_serves(lam: Real, bound: Real, *, mu: Real, y: Vector):
    """Within the bound, the images of the points needed at λ are the front, one to one."""
    return Implies(
        And(Abs(mu - lam) <= bound, in_range(mu)),
        And(
            Implies(needed(y, lam), And(on_front(y, mu), alone(y, mu))),
            Implies(And(point(y), on_front(y, mu)), supplied(y, lam, mu)),
        ),
    )


@lemma
def breakpoints_are_critical(lam: Real, *, bound: Real):
    given = [has_interior, Or(has_lower, has_upper), Not(critical_for_some(lam))]
    yield given, And(bound > 0, same_set_serves(lam, bound))
    worst, compare = SOLID.least(lambda y: bound_of(y, lam))
    bound = If(solid(worst), bound_of(worst, lam), 1)
    mu, z = same_set_serves.pick(lam, bound)
    cover = step_2(z, mu)
    for y in worst, z, cover:
        critical_for_some.at(lam, y)
        choose_bound(y, lam, step_3(y, lam))
    for y in z, cover:
        compare(y)
        settled(y, lam, bound_of(y, lam), mu)
        step_1(y, mu)
    entering_is_alone(z, mu)
    supplied.at(z, lam, mu, cover)
    return bound
