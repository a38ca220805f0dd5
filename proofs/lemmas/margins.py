"""Finitely many numbers keep their signs under a small change."""

from logic import Real, define, lemma
from z3 import Abs, And, If, Implies


def smaller(a, b):
    return If(a < b, a, b)


def keeps_sign(before, after):
    return And(Implies(before > 0, after > 0), Implies(before < 0, after < 0))


@define
def radius(value: Real, rate: Real):
    return If(value == 0, 1, Abs(value) / (1 + Abs(rate)))


@lemma
def small_change(value: Real, rate: Real, step: Real):
    near = Abs(step) <= radius(value, rate)
    yield [], And(radius(value, rate) > 0, Implies(near, keeps_sign(value, value + step * rate)))
    radius.unfold(value, rate)


def margin(members, value, rate):
    """Return a bound > 0, and a step for a member v and a number δ.

    The step shows that value(v) + δ·rate(v) keeps the sign of value(v), if |δ| is within the bound.
    """
    worst, compare = members.least(lambda v: radius(value(v), rate(v)))
    small_change(value(worst), rate(worst), 0)

    def keep(v, step):
        compare(v)
        small_change(value(v), rate(v), step)

    return radius(value(worst), rate(worst)), keep
