"""Proposition 22. The two problems have the same solution sets, and so the same minimal ones."""

import z3
from logic import Real, exists, for_all, lemma, symbol
from z3 import And, Implies

from .components import extreme, inner_weight
from .efficiency import image
from .objectives import Vector
from .segments import (
    alone_on_front,
    front_is_covered,
    on_front,
    own_value,
    same_image,
    setting,
    signs,
    three,
    unshared,
)

Set = z3.DeclareSort("Set")
member = symbol("member", Set, Vector, z3.BoolSort())


@exists
def represented(S: Set, z: Vector, lam: Real, *, y: Vector):
    return And(member(S, y), image(y), same_image(z, y, lam))


@for_all
def solves_parametric(S: Set, *, z: Vector, lam: Real):
    """Definition 11."""
    return Implies(And(lam >= 0, on_front(z, lam)), represented(S, z, lam))


@for_all
def solves_triobjective(S: Set, *, y: Vector):
    """Definition 5."""
    return Implies(extreme(y), member(S, y))


@lemma
def needed_somewhere(y: Vector, *, lam: Real):
    yield [three, extreme(y)], And(lam >= 0, on_front(y, lam), unshared(y, lam))
    w = inner_weight(y)
    signs(w)
    lam = own_value(w)
    alone_on_front(y, w, lam)
    return lam


@lemma
def unshared_is_member(S: Set, y: Vector, lam: Real):
    yield [unshared(y, lam), represented(S, y, lam)], member(S, y)
    unshared.at(y, lam, represented.pick(S, y, lam))


@lemma
def proposition_22(S: Set):
    yield [setting], solves_parametric(S) == solves_triobjective(S)
    z, lam = solves_parametric.pick(S)
    cover = front_is_covered(z, lam)
    solves_triobjective.at(S, cover)
    represented.at(S, z, lam, cover)

    y = solves_triobjective.pick(S)
    value = needed_somewhere(y)
    solves_parametric.at(S, y, value)
    unshared_is_member(S, y, value)
