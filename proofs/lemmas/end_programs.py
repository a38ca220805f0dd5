"""Section 4.1: Proposition 27, and that the programs of both cases give the ends of an interval.

`side` is −1 for the lower end and 1 for the upper. The paper's u is side·v, and its ℓ₁ is `ell`.
"""

from logic import Real, define, exists, for_all, lemma
from z3 import And, Implies, Not, Or

from .components import in_component, proposition_9_ii
from .duality import Polyhedron, equation_6, has_duals, matrix, standard_form
from .efficiency import image, optimal
from .intervals import is_end, passes, passing_is_going_further
from .objectives import SPACE, Vector, add, nonnegative, zero
from .segments import (
    case_2,
    entries,
    entries_of,
    excess,
    on_segment,
    reaches,
    signs,
    sum_of_three,
    three,
    vector,
)

Q = Polyhedron("Q")
"""The points (w, v) with P·(w, v) ≥ q, of equation (7)."""

# From (w, v) to w, and from a cost on w to one that is 0 on v. Only their linearity is used.
weight_of, padded, transpose = matrix("first_entries", Q.columns, SPACE)


def in_section(y, w):
    return And(in_component(y, w), sum(entries(w)) == 1)


@exists
def lifts(w: Vector, *, x: Q.columns.Vector):
    return And(Q.feasible(x), weight_of(x) == w)


@for_all
def equation_7(y: Vector, *, w: Vector):
    """P and q are the rows of equation (6), as corrected."""
    return lifts(w) == And(nonnegative(w), sum(entries(w)) == 1, has_duals(y, w))


def described(y):
    return And(three, standard_form(), image(y), equation_7(y))


@define
def gap(w: Vector, ell: Real):
    return ell * entries(w)[0] + (1 - ell) * entries(w)[1] - (1 - ell)


def meets(w, ell):
    return And(gap(w, ell) == 0, Or(entries(w)[0] != 0, entries(w)[1] != 1), ell >= 0, ell <= 1)


def cost(ell, side):
    return vector(side * ell, side * (1 - ell), 0)


@exists
def nonlinear_feasible(y: Vector, ell: Real, *, w: Vector):
    return And(in_section(y, w), meets(w, ell))


@for_all
def nonlinear_bound(y: Vector, ell: Real, side: Real, *, other: Real):
    return Implies(nonlinear_feasible(y, other), side * (other - ell) <= 0)


@exists
def linear_feasible(ell: Real, side: Real, *, v: Q.rows.Vector):
    return And(ell >= 0, ell <= 1, Q.is_dual(v, padded(cost(ell, side)), side * (1 - ell)))


@for_all
def linear_bound(ell: Real, side: Real, *, other: Real):
    return Implies(linear_feasible(other, side), side * (other - ell) >= 0)


def nonlinear_value(y, ell, side):
    return And(nonlinear_feasible(y, ell), nonlinear_bound(y, ell, side))


def linear_value(ell, side):
    return And(linear_feasible(ell, side), linear_bound(ell, side))


@lemma
def section_is_projection(y: Vector, w: Vector):
    yield [described(y)], lifts(w) == in_section(y, w)
    equation_7.at(y, w)
    equation_6(y, w)


@lemma
def cost_is_gap(x: Q.columns.Vector, ell: Real, side: Real):
    product = Q.columns.dot(padded(cost(ell, side)), x)
    yield [three], product == side * (1 - ell) + side * gap(weight_of(x), ell)
    gap.unfold(weight_of(x), ell)
    transpose(cost(ell, side), x)
    entries_of(*cost(ell, side).children())
    sum_of_three(cost(ell, side), weight_of(x))


@lemma
def gap_grows(w: Vector, ell: Real, other: Real, side: Real):
    given = [three, nonnegative(w), sum(entries(w)) == 1, meets(w, other)]
    yield given, (side * gap(w, ell) >= 0) == (side * (ell - other) >= 0)
    signs(w)
    gap.unfold(w, ell)
    gap.unfold(w, other)


