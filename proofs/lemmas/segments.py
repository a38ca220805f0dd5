"""The paper's two cases at once: the front at λ, and the weights of (c₁, c₂, d) that act there.

A point counts by its image under (c₁, c₂, d), since points with one image can stand for each other.
"""

import z3
from logic import Real, assumed, exists, for_all, lemma, symbol
from z3 import And, If, Implies, Or

from .components import bounded, extreme, extreme_optimum, in_component, only_optimum
from .efficiency import image, optimal
from .objectives import Index, Vector, at_most, dot, entry, nonnegative, positive, zero
from .sources import NOTATION

case_2 = z3.Bool("the problem is of case 2, not of case 1")
three = z3.Bool("there are three objectives")
setting = And(bounded, three)

INDICES = z3.Consts("first second third", Index)
vector = symbol("vector", Real, Real, Real, Vector)


def entries(v):
    return [entry(v, i) for i in INDICES]


@assumed(NOTATION)
def one_of_three(i: Index):
    yield [three], Or([i == known for known in INDICES])


@assumed(NOTATION)
def sum_of_three(u: Vector, v: Vector):
    yield [three], dot(u, v) == sum(a * b for a, b in zip(entries(u), entries(v), strict=True))


@assumed(NOTATION)
def entries_of(a: Real, b: Real, c: Real):
    pairs = zip(entries(vector(a, b, c)), (a, b, c), strict=True)
    yield [three], And([left == right for left, right in pairs])


@lemma
def signs(w: Vector):
    weak, strict = And([a >= 0 for a in entries(w)]), And([a > 0 for a in entries(w)])
    yield [three], And(nonnegative(w) == weak, positive(w) == strict)
    one_of_three(at_most.pick(zero, w))
    one_of_three(positive.pick(w))
    for i in INDICES:
        at_most.at(zero, w, i)
        positive.at(w, i)


def image_at(y, lam):
    c1, c2, d = entries(y)
    return c1 + lam * d, c2 + If(case_2, lam * d, 0)


def same_image(y, z, lam):
    return And([a == b for a, b in zip(image_at(y, lam), image_at(z, lam), strict=True)])


def weighted_sum(y, lam, p, q):
    first, second = image_at(y, lam)
    return p * first + q * second


def level(w):
    return entries(w)[0] + If(case_2, entries(w)[1], 0)


def excess(w, lam):
    """Zero on the segment of λ (Remarks 16 and 21), and positive on those of greater values."""
    return entries(w)[2] - lam * level(w)


def on_segment(w, lam):
    """The apex (0, 1, 0) of case 1 is left out, as in the paper's programs."""
    return And(level(w) > 0, excess(w, lam) == 0)


@for_all
def exposed_by(y: Vector, lam: Real, p: Real, q: Real, *, z: Vector):
    better = weighted_sum(y, lam, p, q) < weighted_sum(z, lam, p, q)
    return Implies(image(z), Or(same_image(y, z, lam), better))


@exists
def exposed(y: Vector, lam: Real, *, p: Real, q: Real):
    return And(p > 0, q > 0, exposed_by(y, lam, p, q))


def on_front(y, lam):
    """Its image at λ is the only optimum of a positive weight: a vertex of the upper image.

    By `inner_weight` and its converse, for two objectives, these are the paper's extreme images.
    """
    return And(image(y), exposed(y, lam))


@for_all
def unshared(y: Vector, lam: Real, *, z: Vector):
    return Implies(And(image(z), same_image(y, z, lam)), z == y)


@exists
def reaches(y: Vector, lam: Real, *, w: Vector):
    """λ is feasible in the paper's program P_wsc for y."""
    return And(in_component(y, w), on_segment(w, lam))


@lemma
def same_sum(w: Vector, lam: Real, y: Vector):
    yield [three, excess(w, lam) == 0], dot(w, y) == weighted_sum(y, lam, *entries(w)[:2])
    sum_of_three(w, y)


@lemma
def alone_on_front(y: Vector, w: Vector, lam: Real):
    given = [three, image(y), positive(w), only_optimum(y, w), excess(w, lam) == 0]
    yield given, And(on_front(y, lam), unshared(y, lam))
    p, q, _ = entries(w)
    signs(w)
    exposed.at(y, lam, p, q)
    same_sum(w, lam, y)
    for z in exposed_by.pick(y, lam, p, q), unshared.pick(y, lam):
        only_optimum.at(y, w, z)
        same_sum(w, lam, z)


@lemma
def weight_of_segment(lam: Real, p: Real, q: Real, *, w: Vector):
    first, second, _ = entries(w)
    claim = And(nonnegative(w), on_segment(w, lam), first == p, second == q)
    yield [three, lam >= 0, p > 0, q > 0], claim
    parts = p, q, lam * (p + If(case_2, q, 0))
    entries_of(*parts)
    signs(vector(*parts))
    return vector(*parts)


@lemma
def front_is_covered(z: Vector, lam: Real, *, y: Vector):
    """Each point of a front is the image of an extreme y, whose component meets the segment."""
    claim = And(extreme(y), same_image(z, y, lam), reaches(y, lam))
    yield [setting, lam >= 0, on_front(z, lam)], claim
    p, q = exposed.pick(z, lam)
    w = weight_of_segment(lam, p, q)
    y = extreme_optimum(w)
    reaches.at(y, lam, w)
    optimal.at(y, w, z)
    exposed_by.at(z, lam, p, q, y)
    same_sum(w, lam, y)
    same_sum(w, lam, z)
    return y


@lemma
def front_points_reach(y: Vector, lam: Real):
    yield [three, lam >= 0, on_front(y, lam)], reaches(y, lam)
    p, q = exposed.pick(y, lam)
    w = weight_of_segment(lam, p, q)
    reaches.at(y, lam, w)
    z = optimal.pick(y, w)
    exposed_by.at(y, lam, p, q, z)
    same_sum(w, lam, y)
    same_sum(w, lam, z)


@lemma
def own_value(w: Vector, *, lam: Real):
    yield [three, nonnegative(w), level(w) > 0], And(lam >= 0, on_segment(w, lam))
    signs(w)
    return entries(w)[2] / level(w)
