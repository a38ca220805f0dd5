"""From nearby λ to whole intervals: one sample decides a gap, and the surface meets an edge."""

from logic import Real, assumed, exists, for_all, lemma
from z3 import Abs, And, If, Implies

from ..sources import CONNECTED
from .cells import (
    cell_within_the_cone,
    wide,
)
from .changes import in_a_facet_is_critical, settled, step_3, touching
from .clipping import (
    entering_is_wide,
    entering_persists,
    enters_within,
    meets,
    misses_within,
    missing_persists,
    wide_enters,
    wide_meets,
)
from .edges import at_an_edge, critical, is_polytope
from .surface import (
    Vector,
    has_lower,
    lower,
    upper,
)


def connectedness(holds):
    """Return: where `holds` differs at a and b, it is not constant around some λ between them."""

    def changes_within(y: Vector, lam: Real, bound: Real, *, mu: Real):
        return And(Abs(mu - lam) <= bound, holds(y, mu) != holds(y, lam))

    def changes_at(y: Vector, lam: Real, *, bound: Real):
        return Implies(bound > 0, changes_within(y, lam, bound))

    changes_within.__qualname__ += holds.name
    changes_at.__qualname__ += holds.name
    changes_within = exists(changes_within)
    changes_at = for_all(changes_at)

    @assumed(CONNECTED)
    def change(y: Vector, a: Real, b: Real, *, lam: Real):
        yield [holds(y, a) != holds(y, b)], And((lam - a) * (lam - b) <= 0, changes_at(y, lam))

    def differing(y, lam, bound):
        changes_at.at(y, lam, bound)
        return changes_within.pick(y, lam, bound)

    return change, differing


change_of_width, other_width = connectedness(wide)
change_of_meeting, other_meeting = connectedness(meets)


@lemma
def one_sample_decides(y: Vector, a: Real, b: Real, *, lam: Real):
    claim = And((lam - a) * (lam - b) <= 0, critical(y, lam))
    yield [is_polytope(y), wide(y, a) != wide(y, b)], claim
    lam = change_of_width(y, a, b)
    bound = step_3(y, lam)
    settled(y, lam, bound, other_width(y, lam, bound))
    return lam


@lemma
def surface_meets_an_edge(y: Vector, known: Real, *, lam: Real):
    """The cell misses the segments beyond a finite end, so somewhere it stops meeting them."""
    yield [is_polytope(y), meets(y, known)], at_an_edge(y, lam)
    outside = If(has_lower, lower - 1, upper + 1)
    cell_within_the_cone(y, meets.pick(y, outside), outside)
    lam = change_of_meeting(y, known, outside)
    touching(y, lam)
    in_a_facet_is_critical(y, lam)
    wide_enters(y, lam)
    entering, missing = entering_persists(y, lam), missing_persists(y, lam)
    mu = other_meeting(y, lam, If(meets(y, lam), entering, missing))
    enters_within.at(y, lam, entering, mu)
    misses_within.at(y, lam, missing, mu)
    entering_is_wide(y, mu)
    wide_meets(y, mu)
    return lam