@lemma
def own_ell(w: Vector, ell: Real, *, own: Real):
    yield [three, nonnegative(w), sum(entries(w)) == 1, gap(w, ell) != 0], meets(w, own)
    signs(w)
    first, second, _ = entries(w)
    own = (1 - second) / (1 + first - second)
    gap.unfold(w, ell)
    gap.unfold(w, own)
    return own


@lemma
def optimum_is_linear_feasible(y: Vector, ell: Real, side: Real):
    yield [described(y), nonlinear_value(y, ell, side)], linear_feasible(ell, side)
    w = nonlinear_feasible.pick(y, ell)
    section_is_projection(y, w)
    x, c = lifts.pick(w), padded(cost(ell, side))
    rival = Q.minimises.pick(x, c)
    u = weight_of(rival)
    lifts.at(u, rival)
    section_is_projection(y, u)
    other = own_ell(u, ell)
    nonlinear_feasible.at(y, other, u)
    nonlinear_bound.at(y, ell, side, other)
    gap_grows(u, ell, other, side)
    for point in x, rival:
        cost_is_gap(point, ell, side)
    linear_feasible.at(ell, side, Q.strong_duality(x, c))


@lemma
def feasible_bounds_the_linear(y: Vector, ell: Real, side: Real):
    yield [described(y), nonlinear_feasible(y, ell)], linear_bound(ell, side)
    w, other = nonlinear_feasible.pick(y, ell), linear_bound.pick(ell, side)
    section_is_projection(y, w)
    x = lifts.pick(w)
    Q.weak_duality(x, padded(cost(other, side)), linear_feasible.pick(other, side))
    cost_is_gap(x, other, side)
    gap_grows(w, other, ell, side)


@lemma
def proposition_27(y: Vector, ell: Real, side: Real):
    yield [described(y), nonlinear_value(y, ell, side)], linear_value(ell, side)
    optimum_is_linear_feasible(y, ell, side)
    feasible_bounds_the_linear(y, ell, side)


@lemma
def scaled_to_one(y: Vector, lam: Real, *, w: Vector):
    yield [three, reaches(y, lam)], And(lam >= 0, in_section(y, w), on_segment(w, lam))
    u = reaches.pick(y, lam)
    factor = 1 / sum(entries(u))
    optimal.pick(y, zero)
    for v in u, zero:
        signs(v)
    proposition_9_ii(y, zero, factor, u)
    return add(zero, factor, u)


@lemma
def gap_is_excess(w: Vector, lam: Real, ell: Real, side: Real):
    given = [Not(case_2), sum(entries(w)) == 1, lam >= 0, ell * (2 + lam) == 1 + lam]
    same_side = (side * gap(w, ell) >= 0) == (side * excess(w, lam) <= 0)
    yield given, And(same_side, Implies(on_segment(w, lam), meets(w, ell)))
    gap.unfold(w, ell)


@lemma
def end_in_case_1(y: Vector, lam: Real, side: Real, ell: Real):
    """The linear program has the value ℓ₁ = (1 + λ) / (2 + λ)."""
    given = [described(y), Not(case_2), is_end(y, lam, side), ell * (2 + lam) == 1 + lam]
    yield given, linear_value(ell, side)
    w = scaled_to_one(y, lam)
    nonlinear_feasible.at(y, ell, w)
    other = nonlinear_bound.pick(y, ell, side)
    u = nonlinear_feasible.pick(y, other)
    passing_is_going_further(y, lam, side)
    passes.at(y, lam, side, u)
    gap_grows(u, ell, other, side)
    for v in w, u:
        gap_is_excess(v, lam, ell, side)
    proposition_27(y, ell, side)


@lemma
def end_in_case_2(y: Vector, lam: Real, side: Real, rival: Vector, *, w: Vector):
    """The greatest or least w₁ + w₂ over the projection of Q is 1 / (1 + λ)."""
    total, other = (sum(entries(v)[:2]) for v in (w, rival))
    best = Implies(lifts(rival), side * (other - total) >= 0)
    claim = And(lifts(w), total * (1 + lam) == 1, best)
    yield [described(y), case_2, is_end(y, lam, side)], claim
    w = scaled_to_one(y, lam)
    passing_is_going_further(y, lam, side)
    passes.at(y, lam, side, rival)
    for v in w, rival:
        section_is_projection(y, v)
    return w
