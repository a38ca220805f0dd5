"""The space of images and weights, for any number of objectives."""

from logic import Real, lemma
from z3 import And, Implies

from .margins import margin, smaller
from .vectors import Space

SPACE = Space("objectives")
Vector, Index, zero, ones = SPACE.Vector, SPACE.Index, SPACE.zero, SPACE.ones
add, dot, entry = SPACE.add, SPACE.dot, SPACE.entry
at_most, nonnegative, positive = SPACE.at_most, SPACE.nonnegative, SPACE.positive
monotone = SPACE.monotone


@lemma
def positive_is_nonnegative(w: Vector):
    yield [positive(w)], nonnegative(w)
    positive.at(w, at_most.pick(zero, w))


@lemma
def ones_are_positive():
    yield [], And(positive(ones), nonnegative(ones))
    positive.pick(ones)
    positive_is_nonnegative(ones)


@lemma
def square_is_positive(h: Vector):
    yield [h != zero], dot(h, h) > 0
    SPACE.negative_term(h, h, SPACE.differing_entry(h, zero))


@lemma
def adding_keeps_signs(w: Vector, a: Real, u: Vector):
    total = add(w, a, u)
    yield [a >= 0, nonnegative(u)], And([Implies(p(w), p(total)) for p in (nonnegative, positive)])
    i, j = at_most.pick(zero, total), positive.pick(total)
    at_most.at(zero, w, i)
    positive.at(w, j)
    for k in i, j:
        at_most.at(zero, u, k)


@lemma
def small_step(w: Vector, h: Vector, bound: Real, *, step: Real):
    """A positive vector stays so after a short step in any direction."""
    yield [positive(w), bound > 0], And(step > 0, step <= bound, positive(add(w, step, h)))
    limit, keep = margin(SPACE.indices, lambda i: entry(w, i), lambda i: entry(h, i))
    step = smaller(limit, bound)
    i = positive.pick(add(w, step, h))
    positive.at(w, i)
    keep(i, step)
    return step
